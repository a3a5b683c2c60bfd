/** Which of a response's bands is the filter's own, and the figures of that band. */
import type { Span } from '../numeric/spacing';
import { rangeOver } from './band-figures';
import {
  bandOf,
  extremes,
  firstDip,
  halfPowerBand,
  outermostRun,
  type Band,
  type Lobe,
  type Run,
} from './bands';
import type { FilterFigures } from './figures';
import { smooth, type Smoothed } from './smoothing';
import { fromDecibels, lossOf, toDecibels } from './traces';

/** Linear magnitudes. */
export interface Curves {
  readonly frequencies: Float64Array;
  readonly transmission: Float64Array;
  readonly reflection?: Float64Array;
  /** They are a survey's, so they have no noise, and their points follow every feature. */
  readonly isExact: boolean;
}

/** A band under this share of the widest is a stray resonance, unless the filter is known to be there. */
const MERE_LINE = 0.01;

function middleHalf({ start, stop }: Span): Span {
  return { start: start + (stop - start) / 4, stop: stop - (stop - start) / 4 };
}

/**
 * The band that the filter was made for. Unless told where it is, look among the strong bands that lie wholly
 * within the sweep for those that are best matched, and take the one nearest the middle of the sweep.
 */
export function mainLobe(curves: Curves, lobes: readonly Lobe[], near: number | undefined): Lobe {
  const { frequencies, transmission, reflection } = curves;
  let bands = lobes.map((lobe) => ({ lobe, ...halfPowerBand(frequencies, transmission, lobe) }));
  const prefer = (test: (candidate: (typeof bands)[number]) => boolean): void => {
    if (bands.some(test)) bands = bands.filter(test);
  };
  const strongest = bands[0].top;
  prefer(({ top }) => top >= strongest * fromDecibels(near === undefined ? -6 : -20));
  if (near === undefined) {
    const widest = bands.reduce((most, { band }) => Math.max(most, band.stop - band.start), 0);
    prefer(({ band }) => band.stop - band.start >= MERE_LINE * widest);
    prefer(({ band }) => !band.openBelow && !band.openAbove);
    const mismatch = ({ lobe, top }: (typeof bands)[number]): number => {
      const middle = middleHalf({ start: frequencies[lobe.from], stop: frequencies[lobe.to] });
      const [passed] = rangeOver(frequencies, transmission, middle);
      const returned = reflection
        ? rangeOver(frequencies, reflection, middle)[1]
        : Math.sqrt(1 - (passed / top) ** 2);
      return returned / passed;
    };
    const best = bands.reduce((least, candidate) => Math.min(least, mismatch(candidate)), Infinity);
    prefer((candidate) => mismatch(candidate) <= 1.5 * best);
  }
  const target = near ?? (frequencies[0] + frequencies[frequencies.length - 1]) / 2;
  const distance = ({ start, stop }: Band): number => Math.max(start - target, target - stop);
  return bands.reduce((a, b) => (distance(b.band) < distance(a.band) ? b : a)).lobe;
}

/** Between the outermost dips of a curve, or out to the sweep's end where the band runs off it. */
function betweenDips(
  frequencies: Float64Array,
  { values, noise }: Smoothed,
  [first, last]: Run,
  band: Band,
): Span {
  const depth = 5 * noise + 1e-9;
  const from = band.openBelow ? first : firstDip(values, first, last, depth);
  const to = band.openAbove ? last : firstDip(values, last, first, depth);
  if (from !== undefined && to !== undefined && from < to)
    return { start: frequencies[from], stop: frequencies[to] };
  const { start, stop } = middleHalf(band);
  return { start: band.openBelow ? band.start : start, stop: band.openAbove ? band.stop : stop };
}

function matchedBandOf(
  frequencies: Float64Array,
  { values, noise }: Smoothed,
  [first, last]: Run,
  returnLoss: number,
): FilterFigures['matchedBand'] {
  const level = fromDecibels(-returnLoss);
  const run = outermostRun(values.length, first, last, (i) => values[i] <= level);
  if (!run) return undefined;
  // An equal-ripple filter touches its own return loss at every ripple: allow it 0.01 dB, and the noise.
  const unbroken = extremes(values, ...run)[1] <= 1.001 * level + 3 * noise;
  return { ...bandOf(frequencies, run, (i) => level - values[i]), returnLoss, unbroken };
}

export function mainBandFigures(curves: Curves, lobe: Lobe, returnLoss: number): Partial<FilterFigures> {
  const { frequencies, isExact } = curves;
  const smoothed = (values: Float64Array): Smoothed =>
    isExact ? { values, noise: 0 } : smooth(values, lobe.from, lobe.to);
  const through = smoothed(curves.transmission);
  const back = curves.reflection && smoothed(curves.reflection);
  const { run, band, top } = halfPowerBand(frequencies, through.values, lobe);
  const dipping = back ?? { ...through, values: through.values.map((value) => -value) };
  const rippleBand = betweenDips(frequencies, dipping, run, band);
  const [lowest, highest] = rangeOver(frequencies, through.values, rippleBand);
  const closed = !band.openBelow && !band.openAbove;
  return {
    shape: closed ? 'band-pass' : !band.openAbove ? 'low-pass' : band.openBelow ? 'line' : 'high-pass',
    passband: band,
    centre: closed ? Math.sqrt(band.start * band.stop) : undefined,
    bandwidth: closed ? band.stop - band.start : undefined,
    insertionLoss: lossOf(top),
    matchedBand: back && matchedBandOf(frequencies, back, run, returnLoss),
    rippleBand,
    worstReturnLoss: back && lossOf(rangeOver(frequencies, back.values, rippleBand)[1]),
    worstInsertionLoss: lossOf(lowest),
    ripple: toDecibels(highest / lowest),
  };
}
