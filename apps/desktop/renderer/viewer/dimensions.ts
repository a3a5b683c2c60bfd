/** The dimensions of a selected part: where each is drawn in the plan, and how its handle changes it. */
import {
  axisOf,
  extentOf,
  pointFrom,
  runOrigin,
  sectionsByName,
  signOf,
  turned,
  type Design,
  type Outline,
  type PathKey,
  type PlanPoint,
  type Post,
  type Side,
} from '@castellan/core';
import type { Selection } from '../state/view';
import type { SidePlane } from './elevation';
import { frameOf, type Frame } from './parts';
import { selectedSpan } from './picking';

export interface Dimension {
  readonly name: string;
  /** Within the section or the window. */
  readonly keys: PathKey[];
  readonly value: number;
  /** Its handle is at `to`. */
  readonly from: PlanPoint;
  readonly to: PlanPoint;
  /** The handle raises the value by going this way, and by `gain` times as much as it goes. The default is 1. */
  readonly grows: Side;
  readonly gain?: number;
  /** The side that its label is on. Without `labelAt` its line is set off that way too, as on a drawing. */
  readonly out: Side;
  readonly labelAt?: PlanPoint;
  /** The name of a handle that it shares. */
  readonly handle?: string;
}

const placer =
  ({ origin, heading }: Frame) =>
  (along: number, across: number): PlanPoint =>
    pointFrom(origin, heading, along, across);

function widthOf(frame: Frame, value: number): Dimension {
  const { heading, width, length } = frame;
  const [from, to] = [-1, 1].map((side) => placer(frame)(length, (side * width) / 2));
  return {
    name: 'width',
    keys: ['width'],
    value,
    from,
    to,
    grows: turned(heading, '+x'),
    gain: 2,
    out: heading,
  };
}

function offsetOf(frame: Frame, value: number, grows: Side): Dimension {
  const { heading, width, length } = frame;
  const [to, labelAt] = [0, -width / 2].map((across) => placer(frame)(length / 2, across));
  const from = pointFrom(to, grows, -value, 0);
  return { name: 'offset', keys: ['offset'], value, from, to, grows, out: turned(heading, '-x'), labelAt };
}

function ofPost(frame: Frame, { x, z, radius }: Post, index: number): Dimension[] {
  const [at, own] = [placer(frame), (side: Side): Side => turned(frame.heading, side)];
  const named = (name: keyof Post, value: number): Pick<Dimension, 'name' | 'keys' | 'value'> => ({
    name,
    keys: ['posts', index, name],
    value,
  });
  const centre = { to: at(z, x), handle: 'position' };
  return [
    {
      ...named('x', x),
      ...centre,
      from: at(z, 0),
      grows: own('+x'),
      out: own('-x'),
      labelAt: at(z, x - radius),
    },
    {
      ...named('z', z),
      ...centre,
      from: at(0, x),
      grows: own('+z'),
      out: own('-z'),
      labelAt: at(z - radius, x),
    },
    { ...named('radius', radius), from: at(z, x), to: at(z, x + radius), grows: own('+x'), out: own('+z') },
  ];
}

function ofSection(design: Design, plan: Outline, index: number): Dimension[] {
  const [{ width, length, offset = 0, from }, frame] = [design.sections[index], frameOf(plan.spans[index])];
  const across = turned(frame.heading, '+x');
  const [start, end] = [0, frame.length].map((along) => placer(frame)(along, width / 2));
  const dimensions: Dimension[] = [
    widthOf(frame, width),
    {
      name: 'length',
      keys: ['length'],
      value: length,
      from: start,
      to: end,
      grows: frame.heading,
      out: across,
    },
    offsetOf(frame, offset, across),
  ];
  if (!from) return dimensions;
  const parent = frameOf(plan.spans[sectionsByName(design).get(from.section)!]);
  return dimensions.concat({
    name: 'run offset',
    keys: ['from', 'offset'],
    value: from.offset ?? 0,
    from: runOrigin(parent, { side: from.side }),
    to: runOrigin(parent, from),
    grows: turned(parent.heading, axisOf(from.side) === 'x' ? '+z' : '+x'),
    out: turned(frame.heading, '-z'),
  });
}

/** A lattice's wires have none of their own. */
export function dimensionsOf(design: Design, plan: Outline, selection: Selection): Dimension[] {
  const { section, post, window } = selection;
  const span = selectedSpan(plan, selection);
  if (!span) return [];
  if (section === undefined) {
    const { width, offset = 0 } = design.windows![window!];
    return [
      widthOf(frameOf(span), width),
      offsetOf(frameOf(span), offset, span.heading === '+x' ? '+z' : '+x'),
    ];
  }
  if (post === undefined) return ofSection(design, plan, section);
  const listed = design.sections[section].posts?.[post];
  return listed ? ofPost(frameOf(span), listed, post) : [];
}

/** In the side view. A section that the cut crosses sideways shows no length there. */
export function heightsOf(design: Design, plan: Outline, index: number, { axis }: SidePlane): Dimension[] {
  const [{ length, height = design.height, offsetY = 0 }, span] = [design.sections[index], plan.spans[index]];
  const [[low, high], [floor, ceiling]] = [extentOf(span, axis), span.rise];
  const isAlong = axisOf(span.heading) === axis;
  const heading = isAlong && signOf(span.heading) < 0 ? '-z' : '+z';
  const origin = { z: heading === '+z' ? low : high, x: (floor + ceiling) / 2 };
  const [start, end] = [origin.z, low + high - origin.z];
  const middle = { z: (low + high) / 2, x: origin.x };
  const dimensions: Dimension[] = [
    {
      name: 'height',
      keys: ['height'],
      value: height,
      from: { z: end, x: floor },
      to: { z: end, x: ceiling },
      grows: '+x',
      gain: 2,
      out: heading,
    },
    {
      name: 'y offset',
      keys: ['offsetY'],
      value: offsetY,
      from: { ...middle, x: middle.x - offsetY },
      to: middle,
      grows: '+x',
      out: '-x',
      labelAt: { ...middle, x: floor },
    },
    {
      name: 'length',
      keys: ['length'],
      value: length,
      from: { z: start, x: ceiling },
      to: { z: end, x: ceiling },
      grows: heading,
      out: '+x',
    },
  ];
  return isAlong ? dimensions : dimensions.slice(0, 2);
}
