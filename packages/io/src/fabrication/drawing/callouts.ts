/** What the plan of a straight chain dimensions, in the part's own coordinates. */
import { loopsOf, pointAlong, type Outline, type PlanPoint } from '@castellan/core';
import { fillChanges, fillets, holesOf, ownTolerance, type Part } from '../part/part';

/** A size across the guide, from `x` down to `xLow`; or, without that, a note on the feature at `x`. */
export interface Callout extends PlanPoint {
  readonly xLow?: number;
  readonly text: string;
}

export interface Annotations {
  readonly callouts: readonly Callout[];
  /** The features whose X, and whose Y, is given from the datum. */
  readonly stations: readonly PlanPoint[];
  readonly levels: readonly PlanPoint[];
}

type Holes = Outline['posts'];
/** More columns of holes than this are left to the hole table. */
export const MOST_COLUMNS = 24;
const MOST_LEVELS = 13;

/** A figure, with its own tolerance if the design gives that parameter one. */
export function figure(part: Part, metres: number, path: string, times = 1): string {
  const tolerance = ownTolerance(part, path);
  return part.ruler.text(metres) + (tolerance === undefined ? '' : ` ±${part.ruler.text(times * tolerance)}`);
}

export function groupBy<T>(items: readonly T[], key: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) (groups.get(key(item)) ?? groups.set(key(item), []).get(key(item))!).push(item);
  return [...groups.values()];
}

/** The middle of the longest stretch from `from` to `to` that is clear of what is `taken`. */
export function clearOf(taken: readonly { z: number; radius?: number }[], from: number, to: number): number {
  let [start, best, room] = [from, (from + to) / 2, 0];
  for (const { z, radius = 0 } of [
    ...taken.filter(({ z }) => z > from && z < to).sort((a, b) => a.z - b.z),
    { z: to },
  ]) {
    if (z - radius - start > room * (1 + 1e-6)) [best, room] = [(start + z - radius) / 2, z - radius - start];
    start = Math.max(start, z + radius);
  }
  return best;
}

export function diameters(part: Part, holes: Holes): string {
  const sizes = groupBy(holes, ({ radius }) => part.ruler.text(2 * radius));
  if (sizes.length > 1) return 'see table';
  return `${holes.length > 1 ? `${holes.length}× ` : ''}Ø${part.ruler.text(2 * holes[0].radius)}`;
}

function holeCallouts(part: Part, columns: readonly Holes[]): Callout[] {
  let tagged = 0;
  return (columns.length > MOST_COLUMNS ? [columns.flat()] : columns).map((holes) => {
    const tags = holes.length > 1 ? `H${tagged + 1}–H${tagged + holes.length}` : `H${tagged + 1}`;
    tagged += holes.length;
    const { z, x, radius } = holes.findLast((hole) => hole.z - holes[0].z < holes[0].radius)!;
    return { z, x: x + radius, text: `${tags}  ${diameters(part, holes)}` };
  });
}

function guideCallouts(part: Part, columns: readonly Holes[]): Callout[] {
  const { plan, ruler } = part;
  const septa = plan.septa.map(({ zMin, zMax, xMin, xMax, section, index }, i): Callout => {
    const mates = plan.septa.filter((other) => other.section === section).length;
    const thickness = figure(part, xMax - xMin, `sections[${section}].septa[${index}].thickness`);
    return {
      z: zMin + ((zMax - zMin) * (index + 1)) / (mates + 2),
      x: xMax,
      xLow: xMin,
      text: `T${i + 1}  ${thickness}`,
    };
  });
  const { radius, count } = fillets(part);
  const arcs = loopsOf(plan.regions).flatMap((loop) =>
    loop.filter(({ arc }) => arc).map((edge) => pointAlong(edge, 0.5)),
  );
  const corner = arcs.sort((a, b) => ruler.value(b.x) - ruler.value(a.x) || a.z - b.z).slice(0, 1);
  const taken = [...plan.posts, ...septa, ...corner.map(({ z }) => ({ z, radius: 0 }))];
  const widths = plan.spans.flatMap(({ zMin, zMax, xMin, xMax }, i) => {
    const text = `S${i + 1}  ${figure(part, xMax - xMin, `sections[${i}].width`)}`;
    const inset = Math.min(radius, (zMax - zMin) / 2);
    const before = plan.spans[i - 1];
    const isNew = !before || before.xMin !== xMin || before.xMax !== xMax || before.zMin === before.zMax;
    return zMax > zMin && isNew
      ? { z: clearOf(taken, zMin + inset, zMax - inset), x: xMax, xLow: xMin, text }
      : [];
  });
  const corners = corner.map((at) => ({ ...at, text: `${count}× R${figure(part, radius, 'cornerRadius')}` }));
  return [...widths, ...septa, ...corners, ...holeCallouts(part, columns)];
}

/** The holes nearest the middle of the board on each side of it; the same one twice if it is on the middle. */
function innermost({ plan }: Part, column: Holes): Holes {
  const middle = (plan.bounds.xMin + plan.bounds.xMax) / 2;
  const central = column.find(({ x, radius }) => Math.abs(x - middle) < radius);
  return [
    central ?? column.findLast(({ x }) => x < middle),
    central ?? column.find(({ x }) => x > middle),
  ].flatMap((hole) => hole ?? []);
}

/** A board has too many holes to tag, so it shows the rows' spacing and each column that juts into the guide. */
function viaAnnotations(part: Part, columns: readonly Holes[]): Annotations {
  const { plan, ruler } = part;
  const inner = columns.map((column) => innermost(part, column));
  const [low, high] = [Math.min(...plan.posts.map(({ x }) => x)), Math.max(...plan.posts.map(({ x }) => x))];
  const juts = (holes: Holes): boolean =>
    holes.some(({ x, radius }) => x > low + radius && x < high - radius);
  const jutting = inner.filter(juts);
  const shown = [
    inner[0],
    ...(jutting.length > MOST_COLUMNS ? [] : jutting.filter((holes) => holes !== inner[0])),
  ];
  const gaps = shown.flatMap(([a, b]) =>
    b && b !== a ? { z: a.z, x: b.x, xLow: a.x, text: `${ruler.text(b.x - a.x)} centres` } : [],
  );
  const busy = new Set(gaps.map(({ z }) => ruler.text(z)));
  const sizes = groupBy(holesOf(part), ({ radius }) => ruler.text(2 * radius)).map((holes): Callout => {
    const { z, x, radius } = holes.findLast((hole) => !busy.has(ruler.text(hole.z))) ?? holes[0];
    return { z, x: x + radius, text: `${diameters(part, holes)} plated` };
  });
  const stations = [...shown, inner.at(-1)!].map(([first]) => first);
  return { callouts: [...gaps, ...sizes.slice(0, MOST_COLUMNS)], stations, levels: inner[0] };
}

function guideAnnotations(part: Part, columns: readonly Holes[]): Annotations {
  const { plan } = part;
  const faces = loopsOf(plan.regions)
    .flat()
    .flatMap(({ from, to, arc }) =>
      arc
        ? [Math.abs(from.x - arc.centre.x) < Math.abs(to.x - arc.centre.x) ? from : to]
        : from.z === to.z
          ? [from, to]
          : [],
    );
  const port = plan.regions.flatMap(({ boundary }) => boundary.filter((edge) => edge.port === 1));
  const holes = columns.length > MOST_COLUMNS ? [] : columns.flat();
  return {
    callouts: guideCallouts(part, columns),
    stations: [...faces, ...holes, ...fillChanges(part).map(({ zMin, xMin }) => ({ z: zMin, x: xMin }))],
    levels: [...port.flatMap(({ from, to }) => [from, to]), ...offCentre(part, holes)],
  };
}

/** Walls, septa and holes that a width alone does not place, if they are few enough to show. */
function offCentre({ plan, ruler }: Part, holes: Holes): PlanPoint[] {
  const boxes = [...plan.spans, ...plan.septa].filter(({ xMin, xMax }) => ruler.value(xMin + xMax) !== 0);
  const points = [
    ...boxes.flatMap(({ zMin, xMin, xMax }) => [xMin, xMax].map((x) => ({ z: zMin, x }))),
    ...holes,
  ];
  return groupBy(points, ({ x }) => ruler.text(x)).length > MOST_LEVELS ? [] : points;
}

function portNames({ blank }: Part): Callout[] {
  const corners = loopsOf(blank).flatMap((loop) => loop.map(({ from }) => from));
  return [-1, 1].map((side, i) => {
    const [corner] = corners.toSorted((a, b) => side * (b.z - a.z) || b.x - a.x);
    return { ...corner, text: `PORT ${i + 1}` };
  });
}

export function annotationsOf(part: Part): Annotations {
  const { ruler, extent, feeds, board } = part;
  const columns = groupBy(holesOf(part), ({ z }) => ruler.text(z));
  const own = (board ? viaAnnotations : guideAnnotations)(part, columns);
  const strips = feeds.flatMap(
    ({ port: number, stations: [port, neck, end], centre, lineWidth, taperWidth }) => {
      const across = (z: number, width: number, name: string): Callout => ({
        ...{ z, x: centre + width / 2, xLow: centre - width / 2 },
        text: `${ruler.text(width)} ${name}`,
      });
      return [across((neck + end) / 2, lineWidth, 'line'), across(port, taperWidth, `taper, PORT ${number}`)];
    },
  );
  const outside = loopsOf(part.blank).flatMap((loop) => loop.map(({ from }) => from));
  const ends = outside.filter(({ z }) => z === extent.zMin || z === extent.zMax);
  const sides = outside.filter(({ x }) => x === extent.xMin || x === extent.xMax);
  const copper = board?.top.map(({ from }) => from) ?? [];
  const copperSides = board?.ground.flatMap(({ from }) => copper.filter(({ x }) => x === from.x)) ?? [];
  const necks = feeds.flatMap(({ stations, centre, lineWidth }) => [
    { z: stations[1], x: centre - lineWidth / 2 },
  ]);
  const ports = board ? copperSides : [];
  const distinct = (points: readonly PlanPoint[], key: 'z' | 'x', nearest: 'x' | 'z'): PlanPoint[] =>
    groupBy(points, (point) => ruler.text(point[key])).map((group) =>
      group.reduce((a, b) => (b[nearest] < a[nearest] ? b : a)),
    );
  return {
    callouts: [...own.callouts, ...(feeds.length ? strips : portNames(part))],
    stations: distinct([...own.stations, ...ends, ...necks, ...ports], 'z', 'x'),
    levels: distinct([{ z: extent.zMin, x: 0 }, ...own.levels, ...sides, ...copperSides], 'x', 'z'),
  };
}
