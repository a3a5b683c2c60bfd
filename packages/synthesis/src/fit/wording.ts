/** Pieces of the sentences that a fit is reported in. */
import { formatLength, unitsOf, type Design } from '@castellan/core';

export const listOf = (items: readonly string[]): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;

/** A small length, in micrometres or mils. */
export function formatDeviation(metres: number, design: Design): string {
  const units = unitsOf(design);
  return formatLength(
    metres,
    { ...units, length: units.length === 'in' || units.length === 'mil' ? 'mil' : 'um' },
    3,
  );
}

export const capitalised = (text: string): string =>
  text.startsWith('sections[') ? text : text[0].toUpperCase() + text.slice(1);

/** A reflection as a return loss. */
export const formatReturnLoss = (reflection: number): string =>
  `${Math.round(-20 * Math.log10(reflection))} dB`;
