/**
 * The unknowns on the two ends of a vector cell, and how a sum over both directions' modes is laid over them.
 * Ey is f(x)·g(y) and Ex is g(x)·f(y). On each end Ey comes first, starting with the functions that do not vary with
 * height, which are all that a cell of one height knows.
 */
import type { Basis, Channel } from '../aperture/basis';
import { triangle } from '../cell/set-up';
import { groupOf, GROUPS } from './mode-block';
import { meanCount, profileCount } from './profiles';
import { pairIndex, type Spectrum } from './spectrum';

/** Across the width, and up the height. */
export type Both<T> = readonly [x: T, y: T];

export interface VectorFace {
  readonly bases: Both<Basis>;
  readonly hasEx: boolean;
}

export interface Unknowns {
  readonly size: number;
  /** For each unknown: its group, and which function of each direction's spectrum it takes. */
  readonly groups: Int32Array;
  readonly functions: Both<Int32Array>;
}

export function unknownsOf(channels: Both<Channel>, faces: readonly (VectorFace | undefined)[]): Unknowns {
  const [groups, across, up]: number[][] = [[], [], []];
  const first = [0, 0];
  faces.forEach((face, end) => {
    if (!face) return;
    const [xs, ys] = channels.map((channel, direction) => profileCount(channel, face.bases[direction]));
    for (const component of face.hasEx ? [1, 0] : [1]) {
      for (let y = component ? 0 : meanCount(channels[1]); y < ys; y++) {
        for (let x = component ? meanCount(channels[0]) : 0; x < xs; x++) {
          groups.push(groupOf(end, component));
          across.push(first[0] + x);
          up.push(first[1] + y);
        }
      }
    }
    first[0] += xs;
    first[1] += ys;
  });
  return {
    size: groups.length,
    groups: Int32Array.from(groups),
    functions: [Int32Array.from(across), Int32Array.from(up)],
  };
}

/** A function f overlaps a mode by 1/k of what its derivative does, and not at all if k is 0. */
export const componentScale = (component: number, kx: number, ky: number): number => {
  const k = component ? kx : ky;
  return k === 0 ? 0 : 1 / k;
};

/** The distinct pairs of a group and a function of one direction that the unknowns have. */
export interface Slots {
  readonly groups: readonly number[];
  readonly functions: readonly number[];
  /** For each unknown. */
  readonly of: Int32Array;
}

export function slotsOf({ groups, functions }: Unknowns, direction: number): Slots {
  const keys = [...groups].map((group, a) => functions[direction][a] * GROUPS + group);
  const distinct = [...new Set(keys)];
  return {
    groups: distinct.map((key) => key % GROUPS),
    functions: distinct.map((key) => Math.floor(key / GROUPS)),
    of: new Int32Array(keys.map((key) => distinct.indexOf(key))),
  };
}

/**
 * Finishes a double sum. `partial` holds the sum along one direction, as [pair of its slots][node of the other], for
 * the other's nodes from `first` on. Each entry of the lower triangle `out` gains its sum over those nodes.
 */
export function addOuterSum(
  out: Float64Array,
  partial: Float64Array,
  slots: Int32Array,
  functions: Int32Array,
  other: Spectrum,
  first: number,
  count: number,
): void {
  const { products, wavenumbers } = other;
  for (let a = 0, at = 0; a < slots.length; a++) {
    for (let b = 0; b <= a; b++, at++) {
      const left = pairIndex(slots[a], slots[b]) * count;
      const right = pairIndex(functions[a], functions[b]) * wavenumbers.length + first;
      let sum = 0;
      for (let i = 0; i < count; i++) sum += partial[left + i] * products[right + i];
      out[at] += sum;
    }
  }
}

/** The whole double sum of real terms, given as [pair of groups][node across][node up], as a lower triangle. */
export function doubleSum(
  terms: Float64Array,
  unknowns: Unknowns,
  slots: Slots,
  [across, up]: Both<Spectrum>,
): Float64Array {
  const [xs, ys] = [across.wavenumbers.length, up.wavenumbers.length];
  const partial = new Float64Array(triangle(slots.groups.length) * xs);
  for (let a = 0, at = 0; a < slots.groups.length; a++) {
    for (let b = 0; b <= a; b++) {
      const right = pairIndex(slots.functions[a], slots.functions[b]) * ys;
      for (let i = 0, left = pairIndex(slots.groups[a], slots.groups[b]) * xs * ys; i < xs; i++, left += ys) {
        let sum = 0;
        for (let j = 0; j < ys; j++) sum += terms[left + j] * up.products[right + j];
        partial[at++] = sum;
      }
    }
  }
  const out = new Float64Array(triangle(unknowns.size));
  addOuterSum(out, partial, slots.of, unknowns.functions[0], across, 0, xs);
  return out;
}
