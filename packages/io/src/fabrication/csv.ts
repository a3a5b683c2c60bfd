/** The dimension table: one row for each feature, and one meaning for each column. */
import {
  axisOf,
  boundsOf,
  extentOf,
  faceOfBounds,
  isChain,
  otherAxis,
  sharedExtent,
  type Axis,
  type Interval,
  type PlanBounds,
  type Side,
} from '@castellan/core';
import Papa from 'papaparse';
import { fileStem, plainText, textFile, type Written } from './files';
import { enclosedPorts } from './part/access';
import { FEED_CAVEAT, feedStretch } from './part/feed';
import { datumOf, materialOf, stateOf } from './part/notes';
import {
  fillets,
  heightPath,
  heightRange,
  holesOf,
  outsideTolerance,
  ownTolerance,
  stripTolerance,
  type Part,
} from './part/part';
import { centreOf, directionOf, neighboursOf, sizeOn, titleOf, type Joint } from './part/pockets';
import { depthsOf } from './part/split';
import { describeSplit } from './part/split-notes';

const SIZES = ['Length', 'Width', 'Height', 'Diameter', 'Radius'] as const;
const POSITIONS = [
  'X start',
  'X centre',
  'X end',
  'Y start',
  'Y centre',
  'Y end',
  'Z start',
  'Z end',
] as const;
/** From the split. */
const DEPTHS = ['Depth in base', 'Depth in lid'] as const;
/** In a straight chain everything runs along X, and a centre and a width say it all. */
const PLAN_COLUMNS: readonly string[] = ['Direction', 'Y start', 'Y end'];
/** In a part of one height, every floor is at Z = 0. */
const STEPPED_COLUMNS: readonly string[] = ['Z start', 'Z end', 'Z tolerance', ...DEPTHS];
type Size = (typeof SIZES)[number];
type Toleranced = Size | 'X' | 'Y' | 'Z';

interface Row {
  readonly item: string;
  readonly tag?: string;
  readonly name?: string;
  /** The way that its length runs. Its width lies across that. */
  readonly heading?: Side;
  readonly values: Partial<Record<Size | (typeof POSITIONS | typeof DEPTHS)[number], number>>;
  /** The parameter of the design that each value comes from, and how many of it make the value. */
  readonly sources?: Partial<Record<Toleranced, readonly [path: string, times?: number]>>;
  /** In place of the general tolerance. */
  readonly tolerances?: Partial<Record<Toleranced, number>>;
  /** Always starts with a word of ours, so that a spreadsheet takes no name for a formula, number or date. */
  readonly note?: string;
}

function box(bounds: PlanBounds, heading: Side = '+z'): Row['values'] {
  const [{ zMin, zMax, xMin, xMax }, { z, x }, axis] = [bounds, centreOf(bounds), axisOf(heading)];
  return {
    ...{ 'X start': zMin, 'X centre': z, 'X end': zMax, 'Y start': xMin, 'Y centre': x, 'Y end': xMax },
    Length: sizeOn(bounds, axis),
    Width: sizeOn(bounds, otherAxis(axis)),
  };
}

const upright = ([low, high]: Interval): Row['values'] => ({
  'Z start': low,
  'Z end': high,
  Height: high - low,
});

/** A plane that lies across an axis. */
function mouth(bounds: PlanBounds, axis: Axis): Row['values'] {
  const { z, x } = centreOf(bounds);
  return { 'X centre': z, 'Y centre': x, Width: sizeOn(bounds, otherAxis(axis)) };
}

/** The columns of positions along a run and across it. */
const alongOf = (heading: Side): 'X' | 'Y' => (axisOf(heading) === 'z' ? 'X' : 'Y');
const acrossOf = (heading: Side): 'X' | 'Y' => (axisOf(heading) === 'z' ? 'Y' : 'X');

function openingRow({ pockets, isStepped }: Part, { from, to, axis }: Joint): Row {
  const [a, b, across] = [pockets[from], pockets[to], otherAxis(axis)];
  const [low, high] = sharedExtent(a, b, across);
  const { at } = faceOfBounds(a, b.heading);
  const narrower = [a, b].find(
    (pocket) =>
      axisOf(pocket.heading) === axis &&
      extentOf(pocket, across)[0] === low &&
      extentOf(pocket, across)[1] === high,
  );
  return {
    item: 'opening',
    tag: `${a.tag}/${b.tag}`,
    heading: b.heading,
    values: {
      ...mouth(boundsOf(axis, [at, at], [low, high]), axis),
      ...(isStepped && upright([Math.max(a.rise[0], b.rise[0]), Math.min(a.rise[1], b.rise[1])])),
    },
    sources: narrower && {
      Width: [`${narrower.path}.width`],
      [acrossOf(b.heading)]: [`${narrower.path}.offset`],
    },
  };
}

function pocketRows(part: Part): Row[] {
  const { pockets, joints, split, process } = part;
  const isWindow = (index: number): boolean => pockets[index].kind === 'window';
  return pockets.flatMap((pocket, i): Row[] => {
    const { path, tag, name, heading, kind, medium } = pocket;
    const sides = isWindow(i) ? neighboursOf(joints, i).map((other) => titleOf(pockets[other])) : [];
    const [base, lid] = split && process === 'milled' ? depthsOf(split, pocket) : [];
    const row: Row = {
      ...{ item: isWindow(i) ? 'window' : 'section', tag, name, heading },
      values: {
        ...box(pocket, heading),
        ...upright(pocket.rise),
        'Depth in base': base,
        'Depth in lid': lid,
      },
      sources: {
        Length: [`${path}.length`],
        Width: [`${path}.width`],
        [acrossOf(heading)]: [`${path}.offset`],
        Height: [heightPath(part, i)],
        Z: [`${path}.offsetY`],
      },
      note:
        (isWindow(i) ? `between ${sides.join(' and ')}` : kind) +
        (medium === undefined ? '' : `, filled with ${plainText(medium)}`),
    };
    const onward = joints.filter(({ from, to }) => from === i && !isWindow(from) && !isWindow(to));
    return [row, ...onward.map((joint) => openingRow(part, joint))];
  });
}

function portRows(part: Part): Row[] {
  const { plan, pockets } = part;
  return plan.ports.map((port, i) => ({
    item: 'port',
    tag: `P${i + 1}`,
    name: pockets[port.section].name,
    heading: port.facing,
    values: { ...mouth(port, axisOf(port.facing)), ...upright(pockets[port.section].rise) },
    sources: { Width: [`${pockets[port.section].path}.width`], Height: [heightPath(part, port.section)] },
    note: `reference plane of port ${i + 1}, facing out`,
  }));
}

function obstacleRows(part: Part): Row[] {
  const septa = part.plan.septa.map((septum, i): Row => {
    const path = `sections[${septum.section}].septa[${septum.index}]`;
    const length = `sections[${septum.section}].length`;
    const { heading } = part.pockets[septum.section];
    const sources = {
      Width: [`${path}.thickness`],
      [acrossOf(heading)]: [`${path}.x`],
      Length: [length],
    } as const;
    return { item: 'septum', tag: `T${i + 1}`, heading, values: box(septum, heading), sources };
  });
  const posts = holesOf(part).map(({ path, section, z, x, radius }, i): Row => {
    const { heading } = part.pockets[section];
    return {
      item: 'post',
      tag: `H${i + 1}`,
      values: { 'X centre': z, 'Y centre': x, Diameter: 2 * radius },
      sources: {
        [alongOf(heading)]: [`${path}.z`],
        [acrossOf(heading)]: [`${path}.x`],
        Diameter: [`${path}.radius`, 2],
      },
      note: part.process === 'milled' ? undefined : 'plated hole; diameter before plating',
    };
  });
  const { radius, count } = fillets(part);
  const corners: Row = {
    item: 'corners',
    values: { Radius: radius },
    sources: { Radius: ['cornerRadius'] },
    note: `in ${count} places`,
  };
  return [...septa, ...posts, ...(count ? [corners] : [])];
}

function feedRows(part: Part): Row[] {
  return part.feeds.flatMap((feed) => {
    const { port, facing: heading, lineWidth, taperWidth, impedance } = feed;
    const strip = (item: string, station: number, width: number, note: string): Row => {
      const values = box(feedStretch(feed, station, station + 1, width), heading);
      return {
        item,
        tag: `P${port}`,
        heading,
        values,
        tolerances: { Width: stripTolerance(part, width) },
        note,
      };
    };
    return [
      strip('feed line', 1, lineWidth, `microstrip of ${impedance} Ω`),
      strip('feed taper', 0, taperWidth, `width at the port. ${FEED_CAVEAT}`),
    ];
  });
}

function splitRows(part: Part): Row[] {
  const { split, isStepped, process } = part;
  if (!split || !isStepped || process !== 'milled') return [];
  const values = split.plane === 'E' ? { 'Y centre': split.at } : { 'Z start': split.at, 'Z end': split.at };
  return [{ item: 'split', values, note: describeSplit(part, split) }];
}

export function writeCsv(part: Part): Written {
  const { ruler, process, isStepped } = part;
  const [outside, isStraight] = [outsideTolerance(part), isChain(part.design)];
  const whole: Row = {
    item: 'part',
    values: { ...box(part.extent), ...upright(heightRange(part)) },
    tolerances: { Y: outside, Z: outside, Width: outside, Height: outside },
    note: `outside of ${part.name}. Material: ${materialOf(part)}. ${stateOf(part)} ${datumOf(part)}`,
  };
  const rows = [
    ...(process === 'milled' && enclosedPorts(part).length ? [] : [whole]),
    ...splitRows(part),
    ...(process === 'board' ? [] : pocketRows(part)),
    ...(isStraight ? [] : portRows(part)),
    ...obstacleRows(part),
    ...feedRows(part),
  ];
  const toleranced: Toleranced[] = ['X', 'Y', 'Z', ...SIZES];
  const cell = (metres?: number): number | null =>
    metres === undefined ? null : Number(ruler.value(metres).toFixed(7));
  const tolerance = ({ values, sources, tolerances }: Row, key: Toleranced): number | undefined => {
    const column = key === 'Z' ? 'Z start' : key === 'X' || key === 'Y' ? (`${key} centre` as const) : key;
    if (values[column] === undefined) return undefined;
    const [path = '', times = 1] = sources?.[key] ?? [];
    const own = ownTolerance(part, path);
    return own === undefined ? (tolerances?.[key] ?? part.tolerance) : own * times;
  };
  const columns: (readonly [heading: string, value: (row: Row) => string | number | null | undefined])[] = [
    ['Item', ({ item }) => item],
    ['Tag', ({ tag }) => tag],
    // The quotation marks keep a spreadsheet from reading a name as a formula, number or date.
    ['Name', ({ name }) => name && `“${name}”`],
    ['Direction', ({ heading }) => heading && `along ${directionOf(heading)}`],
    ...[...POSITIONS, ...SIZES, ...DEPTHS].map((key) => [key, (row: Row) => cell(row.values[key])] as const),
    ...toleranced.map((key) => [`${key} tolerance`, (row: Row) => cell(tolerance(row, key))] as const),
    ['Unit', () => ruler.unit],
    ['Dimensions', () => (part.asCut ? 'as-cut' : 'finished')],
    ['Note', ({ note }) => note],
  ];
  const hidden = [
    ...(rows.some(({ name }) => name) ? [] : ['Name']),
    ...(isStraight ? PLAN_COLUMNS : []),
    ...(isStepped ? [] : STEPPED_COLUMNS),
    ...(part.split && process === 'milled' ? [] : DEPTHS),
  ];
  const shown = columns.filter(([heading]) => !hidden.includes(heading));
  const fields = shown.map(([heading]) => heading);
  const data = rows.map((row) => shown.map(([, value]) => value(row)));
  // The byte-order mark makes Excel read the file as UTF-8.
  const text = `\uFEFF${Papa.unparse({ fields, data }, { quotes: (value) => typeof value === 'string' })}\r\n`;
  return { files: [textFile(`${fileStem(part.name)}.csv`, 'text/csv', text)] };
}
