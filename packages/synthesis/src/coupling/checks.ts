/** Checks on what a program or a command line hands in. */
import {
  formatChoices,
  formatFrequency,
  InputError,
  MAX_ORDER,
  quoteValue,
  unitsOf,
  type Span,
} from '@castellan/core';
import { isCascade, MATRIX_FORMS, type Topology } from './forms';
import { orderOf, type CoupledFilter } from './matrix';

export function refuse(place: string, found: unknown, expected: string): never {
  const what = found === undefined ? 'missing' : `found ${quoteValue(found)}`;
  throw new InputError({ place, message: `${what}; expected ${expected}` });
}

export const isPositive = (value: number): boolean => Number.isFinite(value) && value > 0;

export function assertWhole(place: string, value: number | undefined, least: number, most: number): void {
  if (value !== undefined && !(Number.isInteger(value) && value >= least && value <= most))
    refuse(place, value, `a whole number from ${least} to ${most}`);
}

export function assertPassband(passband: Span): void {
  if (!isPositive(passband?.start)) refuse('passband.start', passband?.start, 'a frequency greater than 0');
  if (!isPositive(passband.stop)) refuse('passband.stop', passband.stop, 'a frequency greater than 0');
  if (passband.stop <= passband.start)
    throw new InputError({
      place: 'passband',
      message: `has no width; expected it to stop above its start, ${formatFrequency(passband.start, unitsOf({}))}`,
    });
}

export function assertTopology({ form = 'folded', sections }: Topology): void {
  if (!MATRIX_FORMS.includes(form)) refuse('form', form, formatChoices(MATRIX_FORMS));
  if (sections && !isCascade(form))
    throw new InputError({
      place: 'sections',
      message: `are for triplets and quadruplets, and the form is ${form}`,
    });
}

export function assertCoupledFilter({ matrix, passband, unloadedQ }: CoupledFilter): void {
  assertPassband(passband);
  if (!Array.isArray(matrix) || matrix.length < 3 || orderOf(matrix) > MAX_ORDER)
    refuse('matrix', matrix, `from 3 to ${MAX_ORDER + 2} rows`);
  matrix.forEach((row: readonly number[], i: number) => {
    if (row?.length !== matrix.length) refuse(`matrix[${i}]`, row, `${matrix.length} numbers`);
    row.forEach((value, j) => Number.isFinite(value) || refuse(`matrix[${i}][${j}]`, value, 'a number'));
  });
  if (Array.isArray(unloadedQ) && unloadedQ.length !== orderOf(matrix))
    refuse('unloadedQ', unloadedQ, `one number, or a list of ${orderOf(matrix)}`);
  for (const q of [unloadedQ ?? []].flat()) if (!(q > 0)) refuse('unloadedQ', q, 'a number greater than 0');
}
