/** The distance between a measurement and a model, as residuals for least squares. */
import {
  checkDesign,
  type Design,
  type FixedSolver,
  type Network,
  type PartialNetwork,
} from '@castellan/core';
import {
  differenceJacobian,
  dot,
  leastSquaresSteps,
  type LeastSquaresOptions,
  type LeastSquaresProblem,
} from '../numeric/least-squares';
import { mapProgress, type Steps } from '../numeric/steps';
import { adaptersAt, type AdapterTerm } from './adapters';
import { feedsAt, type FeedTerm } from './feeds';
import type { MeasuredTrace } from './overlap';
import type { Stray } from './strays';
import { withUnknowns, type Unknown } from './unknown';

/** What stays the same throughout a fit. */
export interface Task {
  readonly design: Design;
  readonly unknowns: readonly Unknown[];
  readonly withFeeds: boolean;
  /** The greatest reflection expected of an adapter. */
  readonly worstAdapter: number;
  /** Stands in for the design's tolerances on the sizes that are not varied. */
  readonly plusMinus?: number;
  readonly data: PartialNetwork;
  readonly traces: readonly MeasuredTrace[];
  /** The standard deviation of the noise on the measured magnitudes. */
  readonly noise: number;
  readonly tolerance: number;
  /** The distance of the design as drawn. */
  readonly residualBefore: number;
}

/**
 * `outline` compares magnitudes, with transmission on a logarithmic scale: a filter's skirts then lead to its passband
 * from far away, and the feeds' phases do not matter. `exact` compares all that was measured, as it was measured.
 */
export type Metric = 'outline' | 'exact';

export interface Point {
  readonly feeds: readonly number[];
  readonly echoes: readonly number[];
  readonly values: readonly number[];
}

export type Variable = FeedTerm | AdapterTerm | Unknown;

export const expectedOf = (variable: Variable): number => ('cause' in variable ? variable.start : 0);

/** A feed may be of any length. */
export const spreadOf = (variable: Variable): number => ('spread' in variable ? variable.spread : Infinity);

/** Feeds and adapters come first, so that their differences reuse the solution. */
export const vectorOf = ({ feeds, echoes, values }: Point): number[] => [...feeds, ...echoes, ...values];

/** The outline weighs a factor of e in transmission as much as this difference in reflection. */
const LOG_WEIGHT = 0.25;

const ifValid = (design: Design): Design | undefined => (checkDesign(design).length ? undefined : design);

/** The design at some values of the unknowns, or undefined if it could not be built. */
export function variantAt({ design, unknowns, data }: Task, values: readonly number[]): Design | undefined {
  const { height, wallConductivity, surfaceRoughness, cornerRadius, media, sections, windows, ports } =
    withUnknowns(design, unknowns, values);
  const sweep = { frequencies: [data.frequencies[data.frequencies.length - 1]] };
  return ifValid({
    height,
    wallConductivity,
    surfaceRoughness,
    cornerRadius,
    media,
    sections,
    windows,
    ports,
    sweep,
  });
}

/** Without a reflection's phase, differently tuned filters can have all but the same response. */
export function hasTwins({ traces, unknowns }: Task): boolean {
  const reflectionPhase = traces.some(({ row, column, hasPhase }) => row === column && hasPhase);
  return !reflectionPhase && unknowns.filter(({ cause }) => cause === 'dimensions').length > 1;
}

export class Objective {
  private readonly withFeeds: ReturnType<typeof feedsAt>;
  private readonly withAdapters: ReturnType<typeof adaptersAt>;
  private solved?: { values: readonly number[]; network: Network | undefined };

  constructor(
    readonly task: Task,
    readonly data: PartialNetwork,
    readonly metric: Metric,
    readonly solver: FixedSolver,
    readonly terms: readonly FeedTerm[] = [],
    readonly echoes: readonly AdapterTerm[] = [],
  ) {
    this.withFeeds = feedsAt(terms, data.frequencies);
    this.withAdapters = adaptersAt(echoes, data.frequencies);
  }

  /** All that the fit moves, in the order of the Jacobian's columns. */
  get variables(): Variable[] {
    return [...this.terms, ...this.echoes, ...this.task.unknowns];
  }

  private solve(variant: Design | undefined): Network | undefined {
    return variant && this.solver.prepare(variant)(this.data.frequencies);
  }

  /** The last solution is kept, so that moving a feed or an adapter costs no solve. */
  private partAt(values: readonly number[]): Network | undefined {
    if (!this.solved?.values.every((value, i) => value === values[i]))
      this.solved = { values, network: this.solve(variantAt(this.task, values)) };
    return this.solved.network;
  }

  /** The model with its adapters and feeds. */
  response(point: Point, part = this.partAt(point.values)): Network | undefined {
    return part && this.withFeeds(this.withAdapters(part, point.echoes), point.feeds);
  }

  /** Run after run, one for each real series: a trace's magnitude, or its real and its imaginary part. */
  differences(point: Point, part?: Network): Float64Array | undefined {
    const response = this.response(point, part);
    if (!response) return undefined;
    const [model, measured, count] = [response.s, this.data.s, this.data.frequencies.length];
    const { traces, noise } = this.task;
    const exact = this.metric === 'exact';
    const all = new Float64Array(count * traces.reduce((n, t) => n + (exact && t.hasPhase ? 2 : 1), 0));
    const floor = Math.max(4 * noise, 1e-3);
    const stride = 2 * response.ports ** 2;
    let to = 0;
    for (const { row, column, offset, hasPhase } of traces) {
      for (let at = offset; at < model.length; at += stride, to++) {
        if (exact && hasPhase) {
          all[to] = model[at] - measured[at];
          all[to + count] = model[at + 1] - measured[at + 1];
          continue;
        }
        const power = model[at] ** 2 + model[at + 1] ** 2;
        const seen = Math.sqrt(measured[at] ** 2 + measured[at + 1] ** 2);
        // Noise adds to a magnitude in power, which lifts a deep stop band. Below a port's cutoff |S| may be far above 1.
        const size = exact ? Math.sqrt(power + noise ** 2) : Math.min(Math.sqrt(power), 1 + seen);
        all[to] =
          exact || row === column ? size - seen : LOG_WEIGHT * Math.log((size + floor) / (seen + floor));
      }
      if (exact && hasPhase) to += count;
    }
    return Number.isFinite(dot(all, all)) ? all : undefined;
  }

  /** The residuals of each real series. */
  residuals(point: Point): Float64Array[] | undefined {
    const all = this.differences(point);
    const count = this.data.frequencies.length;
    return (
      all && Array.from({ length: all.length / count }, (_, k) => all.subarray(k * count, (k + 1) * count))
    );
  }

  /** The RMS distance between measured and modelled S-parameters. */
  distance(point: Point): number {
    const all = this.differences(point);
    return all
      ? Math.sqrt(dot(all, all) / (this.task.traces.length * this.data.frequencies.length))
      : Infinity;
  }

  private pointOf(x: readonly number[]): Point {
    const [feeds, ports] = [this.terms.length, this.terms.length + this.echoes.length];
    return { feeds: x.slice(0, feeds), echoes: x.slice(feeds, ports), values: x.slice(ports) };
  }

  private bounds(side: 'lower' | 'upper'): number[] {
    return this.variables.map((v) => ('cause' in v ? v[side] : side === 'lower' ? -Infinity : Infinity));
  }

  /** Every derivative that a fit uses: a column for each of `variables`, and then for each stray. */
  jacobian(point: Point, strays: readonly Stray[] = []): Float64Array[] {
    const here = this.differences(point)!;
    const own = differenceJacobian(
      {
        residuals: (x) => this.differences(this.pointOf(x)),
        steps: this.variables.map(({ step }) => step),
        upper: this.bounds('upper'),
      },
      vectorOf(point),
      here,
    );
    const variant = strays.length ? variantAt(this.task, point.values) : undefined;
    const others = strays.flatMap(({ move, step }) => {
      const residuals = ([by]: readonly number[]): Float64Array | undefined => {
        const part = this.solve(ifValid(move(variant!, by)));
        return part && this.differences(point, part);
      };
      return differenceJacobian({ residuals, steps: [step] }, [0], here);
    });
    return [...own, ...others];
  }

  /** The residuals, and after them each variable's distance from where it is expected, weighed by `pull`. */
  private problem(start: Point, pull: number): LeastSquaresProblem {
    const weights = this.variables.map((variable) => pull / spreadOf(variable));
    const expected = this.variables.map(expectedOf);
    const joined = (data: Float64Array, pulls: readonly number[]): Float64Array => {
      const all = new Float64Array(data.length + pulls.length);
      all.set(data);
      all.set(pulls, data.length);
      return all;
    };
    return {
      residuals: (x) => {
        const data = this.differences(this.pointOf(x));
        const pulls = weights.map((weight, i) => weight * (x[i] - expected[i]));
        return data && joined(data, pulls);
      },
      jacobian: (x) =>
        this.jacobian(this.pointOf(x)).map((column, i) =>
          joined(
            column,
            weights.map((weight, k) => (k === i ? weight : 0)),
          ),
        ),
      start: vectorOf(start),
      steps: this.variables.map(({ step }) => step),
      lower: this.bounds('lower'),
      upper: this.bounds('upper'),
    };
  }

  /** Goes downhill from `start`, and yields after each step. `doubt` is the data's error, where it is more than noise. */
  *minimise(
    start: Point,
    options: LeastSquaresOptions,
    doubt = 0,
  ): Steps<undefined, Point & { converged: boolean }> {
    if (!this.residuals(start)) return { ...start, converged: false };
    const pull = Math.max(this.task.noise, this.task.tolerance / 10, doubt);
    const { x, converged } = yield* mapProgress(
      leastSquaresSteps(this.problem(start, pull), options),
      () => undefined,
    );
    return { ...this.pointOf(x), converged };
  }
}
