/** What can be put on a section's wall: a new run, or a window to the section that it faces. */
import {
  axisOf,
  checkDesign,
  extentOf,
  facingWall,
  hasLength,
  otherAxis,
  runOrigin,
  signOf,
  structureOf,
  turned,
  withGoalsMoved,
  withSectionsNamed,
  type Design,
  type Section,
  type Side,
} from '@castellan/core';
import { withPortsListed } from './portEdits';
import { refusal } from './refusal';
import { tidy } from './sectionEdits';
import { withValue } from './withValue';

/** A place on one side of a section, as a run's `from` gives it. */
export interface Wall {
  readonly side: Side;
  readonly offset: number;
}

/** Shares of the room on the wall, and then of the width, that a new run tries in turn until it fits. */
const RUN_SHARES = { width: [1 / 2, 1 / 4], length: [1, 1 / 4, 1 / 16] };
/** A new window is this share of its wall, so it couples weakly and leaves the response recognisable. */
const WINDOW_SHARE = 1 / 8;

const round = (value: number): number => Number(value.toPrecision(2));

export const wallLength = ({ width, length }: Pick<Section, 'width' | 'length'>, side: Side): number =>
  axisOf(side) === 'x' ? length : width;

/** Adds a run of one section, with a closed end, after all the others. It is as wide as port 1 if there is room. */
export function withRunAdded(design: Design, index: number, { side, offset }: Wall): Design {
  const listed = withPortsListed(withSectionsNamed(design, [index]));
  const parent = listed.sections[index];
  const room = wallLength(parent, side) - 2 * Math.abs(offset);
  if (room <= 0) throw refusal('that place is not on the wall');
  const from = withValue({ section: parent.name!, side }, ['offset'], offset || undefined);
  const guide = listed.sections.find(({ name }) => name === listed.ports![0])!.width;
  const widths = [...(guide <= room ? [guide] : []), ...RUN_SHARES.width.map((share) => round(share * room))];
  const candidates = widths.flatMap((width) =>
    RUN_SHARES.length.map((share) => {
      const section = withValue({ from, width, length: round(share * width) }, ['medium'], parent.medium);
      return { ...listed, sections: [...listed.sections, section] };
    }),
  );
  return candidates.find((candidate) => checkDesign(candidate).length === 0) ?? candidates.at(-1)!;
}

/** The section straight through the metal from a place on a wall. */
export function sectionFacing(design: Design, index: number, wall: Wall): number | undefined {
  const { blocks } = structureOf(design);
  const [block, direction] = [blocks[index], turned(blocks[index].heading, wall.side)];
  const [axis, sign, point] = [axisOf(direction), signOf(direction), runOrigin(block, wall)];
  const face = extentOf(block, axis)[sign > 0 ? 1 : 0];
  const [nearest] = blocks
    .filter((other) => {
      const [low, high] = extentOf(other, otherAxis(axis));
      return hasLength(other) && low <= point[otherAxis(axis)] && point[otherAxis(axis)] <= high;
    })
    .map((other) => ({ other, gap: sign * (extentOf(other, axis)[sign > 0 ? 0 : 1] - face) }))
    .filter(({ gap }) => gap >= 0)
    .sort((a, b) => a.gap - b.gap);
  return nearest?.other.kind === 'section' && facingWall(block, nearest.other)
    ? nearest.other.index
    : undefined;
}

/** Adds a window at a place on a wall. The middle of the wall stands for the middle of the stretch that is faced. */
export function withWindowAdded(design: Design, index: number, wall: Wall): Design {
  const other = sectionFacing(design, index, wall);
  if (other === undefined) throw refusal('the wall faces no other section there');
  const named = withSectionsNamed(design, [index, other]);
  const { blocks } = structureOf(named);
  const { axis, stretch } = facingWall(blocks[index], blocks[other])!;
  const [room, middle] = [stretch[1] - stretch[0], (stretch[0] + stretch[1]) / 2];
  const width = round(WINDOW_SHARE * room);
  const wanted = wall.offset && runOrigin(blocks[index], wall)[otherAxis(axis)] - middle;
  const offset = tidy(Math.sign(wanted) * Math.min(Math.abs(wanted), round(room / 2 - width)));
  const between = [index, other].sort((a, b) => a - b).map((i) => named.sections[i].name!);
  const window = withValue({ between, width }, ['offset'], offset || undefined);
  const filled = withValue(window, ['medium'], design.sections[index].medium);
  return withValue(named, ['windows', named.windows?.length ?? 0], filled);
}

export function withoutWindow(design: Design, index: number): Design {
  return withGoalsMoved(design, withValue(design, ['windows', index], undefined), (keys) => {
    const [list, item] = keys as [string, number];
    if (list !== 'windows' || item < index) return keys;
    return item === index ? undefined : keys.with(1, item - 1);
  });
}
