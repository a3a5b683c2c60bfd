/** How far a design is inside its mask. A margin is in dB, and is negative where the mask is broken. */
import {
  chebyshevSpaced,
  evenlySpaced,
  InputError,
  isPassband,
  judgeDesign,
  rising,
  type Design,
  type MaskLimit,
} from '@castellan/core';
import { resonatorCount } from './roles';

export interface LimitMargin {
  readonly limit: MaskLimit;
  readonly margin: number;
  /** Where the margin is least, in hertz. */
  readonly frequency: number;
}

export interface MaskMargins {
  /** Whether the design is within its mask everywhere. */
  readonly met: boolean;
  /** The least margin of any limit, in dB. */
  readonly margin: number;
  readonly limits: readonly LimitMargin[];
  readonly warnings: readonly string[];
}

const STOP_BAND_POINTS = 25;
const POINTS_PER_RIPPLE = 6;

export function maskOf({ mask = [] }: Design): readonly MaskLimit[] {
  if (mask.length > 0) return mask;
  throw new InputError({
    place: 'mask',
    message: 'missing; the design needs limits on its S-parameters to be judged by',
  });
}

/** Fixed frequencies that roughly follow a limit's ripples. They guide a search, and never give a verdict. */
export function pointsOf(design: Design, limit: MaskLimit): number[] {
  const { start, stop } = limit;
  if (start === stop) return [start];
  if (isPassband(limit)) return chebyshevSpaced(start, stop, POINTS_PER_RIPPLE * resonatorCount(design) + 1);
  return evenlySpaced(start, stop, STOP_BAND_POINTS);
}

/** Frequencies over the whole mask, for choosing a solver's expansion sizes. */
export function maskFrequencies(design: Design): number[] {
  return rising(maskOf(design).flatMap((limit) => pointsOf(design, limit)));
}

/** The judge's verdict on a design that must have a mask. A limit that could not be solved has no margin to spare. */
export function maskMargins(design: Design): MaskMargins {
  const { verdict, limits: checks, warnings } = judgeDesign({ ...design, mask: maskOf(design) });
  const limits = checks.map(({ limit, worst }) => ({
    limit,
    margin: worst?.margin ?? -Infinity,
    frequency: worst?.frequency ?? limit.stop,
  }));
  return {
    met: verdict === 'pass',
    margin: Math.min(...limits.map(({ margin }) => margin)),
    limits,
    warnings: warnings.map(({ message }) => message),
  };
}
