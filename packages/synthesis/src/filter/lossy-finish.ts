/**
 * With several dB of loss, the response is no longer the lossless one moved a little, and no aim may meet the return
 * loss. The last step is then taken with the loss in: the least move that brings |S11| under its limit.
 */
import {
  chebyshevSpaced,
  checkDesign,
  fixedSolver,
  fromDecibels,
  magnitudes,
  type Specification,
} from '@castellan/core';
import { leastSquaresSteps } from '../numeric/least-squares';
import type { Steps } from '../numeric/steps';
import { dimensionsOf } from './circuit';
import type { RippleState } from './equal-ripple';
import { layOut } from './layout';
import { goalFor, SETTLED, toleranceFor } from './loss-allowance';
import type { ObstacleTable } from './obstacle-table';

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
  table: ObstacleTable,
  from: RippleState,
): Steps<RippleState, RippleState> {
  const { passband, returnLoss } = specification;
  const frequencies = chebyshevSpaced(passband.start, passband.stop, POINTS_PER_RIPPLE * from.x.length);
  const solver = fixedSolver(
    layOut(specification, dimensionsOf(table, from.x)),
    frequencies,
    toleranceFor(returnLoss),
  );
  const aim = fromDecibels(-goalFor(returnLoss) - INSIDE);
  const residuals = (x: readonly number[]): Float64Array | undefined => {
    const design = layOut(specification, dimensionsOf(table, x));
    if (checkDesign(design).length > 0) return undefined;
    return magnitudes(solver.prepare(design)(frequencies), 1, 1).map((value) => Math.max(0, value / aim - 1));
  };
  const steps = from.x.map(() => DIFFERENCE_STEP * (1 - passband.start / passband.stop));
  let best = { ...from, worst: Infinity };
  for (const state of leastSquaresSteps(
    { residuals, start: from.x, steps },
    { maxIterations: MOST_STEPS, damping: 1e-2 },
  )) {
    const reflection = aim * (1 + Math.max(...Array.from(state.residuals)));
    const worst = reflection / Math.sqrt(1 - reflection ** 2);
    if (worst < best.worst) best = { ...from, x: state.x, worst };
    // A start that meets the return loss is left as it is, with its equal ripple.
    if (reflection <= fromDecibels(state.iteration ? -goalFor(returnLoss) : -returnLoss - SETTLED)) break;
    yield best;
  }
  return best;
}
