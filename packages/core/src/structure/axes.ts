/** The plan's two axes and four directions, so that what holds along z is written once and holds along x too. */
import type { Side } from '../design/design';
import type { Interval } from '../geometry/intervals';
import type { PlanBounds, PlanPoint } from '../geometry/path';

export type Axis = keyof PlanPoint;
/** The low or the high end of an interval. */
export type End = 0 | 1;

export const AXES = ['z', 'x'] as const;
export const ENDS = [0, 1] as const;

/** Anticlockwise in a plan with z to the right and x up. */
const QUARTER_TURNS: readonly Side[] = ['+z', '+x', '-z', '-x'];

export const axisOf = (side: Side): Axis => (side[1] === 'z' ? 'z' : 'x');
export const signOf = (side: Side): 1 | -1 => (side[0] === '+' ? 1 : -1);
export const otherAxis = (axis: Axis): Axis => (axis === 'z' ? 'x' : 'z');

/** A direction in the axes of a run with this heading, as a direction in the design's. */
export function turned(heading: Side, side: Side): Side {
  return QUARTER_TURNS[(QUARTER_TURNS.indexOf(heading) + QUARTER_TURNS.indexOf(side)) % 4];
}

/** The point that lies so far along and across a run from its origin. */
export function pointFrom({ z, x }: PlanPoint, heading: Side, along: number, across: number): PlanPoint {
  const sign = signOf(heading);
  return axisOf(heading) === 'z'
    ? { z: z + sign * along, x: x + sign * across }
    : { z: z - sign * across, x: x + sign * along };
}

export function extentOf(bounds: PlanBounds, axis: Axis): Interval {
  return axis === 'z' ? [bounds.zMin, bounds.zMax] : [bounds.xMin, bounds.xMax];
}

/** The rectangle that spans one interval along an axis, and the other across it. */
export function boundsOf(axis: Axis, along: Interval, across: Interval): PlanBounds {
  const [z, x] = axis === 'z' ? [along, across] : [across, along];
  return { zMin: z[0], zMax: z[1], xMin: x[0], xMax: x[1] };
}

export function pointOf(axis: Axis, along: number, across: number): PlanPoint {
  return axis === 'z' ? { z: along, x: across } : { z: across, x: along };
}

/** What two rectangles share along an axis. Where they are apart, it runs backwards across the gap. */
export function sharedExtent(a: PlanBounds, b: PlanBounds, axis: Axis): Interval {
  const [first, second] = [extentOf(a, axis), extentOf(b, axis)];
  return [Math.max(first[0], second[0]), Math.min(first[1], second[1])];
}

export function boundsAround(boxes: readonly PlanBounds[]): PlanBounds {
  const around = { zMin: Infinity, zMax: -Infinity, xMin: Infinity, xMax: -Infinity };
  for (const { zMin, zMax, xMin, xMax } of boxes) {
    around.zMin = Math.min(around.zMin, zMin);
    around.zMax = Math.max(around.zMax, zMax);
    around.xMin = Math.min(around.xMin, xMin);
    around.xMax = Math.max(around.xMax, xMax);
  }
  return around;
}
