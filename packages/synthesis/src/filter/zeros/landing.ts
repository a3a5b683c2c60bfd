/** Where a filter's transmission zeros really lie. */
import {
  evenlySpaced,
  lossOf,
  magnitudes,
  rising,
  type Network,
  type Span,
  type Specification,
} from '@castellan/core';
import { modeCutoff } from '../../prototype/dispersion';

export interface LandedZero {
  /** Hertz. */
  readonly asked: number;
  /** The bottom of the notch. None means that there is no notch near. */
  readonly landed?: number;
  /** dB there. */
  readonly attenuation?: number;
}

/** A zero counts as in place within this share of the bandwidth. */
export const ZERO_TOLERANCE = 0.02;

/** Notches are sought from this many times nearer to the band than the zeros, to as many times further. */
const REACH = 3;
const SCAN_POINTS = 160;
const REFINEMENTS = 3;
/** The scan keeps this share clear of the cutoffs of TE10 and TE20, where |S21| has kinks of its own. */
const CLEAR_OF_CUTOFF = 1e-3;

/** The edge of the band that a zero lies beyond. */
export const edgeBeside = ({ start, stop }: Span, zero: number): number => (zero < start ? start : stop);

function sidesOf({ passband }: Specification, zeros: readonly number[]): number[][] {
  const sorted = zeros.toSorted((a, b) => a - b);
  const sides = [
    sorted.filter((zero) => zero < passband.start),
    sorted.filter((zero) => zero > passband.stop),
  ];
  return sides.filter((side) => side.length > 0);
}

/** Rising frequencies about the zeros on one side, closer together near the band. */
function scanOf({ guide, passband }: Specification, side: readonly number[]): number[] {
  const edge = edgeBeside(passband, side[0]);
  const sign = Math.sign(side[0] - edge);
  const distances = side.map((zero) => Math.abs(zero - edge));
  const room = Math.abs(modeCutoff(guide, sign > 0 ? 2 : 1) * (1 - sign * CLEAR_OF_CUTOFF) - edge);
  const furthest = Math.max(...distances, Math.min(room, REACH * Math.max(...distances)));
  const logarithms = evenlySpaced(Math.log(Math.min(...distances) / REACH), Math.log(furthest), SCAN_POINTS);
  return rising(logarithms.map((logarithm) => edge + sign * Math.exp(logarithm)));
}

/** The frequencies that a solver must be good for, to find these zeros. */
export function searchBand(specification: Specification, zeros: readonly number[]): number[] {
  const ends = sidesOf(specification, zeros).flatMap((side) => {
    const scan = scanOf(specification, side);
    return [scan[0], scan[scan.length - 1]];
  });
  return rising([...ends, ...zeros]);
}

/** The notch of each of the rising zeros. Where there are too few, zeros that are too close to tell apart share one. */
function matched(side: readonly number[], notches: readonly number[]): (number | undefined)[] {
  if (notches.length < side.length)
    return side.map((zero) => notches.toSorted((a, b) => Math.abs(a - zero) - Math.abs(b - zero)).at(0));
  const miss = (first: number): number =>
    side.reduce((sum, zero, i) => sum + Math.abs(notches[first + i] - zero), 0);
  const [first] = [...notches.slice(side.length - 1).keys()].sort((a, b) => miss(a) - miss(b));
  return notches.slice(first, first + side.length);
}

export function landedZeros(
  solve: (frequencies: readonly number[]) => Network,
  specification: Specification,
  zeros: readonly number[],
): LandedZero[] {
  const levels = (frequencies: readonly number[]): Float64Array => magnitudes(solve(frequencies), 2, 1);
  // |S21|² is a parabola about a zero, with loss or without.
  const bottom = (frequency: number, spacing: number): number => {
    for (let i = 0; i < REFINEMENTS; i++, spacing /= 4) {
      const [a, b, c] = levels([frequency - spacing, frequency, frequency + spacing]).map(
        (level) => level ** 2,
      );
      if (a + c > 2 * b) frequency += spacing * Math.max(-1, Math.min(1, (a - c) / (2 * (a + c - 2 * b))));
    }
    return frequency;
  };
  const found = sidesOf(specification, zeros).flatMap((side) => {
    const scan = scanOf(specification, side);
    const level = levels(scan);
    const notches = scan.flatMap((frequency, i) =>
      level[i] < level[i - 1] && level[i] <= level[i + 1] ? [bottom(frequency, scan[i + 1] - frequency)] : [],
    );
    return matched(side, notches).map((landed, i): LandedZero => ({
      asked: side[i],
      ...(landed !== undefined && { landed, attenuation: lossOf(levels([landed])[0]) }),
    }));
  });
  return zeros.map(
    (zero) =>
      found.splice(
        found.findIndex(({ asked }) => asked === zero),
        1,
      )[0],
  );
}

export const isInPlace = ({ start, stop }: Span, { asked, landed = Infinity }: LandedZero): boolean =>
  Math.abs(landed - asked) <= ZERO_TOLERANCE * (stop - start);
