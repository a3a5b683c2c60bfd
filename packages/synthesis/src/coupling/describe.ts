/** The words that the command and the app both use for a matrix. */
import { formatFrequency, formatWidth, type Units } from '@castellan/core';
import type { TransmissionZero } from './band';
import type { Deviation } from './extraction/deviations';

/** In the matrix's units. So small an error moves a 20 dB return loss by less than 1 dB. */
export const ON_TARGET = 0.005;
/** Less than this does not show in a matrix's four decimals. */
const UNSEEN = 5e-5;
/** Above this, a Q says only that the loss is too small to see. */
const LOSSLESS_Q = 1e7;

const brief = (value: number): number => Number(Math.abs(value).toPrecision(2));

export function formatZero(zero: TransmissionZero, units: Units): string {
  if (typeof zero === 'number') return formatFrequency(zero, units, 6);
  return `${formatFrequency(zero.re, units, 6)} ± j${formatFrequency(Math.abs(zero.im), units, 4)}`;
}

export const formatQ = (q: number): string => (q > LOSSLESS_Q ? 'no loss' : String(Number(q.toPrecision(3))));

/** As in `4.1 MHz high` or `3% weak`. */
export function formatError({ kind, error, normalised }: Deviation, units: Units): string {
  if (Math.abs(normalised) < UNSEEN) return 'on target';
  if (kind === 'resonator')
    return `${formatWidth(brief(Math.round(error)), units)} ${error < 0 ? 'low' : 'high'}`;
  if (kind === 'stray') return `stray, at ${error.toFixed(3)}`;
  if (error < -1) return `of the wrong sign, at ${brief(100 * (error + 1))}% of its size`;
  return `${brief(Number((100 * error).toFixed(2)))}% ${error < 0 ? 'weak' : 'strong'}`;
}

/** What to turn, the most harmful first, as in `resonator 3 is 4.1 MHz high`. What is on target is left out. */
export function tuningAdvice(deviations: readonly Deviation[], units: Units): string[] {
  return deviations
    .filter(({ normalised }) => Math.abs(normalised) > ON_TARGET)
    .sort((a, b) => Math.abs(b.normalised) - Math.abs(a.normalised))
    .map((deviation) => `${deviation.name} is ${formatError(deviation, units)}`);
}
