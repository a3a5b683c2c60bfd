/** Each section and window among its neighbours, as the Structure joins them. */
import {
  assertValidDesign,
  axisOf,
  extentOf,
  facingWall,
  isChain,
  isHeightStep,
  otherAxis,
  pathOf,
  signOf,
  structureOf,
  turned,
  type Block,
  type Design,
  type Section,
  type Structure,
} from '@castellan/core';
import { isFlush, near, sharedWall, sized, type SizedSection } from './walls';

export type Size = 'width' | 'length';

export interface Neighbour {
  readonly part: Part;
  /** As if it were in the same run: its width is what lies across the joint. */
  readonly section: SizedSection;
  /** Which of its own sizes that is. */
  readonly across: Size;
}

/** A section in its place. */
export interface Part {
  readonly index: number;
  readonly section: SizedSection;
  /** What its two ends open into. There is nothing at a port or a closed end. */
  readonly before?: Neighbour;
  readonly after?: Neighbour;
  readonly isPort: boolean;
  /** Whether it has more openings than those two, for runs or windows. */
  readonly isJunction: boolean;
  /** For each size, the paths of all that lie between the same two walls, in the design's order. They are one cut. */
  readonly cuts: Readonly<Record<Size, readonly string[]>>;
  /** The sections that are joined to it with no step in height, itself among them, in order. They are cut to one depth. */
  readonly level: readonly number[];
  /** Whether it is as high as the guide at some port, as every section of a design of one height is. */
  readonly hasPortHeight: boolean;
}

type Draft = { -readonly [Key in keyof Part]: Key extends 'cuts' ? Record<Size, string[]> : Part[Key] };

function seenFrom(own: Block, { offset = 0 }: Section, other: Block, part: Part): Neighbour {
  const axis = otherAxis(axisOf(own.heading));
  const isInLine = axisOf(other.heading) === axisOf(own.heading);
  const [low, high] = extentOf(other, axis);
  const { width, length, septa, ...rest } = part.section;
  const section = {
    ...rest,
    ...(isInLine ? { width, length, septa } : { width: length, length: width }),
    offset: offset + signOf(turned(own.heading, '+x')) * ((low + high) / 2 - own.origin[axis]),
  };
  return { part, section, across: isInLine ? 'width' : 'length' };
}

/** For each block, all that it is joined to with the same floor and ceiling, through windows too. */
function levelsOf(structure: Structure): number[][] {
  const { blocks, openings } = structure;
  const levels = blocks.map((_, index) => [index]);
  const merge = (a: number, b: number): void => {
    if (levels[a] === levels[b] || blocks[a].rise.some((at, end) => at !== blocks[b].rise[end])) return;
    for (const member of levels[b]) {
      levels[a].push(member);
      levels[member] = levels[a];
    }
  };
  for (const opening of openings) {
    opening.route.slice(1).forEach((block, step) => merge(opening.route[step], block));
    // A thin iris that is taller than the guide parts nothing.
    if (!isHeightStep(structure, opening)) merge(...opening.blocks);
  }
  const sectionsIn = (level: readonly number[]): number[] =>
    level.filter((index) => blocks[index].kind === 'section').sort((a, b) => a - b);
  const distinct = new Map([...new Set(levels)].map((level) => [level, sectionsIn(level)]));
  return levels.map((level) => distinct.get(level)!);
}

export function partsOf(design: Design, structure: Structure = structureOf(design)): Part[] {
  const { blocks, openings, ports } = structure;
  const [levels, sections] = [levelsOf(structure), design.sections.map((section) => sized(design, section))];
  const parts = sections.map((section, index): Draft => ({
    index,
    section,
    level: levels[index],
    hasPortHeight: ports.some((lead) =>
      near(sections[blocks[lead].index].height, section.height, section.width),
    ),
    isPort: ports.some((lead) => blocks[lead].index === index),
    isJunction: false,
    cuts: { width: [`sections[${index}].width`], length: [`sections[${index}].length`] },
  }));
  const view = (own: Part, other: Part, isOneRun: boolean): Neighbour =>
    isOneRun
      ? { part: other, section: other.section, across: 'width' }
      : seenFrom(blocks[own.index], own.section, blocks[other.index], other);
  const join = (leader: Draft, follower: Draft): void => {
    const { from } = follower.section;
    const before = (follower.before = view(follower, leader, !from));
    const end = !from || from.side === '+z' ? 'after' : from.side === '-z' ? 'before' : undefined;
    if (end && !leader[end]) leader[end] = view(leader, follower, !from);
    else leader.isJunction = true;
    if (!isFlush(before.section, follower.section)) return;
    leader.cuts[before.across].push(...follower.cuts.width);
    follower.cuts.width = leader.cuts[before.across];
  };
  for (const { route } of openings) {
    const own = route.filter((index) => blocks[index].kind === 'section').map((index) => parts[index]);
    if (route.some((index) => blocks[index].kind === 'window')) own[0].isJunction = true;
    else own.slice(1).forEach((follower, i) => join(own[i], follower));
  }
  return parts;
}

/** For a design that has not been checked. A chain needs no names to be placed, and the goals need not be sound. */
export function checkedParts(design: Design): Part[] {
  if (!isChain(design))
    assertValidDesign({ ...design, variables: undefined, tolerances: undefined, mask: undefined });
  return partsOf(design);
}

/** A window in its wall. */
export interface WindowPart {
  readonly path: string;
  /** The length and the middle of the stretch where its two sections face each other. */
  readonly room: number;
  readonly middle: number;
  /** −1 or 1 if it reaches just that end of the wall, and otherwise 0. */
  readonly flushEnd: number;
  /** Whether it reaches both, so that it has no width or place of its own. */
  readonly isWholeWall: boolean;
}

/** A window whose sections do not face each other has no room. */
export function windowsOf(design: Design, structure?: Structure): WindowPart[] {
  const { sections, windows = [] } = design;
  const blocks = windows.length ? (structure ?? structureOf(design)).blocks : [];
  return windows.map(({ between: names, width, offset }, index) => {
    const [a, b] = names.map((wanted) => blocks[sections.findIndex(({ name }) => name === wanted)]);
    const [low, high] = facingWall(a, b)?.stretch ?? [0, 0];
    const [wall, own] = [
      { width: high - low, length: 0 },
      { width, offset, length: 0 },
    ];
    return {
      path: pathOf({ kind: 'window', index }),
      room: high - low,
      middle: (low + high) / 2,
      flushEnd: sharedWall(wall, own),
      isWholeWall: isFlush(wall, own),
    };
  });
}
