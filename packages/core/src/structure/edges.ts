/** Unions and differences of figures whose straight edges all lie along the plan's axes. */
import type { Side } from '../design/design';
import { chainEdges } from '../geometry/chain';
import { subtract, type Interval } from '../geometry/intervals';
import {
  rectangleLoop,
  regionsOf,
  reversedEdge,
  type Edge,
  type PlanBounds,
  type Region,
} from '../geometry/path';
import { AXES, axisOf, boundsOf, extentOf, otherAxis, pointOf, signOf, turned } from './axes';

/** A straight edge or a rectangle's side. It lies at `at` on the axis that it faces along. */
export interface PlanFace {
  /** Out of the area that it bounds. */
  readonly facing: Side;
  readonly at: number;
  readonly span: Interval;
}

export function faceOfBounds(bounds: PlanBounds, facing: Side): PlanFace {
  const axis = axisOf(facing);
  const at = extentOf(bounds, axis)[signOf(facing) > 0 ? 1 : 0];
  return { facing, at, span: extentOf(bounds, otherAxis(axis)) };
}

/** The edge must be straight, with its area on its left. */
export function faceOfEdge({ from, to }: Edge): PlanFace {
  const along = from.z === to.z ? 'x' : 'z';
  const rises = to[along] > from[along];
  return {
    facing: turned(`${rises ? '+' : '-'}${along}`, '-x'),
    at: from[otherAxis(along)],
    span: rises ? [from[along], to[along]] : [to[along], from[along]],
  };
}

export function edgeOfFace({ facing, at, span: [low, high] }: PlanFace): Edge {
  const rising = { from: pointOf(axisOf(facing), at, low), to: pointOf(axisOf(facing), at, high) };
  return signOf(turned(facing, '+x')) > 0 ? rising : reversedEdge(rising);
}

/** What is left of some edges without the stretches that others run back along. */
export function withoutShared(edges: readonly Edge[], others: readonly Edge[]): Edge[] {
  const opposed = new Map<string, Interval[]>();
  for (const { facing, at, span } of others.filter(({ arc }) => !arc).map(faceOfEdge)) {
    const key = `${turned(facing, '-z')} ${at}`;
    (opposed.get(key) ?? opposed.set(key, []).get(key)!).push(span);
  }
  return edges.flatMap((edge) => {
    if (edge.arc) return edge;
    const face = faceOfEdge(edge);
    const rest = subtract([face.span], opposed.get(`${face.facing} ${face.at}`) ?? []);
    return rest.map((span) => edgeOfFace({ ...face, span }));
  });
}

/** Joins areas that meet along their edges. A reversed loop takes its area away. */
export function mergedRegions(edges: readonly Edge[]): Region[] {
  return regionsOf(chainEdges(withoutShared(edges, edges)));
}

/** A rectangle less some others, which may overlap each other and reach beyond it. */
export function cutRectangle(whole: PlanBounds, cuts: readonly PlanBounds[]): Region[] {
  const [columns, rows] = AXES.map((axis) => {
    const [low, high] = extentOf(whole, axis);
    const lines = [whole, ...cuts].flatMap((box) => extentOf(box, axis));
    const stops = [...new Set(lines)].filter((at) => at >= low && at <= high).sort((a, b) => a - b);
    return stops.slice(1).map((end, i): Interval => [stops[i], end]);
  });
  const cells = columns.flatMap((column) => rows.map((row) => boundsOf('z', column, row)));
  const isCut = ({ zMin, zMax, xMin, xMax }: PlanBounds): boolean =>
    cuts.some((cut) => cut.zMin <= zMin && cut.zMax >= zMax && cut.xMin <= xMin && cut.xMax >= xMax);
  return mergedRegions(cells.filter((cell) => !isCut(cell)).flatMap(rectangleLoop));
}
