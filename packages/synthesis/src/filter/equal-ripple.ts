/**
 * Remez's exchange on a filter's n + 1 unknowns. Newton's method makes Im(S11/S21) take alternating values at
 * n + 1 nodes, which forces n reflection zeros between them, and the inner nodes move to the true extremes.
 */
import { differenceJacobian, dot, type Vector } from '../numeric/least-squares';
import { newtonSteps } from '../numeric/newton';
import type { Steps } from '../numeric/steps';
import type { Characteristic } from './circuit';

/** A filter with more than n + 1 unknowns has as many further conditions, each an error that must be 0. */
export type RippleResponse = Characteristic & {
  readonly conditions?: (nodes: readonly number[]) => number[];
};

export interface RippleProblem {
  /** Undefined where the unknowns give no filter that can be built. */
  readonly model: (x: readonly number[]) => RippleResponse | undefined;
  /** A cheap model whose Jacobian stands in for that of `model`, for as long as it serves. */
  readonly guide?: RippleProblem['model'];
  /** The finite-difference step. The default suits unknowns in radians. */
  readonly step?: number;
  /** A change of the unknowns that moves the errors by less than this for each unit is not worth making. */
  readonly idle?: number;
  /** The value wanted at each node. */
  readonly targets: readonly number[];
  /** The largest relative error allowed in them. */
  readonly tolerance: number;
}

export interface RippleState {
  readonly x: readonly number[];
  /** Rising frequencies. The first and last are the band edges, and stay. */
  readonly nodes: readonly number[];
  /** The largest |S11/S21| at the nodes. */
  readonly worst: number;
  readonly converged: boolean;
}

interface Point {
  readonly x: readonly number[];
  readonly characteristic: RippleResponse;
  readonly errors: readonly number[];
}

const MAX_ITERATIONS = 60;
/** Each costs n + 1 solutions of the whole filter, and a search that needs many is going nowhere. */
const MOST_EXACT_JACOBIANS = 6;
/** In coordinates and in radians: small enough that no cavity jumps to another resonance. */
const LARGEST_STEP = 0.4;
/** Errors below this mean that each ripple is near its node, so that the node can be moved to it. */
const NEARLY_RIPPLED = 0.2;

const largest = (values: readonly number[]): number => Math.max(...values.map(Math.abs));

/** Each inner node moved to the vertex of a parabola, and whether they all had nearly arrived already. */
function exchange(characteristic: Characteristic, nodes: readonly number[]): [number[], boolean] {
  const inner = nodes.slice(1, -1);
  if (inner.length === 0) return [[...nodes], true];
  const probes = inner.map((node, i) => 0.05 * Math.min(node - nodes[i], nodes[i + 2] - node));
  const values = characteristic(inner.flatMap((node, i) => [node - probes[i], node, node + probes[i]]));
  const moves = inner.map((_, i) => {
    const [before, here, after] = values.slice(3 * i, 3 * i + 3).map((value) => value / values[3 * i + 1]);
    const move = (after - before) / (2 * Math.max(2 * here - before - after, 1e-9));
    return Math.max(-7, Math.min(7, move));
  });
  const moved = inner.map((node, i) => node + moves[i] * probes[i]);
  return [[nodes[0], ...moved, nodes[nodes.length - 1]], largest(moves) < 1];
}

function newtonStep(
  columns: readonly Vector[],
  errors: readonly number[],
  idle?: number,
): number[] | undefined {
  const step = newtonSteps(columns, idle)?.(errors);
  if (!step) return undefined;
  const shrink = Math.min(1, LARGEST_STEP / largest(step));
  return step.every(Number.isFinite) ? step.map((value) => value * shrink) : undefined;
}

/** Broyden's update, with each unknown measured by its effect so that lengths and couplings weigh alike. */
function update(columns: readonly Float64Array[], from: Point, to: Point): void {
  const step = to.x.map((value, i) => value - from.x[i]);
  const weighted = step.map((value, i) => value * dot(columns[i], columns[i]));
  const norm = dot(step, weighted);
  to.errors.forEach((error, k) => {
    const surprise = columns.reduce((rest, column, i) => rest - column[k] * step[i], error - from.errors[k]);
    columns.forEach((column, i) => (column[k] += (surprise * weighted[i]) / norm));
  });
}

/** Yields after each step. It gives up, with `converged` false, when even an exact Jacobian leads nowhere. */
export function* equalRippleSteps(
  { model, guide, step: givenStep, idle, targets, tolerance }: RippleProblem,
  start: Pick<RippleState, 'x' | 'nodes'>,
): Steps<RippleState, RippleState> {
  let { nodes } = start;
  // Small beside the band, and large beside the noise of an interpolated sweep.
  const step = givenStep ?? 1e-4 * (1 - nodes[0] / nodes[nodes.length - 1]);
  const errorsOf = (characteristic: RippleResponse): number[] => [
    ...characteristic(nodes).map((value, k) => value / targets[k] - 1),
    ...(characteristic.conditions?.(nodes) ?? []),
  ];
  const evaluate = (x: readonly number[], using = model): Point | undefined => {
    const characteristic = using(x);
    return characteristic && { x, characteristic, errors: errorsOf(characteristic) };
  };
  const jacobian = (at: Point, using: typeof model): Float64Array[] => {
    const residuals = (x: readonly number[]): Vector | undefined => evaluate(x, using)?.errors;
    const here = using === model ? at.errors : residuals(at.x)!;
    return differenceJacobian({ residuals, steps: at.x.map(() => step) }, at.x, here);
  };
  const advance = (from: Point, columns: readonly Vector[], halvings: number): Point | undefined => {
    const full = newtonStep(columns, from.errors, idle);
    for (let i = 0; full && i <= halvings; i++) {
      const next = evaluate(from.x.map((value, k) => value + full[k] / 2 ** i));
      if (next && dot(next.errors, next.errors) < dot(from.errors, from.errors)) return next;
    }
    return undefined;
  };
  const stateAt = ({ x, errors }: Point, converged: boolean): RippleState => {
    const worst = largest(targets.map((target, k) => (errors[k] + 1) * target));
    return { x, nodes, worst, converged };
  };

  let point = evaluate(start.x);
  if (!point) return { ...start, worst: Infinity, converged: false };
  let columns = guide && jacobian(point, guide);
  let exactJacobians = 0;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    if (largest(point.errors) < NEARLY_RIPPLED) {
      const [moved, arrived] = exchange(point.characteristic, nodes);
      nodes = moved;
      point = { ...point, errors: errorsOf(point.characteristic) };
      if (arrived && largest(point.errors) < tolerance) return stateAt(point, true);
    }
    yield stateAt(point, false);
    let next: Point | undefined = guide && columns && advance(point, columns, 1);
    if (!next || !columns) {
      if (guide && ++exactJacobians > MOST_EXACT_JACOBIANS) break;
      columns = jacobian(point, model);
      next = advance(point, columns, 8);
      if (!next) break;
    }
    update(columns, point, next);
    point = next;
  }
  return stateAt(point, false);
}
