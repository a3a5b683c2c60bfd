/**
 * Σ √(2/a)·k·P·exp(−k²t) over all modes of a channel, where P is a mode's overlap with the functions on a face, and the
 * sign of each mode is that of its slope away from one wall. It is the heat that would leave through that wall at
 * time t if each function were a temperature. Late on, a few modes give it. Early, only the nearest wall counts.
 */
import { tanhSinh } from '../../numeric/quadrature';
import {
  degreeOf,
  functionCount,
  modeAmplitude,
  modeWavenumber,
  projections,
  valuesAt,
  type Basis,
  type Channel,
  type EdgeBasis,
} from './basis';

/** The far wall is felt from about t = a²/120, and these modes serve down to a²/750. */
const MODES = 48;
const NEGLIGIBLE_DECAY = 30;
/** Points of the rule on each half of a lobe, for each degree and for each factor of e in the accuracy. */
const POINTS_PER_ORDER = 2.5;

/** A lobe's functions at the points of a quadrature rule in u, times their weights, as [point][function]. */
interface Samples {
  readonly us: readonly number[];
  readonly weighted: Float64Array;
}

/** They do not depend on the lobe's place or size, so there is one table for each kind of basis and level. */
const tables = new Map<string, Samples>();
/** Each pair of media gives an edge its own exponent, so the tables must not pile up. */
const MOST_TABLES = 64;

/** The part of its lobe that a basis covers, in u. */
const rangeOf = ({ mirror }: EdgeBasis): [number, number] => [
  mirror === 'low-wall' ? 0 : -1,
  mirror === 'high-wall' ? 0 : 1,
];

function tabulate(basis: EdgeBasis, pointsEachSide: number): Samples {
  const { nodes, weights } = tanhSinh(pointsEachSide);
  const [from, to] = rangeOf(basis);
  const us = nodes.map((node) => from + (to - from) * node);
  const [values, weighted] = [new Float64Array(basis.count), new Float64Array(us.length * basis.count)];
  us.forEach((u, point) => {
    valuesAt(basis, u, values);
    values.forEach((value, i) => (weighted[point * basis.count + i] = value * weights[point] * (to - from)));
  });
  return { us, weighted };
}

function samplesOf(basis: EdgeBasis, accuracy: number): Samples {
  const points = Math.ceil(POINTS_PER_ORDER * (degreeOf(basis, basis.count - 1) - Math.log(accuracy)));
  const key = `${basis.lambda} ${basis.count} ${basis.mirror} ${points}`;
  if (tables.size >= MOST_TABLES) tables.clear();
  if (!tables.has(key)) tables.set(key, tabulate(basis, points));
  return tables.get(key)!;
}

export class WallFlux {
  readonly size: number;
  private readonly modes: number;
  private readonly overlaps: Float64Array;
  private readonly samples: Samples[] = [];

  constructor(
    private readonly channel: Channel,
    private readonly bases: readonly Basis[],
    private readonly accuracy: number,
  ) {
    this.size = functionCount(bases);
    this.modes = bases[0].kind === 'modal' ? this.size : MODES;
    this.overlaps = projections(channel, bases, this.modes);
  }

  /** The distance from a wall within which the nearest function lies whole. Its flux has peaked by the square of this. */
  reach(wall: number): number {
    const { width } = this.channel;
    const farEnd = (basis: Basis): number =>
      basis.kind === 'modal'
        ? width / basis.count
        : (wall ? width - basis.centre : basis.centre) + basis.halfWidth;
    return Math.min(width, ...this.bases.map(farEnd));
  }

  /** Writes each function's flux through the low or the high wall. */
  at(time: number, wall: number, out: Float64Array): void {
    out.fill(0);
    const isEarly = modeWavenumber(this.channel, MODES) ** 2 * time < NEGLIGIBLE_DECAY;
    if (isEarly && this.bases[0].kind === 'edge') return this.addNearWall(time, wall, out);
    for (let m = 0; m < this.modes; m++) {
      const k = modeWavenumber(this.channel, m);
      if (k * k * time > NEGLIGIBLE_DECAY) break;
      const weight = (wall && m & 1 ? -1 : 1) * modeAmplitude(this.channel) * k * Math.exp(-k * k * time);
      for (let i = 0; i < this.size; i++) out[i] += weight * this.overlaps[m * this.size + i];
    }
  }

  /** The kernel of a half line is d·exp(−d²/4t) / (2√π·t^(3/2)), at a distance d from its end. */
  private addNearWall(time: number, wall: number, out: Float64Array): void {
    const distanceOf = (x: number): number => Math.max(0, wall ? this.channel.width - x : x);
    const felt = Math.sqrt(4 * time * NEGLIGIBLE_DECAY);
    let first = 0;
    (this.bases as readonly EdgeBasis[]).forEach((basis, b) => {
      if (distanceOf(basis.centre) - basis.halfWidth < felt) {
        const { us, weighted } = (this.samples[b] ??= samplesOf(basis, this.accuracy));
        for (let point = 0; point < us.length; point++) {
          const distance = distanceOf(basis.centre + basis.halfWidth * us[point]);
          if (distance > felt) continue;
          const kernel =
            (basis.halfWidth * distance * Math.exp((-distance * distance) / (4 * time))) /
            (2 * time * Math.sqrt(Math.PI * time));
          for (let i = 0; i < basis.count; i++) out[first + i] += kernel * weighted[point * basis.count + i];
        }
      }
      first += basis.count;
    });
  }
}
