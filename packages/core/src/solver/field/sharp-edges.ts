/** The edges on which the field is infinite, and how near to them it is read. */
import { formatLength, unitsOf, type Design } from '../../design';
import { InputError } from '../../errors';
import type { Interval } from '../../geometry/intervals';
import { isTilted } from '../../media/tensor';
import { ENDS, type Axis } from '../../structure/axes';
import { isHeightStep, passagesOf, type Opening, type Structure } from '../../structure/structure';
import type { Layout } from '../layout/layout';
import type { Warning } from '../simulation';
import { FINEST_SHARE } from '../vector/field-waves';

export type Direction = Axis | 'y';
export type Point = Readonly<Record<Direction, number>>;
/** In the design's axes. It may have no thickness in any direction. */
export type Box = Readonly<Record<Direction, Interval>>;

export const DIRECTIONS = ['z', 'x', 'y'] as const;

/** Metres: about the least depth of air, at sea level, in which a discharge can grow. */
const USUAL_DISTANCE = 1e-4;
/** Shares of the lowest gap. With any more, the field in the gap itself would go unread. */
const GAP_SHARES = { usual: 1 / 10, most: 1 / 4 };

export interface SharpEdges {
  readonly lines: readonly Box[];
  /** The field is read no nearer to them than this, in metres. It is Infinity if there are none. */
  readonly distance: number;
  readonly warnings: readonly Warning[];
}

export const sizeOf = ([low, high]: Interval): number => high - low;

export function boxOf(axis: Axis, along: Interval, across: Interval, y: Interval): Box {
  return axis === 'z' ? { z: along, x: across, y } : { z: across, x: along, y };
}

export function distanceFrom({ z, x, y }: Box, point: Point): number {
  const beyond = ([low, high]: Interval, at: number): number => Math.max(low - at, at - high, 0);
  return Math.sqrt(beyond(z, point.z) ** 2 + beyond(x, point.x) ** 2 + beyond(y, point.y) ** 2);
}

interface Edge {
  readonly line: Box;
  /** The size of the guide whose modes must resolve it. */
  readonly guide: number;
}

function edgesOf(
  { blocks }: Structure,
  { axis, at, open, rise, blocks: pair }: Opening,
  hasExactCrystals: boolean,
): Edge[] {
  const sides = pair.map((index) => blocks[index]);
  // Where a tilted crystal's face meets a flat wall, the field is weakly infinite too.
  const isCrystal = hasExactCrystals && sides.some(({ medium }) => isTilted(medium));
  const edgesAt = (span: Interval, walls: readonly Interval[], lineAt: (place: Interval) => Box): Edge[] =>
    ENDS.filter((end) => isCrystal || walls.some((wall) => wall[end] !== span[end])).map((end) => ({
      line: lineAt([span[end], span[end]]),
      guide: Math.max(...walls.map(sizeOf)),
    }));
  return open.flatMap((span) => {
    const passages = sides.flatMap((block) =>
      passagesOf(block, axis).filter(([low, high]) => low <= span[0] && span[1] <= high),
    );
    return [
      ...edgesAt(rise, [sides[0].rise, sides[1].rise], (y) => boxOf(axis, [at, at], span, y)),
      ...edgesAt(span, passages, (across) => boxOf(axis, [at, at], across, rise)),
    ];
  });
}

/** Ey alone runs along every upright edge, and is 0 on it. So a structure of one height has no sharp edge. */
export function sharpEdges(design: Design, { structure, depth, cells }: Layout, asked?: number): SharpEdges {
  const length = (metres: number): string => formatLength(metres, unitsOf(design), 3);
  const isReached = ({ axis, at, span }: Opening): boolean =>
    cells.some(
      ({ isDeep, axis: own, start, length, low, width }) =>
        isDeep &&
        own === axis &&
        Math.abs(at - start - length / 2) < length / 2 + FINEST_SHARE * width &&
        low < span[1] &&
        span[0] < low + width,
    );
  const openings = structure.openings.filter((each) => isHeightStep(structure, each) || isReached(each));
  const edges = openings.flatMap((opening) => edgesOf(structure, opening, depth?.hasExactCrystals ?? false));
  const gap = edges.length ? Math.min(...openings.map(({ rise }) => sizeOf(rise))) : Infinity;
  if (asked !== undefined && !(asked > 0 && asked <= GAP_SHARES.most * gap)) {
    const most =
      gap < Infinity ? `, and at most ${length(GAP_SHARES.most * gap)}, a quarter of the lowest gap` : '';
    throw new InputError({
      place: 'edgeDistance',
      message: `found ${length(asked)}; expected more than 0${most}`,
    });
  }
  if (edges.length === 0) return { lines: [], distance: Infinity, warnings: [] };
  const finest = FINEST_SHARE * Math.max(...edges.map(({ guide }) => guide));
  const distance = asked ?? Math.min(Math.max(USUAL_DISTANCE, finest), GAP_SHARES.usual * gap);
  const message = `The field is resolved only to ${length(finest)} from an edge, so a peak that is read at ${length(distance)} may be too low.`;
  return {
    lines: edges.map(({ line }) => line),
    distance,
    warnings: distance < finest ? [{ kind: 'not-converged', message }] : [],
  };
}
