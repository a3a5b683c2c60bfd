/** The one plan of a design, which the 3D view and every export draw from. Metres; z is 0 at port 1. */
import type { Design, Section } from '../design/design';
import { postPath, postsOf } from '../design/lattice';
import { chainEdges } from './chain';
import { intersect, snapper, subtract, type Interval } from './intervals';
import {
  loopArea,
  loopsOf,
  regionsOf,
  reversedEdge,
  type Edge,
  type Loop,
  type PlanBounds,
  type PlanCircle,
  type Region,
} from './path';

export interface SectionSpan extends PlanBounds {
  /** What the section's medium fills: one loop, one for each side of its septa, or none if it has no length. */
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

/** Metal with no thickness across the guide, such as a leaf of an infinitely thin iris. */
export interface OutlineSheet {
  readonly section: number;
  readonly z: number;
  readonly xMin: number;
  readonly xMax: number;
}

export interface Outline {
  /** The area that the field fills, with septa cut out but not posts or sheets. Nearly always one region. */
  readonly regions: readonly Region[];
  readonly posts: readonly OutlinePost[];
  readonly septa: readonly OutlineSeptum[];
  readonly sheets: readonly OutlineSheet[];
  /** One for each section of the design, in order. */
  readonly spans: readonly SectionSpan[];
  readonly bounds: PlanBounds;
  readonly height: number;
}

type Snap = (value: number) => number;

/** A section in place, with the intervals across it that septa leave open. */
interface Placed extends PlanBounds {
  readonly open: readonly Interval[];
}

/** One passage through a section. Both walls run towards port 2. */
interface Channel {
  readonly low: readonly Edge[];
  readonly high: readonly Edge[];
}

const hasLength = ({ zMin, zMax }: PlanBounds): boolean => zMax > zMin;

function across(centre: number, width: number, snap: Snap): Interval {
  return [snap(centre - width / 2), snap(centre + width / 2)];
}

function septaOf({ septa = [], offset = 0 }: Section, snap: Snap): Interval[] {
  return septa.map(({ x, thickness }) => across(offset + x, thickness, snap));
}

function place(sections: readonly Section[], snapZ: Snap, snapX: Snap): Placed[] {
  let z = 0;
  return sections.map((section) => {
    const walls = across(section.offset ?? 0, section.width, snapX);
    const [zMin, zMax] = [snapZ(z), snapZ((z += section.length))];
    return { zMin, zMax, xMin: walls[0], xMax: walls[1], open: subtract([walls], septaOf(section, snapX)) };
  });
}

/**
 * A side wall from the start of a section to its end. `inward` is +1 for the low wall and -1 for the high one.
 * A fillet that has too little room is cut short, so that a port plane may cross it.
 */
function wall(span: PlanBounds, x: number, inward: number, radii: Interval, snapX: Snap): Edge[] {
  const { zMin, zMax } = span;
  const radius = Math.max(...radii);
  const count = radii.filter(Boolean).length;
  if (!count) return [{ from: { z: zMin, x }, to: { z: zMax, x } }];
  const room = (zMax - zMin) / count;
  const roomy = room > radius * (1 + 1e-9);
  const short = room < radius * (1 - 1e-9) ? 1 - room / radius : 0;
  const footX = short ? snapX(x + inward * radius * (1 - Math.sqrt(1 - short ** 2))) : x;
  const tipX = snapX(x + inward * radius);
  const meeting = count === 2 ? zMin + room : radii[0] ? zMax : zMin;
  const first = { z: roomy ? zMin + radii[0] : meeting, x: footX };
  const last = { z: roomy ? zMax - radii[1] : meeting, x: footX };
  const arcAt = (z: number): Edge['arc'] => ({
    centre: { z, x: tipX },
    radius,
    sweep: inward * Math.acos(short),
  });
  return [
    ...(radii[0] ? [{ from: { z: zMin, x: tipX }, to: first, arc: arcAt(zMin + radius) }] : []),
    ...(roomy ? [{ from: first, to: last }] : []),
    ...(radii[1] ? [{ from: last, to: { z: zMax, x: tipX }, arc: arcAt(zMax - radius) }] : []),
  ];
}

/** The cutter leaves a fillet in each corner where the next section's wall lies further in. Septa get none. */
function channelsOf(placed: readonly Placed[], index: number, radius: number, snapX: Snap): Channel[] {
  const span = placed[index];
  if (!hasLength(span)) return [];
  const side = (x: number, key: 'xMin' | 'xMax', inward: number): Edge[] => {
    const radiusAt = (other?: Placed): number =>
      other && x === span[key] && (other[key] - x) * inward > 0 && snapX(x + radius) !== x ? radius : 0;
    return wall(span, x, inward, [radiusAt(placed[index - 1]), radiusAt(placed[index + 1])], snapX);
  };
  return span.open.map(([low, high]) => ({ low: side(low, 'xMin', 1), high: side(high, 'xMax', -1) }));
}

const entrance = ({ low, high }: Channel): Interval => [low[0].from.x, high[0].from.x];
const exit = ({ low, high }: Channel): Interval => [low.at(-1)!.to.x, high.at(-1)!.to.x];
const sideWalls = ({ low, high }: Channel): Edge[] => [...low, ...high.map(reversedEdge)];
const rising = (z: number, [low, high]: Interval): Edge => ({ from: { z, x: low }, to: { z, x: high } });
const falling = (z: number, interval: Interval): Edge => reversedEdge(rising(z, interval));

function channelLoop({ zMin, zMax }: PlanBounds, channel: Channel): Loop {
  const high = channel.high.map(reversedEdge).reverse();
  return [...channel.low, rising(zMax, exit(channel)), ...high, falling(zMin, entrance(channel))];
}

/** The faces, ports and sheets on the plane between two sections with length; -1 and `placed.length` are outside. */
function crossPlane(
  placed: readonly Placed[],
  channels: readonly Channel[][],
  before: number,
  after: number,
): { edges: Edge[]; sheets: OutlineSheet[] } {
  const z = placed[before]?.zMax ?? 0;
  const [left, right] = [(channels[before] ?? []).map(exit), (channels[after] ?? []).map(entrance)];
  const thin = placed.slice(before + 1, after);
  const through = (open: Interval[]): Interval[] =>
    thin.reduce((rest, next) => intersect(rest, next.open), open);
  const [port1, port2] = [before < 0 ? through(right) : [], after === placed.length ? through(left) : []];
  const edges: Edge[] = [
    ...subtract(left, [...right, ...port2]).map((face) => rising(z, face)),
    ...subtract(right, [...left, ...port1]).map((face) => falling(z, face)),
    ...port1.map((port): Edge => ({ ...falling(z, port), port: 1 })),
    ...port2.map((port): Edge => ({ ...rising(z, port), port: 2 })),
  ];
  let open = intersect(left, right);
  const sheets = thin.flatMap((iris, i) => {
    const leaves = subtract(open, iris.open);
    open = intersect(open, iris.open);
    return leaves.map(([xMin, xMax]) => ({ section: before + 1 + i, z, xMin, xMax }));
  });
  return { edges, sheets };
}

export function outline(design: Design): Outline {
  const { sections, cornerRadius = 0, height } = design;
  const size = sections.reduce((most, { width, length }) => Math.max(most, width, length), 0);
  const [snapZ, snapX] = [snapper(1e-10 * size), snapper(1e-10 * size)];
  const placed = place(sections, snapZ, snapX);
  const channels = placed.map((_, i) => channelsOf(placed, i, cornerRadius, snapX));
  const stops = [-1, ...placed.flatMap((span, i) => (hasLength(span) ? [i] : [])), placed.length];
  const planes = stops.slice(1).map((after, i) => crossPlane(placed, channels, stops[i], after));
  return {
    regions: regionsOf(
      chainEdges([...channels.flat().flatMap(sideWalls), ...planes.flatMap((p) => p.edges)]),
    ),
    posts: sections.flatMap((listed, section) =>
      postsOf(listed).map(({ x, z, radius }, index) => ({
        section,
        index,
        path: postPath(sections, section, index),
        radius,
        x: (listed.offset ?? 0) + x,
        z: placed[section].zMin + z,
      })),
    ),
    septa: sections.flatMap((listed, section) => {
      const { zMin, zMax } = placed[section];
      return septaOf(listed, snapX).map(([xMin, xMax], index) => ({
        section,
        index,
        zMin,
        zMax,
        xMin,
        xMax,
      }));
    }),
    sheets: planes.flatMap((plane) => plane.sheets),
    spans: placed.map(({ zMin, zMax, xMin, xMax }, i) => {
      const bounds = { zMin, zMax, xMin, xMax };
      return { ...bounds, loops: channels[i].map((channel) => channelLoop(bounds, channel)) };
    }),
    bounds: {
      zMin: 0,
      zMax: placed.at(-1)?.zMax ?? 0,
      xMin: placed.reduce((least, span) => Math.min(least, span.xMin), Infinity),
      xMax: placed.reduce((most, span) => Math.max(most, span.xMax), -Infinity),
    },
    height,
  };
}

/** The area in m² that the field fills. */
export function openArea({ regions, posts }: Outline): number {
  const enclosed = loopsOf(regions).reduce((sum, loop) => sum + loopArea(loop), 0);
  return posts.reduce((rest, { radius }) => rest - Math.PI * radius ** 2, enclosed);
}
