/** Runs of Bessel functions of the orders λ, λ + 1, λ + 2 and so on, divided by t^λ. Sources: DLMF chapter 10. */
import { gamma } from './gamma';

/** From here on, Hankel's expansion is good to the last digit. */
export const LARGE_ARGUMENT = 18;

let ratios = new Float64Array(256);

/** Fills `ratios[n]` with the ratio of order λ + n to the order below, by backward recurrence. J has sign −1, I has +1. */
function fillRatios(lambda: number, t: number, top: number, sign: number): void {
  if (ratios.length <= top) ratios = new Float64Array(2 * top);
  const step = 2 / t;
  for (let n = top, ratio = 0; n > 0; n--) {
    ratio = 1 / ((n + lambda) * step + sign * ratio || 1e-100);
    ratios[n] = ratio;
  }
}

/** Hankel's expansion of J·√(πt/2) (DLMF 10.17.3). */
function largeJ(order: number, t: number, cos: number, sin: number): number {
  const mu = 4 * order * order;
  const step = 1 / (8 * t);
  let even = 1;
  let odd = 0;
  for (let k = 1, term = 1; k < 30 && Math.abs(term) > 1e-14; k += 2) {
    term *= ((mu - (2 * k - 1) ** 2) * step) / k;
    odd += term;
    term *= -((mu - (2 * k + 1) ** 2) * step) / (k + 1);
    even += term;
  }
  return even * cos - odd * sin;
}

/** The expansion of I·exp(−t)·√(2πt) (DLMF 10.40.1). */
function largeI(order: number, t: number): number {
  let sum = 1;
  for (let k = 1, term = 1; k < 30 && Math.abs(term) > 1e-16; k++) {
    term *= ((2 * k - 1) ** 2 - 4 * order * order) / (8 * k * t);
    sum += term;
  }
  return sum;
}

export class BesselRun {
  /** The value at t = 0 of the first function of either kind. */
  private readonly atZero: number;

  constructor(readonly lambda: number) {
    this.atZero = 1 / (2 ** lambda * gamma(lambda + 1));
  }

  /** Fills `out[n]` with J(λ + n, t) / t^λ. */
  ordinary(t: number, out: Float64Array): void {
    const { lambda } = this;
    const count = out.length;
    if (t > LARGE_ARGUMENT && t > count) return this.envelope(t, t, out);
    const top = Math.ceil(Math.max(count + 4, t + 9 * Math.cbrt(t) + 6) + Math.min(t, 12));
    fillRatios(lambda, t, top, -1);
    // Neumann's sum (DLMF 10.23.15) fixes the scale.
    let sum = 1;
    for (let n = 2, value = 1, weight = 1 / lambda; n <= top; n += 2) {
      value *= ratios[n - 1] * ratios[n];
      weight *= (lambda + n / 2 - 1) / (n / 2);
      sum += weight * (lambda + n) * value;
    }
    this.fillFromRatios(sum, out);
  }

  /**
   * For a large t, fills `out[n]` with the real part of H(λ + n, t)·exp(j(turn − t)) / t^λ, where H is Hankel's first
   * function. That is J for a `turn` of t, and does not oscillate for a fixed one.
   */
  envelope(t: number, turn: number, out: Float64Array): void {
    const { lambda } = this;
    const phase = turn - (lambda / 2 + 0.25) * Math.PI;
    const cos = Math.cos(phase);
    const sin = Math.sin(phase);
    const size = Math.sqrt(2 / (Math.PI * t)) / t ** lambda;
    this.climb(t, size * largeJ(lambda, t, cos, sin), size * largeJ(lambda + 1, t, sin, -cos), 1, out);
  }

  /** Fills `out[n]` with exp(−t)·I(λ + n, t) / t^λ. */
  modified(t: number, out: Float64Array): void {
    const { lambda } = this;
    const count = out.length;
    if (t > 20 && t > (count * count) / 2) {
      const size = 1 / (Math.sqrt(2 * Math.PI * t) * t ** lambda);
      this.climb(t, size * largeI(lambda, t), size * largeI(lambda + 1, t), -1, out);
      return;
    }
    const top = Math.ceil(count + 12 + Math.sqrt(90 * t));
    fillRatios(lambda, t, top, 1);
    // Gegenbauer's expansion of exp(t) (DLMF 10.23.9) fixes the scale.
    let sum = 1;
    for (let n = 1, term = 1 / lambda; n <= top; n++) {
      term *= (ratios[n] * (n + 2 * lambda - 1)) / n;
      sum += term * (lambda + n);
    }
    this.fillFromRatios(sum, out);
  }

  private fillFromRatios(sum: number, out: Float64Array): void {
    out[0] = this.atZero / sum;
    for (let n = 1; n < out.length; n++) out[n] = out[n - 1] * ratios[n];
  }

  /** Forward recurrence, which is stable while the order is small beside t. */
  private climb(t: number, first: number, second: number, sign: number, out: Float64Array): void {
    const step = 2 / t;
    for (let n = 0, lower = first, upper = second; n < out.length; n++) {
      out[n] = lower;
      const next = sign * ((this.lambda + n + 1) * step * upper - lower);
      lower = upper;
      upper = next;
    }
  }
}
