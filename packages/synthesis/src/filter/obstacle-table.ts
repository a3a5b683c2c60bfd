/** One lossless obstacle's full-wave behaviour against size and frequency, solved only where it is asked for. */
import { chebyshevSpaced, cx, findRoot, simulate, sParameter, type Specification } from '@castellan/core';
import { phaseConstant } from '../prototype/dispersion';
import { inGuide, leadLength, withoutLoss } from './layout';
import { obstacleOf, type Obstacle } from './obstacle';

/** At each of the table's frequencies, the obstacle as an impedance inverter between two short lines. */
export interface ObstacleSample {
  /** ln(β·|S11/S21|). An inductive obstacle's |S11/S21| goes nearly as 1/β, so this is nearly flat. */
  readonly strength: readonly number[];
  /** The electrical length of the two lines together, in radians. */
  readonly phase: readonly number[];
}

const COORDINATE_STEP = 0.35;
const TABLE_TOLERANCE = 1e-3;

/** The weights that interpolate values at `nodes` to `x`. */
export function lagrangeWeights(nodes: readonly number[], x: number): number[] {
  return nodes.map((node, i) => {
    let weight = 1;
    for (let j = 0; j < nodes.length; j++) if (j !== i) weight *= (x - nodes[j]) / (node - nodes[j]);
    return weight;
  });
}

export class ObstacleTable {
  readonly obstacle: Obstacle;
  readonly beta: (frequency: number) => number;
  /** β at the table's frequencies, an odd number of them across the passband. */
  readonly betas: readonly number[];
  readonly middle: number;
  /** The coordinates of the faintest and the strongest obstacle. */
  readonly range: readonly [number, number];
  private readonly specification: Specification;
  private readonly frequencies: readonly number[];
  private readonly intervals: number;
  private readonly samples = new Map<number, ObstacleSample>();

  constructor(specification: Specification) {
    const { start, stop } = specification.passband;
    this.specification = withoutLoss(specification);
    this.obstacle = obstacleOf(specification);
    this.beta = phaseConstant(specification.guide);
    const [low, high] = [this.beta(start), this.beta(stop)];
    this.middle = high < 1.15 * low ? 1 : high < 1.5 * low ? 2 : 3;
    this.betas = chebyshevSpaced(low, high, 2 * this.middle + 1);
    this.frequencies = this.betas.map((beta) => this.frequencyAt(beta));
    const { coordinate, faintest, strongest } = this.obstacle;
    this.range = [coordinate(faintest.size), coordinate(strongest.size)];
    this.intervals = Math.max(3, Math.ceil((this.range[1] - this.range[0]) / COORDINATE_STEP));
  }

  /** The frequency, in or near the passband, of a phase constant. */
  frequencyAt(beta: number): number {
    const { start, stop } = this.specification.passband;
    return findRoot((frequency) => this.beta(frequency) - beta, start, stop, 1e-9 * (stop - start));
  }

  /** Past the ends of the range the strength goes straight on, so that a circuit can say how much is lacking. */
  at(coordinate: number): ObstacleSample {
    const [low, high] = this.range;
    const inside = Math.max(low, Math.min(high, coordinate));
    const position = ((inside - low) / (high - low)) * this.intervals;
    const first = Math.max(0, Math.min(this.intervals - 3, Math.floor(position) - 1));
    const weights = lagrangeWeights([0, 1, 2, 3], position - first);
    const strength = this.betas.map(() => coordinate - inside);
    const phase = this.betas.map(() => 0);
    weights.forEach((weight, k) => {
      const sample = this.sample(first + k);
      for (let i = 0; i < strength.length; i++) {
        strength[i] += weight * sample.strength[i];
        phase[i] += weight * sample.phase[i];
      }
    });
    return { strength, phase };
  }

  /** |S11/S21| in the middle of the band. */
  reflectionAt(coordinate: number): number {
    return Math.exp(this.at(coordinate).strength[this.middle]) / this.betas[this.middle];
  }

  /** The coordinate that gives this |S11/S21| in the middle of the band. */
  coordinateFor(reflection: number): number {
    const excess = (coordinate: number): number => Math.log(this.reflectionAt(coordinate) / reflection);
    let from = this.obstacle.coordinate(this.obstacle.usualSize);
    const step = excess(from) > 0 ? -COORDINATE_STEP : COORDINATE_STEP;
    while (excess(from + step) * step < 0) from += step;
    return findRoot(excess, from, from + step, 1e-6);
  }

  private sample(index: number): ObstacleSample {
    let sample = this.samples.get(index);
    if (!sample) {
      const [low, high] = this.range;
      sample = this.solve(this.obstacle.size(low + ((high - low) * index) / this.intervals));
      this.samples.set(index, sample);
    }
    return sample;
  }

  private solve(size: number): ObstacleSample {
    const { specification, obstacle, frequencies, betas } = this;
    const lead = { width: specification.guide.width, length: leadLength(specification) };
    const design = inGuide(specification, [lead, obstacle.section(size), lead]);
    const network = simulate(design, { frequencies, tolerance: TABLE_TOLERANCE });
    const plain = 2 * (lead.length + obstacle.apron);
    const [strength, phase]: number[][] = [[], []];
    betas.forEach((beta, i) => {
      const [s11, s21] = [sParameter(network, i, 1, 1), sParameter(network, i, 2, 1)];
      strength.push(Math.log((beta * cx.abs(s11)) / Math.max(cx.abs(s21), 1e-100)));
      // An inverter between two lines has S11 = −|S11|·exp(−jφ), and seen from its faces φ lies between 0 and 2π.
      const usual = 0.9 * Math.PI;
      phase.push(usual - cx.arg(cx.mul(s11, cx.polar(-1, beta * plain + usual))));
    });
    return { strength, phase };
  }
}
