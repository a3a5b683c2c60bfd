/** Plane rotations of two resonators, which change a matrix's form and leave its response alone. */
import type { Matrix } from 'ml-matrix';

/** The rotation of `keep` and `clear` that moves all of the coupling of `node` to them onto `keep`. */
export interface Annihilation {
  readonly node: number;
  readonly keep: number;
  readonly clear: number;
}

/** Rotates in place, so that a vector with these parts on `keep` and `clear` lies along `keep`. `carried` turn with it. */
export function rotate(
  matrix: Matrix,
  { keep, clear }: Omit<Annihilation, 'node'>,
  [onKeep, onClear]: readonly [number, number],
  carried: readonly number[][] = [],
): void {
  const length = Math.hypot(onKeep, onClear);
  if (length === 0) return;
  const [cos, sin] = [onKeep / length, onClear / length];
  const turned = (a: number, b: number): [number, number] => [cos * a + sin * b, cos * b - sin * a];
  for (let k = 0; k < matrix.rows; k++) {
    const [a, b] = turned(matrix.get(keep, k), matrix.get(clear, k));
    matrix.set(keep, k, a).set(clear, k, b);
  }
  for (let k = 0; k < matrix.rows; k++) {
    const [a, b] = turned(matrix.get(k, keep), matrix.get(k, clear));
    matrix.set(k, keep, a).set(k, clear, b);
  }
  for (const vector of carried) [vector[keep], vector[clear]] = turned(vector[keep], vector[clear]);
}

export function annihilate(matrix: Matrix, steps: readonly Annihilation[]): Matrix {
  for (const step of steps)
    rotate(matrix, step, [matrix.get(step.node, step.keep), matrix.get(step.node, step.clear)]);
  return matrix;
}

/** The steps that gather the couplings of `node` to the resonators from `far` to `near` onto `near`. */
export function gathering(node: number, far: number, near: number): Annihilation[] {
  const way = Math.sign(near - far);
  return Array.from({ length: Math.abs(near - far) }, (_, k) => ({
    node,
    clear: far + way * k,
    keep: far + way * (k + 1),
  }));
}

/** From any form to the folded one: rows from the source and columns from the load, in turn (Cameron, IEEE Trans. MTT, 2003). */
export function foldingSteps(order: number): Annihilation[] {
  const steps: Annihilation[] = [];
  for (let depth = 0; depth + 1 < order - depth; depth++) {
    steps.push(...gathering(depth, order - depth, depth + 1));
    steps.push(...gathering(order + 1 - depth, depth + 2, order - depth));
  }
  return steps;
}

/** From any form to the arrow: a main line, and couplings to the load. */
export function arrowSteps(order: number): Annihilation[] {
  return Array.from({ length: order - 1 }, (_, node) => gathering(node, order, node + 1)).flat();
}
