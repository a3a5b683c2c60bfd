/**
 * With several dB of loss, the response is no longer the lossless one moved a little, and no aim may meet the return
 * loss. The last step is then taken with the loss in: the least move that brings |S11| under its limit.
 */
import {
  chebyshevSpaced,
  fixedSolver,
  fromDecibels,
  magnitudes,
  type Design,
  type Specification,
} from '@castellan/core';
import { leastSquaresSteps } from '../numeric/least-squares';
import type { Steps } from '../numeric/steps';
import type { RippleState } from './equal-ripple';
import { goalFor, SETTLED, toleranceFor } from './loss-allowance';

export interface LossyFilter {
  /** With all of its loss. Undefined where the unknowns give no filter that can be built. */
  readonly designOf: (x: readonly number[]) => Design | undefined;
  /** Further errors to keep small, such as those in the places of zeros. */
  readonly held?: (x: readonly number[]) => number[];
  /** The finite-difference step. The default suits unknowns in radians. */
  readonly step?: number;
}

/** Loss rounds the ripples off, so this many points to each find its top within 0.01 dB. */
const POINTS_PER_RIPPLE = 12;
/** dB. The search aims this far inside the goal, so that it arrives and does not only approach. */
const INSIDE = 0.15;
const MOST_STEPS = 40;
/** In coordinates and radians, as a share of the fractional bandwidth. */
const DIFFERENCE_STEP = 1e-4;

/** Yields each step, and returns the best. */
export function* lossyFinishSteps(
  specification: Specification,
  { designOf, held, step }: LossyFilter,
  from: RippleState,
): Steps<RippleState, RippleState> {
  const { passband, returnLoss } = specification;
  const frequencies = chebyshevSpaced(passband.start, passband.stop, POINTS_PER_RIPPLE * from.nodes.length);
  const solver = fixedSolver(designOf(from.x)!, frequencies, toleranceFor(returnLoss));
  const aim = fromDecibels(-goalFor(returnLoss) - INSIDE);
  const residuals = (x: readonly number[]): number[] | undefined => {
    const design = designOf(x);
    if (!design) return undefined;
    const reflections = magnitudes(solver.prepare(design)(frequencies), 1, 1);
    return [...reflections.map((value) => Math.max(0, value / aim - 1)), ...(held?.(x) ?? [])];
  };
  const steps = from.x.map(() => step ?? DIFFERENCE_STEP * (1 - passband.start / passband.stop));
  let best = { ...from, worst: Infinity };
  for (const state of leastSquaresSteps(
    { residuals, start: from.x, steps },
    { maxIterations: MOST_STEPS, damping: 1e-2 },
  )) {
    const reflection = aim * (1 + Math.max(...Array.from(state.residuals).slice(0, frequencies.length)));
    const worst = reflection / Math.sqrt(1 - reflection ** 2);
    if (worst < best.worst) best = { ...from, x: state.x, worst };
    // A start that meets the return loss is left as it is, with its equal ripple.
    if (reflection <= fromDecibels(state.iteration ? -goalFor(returnLoss) : -returnLoss - SETTLED)) break;
    yield best;
  }
  return best;
}
