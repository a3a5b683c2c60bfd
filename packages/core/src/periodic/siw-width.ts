/** The solid wall that a row of vias stands for, in a substrate-integrated waveguide (SIW). */
import { InputError } from '../errors';

/** Metres. `diameter` is the drilled one: the field sees the outside of the plated barrel. */
export interface ViaRow {
  readonly diameter: number;
  readonly pitch: number;
}

export function assertValidVias({ diameter, pitch }: ViaRow): void {
  if (!(diameter > 0 && pitch > diameter && Number.isFinite(pitch)))
    throw new InputError({
      place: 'vias',
      message: 'the diameter must be above 0, and the pitch above the diameter',
    });
}

const ORDERS = 16;
const PASSES = 40;

/** 2ζ(n) for even n from 0 to 2·ORDERS, by the recurrence (k + 1/2)·ζ(2k) = Σ ζ(2j)·ζ(2k − 2j). */
function latticeSums(): Float64Array {
  const sums = new Float64Array(2 * ORDERS + 1);
  sums[2] = Math.PI ** 2 / 3;
  for (let n = 4; n <= 2 * ORDERS; n += 2)
    for (let j = 2; j < n; j += 2) sums[n] += (sums[j] * sums[n - j]) / (n + 1);
  return sums;
}

/** Multipoles of one parity on a row of unit pitch, each cancelling `source` and the field of the other vias. */
function multipoles(
  radius: number,
  first: number,
  sums: Float64Array,
  source: (k: number) => number,
): number[] {
  const strengths = new Array<number>(ORDERS + 1).fill(0);
  for (let pass = 0; pass < PASSES; pass++)
    for (let k = first; k <= ORDERS; k += 2) {
      let field = source(k);
      for (let m = first, binomial = first === 1 ? 1 : k + 1; m <= ORDERS; m += 2) {
        field -= strengths[m] * binomial * sums[m + k];
        binomial *= ((m + k) * (m + k + 1)) / (m * (m + 1));
      }
      strengths[k] = field * radius ** (2 * k);
    }
  return strengths;
}

/**
 * How far in front of a row's centre line its equivalent wall lies; negative for thin, sparse vias.
 * This is Laplace's equation solved for the row, which holds while the pitch is well below a wavelength. A field on
 * one side is half even and half odd about the row, so the wall is midway between the planes where those vanish.
 */
export function viaWallOffset({ diameter, pitch }: ViaRow): number {
  assertValidVias({ diameter, pitch });
  const [radius, sums] = [diameter / pitch / 2, latticeSums()];
  const even = multipoles(radius, 2, sums, (k) => sums[k] / k);
  const odd = multipoles(radius, 1, sums, (k) => (k === 1 ? 1 : 0));
  const evenPlane = even.reduce((sum, c, m) => sum + c * sums[m], Math.log(2 * Math.PI * radius)) / Math.PI;
  return (pitch * (evenPlane + Math.PI * odd[1])) / 2;
}

/** The width of the solid-wall guide that behaves as two via rows whose centres are `rowSpacing` apart. */
export function equivalentWidth(rowSpacing: number, vias: ViaRow): number {
  return rowSpacing - 2 * viaWallOffset(vias);
}

/** The distance between the centres of two via rows that behave as a solid-wall guide of this width. */
export function viaRowSpacing(width: number, vias: ViaRow): number {
  return width + 2 * viaWallOffset(vias);
}
