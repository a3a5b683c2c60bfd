/** Plane figures made of lines and true arcs. The plan is seen from above, with z to the right and x up. */

export interface PlanPoint {
  readonly z: number;
  readonly x: number;
}

export interface PlanCircle extends PlanPoint {
  readonly radius: number;
}

export interface Edge {
  readonly from: PlanPoint;
  readonly to: PlanPoint;
  /** Present on an arc. `sweep` is in radians, positive anticlockwise. */
  readonly arc?: { readonly centre: PlanPoint; readonly radius: number; readonly sweep: number };
  /** Where the edge is open and not metal: its port, counted from 1. */
  readonly port?: number;
}

/** A closed chain: each edge starts where the one before it ends. */
export type Loop = readonly Edge[];

/** One connected area. Its boundary runs anticlockwise and its islands clockwise, so the area is always on the left. */
export interface Region {
  readonly boundary: Loop;
  readonly islands: readonly Loop[];
}

export interface PlanBounds {
  readonly zMin: number;
  readonly zMax: number;
  readonly xMin: number;
  readonly xMax: number;
}

export function reversedEdge({ from, to, arc, ...rest }: Edge): Edge {
  return { ...rest, from: to, to: from, ...(arc && { arc: { ...arc, sweep: -arc.sweep } }) };
}

export function reversedLoop(loop: Loop): Loop {
  return loop.map(reversedEdge).reverse();
}

export function polygonLoop(points: readonly PlanPoint[]): Loop {
  return points.map((from, i) => ({ from, to: points[(i + 1) % points.length] }));
}

export function rectangleLoop({ zMin, zMax, xMin, xMax }: PlanBounds): Loop {
  return polygonLoop([
    { z: zMin, x: xMin },
    { z: zMax, x: xMin },
    { z: zMax, x: xMax },
    { z: zMin, x: xMax },
  ]);
}

/** The point that lies the given fraction of the way along an edge. */
export function pointAlong({ from, to, arc }: Edge, fraction: number): PlanPoint {
  if (!arc) return { z: from.z + fraction * (to.z - from.z), x: from.x + fraction * (to.x - from.x) };
  const angle = Math.atan2(from.x - arc.centre.x, from.z - arc.centre.z) + fraction * arc.sweep;
  return { z: arc.centre.z + arc.radius * Math.cos(angle), x: arc.centre.x + arc.radius * Math.sin(angle) };
}

/** The same loop with each arc replaced by chords that span at most `maxAngle` radians. */
export function flattenLoop(loop: Loop, maxAngle = Math.PI / 24): Loop {
  return loop.flatMap((edge) => {
    if (!edge.arc) return edge;
    const count = Math.ceil(Math.abs(edge.arc.sweep) / maxAngle - 1e-9);
    const inner = Array.from({ length: count - 1 }, (_, i) => pointAlong(edge, (i + 1) / count));
    const points = [edge.from, ...inner, edge.to];
    return points.slice(1).map((to, i) => ({ from: points[i], to }));
  });
}

/** The corners of a polygon that follows the loop. The first is not repeated at the end. */
export function loopPoints(loop: Loop, maxAngle?: number): PlanPoint[] {
  return flattenLoop(loop, maxAngle).map((edge) => edge.from);
}

/** The exact enclosed area, positive for an anticlockwise loop. */
export function loopArea(loop: Loop): number {
  let twice = 0;
  for (const { from, to, arc } of loop) {
    twice += (from.z - to.z) * (from.x + to.x);
    if (arc) twice += arc.radius ** 2 * (arc.sweep - Math.sin(arc.sweep));
  }
  return twice / 2;
}

export function loopContains(loop: Loop, { z, x }: PlanPoint): boolean {
  let inside = false;
  for (const { from, to } of flattenLoop(loop)) {
    if (from.z > z === to.z > z) continue;
    if (x < from.x + ((z - from.z) * (to.x - from.x)) / (to.z - from.z)) inside = !inside;
  }
  return inside;
}

/** Sorts loops into regions by their direction: each clockwise loop goes to the smallest boundary around it. */
export function regionsOf(loops: readonly Loop[]): Region[] {
  const regions = loops
    .filter((loop) => loopArea(loop) > 0)
    .map((boundary) => ({ boundary, islands: [] as Loop[] }));
  const bySize = regions.toSorted((a, b) => loopArea(a.boundary) - loopArea(b.boundary));
  for (const island of loops.filter((loop) => loopArea(loop) < 0)) {
    const probe = pointAlong(island[0], 0.5);
    const around = bySize.slice(0, -1).find(({ boundary }) => loopContains(boundary, probe));
    (around ?? bySize.at(-1))?.islands.push(island);
  }
  return regions;
}

export function loopsOf(regions: readonly Region[]): Loop[] {
  return regions.flatMap(({ boundary, islands }) => [boundary, ...islands]);
}
