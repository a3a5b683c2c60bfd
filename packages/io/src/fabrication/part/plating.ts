/** A housing's cavity before plating and etching. Port faces stay where they are, and so does the datum, which is on a floor. */
import {
  axisOf,
  boundsAround,
  boundsOf,
  extentOf,
  faceOfBounds,
  faceOfEdge,
  InputError,
  loopsOf,
  otherAxis,
  SIDES,
  signOf,
  subtractIntervals,
  turned,
  type Edge,
  type Interval,
  type Loop,
  type Outline,
  type OutlineSeptum,
  type PlanBounds,
  type PlanFace,
  type Region,
  type SectionSpan,
  type Side,
} from '@castellan/core';
import { offsetLoop } from './offset';
import type { Allowances } from './part';
import type { Ruler } from './ruler';
import { mapRegions } from './transform';

const overlap = (a: Interval, b: Interval): boolean => a[0] < b[1] && b[0] < a[1];
const isWithin = (a: Interval, b: Interval): boolean => a[0] >= b[0] && a[1] <= b[1];
const inOnePlane = (a: PlanFace, b: PlanFace): boolean => a.facing === b.facing && a.at === b.at;
const opposite = (side: Side): Side => turned(side, '-z');
const hasArea = ({ zMin, zMax, xMin, xMax }: PlanBounds): boolean => zMax > zMin && xMax > xMin;

/** A rectangle with each side moved outwards by its own distance. */
function grown<T extends PlanBounds>(box: T, by: (side: Side) => number): T {
  const [right, left, ahead, behind] = SIDES.map(
    (side) => faceOfBounds(box, side).at + signOf(side) * by(side),
  );
  return { ...box, ...boundsOf('z', [behind, ahead], [left, right]) };
}

/** The faces of sections that ports open. A port whose section has no length opens that of its neighbour. */
function portFaces({ ports, spans }: Outline): PlanFace[] {
  return ports.flatMap((port) => {
    const mouth = faceOfBounds(port, port.facing);
    return spans
      .map((span) => faceOfBounds(span, port.facing))
      .filter((face) => inOnePlane(face, mouth) && overlap(face.span, mouth.span));
  });
}

function platedLoop(loop: Loop, distance: (edge: Edge) => number, ruler: Ruler): Loop {
  const refuse = (message: string): never => {
    throw new InputError({ place: 'plating', message });
  };
  loop.forEach((edge, i) => {
    const before = loop.at(i - 1)!;
    const isFlush = !edge.arc && !before.arc && inOnePlane(faceOfEdge(edge), faceOfEdge(before));
    if (isFlush && distance(edge) !== distance(before))
      refuse(
        `would move a wall that is flush with port ${edge.port ?? before.port}, and the port must stay; give that port's section a length`,
      );
  });
  const moved = offsetLoop(loop, distance);
  if (!('z' in moved)) return moved;
  return refuse(
    `leaves nothing of the feature at X ${ruler.text(moved.z)}, Y ${ruler.withUnit(moved.x)}; use less, or make the feature larger`,
  );
}

const isEnd = (plan: Outline, { section }: OutlineSeptum, side: Side): boolean =>
  axisOf(side) === axisOf(plan.spans[section].heading);

function endsSeptum(plan: Outline, face: PlanFace, septum: OutlineSeptum): boolean {
  const end = faceOfBounds(septum, opposite(face.facing));
  return isEnd(plan, septum, face.facing) && face.at === end.at && isWithin(face.span, end.span);
}

/** The function that comes back says how far a wall of the plan is cut behind its finished face. */
function retreatsOf(plan: Outline, { plating, etch }: Allowances): (face: PlanFace) => number {
  const open = portFaces(plan);
  return (face) =>
    isOpenTo(open, face)
      ? 0
      : plating - (plan.septa.some((septum) => endsSeptum(plan, face, septum)) ? etch : 0);
}

const isOpenTo = (ports: readonly PlanFace[], face: PlanFace): boolean =>
  ports.some((port) => inOnePlane(face, port) && isWithin(face.span, port.span));

const wallsOf = (regions: readonly Region[]): PlanFace[] =>
  loopsOf(regions).flatMap((loop) => loop.filter(({ arc }) => !arc).map(faceOfEdge));

/** `regions` are the plan's own, or those of one of its layers. */
export function regionsBeforePlating(
  plan: Outline,
  regions: readonly Region[],
  allowances: Allowances,
  ruler: Ruler,
): Region[] {
  const retreat = retreatsOf(plan, allowances);
  const distance = (edge: Edge): number => (edge.arc ? allowances.plating : retreat(faceOfEdge(edge)));
  const plated = mapRegions(regions, (loop) => platedLoop(loop, distance, ruler));
  assertWallsRemain(wallsOf(regions), retreat, ruler);
  return plated;
}

export function beforePlating(plan: Outline, allowances: Allowances, ruler: Ruler): Outline {
  const { plating } = allowances;
  const [open, retreat] = [portFaces(plan), retreatsOf(plan, allowances)];
  const regions = regionsBeforePlating(plan, plan.regions, allowances, ruler);

  const walls = wallsOf(plan.regions);
  const septumGrowth = (septum: OutlineSeptum | undefined, side: Side): number => {
    if (!septum) return 0;
    if (!isEnd(plan, septum, side)) return -plating;
    const end = walls.find((face) => face.facing === opposite(side) && endsSeptum(plan, face, septum));
    return end ? -retreat(end) : 0;
  };
  const pockets = [...plan.spans, ...plan.windows];
  const septumOf = (span: SectionSpan): OutlineSeptum | undefined =>
    plan.septa.find(({ section }) => plan.spans[section] === span);
  // A junction moves towards its narrower or lower side, or with the end of a septum.
  // Where two walls step opposite ways it is given midway.
  const growth = (span: SectionSpan, side: Side): number => {
    const face = faceOfBounds(span, side);
    const isSideOf = ({ heading }: SectionSpan): boolean => axisOf(heading) !== axisOf(side);
    if (!hasArea(span)) return isSideOf(span) ? plating : 0;
    if (isOpenTo(open, face)) return 0;
    const beyond = pockets.filter((other) => {
      const near = faceOfBounds(other, opposite(side));
      return near.at === face.at && hasArea(other) && overlap(near.span, face.span);
    });
    const theirs = beyond.map((other) => extentOf(other, otherAxis(axisOf(side))));
    const hasWall =
      subtractIntervals([face.span], theirs).length > 0 ||
      beyond.some(({ rise }) => !isWithin(span.rise, rise));
    const facesWall =
      theirs.some((extent) => !isWithin(extent, face.span)) ||
      beyond.some(({ rise }) => !isWithin(rise, span.rise));
    if (hasWall || facesWall) return plating * (Number(hasWall) - Number(facesWall));
    if (isSideOf(span) || isSideOf(beyond[0])) return isSideOf(span) ? plating : -plating;
    return septumGrowth(septumOf(span), side) - septumGrowth(septumOf(beyond[0]), opposite(side));
  };
  const lost = plan.posts.find(({ radius }) => radius <= plating);
  if (lost) {
    const message = `leaves nothing of ${lost.path}; use less, or make the post thicker`;
    throw new InputError({ place: 'plating', message });
  }
  const [spans, windows] = [plan.spans, plan.windows].map((list) =>
    list.map((span): SectionSpan => ({
      ...grown(span, (side) => growth(span, side)),
      rise: [span.rise[0], span.rise[1] + 2 * plating],
    })),
  );
  const gone = spans.findIndex((span, i) => hasArea(plan.spans[i]) && !hasArea(span));
  if (gone >= 0) {
    const message = `leaves nothing of sections[${gone}]; use less, or make that section longer`;
    throw new InputError({ place: 'plating', message });
  }
  return {
    ...plan,
    regions,
    spans,
    windows,
    height: plan.height + 2 * plating,
    bounds: boundsAround([...spans, ...windows]),
    posts: plan.posts.map((post) => ({ ...post, radius: post.radius - plating })),
    septa: plan.septa.map((septum) => grown(septum, (side) => septumGrowth(septum, side))),
    ports: plan.ports.map((port) =>
      grown(port, (side) => (axisOf(side) === axisOf(port.facing) ? 0 : plating)),
    ),
  };
}

/** A wall between two runs can vanish while every edge keeps its length. */
function assertWallsRemain(
  faces: readonly PlanFace[],
  retreat: (face: PlanFace) => number,
  ruler: Ruler,
): void {
  const moved = faces.map((face) => ({ ...face, to: face.at + signOf(face.facing) * retreat(face) }));
  for (const near of moved.filter(({ facing }) => signOf(facing) > 0)) {
    const back = opposite(near.facing);
    const far = moved.find(
      ({ facing, at, to, span }) =>
        facing === back && at > near.at && to <= near.to && overlap(span, near.span),
    );
    if (far)
      throw new InputError({
        place: 'plating',
        message: `leaves nothing of the wall at ${back === '-z' ? 'X' : 'Y'} ${ruler.withUnit(near.at)}; use less, or make the wall thicker`,
      });
  }
}
