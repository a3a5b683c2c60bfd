/** Solids as lists of flat and cylindrical faces, in workshop axes. Every one is a prism along Z, or a shell round one. */
import {
  reversedLoop,
  type Edge,
  type Loop,
  type PlanCircle,
  type PlanPoint,
  type Region,
} from '@castellan/core';

export type Vector = readonly [number, number, number];

/** An arc lies level, and its sweep is positive anticlockwise from above. */
export interface SpaceEdge {
  readonly from: Vector;
  readonly to: Vector;
  readonly arc?: { readonly centre: Vector; readonly radius: number; readonly sweep: number };
}

/** Seen from outside the solid, the first loop runs anticlockwise and any holes clockwise. */
export interface Face {
  readonly loops: readonly (readonly SpaceEdge[])[];
  /** The outward normal of a flat face. A cylindrical face has none, and starts with its lower arc. */
  readonly normal?: Vector;
}

export interface Solid {
  readonly name: string;
  readonly faces: readonly Face[];
}

const lifted = ({ z, x }: PlanPoint, level: number): Vector => [z, x, level];

function liftEdge({ from, to, arc }: Edge, level: number): SpaceEdge {
  const ends = { from: lifted(from, level), to: lifted(to, level) };
  return arc ? { ...ends, arc: { ...arc, centre: lifted(arc.centre, level) } } : ends;
}

export function polygon(points: readonly Vector[]): SpaceEdge[] {
  return points.map((from, i) => ({ from, to: points[(i + 1) % points.length] }));
}

/** Two half circles, which is how CAM programs expect a bore. */
export function discLoop({ z, x, radius }: PlanCircle): Loop {
  const arc = { centre: { z, x }, radius, sweep: Math.PI };
  const [right, left] = [z + radius, z - radius].map((along) => ({ z: along, x }));
  return [
    { from: right, to: left, arc },
    { from: left, to: right, arc },
  ];
}

export function levelFace({ boundary, islands }: Region, level: number, facing: 'up' | 'down'): Face {
  const loops = [boundary, ...islands].map((loop) => (facing === 'up' ? loop : reversedLoop(loop)));
  return {
    normal: [0, 0, facing === 'up' ? 1 : -1],
    loops: loops.map((loop) => loop.map((edge) => liftEdge(edge, level))),
  };
}

/** The upright face on an edge that has the solid on its left. */
export function wallFace(edge: Edge, bottom: number, top: number): Face {
  const [lower, upper] = [liftEdge(edge, bottom), liftEdge(reversedLoop([edge])[0], top)];
  const loops = [[lower, { from: lower.to, to: upper.from }, upper, { from: upper.to, to: lower.from }]];
  if (edge.arc) return { loops };
  const [dz, dx] = [edge.to.z - edge.from.z, edge.to.x - edge.from.x];
  return { loops, normal: [dx / Math.hypot(dz, dx), -dz / Math.hypot(dz, dx), 0] };
}

/** Splits each straight edge at the vertices that lie on it, so that neighbouring faces share whole edges. */
export function stitched(faces: readonly Face[]): Face[] {
  const lineKey = (point: Vector, axis: number): string => point.with(axis, Infinity).join();
  const stops = new Map<string, Set<number>>();
  for (const { from } of faces.flatMap(({ loops }) => loops.flat()))
    from.forEach((at, axis) =>
      stops.set(lineKey(from, axis), (stops.get(lineKey(from, axis)) ?? new Set()).add(at)),
    );
  const split = (edge: SpaceEdge): SpaceEdge[] => {
    const { from, to } = edge;
    if (edge.arc) return [edge];
    const axis = from.findIndex((at, i) => at !== to[i]);
    const sign = Math.sign(to[axis] - from[axis]);
    const inner = [...stops.get(lineKey(from, axis))!]
      .filter((at) => sign * at > sign * from[axis] && sign * at < sign * to[axis])
      .sort((a, b) => sign * (a - b))
      .map((at): Vector => [axis === 0 ? at : from[0], axis === 1 ? at : from[1], axis === 2 ? at : from[2]]);
    return polygon([from, ...inner, to]).slice(0, -1);
  };
  return faces.map((face) =>
    face.normal ? { ...face, loops: face.loops.map((loop) => loop.flatMap(split)) } : face,
  );
}

export function prism(region: Region, bottom: number, top: number): Face[] {
  const walls = [region.boundary, ...region.islands].flat().map((edge) => wallFace(edge, bottom, top));
  return [levelFace(region, bottom, 'down'), levelFace(region, top, 'up'), ...walls];
}
