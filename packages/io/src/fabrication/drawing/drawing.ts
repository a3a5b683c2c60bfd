/** The sheets of a part's drawing: the views, notes and tables on the first, and long tables on any others. */
import { isChain } from '@castellan/core';
import type { ExportHost } from '../files';
import { notesFor } from '../part/notes';
import type { Part } from '../part/part';
import { sizeOn, widthOf } from '../part/pockets';
import { arrangeViews, scaleText } from './arrangement';
import { FIGURE_PITCH } from './dimensions';
import { figuresOf, type Figures } from './figures';
import { KEY_WIDTH } from './key';
import { onSheet, type DrawnPart } from './orientation';
import { Sheet, type Box } from './sheet';
import { sectionFigures } from './stepped-section';
import { flowTables, tablesOf } from './tables';
import { drawTitleBlock, TITLE_BLOCK } from './title-block';
import { Typesetter } from './typesetter';
import { LABELS_NOTE } from './pocket-labels';
import { drawViews } from './views';

const PAPERS = [
  { name: 'A3', width: 420, height: 297 },
  { name: 'A2', width: 594, height: 420 },
  { name: 'A1', width: 841, height: 594 },
  { name: 'A0', width: 1189, height: 841 },
];
const MARGIN = 10;
const INSET = 3;
const NOTE_SIZE = 2.7;
const NOTE_LINE = 3.5;
const NOTE_INDENT = 5.5;
/** The notes may take this share of the first sheet's height. */
const NOTES_SHARE = 0.4;
/** A plan's labels need its ports to be drawn this many millimetres wide. It takes a larger sheet for that, up to A1. */
const LEGIBLE_PORT = 32;
const LARGEST_FOR_LEGIBILITY = 'A1';

export interface Drawing {
  readonly sheets: readonly Sheet[];
  readonly warnings: readonly string[];
}

const figureRoom = (width: number): number => (width - 2 * (MARGIN + INSET) - KEY_WIDTH - 4) / FIGURE_PITCH;

/** Rows of figures that not even the largest sheet can hold are left to the tables. */
function thinned(figures: Figures, { width, height }: (typeof PAPERS)[number]): Figures {
  const fitting = (side: keyof Figures, most: number): Figures[typeof side] =>
    figures[side].length > most ? [] : figures[side];
  const [across, down] = [figureRoom(width), ((1 - NOTES_SHARE) * height) / FIGURE_PITCH];
  return {
    '+x': fitting('+x', across),
    '-x': fitting('-x', across),
    '+z': fitting('+z', down),
    '-z': fitting('-z', down),
  };
}

/** Whether a plan at this scale has room for its labels, and for the figures along each of its sides. */
function isLegible({ plan, extent, board }: DrawnPart, figures: Figures, scale: number): boolean {
  const port = Math.min(...plan.ports.map(({ section }) => widthOf(plan.spans[section])));
  const fits = (side: keyof Figures, axis: 'z' | 'x'): boolean =>
    (figures[side].length - 2) * FIGURE_PITCH <= sizeOn(extent, axis) * scale * 1e3;
  const hasRoom = Boolean(board) || port * scale * 1e3 >= LEGIBLE_PORT;
  return hasRoom && fits('+x', 'z') && fits('-x', 'z') && fits('+z', 'x') && fits('-z', 'x');
}

function drawNotes(
  sheet: Sheet,
  lines: readonly (readonly [string, string])[],
  left: number,
  top: number,
): void {
  sheet.text('NOTES', [left, top + 1.7], 2.9);
  lines.forEach(([number, line], i) => {
    const y = top + 2.2 + NOTE_LINE * (i + 1);
    sheet.text(number, [left + NOTE_INDENT - 1.5, y], NOTE_SIZE, 1);
    sheet.text(line, [left + NOTE_INDENT, y], NOTE_SIZE);
  });
}

function describeMissing(characters: ReadonlySet<string>): string[] {
  const codes = [...characters].map(
    (character) => `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`,
  );
  const listed = codes.slice(0, 8).join(', ') + (codes.length > 8 ? ` and ${codes.length - 8} more` : '');
  return codes.length
    ? [`The drawing's fonts have no ${listed}, so each is drawn as \uFFFD. Use other characters in names.`]
    : [];
}

export async function drawingOf(part: Part, host: ExportHost): Promise<Drawing> {
  const notes = [...notesFor(part), ...(isChain(part.design) || part.board ? [] : [LABELS_NOTE])];
  const names = part.pockets.flatMap(({ name }) => name ?? []);
  const type = await Typesetter.for(
    [part.name, ...notes, ...names, ...Object.values(part.options)].join(),
    host,
  );
  const lines = notes.flatMap((note, i) =>
    type
      .wrap(note, NOTE_SIZE, TITLE_BLOCK.width - NOTE_INDENT - INSET)
      .map((line, k) => [k ? '' : `${i + 1}.`, line] as const),
  );
  const drawn = onSheet(part);
  const allFigures = figuresOf(drawn);
  const noteRoom = (height: number): number =>
    Math.floor((NOTES_SHARE * height - TITLE_BLOCK.height) / NOTE_LINE);
  const tables = tablesOf(part);
  const side = part.isStepped ? sectionFigures(drawn) : allFigures;
  const longestRow = Math.max(
    ...[allFigures, side].flatMap((rows) => [rows['+x'].length, rows['-x'].length]),
  );
  const layouts = PAPERS.map((paper) => {
    const shown = lines.slice(-noteRoom(paper.height));
    const frame: Box = {
      left: MARGIN,
      top: MARGIN,
      right: paper.width - MARGIN,
      bottom: paper.height - MARGIN,
    };
    const inner: Box = {
      left: MARGIN + INSET,
      top: MARGIN + INSET,
      right: frame.right - INSET,
      bottom: frame.bottom - INSET,
    };
    const stripTop = frame.bottom - TITLE_BLOCK.height - NOTE_LINE * (shown.length + 1) - INSET;
    const [area, figures] = [{ ...inner, bottom: stripTop - 1 }, thinned(allFigures, paper)];
    return {
      paper,
      shown,
      frame,
      inner,
      stripTop,
      area,
      figures,
      views: arrangeViews(type, area, drawn, figures),
    };
  });
  const largest = PAPERS.findIndex(({ name }) => name === LARGEST_FOR_LEGIBILITY);
  const { paper, shown, frame, inner, stripTop, area, figures, views } =
    layouts.find(
      (layout, i) =>
        longestRow <= 0.8 * figureRoom(layout.paper.width) &&
        layout.shown.length === lines.length &&
        (isChain(part.design) || i >= largest || isLegible(drawn, allFigures, layout.views.scale)),
    ) ?? layouts.at(-1)!;

  const notesLeft = frame.right - TITLE_BLOCK.width;
  const sheets = [new Sheet(paper.width, paper.height, type)];
  const [first] = sheets;
  drawViews(first, area, drawn, figures, views);
  drawNotes(first, shown, notesLeft, stripTop);

  let rest = flowTables(
    first,
    { ...inner, top: stripTop, right: notesLeft - INSET, bottom: inner.bottom - 2 },
    tables,
    true,
  );
  if (rest.length)
    first.text(
      `${rest.map(({ title }) => title).join(', ')}: from sheet 2`,
      [inner.left, inner.bottom + 0.3],
      2.9,
    );
  while (rest.length) {
    sheets.push(new Sheet(paper.width, paper.height, type));
    rest = flowTables(sheets.at(-1)!, { ...inner, bottom: inner.bottom - TITLE_BLOCK.height }, rest, false);
  }
  const cut = sheets.flatMap((sheet, i) => {
    sheet.rectangle(frame, { stroke: 0.6 });
    return drawTitleBlock(
      sheet,
      frame,
      part,
      i ? '–' : `${scaleText(views.scale)} on ${paper.name}`,
      `${i + 1} of ${sheets.length}`,
    );
  });
  const warnings = [
    ...describeMissing(type.missing),
    ...[...new Set(cut)].map(
      (heading) => `The ${heading} is too long for the title block, and is cut short there.`,
    ),
    ...(shown.length < lines.length
      ? [
          'The notes are too long for the sheet, and the first are left out. Use fewer media, or shorter names.',
        ]
      : []),
  ];
  return { sheets, warnings };
}
