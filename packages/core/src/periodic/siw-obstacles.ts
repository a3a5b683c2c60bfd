/** The irises, septa and windows of a plan, each as a straight two-port, and the edits that fit a plan to its vias. */
import { SIDES, type Design, type Section, type Side } from '../design/design';
import { axisOf, extentOf, otherAxis, signOf, structureOf, turned, type Block } from '../structure';

export interface Obstacle {
  readonly block: Block;
  /** Without its name and its place. */
  readonly section: Section;
  /** What lies before and after it, with the width and offset that it has as seen from the obstacle. */
  readonly guides: readonly Section[];
  /** The same two sections, and the side of each, in its own axes, that meets the obstacle. */
  readonly faces: readonly { readonly index: number; readonly side: Side }[];
}

/** Every section or window with a section at each end, and nothing at its sides. */
export function obstaclesOf(design: Design): Obstacle[] {
  const { blocks, openings } = structureOf(design);
  const [before, after] = [blocks.map((): number[] => []), blocks.map((): number[] => [])];
  const branching = new Set<number>();
  for (const { route, axis } of openings)
    route.slice(1).forEach((to, i) => {
      const from = route[i];
      const isOnward = blocks[from].heading === blocks[to].heading || blocks[from].kind === 'window';
      if (blocks[from].kind === 'lead' || blocks[to].kind === 'lead') return;
      if (isOnward) after[from].push(to);
      else branching.add(from);
      if (blocks[from].kind === 'window' || axisOf(blocks[to].heading) !== axis) branching.add(to);
      else before[to].push(from);
      if (blocks[to].kind === 'window') branching.add(from);
    });
  return blocks.flatMap((block, at) => {
    if (branching.has(at) || before[at].length !== 1 || after[at].length !== 1) return [];
    const { heading, origin, width, length } = block;
    const given: Section =
      block.kind === 'window'
        ? { width, length, medium: design.windows![block.index].medium }
        : design.sections[at];
    const section = { ...given, name: undefined, from: undefined };
    const across = otherAxis(axisOf(heading));
    const neighbours = [before[at][0], after[at][0]];
    const guides = neighbours.map((index): Section => {
      const isSameRun = block.kind === 'section' && !design.sections[Math.max(index, at)].from;
      if (isSameRun) return design.sections[index];
      const [low, high] = extentOf(blocks[index], across);
      const shift = signOf(turned(heading, '+x')) * ((low + high) / 2 - origin[across]);
      return { ...design.sections[index], width: high - low, offset: (section.offset ?? 0) + shift };
    });
    const faces = neighbours.map((index, end) => {
      const towards = end ? turned(heading, '-z') : heading;
      return { index, side: SIDES.find((side) => turned(blocks[index].heading, side) === towards)! };
    });
    return { block, section, guides, faces };
  });
}

export function withObstacle(design: Design, { block }: Obstacle, resized: Section): Design {
  const { kind, index, heading } = block;
  if (kind === 'section') {
    const { name, from } = design.sections[index];
    return { ...design, sections: design.sections.with(index, { ...resized, name, from }) };
  }
  const window = design.windows![index];
  const offset = (window.offset ?? 0) + signOf(turned(heading, '+x')) * (resized.offset ?? 0);
  return { ...design, windows: design.windows!.with(index, { ...window, width: resized.width, offset }) };
}

/**
 * Puts more room between one side of a section and its posts and far wall. Runs out of the other axis keep their
 * distance from that side, so that a fold's shared wall keeps its thickness.
 */
export function grownAt(design: Design, index: number, side: Side, by: number): Design {
  const section = design.sections[index];
  const isEnd = axisOf(side) === 'z';
  const size = isEnd ? section.length : section.width;
  if (!(size + by > size / 2)) return design;
  const shift = (-signOf(side) * by) / 2;
  const moved = <T extends { x: number }>(item: T): T => ({ ...item, x: item.x + shift });
  const grown: Section = isEnd
    ? {
        ...section,
        length: size + by,
        posts: section.posts?.map((post) => ({ ...post, z: post.z + (side === '-z' ? by : 0) })),
      }
    : {
        ...section,
        width: size + by,
        offset: (section.offset ?? 0) + shift,
        posts: section.posts?.map(moved),
        septa: section.septa?.map(moved),
      };
  const sections = design.sections.with(index, grown).map((other) => {
    const { from } = other;
    const isAcross = from && from.section === section.name && axisOf(from.side) !== axisOf(side);
    return isAcross ? { ...other, from: { ...from, offset: (from.offset ?? 0) - shift } } : other;
  });
  return { ...design, sections };
}
