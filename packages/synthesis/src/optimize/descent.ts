/** One stage of the search: least squares on a measure of the mask, over some of the variables. */
import { leastSquaresSteps } from '../numeric/least-squares';
import type { Steps } from '../numeric/steps';
import { largestOf, type Objective } from './objective';
import type { Space } from './space';

export interface Search {
  readonly space: Space;
  readonly objective: Objective;
  /** The margin that is enough. */
  readonly enough: number;
}

export interface Position {
  readonly x: readonly number[];
  /** At the objective's frequencies, so the true margin may be a little less. */
  readonly margin: number;
}

export interface Stage {
  /** The sum of the magnitudes' ratios to their limits, each to this power, is minimised. None heads for the mask. */
  readonly power?: number;
  readonly iterations: number;
  /** Variables that stay where they are. */
  readonly held?: ReadonlySet<number>;
}

/** Sampled margins run a little ahead of true ones. */
const SAMPLING_ROOM = 0.05;
/** Moving a variable over its whole range counts as much as this much of |S11|. */
const TETHER = 0.05;

export function differenceSteps({ variables }: Space): number[] {
  return variables.map(({ min, max }) => 1e-7 * (Math.max(Math.abs(min), Math.abs(max)) || 1));
}

export function* descend(
  { space, objective, enough }: Search,
  from: readonly number[],
  { power, iterations, held }: Stage,
): Steps<Position, Position> {
  const free = [...from.keys()].filter(
    (i) => !held?.has(i) && !space.counts.includes(i) && space.variables[i].min < space.variables[i].max,
  );
  const whole = (part: readonly number[]): number[] =>
    Object.assign([...from], Object.fromEntries(free.map((i, k) => [i, part[k]])));
  const first = objective.sample(space.designAt(from));
  if (!first) return { x: from, margin: -Infinity };
  const reference = largestOf(first.excess);

  // Where the mask need only be met, the nearest design that meets it is wanted, and not merely the first found.
  const isTethered = !power && enough < Infinity;
  const strain = (value: number, k: number): number => {
    const { min, max } = space.variables[free[k]];
    return (TETHER * (value - from[free[k]])) / (max - min);
  };
  let margin = -reference;
  const residuals = (part: readonly number[]): Float64Array | undefined => {
    const sample = objective.sample(space.designAt(whole(part)));
    if (!sample) return undefined;
    margin = -largestOf(sample.excess);
    if (power) return sample.excess.map((excess) => 10 ** ((power * (excess - reference)) / 40));
    return Float64Array.from([...sample.distance, ...(isTethered ? part.map(strain) : [])]);
  };
  const pick = (values: readonly number[]): number[] => free.map((i) => values[i]);
  const problem = {
    residuals,
    start: pick(from),
    steps: pick(differenceSteps(space)),
    lower: pick(space.variables.map(({ min }) => min)),
    upper: pick(space.variables.map(({ max }) => max)),
  };
  let position = { x: from, margin };
  // Each point is yielded straight after its own residuals, so `margin` is its margin.
  for (const { x } of leastSquaresSteps(problem, {
    maxIterations: iterations,
    tolerance: 2e-3,
    damping: 1e-2,
  })) {
    position = { x: whole(x), margin };
    yield position;
    if (!isTethered && margin >= enough + SAMPLING_ROOM) break;
  }
  return position;
}
