/** What a fit leaves over, and how much of that is only noise. */
import type { ComplexColumn } from '../../numeric/complex-least-squares';
import { dot } from '../../numeric/least-squares';

/** Mean squares of the error in complex S. */
export interface Misfit {
  readonly total: number;
  /** The part that changes from point to point. No model would remove it. */
  readonly noise: number;
}

/** Files carry about six digits, and no fit is asked for more. */
export const ROUNDING = 1e-6 ** 2;
/** The estimate of the noise is itself good to about 10%, so a misfit is all noise up to this multiple of it. */
const NOISE_MARGIN = 1.25;

/** Noise passes this many times its mean power once in 150 points. A narrow error of the fit passes it by far. */
const OUTLIER = 5;

/** The second difference of white noise has six times its power, and that of a smooth error next to none. */
export function noiseOf(residual: ComplexColumn): number {
  const bend = (i: number): number => residual[i] - 2 * residual[i + 2] + residual[i + 4];
  const powers = new Float64Array(Math.max(0, residual.length / 2 - 2));
  for (let i = 0; i < powers.length; i++) powers[i] = bend(2 * i) ** 2 + bend(2 * i + 1) ** 2;
  let mean = Infinity;
  for (let pass = 0; pass < 4; pass++) {
    let sum = 0;
    for (const power of powers) sum += Math.min(power, OUTLIER * mean);
    mean = sum / Math.max(1, powers.length);
  }
  return mean / 6;
}

export function misfitOf(residuals: readonly ComplexColumn[]): Misfit {
  const mean = (of: (residual: ComplexColumn) => number): number =>
    residuals.reduce((sum, residual) => sum + of(residual), 0) / residuals.length;
  return { total: mean((each) => (2 * dot(each, each)) / each.length), noise: mean(noiseOf) };
}

export const isNoise = ({ total, noise }: Misfit): boolean => total <= NOISE_MARGIN * noise + ROUNDING;

/** The part of the misfit that a better model could remove. */
export const systematic = ({ total, noise }: Misfit): number => Math.max(0, total - noise);

/** A real filter's couplings have loss and drift with frequency, which leaves it up to this far from any matrix. */
const LIFELIKE = 0.01 ** 2;

export const isLifelike = (misfit: Misfit): boolean => systematic(misfit) < LIFELIKE;

/** An error beyond the noise that is as large as a usual ripple, 30 dB down. */
const POOR = 0.03 ** 2;

export const isPoor = (misfit: Misfit): boolean => !(systematic(misfit) < POOR);
