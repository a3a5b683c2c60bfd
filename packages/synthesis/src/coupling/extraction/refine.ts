/** Least squares on a matrix's entries, its losses and its lines, with exact derivatives. */
import type { ComplexColumn } from '../../numeric/complex-least-squares';
import { leastSquaresSteps, type Vector } from '../../numeric/least-squares';
import { runToEnd } from '../../numeric/steps';
import { portFields, scatteringOf } from '../circuit';
import { matrixWith, orderOf, type Entry } from '../matrix';
import { misfitOf, ROUNDING, type Misfit } from './misfit';
import { passage, skewed, type Line, type Model } from './model';
import type { Samples } from './samples';

export interface Refinement {
  /** The matrix's other entries are 0. */
  readonly entries: readonly Entry[];
  /** What may vary in each line. */
  readonly lineTerms?: readonly (keyof Line)[];
  /** For each point of S21. The default is 1, as for the reflections. */
  readonly weights?: Float64Array;
  readonly tolerance?: number;
}

export interface Refined {
  readonly model: Model;
  /** For each trace, with its weights. */
  readonly residuals: readonly ComplexColumn[];
  readonly misfit: Misfit;
  readonly converged: boolean;
}

const MOST_ITERATIONS = 60;
/** The start is usually close, and the phases are nearly dependent on the end resonators, which damping would hold back. */
const FIRST_DAMPING = 1e-6;
/** No entry or loss of a filter near its band comes close. A fit of the wrong size would run off to infinity without it. */
const LARGEST = 50;
const POWER_OF_OFFSET = { phase: 0, slope: 1, bend: 2 } as const;

/** A model at the samples. Each array but `fields` runs over the traces, and then the points. */
interface Evaluation {
  readonly fields: Float64Array;
  /** What the lines and the weight multiply the matrix's own S by. */
  readonly factors: ComplexColumn;
  readonly modelled: ComplexColumn;
  readonly residuals: ComplexColumn;
}

function evaluate(
  samples: Samples,
  { matrix, losses, lines, skew }: Model,
  weights?: Float64Array,
): Evaluation {
  const { omegas, offsets, traces } = samples;
  const fields = portFields(matrix, losses, skewed(omegas, skew));
  const s = scatteringOf(fields, matrix.length);
  const [factors, modelled, residuals] = [0, 1, 2].map(
    () => new Float64Array(2 * omegas.length * traces.length),
  );
  traces.forEach(({ row, column, values }, k) => {
    for (let i = 0; i < omegas.length; i++) {
      const weight = k === 0 && weights ? weights[i] : 1;
      const { re, im } = passage(lines[row], lines[column], offsets[i]);
      const at = 2 * (k * omegas.length + i);
      const own = 8 * i + 4 * row + 2 * column;
      factors[at] = weight * re;
      factors[at + 1] = weight * im;
      modelled[at] = weight * (re * s[own] - im * s[own + 1]);
      modelled[at + 1] = weight * (re * s[own + 1] + im * s[own]);
      residuals[at] = modelled[at] - weight * values[2 * i];
      residuals[at + 1] = modelled[at + 1] - weight * values[2 * i + 1];
    }
  });
  return { fields, factors, modelled, residuals };
}

/** dA⁻¹ = −A⁻¹·dA·A⁻¹, so a change of one entry moves S by the product of the two ports' fields at its nodes. */
function byEntry(
  { traces, omegas }: Samples,
  { fields, factors }: Evaluation,
  [from, to]: Entry,
): ComplexColumn {
  const size = fields.length / (4 * omegas.length);
  const slopes = new Float64Array(factors.length);
  traces.forEach(({ row, column }, k) => {
    const scale = (row === column ? -2 : 2) * (from === to ? 0.5 : 1);
    for (let i = 0; i < omegas.length; i++) {
      const a = 2 * ((2 * i + row) * size + from);
      const b = 2 * ((2 * i + column) * size + to);
      const c = a + 2 * (to - from);
      const d = b - 2 * (to - from);
      const re =
        fields[a] * fields[b] -
        fields[a + 1] * fields[b + 1] +
        fields[c] * fields[d] -
        fields[c + 1] * fields[d + 1];
      const im =
        fields[a] * fields[b + 1] +
        fields[a + 1] * fields[b] +
        fields[c] * fields[d + 1] +
        fields[c + 1] * fields[d];
      const at = 2 * (k * omegas.length + i);
      slopes[at] = -scale * (factors[at] * im + factors[at + 1] * re);
      slopes[at + 1] = scale * (factors[at] * re - factors[at + 1] * im);
    }
  });
  return slopes;
}

/** A loss is −j times a change of the resonator's own entry. */
function timesMinusJ(column: ComplexColumn): ComplexColumn {
  const turned = new Float64Array(column.length);
  for (let i = 0; i < column.length; i += 2) {
    turned[i] = column[i + 1];
    turned[i + 1] = -column[i];
  }
  return turned;
}

function byLine(
  { traces, offsets }: Samples,
  { modelled }: Evaluation,
  port: number,
  term: keyof Line,
): ComplexColumn {
  const slopes = term === 'loss' ? modelled.slice() : timesMinusJ(modelled);
  traces.forEach(({ row, column }, k) => {
    const passes = Number(row === port) + Number(column === port);
    for (let i = 0; i < offsets.length; i++) {
      const factor = term === 'loss' ? -passes : passes * offsets[i] ** POWER_OF_OFFSET[term];
      slopes[2 * (k * offsets.length + i)] *= factor;
      slopes[2 * (k * offsets.length + i) + 1] *= factor;
    }
  });
  return slopes;
}

/** A change of Ω is a change of every resonator's own entry. */
function bySkew({ omegas }: Samples, diagonal: readonly ComplexColumn[]): ComplexColumn {
  return diagonal[0].map(
    (_, i) =>
      (omegas[(i >> 1) % omegas.length] ** 2 - 1) * diagonal.reduce((sum, column) => sum + column[i], 0),
  );
}

function byTrace({ traces, omegas }: Samples, all: Vector): ComplexColumn[] {
  return traces.map((_, k) =>
    (all as Float64Array).subarray(2 * k * omegas.length, 2 * (k + 1) * omegas.length),
  );
}

/** The model less the data, for each trace. */
export function residualsOf(samples: Samples, model: Model): ComplexColumn[] {
  return byTrace(samples, evaluate(samples, model).residuals);
}

export function refine(samples: Samples, start: Model, refinement: Refinement): Refined {
  const { entries, lineTerms = ['phase', 'slope'], weights, tolerance = 1e-3 } = refinement;
  const order = orderOf(start.matrix);
  const terms = [0, 1].flatMap((port) => lineTerms.map((term) => ({ port, term })));
  const skews = start.skew === undefined ? [] : [start.skew];
  const modelOf = (x: readonly number[]): Model => {
    const lines = start.lines.map((line) => ({ ...line }));
    terms.forEach(({ port, term }, k) => (lines[port][term] = x[entries.length + order + k]));
    return {
      matrix: matrixWith(order, entries, (_, k) => x[k]),
      losses: x.slice(entries.length, entries.length + order),
      lines,
      skew: x[entries.length + order + terms.length],
    };
  };
  // The derivatives are always asked for at the point that was tried last.
  let latest: Evaluation;
  const problem = {
    start: [
      ...entries.map(([from, to]) => Math.max(-LARGEST, Math.min(LARGEST, start.matrix[from][to]))),
      ...start.losses.map((loss) => Math.min(LARGEST, loss)),
      ...terms.map(({ port, term }) => start.lines[port][term]),
      ...skews,
    ],
    steps: [],
    lower: [
      ...entries.map(() => -LARGEST),
      ...start.losses.map(() => 0),
      ...[...terms, ...skews].map(() => -Infinity),
    ],
    upper: [...[...entries, ...start.losses].map(() => LARGEST), ...[...terms, ...skews].map(() => Infinity)],
    residuals: (x: readonly number[]): Vector => (latest = evaluate(samples, modelOf(x), weights)).residuals,
    jacobian(): Vector[] {
      const columns = entries.map((entry) => byEntry(samples, latest, entry));
      const diagonal = columns.filter((_, k) => entries[k][0] === entries[k][1]);
      return [
        ...columns,
        ...diagonal.map(timesMinusJ),
        ...terms.map(({ port, term }) => byLine(samples, latest, port, term)),
        ...skews.map(() => bySkew(samples, diagonal)),
      ];
    },
  };
  const enough = 1e-4 * ROUNDING * samples.omegas.length;
  const options = { maxIterations: MOST_ITERATIONS, tolerance, damping: FIRST_DAMPING, enough };
  const result = runToEnd(leastSquaresSteps(problem, options));
  const residuals = byTrace(samples, result.residuals);
  return { model: modelOf(result.x), residuals, misfit: misfitOf(residuals), converged: result.converged };
}
