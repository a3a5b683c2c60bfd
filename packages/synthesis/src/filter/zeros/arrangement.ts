/** Which part of a filter makes each of its transmission zeros. */
import type { ZeroLayout } from '@castellan/core';

/** A triplet: the line turns back on itself in one cavity, and a window joins the two cavities beside that one. */
export interface Turn {
  /** An index into the filter's zeros. */
  readonly zero: number;
  /** The node before the turning cavity, counted along the main line. The input guide is 0. */
  readonly first: number;
}

export interface Arrangement {
  /** The cavities on the main line. The side cavities make up the order. */
  readonly inLine: number;
  /** For each port, the zeros of the side cavities on its guide, from the port inwards. */
  readonly sides: readonly [readonly number[], readonly number[]];
  readonly turns: readonly Turn[];
}

export type BuiltLayout = ZeroLayout | 'mixed';

export const LAYOUT_WORDS = {
  'side-cavities': 'with side cavities',
  folded: 'folded',
  mixed: 'with side cavities and a fold',
};

export function layoutOf({ sides, turns }: Arrangement): BuiltLayout {
  return turns.length === 0 ? 'side-cavities' : sides.flat().length === 0 ? 'folded' : 'mixed';
}

/** The least order of each layout. A triplet may start at one port's guide and end at the other's, but not both. */
export function leastOrderFor(zeroCount: number, layout?: ZeroLayout): number {
  return layout === 'folded' ? Math.max(2, 2 * zeroCount - 1) : zeroCount + 1;
}

/** The first nodes of triplets, spread along the line. A port's guide joins one only where there is no other room. */
function spread(inLine: number, count: number, freePorts: readonly boolean[]): number[] | undefined {
  const lacking = Math.max(0, 2 * count + 1 - inLine);
  if (count > 0 && (inLine < 2 || lacking > freePorts.filter(Boolean).length)) return undefined;
  const start = lacking > 0 && freePorts[0] ? 0 : 1;
  const spare = Math.max(0, inLine - 1 - 2 * count);
  return Array.from({ length: count }, (_, k) => start + 2 * k + Math.floor((spare * (k + 1)) / (count + 1)));
}

/** Side cavities for the first `sideCount` of `zeros`, at each port in turn, and triplets for the rest. */
function arranged(order: number, zeros: readonly number[], sideCount: number): Arrangement[] {
  const beside = zeros.slice(0, sideCount);
  const sides = [beside.filter((_, k) => k % 2 === 0), beside.filter((_, k) => k % 2 === 1)] as const;
  const inLine = order - sideCount;
  const freePorts = sides.map(({ length }) => length === 0);
  const firsts = inLine > 0 && spread(inLine, zeros.length - sideCount, freePorts);
  if (!firsts) return [];
  return [{ inLine, sides, turns: firsts.map((first, k) => ({ zero: zeros[sideCount + k], first })) }];
}

/**
 * The arrangements worth trying for zeros at these Ω. A side cavity suits a near zero, because a far one needs it coupled
 * very strongly. So a mixed layout gives its side cavities the nearest.
 */
export function arrangementsOf(order: number, omegas: readonly number[], layout?: ZeroLayout): Arrangement[] {
  const nearest = [...omegas.keys()].sort((a, b) => Math.abs(omegas[a]) - Math.abs(omegas[b]));
  const all = omegas.length;
  const sideCounts = layout
    ? [layout === 'folded' ? 0 : all]
    : [all, 0, ...nearest.map((_, k) => k).slice(1)];
  const found = sideCounts.flatMap((count) => arranged(order, nearest, count));
  const swapped = sideCounts.flatMap((count) => arranged(order, nearest.toReversed(), count));
  const mirrors = (each: Arrangement): boolean => all === 1 || (all === 2 && layoutOf(each) !== 'mixed');
  return [...found, ...swapped.filter((each) => !mirrors(each))];
}
