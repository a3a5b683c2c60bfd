/** The first pass over a CSV file: sorts its lines into tables and the text round them. */
import { quoteValue, type Problem } from '@castellan/core';
import { checkLastNumber, errorAt, isNumericRow, Lines, TextBudget, warn } from '../lines';
import { assertFewSweeps } from '../sweeps';
import { CellReader } from './cells';
import { findTable, foreignTable, givenTable, looksLikeHeader, namesColumns, noHeader } from './header';
import { hasParameters, readRow, type Table } from './table';
import { COMMENT, isAnnotation, PARAMETER_LIST, type TextLine } from './titles';

/** How a row starts when its first cell is a number, or what programs write in place of one. */
const NUMBER_OR_GAP = /^"?([-+]?([.\d]|nan\b|inf\b|infinity\b)|n\/a\b|#|[,;]"?[-+.\d])/i;
const EMPTY_ROW = /^[\s,;|"]*$/;
/** A header is looked for this many lines above its data. */
const HEADER_REACH = 50;
/** ADS takes seven lines for each column. */
const MOST_HEADER_LINES = 500;
/** This many rows of numbers may come before the first header, as part of the title. */
const MOST_TITLE_ROWS = 5;

/** Whether a line is data: numbers, perhaps with a unit, a label or a date among them. */
function isDataRow(text: string): boolean {
  const numbers = text
    .split(/[\s,;|"]+/)
    .filter((field) => /^[-+−]?\.?\d[\d.'’]*([ed][-+−]?\d+)?([kmgt]?hz)?$/i.test(field));
  return numbers.length > 1;
}

/** A quoted heading may run over several lines. This moves on to the last of them, if the quotes close before any data. */
function wholeHeader(lines: Lines): string {
  const isOpen = (text: string): boolean => text.split('"').length % 2 === 0;
  const { from, to, number } = lines;
  const first = lines.source.slice(from, to);
  let open = /(^|[,;\t])"[^"]*$/.test(first) && isOpen(first) && !COMMENT.test(first);
  while (open && lines.number < number + MOST_HEADER_LINES && lines.next() && !/^[-+.\d]/.test(lines.text))
    open = !isOpen(lines.text);
  if (open) Object.assign(lines, { from, to, number });
  return lines.source.slice(from, lines.to);
}

class TableScanner {
  readonly tables: Table[] = [];
  private readonly reader = new CellReader();
  /** The text since the last row of data. */
  private above: TextLine[] = [];
  private table?: Table;
  private openBlock = 0;
  private readonly budget = new TextBudget();
  /** Numbers with no header. They are part of the title if few and a table follows, and otherwise the fault. */
  private headless?: { rows: number; line: number; error: Error };

  constructor(
    private readonly lines: Lines,
    private readonly titles?: readonly string[],
  ) {}

  scan(warnings: Problem[]): void {
    const { lines } = this;
    while (lines.next()) {
      const { text, number: line } = lines;
      // Nearly every line is a row that follows another.
      if (this.table && !this.above.length && /^\d[^a-df-z]*$/i.test(text))
        readRow(this.table, lines.source.slice(lines.from, lines.to), line, this.reader);
      else if (EMPTY_ROW.test(text)) continue;
      else if (/^"?BEGIN\b/i.test(text)) this.openBlock = line;
      else if (/^"?END\b/i.test(text)) [this.openBlock, this.table] = [0, undefined];
      else if (this.isData(text)) this.readData(lines.source.slice(lines.from, lines.to), line);
      else this.keepText(wholeHeader(lines), line);
    }
    const lastHeader = this.uncommented().find(({ isHeader }) => isHeader);
    if (lastHeader && !(this.titles && this.headless))
      throw errorAt(lastHeader.line, 'this header has no data below it.');
    if (!this.tables.some(hasParameters))
      throw (
        this.headless?.error ??
        errorAt(
          lines.number,
          'there are no data: this is not Touchstone, CITIfile, MDIF or a table.',
          'columns',
        )
      );
    if (this.titles && this.headless)
      warn(warnings, this.headless.line, 'this row does not fit the columns given, and is skipped.');
    if (this.openBlock)
      throw lines.error(`the BEGIN of line ${this.openBlock} has no END: the file is cut off.`);
    for (const { text, line } of this.uncommented())
      warn(warnings, line, `${quoteValue(text)} is skipped as a footer.`);
    this.reader.assertUnambiguous();
    checkLastNumber(lines, warnings);
  }

  private keepText(raw: string, line: number): void {
    const text = raw.trim();
    // CST repeats all of a design's parameters above every curve.
    if (!this.budget.spend(PARAMETER_LIST.test(text) ? '' : text))
      throw errorAt(line, 'there is too much text for a table of S-parameters.');
    const above = [...this.above.slice(-HEADER_REACH), { text, raw, line, isHeader: false }];
    if (!COMMENT.test(text)) above.at(-1)!.isHeader = namesColumns(above);
    this.above = above;
  }

  private uncommented(): TextLine[] {
    return this.above.filter(({ text }) => !COMMENT.test(text));
  }

  private isData(text: string): boolean {
    if (COMMENT.test(text) || (/s.?\d/i.test(text) && looksLikeHeader(text))) return false;
    // Below a header, whatever starts as a number does is held to be data, so that a damaged row is reported.
    if ((this.table && !this.uncommented().length) || this.above.slice(-2).some((line) => line.isHeader))
      return NUMBER_OR_GAP.test(text) || isDataRow(text);
    // Among titles, such as the settings above an analyser's next trace, numbers after a word are no row.
    if (this.titles && givenTable(this.titles, [], text, 0)) return true;
    if (!NUMBER_OR_GAP.test(text)) return !this.table && isNumericRow(text);
    const last = this.above.slice(-2);
    return (
      !!this.table ||
      isNumericRow(text) ||
      last.some((line) => isAnnotation(line.text)) ||
      !!findTable(last, text)
    );
  }

  /** The table that starts with this row, if one does. */
  private tableAt(row: string, line: number): Table | undefined {
    const { titles, above, table } = this;
    if (!titles) return findTable(above, row) ?? foreignTable(above, row);
    const continues = table && !(findTable(above, row) ?? foreignTable(above, row));
    return continues ? undefined : givenTable(titles, above, row, line);
  }

  private readData(row: string, line: number): void {
    const { titles, above } = this;
    const found = this.tableAt(row, line);
    // Between a header and its data only units, which have no digits, and a simulator's settings are expected.
    const stray = this.uncommented().find(
      ({ text, line: at }) =>
        !found || (!titles && at > found.line && /\p{Nd}/u.test(text) && !isAnnotation(text)),
    );
    if (found) assertFewSweeps(this.tables.push((this.table = found)), line);
    if (found && !hasParameters(found))
      this.headless ??= { rows: 0, line, error: noHeader(above, row, line) };
    if (this.table && stray && hasParameters(this.table))
      throw errorAt(stray.line, `${quoteValue(stray.text)} is among the data, but is not a row of numbers.`);
    if (this.table) {
      readRow(this.table, row, line, this.reader);
      this.above = [];
    } else if (this.tables.length) throw noHeader(above, row, line, titles);
    else {
      this.headless ??= { rows: 0, line, error: noHeader(above, row, line, titles) };
      if (++this.headless.rows > MOST_TITLE_ROWS) throw this.headless.error;
    }
  }
}

/** `titles` stand in for the file's own header. */
export function readTables(source: string, warnings: Problem[], titles?: readonly string[]): Table[] {
  const scanner = new TableScanner(new Lines(source), titles);
  scanner.scan(warnings);
  return scanner.tables;
}
