/** One filter of a given order, from the circuit model's start to equal ripple in the full solver. */
import {
  checkDesign,
  cx,
  fixedSolver,
  sParameter,
  type FixedSolver,
  type Specification,
} from '@castellan/core';
import { mapProgress, type Steps } from '../numeric/steps';
import { isLossy } from '../prototype/dispersion';
import { circuitCharacteristic, dimensionsOf, type Characteristic } from './circuit';
import { designCircuit, rippleTargets } from './circuit-design';
import { detuningOf } from './detuning';
import { equalRippleSteps, type RippleProblem, type RippleState } from './equal-ripple';
import { layOut, withoutLoss, type Dimensions } from './layout';
import { firstAim, nextAim, toleranceFor, type Aim } from './loss-allowance';
import { lossyFinishSteps } from './lossy-finish';
import type { ObstacleTable } from './obstacle-table';
import { assertCavitiesFit, assertLargeEnough, assertWithinReach, noEqualRipple } from './refusals';

export interface Tuned extends Omit<RippleState, 'x'> {
  readonly dimensions: Dimensions;
}

/** 0.004 dB. */
const RIPPLE_TOLERANCE = 5e-4;
/** An aim that has not settled by now is swinging between the fill's loss and the metal's. */
const MOST_LOSS_ROUNDS = 12;

function fullWave(
  lossless: Specification,
  table: ObstacleTable,
  solver: FixedSolver,
): RippleProblem['model'] {
  return (x): Characteristic | undefined => {
    const design = layOut(lossless, dimensionsOf(table, x));
    if (checkDesign(design).length > 0) return undefined;
    const solve = solver.prepare(design);
    return (frequencies) => {
      const network = solve(frequencies);
      return frequencies.map((_, i) => cx.div(sParameter(network, i, 1, 1), sParameter(network, i, 2, 1)).im);
    };
  };
}

function targetsFor({ resonance = 1 }: Specification, order: number, aim: Aim): number[] {
  const [edge] = rippleTargets(order, resonance, aim.returnLoss);
  return rippleTargets(order, resonance, aim.returnLoss + aim.extra).with(0, edge);
}

function stretched(nodes: readonly number[], { start, stop }: Aim): number[] {
  const [first, last] = [nodes[0], nodes[nodes.length - 1]];
  return nodes.map((node) => start + ((stop - start) * (node - first)) / (last - first));
}

/** Throws an InputError if no such filter can be built. */
export function* tuneSteps(
  specification: Specification,
  table: ObstacleTable,
  order: number,
): Steps<Tuned, Tuned> {
  const lossless = withoutLoss(specification);
  const tunedOf = ({ x, ...rest }: RippleState): Tuned => ({ ...rest, dimensions: dimensionsOf(table, x) });

  let state = designCircuit(specification, table, order);
  assertWithinReach(specification, table, state.x);
  if (!state.converged) throw noEqualRipple(specification, order);
  assertCavitiesFit(specification, dimensionsOf(table, state.x));
  const detuning = detuningOf(lossless, table, state.x);
  state = { ...state, x: state.x.map((value, i) => value - detuning[i]) };
  const start = dimensionsOf(table, state.x);
  assertCavitiesFit(specification, start);

  const solver = fixedSolver(layOut(lossless, start), state.nodes, toleranceFor(specification.returnLoss));
  const model = fullWave(lossless, table, solver);
  const guide = (x: readonly number[]): Characteristic =>
    circuitCharacteristic(
      table,
      x.map((value, i) => value + detuning[i]),
    );
  let aim: Aim | undefined = firstAim(specification);
  for (let round = 0; aim && round < MOST_LOSS_ROUNDS; round++) {
    const problem = {
      model,
      guide,
      targets: targetsFor(specification, order, aim),
      tolerance: RIPPLE_TOLERANCE,
    };
    const steps = equalRippleSteps(problem, { x: state.x, nodes: stretched(state.nodes, aim) });
    const rippled = yield* mapProgress(steps, tunedOf);
    // An aim that went too far leaves the one before it to be finished.
    if (rippled.converged || round === 0) state = rippled;
    if (!rippled.converged) break;
    aim = nextAim(specification, aim, layOut(specification, dimensionsOf(table, state.x)), state.nodes);
  }
  if (state.converged && (aim || isLossy(specification.guide.medium)))
    state = yield* mapProgress(lossyFinishSteps(specification, table, state), tunedOf);
  const tuned = tunedOf(state);
  assertLargeEnough(specification, tuned.dimensions);
  return tuned;
}
