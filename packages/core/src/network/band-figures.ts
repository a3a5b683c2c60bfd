/** The worst that a response does over a stated band. */
import type { Span } from '../numeric/spacing';
import { extremes } from './bands';
import { sampledCurve, type SampledCurve } from './between-points';
import { scanLimit } from './check-mask';
import { isSwept, pointBelow, selectPoints, valueAt } from './interpolate';
import { coverageOf, type PartialNetwork } from './measurement';
import { smooth } from './smoothing';
import { fromDecibels, groupDelay, lossOf, toDecibels } from './traces';

/** Each figure holds over the whole band, edges included. One that the data cannot give is left out. */
export interface BandFigures extends Span {
  /** Positive dB. */
  readonly worstReturnLoss?: number;
  readonly worstInsertionLoss?: number;
  /** The worst insertion loss less the least, in dB. */
  readonly ripple?: number;
  /** The longest group delay less the shortest, in seconds. */
  readonly groupDelayVariation?: number;
  /** The points are too far apart to follow the response, so the truth may be worse. */
  readonly rough?: boolean;
}

/** Noisy phase is differenced over this share of the band each way. */
const DELAY_APERTURE = 1 / 50;
/** A point this much nearer to the one before than to the one after would only difference rounding. */
const CROWDED = 1e-3;

/** The least and greatest of a curve over a band: at its points, and on straight lines to the band's edges. */
export function rangeOver(
  frequencies: Float64Array,
  values: Float64Array,
  { start, stop }: Span,
): [number, number] {
  const [least, greatest] = extremes(
    values,
    pointBelow(frequencies, start) + 1,
    pointBelow(frequencies, stop),
  );
  const edges = [start, stop].map((edge) => valueAt(frequencies, values, edge));
  return [Math.min(least, ...edges), Math.max(greatest, ...edges)];
}

export interface Levels {
  readonly least: number;
  readonly greatest: number;
  readonly isNoisy?: boolean;
  readonly isCoarse?: boolean;
}

export function levelsOver(curve: SampledCurve, band: Span, isExact: boolean): Levels {
  const { frequencies } = curve;
  const [from, to] = [band.start, band.stop].map((edge) => pointBelow(frequencies, edge));
  const values = isExact ? curve.values : smooth(curve.values, from, to).values;
  const [least, greatest] = rangeOver(frequencies, values, band);
  if (isExact || values !== curve.values) return { least, greatest, isNoisy: !isExact };
  const [floor, ceiling] = [{ min: 0 }, { max: 0 }].map((side) =>
    scanLimit(curve, { parameter: 'S21', ...band, ...side }),
  );
  if (floor.isCoarse || !floor.worst || !ceiling.worst) return { least, greatest, isCoarse: true };
  return { least: fromDecibels(floor.worst.level), greatest: fromDecibels(ceiling.worst.level) };
}

function delayVariation(
  { network, row, column }: SampledCurve,
  band: Span,
  isNoisy: boolean,
): number | undefined {
  const { frequencies } = network;
  if (coverageOf(network, row, column) !== 'complex' || band.start === band.stop) return undefined;
  const [first, below] = [band.start, band.stop].map((edge) => pointBelow(frequencies, edge));
  const last = Math.min(frequencies[below] < band.stop ? below + 1 : below, frequencies.length - 1);
  const aperture = isNoisy ? Math.ceil(DELAY_APERTURE * (last - first)) : 1;
  const step = (i: number): number => frequencies[i + 1] - frequencies[i];
  // Points beyond an edge keep its difference centred, unless a gap in the sweep lies between.
  const beyond = (edge: number, inward: number): number =>
    step(edge - inward) < 2 * step(edge) ? aperture : 0;
  const [from, to] = [
    Math.max(first - beyond(first, 1), 0),
    Math.min(last + beyond(last - 1, -1), frequencies.length - 1),
  ];
  const points = Array.from({ length: to - from + 1 }, (_, i) => from + i).filter(
    (i) => i === from || step(i - 1) > CROWDED * step(i === to ? Math.max(i - 2, 0) : i),
  );
  const near = selectPoints(network, points);
  const [shortest, longest] = rangeOver(near.frequencies, groupDelay(near, row, column, aperture), band);
  return longest - shortest;
}

/** `isExact` says that the points are a survey's, which include the band's edges and every extreme. */
export function bandFigures(network: PartialNetwork, { start, stop }: Span, isExact: boolean): BandFigures {
  const band = { start, stop };
  if (!isSwept(network.frequencies, start) || !isSwept(network.frequencies, stop)) return band;
  const [reflection, transmission] = [
    sampledCurve(network, [1, 1], [2, 2]),
    sampledCurve(network, [2, 1], [1, 2]),
  ];
  const [back, through] = [reflection, transmission].map(
    (curve) => curve && levelsOver(curve, band, isExact),
  );
  return {
    ...band,
    worstReturnLoss: back && lossOf(back.greatest),
    worstInsertionLoss: through && lossOf(through.least),
    ripple: through && toDecibels(through.greatest) - toDecibels(through.least),
    groupDelayVariation:
      transmission && !through?.isCoarse ? delayVariation(transmission, band, !!through?.isNoisy) : undefined,
    ...((back?.isCoarse || through?.isCoarse) && { rough: true }),
  };
}
