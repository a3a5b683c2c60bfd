/**
 * Rational fits of several complex functions that share their poles, in barycentric form:
 * r(x) = Σ wj·yj/(x − xj) ÷ Σ wj/(x − xj). It passes through each (xj, yj), and the weights make it least-squares
 * on other samples.
 */
import { complex, type Complex } from '../complex';
import { scratch } from './kernels';
import { nullVector } from './null-vector';

/** Complex functions of one real variable that are costly to evaluate. */
export interface CostlyFunctions {
  /** The number of functions. */
  readonly width: number;
  /** Writes the exact row, as [re, im] pairs, into `out` at `offset`. */
  solve(abscissa: number, out: Float64Array, offset: number): void;
  /** The error allowed in the given function where it has the given magnitude. */
  allowedError(column: number, magnitude: number): number;
}

export interface Fit {
  readonly support: Float64Array;
  /** For each support point: its weight, then its weight times each function, as [re, im] pairs. */
  readonly terms: Float64Array;
}

export const FIRST_SAMPLES = 16;
/** Past this, fitting costs more than the samples that a higher degree saves. */
export const MOST_SAMPLES = 64;

/** The fit through every other one of `samples`, which are rows of the table in rising order of abscissa. */
export function fitAlternate(
  functions: Omit<CostlyFunctions, 'solve'>,
  abscissae: Float64Array,
  table: Float64Array,
  samples: readonly number[],
  parity: number,
): Fit {
  const { width } = functions;
  const stride = 2 * width;
  const through = samples.filter((_, i) => i % 2 === parity);
  const near = samples.filter((_, i) => i % 2 !== parity);
  const height = near.length * stride;
  const loewner = new Float64Array(height * through.length);
  for (let i = 0; i < near.length; i++) {
    // Scaling each row by its local spacing keeps clustered samples from outweighing the rest.
    const spacing = Math.abs(abscissae[near[i]] - abscissae[through[Math.min(i, through.length - 1)]]);
    for (let k = 0; k < stride; k += 2) {
      const re = table[near[i] * stride + k];
      const im = table[near[i] * stride + k + 1];
      const weight = Math.sqrt(spacing) / functions.allowedError(k / 2, Math.sqrt(re * re + im * im));
      for (let j = 0; j < through.length; j++) {
        const factor = weight / (abscissae[near[i]] - abscissae[through[j]]);
        loewner[j * height + i * stride + k] = factor * (re - table[through[j] * stride + k]);
        loewner[j * height + i * stride + k + 1] = factor * (im - table[through[j] * stride + k + 1]);
      }
    }
  }
  const weights = nullVector(loewner, near.length * width, through.length);
  const support = new Float64Array(through.length);
  const terms = new Float64Array(through.length * (stride + 2));
  for (let j = 0; j < through.length; j++) {
    const at = j * (stride + 2);
    const re = (terms[at] = weights[2 * j]);
    const im = (terms[at + 1] = weights[2 * j + 1]);
    support[j] = abscissae[through[j]];
    for (let k = 0, from = through[j] * stride; k < stride; k += 2, from += 2) {
      terms[at + 2 + k] = re * table[from] - im * table[from + 1];
      terms[at + 3 + k] = re * table[from + 1] + im * table[from];
    }
  }
  return { support, terms };
}

const cauchy = new Float64Array(MOST_SAMPLES);

/** Writes the first `count` functions at `x`, which must not be a support point. */
export function evaluate(
  { support, terms }: Fit,
  x: number,
  out: Float64Array,
  offset: number,
  count: number,
): void {
  const step = (terms.length / support.length) | 0;
  let belowRe = 0;
  let belowIm = 0;
  for (let j = 0; j < support.length; j++) {
    const factor = (cauchy[j] = 1 / (x - support[j]));
    belowRe += factor * terms[j * step];
    belowIm += factor * terms[j * step + 1];
  }
  const inverse = 1 / (belowRe * belowRe + belowIm * belowIm);
  for (let k = 0; k < 2 * count; k += 2) {
    let re = 0;
    let im = 0;
    for (let j = 0, at = k + 2; j < support.length; j++, at += step) {
      re += cauchy[j] * terms[at];
      im += cauchy[j] * terms[at + 1];
    }
    out[offset + k] = (re * belowRe + im * belowIm) * inverse;
    out[offset + k + 1] = (im * belowRe - re * belowIm) * inverse;
  }
}

/** Writes all the functions at each abscissa, one row after another. It uses the scratch space. */
export function evaluateRows(
  { support, terms }: Fit,
  abscissae: Float64Array,
  out: Float64Array,
  offset: number,
): void {
  const width = terms.length / support.length / 2 - 1;
  // The kernel reads its pairs whole, so each part has two doubles to spare.
  const atTerms = support.length + 2;
  const atAbscissae = atTerms + terms.length + 2;
  const atFactors = atAbscissae + abscissae.length;
  const atRows = atFactors + atTerms;
  const end = atRows + 2 * width * abscissae.length;
  const { kernels, numbers } = scratch(end);
  numbers.set(support);
  numbers.set(terms, atTerms);
  numbers.set(abscissae, atAbscissae);
  kernels.evaluateFit(
    0,
    8 * atTerms,
    support.length,
    width,
    8 * atAbscissae,
    abscissae.length,
    8 * atRows,
    8 * atFactors,
  );
  out.set(numbers.subarray(atRows, end), offset);
}

/** How far apart two rows are in their first `count` functions, in allowed errors. */
export function disagreement(
  functions: Pick<CostlyFunctions, 'allowedError'>,
  first: Float64Array,
  offset: number,
  second: Float64Array,
  count: number,
  secondOffset = 0,
): number {
  let worst = 0;
  for (let k = 0; k < 2 * count; k += 2) {
    const re = first[offset + k];
    const im = first[offset + k + 1];
    const gap = Math.sqrt((re - second[secondOffset + k]) ** 2 + (im - second[secondOffset + k + 1]) ** 2);
    worst = Math.max(worst, gap / functions.allowedError(k / 2, Math.sqrt(re * re + im * im)));
  }
  return Number.isNaN(worst) ? Infinity : worst;
}

/** Aberth's method converges cubically, so a root that has not settled by now is far off, or is made of rounding. */
const MOST_ROOT_STEPS = 40;
/** A pole is placed to this share of its distance from the real axis, or of the support's span if that is more. */
const POLE_PRECISION = { ofWidth: 1e-3, ofSpan: 1e-10 };

/** The roots of the fit's denominator, all found together by Aberth's method. */
export function polesOf({ support, terms }: Fit): Complex[] {
  const step = (terms.length / support.length) | 0;
  const count = support.length - 1;
  const span = support[count] - support[0];
  const [re, im, settled] = [new Float64Array(count), new Float64Array(count), new Uint8Array(count)];
  // Samples crowd where poles are near, so each gap gives a good start.
  for (let k = 0; k < count; k++) {
    re[k] = (support[k] + support[k + 1]) / 2;
    im[k] = (support[k + 1] - support[k]) * (k % 3 ? 1 : -1);
  }
  for (let round = 0, left = count; round < MOST_ROOT_STEPS && left > 0; round++) {
    for (let k = 0; k < count; k++) {
      if (settled[k]) continue;
      // With d = Σ wj/(x − xj), the polynomial is d·Π(x − xj). `sum` gathers its logarithmic derivative.
      let dRe = 0,
        dIm = 0,
        slopeRe = 0,
        slopeIm = 0,
        sumRe = 0,
        sumIm = 0;
      for (let j = 0; j <= count; j++) {
        const across = re[k] - support[j];
        const inverse = 1 / (across * across + im[k] * im[k]);
        const cRe = across * inverse;
        const cIm = -im[k] * inverse;
        const tRe = terms[j * step] * cRe - terms[j * step + 1] * cIm;
        const tIm = terms[j * step] * cIm + terms[j * step + 1] * cRe;
        dRe += tRe;
        dIm += tIm;
        slopeRe -= tRe * cRe - tIm * cIm;
        slopeIm -= tRe * cIm + tIm * cRe;
        sumRe += cRe;
        sumIm += cIm;
      }
      const size = dRe * dRe + dIm * dIm;
      sumRe += (slopeRe * dRe + slopeIm * dIm) / size;
      sumIm += (slopeIm * dRe - slopeRe * dIm) / size;
      for (let j = 0; j < count; j++) {
        if (j === k) continue;
        const inverse = 1 / ((re[k] - re[j]) ** 2 + (im[k] - im[j]) ** 2);
        sumRe -= (re[k] - re[j]) * inverse;
        sumIm += (im[k] - im[j]) * inverse;
      }
      const squaredMove = 1 / (sumRe * sumRe + sumIm * sumIm);
      if (squaredMove < Infinity) {
        re[k] -= sumRe * squaredMove;
        im[k] += sumIm * squaredMove;
      }
      const enough = Math.max(POLE_PRECISION.ofWidth * Math.abs(im[k]), POLE_PRECISION.ofSpan * span);
      if (squaredMove > enough * enough && squaredMove < Infinity) continue;
      settled[k] = 1;
      left--;
    }
  }
  return Array.from(re, (value, k) => complex(value, im[k]));
}
