/** A table's columns, and reading a row into them. */
import { quoteValue } from '@castellan/core';
import { errorAt } from '../lines';
import { exponentOfUnit } from '../notation';
import { NumberList } from '../numbers';
import { assertWithinLimit } from '../points';
import { MOST_SWEEPS, type Variables } from '../sweeps';
import { rowCells, splitComplex, type CellReader, type Delimiter } from './cells';
import { parseHeading, type Heading } from './headings';

export interface Column {
  readonly title: string;
  heading: Heading;
  /** Frequencies are in hertz where their unit is known. An empty cell is NaN. In any other column, places in `texts`. */
  readonly numbers: NumberList;
  /** For a column that may be a swept variable: the place of each different cell. None once there are too many. */
  texts?: Map<string, number>;
  /** For cells that hold a complex number: its form, and the second half of each. */
  form?: 'polar' | 'rectangular';
  readonly seconds: NumberList;
}

export interface Table {
  readonly line: number;
  readonly delimiter: Delimiter;
  readonly columns: readonly Column[];
  /** The settings that stand above the header. */
  readonly variables: Variables;
  /** What was assumed in naming the columns. */
  readonly assumption?: string;
  readonly lines: number[];
}

export function columnsOf(titles: readonly string[]): Column[] {
  const headings = titles.map(parseHeading);
  const kinds = headings.flatMap(({ kind }, i) => (kind === 'other' ? [] : [{ kind, i }]));
  // Of two frequencies with no data between them, one is a design variable, such as f0, or the same in another unit.
  const isPlain = (i: number): boolean => !/^\W*f_?\d/i.test(titles[i]);
  kinds.slice(1).forEach(({ kind, i }, k) => {
    const before = kinds[k];
    if (kind === 'frequency' && before.kind === 'frequency')
      headings[isPlain(before.i) && !isPlain(i) ? i : before.i] = { kind: 'other' };
  });
  return headings.map((heading, i) => ({
    title: titles[i],
    heading,
    numbers: new NumberList(),
    texts: heading.kind === 'other' ? new Map() : undefined,
    seconds: new NumberList(),
  }));
}

export const hasParameters = ({ columns }: Table): boolean =>
  columns.some(({ heading }) => heading.kind === 'parameter');

function readFrequency(column: Column, cell: string, line: number, reader: CellReader): number {
  const stated = column.heading.kind === 'frequency' ? column.heading.exponent : undefined;
  const unit = /[kmgt]?hz$/i.exec(cell)?.[0];
  if (!unit) return reader.read(cell, line, stated);
  // Each cell names its own unit, so the column as a whole is now in hertz.
  if (stated === undefined && column.numbers.length === 0)
    column.heading = { kind: 'frequency', exponent: 0 };
  return reader.read(cell.slice(0, -unit.length).trim(), line, exponentOfUnit(unit));
}

function readComplex(column: Column, cell: string, line: number, reader: CellReader): void {
  const { form = column.form, halves: [first, second] = [cell] } = splitComplex(cell) ?? {};
  if (form !== (column.form ??= form))
    throw errorAt(line, `${quoteValue(cell)} has another form than the cells above it.`);
  column.numbers.push(first ? reader.read(first, line) : NaN);
  column.seconds.push(second ? reader.read(second, line) : NaN);
}

function keepText(column: Column, cell: string): void {
  const { texts, numbers } = column;
  if (!texts) return;
  // A setting may be written only in the first of its rows.
  if (!cell && numbers.length) numbers.push(numbers.values.at(-1)!);
  else numbers.push(texts.get(cell) ?? texts.set(cell, texts.size).size - 1);
  if (texts.size > MOST_SWEEPS) column.texts = undefined;
}

export function readRow(table: Table, text: string, line: number, reader: CellReader): void {
  const { columns, delimiter, lines, line: header } = table;
  if (!hasParameters(table)) return;
  const cells = rowCells(text, delimiter);
  const filled = cells.findLastIndex(Boolean) + 1;
  if (cells.length < columns.length || filled > columns.length) {
    const cause =
      filled < columns.length
        ? ' The row is cut off.'
        : delimiter === ','
          ? ' A comma cannot also be a decimal mark.'
          : '';
    const message = `there are ${filled} values under the ${columns.length} headings of line ${header}.${cause}`;
    throw errorAt(line, message, lines.length ? 'repair' : 'columns');
  }
  for (let i = 0; i < columns.length; i++) {
    const column = columns[i];
    const { heading, numbers } = column;
    if (heading.kind === 'other') keepText(column, cells[i]);
    else if (heading.kind === 'parameter' && heading.pair) readComplex(column, cells[i], line, reader);
    else if (!cells[i]) numbers.push(NaN);
    else if (heading.kind === 'frequency') numbers.push(readFrequency(column, cells[i], line, reader));
    else numbers.push(reader.read(cells[i], line));
  }
  assertWithinLimit(lines.push(line), 1, line);
}
