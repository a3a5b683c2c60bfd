/** The tables of a drawing, and how they flow in columns. */
import { axisOf, isChain, otherAxis, type OutlineSeptum, type PlanBounds, type Side } from '@castellan/core';
import { plainText } from '../files';
import { heightPath, holesOf, stripTolerance, type Part } from '../part/part';
import {
  centreOf,
  directionOf,
  heightOf,
  lengthOf,
  neighboursOf,
  sizeOn,
  widthOf,
  type Pocket,
} from '../part/pockets';
import { depthsOf, isProfile } from '../part/split';
import { figure } from './callouts';
import { METAL, THIN, type Box, type Sheet } from './sheet';

export interface Table {
  readonly title: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const SIZE = 2.6;
const ROW = 3.9;
const PADDING = 1.3;
const GUTTER = 4;
const LONGEST_NAME = 20;

const WORDS = ['Tag', 'At', 'Name', 'Kind', 'Fill', 'Along', 'Faces', 'Between', 'Section'];

export const shortName = (name: string): string =>
  plainText(name).replace(new RegExp(`^(.{${LONGEST_NAME}}).{2,}`, 'u'), '$1…');

/** A column is left out where `isShown` is false. */
type Column<T> = readonly [head: string, cell: (item: T, index: number) => string, isShown?: boolean];

function tableOf<T>(title: string, items: readonly T[], columns: readonly Column<T>[]): Table {
  const shown = columns.filter(([, , isShown = true]) => isShown);
  return {
    title,
    head: shown.map(([head]) => head),
    rows: items.map((item, i) => shown.map(([, cell]) => cell(item, i))),
  };
}

/** The position of a feature's centre on one of the workshop's axes, with the tolerance of what sets it across its run. */
function centreText(part: Part, box: PlanBounds, axis: 'z' | 'x', heading: Side, path: string): string {
  return figure(part, centreOf(box)[axis], axisOf(heading) === axis ? '' : path);
}

function pocketTables(part: Part): Table[] {
  const { pockets, joints, ruler, isStepped, split } = part;
  // The halves of a guide of one width have one depth, which the notes give.
  const hasDepths = isStepped && part.process === 'milled' && !isProfile(part);
  const [isStraight, sections] = [isChain(part.design), part.plan.spans.length];
  const filled = part.process === 'milled' && pockets.some(({ medium }) => medium !== undefined);
  const sizes: Column<Pocket>[] = [
    ['Along', ({ heading }) => directionOf(heading).slice(1), !isStraight],
    ['From X', ({ zMin }) => ruler.text(zMin), isStraight],
    ['Length', (pocket) => figure(part, lengthOf(pocket), `${pocket.path}.length`)],
    ['Width', (pocket) => figure(part, widthOf(pocket), `${pocket.path}.width`)],
    [
      'Height',
      (pocket) => figure(part, heightOf(pocket), heightPath(part, pockets.indexOf(pocket))),
      isStepped,
    ],
    [
      'Centre X',
      (pocket) => centreText(part, pocket, 'z', pocket.heading, `${pocket.path}.offset`),
      !isStraight,
    ],
    ['Centre Y', (pocket) => centreText(part, pocket, 'x', pocket.heading, `${pocket.path}.offset`)],
    ['Floor Z', ({ rise, path }) => figure(part, rise[0], `${path}.offsetY`), isStepped],
    ['Depth, base', (pocket) => ruler.text(depthsOf(split!, pocket)[0]), hasDepths],
    ['Depth, lid', (pocket) => ruler.text(depthsOf(split!, pocket)[1]), hasDepths],
    ['Fill', ({ medium = 'air' }) => shortName(medium), filled],
  ];
  const between = (window: number): string[] =>
    neighboursOf(joints, sections + window).map((i) => pockets[i].tag);
  return [
    tableOf('SECTIONS', pockets.slice(0, sections), [
      ['Tag', ({ tag }) => tag],
      ['Name', ({ name = '' }) => shortName(name), pockets.some(({ name }) => name)],
      ['Kind', ({ kind }) => kind],
      ...sizes,
    ]),
    tableOf('WINDOWS', pockets.slice(sections), [
      ['Tag', ({ tag }) => tag],
      ['Between', (_, i) => between(i).join(', ')],
      ...sizes,
    ]),
  ];
}

function portTable({ plan, pockets, design, ruler, board, isStepped }: Part): Table {
  return tableOf('PORTS', isChain(design) ? [] : plan.ports, [
    ['At', (_, i) => `Port ${i + 1}`],
    ['Section', ({ section }) => pockets[section].tag, !board],
    [
      'Name',
      ({ section }) => shortName(pockets[section].name ?? ''),
      plan.ports.some(({ section }) => pockets[section].name),
    ],
    ['Faces', ({ facing }) => directionOf(facing)],
    ['Width', ({ section }) => ruler.text(widthOf(pockets[section]))],
    ['Height', ({ section }) => ruler.text(heightOf(pockets[section])), isStepped],
    ['Centre X', (port) => ruler.text(centreOf(port).z)],
    ['Centre Y', (port) => ruler.text(centreOf(port).x)],
  ]);
}

function septumTable(part: Part): Table {
  const { plan, ruler } = part;
  const isStraight = isChain(part.design);
  const heading = ({ section }: OutlineSeptum): Side => plan.spans[section].heading;
  const pathOf = ({ section, index }: OutlineSeptum): string => `sections[${section}].septa[${index}]`;
  return tableOf('SEPTA', plan.septa, [
    ['Tag', (_, i) => `T${i + 1}`],
    ['Along', (septum) => directionOf(heading(septum)).slice(1), !isStraight],
    ['From X', ({ zMin }) => ruler.text(zMin), isStraight],
    [
      'Length',
      (septum) => figure(part, sizeOn(septum, axisOf(heading(septum))), `sections[${septum.section}].length`),
    ],
    [
      'Thickness',
      (septum) =>
        figure(part, sizeOn(septum, otherAxis(axisOf(heading(septum)))), `${pathOf(septum)}.thickness`),
    ],
    [
      'Centre X',
      (septum) => centreText(part, septum, 'z', heading(septum), `${pathOf(septum)}.x`),
      !isStraight,
    ],
    ['Centre Y', (septum) => centreText(part, septum, 'x', heading(septum), `${pathOf(septum)}.x`)],
  ]);
}

export function tablesOf(part: Part): Table[] {
  const { plan, feeds, ruler } = part;
  const holes = holesOf(part).map(({ path, section, z, x, radius }, i) => {
    const [first, second] = axisOf(plan.spans[section].heading) === 'z' ? ['z', 'x'] : ['x', 'z'];
    return [
      `H${i + 1}`,
      figure(part, z, `${path}.${first}`),
      figure(part, x, `${path}.${second}`),
      figure(part, 2 * radius, `${path}.radius`, 2),
    ];
  });
  const strip = (width: number): string => {
    const tolerance = stripTolerance(part, width);
    return ruler.text(width) + (tolerance < part.tolerance ? ` ±${ruler.text(tolerance)}` : '');
  };
  return [
    ...(part.board ? [] : pocketTables(part)),
    portTable(part),
    septumTable(part),
    tableOf('FEEDS', feeds, [
      ['At', ({ port }) => `Port ${port}`],
      ['Line width', ({ lineWidth }) => strip(lineWidth)],
      ['Line length', ({ stations: [, neck, end] }) => ruler.text(Math.abs(end - neck))],
      ['Taper width', ({ taperWidth }) => strip(taperWidth)],
      ['Taper length', ({ stations: [start, neck] }) => ruler.text(Math.abs(neck - start))],
      ['Centre Y', ({ centre }) => ruler.text(centre), isChain(part.design)],
    ]),
    {
      title: part.process === 'milled' ? 'HOLE TABLE (POSTS)' : 'HOLE TABLE',
      head: ['Tag', 'X', 'Y', 'Diameter'],
      rows: holes,
    },
  ].filter(({ rows }) => rows.length);
}

function columnWidths(sheet: Sheet, { head, rows }: Table): number[] {
  const widest = (k: number): number =>
    [head, ...rows].reduce((most, row) => Math.max(most, sheet.type.width(row[k], SIZE)), 0);
  return head.map((_, k) => widest(k) + 2 * PADDING);
}

function drawTable(
  sheet: Sheet,
  { title, head, rows }: Table,
  widths: readonly number[],
  left: number,
  at: number,
): void {
  const edges = widths.reduce((xs, width) => [...xs, xs.at(-1)! + width], [left]);
  const box = { left, right: edges.at(-1)!, top: at + ROW, bottom: at + ROW * (rows.length + 2) };
  sheet.text(title, [left, at + ROW / 2 - 0.3], 2.9);
  sheet.rectangle({ ...box, bottom: box.top + ROW }, { fill: METAL });
  [head, ...rows].forEach((row, i) => {
    const y = box.top + ROW * i;
    if (i)
      sheet.line(
        [
          [left, y],
          [box.right, y],
        ],
        { stroke: 0.1 },
      );
    row.forEach((cell, k) => {
      const isWords = WORDS.includes(head[k]);
      sheet.text(
        cell,
        [isWords ? edges[k] + PADDING : edges[k + 1] - PADDING, y + ROW / 2],
        SIZE,
        isWords ? 0 : 1,
      );
    });
  });
  for (const x of edges.slice(1, -1))
    sheet.line(
      [
        [x, box.top],
        [x, box.bottom],
      ],
      { stroke: 0.1 },
    );
  sheet.rectangle(box, { ...THIN, stroke: 0.3 });
}

/**
 * Sets tables down and then across `area`, and gives back what is left for the next sheet.
 * With `wholeOnly`, a table that would run over is left entirely.
 */
export function flowTables(sheet: Sheet, area: Box, tables: readonly Table[], wholeOnly: boolean): Table[] {
  const perColumn = Math.floor((area.bottom - area.top) / ROW) - 2;
  let [left, top, right] = [area.left, area.top, area.left - GUTTER];
  for (const [t, table] of tables.entries()) {
    const widths = columnWidths(sheet, table);
    const width = widths.reduce((a, b) => a + b);
    if (top + ROW * (table.rows.length + 2) > area.bottom || left + width > area.right)
      [left, top] = [right + GUTTER, area.top];
    const [needed, free] = [
      Math.ceil(table.rows.length / perColumn),
      Math.floor((area.right - left + GUTTER) / (width + GUTTER)),
    ];
    if (needed > free && wholeOnly) return tables.slice(t);
    const share = needed > free ? perColumn : Math.ceil(table.rows.length / needed);
    for (let k = 0; k < needed; k++) {
      const rest = { ...table, rows: table.rows.slice(k * share) };
      if (k >= free) return [rest, ...tables.slice(t + 1)];
      if (k) left = right + GUTTER;
      drawTable(sheet, { ...rest, rows: rest.rows.slice(0, share) }, widths, left, top);
      right = Math.max(right, left + width);
    }
    top += ROW * (share + 2) + GUTTER;
  }
  return [];
}
