/** How many resonators the data shows: the fewest poles that leave nothing for another resonance to explain. */
import { cx, MAX_ORDER, type Complex } from '@castellan/core';
import { isNoise, systematic } from './misfit';
import { fitPoles, outerSlopes, slopeGuesses, type PoleFit } from './poles';
import { NEAR_BAND, type Samples } from './samples';

/** Mean squares. The flaws of real data leave about 0.001, and a missing pole of a long filter 0.01 or more. */
const FLAWS = 0.001 ** 2;
const CLOSE = 0.003 ** 2;
const HOPELESS = 0.05 ** 2;
/** A real resonance takes the misfit down by far more than this. A spare pole takes little. */
const REAL_GAIN = 6;
/** The damping of a pole is at most the square of the two ports' couplings together. Broader ones only mimic a drift. */
const BROADEST = 4;
/** A fainter pole is a flaw of the data, such as a simulator's interpolation or a ripple of the calibration. */
const FAINTEST = 0.02;

const isClose = ({ misfit }: PoleFit): boolean => isNoise(misfit) || systematic(misfit) < CLOSE;
const better = (a: PoleFit, b: PoleFit): PoleFit => (b.misfit.total < a.misfit.total ? b : a);

const slopesOf = ({ traces }: PoleFit): number[] => traces.slice(1).map(({ slope }) => slope);

/** The poles that could be resonators, the strongest first. Strength is the most that one adds to any S-parameter. */
function resonancesOf({ poles, traces }: PoleFit): Complex[] {
  return poles
    .map((pole, k) => ({
      pole,
      strength: Math.max(...traces.map(({ residues }) => cx.abs(residues[k]))) / pole.im,
    }))
    .filter(
      ({ pole, strength }) => Math.abs(pole.re) < NEAR_BAND + 1 && pole.im < BROADEST && strength > FAINTEST,
    )
    .sort((a, b) => b.strength - a.strength)
    .map(({ pole }) => pole);
}

/** Fits of each order to one set of samples. Once any has found the delays, the others start from those. */
export class PoleFits {
  private readonly fits = new Map<number, PoleFit>();
  private readonly outer: readonly number[];
  private slopes?: readonly number[];

  /** `dense` has every point, so that no turn of phase is lost between two of them. */
  constructor(
    private readonly samples: Samples,
    dense: Samples,
  ) {
    this.outer = outerSlopes(dense);
  }

  at(order: number): PoleFit {
    const known = this.fits.get(order);
    if (known) return known;
    let best: PoleFit | undefined;
    for (const fit of this.attempts(order)) {
      best = best ? better(best, fit) : fit;
      if (isClose(best)) break;
    }
    if (!this.slopes && isClose(best!)) {
      this.slopes = slopesOf(best!);
      this.fits.clear();
    }
    this.fits.set(order, best!);
    return best!;
  }

  private *attempts(order: number): Generator<PoleFit> {
    const { samples, slopes } = this;
    if (slopes) yield fitPoles(samples, order, slopes);
    // A spare pole can stand in for some of a delay, so the slopes of a higher order are not trusted alone.
    const guesses = slopeGuesses(samples, order, this.outer);
    for (const guess of slopes ? guesses.slice(0, 1) : guesses) yield fitPoles(samples, order, guess);
  }

  /** The same order from the strongest poles of a higher one, which escapes most local minima. */
  pruned(order: number): PoleFit[] {
    return [this.at(order + 1), this.at(order + 2)].flatMap((higher) => {
      const start = resonancesOf(higher).slice(0, order);
      return start.length === order ? [fitPoles(this.samples, order, slopesOf(higher), start)] : [];
    });
  }

  private isEnough(order: number): boolean {
    const { misfit } = this.at(order);
    if (isNoise(misfit) || systematic(misfit) < FLAWS) return true;
    if (!(systematic(misfit) < HOPELESS)) return false;
    return [order + 1, order + 2].every((more) => {
      const fit = this.at(more);
      const gain = systematic(misfit) / Math.max(systematic(fit.misfit), fit.misfit.noise / REAL_GAIN / 2);
      return gain < REAL_GAIN || resonancesOf(fit).length <= order;
    });
  }

  /** Where no order is enough: the least of those tried that comes near the best of them. */
  nearestOrder(): number {
    const tried = [...this.fits].filter(([order]) => order <= MAX_ORDER).sort(([a], [b]) => a - b);
    const best = Math.min(...tried.map(([, { misfit }]) => misfit.total));
    return tried.find(([, { misfit }]) => misfit.total <= REAL_GAIN * best)?.[0] ?? 1;
  }

  /** The search starts at `likely`. There is no answer if no order fits. */
  leastOrder(likely = 1): number | undefined {
    const most = Math.min(MAX_ORDER, Math.floor(this.samples.omegas.length / 2) - 2);
    let order = likely;
    while (order <= most && !this.isEnough(order)) order++;
    if (order > most) return undefined;
    while (order > 1 && this.isEnough(order - 1)) order--;
    return order;
  }
}
