/**
 * The functions that an aperture's field is expanded in. Across a lobe, with u from −1 to 1, function n is
 * (1 − u²)^(λ − ½) times the Gegenbauer polynomial of degree n, scaled so that its Fourier transform is
 * jⁿ·√(2(n + λ))·J(n + λ, t) / t^λ. An aperture that ends on a mirror is half a lobe, and takes every other degree.
 */
import { BesselRun } from '../../numeric/bessel';
import { gamma } from '../../numeric/gamma';
import type { Aperture } from '../layout/layout';

export interface EdgeBasis {
  readonly kind: 'edge';
  readonly count: number;
  readonly lambda: number;
  /** From the cell's low wall. */
  readonly centre: number;
  readonly halfWidth: number;
  readonly mirror: Aperture['mirror'];
}

/** The cell's own modes, for an aperture that has no edge. */
export interface ModalBasis {
  readonly kind: 'modal';
  readonly count: number;
}

export type Basis = EdgeBasis | ModalBasis;

/** A cell's cross-section. */
export interface Channel {
  readonly width: number;
  readonly halved: boolean;
}

/** The basis of an aperture in a cell whose low wall is at `wall`, after metal recedes, and that wall by `wallRecession`. */
export function basisOf(
  aperture: Aperture,
  count: number,
  wall: number,
  recession = 0,
  wallRecession = 0,
): Basis {
  const { edgeExponent, mirror, shifts } = aperture;
  if (edgeExponent === undefined) return { kind: 'modal', count };
  const low = aperture.low - wall + (wallRecession + shifts[0] * recession);
  const high = aperture.high - wall + (wallRecession + shifts[1] * recession);
  const centre = mirror === 'none' ? (low + high) / 2 : mirror === 'low-wall' ? low : high;
  const halfWidth = mirror === 'none' ? (high - low) / 2 : high - low;
  return { kind: 'edge', count, lambda: edgeExponent + 0.5, centre, halfWidth, mirror };
}

export function basisKey(basis: Basis): number[] {
  if (basis.kind === 'modal') return [-1, basis.count];
  return [basis.count, basis.lambda, basis.centre, basis.halfWidth, degreeOf(basis, 0), degreeOf(basis, 1)];
}

export function degreeOf({ mirror }: EdgeBasis, index: number): number {
  if (mirror === 'none') return index;
  return mirror === 'symmetry' ? 2 * index : 2 * index + 1;
}

/** The share of its lobe that the aperture is. */
export function lobeShare({ mirror }: EdgeBasis): number {
  return mirror === 'none' ? 1 : 0.5;
}

/** Writes each function's value at u, from −1 to 1 across its lobe. */
export function valuesAt(basis: EdgeBasis, u: number, out: Float64Array): void {
  const { lambda, count } = basis;
  const weight =
    ((gamma(lambda) * 2 ** (lambda - 1)) / (Math.PI * gamma(2 * lambda))) *
    Math.max(0, 1 - u * u) ** (lambda - 0.5);
  // The polynomials, each scaled to 1 at u = 1 (DLMF 18.9.1).
  for (let n = 0, i = 0, before = 0, value = 1; i < count; n++) {
    if (n === degreeOf(basis, i)) out[i++] = Math.sqrt(2 * (n + lambda)) * weight * value;
    [before, value] = [value, (2 * (n + lambda) * u * value - n * before) / (n + 2 * lambda)];
  }
}

/** The transverse wavenumber of a channel's mode, counting the modes that exist from 0. */
export function modeWavenumber({ width, halved }: Channel, index: number): number {
  return ((halved ? 2 * index + 1 : index + 1) * Math.PI) / width;
}

/** The amplitude that gives a mode unit norm over the part of the channel that is solved. */
export function modeAmplitude({ width, halved }: Channel): number {
  return Math.sqrt((halved ? 4 : 2) / width);
}

const runs = new Map<number, BesselRun>();

export function besselRun(lambda: number): BesselRun {
  if (!runs.has(lambda)) runs.set(lambda, new BesselRun(lambda));
  return runs.get(lambda)!;
}

export function functionCount(bases: readonly Basis[]): number {
  return bases.reduce((sum, { count }) => sum + count, 0);
}

/** The overlap of each of the first `modes` modes with each function on a face, as [mode][function]. */
export function projections(channel: Channel, bases: readonly Basis[], modes: number): Float64Array {
  const size = functionCount(bases);
  const table = new Float64Array(modes * size);
  let first = 0;
  for (const basis of bases) {
    if (basis.kind === 'edge') projectEdge(channel, basis, table, first, size);
    else
      for (let m = 0; m < Math.min(modes, basis.count); m++) table[m * size + m] = Math.sqrt(channel.width);
    first += basis.count;
  }
  return table;
}

function projectEdge(
  channel: Channel,
  basis: EdgeBasis,
  table: Float64Array,
  first: number,
  size: number,
): void {
  const { count, lambda, centre, halfWidth } = basis;
  const [lowest, step] = [degreeOf(basis, 0), degreeOf(basis, 1) - degreeOf(basis, 0)];
  const bessel = new Float64Array(degreeOf(basis, count - 1) + 1);
  const run = besselRun(lambda);
  const amplitude = modeAmplitude(channel) * halfWidth * lobeShare(basis);
  for (let m = 0; m * size < table.length; m++) {
    const k = modeWavenumber(channel, m);
    const sin = amplitude * Math.sin(k * centre);
    const cos = amplitude * Math.cos(k * centre);
    run.ordinary(k * halfWidth, bessel);
    for (let i = 0, n = lowest; i < count; i++, n += step) {
      // sin(k·centre + nπ/2)
      const phase = (n & 1 ? cos : sin) * (n & 2 ? -1 : 1);
      table[m * size + first + i] = phase * Math.sqrt(2 * (n + lambda)) * bessel[n];
    }
  }
}
