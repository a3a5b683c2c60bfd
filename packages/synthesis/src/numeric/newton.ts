/**
 * Damped Newton's method for n equations in n unknowns. Progress is measured by the length of the next step, not by
 * the residuals (Deuflhard's natural monotonicity), so equations of very different sizes do not stall it.
 */
import { LuDecomposition, Matrix } from 'ml-matrix';
import { differenceJacobian, dot, type Vector } from './least-squares';
import type { Steps } from './steps';

export interface NewtonProblem {
  /** Undefined where the model does not exist. The unknowns must be of like scale. */
  readonly residuals: (x: readonly number[]) => Vector | undefined;
  /** The finite-difference step, the longest move of any unknown, and the move that counts as none. */
  readonly step: number;
  readonly longest: number;
  readonly tolerance: number;
  readonly mostJacobians: number;
}

export interface NewtonState {
  readonly x: readonly number[];
  readonly converged: boolean;
}

const MOST_HALVINGS = 5;
/** A step this many times the longest means that an unknown has all but lost its effect. */
const HOPELESS = 50;
/** A Jacobian is kept for as long as each step is at most this share of the one before. */
const QUICK = 0.4;

const largest = (values: readonly number[]): number => Math.max(...values.map(Math.abs));

/**
 * The step that would zero some residuals, for a Jacobian given by its columns. With `idle`, it all but leaves alone any
 * direction in which a unit move changes the residuals by less than that.
 */
export function newtonSteps(
  columns: readonly Vector[],
  idle = 0,
): ((residuals: Vector) => number[]) | undefined {
  const jacobian = new Matrix(columns.map((_, k) => columns.map((column) => column[k])));
  const across = jacobian.transpose();
  const factors = new LuDecomposition(
    idle ? across.mmul(jacobian).add(Matrix.eye(columns.length).mul(idle ** 2)) : jacobian,
  );
  if (factors.isSingular()) return undefined;
  return (residuals) => {
    const right = Matrix.columnVector(Array.from(residuals, (value) => -value));
    return factors.solve(idle ? across.mmul(right) : right).to1DArray();
  };
}

/** Yields after each step. */
export function* solveByNewton(
  problem: NewtonProblem,
  start: readonly number[],
): Steps<NewtonState, NewtonState> {
  const { residuals, step, longest, tolerance, mostJacobians } = problem;
  let [x, here] = [start, residuals(start)];
  for (let jacobians = 0; here && jacobians < mostJacobians; jacobians++) {
    const stepFor = newtonSteps(differenceJacobian({ residuals, steps: x.map(() => step) }, x, here));
    if (!stepFor) break;
    let move = stepFor(here);
    for (let [isFresh, halvings] = [true, 0]; ;) {
      if (largest(move) < tolerance) return { x, converged: true };
      if (largest(move) > HOPELESS * longest) return { x, converged: false };
      const share = Math.min(1, longest / largest(move)) / 2 ** halvings;
      const trial = x.map((value, i) => value + share * move[i]);
      const there = trial.every(Number.isFinite) ? residuals(trial) : undefined;
      const next = there && stepFor(there);
      const ratio = next ? Math.sqrt(dot(next, next) / dot(move, move)) : Infinity;
      if (ratio < 1 - share / 4) {
        [x, here, move, isFresh, halvings] = [trial, there!, next!, false, 0];
        yield { x, converged: false };
        if (ratio > QUICK) break;
      } else if (!isFresh) break;
      else if (++halvings > MOST_HALVINGS) return { x, converged: false };
    }
  }
  return { x, converged: false };
}
