/** How well the data fix each fitted number. */
import { inverse, Matrix } from 'ml-matrix';
import { dot } from '../numeric/least-squares';
import { leavesPattern, type Candidate } from './candidate';
import { expectedOf, spreadOf, vectorOf, type Variable } from './objective';
import type { Stray } from './strays';

export interface Uncertainty {
  /** With all that was not varied as drawn. */
  readonly covariance: (a: Variable, b: Variable) => number;
  /** The root of a variable's own covariance. */
  readonly precision: (variable: Variable) => number;
  /** How far a variable moves when every stray of a kind is off by one unit. */
  readonly shift: (variable: Variable, kind: string) => number;
  /** The variance that the strays add to a variable, or the part of it that is due to one kind. */
  readonly strayed: (variable: Variable, kind?: string) => number;
  readonly kinds: readonly string[];
}

/** One standard deviation, with the strays. */
export const deviationOf = ({ precision, strayed }: Uncertainty, variable: Variable): number =>
  Math.sqrt(precision(variable) ** 2 + strayed(variable));

const BLOCKS = 10;
/** The model's own error, as a share of the solver's tolerance. */
const MODEL_ERROR = 0.5;
/** Like sizes are cut with one tool, so this share of their variance is common to them. */
const SHARED = 0.5;

/**
 * How many neighbouring points count as one. A pattern in the residuals, such as a calibration's ripple,
 * does not average out as noise does, and shows as sums over blocks that are too large for noise.
 */
function pointsPerSample(series: readonly Float64Array[]): number {
  let [inBlocks, singly] = [0, 0];
  for (const run of series) {
    const size = Math.ceil(run.length / BLOCKS);
    for (let from = 0; from < run.length; from += size)
      inBlocks += run.subarray(from, from + size).reduce((a, b) => a + b) ** 2;
    singly += dot(run, run);
  }
  return singly > 0 ? Math.max(inBlocks / singly, 1) : 1;
}

/** The white noise that would do as much harm as the residuals. A pattern is only a few independent samples. */
export function doubtOf(candidate: Candidate): number {
  const { distance, scatter, objective, point } = candidate;
  const { task, data, terms } = objective;
  const series = objective.residuals(point)!;
  const samples = series.length * data.frequencies.length;
  const values = task.traces.length * data.frequencies.length;
  const spare = Math.max(samples - terms.length - task.unknowns.length, 1);
  const noise = (pointsPerSample(series) * distance ** 2 * values) / spare;
  const pattern = leavesPattern(candidate) ? ((distance ** 2 - scatter ** 2) * values) / BLOCKS : 0;
  return Math.sqrt(Math.max(noise, pattern) + ((MODEL_ERROR * task.tolerance) ** 2 * samples) / BLOCKS);
}

const matrixOf = <Row, Column>(
  rows: readonly Row[],
  columns: readonly Column[],
  entry: (row: Row, column: Column) => number,
): Matrix => {
  const matrix = new Matrix(rows.length, columns.length);
  rows.forEach((row, i) => columns.forEach((column, j) => matrix.set(i, j, entry(row, column))));
  return matrix;
};

/** The inverse of a positive matrix whose rows are in very different units. */
function scaledInverse(matrix: Matrix): Matrix {
  if (!matrix.rows) return matrix;
  const norms = matrix.diag().map((value) => Math.sqrt(value) || 1e-100);
  const scaled = matrix.clone().divRowVector(norms).divColumnVector(norms);
  norms.forEach((_, i) => scaled.set(i, i, 1 + 1e-13));
  return inverse(scaled).divRowVector(norms).divColumnVector(norms);
}

/**
 * The mean product of the errors of any two strays, in their own deviations. The data bound those that no varied
 * value can mimic: `seen` is the curvature of that part, and `pull` is how the residuals lean towards it.
 */
function strayMoments(strays: readonly Stray[], seen: Matrix, pull: Matrix): Matrix {
  const before = matrixOf(strays, strays, (a, b) => (a === b ? 1 : a.kind === b.kind ? SHARED : 0));
  const after = scaledInverse(scaledInverse(before).add(seen));
  const mean = after.mmul(pull);
  return after.add(mean.mmul(mean.transpose()));
}

/** The curvature of the misfit at a candidate. It gives the uncertainty with any of its variables free. */
export function curvatureAt(
  candidate: Candidate,
  strays: readonly Stray[] = [],
): (free?: readonly Variable[]) => Uncertainty {
  const { objective, point, mismatch } = candidate;
  const all = [...objective.variables, ...strays, 'residuals' as const];
  const columns = [...objective.jacobian(point, strays), objective.differences(point)!];
  const variance = doubtOf(candidate) ** 2;
  const products = columns.map((a, i) => columns.slice(0, i + 1).map((b) => dot(a, b) / variance));
  const place = new Map(all.map((each, i) => [each, i]));
  const curvature = (a: (typeof all)[number], b: (typeof all)[number]): number => {
    const [i, j] = [place.get(a)!, place.get(b)!];
    return products[Math.max(i, j)][Math.min(i, j)];
  };
  // Adapters that are seen to be worse than expected may be so in what is not seen too.
  const priorOf = (v: Variable): number => (spreadOf(v) * ('delay' in v ? Math.max(mismatch, 1) : 1)) ** -2;
  const x = vectorOf(point);
  const slopeOf = (v: Variable): number =>
    curvature(v, 'residuals') + priorOf(v) * (x[place.get(v)!] - expectedOf(v));
  const deviations = strays.map(({ deviation }) => deviation);
  const visible = strays.map(({ deviation, lumped }) => (lumped ? 0 : deviation));

  return (free = objective.variables) => {
    const spread = scaledInverse(
      matrixOf(free, free, (a, b) => curvature(a, b) + (a === b ? priorOf(a) : 0)),
    );
    const pushes = matrixOf(free, strays, curvature);
    const gains = spread.mmul(pushes);
    const unmatched = matrixOf(strays, strays, curvature).sub(pushes.transpose().mmul(gains));
    const lean = matrixOf(strays, ['residuals' as const], curvature).sub(
      gains.transpose().mmul(matrixOf(free, [0], slopeOf)),
    );
    const moments = strayMoments(
      strays,
      unmatched.mulRowVector(visible).mulColumnVector(visible),
      lean.mulColumnVector(visible),
    );
    const covariance = (a: Variable, b: Variable): number => spread.get(free.indexOf(a), free.indexOf(b));
    const gainsOf = (variable: Variable, kind?: string): number[] =>
      gains
        .getRow(free.indexOf(variable))
        .map((gain, k) => ((kind ?? strays[k].kind) === strays[k].kind ? gain : 0));
    return {
      covariance,
      precision: (variable) => Math.sqrt(Math.abs(covariance(variable, variable))),
      shift: (variable, kind) => gainsOf(variable, kind).reduce((a, b) => a + b, 0),
      strayed(variable, kind) {
        const [part, whole] = [kind, undefined].map((of) =>
          gainsOf(variable, of).map((gain, k) => gain * deviations[k]),
        );
        return Math.max(
          dot(
            part,
            whole.map((_, k) => dot(moments.getRow(k), whole)),
          ),
          0,
        );
      },
      kinds: [...new Set(strays.map(({ kind }) => kind))],
    };
  };
}
