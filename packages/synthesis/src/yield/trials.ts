/** Builds of a design with its values astray, solved and judged. */
import {
  checkDesign,
  decibels,
  fixedSolver,
  portsOf,
  worstPoints,
  type Network,
  type Tolerance,
} from '@castellan/core';
import { uniform } from '../numeric/random';
import { envelopeParameters, type YieldPlan } from './plan';
import { strayer } from './stray';

/** The least and the greatest level in dB at each of the plan's frequencies. */
export interface Bounds {
  readonly min: Float64Array;
  readonly max: Float64Array;
}

export interface TrialBatch {
  /** The number of its first trial. */
  readonly from: number;
  /** Each trial's least margin in dB. It is -Infinity if the strayed dimensions cannot be built. */
  readonly margins: Float64Array;
  /** For each of the plan's `envelopeParameters`. */
  readonly bounds: readonly Bounds[];
}

export interface Build {
  /** The least margin in dB. It is -Infinity if the build cannot exist, and it then has no response. */
  readonly margin: number;
  /** At the plan's frequencies. */
  readonly response?: () => Network;
}

/** Solves the design with each tolerance's parameter off by the given amount. */
export type Builder = (deviations: readonly number[]) => Build;

/** If one survey of this many solutions covers the envelope too, that is quicker than a sweep beside it. */
const MOST_SHARED_SAMPLES = 100;

/** How far the parameter of the tolerance at `index` strays in one trial. */
export function deviation(
  { plusMinus, distribution }: Tolerance,
  seed: number,
  trial: number,
  index: number,
): number {
  const first = uniform(seed, trial, 2 * index);
  if (distribution !== 'normal') return plusMinus * (2 * first - 1);
  const angle = 2 * Math.PI * uniform(seed, trial, 2 * index + 1);
  return (plusMinus / 3) * Math.sqrt(-2 * Math.log(first)) * Math.cos(angle);
}

function makeBuilder({ design, tolerances, frequencies, mask }: YieldPlan): Builder {
  const solver = fixedSolver(design, frequencies);
  const strayed = strayer(design, tolerances);
  const everywhere = [...mask, { start: frequencies[0], stop: frequencies[frequencies.length - 1] }];
  const wide = solver.prepare(design).survey(everywhere);
  const isShared = wide.resolved && wide.samples.length <= MOST_SHARED_SAMPLES;
  const nominal = isShared ? wide : solver.prepare(design).survey(mask);
  return (deviations) => {
    const variant = strayed(deviations);
    if (checkDesign(variant).length > 0) return { margin: -Infinity };
    const prepared = solver.prepare(variant);
    const survey = prepared.survey(isShared ? everywhere : mask, nominal);
    const margin = Math.min(...mask.map((limit) => worstPoints(survey, limit)[0].margin));
    return {
      margin: Number.isNaN(margin) ? -Infinity : margin,
      response: () => (isShared ? survey.at(frequencies) : prepared(frequencies)),
    };
  };
}

const builders = new WeakMap<YieldPlan, Builder>();

/** Each thread sets the solver up once for a plan. */
export function builderOf(plan: YieldPlan): Builder {
  if (!builders.has(plan)) builders.set(plan, makeBuilder(plan));
  return builders.get(plan)!;
}

export function emptyBounds(size: number): Bounds {
  return { min: new Float64Array(size).fill(Infinity), max: new Float64Array(size).fill(-Infinity) };
}

export function widen(bounds: Bounds, { min, max }: Bounds): void {
  for (let i = 0; i < min.length; i++) {
    bounds.min[i] = Math.min(bounds.min[i], min[i]);
    bounds.max[i] = Math.max(bounds.max[i], max[i]);
  }
}

/** The function that comes back runs the trials from `from` up to, but not including, `to`. */
export function trialRunner(plan: YieldPlan): (from: number, to: number) => TrialBatch {
  const build = builderOf(plan);
  const parameters = envelopeParameters(plan);
  return (from, to) => {
    const bounds = parameters.map(() => emptyBounds(plan.frequencies.length));
    const margins = new Float64Array(to - from).map((_, k) => {
      const { margin, response } = build(
        plan.tolerances.map((tolerance, i) => deviation(tolerance, plan.seed, from + k, i)),
      );
      const network = response?.();
      if (network)
        parameters.forEach((parameter, i) => {
          const levels = decibels(network, ...portsOf(parameter));
          widen(bounds[i], { min: levels, max: levels });
        });
      return margin;
    });
    return { from, margins, bounds };
  };
}
