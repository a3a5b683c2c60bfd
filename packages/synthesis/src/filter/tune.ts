/** One filter of a given order, from the circuit model's start to equal ripple in the full solver. */
import {
  checkDesign,
  cx,
  fixedSolver,
  sParameter,
  type Design,
  type FixedSolver,
  type Specification,
} from '@castellan/core';
import { mapProgress, type Steps } from '../numeric/steps';
import { circuitCharacteristic, dimensionsOf, type Characteristic } from './circuit';
import { designCircuit, rippleTargets } from './circuit-design';
import { detuningOf } from './detuning';
import type { RippleProblem, RippleState } from './equal-ripple';
import { finishedDesign } from './finish';
import { layOut, withoutLoss } from './layout';
import { toleranceFor } from './loss-allowance';
import { rippleWithLossSteps } from './loss-rounds';
import type { ObstacleTable } from './obstacle-table';
import { assertCavitiesFit, assertLargeEnough, assertWithinReach, noEqualRipple } from './refusals';
import type { BuiltLayout } from './zeros/arrangement';

export interface Tuned extends Omit<RippleState, 'x'> {
  readonly order: number;
  /** In hertz, and how they are made. */
  readonly zeros?: readonly number[];
  readonly layout?: BuiltLayout;
  /** The design as it is handed over. */
  readonly finish: () => Design;
}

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

/** Throws an InputError if no such filter can be built. */
export function* tuneSteps(
  specification: Specification,
  table: ObstacleTable,
  order: number,
): Steps<Tuned, Tuned> {
  const lossless = withoutLoss(specification);
  const tunedOf = ({ x, ...rest }: RippleState): Tuned => ({
    ...rest,
    order,
    finish: () => finishedDesign(specification, dimensionsOf(table, x)),
  });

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
  const signs = rippleTargets(order, specification.resonance ?? 1, specification.returnLoss).map(Math.sign);
  const designOf = (x: readonly number[]): Design | undefined => {
    const design = layOut(specification, dimensionsOf(table, x));
    return checkDesign(design).length > 0 ? undefined : design;
  };
  state = yield* mapProgress(
    rippleWithLossSteps(specification, { model, guide, signs, designOf }, state),
    tunedOf,
  );
  assertLargeEnough(specification, dimensionsOf(table, state.x));
  return tunedOf(state);
}
