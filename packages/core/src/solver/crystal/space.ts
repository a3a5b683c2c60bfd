/**
 * The functions along one direction of a crystal: g for the component of E that points that way, and f for the other
 * two, with f′ = g. They are Legendre polynomials, or the guide's own modes where the crystal leaves those apart.
 */
import type { Basis, Channel } from '../aperture/basis';
import { POLYNOMIAL_EXPONENT } from '../layout/layout';
import { cosineAmplitude, cosineWavenumber, profileCount, Profiles } from '../vector/profiles';
import { pairIndex, spectrumOf } from '../vector/spectrum';

/** A function is its coordinates in some orthonormal set. */
type Coordinates = readonly number[];

export class Space {
  /** Indices into `functions`. */
  readonly g: number[];
  readonly f: { readonly value: number; readonly slope: number }[];
  /** ∫a·b, and Σa·b over the walls that are metal, as [a][b]. */
  readonly gram: number[][];
  readonly onWalls: number[][];
  private readonly functions: Coordinates[] = [];

  constructor(
    g: readonly Coordinates[],
    f: readonly (readonly [value: Coordinates, slope: Coordinates])[],
    private readonly orthonormalAt: (x: number) => number[],
    walls: readonly number[],
  ) {
    const listed = (coordinates: Coordinates): number => this.functions.push(coordinates) - 1;
    this.g = g.map(listed);
    this.f = f.map(([value, slope]) => ({ value: listed(value), slope: listed(slope) }));
    this.gram = this.functions.map((a) => this.functions.map((b) => inner(a, b)));
    const values = walls.map((x) => this.valuesAt(x));
    this.onWalls = this.functions.map((_, a) =>
      this.functions.map((_, b) => values.reduce((sum, at) => sum + at[a] * at[b], 0)),
    );
  }

  valuesAt(x: number): number[] {
    const set = this.orthonormalAt(x);
    return this.functions.map((coordinates) => inner(coordinates, set));
  }
}

const inner = (a: Coordinates, b: Coordinates): number =>
  a.reduce((sum, value, i) => sum + value * (b[i] ?? 0), 0);
const unit = (index: number, size = 1): number[] =>
  Array.from({ length: index + 1 }, (_, i) => (i === index ? size : 0));
const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

function legendre(width: number, count: number): (x: number) => number[] {
  return (x) => {
    const [u, values] = [(2 * x) / width - 1, [1]];
    for (let n = 0; n + 1 < count; n++)
      values.push(((2 * n + 1) * u * values[n] - n * (values[n - 1] ?? 0)) / (n + 1));
    return values.map((value, n) => value * Math.sqrt((2 * n + 1) / width));
  };
}

/** The integral of polynomial n ≥ 1, which is 0 at both ends, with that polynomial. */
function bubble(width: number, n: number): [Coordinates, Coordinates] {
  const weight = (other: number): number => width / 2 / Math.sqrt((2 * n + 1) * (2 * other + 1));
  return [unit(n + 1, weight(n + 1)).with(n - 1, -weight(n - 1)), unit(n)];
}

/** Along a slice. The first two f are 1 on its low and its high end. */
export function sliceSpace(length: number, degree: number): Space {
  const root = Math.sqrt(length);
  const ramps = [-1, 1].map((sign): [Coordinates, Coordinates] => [
    [root / 2, (sign * root) / Math.sqrt(12)],
    [sign / root],
  ]);
  const bubbles = upTo(degree)
    .slice(1)
    .map((n) => bubble(length, n));
  return new Space(
    upTo(degree).map((n) => unit(n)),
    [...ramps, ...bubbles],
    legendre(length, degree + 1),
    [],
  );
}

/** A space across the guide, and the nearest that it comes to each function g of an aperture, as [function][g]. */
export interface CrossSpace {
  readonly space: Space;
  project(basis: Basis): number[][];
}

export function polynomialSpace(channel: Channel, degree: number, accuracy: number): CrossSpace {
  const { width } = channel;
  const degrees = upTo(degree + 1);
  const own: Basis = {
    kind: 'edge',
    count: degree,
    lambda: POLYNOMIAL_EXPONENT + 0.5,
    centre: width / 2,
    halfWidth: width / 2,
    mirror: 'none',
  };
  return {
    space: new Space(
      degrees.map((n) => unit(n)),
      degrees.slice(1).map((n) => bubble(width, n)),
      legendre(width, degree + 2),
      [0, width],
    ),
    project(basis) {
      // By Parseval's theorem. The functions g of `own` are negative multiples of the polynomials.
      const { products, wavenumbers, split } = spectrumOf({
        channel,
        bases: [basis, own],
        length: 0,
        exactBelow: 0,
        leastExact: 0,
        accuracy,
      });
      const overlap = (a: number, b: number): number =>
        wavenumbers.reduce((sum, _, node) => sum + products[pairIndex(a, b) * wavenumbers.length + node], 0);
      return upTo(split).map((a) =>
        degrees.map((n) => -overlap(a, split + n) / Math.sqrt(overlap(split + n, split + n))),
      );
    },
  };
}

/** One of the guide's modes, which the crystal leaves apart from the others. `walls` are the positions of those that are metal. */
export function modeSpace(channel: Channel, mode: number, walls: readonly number[]): CrossSpace {
  const [k, amplitude] = [cosineWavenumber(channel, mode), cosineAmplitude(channel, mode)];
  const f = k === 0 ? [] : [[unit(1, 1 / k), unit(0)] as const];
  return {
    space: new Space([unit(0)], f, (x) => [amplitude * Math.cos(k * x), amplitude * Math.sin(k * x)], walls),
    project(basis) {
      const overlaps = new Float64Array(profileCount(channel, basis));
      new Profiles(channel, basis).overlaps(mode, overlaps, 0);
      return Array.from(overlaps, (overlap) => [overlap]);
    },
  };
}
