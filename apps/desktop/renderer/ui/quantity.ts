/** Numbers as a field shows and steps them. */
import { fromSI, type Quantity, type Units } from '@castellan/core';

/** The text of a field. The value keeps any further digits until it is edited. */
export function editableText(value: number, quantity: Quantity, units: Units, digits = 7): string {
  const shown = fromSI(value, quantity, units);
  if (Number.isInteger(shown) && Math.abs(shown) <= 1e6) return String(shown);
  const short = Number(shown.toPrecision(digits));
  const extreme = Math.abs(short) >= 1e6 || Math.abs(short) < 1e-4;
  return extreme ? short.toExponential().replace('e+', 'e') : String(short);
}

/** One press of an arrow key, or one pixel of a drag: the power of ten nearest a thousandth of the value. */
export function stepFor(shown: number): number {
  return 10 ** (Math.round(Math.log10(Math.abs(shown) || 10)) - 3);
}

/** `from` plus some steps, without the dust of binary addition. */
export function stepped(from: number, steps: number, step: number): number {
  const sum = from + steps * step;
  return Math.abs(sum) < 1e-6 * step ? 0 : Number(sum.toPrecision(12));
}
