/** Damped least squares (Levenberg–Marquardt) within bounds. */
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import type { Steps } from './steps';

export type Vector = ArrayLike<number>;

export interface LeastSquaresProblem {
  /** The residuals at a point, or undefined where the model does not exist, such as an impossible geometry. */
  readonly residuals: (x: readonly number[]) => Vector | undefined;
  readonly start: readonly number[];
  /** The finite-difference step of each unknown. */
  readonly steps: readonly number[];
  readonly lower?: readonly number[];
  readonly upper?: readonly number[];
  /** One column for each unknown, in place of finite differences. */
  readonly jacobian?: (x: readonly number[], residuals: Vector) => readonly Vector[];
}

export interface LeastSquaresOptions {
  /** The default is 50. */
  readonly maxIterations?: number;
  /** Stop when a step lowers the cost by less than this fraction. The default is 1e-6. */
  readonly tolerance?: number;
  /** The first damping, as a fraction of each unknown's own curvature. The default is 1e-3. */
  readonly damping?: number;
  /** Stop when the cost is this low. The default is 0. */
  readonly enough?: number;
}

export interface LeastSquaresState {
  readonly x: readonly number[];
  readonly residuals: Vector;
  /** The sum of the squared residuals. */
  readonly cost: number;
  readonly iteration: number;
}

export interface LeastSquaresResult extends LeastSquaresState {
  /** False when the iterations ran out while the cost was still falling. */
  readonly converged: boolean;
  /** The last Jacobian, one column for each unknown, taken at most one step before `x`. */
  readonly jacobian: readonly Vector[];
}

export function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Forward differences, or backward ones at a bound or where the model ends. One column for each unknown. */
export function differenceJacobian(
  { residuals, steps, upper }: Pick<LeastSquaresProblem, 'residuals' | 'steps' | 'upper'>,
  x: readonly number[],
  here: Vector,
): Float64Array[] {
  return x.map((value, i) => {
    const first = value + steps[i] > (upper?.[i] ?? Infinity) ? -steps[i] : steps[i];
    for (const step of [first, -first]) {
      const there = residuals(x.with(i, value + step));
      if (!there) continue;
      const column = new Float64Array(here.length);
      for (let k = 0; k < column.length; k++) column[k] = (there[k] - here[k]) / step;
      return column;
    }
    return new Float64Array(here.length);
  });
}

/** The step as a function of the damping. An unknown that does nothing, or presses on its bound, stays put. */
function dampedSteps(
  { lower, upper }: LeastSquaresProblem,
  { x, residuals }: LeastSquaresState,
  columns: readonly Vector[],
): (damping: number) => number[] | undefined {
  const descent = columns.map((column) => -dot(column, residuals));
  const norms = columns.map((column) => Math.sqrt(dot(column, column)));
  const [low, high] = [lower ?? x.map(() => -Infinity), upper ?? x.map(() => Infinity)];
  const free = [...x.keys()].filter((i) => norms[i] > 0 && (descent[i] > 0 ? x[i] < high[i] : x[i] > low[i]));
  if (free.length === 0) return () => undefined;
  const normal = new Matrix(free.length, free.length);
  free.forEach((i, row) =>
    free.slice(0, row + 1).forEach((j, column) => {
      const value = dot(columns[i], columns[j]) / (norms[i] * norms[j]);
      normal.set(row, column, value).set(column, row, value);
    }),
  );
  const right = Matrix.columnVector(free.map((i) => descent[i] / norms[i]));
  return (damping) => {
    free.forEach((_, k) => normal.set(k, k, 1 + damping));
    if (!normal.isSymmetric()) return undefined;
    const factors = new CholeskyDecomposition(normal);
    if (!factors.isPositiveDefinite()) return undefined;
    const step = factors.solve(right);
    const next = [...x];
    free.forEach((i, k) => (next[i] = Math.min(high[i], Math.max(low[i], x[i] + step.get(k, 0) / norms[i]))));
    return next;
  };
}

/** Minimises the sum of squared residuals. It yields the start, and then each point that is better. */
export function* leastSquaresSteps(
  problem: LeastSquaresProblem,
  { maxIterations = 50, tolerance = 1e-6, damping = 1e-3, enough = 0 }: LeastSquaresOptions = {},
): Steps<LeastSquaresState, LeastSquaresResult> {
  const evaluate = (x: readonly number[] | undefined, iteration: number): LeastSquaresState | undefined => {
    const residuals = x && problem.residuals(x);
    return residuals && { x, residuals, cost: dot(residuals, residuals), iteration };
  };
  const first = evaluate(problem.start, 0);
  if (!first) throw new Error('Least squares needs a start where the model exists.');
  let state = first;
  yield state;

  let jacobian: readonly Vector[] = [];
  for (let iteration = 1; iteration <= maxIterations; iteration++) {
    const { x, residuals, cost } = state;
    jacobian = problem.jacobian?.(x, residuals) ?? differenceJacobian(problem, x, residuals);
    const stepFor = dampedSteps(problem, state, jacobian);
    for (; damping < 1e8; damping *= 5) {
      const trial = evaluate(stepFor(damping), iteration);
      if (!trial || !(trial.cost < cost)) continue;
      state = trial;
      break;
    }
    if (state.cost < cost) yield state;
    if (!(state.cost < cost * (1 - tolerance)) || state.cost < enough)
      return { ...state, converged: true, jacobian };
    damping = Math.max(damping / 8, 1e-12);
  }
  return { ...state, converged: false, jacobian };
}
