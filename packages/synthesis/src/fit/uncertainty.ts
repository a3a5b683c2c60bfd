/** How well the data fix each fitted number. */
import { inverse, Matrix } from 'ml-matrix';
import { dot } from '../numeric/least-squares';
import { leavesPattern, type Candidate } from './candidate';
import { spreadOf, type Variable } from './objective';
import { byKind, type Stray } from './strays';

export interface Uncertainty {
  /** With all that was not varied as drawn. */
  readonly covariance: (a: Variable, b: Variable) => number;
  /** The root of a variable's own covariance. */
  readonly precision: (variable: Variable) => number;
  /** How far a variable moves when every stray of a kind is off by one unit. */
  readonly shift: (variable: Variable, kind: string) => number;
  /** The standard deviation that each kind of stray adds to a variable. */
  readonly strayed: (variable: Variable) => Map<string, number>;
}

const BLOCKS = 10;
/** The model's own error, as a share of the solver's tolerance. */
const MODEL_ERROR = 0.5;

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

/** The curvature of the misfit at a candidate. It gives the uncertainty with any of its variables free. */
export function curvatureAt(
  candidate: Candidate,
  strays: readonly Stray[] = [],
): (free?: readonly Variable[]) => Uncertainty {
  const { objective, point, mismatch } = candidate;
  const { variables } = objective;
  const variance = doubtOf(candidate) ** 2;
  const slopes = objective.jacobian(point, strays);
  const columns = new Map([...variables, ...strays].map((each, i) => [each, slopes[i]]));
  const curvature = (a: Variable, b: Variable | Stray): number =>
    dot(columns.get(a)!, columns.get(b)!) / variance;
  // Adapters that are seen to be worse than expected may be so in what is not seen too.
  const priorOf = (v: Variable): number => (spreadOf(v) * ('delay' in v ? Math.max(mismatch, 1) : 1)) ** -2;

  return (free = variables) => {
    const place = new Map(free.map((variable, i) => [variable, i]));
    const norms = free.map((v) => Math.sqrt(curvature(v, v) + priorOf(v)) || 1e-100);
    const scaled = Matrix.eye(free.length, free.length, 1 + 1e-13);
    free.forEach((a, i) =>
      free.slice(0, i).forEach((b, j) => {
        const value = curvature(a, b) / (norms[i] * norms[j]);
        scaled.set(i, j, value).set(j, i, value);
      }),
    );
    const spread = free.length ? inverse(scaled) : scaled;
    const covariance = (a: Variable, b: Variable): number => {
      const [i, j] = [place.get(a)!, place.get(b)!];
      return spread.get(i, j) / (norms[i] * norms[j]);
    };
    const pushes = new Map(strays.map((stray) => [stray, free.map((v) => curvature(v, stray))]));
    const gain = (variable: Variable, stray: Stray): number =>
      free.reduce((sum, other, j) => sum + covariance(variable, other) * pushes.get(stray)![j], 0);
    const kinds = byKind(strays);
    const strayedBy = (variable: Variable, like: readonly Stray[]): number => {
      const each = like.map((stray) => gain(variable, stray) * stray.deviation);
      // Like sizes may stray each on its own, or all together as from one worn tool: whichever is worse.
      return Math.max(Math.hypot(...each), Math.abs(each.reduce((a, b) => a + b)));
    };
    return {
      covariance,
      precision: (variable) => Math.sqrt(Math.abs(covariance(variable, variable))),
      shift: (variable, kind) => kinds.get(kind)!.reduce((sum, stray) => sum + gain(variable, stray), 0),
      strayed: (variable) => new Map([...kinds].map(([kind, like]) => [kind, strayedBy(variable, like)])),
    };
  };
}
