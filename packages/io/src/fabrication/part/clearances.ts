/** The narrow places of a part: gaps that the field fills, and metal between them. */
import {
  AXES,
  axisOf,
  boundsOf,
  extentOf,
  faceOfEdge,
  facingWall,
  loopsOf,
  otherAxis,
  pointAlong,
  reversedLoop,
  sharedExtent,
  signOf,
  subtractIntervals,
  withoutShared,
  type Edge,
  type Interval,
  type PlanCircle,
  type PlanPoint,
} from '@castellan/core';
import { holesOf, type Part } from './part';
import { heightOf, lengthOf, neighboursOf, titleOf, type Pocket } from './pockets';

export interface Feature {
  /** Such as "the opening of S2". */
  readonly what: string;
  readonly size: number;
}

function distanceToEdge(point: PlanPoint, edge: Edge): number {
  const { from, to, arc } = edge;
  const away = (other: PlanPoint): number => Math.hypot(point.z - other.z, point.x - other.x);
  const [dz, dx] = [to.z - from.z, to.x - from.x];
  let share = ((point.z - from.z) * dz + (point.x - from.x) * dx) / (dz * dz + dx * dx);
  if (arc) {
    const angle = ({ z, x }: PlanPoint): number => Math.atan2(x - arc.centre.x, z - arc.centre.z);
    const turn = angle(point) - angle(from);
    share = Math.atan2(Math.sin(turn), Math.cos(turn)) / arc.sweep;
  }
  return share > 0 && share < 1 ? away(pointAlong(edge, share)) : Math.min(away(from), away(to));
}

/** For each hole, the web to its nearest neighbour further down the list, if that is under `limit`. */
export function websBetweenHoles(part: Part, limit: number): Feature[] {
  const holes = holesOf(part);
  const widest = holes.reduce((most, { radius }) => Math.max(most, radius), 0);
  const web = (a: PlanCircle, b: PlanCircle): number =>
    Math.hypot(a.z - b.z, a.x - b.x) - a.radius - b.radius;
  return holes.flatMap((hole, i) => {
    let [size, nearest] = [limit, -1];
    for (let j = i + 1; j < holes.length && holes[j].z - hole.z < limit + 2 * widest; j++)
      if (web(hole, holes[j]) < size) [size, nearest] = [web(hole, holes[j]), j];
    return nearest < 0 ? [] : { what: `the gap between H${i + 1} and H${nearest + 1}`, size };
  });
}

/** Whether a side wall, floor or ceiling of a pocket stands outside, or inside, those of whatever is at both of its ends. */
function standsClear({ pockets, joints, plan }: Part, index: number, way: 'outside' | 'inside'): boolean {
  const axis = axisOf(pockets[index].heading);
  const wallsOf = (pocket: Pocket): number[] =>
    [extentOf(pocket, otherAxis(axis)), pocket.rise].flatMap(([low, high]) => [-low, high]);
  const beyond = neighboursOf(joints, index, axis).map((other) => pockets[other]);
  if (plan.ports.some(({ section }) => section === index) || (way === 'inside' && beyond.length < 2))
    return false;
  const sign = way === 'outside' ? 1 : -1;
  return wallsOf(pockets[index]).some((wall, k) =>
    beyond.every((other) => sign * (wall - wallsOf(other)[k]) > 0),
  );
}

/** The narrowest passages of the field's own region. */
export function gapsOf(part: Part, limit: number): Feature[] {
  const { plan, process, blank, pockets, joints } = part;
  const walls = loopsOf(process === 'board' ? blank : plan.regions)
    .flat()
    .filter(({ port }) => !port);
  const beside = holesOf(part).map((hole, i) => ({
    what: `the gap between H${i + 1} and the ${process === 'milled' ? 'wall' : 'edge'}`,
    size: walls.reduce((least, wall) => Math.min(least, distanceToEdge(hole, wall)), Infinity) - hole.radius,
  }));
  const holes = [...beside, ...websBetweenHoles(part, limit)];
  if (process === 'board') return holes;
  // A cutter that lies across the guide passes between floor and ceiling, and not between the side walls.
  const isSideways = process === 'milled' && part.split?.plane === 'E';
  const within = pockets.flatMap((pocket, i): Feature[] => {
    const [across, title] = [otherAxis(axisOf(pocket.heading)), titleOf(pocket)];
    const septa = plan.septa.filter(({ section }) => section === i).map((septum) => extentOf(septum, across));
    const channels = subtractIntervals([extentOf(pocket, across)], septa).map(([low, high]) => ({
      what: septa.length ? `a channel of ${title}` : `the width of ${title}`,
      size: high - low,
    }));
    const length = { what: `the length of ${title}`, size: lengthOf(pocket) };
    const height = { what: `the height of ${title}`, size: heightOf(pocket) };
    return [
      ...(isSideways ? [] : channels),
      ...(isSideways || (process === 'ceramic' && part.isStepped) ? [height] : []),
      ...(standsClear(part, i, 'outside') ? [length] : []),
    ];
  });
  const staggered = joints.flatMap(({ from, to, axis }) => {
    const [a, b, across] = [pockets[from], pockets[to], otherAxis(axis)];
    const [own, theirs] = [a, b].map((pocket) => (isSideways ? pocket.rise : extentOf(pocket, across)));
    const [low, high] = [Math.max(own[0], theirs[0]), Math.min(own[1], theirs[1])];
    const isNarrower = high - low < Math.min(own[1] - own[0], theirs[1] - theirs[0]);
    return isNarrower ? { what: `the opening from ${titleOf(a)} to ${titleOf(b)}`, size: high - low } : [];
  });
  return [...within, ...staggered, ...holes];
}

/** The thickness of the metal between two pockets that face each other or lie corner to corner, if there is any. */
function metalBetween(a: Pocket, b: Pocket, pockets: readonly Pocket[]): number | undefined {
  const shared = AXES.map((axis) => sharedExtent(a, b, axis));
  const [z, x] = shared.map(([low, high]): Interval => [Math.min(low, high), Math.max(low, high)]);
  const gap = boundsOf('z', z, x);
  const intruders = pockets.filter((other) =>
    AXES.map((axis) => sharedExtent(other, gap, axis)).every(([low, high]) => high > low),
  );
  const wall = facingWall(a, b);
  if (!wall) {
    const isDiagonal = shared.every(([low, high]) => low > high) && !intruders.length;
    return isDiagonal ? Math.hypot(z[1] - z[0], x[1] - x[0]) : undefined;
  }
  const taken = intruders.map((other) => extentOf(other, otherAxis(wall.axis)));
  return subtractIntervals([wall.stretch], taken).length ? wall.faces[1] - wall.faces[0] : undefined;
}

/** Walls under `limit` that pockets share, other than those that an iris goes through. */
function sharedWalls({ pockets, joints }: Part, limit: number): Feature[] {
  const isNear = (a: Pocket, b: Pocket): boolean =>
    AXES.map((axis) => sharedExtent(a, b, axis)).every(([low, high]) => low - high < limit);
  return pockets.flatMap((a, i) => {
    const irises = neighboursOf(joints, i).filter((other) => pockets[other].kind !== 'window');
    const joined = new Set(
      irises.flatMap((iris) => neighboursOf(joints, iris, axisOf(pockets[iris].heading))),
    );
    return pockets.flatMap((b, j) => {
      const size = j > i && !joined.has(j) && isNear(a, b) ? metalBetween(a, b, pockets) : undefined;
      return size === undefined ? [] : { what: `the wall between ${titleOf(a)} and ${titleOf(b)}`, size };
    });
  });
}

/** The thinnest metal, which in a ceramic part is a slot. */
export function ribsOf(part: Part, limit: number): Feature[] {
  const irises = part.pockets.flatMap((pocket, i) =>
    pocket.kind !== 'window' && standsClear(part, i, 'inside')
      ? { what: `the thickness of ${pocket.kind} ${titleOf(pocket)}`, size: lengthOf(pocket) }
      : [],
  );
  const strips = part.plan.septa.map(({ zMin, zMax, xMin, xMax }, i) => ({
    what: `septum T${i + 1}`,
    size: Math.min(xMax - xMin, zMax - zMin),
  }));
  return [...irises, ...strips, ...sharedWalls(part, limit)];
}

/** A housing's outside walls that are thinner than the rest, because a port's face is cut near them. */
export function outerWallsOf({ plan, blank, wall, ruler }: Part): Feature[] {
  const { boundary } = blank[0];
  const outside = boundary.map(faceOfEdge);
  const walls = withoutShared(loopsOf(plan.regions).flat(), reversedLoop(boundary));
  return walls.flatMap((edge) => {
    if (edge.arc) return [];
    const { facing, at, span } = faceOfEdge(edge);
    const depths = outside
      .filter((side) => side.facing === facing && side.span[0] < span[1] && span[0] < side.span[1])
      .map((side) => signOf(facing) * (side.at - at));
    const size = Math.min(...depths.filter((depth) => depth > 0));
    const { z, x } = pointAlong(edge, 0.5);
    const what = `the outside wall at X ${ruler.text(z)}, Y ${ruler.text(x)}`;
    return size < wall * (1 - 1e-9) ? { what, size } : [];
  });
}
