/** The mask as numbers to be made small, at a set of frequencies that grows to hold the true worst points. */
import {
  checkDesign,
  decibels,
  fixedSolver,
  fromDecibels,
  isPassband,
  isReflection,
  magnitudes,
  portNumbers,
  portsOf,
  rising,
  toDecibels,
  worstPoints,
  type Design,
  type FixedSolver,
  type MaskLimit,
  type Network,
  type SParameter,
} from '@castellan/core';
import { maskFrequencies, maskOf, pointsOf } from '../goals/margins';

/** One side of one limit at one frequency. */
interface Probe {
  readonly point: number;
  readonly parameter: SParameter;
  readonly level: number;
  /** 1 for a ceiling and -1 for a floor. */
  readonly sign: number;
}

export interface Sample {
  /** dB by which each probe is broken; negative where it is met. */
  readonly excess: Float64Array;
  /** What is left to do at each probe, in a measure that still has a slope far from the passband. */
  readonly distance: Float64Array;
}

/** dB. The first stage aims this far inside the mask, so that it arrives and does not only approach. */
const INSIDE = 0.2;

/** Beyond a passband |S11| is flat at 1, but |S11/S21| goes on rising, as a polynomial. */
const mismatch = (reflection: number, transmission: number): number =>
  Math.asinh(fromDecibels(reflection - transmission));

/** A lossless one-port absorbs only rounding, which must not steer a search. */
const LEAST_ABSORBED = 1e-9;

/** dB of all that goes from a port to the others. What a one-port absorbs stands for that. */
function passedFrom(network: Network, port: number): Float64Array {
  if (network.ports === 1)
    return magnitudes(network, 1, 1).map((size) => toDecibels(Math.max(1 - size ** 2, LEAST_ABSORBED)) / 2);
  const [first, ...others] = portNumbers(network.ports).flatMap((to) =>
    to === port ? [] : [magnitudes(network, to, port)],
  );
  return first.map((size, i) => toDecibels(others.reduce((sum, other) => Math.hypot(sum, other[i]), size)));
}

/** dB. A margin is taken to be uncertain by at least the first, and a search is never held to more than the second. */
const DOUBT = { least: 0.01, most: 0.2 };

export class Objective {
  /** The dB by which the solver's error may move a margin. */
  readonly doubt: number;
  private readonly mask: readonly MaskLimit[];
  private readonly solver: FixedSolver;
  private frequencies: number[] = [];
  private probes: Probe[] = [];

  constructor(private readonly design: Design) {
    this.mask = maskOf(design);
    this.solver = fixedSolver(design, maskFrequencies(design));
    this.place(this.mask.map(() => []));
    const matches = this.mask.filter((limit) => isPassband(limit) && isReflection(limit.parameter));
    const faintest = fromDecibels(Math.min(0, ...matches.map(({ max }) => max!)));
    this.doubt = Math.min(
      DOUBT.least + toDecibels(1 + (2 * this.solver.errorEstimate) / faintest),
      DOUBT.most,
    );
  }

  /** Undefined for a design that cannot be built. */
  sample(variant: Design): Sample | undefined {
    if (checkDesign({ ...variant, variables: undefined, tolerances: undefined }).length > 0) return undefined;
    const network = this.solver.prepare(variant)(this.frequencies);
    const curves = new Map(
      [...new Set(this.mask.map(({ parameter }) => parameter))].map((parameter) => {
        const [row, column] = portsOf(parameter);
        const passed = row === column ? passedFrom(network, column) : undefined;
        return [parameter, { levels: decibels(network, row, column), passed }];
      }),
    );
    const [excess, distance] = [new Float64Array(this.probes.length), new Float64Array(this.probes.length)];
    this.probes.forEach(({ point, parameter, level, sign }, i) => {
      const { levels, passed } = curves.get(parameter)!;
      excess[i] = sign * (levels[point] - level);
      const left =
        passed && sign > 0
          ? mismatch(levels[point], passed[point]) - mismatch(level - INSIDE, passed[point])
          : (excess[i] + INSIDE) / 40;
      distance[i] = Math.max(0, left);
    });
    return excess.every(Number.isFinite) ? { excess, distance } : undefined;
  }

  /** The true margin. Later samples include every local worst that was found. */
  measure(variant: Design): number {
    const survey = this.solver.prepare(variant).survey(this.mask);
    const worst = this.mask.map((limit) => worstPoints(survey, limit));
    this.place(worst.map((points) => points.map(({ frequency }) => frequency)));
    return Math.min(...worst.map(([{ margin }]) => margin));
  }

  private place(extra: readonly (readonly number[])[]): void {
    const points = this.mask.map((limit, i) => rising([...pointsOf(this.design, limit), ...extra[i]]));
    this.frequencies = rising(points.flat());
    const indexOf = new Map(this.frequencies.map((frequency, i) => [frequency, i]));
    this.probes = this.mask.flatMap(({ parameter, min, max }, i) =>
      points[i].flatMap((frequency) => {
        const point = indexOf.get(frequency)!;
        return [
          ...(max === undefined ? [] : [{ point, parameter, level: max, sign: 1 }]),
          ...(min === undefined ? [] : [{ point, parameter, level: min, sign: -1 }]),
        ];
      }),
    );
  }
}

export const largestOf = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
