/** The block of metal that holds a plan, cut back so that every port comes out to a face at its reference plane. */
import type { Interval } from '../geometry/intervals';
import {
  loopArea,
  loopsOf,
  rectangleLoop,
  reversedEdge,
  type Loop,
  type PlanBounds,
  type Region,
} from '../geometry/path';
import { axisOf, boundsAround, boundsOf, signOf } from './axes';
import { cutRectangle, faceOfBounds, mergedRegions, type PlanFace } from './edges';
import type { Outline, OutlinePort } from './outline';

/** The room in front of a port, for the guide that is joined to it. */
export interface PortAccess {
  /** Across the port: how far its face runs before it meets metal that stands further out. */
  readonly clear: Interval;
  /** What lies in the way of a straight guide, counted through the outline's spans and then its windows. */
  readonly blockedBy?: number;
}

export interface Housing {
  /** The outside of the block, anticlockwise. */
  readonly boundary: Loop;
  readonly bounds: PlanBounds;
  /** One for each port. A port that is blocked stays buried. */
  readonly access: readonly PortAccess[];
}

/** Negative where they overlap. */
const gapBetween = (a: Interval, b: Interval): number => Math.max(a[0] - b[1], b[0] - a[1]);

/** Where a neighbour is too near for both a wall and the port's face, they share the metal between them equally. */
export function portAccess(plan: Outline, port: OutlinePort, wall: number): PortAccess {
  const mouth = faceOfBounds(port, port.facing);
  const ahead = (a: PlanFace, b: PlanFace): number => signOf(port.facing) * (a.at - b.at);
  const mouths = plan.ports
    .filter(({ facing }) => facing === port.facing)
    .map((other) => faceOfBounds(other, port.facing))
    .filter((other) => ahead(other, mouth) <= 0);
  let [low, high] = [-Infinity, Infinity];
  for (const [index, box] of [...plan.spans, ...plan.windows].entries()) {
    const front = faceOfBounds(box, port.facing);
    if (mouths.some((other) => ahead(front, other) <= 0 && gapBetween(front.span, other.span) < 0)) continue;
    const [gap, reach] = [gapBetween(front.span, mouth.span), ahead(front, mouth)];
    if (reach > 0 && gap <= 0) return { clear: mouth.span, blockedBy: index };
    // A flat face is worth a thinner wall, and the more so the nearer that wall is to the port.
    if (reach < -Math.min(wall, gap) / 2) continue;
    const kept = Math.min(wall, gap / 2);
    if (front.span[0] >= mouth.span[1]) high = Math.min(high, front.span[0] - kept);
    else low = Math.max(low, front.span[1] + kept);
  }
  return { clear: [low, high] };
}

export function housingOf(plan: Outline, wall: number): Housing {
  const { zMin, zMax, xMin, xMax } = plan.bounds;
  const whole = { zMin: zMin - wall, zMax: zMax + wall, xMin: xMin - wall, xMax: xMax + wall };
  const access = plan.ports.map((port) => portAccess(plan, port, wall));
  const cuts = plan.ports.flatMap((port, i) => {
    const { at } = faceOfBounds(port, port.facing);
    const outside: Interval = signOf(port.facing) > 0 ? [at, Infinity] : [-Infinity, at];
    return access[i].blockedBy === undefined ? boundsOf(axisOf(port.facing), outside, access[i].clear) : [];
  });
  // Two cuts that cross can part a corner from the block.
  const [block] = cutRectangle(whole, cuts).sort((a, b) => loopArea(b.boundary) - loopArea(a.boundary));
  if (!block) return { boundary: [], bounds: { ...whole, zMin, zMax }, access };
  const corners = block.boundary.map(({ from: { z, x } }) => boundsOf('z', [z, z], [x, x]));
  const bounds = boundsAround(corners);
  return { boundary: corners.length === 4 ? rectangleLoop(bounds) : block.boundary, bounds, access };
}

/** The rectangle that the block is cut from: `wall` beyond the plan, but flush where ports take a whole side. */
export function housingBounds(plan: Outline, wall: number): PlanBounds {
  return housingOf(plan, wall).bounds;
}

/** The metal in plan, without posts and sheets: what the field leaves of the block. */
export function metalRegions(plan: Outline, wall: number): Region[] {
  return mergedRegions([
    ...housingOf(plan, wall).boundary,
    ...loopsOf(plan.regions).flat().map(reversedEdge),
  ]);
}
