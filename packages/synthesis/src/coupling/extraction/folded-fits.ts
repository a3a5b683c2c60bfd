/** The folded matrices of one order that fit the data best, for each count of zeros. */
import { foldedEntries, inForm } from '../forms';
import type { Entry } from '../matrix';
import { chebyshevPolynomials } from '../polynomials';
import { transversalMatrix } from '../transversal';
import { isLifelike, isNoise, misfitOf, noiseOf, ROUNDING, systematic, type Misfit } from './misfit';
import { withLoadSign, type Line, type Model } from './model';
import type { PoleFits } from './order';
import { USUAL_RETURN_LOSS } from './poles';
import { refine, residualsOf, type Refined } from './refine';
import type { Samples } from './samples';
import { startingModel } from './start';

/** Below this |S21|, its error counts in proportion to it, so that the zeros are placed as they look in dB. */
const SKIRT = 0.3;
/** More would let leakage past the filter, which no coupling stands for, pull on the matrix. */
const HEAVIEST = 10;
/** A line's loss or dispersion is nearly the same as a change of the end resonators. Each must earn its place by this gain. */
const WORTH_A_TERM = 1.5;
/** A skew can also mimic part of a real zero, so it must gain far more. */
const WORTH_A_SKEW = 10;
/** A smaller model is as good if its systematic error is no more than twice as large, or is lost in the noise. */
const TOLERATED = { systematic: 3, noise: 0.2 } as const;

/** Fits that are only compared stop when a step gains less than this share. */
const ROUGH = 0.01;
/** A cross coupling above this is probably meant. It only says where the search for the count starts. */
const STRONG = 0.01;
/** Mean squares that do not call for another zero: in exact data, and in that of a real filter. */
const UNSEEN = 0.001 ** 2;
const DRIFT = 0.005 ** 2;

export function isAsGood(smaller: Misfit, { total, noise }: Misfit): boolean {
  const allowed = TOLERATED.systematic * systematic({ total, noise }) + TOLERATED.noise * noise;
  return smaller.total <= total + allowed + ROUNDING;
}

const better = (a: Refined, b: Refined): Refined => (b.misfit.total < a.misfit.total ? b : a);

function* otherStarts(samples: Samples, poles: PoleFits, order: number): Generator<Model> {
  const first = startingModel(samples, poles.at(order));
  yield first;
  const { matrix } = inForm(transversalMatrix(chebyshevPolynomials(order, USUAL_RETURN_LOSS)), []);
  // The start's main line has any signs, so S21 may have either.
  for (const sign of [1, -1]) yield { ...first, matrix, lines: withLoadSign(first.lines, sign) };
  for (const fit of poles.pruned(order)) yield startingModel(samples, fit);
}

export class FoldedFits {
  /** The least misfit of this order, with no weights. */
  readonly misfit: Misfit;
  /** With every coupling that the folded form can have. */
  private readonly fullest: Refined;
  private lineTerms: readonly (keyof Line)[] = ['phase', 'slope'];
  private heaviest = 1;
  private readonly start: Model;
  private readonly fits = new Map<number, Refined>();

  /** `zeroCount` is the likely one, if any is. Other starts are tried if the first may have met a local minimum. */
  constructor(
    private readonly samples: Samples,
    poles: PoleFits,
    readonly order: number,
    zeroCount = 0,
  ) {
    const entries = foldedEntries(order, order);
    const { misfit } = poles.at(order);
    this.start = startingModel(samples, poles.at(order));
    let fit = this.refined(samples, this.start, entries);
    if (!isNoise(fit.misfit) && (isNoise(misfit) || !isLifelike(fit.misfit)))
      for (const start of otherStarts(samples, poles, order)) {
        // With fewer couplings there are fewer wrong ways to go.
        const { model } = this.refined(samples, start, foldedEntries(order, zeroCount));
        fit = better(fit, this.refined(samples, model, entries));
        if (isNoise(fit.misfit)) break;
      }
    for (const term of ['loss', 'bend'] as const) {
      if (isNoise(fit.misfit)) break;
      const lineTerms = [...this.lineTerms, term];
      const trial = refine(samples, fit.model, { entries, lineTerms, tolerance: ROUGH });
      if (trial.misfit.total * WORTH_A_TERM < fit.misfit.total) [fit, this.lineTerms] = [trial, lineTerms];
    }
    this.misfit = fit.misfit;
    // The skirts earn more weight only as far as their noise is below the misfit elsewhere.
    const { values } = samples.traces[0];
    const onSkirts = fit.residuals[0].filter((_, i) => Math.hypot(values[i & ~1], values[i | 1]) < SKIRT);
    const room = Math.sqrt(fit.misfit.total / (noiseOf(onSkirts) + ROUNDING));
    this.heaviest = isNoise(fit.misfit) ? 1 : Math.max(1, Math.min(HEAVIEST, room));
    this.fullest = this.heaviest > 1 ? this.refined(samples, fit.model, entries) : fit;
    this.fits.set(order, this.fullest);
  }

  /** A fit with the same weights and terms as these, to any samples and in any form. */
  refined(samples: Samples, start: Model, entries: readonly Entry[], tolerance = ROUGH): Refined {
    const { values } = samples.traces[0];
    const weights = samples.omegas.map((_, i) =>
      Math.max(1, Math.min(this.heaviest, SKIRT / Math.hypot(values[2 * i], values[2 * i + 1]))),
    );
    return refine(samples, start, { entries, lineTerms: this.lineTerms, weights, tolerance });
  }

  withZeros(count: number): Refined {
    let fit = this.fits.get(count);
    if (fit) return fit;
    const entries = foldedEntries(this.order, count);
    fit = this.refined(this.samples, this.fullest.model, entries);
    if (!isAsGood(fit.misfit, this.fullest.misfit))
      fit = better(fit, this.refined(this.samples, this.start, entries));
    this.fits.set(count, fit);
    return fit;
  }

  /** The fit with this many zeros and a skew, if that explains what they leave over. */
  dispersive(count: number): Refined | undefined {
    const plain = this.withZeros(count);
    const fit = this.refined(this.samples, { ...plain.model, skew: 0 }, foldedEntries(this.order, count));
    // A guide weakens the upper skirt. The opposite lean is a real zero above the band.
    const explains = fit.model.skew! < 0 && WORTH_A_SKEW * systematic(fit.misfit) < systematic(plain.misfit);
    return explains && isLifelike(misfitOf(residualsOf(this.samples, fit.model))) ? fit : undefined;
  }

  /** The fewest zeros that fit as well as any number do. The search starts at `likely`. */
  leastZeroCount(likely?: number): number {
    // Where even the fullest matrix leaves more than noise, a far zero would only mimic the drift of the couplings.
    const floor = isNoise(this.misfit) ? UNSEEN : DRIFT;
    const isEnough = (count: number): boolean => {
      const { misfit, model } = this.withZeros(count);
      const left = systematic(misfitOf(residualsOf(this.samples, model)));
      return isAsGood(misfit, this.fullest.misfit) || (left < floor && misfit.total < HEAVIEST * floor);
    };
    const { matrix } = this.fullest.model;
    const strong = foldedEntries(this.order, this.order).filter(
      ([from, to]) => Math.abs(matrix[from][to]) > STRONG,
    );
    let count = Math.min(this.order, likely ?? Math.max(0, ...strong.map(([from, to]) => to - from - 1)));
    while (count < this.order && !isEnough(count)) count++;
    while (count > 0 && isEnough(count - 1)) count--;
    return count;
  }
}
