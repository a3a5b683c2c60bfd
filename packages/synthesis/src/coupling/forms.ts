/** The forms that one response can take, and the way from any of them to each. */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { everyZero, type TransmissionZero } from './band';
import { cascaded, cascadeEntries, cascadeSections } from './cascade';
import { entriesWhere, mainLineSigns, matrixWith, orderOf, withSigns, type Entry, type Rows } from './matrix';
import { annihilate, arrowSteps, foldingSteps } from './rotations';
import { transversalEntries } from './transversal';

export const MATRIX_FORMS = ['folded', 'transversal', 'arrow', 'triplets', 'quadruplets'] as const;

export type MatrixForm = (typeof MATRIX_FORMS)[number];

export const isCascade = (form: MatrixForm): boolean => form === 'triplets' || form === 'quadruplets';

export interface Topology {
  /** The default is `folded`. Triplets and quadruplets take the zeros in the order given, from the source. */
  readonly form?: MatrixForm;
  /** The first node of each triplet or quadruplet, where the source is 0. The default spreads them evenly. */
  readonly sections?: readonly number[];
}

/** A coupling that skips k resonators gives k zeros, so a filter with fewer cannot have it. */
const skipsAtMost = (zeroCount: number, from: number, to: number): boolean => to - from - 1 <= zeroCount;

export function foldedEntries(order: number, zeroCount: number): Entry[] {
  return entriesWhere(
    order,
    (from, to) =>
      to === from + 1 || ([order + 1, order + 2].includes(from + to) && skipsAtMost(zeroCount, from, to)),
  );
}

function diagonalised(rows: Rows): Matrix {
  const order = orderOf(rows);
  const matrix = new Matrix(rows as number[][]);
  // Negated, so that the resonators come in order of rising frequency.
  const resonators = matrix.subMatrix(1, order, 1, order).neg();
  const { eigenvectorMatrix } = new EigenvalueDecomposition(resonators, { assumeSymmetric: true });
  const turn = Matrix.eye(order + 2).setSubMatrix(eigenvectorMatrix, 1, 1);
  return turn.transpose().mmul(matrix).mmul(turn);
}

function transformed(
  rows: Rows,
  zeros: readonly TransmissionZero[],
  { form = 'folded', sections: firsts }: Topology,
): [Matrix, Entry[]] {
  const [order, zeroCount] = [orderOf(rows), everyZero(zeros).length];
  const copy = new Matrix(rows as number[][]);
  const possible = ([from, to]: Entry): boolean => skipsAtMost(zeroCount, from, to);
  switch (form) {
    case 'folded':
      return [annihilate(copy, foldingSteps(order)), foldedEntries(order, zeroCount)];
    case 'arrow':
      return [
        annihilate(copy, arrowSteps(order)),
        entriesWhere(order, (from, to) => to === from + 1 || to > order).filter(possible),
      ];
    case 'transversal':
      return [
        diagonalised(rows),
        transversalEntries(order).filter((entry) => entry[0] > 0 || entry[1] <= order || possible(entry)),
      ];
    default: {
      const sections = cascadeSections(order, zeros, form, firsts);
      return [cascaded(rows, sections), cascadeEntries(order, sections)];
    }
  }
}

/**
 * The matrix in another form, and the entries that this form has. `zeros` are all of its own, in Ω. The main line is
 * positive, or in the transversal form the source's couplings, so S21 is multiplied by `loadSign`.
 */
export function inForm(
  rows: Rows,
  zeros: readonly TransmissionZero[],
  topology: Topology = {},
): { matrix: Rows; entries: Entry[]; loadSign: number } {
  const [rotated, entries] = transformed(rows, zeros, topology);
  const matrix = matrixWith(orderOf(rows), entries, ([from, to]) => rotated.get(from, to));
  const signs = usualSigns(matrix, topology);
  return { matrix: withSigns(matrix, signs), entries, loadSign: signs[signs.length - 1] };
}

export function usualSigns(matrix: Rows, { form }: Topology): number[] {
  return form === 'transversal' ? matrix[0].map((value) => (value < 0 ? -1 : 1)) : mainLineSigns(matrix);
}

/** A coupling this many times weaker than the main line is rounding, and its zero is at infinity. */
const FARTHEST = 1e12;

/** The finite zeros in Ω of a matrix that has at most `zeroCount`, rising. They are eigenvalues of its arrow form's tail. */
export function zerosOf(rows: Rows, zeroCount: number): TransmissionZero[] {
  if (zeroCount === 0) return [];
  const order = orderOf(rows);
  const arrow = annihilate(new Matrix(rows as number[][]), arrowSteps(order));
  const first = order - zeroCount;
  // No wave reaches the load, which gives the field at `first` from those beyond it.
  const share = arrow.get(first, first + 1) / arrow.get(first, order + 1);
  if (!(Math.abs(share) < FARTHEST)) return zerosOf(rows, zeroCount - 1);
  const tail = arrow.subMatrix(first + 1, order, first + 1, order).neg();
  for (let k = 0; k < zeroCount; k++)
    tail.set(0, k, tail.get(0, k) + share * arrow.get(first + 1 + k, order + 1));
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(tail);
  return realEigenvalues
    .map((re, k) => ({ re, im: imaginaryEigenvalues[k] }))
    .filter(({ im }) => im >= 0)
    .sort((a, b) => a.re - b.re)
    .map((zero) => (zero.im === 0 ? zero.re : zero));
}
