/** The (N + 2) coupling matrix. Node 0 is the source, nodes 1 to N the resonators, and node N + 1 the load. */
import type { Span } from '@castellan/core';

/** Real, symmetric, and normalised to the band: A = ΩW + M − jR, with W on the resonators and R on the ports. */
export type Rows = readonly (readonly number[])[];

/** Two nodes, the lower first. */
export type Entry = readonly [number, number];

/** A filter of coupled resonators. */
export interface CoupledFilter {
  /** Source first and load last, normalised to the passband. */
  readonly matrix: Rows;
  /** The band that Ω = ±1 stands for, in hertz. */
  readonly passband: Span;
  /** One for all resonators, or one for each. None means no loss. */
  readonly unloadedQ?: number | readonly number[];
}

export const orderOf = (matrix: Rows): number => matrix.length - 2;

/** `S`, a resonator's number, or `L`. */
export function nodeName(node: number, order: number): string {
  return node === 0 ? 'S' : node > order ? 'L' : String(node);
}

/** Each resonator's own entry, and each coupling that `isCoupled` allows. */
export function entriesWhere(order: number, isCoupled: (from: number, to: number) => boolean): Entry[] {
  const entries: Entry[] = [];
  for (let from = 0; from <= order; from++)
    for (let to = Math.max(from, 1); to <= order + 1; to++)
      if (from === to || isCoupled(from, to)) entries.push([from, to]);
  return entries;
}

/** The symmetric matrix with these entries, and 0 elsewhere. */
export function matrixWith(
  order: number,
  entries: readonly Entry[],
  valueOf: (entry: Entry, index: number) => number,
): number[][] {
  const rows = Array.from({ length: order + 2 }, () => new Array<number>(order + 2).fill(0));
  entries.forEach((entry, index) => {
    const [from, to] = entry;
    rows[from][to] = rows[to][from] = valueOf(entry, index);
  });
  return rows;
}

/** Each node's sign is free. These make the main line positive. */
export function mainLineSigns(matrix: Rows): number[] {
  const signs = [1];
  for (let i = 1; i < matrix.length; i++) signs.push(matrix[i - 1][i] < 0 ? -signs[i - 1] : signs[i - 1]);
  return signs;
}

export function withSigns(matrix: Rows, signs: readonly number[]): number[][] {
  // Adding 0 turns −0 into 0.
  return matrix.map((row, i) => row.map((value, j) => value * signs[i] * signs[j] + 0));
}
