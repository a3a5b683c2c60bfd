/** What to turn: each resonator and coupling of a matrix against its target. */
import type { Span } from '@castellan/core';
import { fromLowPass } from '../band';
import { entriesWhere, nodeName, orderOf, type Rows } from '../matrix';

export interface Deviation {
  /** A stray coupling is one that the target lacks. */
  readonly kind: 'resonator' | 'coupling' | 'stray';
  /** As in `resonator 3` or `coupling 2–3`, where S is the source and L the load. */
  readonly name: string;
  /** The entry's row and column. */
  readonly nodes: readonly [number, number];
  /** A resonator's frequency in hertz, or else the matrix's entry. */
  readonly value: number;
  readonly target: number;
  /** Positive for high or strong: hertz for a resonator, a share of the target for a coupling, and a stray one's entry. */
  readonly error: number;
  /** The same in the matrix's own units, in which all kinds harm the response about equally. */
  readonly normalised: number;
}

/** A target's coupling below this is none: a share of it would mean nothing. */
const NEGLIGIBLE = 1e-4;

/** Resonators first, and then couplings. Both matrices are in one form, with the same choice of signs. */
export function deviationsOf(matrix: Rows, target: Rows, passband: Span): Deviation[] {
  const order = orderOf(matrix);
  const isMeant = (from: number, to: number): boolean => Math.abs(target[from][to]) > NEGLIGIBLE;
  const entries = entriesWhere(order, (from, to) => isMeant(from, to) || matrix[from][to] !== 0);
  const all = entries.map((nodes): Deviation => {
    const [from, to] = nodes;
    const [found, wanted] = [matrix[from][to], target[from][to]];
    if (from === to) {
      const [value, aim] = [fromLowPass(passband, -found), fromLowPass(passband, -wanted)];
      const name = `resonator ${from}`;
      return {
        kind: 'resonator',
        name,
        nodes,
        value,
        target: aim,
        error: value - aim,
        normalised: wanted - found,
      };
    }
    const shared = { name: `coupling ${nodeName(from, order)}–${nodeName(to, order)}`, nodes, value: found };
    if (!isMeant(from, to)) return { kind: 'stray', ...shared, target: 0, error: found, normalised: found };
    const error = found / wanted - 1;
    return { kind: 'coupling', ...shared, target: wanted, error, normalised: error * Math.abs(wanted) };
  });
  return [
    ...all.filter(({ kind }) => kind === 'resonator'),
    ...all.filter(({ kind }) => kind !== 'resonator'),
  ];
}
