/** The tables of a drawing, and how they flow in columns. */
import { plainText } from '../files';
import { holesOf, sectionKind, stripTolerance, type Part } from '../part/part';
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

function sectionTable(part: Part): Table {
  const { plan, design, ruler } = part;
  const filled = part.process === 'milled' && design.sections.some(({ medium }) => medium !== undefined);
  const fill = (name = 'air'): string =>
    plainText(name).replace(new RegExp(`^(.{${LONGEST_NAME}}).{2,}`, 'u'), '$1…');
  return {
    title: 'SECTIONS',
    head: ['Tag', 'Kind', 'From X', 'Length', 'Width', 'Centre Y', ...(filled ? ['Fill'] : [])],
    rows: plan.spans.map(({ zMin, zMax, xMin, xMax }, i) => [
      `S${i + 1}`,
      sectionKind(part, i),
      ruler.text(zMin),
      figure(part, zMax - zMin, `sections[${i}].length`),
      figure(part, xMax - xMin, `sections[${i}].width`),
      figure(part, (xMin + xMax) / 2, `sections[${i}].offset`),
      ...(filled ? [fill(design.sections[i].medium)] : []),
    ]),
  };
}

export function tablesOf(part: Part): Table[] {
  const { plan, feeds, ruler } = part;
  const septa = plan.septa.map(({ section, index, zMin, zMax, xMin, xMax }, i) => [
    `T${i + 1}`,
    ruler.text(zMin),
    figure(part, zMax - zMin, `sections[${section}].length`),
    figure(part, xMax - xMin, `sections[${section}].septa[${index}].thickness`),
    figure(part, (xMin + xMax) / 2, `sections[${section}].septa[${index}].x`),
  ]);
  const holes = holesOf(part).map(({ path, z, x, radius }, i) => {
    return [
      `H${i + 1}`,
      figure(part, z, `${path}.z`),
      figure(part, x, `${path}.x`),
      figure(part, 2 * radius, `${path}.radius`, 2),
    ];
  });
  const strip = (width: number): string => {
    const tolerance = stripTolerance(part, width);
    return ruler.text(width) + (tolerance < part.tolerance ? ` ±${ruler.text(tolerance)}` : '');
  };
  const strips = feeds.map(({ port, stations: [start, neck, end], lineWidth, taperWidth, centre }) => [
    `Port ${port}`,
    strip(lineWidth),
    ruler.text(Math.abs(end - neck)),
    strip(taperWidth),
    ruler.text(Math.abs(neck - start)),
    ruler.text(centre),
  ]);
  return [
    ...(part.board ? [] : [sectionTable(part)]),
    { title: 'SEPTA', head: ['Tag', 'From X', 'Length', 'Thickness', 'Centre Y'], rows: septa },
    {
      title: 'FEEDS',
      head: ['At', 'Line width', 'Line length', 'Taper width', 'Taper length', 'Centre Y'],
      rows: strips,
    },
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
      const isWords = ['Tag', 'At', 'Kind', 'Fill'].includes(head[k]);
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
