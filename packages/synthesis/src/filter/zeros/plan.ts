/** From the dimensions of a filter with zeros to a design. The line runs in columns, and each turn starts the next. */
import { structureOf, type Design, type Section, type Specification, type WallWindow } from '@castellan/core';
import { inGuide, leadLength } from '../layout';
import { shapeAt, shapeBeside, type Frame, type PlanDimensions, type SideDimensions } from './sizing';

export const PORTS = ['input', 'output'] as const;

/** Resonators are numbered from the input, side cavities among them. */
export function nodeName({ inLine, sides }: Frame, node: number): string {
  return node === 0 ? PORTS[0] : node > inLine ? PORTS[1] : `cavity${node + sides[0].length}`;
}

export function sideName({ inLine, sides }: Frame, port: number, k: number): string {
  return `cavity${port ? inLine + sides.flat().length - k : k + 1}`;
}

/** The opening that the line passes on its way into a section. */
export const entranceName = (section: string): string => `${section}-entrance`;

/** 1 where the line runs along +z after this node, and −1 where it runs back. */
const headingAfter = ({ turns }: Frame, node: number): number =>
  (-1) ** turns.filter(({ first }) => first + 1 <= node).length;

function sideSections({ kit }: Frame, name: string, from: Section['from'], side: SideDimensions): Section[] {
  return [
    { name: entranceName(name), from, width: side.opening, length: kit.wall },
    { name, width: kit.specification.guide.width, length: side.length },
  ];
}

/** The turning cavity and its two openings, for a line that comes in with this heading. The next column is at +x. */
function turnSections(frame: Frame, node: number, { sizes, lengths }: PlanDimensions): Section[] {
  const { specification, wall } = frame.kit;
  const { width, reach } = shapeAt(frame, node)!;
  const [name, heading] = [nodeName(frame, node), headingAfter(frame, node - 1)];
  const middle = (heading * (specification.guide.width + wall)) / 2;
  const opening = { length: wall, offset: middle - heading * reach };
  return [
    { name: entranceName(name), width: sizes[node - 1], ...opening },
    { name, width, length: lengths[node - 1], offset: middle },
    {
      name: entranceName(nodeName(frame, node + 1)),
      from: { section: name, side: '-z', offset: middle },
      width: sizes[node],
      ...opening,
    },
  ];
}

/** Each side cavity's axis, from the inner end of its port's guide. */
const positionsOf = (side: readonly SideDimensions[]): number[] =>
  side.map((_, k) => side.slice(k).reduce((sum, { distance }) => sum + distance, 0));

/** The length of each node's own section. A port's guide is long enough for all that opens into it. */
function nodeLengths(frame: Frame, { lengths, sides }: PlanDimensions): number[] {
  const { specification, table, beta } = frame.kit;
  const apron = (i: number): number => (shapeBeside(frame, i) ? 0 : table.obstacle.apron);
  const [input, output] = sides.map((side, port) => {
    const held = side.length > 0 ? positionsOf(side)[0] + specification.guide.width / 2 : 0;
    return leadLength(specification) + (shapeBeside(frame, port * frame.inLine) ? Math.PI / beta : held);
  });
  return [input, ...lengths.map((length, i) => length - apron(i) - apron(i + 1)), output];
}

/** Where a cross window lies: its centre's depth from the turning cavity's wall, and the length of wall that holds it. */
export function windowPlace(
  frame: Frame,
  dimensions: PlanDimensions,
  first: number,
): { depth: number; wall: number } {
  const { resonance = 1 } = frame.kit.specification;
  const lengths = nodeLengths(frame, dimensions);
  const cavities = [first, first + 2].filter((node) => node >= 1 && node <= frame.inLine);
  const shortest = Math.min(...cavities.map((node) => lengths[node]));
  return { depth: shortest / (2 * resonance), wall: Math.min(lengths[first], lengths[first + 2]) };
}

function windowOf(
  frame: Frame,
  dimensions: PlanDimensions,
  turn: number,
  lengths: readonly number[],
): WallWindow {
  const { first } = frame.turns[turn];
  const facing = Math.min(lengths[first], lengths[first + 2]);
  const offset = headingAfter(frame, first) * (facing / 2 - windowPlace(frame, dimensions, first).depth);
  return {
    between: [nodeName(frame, first), nodeName(frame, first + 2)],
    width: dimensions.windows[turn],
    ...(offset !== 0 && { offset }),
  };
}

function planOf(
  specification: Specification,
  sections: Section[],
  windows: WallWindow[],
  ports: readonly string[],
): Design {
  const design = inGuide(specification, sections);
  const { medium } = design.sections[0];
  return {
    ...design,
    ...(windows.length > 0 && { windows: windows.map((each) => (medium ? { ...each, medium } : each)) }),
    ports,
  };
}

/** `materials` is the specification, or that with its loss or its corners left out. `leads` lengthen the ports' guides. */
export function layOutPlan(
  frame: Frame,
  materials: Specification,
  dimensions: PlanDimensions,
  leads = [0, 0],
): Design {
  const { inLine, turns, kit } = frame;
  const { width } = materials.guide;
  const lengths = nodeLengths(frame, dimensions);
  leads.forEach((lead, port) => (lengths[port * (inLine + 1)] += lead));
  const line = lengths.flatMap((length, node): Section[] => {
    if (shapeAt(frame, node)) return turnSections(frame, node, dimensions);
    const name = nodeName(frame, node);
    if (node === 0 || shapeAt(frame, node - 1)) return [{ name, width, length }];
    return [
      { name: entranceName(name), ...kit.table.obstacle.section(dimensions.sizes[node - 1]) },
      { name, width, length },
    ];
  });
  const beside = dimensions.sides.flatMap((side, port) => {
    const outer = port ? headingAfter(frame, inLine) : -1;
    const arms = positionsOf(side).map((position, k) => {
      const wall = turns.length === 0 && k % 2 ? -outer : outer;
      const offset =
        (port ? -1 : 1) * (lengths[port * (inLine + 1)] / 2 - position + kit.table.obstacle.apron);
      const from = { section: PORTS[port], side: wall > 0 ? '+x' : '-x', offset } as const;
      return sideSections(frame, sideName(frame, port, k), from, side[k]);
    });
    return (port ? arms.toReversed() : arms).flat();
  });
  const windows = turns.map((_, turn) => windowOf(frame, dimensions, turn, lengths));
  return planOf(materials, [...line, ...beside], windows, PORTS);
}

/** How much longer each port's guide must be to reach the edge of the plan, where a flange can go. */
export function leadsToEdge(design: Design): number[] {
  const { blocks, ports } = structureOf(design);
  const margin = design.sections[0].width / 4;
  return ports.map((port) => {
    const { heading, zMin: plane, index } = blocks[port];
    const beyond = blocks.map((block) => {
      const past = heading === '+z' ? block.zMax - plane : plane - block.zMin;
      const isPort =
        block.kind === 'lead' ||
        ports.some((other) => blocks[other] && block === blocks[blocks[other].index]);
      return block === blocks[index] ? 0 : past + (isPort ? 0 : margin);
    });
    return Math.max(0, ...beyond);
  });
}

/**
 * For each zero, the part that makes it, alone between two plain guides. At a zero no wave lies beyond that part, so what
 * the guides lead to does not move it.
 */
export function zeroMakers(frame: Frame, materials: Specification, dimensions: PlanDimensions): Design[] {
  const { width } = materials.guide;
  const makers: Design[] = [];
  frame.sides.forEach((zeros, port) =>
    zeros.forEach((zero, k) => {
      const line = ['start', 'line', 'end'].map((name) => ({ name, width, length: width }));
      const arm = sideSections(frame, 'side', { section: 'line', side: '+x' }, dimensions.sides[port][k]);
      makers[zero] = planOf(materials, [...line, ...arm], [], ['start', 'end']);
    }),
  );
  frame.turns.forEach(({ zero, first }, turn) => {
    const between = [nodeName(frame, first), nodeName(frame, first + 2)] as const;
    const { depth } = windowPlace(frame, dimensions, first);
    const [before, after] = between.map((name) => ({ name, width, length: 2 * depth + width }));
    const upright = { ...frame, turns: [frame.turns[turn]], shapes: [frame.shapes[turn]] };
    const window = { between, width: dimensions.windows[turn], offset: width / 2 };
    makers[zero] = planOf(
      materials,
      [before, ...turnSections(upright, first + 1, dimensions), after],
      [window],
      between,
    );
  });
  return makers;
}
