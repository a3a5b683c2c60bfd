/** Numbers, quantities and bands in options. All are read by `parseQuantity`, as the app's fields are. */
import { formatCount, parseQuantity, unitsOf, type Quantity, type Units } from '@castellan/core';
import { UsageError } from './failures';

/** A bare number is in the design's units, which are not known until the design is read. */
export type InUnits<Value = number> = (units: Units) => Value;

/** Reads a pure number, which may be followed by `unit`. `check` holds a quantity to the same range. */
export interface NumberParser {
  (text: string, unit?: string): number;
  readonly check: (value: number) => number;
}

/** The SI value of a text. */
export function quantityIn(text: string, kind: Quantity, units: Units, suffix?: string): number {
  // --trials 1,000 must not be one trial.
  if (/(?<![\d.])[1-9]\d{0,2},\d{3}(?!\d)/.test(text))
    throw new UsageError('expected a decimal point, and no thousands separator');
  const parsed = parseQuantity(text, kind, units, suffix);
  if ('value' in parsed) return parsed.value;
  throw new UsageError(
    `expected a ${kind === 'length' || kind === 'frequency' ? kind : 'number'}. ${parsed.error}`,
  );
}

function numberWhere(holds: (value: number) => boolean, expected: string): NumberParser {
  const check = (value: number): number => {
    if (!holds(value)) throw new UsageError(`expected ${expected}`);
    return value;
  };
  const parse = (text: string, unit?: string): number =>
    check(quantityIn(text, 'dimensionless', unitsOf({}), unit));
  return Object.assign(parse, { check });
}

export const anyNumber = numberWhere(Number.isFinite, 'a number');
export const positiveNumber = numberWhere((value) => value > 0, 'a number greater than 0');

export function numberBetween(min: number, max: number): NumberParser {
  return numberWhere((value) => value >= min && value <= max, `a number from ${min} to ${max}`);
}

export function integerBetween(min: number, max: number): NumberParser {
  const expected = `a whole number from ${formatCount(min)} to ${formatCount(max)}`;
  return numberWhere((value) => Number.isInteger(value) && value >= min && value <= max, expected);
}

/** A length or a frequency, whose SI value must be one that `range` allows. Its spelling is checked at once. */
export function quantity(kind: 'length' | 'frequency', text: string, range = anyNumber): InUnits {
  quantityIn(text, kind, unitsOf({}));
  return (units) => range.check(quantityIn(text, kind, units));
}

export const positiveLength = (text: string): InUnits => quantity('length', text, positiveNumber);
export const positiveFrequency = (text: string): InUnits => quantity('frequency', text, positiveNumber);

/** The parts of `a:b` or `a,b`. Where both marks are used, as in 10,5:40, the comma could be a decimal one. */
export function partsOf(text: string, counts: readonly number[], expected: string): string[] {
  const parts = text.split(/[:,]/);
  if (!counts.includes(parts.length) || (text.includes(':') && text.includes(',') && !text.includes('.')))
    throw new UsageError(`expected ${expected}`);
  return parts;
}

export interface Band {
  readonly start: number;
  readonly stop: number;
}

/** The band that one or two frequencies span, in either order. */
export function bandOf(ends: readonly string[], range = positiveNumber): InUnits<Band> {
  const frequencies = ends.map((end) => quantity('frequency', end, range));
  return (units) => {
    const values = frequencies.map((frequency) => frequency(units));
    return { start: Math.min(...values), stop: Math.max(...values) };
  };
}

export const bandEnds = (text: string): string[] => partsOf(text, [2], 'START:STOP, such as 9.9:10.1');

/** Positive dB at a frequency, or over a band. */
export function lossOverBand(text: string): { band: InUnits<Band>; loss: number } {
  const parts = partsOf(text, [2, 3], 'FREQUENCY:DB or START:STOP:DB, such as 10.5:40 or 10.5:12:40');
  const loss = positiveNumber(parts.pop()!, 'dB');
  return { band: bandOf(parts), loss };
}
