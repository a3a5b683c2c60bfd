/** A structure as lines and arcs, which the views and every export draw from. */
import type { Design, Side } from '../design/design';
import { postPath } from '../design/lattice';
import { chainEdges } from '../geometry/chain';
import { intersect, snapper, subtract, type Interval } from '../geometry/intervals';
import {
  loopArea,
  loopsOf,
  regionsOf,
  type Edge,
  type Loop,
  type PlanBounds,
  type PlanCircle,
  type Region,
} from '../geometry/path';
import {
  AXES,
  axisOf,
  boundsAround,
  boundsOf,
  ENDS,
  extentOf,
  otherAxis,
  pointOf,
  type Axis,
  type End,
} from './axes';
import type { Snappers } from './blocks';
import { structureOf } from './resolve';
import { hasLength, type Block, type Corner, type Structure } from './structure';

/** A section or a window. */
export interface SectionSpan extends PlanBounds {
  /** Where its own z points. */
  readonly heading: Side;
  /** From its floor to its ceiling. */
  readonly rise: Interval;
  /** What its medium fills: one loop, one for each side of its septa, or none if it has no length. */
  readonly loops: readonly Loop[];
}

/** `index` counts within its section's `postsOf`. */
export interface OutlinePost extends PlanCircle {
  readonly section: number;
  readonly index: number;
  /** Where the design gives its radius. */
  readonly path: string;
}

export interface OutlineSeptum extends PlanBounds {
  readonly section: number;
  readonly index: number;
}

/** Metal with no thickness, such as a leaf of an infinitely thin iris. */
export interface OutlineSheet extends PlanBounds {
  readonly section: number;
}

/** A port's reference plane, which has no thickness. */
export interface OutlinePort extends PlanBounds {
  readonly section: number;
  /** Out of the structure. */
  readonly facing: Side;
}

export interface Outline {
  /** The area that the field fills, with septa cut out but not posts or sheets. Nearly always one region. */
  readonly regions: readonly Region[];
  readonly posts: readonly OutlinePost[];
  readonly septa: readonly OutlineSeptum[];
  readonly sheets: readonly OutlineSheet[];
  /** One for each of the design's sections, windows and ports, in order. */
  readonly spans: readonly SectionSpan[];
  readonly windows: readonly SectionSpan[];
  readonly ports: readonly OutlinePort[];
  readonly bounds: PlanBounds;
  readonly height: number;
}

/** The straight part of one side of a channel. It lies across `axis`, at the channel's low or high end on it. */
interface Face {
  readonly axis: Axis;
  readonly end: End;
  readonly at: number;
  readonly span: Interval;
}

/** One passage through a block. Going anticlockwise, each face is followed by its corner's fillet, if it has one. */
type Channel = readonly { readonly face: Face; readonly fillet?: Edge }[];

const ANTICLOCKWISE = [
  ['x', 0],
  ['z', 1],
  ['x', 1],
  ['z', 0],
] as const;
/** A fillet that fits to within this share of the widest section fits exactly. */
const EXACT_FIT = 1e-9;

/** Part of a face, directed so that the channel is on its left. */
function edgeOn({ axis, end, at }: Face, [low, high]: Interval): Edge {
  const rises = (axis === 'z') === (end === 1);
  return { from: pointOf(axis, at, rises ? low : high), to: pointOf(axis, at, rises ? high : low) };
}

/** Snappers that take a fillet's end to the wall or opening that it runs up to. */
function tipSnappers({ blocks }: Structure): Snappers {
  const tiny = EXACT_FIT * blocks.reduce((most, { width }) => Math.max(most, width), 0);
  const snap = { z: snapper(tiny), x: snapper(tiny) };
  for (const block of blocks) {
    for (const axis of AXES) extentOf(block, axis).forEach((at) => snap[axis](at));
    block.channels.flat().forEach((at) => snap[otherAxis(axisOf(block.heading))](at));
  }
  return snap;
}

function channelsOf(block: Block, corners: readonly Corner[], radius: number, snap: Snappers): Channel[] {
  const along = axisOf(block.heading);
  return (hasLength(block) ? block.channels : []).map((walls) => {
    const box = boundsOf(along, extentOf(block, along), walls);
    const isRounded = (axis: Axis, end: End, otherEnd: End): boolean =>
      corners.some(({ ends }) => ends[axis] === end && ends[otherAxis(axis)] === otherEnd) &&
      extentOf(box, axis)[end] === extentOf(block, axis)[end] &&
      extentOf(box, otherAxis(axis))[otherEnd] === extentOf(block, otherAxis(axis))[otherEnd];
    const faces = ANTICLOCKWISE.map(([axis, end]): Face => {
      const [low, high] = ENDS.map((tip) => {
        const corner = extentOf(box, otherAxis(axis))[tip];
        return isRounded(axis, end, tip) ? snap[otherAxis(axis)](corner + (tip ? -radius : radius)) : corner;
      });
      return { axis, end, at: extentOf(box, axis)[end], span: [low, high] };
    });
    return faces.map((face, i) => {
      const next = faces[(i + 1) % 4];
      if (!isRounded(face.axis, face.end, next.end)) return { face };
      const [from, to] = [edgeOn(face, face.span).to, edgeOn(next, next.span).from];
      const centre = pointOf(face.axis, to[face.axis], from[next.axis]);
      return { face, fillet: { from, to, arc: { centre, radius, sweep: Math.PI / 2 } } };
    });
  });
}

/** A channel's edges, less what `openOn` gives for each face. */
function edgesOf(channel: Channel, openOn: (face: Face) => readonly Interval[] = () => []): Edge[] {
  return channel.flatMap(({ face, fillet }) => [
    ...subtract(intersect([face.span], [face.span]), openOn(face)).map((part) => edgeOn(face, part)),
    ...(fillet ? [fillet] : []),
  ]);
}

const rectangle = ({ zMin, zMax, xMin, xMax }: PlanBounds): PlanBounds => ({ zMin, zMax, xMin, xMax });

/** The metal and port edges of all the channels together, and the sheets that stand where two of them meet. */
function join(
  { blocks, openings, ports }: Structure,
  channels: readonly Channel[][],
): { edges: Edge[]; sheets: OutlineSheet[] } {
  const open = new Map<Face, Interval[]>();
  const [portEdges, sheets]: [Edge[], OutlineSheet[]] = [[], []];
  for (const opening of openings) {
    const { axis, at, route } = opening;
    const sides = opening.blocks.map((block, side) =>
      channels[block]
        .flatMap((channel) => channel.map(({ face }) => face))
        .filter((face) => face.axis === axis && face.end !== side && face.at === at),
    );
    const port = 1 + ports.findIndex((lead) => opening.blocks.includes(lead));
    const [below, above] = sides.map((faces) => faces.map(({ span }) => span));
    let shared = port ? intersect([...below, ...above], opening.open) : intersect(below, above);
    for (const face of sides.flat()) {
      open.set(face, [...(open.get(face) ?? []), ...shared]);
      if (port)
        portEdges.push(...intersect([face.span], shared).map((part) => ({ ...edgeOn(face, part), port })));
    }
    for (const section of route.slice(1, -1)) {
      const leaves = subtract(shared, blocks[section].channels);
      sheets.push(...leaves.map((leaf) => ({ section, ...boundsOf(axis, [at, at], leaf) })));
      shared = intersect(shared, blocks[section].channels);
    }
  }
  const walls = channels.flat().flatMap((channel) => edgesOf(channel, (face) => open.get(face) ?? []));
  return { edges: [...walls, ...portEdges], sheets };
}

export function outline(design: Design): Outline {
  const structure = structureOf(design);
  const { blocks, cornerRadius, height } = structure;
  const snap = tipSnappers(structure);
  const corners = blocks.map((): Corner[] => []);
  for (const corner of structure.corners) corners[corner.block].push(corner);
  const channels = blocks.map((block, i) => channelsOf(block, corners[i], cornerRadius, snap));
  const { edges, sheets } = join(structure, channels);
  const spansOf = (kind: Block['kind']): SectionSpan[] =>
    blocks.flatMap((block, i) =>
      block.kind === kind
        ? {
            ...rectangle(block),
            heading: block.heading,
            rise: block.rise,
            loops: channels[i].map((channel) => edgesOf(channel)),
          }
        : [],
    );
  return {
    regions: regionsOf(chainEdges(edges)),
    posts: blocks.flatMap(({ posts }, section) =>
      posts.map((post, index) => ({
        section,
        index,
        path: postPath(design.sections, section, index),
        ...post,
      })),
    ),
    septa: blocks.flatMap((block, section) => {
      const axis = axisOf(block.heading);
      return block.septa.map((across, index) => ({
        section,
        index,
        ...boundsOf(axis, extentOf(block, axis), across),
      }));
    }),
    sheets,
    spans: spansOf('section'),
    windows: spansOf('window'),
    ports: structure.ports
      .map((lead) => blocks[lead])
      .map((lead) => ({ ...rectangle(lead), section: lead.index, facing: lead.heading })),
    bounds: boundsAround(blocks),
    height,
  };
}

/** The area in m² that the field fills. */
export function openArea({ regions, posts }: Outline): number {
  const enclosed = loopsOf(regions).reduce((sum, loop) => sum + loopArea(loop), 0);
  return posts.reduce((rest, { radius }) => rest - Math.PI * radius ** 2, enclosed);
}
