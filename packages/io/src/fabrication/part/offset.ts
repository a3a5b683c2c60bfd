import { pointAlong, type Edge, type Loop, type PlanPoint } from '@castellan/core';

const minus = (a: PlanPoint, b: PlanPoint): PlanPoint => ({ z: a.z - b.z, x: a.x - b.x });
const dot = (a: PlanPoint, b: PlanPoint): number => a.z * b.z + a.x * b.x;
const cross = (a: PlanPoint, b: PlanPoint): number => a.z * b.x - a.x * b.z;
const step = (from: PlanPoint, way: PlanPoint, by: number): PlanPoint => ({
  z: from.z + by * way.z,
  x: from.x + by * way.x,
});

/** The unit normal to the right of an edge at one of its points. */
function normalAt({ from, to, arc }: Edge, point: PlanPoint): PlanPoint {
  const way = arc ? minus(point, arc.centre) : { z: to.x - from.x, x: from.z - to.z };
  return step({ z: 0, x: 0 }, way, Math.sign(arc?.sweep ?? 1) / Math.hypot(way.z, way.x));
}

const movedRadius = (arc: NonNullable<Edge['arc']>, by: number): number =>
  arc.radius + Math.sign(arc.sweep) * by;

/** Where two edges meet once each has moved to its right. */
function corner(a: Edge, byA: number, b: Edge, byB: number): PlanPoint {
  const at = a.to;
  const [normalA, normalB] = [normalAt(a, at), normalAt(b, at)];
  const sine = cross(normalA, normalB);
  if (Math.abs(sine) < 1e-7 && (byA === byB || !(a.arc ?? b.arc))) return step(at, normalA, byA);
  const [curved, byCurved, normal, by] = a.arc ? [a, byA, normalB, byB] : [b, byB, normalA, byA];
  const [foot, along] = [step(at, normal, by), { z: -normal.x, x: normal.z }];
  if (!curved.arc) return step(foot, along, (byB - byA * dot(normalA, normalB)) / sine);
  const spoke = minus(foot, curved.arc.centre);
  const half = dot(spoke, along);
  const root = Math.sqrt(half ** 2 - dot(spoke, spoke) + movedRadius(curved.arc, byCurved) ** 2);
  const side = Math.sign(dot(minus(pointAlong(curved, 0.5), curved.arc.centre), along));
  return step(foot, along, side * root - half);
}

/**
 * Moves each edge to its right by its own distance, which enlarges the area that the loop bounds.
 * Gives the middle of an edge instead if that edge would vanish.
 */
export function offsetLoop(loop: Loop, distance: (edge: Edge) => number): Loop | PlanPoint {
  const by = loop.map(distance);
  // Rounding each move keeps level walls exactly level, and ports exactly on their planes.
  const tidy = (from: number, to: number): number => from + Number((to - from).toFixed(14));
  const corners = loop.map((edge, i) => {
    const { z, x } = corner(loop.at(i - 1)!, by.at(i - 1)!, edge, by[i]);
    return { z: tidy(edge.from.z, z), x: tidy(edge.from.x, x) };
  });
  const moved = loop.map((edge, i): Edge => {
    const [from, to] = [corners[i], corners[(i + 1) % loop.length]];
    if (!edge.arc) return { ...edge, from, to };
    const [start, end] = [minus(from, edge.arc.centre), minus(to, edge.arc.centre)];
    const sweep = Math.atan2(cross(start, end), dot(start, end));
    return { from, to, arc: { centre: edge.arc.centre, radius: movedRadius(edge.arc, by[i]), sweep } };
  });
  const lost = loop.find(({ from, to }, i) => !(dot(minus(to, from), minus(moved[i].to, moved[i].from)) > 0));
  return lost ? pointAlong(lost, 0.5) : moved;
}
