/** Finding a table's header among the titles and comments above its data. */
import { quoteValue } from '@castellan/core';
import { errorAt } from '../lines';
import { numberOf } from '../numbers';
import { DELIMITERS, rowCells, splitHeadings, withoutEmptyTail, type Delimiter } from './cells';
import { otherWords, parseHeading, variablesIn } from './headings';
import { columnsOf, type Table } from './table';
import {
  cellsOf,
  COMMENT,
  PARAMETER_LIST,
  titlesAt,
  unreadLine,
  type Place,
  type TextLine,
  type Titles,
} from './titles';

const EXAMPLE = '"Freq(Hz),S11(dB),S11(deg)"';

function isHeader(titles: readonly string[]): boolean {
  const kinds = titles.map((title) => parseHeading(title).kind);
  return kinds.includes('frequency') && kinds.includes('parameter');
}

/** Whether a line, split in some way, names a frequency column and an S-parameter. */
export function looksLikeHeader(text: string): boolean {
  return DELIMITERS.some((delimiter) => isHeader(splitHeadings(text, delimiter)));
}

/** Each way of splitting each line that has a frequency among its cells, from the last line up to `first`. */
function* placesIn(above: readonly TextLine[], first = 0): Generator<Place> {
  for (let index = above.length - 1; index >= first; index--)
    for (const delimiter of DELIMITERS) {
      const place = { above, index, delimiter };
      const cells = cellsOf(place);
      const below = cellsOf({ ...place, index: index + 1 });
      const isFrequency = (cell: string): boolean => parseHeading(cell).kind === 'frequency';
      if (
        cells.length > 1 &&
        (cells.some(isFrequency) || below.some((cell) => /^\W*[kmgt]?hz\W*$/i.test(cell)))
      )
        yield place;
    }
}

/** Whether the last line is a header, with the help of those above it. */
export function namesColumns(above: readonly TextLine[]): boolean {
  return [...placesIn(above, above.length - 1)].some((place) => isHeader(titlesAt(place).titles));
}

function tableOf(
  { titles, assumption }: Titles,
  above: readonly TextLine[],
  delimiter: Delimiter,
  line: number,
): Table {
  // CST lists the design's parameters above each curve.
  const listed = above.map(({ text }) => PARAMETER_LIST.exec(text)?.[1]).findLast(Boolean);
  return {
    line,
    delimiter,
    columns: columnsOf(titles),
    variables: variablesIn(listed ?? ''),
    assumption,
    lines: [],
  };
}

const widthOf = (row: string, delimiter: Delimiter): number =>
  withoutEmptyTail(rowCells(row, delimiter)).length;

/** The ways in which titles may stand over a row's cells. */
function spacingsOf(titles: readonly string[], row: string, delimiter: Delimiter): (readonly string[])[] {
  // Tabs before a header are empty cells only if the rows have those cells too.
  const unindented = titles.slice(delimiter === '\t' ? titles.findIndex(Boolean) : 0);
  // Copper Mountain may follow each value with a zero that has no heading.
  const isPadded =
    /^stimulus/i.test(titles[0]) &&
    rowCells(row, delimiter).every((cell, i) => !i || i % 2 || !numberOf(cell));
  return [titles, unindented, ...(isPadded ? [titles.flatMap((title, i) => (i ? [title, ''] : title))] : [])];
}

/** The table whose first row is `row`, under the nearest header above it that fits. */
export function findTable(above: readonly TextLine[], row: string): Table | undefined {
  let misfit: Table | undefined;
  for (const place of placesIn(above)) {
    const { index, delimiter } = place;
    const { text, line } = above[index];
    if (misfit && misfit.line !== line) break;
    const found = titlesAt(place);
    if (!isHeader(found.titles)) continue;
    const fitting = spacingsOf(found.titles, row, delimiter).find(
      ({ length }) => length === widthOf(row, delimiter),
    );
    const unread = unreadLine(place)?.text;
    const assumption = unread
      ? `${quoteValue(unread)} below the header is not understood, and is skipped.`
      : found.assumption;
    if (fitting) return tableOf({ titles: fitting, assumption }, above, delimiter, line);
    if (!COMMENT.test(text)) misfit ??= tableOf(found, above, delimiter, line);
  }
  return misfit;
}

/** A table of something else over frequency, whose rows must not pass for more rows of the table before it. */
export function foreignTable(above: readonly TextLine[], row: string): Table | undefined {
  for (const place of placesIn(above)) {
    const titles = withoutEmptyTail(cellsOf(place));
    const isFrequency = (title: string): boolean =>
      parseHeading(title).kind === 'frequency' &&
      otherWords(title.split('\n', 1)[0]).every((word) => /^(f|freq\w*|[kmgt]?hz)$/.test(word));
    if (
      titles.length === widthOf(row, place.delimiter) &&
      titles.filter(isFrequency).length * 2 <= titles.length &&
      titles.some(isFrequency)
    )
      return tableOf({ titles }, above, place.delimiter, above[place.index].line);
  }
  return undefined;
}

/** Why a row of numbers is in no table. */
export function noHeader(
  above: readonly TextLine[],
  row: string,
  line: number,
  given?: readonly string[],
): Error {
  if (given) {
    const width = widthOf(row, DELIMITERS.find((delimiter) => row.trim().includes(delimiter)) ?? ',');
    return errorAt(line, `there are ${width} values for the ${given.length} columns given.`, 'columns');
  }
  const foreign = foreignTable(above, row)?.line;
  const nearest = above.findLast(({ text, line: at }) => (foreign ? at === foreign : !COMMENT.test(text)));
  if (!nearest)
    return errorAt(
      line,
      `the data need a header such as ${EXAMPLE}, or an option line such as "# GHz S MA R 50".`,
      'columns',
    );
  return errorAt(
    nearest.line,
    `${quoteValue(nearest.text)} does not name a frequency and an S-parameter, as ${EXAMPLE} does.`,
    'columns',
  );
}

/** The titles in a header that the user gave. */
export function givenTitles(columns: string): string[] {
  const titles = splitHeadings(columns, ',');
  if (isHeader(titles)) return titles;
  throw errorAt(
    0,
    `The columns given must name a frequency and an S-parameter, as ${EXAMPLE} does.`,
    'columns',
  );
}

/** The table whose first row is `row`, under titles that the user gave, if the row fits them. */
export function givenTable(
  titles: readonly string[],
  above: readonly TextLine[],
  row: string,
  line: number,
): Table | undefined {
  const fits = (delimiter: Delimiter, number: RegExp): boolean => {
    const cells = rowCells(row, delimiter);
    const isRead = (title: string, i: number): boolean =>
      number.test(cells[i]) ||
      parseHeading(title).kind === 'other' ||
      (!cells[i] && parseHeading(title).kind === 'parameter');
    return cells.length >= titles.length && widthOf(row, delimiter) <= titles.length && titles.every(isRead);
  };
  // A comma is a decimal mark wherever a tab or a semicolon parts the cells, and may be one in "9,6 -34".
  const marks = DELIMITERS.filter((mark) => mark !== ',' || !/[\t;]/.test(row.trim()));
  const delimiter =
    marks.find((mark) => fits(mark, /^[-+−]?[.\d]\S*$/)) ??
    marks.find((mark) => fits(mark, /^[-+−(]?([.\d]|inf)/i));
  return delimiter && tableOf({ titles }, above, delimiter, line);
}
