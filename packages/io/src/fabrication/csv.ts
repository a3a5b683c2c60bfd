/** The dimension table: one row for each feature, and one meaning for each column. */
import type { PlanBounds } from '@castellan/core';
import Papa from 'papaparse';
import { fileStem, plainText, textFile, type Written } from './files';
import { FEED_CAVEAT } from './part/feed';
import { DATUM, materialOf, stateOf } from './part/notes';
import {
  fillets,
  holesOf,
  outsideTolerance,
  ownTolerance,
  sectionKind,
  stripTolerance,
  type Part,
} from './part/part';

const SIZES = ['Length', 'Width', 'Height', 'Diameter', 'Radius'] as const;
const POSITIONS = ['X start', 'X centre', 'X end', 'Y centre'] as const;
type Size = (typeof SIZES)[number];
type Toleranced = Size | 'X' | 'Y';

interface Row {
  readonly item: string;
  readonly tag?: string;
  readonly values: Partial<Record<Size | (typeof POSITIONS)[number], number>>;
  /** The parameter of the design that each value comes from, and how many of it make the value. */
  readonly sources?: Partial<Record<Toleranced, readonly [path: string, times?: number]>>;
  /** In place of the general tolerance. */
  readonly tolerances?: Partial<Record<Toleranced, number>>;
  /** Always starts with a word of ours, so that a spreadsheet takes no name for a formula, number or date. */
  readonly note?: string;
}

function box({ zMin, zMax, xMin, xMax }: PlanBounds): Row['values'] {
  const along = { 'X start': zMin, 'X centre': (zMin + zMax) / 2, 'X end': zMax, Length: zMax - zMin };
  return { ...along, 'Y centre': (xMin + xMax) / 2, Width: xMax - xMin };
}

function sectionRows(part: Part): Row[] {
  const { plan, design } = part;
  return plan.spans.flatMap((span, i): Row[] => {
    const [path, next, { medium }] = [`sections[${i}]`, plan.spans[i + 1], design.sections[i]];
    const section: Row = {
      item: 'section',
      tag: `S${i + 1}`,
      values: { ...box(span), Height: plan.height },
      sources: {
        Length: [`${path}.length`],
        Width: [`${path}.width`],
        Y: [`${path}.offset`],
        Height: ['height'],
      },
      note: sectionKind(part, i) + (medium === undefined ? '' : `, filled with ${plainText(medium)}`),
    };
    if (!next) return [section];
    const [low, high] = [Math.max(span.xMin, next.xMin), Math.min(span.xMax, next.xMax)];
    const narrower = [i, i + 1].find((k) => plan.spans[k].xMin === low && plan.spans[k].xMax === high);
    const opening: Row = {
      item: 'opening',
      tag: `S${i + 1}/S${i + 2}`,
      values: { 'X centre': span.zMax, 'Y centre': (low + high) / 2, Width: high - low },
      sources: { Width: [`sections[${narrower}].width`], Y: [`sections[${narrower}].offset`] },
    };
    return [section, opening];
  });
}

function obstacleRows(part: Part): Row[] {
  const septa = part.plan.septa.map((septum, i): Row => {
    const path = `sections[${septum.section}].septa[${septum.index}]`;
    const length = `sections[${septum.section}].length`;
    const sources = { Width: [`${path}.thickness`], Y: [`${path}.x`], Length: [length] } as const;
    return { item: 'septum', tag: `T${i + 1}`, values: box(septum), sources };
  });
  const posts = holesOf(part).map(({ path, z, x, radius }, i): Row => {
    return {
      item: 'post',
      tag: `H${i + 1}`,
      values: { 'X centre': z, 'Y centre': x, Diameter: 2 * radius },
      sources: { X: [`${path}.z`], Y: [`${path}.x`], Diameter: [`${path}.radius`, 2] },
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
  return part.feeds.flatMap(({ port, stations, centre, lineWidth, taperWidth, impedance }) => {
    const strip = (item: string, from: number, to: number, width: number, note: string): Row => {
      const along = { zMin: Math.min(from, to), zMax: Math.max(from, to) };
      const values = box({ ...along, xMin: centre - width / 2, xMax: centre + width / 2 });
      return { item, tag: `P${port}`, values, tolerances: { Width: stripTolerance(part, width) }, note };
    };
    return [
      strip('feed line', stations[1], stations[2], lineWidth, `microstrip of ${impedance} Ω`),
      strip('feed taper', stations[0], stations[1], taperWidth, `width at the port. ${FEED_CAVEAT}`),
    ];
  });
}

export function writeCsv(part: Part): Written {
  const { ruler, plan, process } = part;
  const outside = outsideTolerance(part);
  const whole: Row = {
    item: 'part',
    values: { ...box(part.extent), Height: plan.height + (process === 'milled' ? 2 * part.floor : 0) },
    tolerances: { Y: outside, Width: outside, Height: outside },
    note: `outside of ${part.name}. Material: ${materialOf(part)}. ${stateOf(part)} ${DATUM}`,
  };
  const rows = [
    whole,
    ...(process === 'board' ? [] : sectionRows(part)),
    ...obstacleRows(part),
    ...feedRows(part),
  ];
  const toleranced: Toleranced[] = ['X', 'Y', ...SIZES];
  const cell = (metres?: number): number | null =>
    metres === undefined ? null : Number(ruler.value(metres).toFixed(7));
  const tolerance = ({ values, sources, tolerances }: Row, key: Toleranced): number | undefined => {
    if (values[key === 'X' || key === 'Y' ? (`${key} centre` as const) : key] === undefined) return undefined;
    const [path = '', times = 1] = sources?.[key] ?? [];
    const own = ownTolerance(part, path);
    return own === undefined ? (tolerances?.[key] ?? part.tolerance) : own * times;
  };
  const fields = [
    'Item',
    'Tag',
    ...POSITIONS,
    ...SIZES,
    ...toleranced.map((key) => `${key} tolerance`),
    'Unit',
    'Dimensions',
    'Note',
  ];
  const data = rows.map((row) => [
    row.item,
    row.tag,
    ...[...POSITIONS, ...SIZES].map((key) => cell(row.values[key])),
    ...toleranced.map((key) => cell(tolerance(row, key))),
    ruler.unit,
    part.asCut ? 'as-cut' : 'finished',
    row.note,
  ]);
  // The byte-order mark makes Excel read the file as UTF-8.
  const text = `\uFEFF${Papa.unparse({ fields, data }, { quotes: (value) => typeof value === 'string' })}\r\n`;
  return { files: [textFile(`${fileStem(part.name)}.csv`, 'text/csv', text)] };
}
