/** Puts sections, windows and the ports' leads in their places. */
import {
  mediumOf,
  type Design,
  type RunStart,
  type Section,
  type Side,
  type WallWindow,
} from '../design/design';
import { postsOf } from '../design/lattice';
import { snapper, subtract, type Interval } from '../geometry/intervals';
import type { PlanBounds, PlanPoint } from '../geometry/path';
import {
  AXES,
  axisOf,
  boundsOf,
  extentOf,
  otherAxis,
  pointFrom,
  pointOf,
  sharedExtent,
  signOf,
  turned,
  type Axis,
} from './axes';
import { COINCIDENT, type Block } from './structure';

export type Snappers = Readonly<Record<Axis, (value: number) => number>>;

type Snappers3d = Snappers & { readonly y: (value: number) => number };

export function snappersFor({ sections }: Design): Snappers3d {
  const tiny = COINCIDENT * sections.reduce((most, { width }) => Math.max(most, width), 0);
  return { z: snapper(tiny), x: snapper(tiny), y: snapper(tiny) };
}

type Placement = Pick<Block, 'kind' | 'index' | 'origin' | 'heading' | 'rise'>;

function blockOf(design: Design, section: Section, placement: Placement, snap: Snappers): Block {
  const { kind, index, origin, heading, rise } = placement;
  const { width, length } = section;
  const axis = axisOf(heading);
  const crossAxis = otherAxis(axis);
  const across = (centre: number, size: number): Interval => [
    snap[crossAxis](centre - size / 2),
    snap[crossAxis](centre + size / 2),
  ];
  const [start, end] = [snap[axis](origin[axis]), snap[axis](origin[axis] + signOf(heading) * length)];
  const walls = across(origin[crossAxis], width);
  const septa = (section.septa ?? []).map(({ x, thickness }) =>
    across(pointFrom(origin, heading, 0, x)[crossAxis], thickness),
  );
  const { zMin, zMax, xMin, xMax } = boundsOf(axis, start < end ? [start, end] : [end, start], walls);
  return {
    kind,
    index,
    heading,
    origin,
    width,
    length,
    zMin,
    zMax,
    xMin,
    xMax,
    rise,
    septa,
    medium: mediumOf(design, section),
    channels: subtract([walls], septa),
    posts: postsOf(section).map((post) => {
      const { z, x } = pointFrom(origin, heading, post.z, post.x);
      return { z, x, radius: post.radius };
    }),
  };
}

/** Where the axis of a run meets the side of its parent. */
export function runOrigin(
  { origin, heading, width, length }: Pick<Block, 'origin' | 'heading' | 'width' | 'length'>,
  { side, offset = 0 }: Omit<RunStart, 'section'>,
): PlanPoint {
  return axisOf(side) === 'z'
    ? pointFrom(origin, heading, side === '+z' ? length : 0, offset)
    : pointFrom(origin, heading, length / 2 + offset, (signOf(side) * width) / 2);
}

export function placeSections(design: Design, named: ReadonlyMap<string, number>, snap: Snappers3d): Block[] {
  const blocks: Block[] = [];
  let centre: PlanPoint = { z: 0, x: 0 };
  let heading: Side = '+z';
  for (const [index, section] of design.sections.entries()) {
    if (section.from) {
      const parent = blocks[named.get(section.from.section)!];
      centre = runOrigin(parent, section.from);
      heading = turned(parent.heading, section.from.side);
    }
    const origin = pointFrom(centre, heading, 0, section.offset ?? 0);
    const { height = design.height, offsetY = 0 } = section;
    const floor = offsetY + (design.height - height) / 2;
    const rise = [snap.y(floor), snap.y(floor + height)] as const;
    blocks.push(blockOf(design, section, { kind: 'section', index, origin, heading, rise }, snap));
    centre = pointFrom(centre, heading, section.length, 0);
  }
  return blocks;
}

/** The metal between two rectangles that face each other. */
export interface FacingWall {
  /** The axis that goes through the wall, and the wall's two faces on it. */
  readonly axis: Axis;
  readonly faces: Interval;
  /** Along the wall, where the two face each other. */
  readonly stretch: Interval;
}

export function facingWall(a: PlanBounds, b: PlanBounds): FacingWall | undefined {
  for (const axis of AXES) {
    const [[far, near], stretch] = [sharedExtent(a, b, axis), sharedExtent(a, b, otherAxis(axis))];
    if (far > near && stretch[1] > stretch[0]) return { axis, faces: [near, far], stretch };
  }
  return undefined;
}

/** A window whose sections do not face each other gets no length. */
export function placeWindow(
  design: Design,
  index: number,
  wall: FacingWall | undefined,
  rise: Interval,
  snap: Snappers,
): Block {
  const { width, offset = 0, medium }: WallWindow = design.windows![index];
  const { axis, faces, stretch }: FacingWall = wall ?? { axis: 'z', faces: [0, 0], stretch: [0, 0] };
  const origin = pointOf(axis, faces[0], (stretch[0] + stretch[1]) / 2 + offset);
  const section = { width, length: faces[1] - faces[0], medium };
  return blockOf(design, section, { kind: 'window', index, origin, heading: `+${axis}`, rise }, snap);
}

/** The lead of a port at the start of a section, or at its far end. */
export function placeLead(section: Block, isAtStart: boolean): Block {
  const { index, width, medium, rise } = section;
  const heading = isAtStart ? turned(section.heading, '-z') : section.heading;
  const axis = axisOf(heading);
  const plane = extentOf(section, axis)[signOf(heading) > 0 ? 1 : 0];
  const walls = extentOf(section, otherAxis(axis));
  const origin = pointOf(axis, plane, section.origin[otherAxis(axis)]);
  const { zMin, zMax, xMin, xMax } = boundsOf(axis, [plane, plane], walls);
  return {
    kind: 'lead',
    index,
    heading,
    origin,
    width,
    length: 0,
    zMin,
    zMax,
    xMin,
    xMax,
    rise,
    septa: [],
    medium,
    channels: [walls],
    posts: [],
  };
}
