/** Equal ripple without loss, again and again, until the aim allows for the loss. Any shape of filter can be tuned so. */
import type { Design, Specification } from '@castellan/core';
import type { Steps } from '../numeric/steps';
import { rippleFactor } from '../prototype/chebyshev';
import { isLossy } from '../prototype/dispersion';
import { equalRippleSteps, type RippleProblem, type RippleState } from './equal-ripple';
import { firstAim, nextAim, type Aim } from './loss-allowance';
import { lossyFinishSteps, type LossyFilter } from './lossy-finish';

export interface Tunable extends LossyFilter, Pick<RippleProblem, 'model' | 'guide' | 'idle'> {
  /** Of the model's value at each node. */
  readonly signs: readonly number[];
  /** Where the lossy response is looked at. */
  readonly pointsPerRipple?: number;
  /** Shown each round's lossy design. It says whether it has changed the model's conditions, which needs another round. */
  readonly aimAfresh?: (design: Design, x: readonly number[]) => boolean;
}

/** 0.004 dB. */
const RIPPLE_TOLERANCE = 5e-4;
/** An aim that has not settled by now is swinging between the fill's loss and the metal's. */
const MOST_LOSS_ROUNDS = 12;

function stretched(nodes: readonly number[], { start, stop }: Aim): number[] {
  const [first, last] = [nodes[0], nodes[nodes.length - 1]];
  return nodes.map((node) => start + ((stop - start) * (node - first)) / (last - first));
}

export function* rippleWithLossSteps(
  specification: Specification,
  filter: Tunable,
  start: RippleState,
): Steps<RippleState, RippleState> {
  let state = start;
  let aim: Aim | undefined = firstAim(specification);
  for (let round = 0; aim && round < MOST_LOSS_ROUNDS;) {
    const { returnLoss, extra } = aim;
    const targets = filter.signs.map((sign, k) => sign * rippleFactor(returnLoss + (k ? extra : 0)));
    const rippled = yield* equalRippleSteps(
      { ...filter, targets, tolerance: RIPPLE_TOLERANCE },
      { x: state.x, nodes: stretched(state.nodes, aim) },
    );
    // An aim that went too far leaves the one before it to be finished.
    if (rippled.converged || state === start) state = rippled;
    if (!rippled.converged) break;
    const design = filter.designOf(state.x)!;
    if (filter.aimAfresh?.(design, state.x)) continue;
    aim = nextAim(specification, aim, design, state.nodes, filter.pointsPerRipple);
    round++;
  }
  const needsFinish = state.converged && (aim || isLossy(specification.guide.medium));
  return needsFinish ? yield* lossyFinishSteps(specification, filter, state) : state;
}
