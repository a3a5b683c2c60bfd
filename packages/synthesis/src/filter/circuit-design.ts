/** Equal ripple on the circuit model, from the textbook start. */
import { chebyshevSpaced, type Specification } from '@castellan/core';
import { runToEnd } from '../numeric/steps';
import { rippleFactor } from '../prototype/chebyshev';
import { prototypeOf } from '../prototype/prototype';
import { circuitCharacteristic, obstacleCount } from './circuit';
import { equalRippleSteps, type RippleState } from './equal-ripple';
import type { ObstacleTable } from './obstacle-table';

/** Im(S11/S21) at the n + 1 extremes. Below the band each cavity of an even resonance turns the sign. */
export function rippleTargets(order: number, resonance: number, returnLoss: number): number[] {
  const first = (-1) ** (order * (resonance - 1)) * rippleFactor(returnLoss);
  return Array.from({ length: order + 1 }, (_, k) => (k % 2 ? -first : first));
}

/** Obstacles sized for the prototype's inverters, for the given share of the passband about its middle. */
function textbookStart(
  specification: Specification,
  table: ObstacleTable,
  order: number,
  share: number,
): Pick<RippleState, 'x' | 'nodes'> {
  const centre = table.betas[table.middle];
  const half = share * (centre - table.betas[0]);
  const nodes = chebyshevSpaced(centre - half, centre + half, order + 1).map((beta) =>
    table.frequencyAt(beta),
  );
  const passband = share < 1 ? { start: nodes[0], stop: nodes[order] } : specification.passband;
  const coordinates = prototypeOf({ ...specification, order, passband })
    .inverters.slice(0, obstacleCount(order))
    // In a wide band the narrow-band inverters pass 1, which no obstacle gives.
    .map((k) => table.coordinateFor(Math.max((1 / k - k) / 2, 0.15 / k)));
  const angle = (specification.resonance ?? 1) * Math.PI;
  return {
    x: nodes.map((_, i) => coordinates.at(i) ?? angle),
    nodes: nodes.with(0, passband.start).with(order, passband.stop),
  };
}

/**
 * Where the textbook start is too far off, as in a very wide band, a narrower band is solved first and then
 * widened. A result that has not converged is for the widest band that was solved.
 */
export function designCircuit(
  specification: Specification,
  table: ObstacleTable,
  order: number,
): RippleState {
  const problem = {
    model: (x: readonly number[]) => circuitCharacteristic(table, x),
    targets: rippleTargets(order, specification.resonance ?? 1, specification.returnLoss),
    tolerance: 1e-2,
  };
  let solved: { share: number; state: RippleState; textbook: readonly number[] } | undefined;
  for (let stride = 1; ;) {
    const share = Math.min(1, (solved?.share ?? 0) + stride);
    const { x, nodes } = textbookStart(specification, table, order, share);
    const carried = x.map((value, i) => value + (solved ? solved.state.x[i] - solved.textbook[i] : 0));
    const state = runToEnd(equalRippleSteps(problem, { x: carried, nodes }));
    if (state.converged && share === 1) return state;
    if (state.converged) solved = { share, state, textbook: x };
    else stride = (share - (solved?.share ?? 0)) / 2;
    if (stride < 1 / 128) return { ...(solved?.state ?? state), converged: false };
  }
}
