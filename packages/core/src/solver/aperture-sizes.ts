/** How many functions an aperture needs along one direction, from what lies near it. */
import { COINCIDENT } from '../structure/structure';
import { focalDistance } from './layout/cuts';
import { BRIDGE_EXPONENT, modeStep, POLYNOMIAL_EXPONENT, type Aperture, type Cell } from './layout/layout';
import { edgesOf } from './layout/shadows';

export interface Scale {
  readonly order: number;
  readonly accuracy: number;
  /** −ln(accuracy) */
  readonly digits: number;
}

/** A point near an aperture's plane where the field is not smooth, with the digits that it may be resolved to less. */
export interface Disturbance {
  readonly x: number;
  readonly distance: number;
  readonly weakness: number;
}

function disturbancesIn(cell: Cell, end: number, apertures: readonly Aperture[]): Disturbance[] {
  const found: Disturbance[] = cell.posts.map(({ x, z, radius }) => ({
    x: cell.low + x,
    distance: focalDistance(end ? cell.length - z : z, radius),
    weakness: 2,
  }));
  for (const index of cell.ends[1 - end].apertures) {
    const aperture = apertures[index];
    const isCrystalFace = aperture.edgeExponent === POLYNOMIAL_EXPONENT;
    for (const x of isCrystalFace ? [aperture.low, aperture.high] : edgesOf(aperture).map((edge) => edge.x))
      found.push({ x, distance: cell.length, weakness: 5 });
  }
  cell.sides.forEach((face, side) => {
    for (const { x: z } of face.apertures.flatMap((index) => edgesOf(apertures[index]))) {
      const distance = end ? cell.start + cell.length - z : z - cell.start;
      // An edge on the corner itself is the aperture's own.
      if (distance > 10 * COINCIDENT * cell.width)
        found.push({ x: cell.low + side * cell.width, distance, weakness: 5 });
    }
  });
  for (const fillet of cell.fillets.filter((other) => other.end !== end)) {
    const distance = Math.max(cell.length - fillet.radius, fillet.radius / 20);
    found.push({ x: cell.low + fillet.side * cell.width, distance, weakness: 7 });
  }
  return found;
}

/**
 * Where a crystal's face meets a wall the field is weakly singular, and polynomials err by about lean²/degree⁴.
 * A level's order serves for this lean. The smooth part of the field gains so many factors of e with each degree.
 */
const USUAL_LEAN = 0.2;
const DIGITS_PER_DEGREE = 7;

/** The least that an aperture may have, given its count at the level before. Polynomials gain a third, and of both parities alike. */
export const countAfter = ({ edgeExponent }: Aperture, coarser: number | undefined): number =>
  coarser
    ? coarser + (edgeExponent === POLYNOMIAL_EXPONENT ? 2 * Math.max(1, Math.round(coarser / 6)) : 0)
    : 0;

export function edgeFunctions(
  aperture: Aperture,
  near: readonly Disturbance[],
  k: number,
  { order, digits }: Scale,
): number {
  if (aperture.edgeExponent === BRIDGE_EXPONENT) return 1;
  const { low, high, mirror } = aperture;
  const from = mirror === 'low-wall' ? 2 * low - high : low;
  const to = mirror === 'high-wall' || mirror === 'symmetry' ? 2 * high - low : high;
  const halfWidth = (to - from) / 2;
  if (aperture.edgeExponent === POLYNOMIAL_EXPONENT) {
    const singular = order * Math.sqrt(Math.min(1, (aperture.lean ?? 0) / USUAL_LEAN));
    return Math.ceil(k * halfWidth) + Math.ceil(Math.max(singular, digits / DIGITS_PER_DEGREE));
  }
  let pairs = order + Math.floor((k * halfWidth) / 2) + (mirror.endsWith('wall') ? 1 : 0);
  for (const { x, distance, weakness } of near) {
    // Polynomials gain a factor of the Bernstein ellipse through the point with each degree, and S gains its square.
    const major = (Math.hypot(x - from, distance) + Math.hypot(x - to, distance)) / (2 * halfWidth);
    const wanted = (digits - weakness) / (4 * Math.acosh(Math.max(major, 1 + 1e-12)));
    pairs = Math.max(pairs, Math.min(Math.ceil(wanted), (weakness > 2 ? 3 : 6) * order, 64 + order));
  }
  return (mirror === 'none' ? 2 : 1) * pairs;
}

export function modalFunctions(cell: Cell, nearest: number, k: number, { order, digits }: Scale): number {
  const highest = Math.hypot(k, (digits - 2) / (2 * nearest));
  return Math.min(modesUpTo(cell, highest), modesUpTo(cell, k) + Math.min(24 * order, 200 + 8 * order));
}

export function modesUpTo(cell: Cell, k: number): number {
  return Math.max(1, Math.ceil((k * cell.width) / Math.PI / modeStep(cell)));
}

/** For each aperture, its disturbances. Those behind an aperture without edges count too, as they shine through it. */
export function disturbances(cells: readonly Cell[], apertures: readonly Aperture[]): Disturbance[][] {
  const sides = [0, 1].map((end) => {
    const seen: Disturbance[][] = apertures.map(() => []);
    for (const cell of end ? cells : [...cells].reverse()) {
      const found = disturbancesIn(cell, end, apertures);
      const behind = cell.ends[1 - end].apertures;
      const isClear = behind.length > 0 && behind.every((i) => !apertures[i].isEdge.includes(true));
      if (isClear && cell.posts.length === 0) {
        for (const far of seen[behind[0]]) found.push({ ...far, distance: far.distance + cell.length });
      }
      for (const index of cell.ends[end].apertures) seen[index] = found;
    }
    return seen;
  });
  return sides[0].map((after, i) => [...after, ...sides[1][i]]);
}
