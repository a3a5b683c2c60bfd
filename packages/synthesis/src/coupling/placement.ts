/**
 * The least order, and the places of the zeros, that meet a rejection mask in Ω.
 *
 * Outside the band, write Ω = coth 2t. Then acosh|C| = −Σ ln|tanh(t − s)|, with one s for each zero and s = 0 for each at
 * infinity. Each term is convex on either side of its zero, so the attenuation has one minimum between two zeros.
 */
import { evenlySpaced, MAX_ORDER, rising, type Span } from '@castellan/core';
import { leastSquaresSteps } from '../numeric/least-squares';
import { findPeak } from '../numeric/search';
import { runToEnd } from '../numeric/steps';
import { rippleFactor } from '../prototype/chebyshev';
import { everyZero, type TransmissionZero } from './band';
import { characteristicOf } from './polynomials';

/** In Ω, wholly on one side of the band. A single point starts where it stops. */
export interface StopBand extends Span {
  /** The least, in dB. */
  readonly attenuation: number;
}

export interface RejectionMask {
  readonly returnLoss: number;
  readonly stopBands: readonly StopBand[];
}

export interface Placement<Zero = number> {
  readonly order: number;
  /** In Ω. */
  readonly zeros: readonly Zero[];
  /** The least by which the attenuation exceeds the mask, in dB. It is negative for a miss. */
  readonly margin: number;
}

interface Sample {
  readonly t: number;
  /** tanh t */
  readonly w: number;
  /** The acosh|C| that the mask asks for. */
  readonly needed: number;
}

/** A soft minimum is sharpened in these stages, per neper. The last leaves the lobes equal to about 0.1 dB. */
const SHARPNESS = [1, 4, 16, 64];
const ITERATIONS_PER_STAGE = 15;
/** A lobe's minimum then lies within 0.05 dB of a sample. */
const SAMPLES_PER_ZERO = 16;
/** How many ways of sharing the zeros between the two sides are followed. All are, up to two zeros. */
const SHARES_FOLLOWED = 3;
/** On a zero the attenuation is infinite. This many dB stands for that, and is above any that can be asked. */
const DEEPEST = 400;
/** The same for a zero's own term: 320 dB. */
const NEAREST = 1e-16;

/** In t. A lobe is flat at its top, so this is ample, and it stays above rounding however narrow the lobe. */
const LOBE_TOLERANCE = 1e-7;

const toT = (omega: number): number => Math.atanh(1 / omega) / 2;
const fromT = (t: number): number => 1 / Math.tanh(2 * t);

/** tanh(t − s), from tanh t and tanh s. */
const apart = (w: number, a: number): number => (w - a) / (1 - w * a);

/** The least attenuation in dB over each stop band, and the Ω where it is. */
export function leastAttenuations(
  order: number,
  zeros: readonly TransmissionZero[],
  { returnLoss, stopBands }: RejectionMask,
): { omega: number; attenuation: number }[] {
  const characteristic = characteristicOf(order, zeros);
  const ripple = rippleFactor(returnLoss);
  const at = (omega: number): { omega: number; attenuation: number } => ({
    omega,
    attenuation: Math.min(DEEPEST, 20 * Math.log10(Math.hypot(1, ripple * characteristic(omega)))),
  });
  return stopBands.map(({ start, stop }) => {
    const inside = everyZero(zeros).flatMap(({ re }) => (re > start && re < stop ? [re] : []));
    const ends = rising([start, ...inside, stop]);
    const lobes = ends.slice(1).map((end, k) => {
      const [a, b] = [toT(ends[k]), toT(end)];
      return fromT(findPeak((t) => -at(fromT(t)).attenuation, a, b, LOBE_TOLERANCE).x);
    });
    return [start, stop, ...lobes].map(at).reduce((a, b) => (b.attenuation < a.attenuation ? b : a));
  });
}

function judged<Zero extends TransmissionZero>(
  order: number,
  zeros: readonly Zero[],
  mask: RejectionMask,
): Placement<Zero> {
  const least = leastAttenuations(order, zeros, mask);
  const margins = mask.stopBands.map(({ attenuation }, i) => least[i].attenuation - attenuation);
  return { order, zeros, margin: Math.min(...margins) };
}

function samplesOf({ returnLoss, stopBands }: RejectionMask, zeroCount: number): Sample[] {
  const extent = (bands: readonly StopBand[]): number =>
    bands.reduce((sum, { start, stop }) => sum + toT(start) - toT(stop), 0);
  return stopBands.flatMap((band) => {
    const needed = Math.acosh(Math.max(1, 1 / (rippleFactor(band.attenuation) * rippleFactor(returnLoss))));
    const at = (t: number): Sample => ({ t, w: Math.tanh(t), needed });
    if (band.start === band.stop) return [at(toT(band.start))];
    const share = extent([band]) / extent(stopBands.filter(({ start }) => start * band.start > 0));
    const count = 4 + Math.ceil(share * SAMPLES_PER_ZERO * (zeroCount + 1));
    return evenlySpaced(toT(band.start), toT(band.stop), count).map(at);
  });
}

/** By how many nepers each sample exceeds the mask. */
function excesses(order: number, places: readonly number[], samples: readonly Sample[]): number[] {
  const images = places.map(Math.tanh);
  return samples.map(({ w, needed }) => {
    let product = Math.abs(w) ** (order - images.length);
    for (const a of images) product *= Math.max(NEAREST, Math.abs(apart(w, a)));
    return -Math.log(Math.max(product, Number.MIN_VALUE)) - needed;
  });
}

/** Moves the zeros to raise the least excess. Each stays within the reach of the stop bands on its side. */
function balanced(order: number, start: readonly number[], samples: readonly Sample[]): readonly number[] {
  const reach = start.map((s) => samples.flatMap(({ t }) => (t * s > 0 ? [t] : [])));
  return SHARPNESS.reduce((places: readonly number[], sharpness) => {
    const least = Math.min(...excesses(order, places, samples));
    const problem = {
      start: places,
      steps: [],
      lower: reach.map((side) => Math.min(...side)),
      upper: reach.map((side) => Math.max(...side)),
      residuals: (x: readonly number[]): number[] =>
        excesses(order, x, samples).map((excess) => Math.exp(sharpness * (least - excess))),
      jacobian: (x: readonly number[], residuals: ArrayLike<number>): number[][] =>
        x
          .map(Math.tanh)
          .map((a) =>
            samples.map(({ w }, i) =>
              w === a ? 0 : sharpness * residuals[i] * (apart(w, a) - 1 / apart(w, a)),
            ),
          ),
    };
    return runToEnd(leastSquaresSteps(problem, { maxIterations: ITERATIONS_PER_STAGE, tolerance: 1e-3 })).x;
  }, start);
}

/** The zeros with one more, on the side of this sign: at its worst sample, and then all balanced. */
function withAnother(
  order: number,
  zeros: readonly number[],
  side: number,
  mask: RejectionMask,
): Placement[] {
  const samples = samplesOf(mask, zeros.length + 1);
  const places = zeros.map(toT);
  const excess = excesses(order, places, samples);
  const [worst] = [...samples.keys()]
    .filter((i) => samples[i].t * side > 0)
    .sort((a, b) => excess[a] - excess[b]);
  if (worst === undefined) return [];
  const moved = balanced(order, [...places, samples[worst].t], samples).map(fromT);
  return [
    judged(
      order,
      moved.sort((a, b) => a - b),
      mask,
    ),
  ];
}

/** The best placements found for 0, 1, 2 … `most` zeros: for each count, a few ways to share them, the best first. */
export function* placementsOf(order: number, most: number, mask: RejectionMask): Generator<Placement[]> {
  let followed = [judged<number>(order, [], mask)];
  yield followed;
  const below = ({ zeros }: Placement): number => zeros.filter((zero) => zero < 0).length;
  for (let count = 1; count <= Math.min(most, order) && mask.stopBands.length > 0; count++) {
    followed = followed
      .flatMap(({ zeros }) => [1, -1].flatMap((side) => withAnother(order, zeros, side, mask)))
      .sort((a, b) => b.margin - a.margin)
      .filter((each, i, all) => all.findIndex((other) => below(other) === below(each)) === i)
      .slice(0, SHARES_FOLLOWED);
    yield followed;
  }
}

/** The fewest zeros, up to `most`, with which this order meets the mask. If none do, the nearest miss. */
export function placeZeros(order: number, most: number, mask: RejectionMask): Placement {
  let nearest: Placement | undefined;
  for (const [best] of placementsOf(order, most, mask)) {
    if (best.margin >= 0) return best;
    if (!nearest || best.margin > nearest.margin) nearest = best;
  }
  return nearest!;
}

export interface Freedom {
  /** None means the least that meets the mask. */
  readonly order?: number;
  /** Zeros that are given, in Ω. */
  readonly zeros?: readonly TransmissionZero[];
  /** Without `zeros`: how many may be placed. At most order − 2 are, so that each port couples to one resonator. */
  readonly maximumZeros?: number;
}

/** The smallest filter that meets the mask: the least order, and then the fewest zeros. Else the nearest miss. */
export function smallestFilter(
  mask: RejectionMask,
  { order, zeros = [], maximumZeros = 0 }: Freedom,
): Placement<TransmissionZero> {
  const at = (n: number): Placement<TransmissionZero> =>
    zeros.length > 0 ? judged(n, zeros, mask) : placeZeros(n, Math.min(maximumZeros, n - 2), mask);
  if (order !== undefined) return at(order);
  // Rising, because low orders take few zeros and so cost little.
  for (let n = Math.max(1, everyZero(zeros).length); n < MAX_ORDER; n++) {
    const found = at(n);
    if (found.margin >= 0) return found;
  }
  return at(MAX_ORDER);
}
