/** Pieces of the sentences that a fit is reported in. */
import { formatLength, unitsOf, type Design } from '@castellan/core';

export const listOf = (items: readonly string[]): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;

export const deviationUnit = (design: Design): 'mil' | 'um' =>
  ['in', 'mil'].includes(unitsOf(design).length) ? 'mil' : 'um';

/** A small length, in micrometres or mils. */
export function formatDeviation(metres: number, design: Design): string {
  return formatLength(metres, { ...unitsOf(design), length: deviationUnit(design) }, 3);
}

export const capitalised = (text: string): string =>
  text.startsWith('sections[') ? text : text[0].toUpperCase() + text.slice(1);

/** A reflection as a return loss. */
export const formatReturnLoss = (reflection: number): string =>
  `${Math.round(-20 * Math.log10(reflection))} dB`;
