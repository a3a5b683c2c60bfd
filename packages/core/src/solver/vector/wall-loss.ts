/**
 * What a pair of lossy walls takes from a vector cell: to first order, its energy changes by −Δ·∮|curl E|², over the
 * two components that lie in the wall. Modes that differ across the wall's own width stay apart. Those that differ in
 * the other direction meet on it, and the integral of each such pair along the cell is a divided difference.
 */
import { add, complex, div, exp, mul, scale, sqrt, sub, type Complex } from '../../complex';
import { triangle } from '../cell/set-up';
import { halfTanh, linesOf, type Kappas, type Pair, type WallLoading } from './lines';
import { cosineAmplitude } from './profiles';
import type { Triangle } from './samples';
import { addOuterSum, componentScale } from './unknowns';
import type { VectorSetUp } from './vector-set-up';

const ONE = complex(1);

/** The walls across a direction that are metal: the high one may be a plane of symmetry. */
function metalWalls({ shape }: VectorSetUp, direction: number): number[] {
  return (direction ? shape.isHalved : shape.channels[0].halved) ? [0] : [0, 1];
}

/** A low mode's loss on its own, as a change in μ. That keeps a long cell's attenuation, and moves its resonances. */
export function loadingOf(setUp: VectorSetUp, nodes: readonly number[], recession: Complex): WallLoading {
  const [sides, plates] = setUp.shape.channels.map((channel, direction) =>
    scale(recession, metalWalls(setUp, direction).length * cosineAmplitude(channel, nodes[direction]) ** 2),
  );
  return { sides, plates };
}

/** The lines of one node that share a γ, as they show on a wall. */
interface Term {
  readonly node: number;
  readonly isLow: boolean;
  readonly square: Complex;
  /** γ·tanh(γL/2) and γ·coth(γL/2), for a field that is even and odd about the cell's middle. */
  readonly slopes: readonly Complex[];
  /** For a unit of Ex and of Ey: the curl along z, and B·v across the wall. */
  readonly curl: Pair;
  readonly drive: Pair;
  /** For each parity: how much of it one unit on the low end makes, and on the high end. */
  readonly ends: readonly Pair[];
}

type Wave = Pick<Term, 'square' | 'curl' | 'drive'>;

/** Each line of a pair of modes. Both lines of a high mode in an isotropic fill have one γ, and count as one. */
function wavesOf(kx: number, ky: number, direction: number, kappas: Kappas, loading?: WallLoading): Wave[] {
  const [ofEx, ofEy] = [componentScale(0, kx, ky), componentScale(1, kx, ky)];
  if (kappas.isIsotropic && !loading) {
    const [kappa] = kappas.along;
    const own = scale(sub(complex(direction ? kx * kx : ky * ky), kappa), direction ? ofEy : ofEx);
    const other = complex(-kx * ky * (direction ? ofEx : ofEy));
    const curl: Pair = [complex(-ky * ofEx), complex(kx * ofEy)];
    return [
      {
        square: sub(complex(kx * kx + ky * ky), kappa),
        curl,
        drive: direction ? [other, own] : [own, other],
      },
    ];
  }
  return linesOf(kx, ky, kappas, loading).map(({ square, field, reader, drive }) => {
    const read = (amount: Complex): Pair => [
      scale(mul(amount, reader[0]), ofEx),
      scale(mul(amount, reader[1]), ofEy),
    ];
    return {
      square,
      curl: read(sub(scale(field[1], kx), scale(field[0], ky))),
      drive: read(drive[direction]),
    };
  });
}

const CLOSED_ENDS: readonly Pair[] = [1, -1].map((sign) => [complex(0.5), complex(sign / 2)]);

/** A mode that leaves through a port has, on the port, what is left of it from the other end. */
function matchedEnds(through: Complex, portEnd: number): Pair[] {
  return [1, -1].map((sign) => {
    const both = scale(add(ONE, scale(through, sign)), 0.5);
    return portEnd ? [both, complex(0)] : [complex(0), scale(both, sign)];
  });
}

function termsOf(
  setUp: VectorSetUp,
  direction: number,
  other: number,
  kappas: Kappas,
  recession: Complex,
): Term[] {
  const { spectra, length, portEnd } = setUp;
  const terms: Term[] = [];
  for (let node = 0; node < spectra[direction].wavenumbers.length; node++) {
    const [i, j] = direction ? [other, node] : [node, other];
    const [kx, ky, isLow] = [spectra[0].wavenumbers[i], spectra[1].wavenumbers[j], setUp.isLow(i, j)];
    if (kx + ky === 0) continue;
    for (const { square, curl, drive } of wavesOf(
      kx,
      ky,
      direction,
      kappas,
      isLow ? loadingOf(setUp, [i, j], recession) : undefined,
    )) {
      const gamma = sqrt(square);
      const tanh = halfTanh(gamma, length);
      const ends = setUp.isMatched(i, j) ? matchedEnds(exp(scale(gamma, -length)), portEnd) : CLOSED_ENDS;
      terms.push({ node, isLow, square, slopes: [mul(gamma, tanh), div(gamma, tanh)], curl, drive, ends });
    }
  }
  return terms;
}

/** The integral along the cell of each pair of terms' even or odd shapes, as [re, im] pairs. */
function pairIntegrals(terms: readonly Term[], parity: number, length: number): Float64Array {
  const integrals = new Float64Array(2 * terms.length ** 2);
  terms.forEach((a, i) => {
    for (let j = 0; j <= i; j++) {
      const b = terms[j];
      // A low mode's loading holds its loss on its own.
      if (a.isLow && a.node === b.node) continue;
      const gap = sub(a.square, b.square);
      const slope = a.slopes[parity];
      const isConfluent =
        Math.abs(gap.re) + Math.abs(gap.im) < 1e-6 * (Math.abs(a.square.re) + Math.abs(a.square.im));
      const { re, im } = isConfluent
        ? add(div(slope, a.square), scale(sub(ONE, div(mul(slope, slope), a.square)), length / 2))
        : div(scale(sub(slope, b.slopes[parity]), 2), gap);
      integrals[2 * (i * terms.length + j)] = integrals[2 * (j * terms.length + i)] = re;
      integrals[2 * (i * terms.length + j) + 1] = integrals[2 * (j * terms.length + i) + 1] = im;
    }
  });
  return integrals;
}

/** Adds −aᵀ·D·a to one node's place in each pair of slots, for amplitudes a as [term][slot]. All are [re, im] pairs. */
function subtractForm(
  partial: readonly Float64Array[],
  place: number,
  stride: number,
  a: Float64Array,
  integrals: Float64Array,
  slots: number,
): void {
  const terms = a.length / (2 * slots);
  const row = new Float64Array(2 * slots);
  for (let i = 0; i < terms; i++) {
    row.fill(0);
    for (let j = 0; j < terms; j++) {
      const re = integrals[2 * (i * terms + j)];
      const im = integrals[2 * (i * terms + j) + 1];
      for (let s = 0, at = 2 * j * slots; s < 2 * slots; s += 2, at += 2) {
        row[s] += re * a[at] - im * a[at + 1];
        row[s + 1] += re * a[at + 1] + im * a[at];
      }
    }
    for (let s = 0, at = place; s < slots; s++) {
      const re = a[2 * (i * slots + s)];
      const im = a[2 * (i * slots + s) + 1];
      for (let t = 0; t <= 2 * s; t += 2, at += stride) {
        partial[0][at] -= re * row[t] - im * row[t + 1];
        partial[1][at] -= re * row[t + 1] + im * row[t];
      }
    }
  }
}

/** Adds the change for each metre of Δ, from the walls across a direction, and from a range of the nodes along them. */
export function addWallLoss(
  out: Required<Triangle>,
  setUp: VectorSetUp,
  direction: number,
  [from, to]: readonly number[],
  kappas: Kappas,
  recession: Complex,
): void {
  if (setUp.shape.length === 0 || to <= from) return;
  const [slots, spectrum] = [setUp.slots[direction], setUp.spectra[direction]];
  const count = slots.groups.length;
  const partial = [0, 1].map(() => new Float64Array(triangle(count) * (to - from)));
  for (let other = from; other < to; other++) {
    // With one mode across the wall, there is nothing for a low one to meet.
    if (spectrum.wavenumbers.length === 1 && (direction ? setUp.isLow(other, 0) : setUp.isLow(0, other)))
      continue;
    const terms = termsOf(setUp, direction, other, kappas, recession);
    const integrals = [0, 1].map((parity) => pairIntegrals(terms, parity, setUp.length));
    const amplitudes = new Float64Array(2 * terms.length * count);
    for (const parity of [0, 1]) {
      // The curl along z has the field's own parity. The current across the wall has the other.
      for (const isCurrent of [false, true]) {
        const factors = terms.map(({ curl, drive, slopes, square, ends }) => {
          const size = isCurrent ? div(slopes[parity], square) : ONE;
          const [x, y] = isCurrent ? drive : curl;
          const [low, high] = [mul(ends[parity][0], size), mul(ends[parity][1], size)];
          return [mul(x, low), mul(y, low), mul(x, high), mul(y, high)];
        });
        for (const wall of metalWalls(setUp, direction)) {
          for (let i = 0, at = 0; i < terms.length; i++) {
            for (let s = 0; s < count; s++) {
              const value =
                spectrum.walls[wall][slots.functions[s] * spectrum.wavenumbers.length + terms[i].node];
              amplitudes[at++] = value * factors[i][slots.groups[s]].re;
              amplitudes[at++] = value * factors[i][slots.groups[s]].im;
            }
          }
          subtractForm(
            partial,
            other - from,
            to - from,
            amplitudes,
            integrals[parity ^ Number(isCurrent)],
            count,
          );
        }
      }
    }
  }
  [out.re, out.im].forEach((part, i) =>
    addOuterSum(
      part,
      partial[i],
      slots.of,
      setUp.unknowns.functions[1 - direction],
      setUp.spectra[1 - direction],
      from,
      to - from,
    ),
  );
}
