/** All that a thread needs to run any of a yield's trials, as plain data. */
import {
  assertValidDesign,
  evenlySpaced,
  formatCount,
  InputError,
  portCount,
  quantityOf,
  rising,
  sParameters,
  sweepFrequencies,
  type Design,
  type MaskLimit,
  type Quantity,
  type SParameter,
  type Tolerance,
} from '@castellan/core';
import { maskFrequencies, maskMargins, maskOf } from '../goals/margins';

export interface YieldOptions {
  /** The default is 1,000. */
  readonly trials?: number;
  /** A whole number. The default is 1. */
  readonly seed?: number;
  /** dB by which every limit of the mask is eased. The default is 0. */
  readonly relax?: number;
  /**
   * Plus or minus, in metres: one more stray in each build, by which every wall, iris face, post and septum lies back
   * alike, as after a worn cutter or a long etch. The default is 0.
   */
  readonly bias?: number;
}

export interface YieldPlan {
  readonly design: Design;
  readonly tolerances: readonly Tolerance[];
  readonly trials: number;
  readonly seed: number;
  /** Where the envelope is taken: the mask's points, and enough of the sweep. */
  readonly frequencies: readonly number[];
  /** The limits that a build must meet, and the design's own margin on them in dB. */
  readonly mask: readonly MaskLimit[];
  readonly nominalMargin: number;
  readonly warnings: readonly string[];
}

/** Stands for the common bias among a plan's tolerances, where the others have a parameter's path. */
export const COMMON_BIAS = 'bias';
export const MOST_TRIALS = 1_000_000;
/** For each channel. */
const ENVELOPE_POINTS = 61;

/** What a tolerance of a plan is measured in. */
export const toleranceQuantity = (parameter: string): Quantity =>
  parameter === COMMON_BIAS ? 'length' : quantityOf(parameter);

/** What has an envelope: all that comes of driving port 1, and whatever else the mask names. */
export function envelopeParameters({ design, mask }: YieldPlan): SParameter[] {
  const ports = portCount(design);
  return sParameters(ports).filter(
    (name, i) => i < ports || mask.some(({ parameter }) => parameter === name),
  );
}

function assertWhole(place: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const message = `found ${value}; expected a whole number from ${least} to ${formatCount(most)}`;
  throw new InputError({ place, message });
}

function relaxed({ min, max, ...limit }: MaskLimit, by: number): MaskLimit {
  return {
    ...limit,
    ...(min !== undefined && { min: min - by }),
    ...(max !== undefined && { max: max + by }),
  };
}

export function planYield(
  design: Design,
  { trials = 1000, seed = 1, relax = 0, bias = 0 }: YieldOptions = {},
): YieldPlan {
  assertValidDesign(design);
  assertWhole('trials', trials, 1, MOST_TRIALS);
  assertWhole('seed', seed, 0, 2 ** 32 - 1);
  if (!Number.isFinite(relax))
    throw new InputError({ place: 'relax', message: `found ${relax}; expected dB` });
  if (!(bias >= 0 && bias < Infinity))
    throw new InputError({ place: 'bias', message: `found ${bias}; expected a length, 0 or greater` });
  const { tolerances: own = [] } = design;
  const common = { parameter: COMMON_BIAS, plusMinus: bias, distribution: own[0]?.distribution };
  const tolerances = bias > 0 ? [...own, common] : own;
  if (tolerances.length === 0)
    throw new InputError({
      place: 'tolerances',
      message: 'missing; a yield needs to know how far values stray',
    });

  const mask = maskOf(design).map((limit) => relaxed(limit, relax));
  const { margin, limits, warnings } = maskMargins({ ...design, mask });
  const sweep = sweepFrequencies(design.sweep);
  const frequencies = rising([
    ...maskFrequencies(design),
    ...limits.map(({ frequency }) => frequency),
    ...evenlySpaced(sweep[0], sweep[sweep.length - 1], ENVELOPE_POINTS * Math.max(portCount(design) - 1, 1)),
  ]);
  return {
    // Each trial copies and checks the design, so it goes without what a trial does not need.
    design: {
      ...design,
      variables: undefined,
      tolerances: undefined,
      measurements: undefined,
      sweep: { frequencies: [frequencies[0]] },
    },
    tolerances,
    trials,
    seed,
    frequencies,
    mask,
    nominalMargin: margin,
    warnings,
  };
}
