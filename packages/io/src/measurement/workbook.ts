/** Excel workbooks. Only `load-measurement.ts` imports this, on demand, because its libraries are large. */
import { formatChoices, formatCount, InputError, LIMITS, quoteValue } from '@castellan/core';
import { Unzip, UnzipInflate, zipSync } from 'fflate';
import readXlsxFile, { type Row, type Sheet } from 'read-excel-file/universal';
import type { ReadingProblem } from '../remedy';
import { assertFileSize } from '../text';
import { errorAt, isNumericRow, problemAt } from './lines';
import { numberOf } from './numbers';

/** Deflate expands by at most 1,032 times, so a piece of this size can overshoot the limit by only 17 MB. */
const PIECE_BYTES = 2 ** 14;
/** The library fills in every cell up to the last row and column that are used, so one far cell costs all of those. */
const MOST_CELLS = 20_000_000;
const MOST_SHEETS = 256;
const DIRECTORY_ENTRY = 0x02014b50;
const LONGEST_NAME = 260;
const CELL_OR_ROW = /<(?:\w+:)?(?:c|row)\s(?:[^<>]*?\s)?r\s*=\s*["']([^"'<>]*)[^<>]*?(\/?)>/g;

const WAY_OUT = 'Save the sheet as CSV, or alone in a new .xlsx workbook.';
const refusal = (cause: string): InputError => errorAt(0, `${cause}. ${WAY_OUT}`);

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

/** The archive's XML parts. The bytes are counted as they come out, because the sizes that it declares may be false. */
function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
  const parts: [string, Uint8Array][] = [];
  let total = 0;
  const assertFits = (size: number): void => {
    if (size > LIMITS.fileBytes)
      throw refusal(`unpacked, the workbook is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`);
  };
  const archive = new Unzip((file) => {
    if (!/\.(xml|rels)$/i.test(file.name)) return;
    assertFits(total + (file.originalSize ?? 0));
    const pieces: Uint8Array[] = [];
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      assertFits((total += piece.length));
      pieces.push(piece);
      if (isLast) parts.push([file.name, joined(pieces.splice(0))]);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    archive.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  return Object.fromEntries(parts);
}

/** Each part's CRC-32, which an entry of a zip's directory has at byte 16, with its name's length at 28 and name at 46. */
function checksumsOf(zip: Uint8Array): Map<string, number> {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const checksums = new Map<string, number>();
  for (let at = zip.indexOf(0x50); at >= 0 && at + 46 < zip.length; at = zip.indexOf(0x50, at + 1)) {
    if (view.getUint32(at, true) !== DIRECTORY_ENTRY) continue;
    const name = zip.subarray(at + 46, at + 46 + Math.min(view.getUint16(at + 28, true), LONGEST_NAME));
    checksums.set(new TextDecoder().decode(name), view.getUint32(at + 16, true));
  }
  return checksums;
}

function assertCompact(parts: Record<string, Uint8Array>): void {
  let cells = 0;
  for (const part of Object.values(parts)) {
    const xml = new TextDecoder().decode(part);
    if (xml.split(/<(?:\w+:)?sheet\s/, MOST_SHEETS + 2).length > MOST_SHEETS + 1)
      throw refusal(`the workbook has over ${MOST_SHEETS} sheets`);
    let [rows, columns] = [0, 1];
    for (const [, address, isEmpty] of xml.matchAll(CELL_OR_ROW)) {
      const [, letters = '', row = Infinity] = /^([A-Z]*)(\d+)$/.exec(address) ?? [];
      rows = Math.max(rows, Number(row));
      if (!isEmpty)
        columns = Math.max(
          columns,
          [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
        );
    }
    if ((cells += rows * columns) > MOST_CELLS)
      throw refusal(`the workbook spans over ${formatCount(MOST_CELLS)} cells`);
  }
}

async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  assertFileSize(bytes.length);
  if (bytes[0] !== 0x50)
    throw refusal('this is an .xls workbook or one with a password, which cannot be read');
  try {
    const parts = unpack(bytes);
    assertCompact(parts);
    // Packed again without compression, so that the library reads just what was counted, and starts no worker for it.
    const stored = zipSync(parts, { level: 0 });
    // Neither library checks the sums, and a damaged stream can unpack to other digits.
    const declared = checksumsOf(bytes);
    for (const [name, sum] of checksumsOf(stored))
      if (declared.get(name) !== sum) throw refusal('the workbook is damaged or cut off');
    // A sheet that is only a chart comes with no data, whatever the library's types say.
    return (await readXlsxFile(stored.buffer as ArrayBuffer)).filter(({ data }) => data);
  } catch (error) {
    throw error instanceof InputError ? error : refusal('this is not an .xlsx workbook, or it is damaged');
  }
}

/** Numbers may also be stored as text, and a whole row may have been pasted into one cell. */
const isData = (row: Row): boolean =>
  row.some((cell) => typeof cell === 'string' && isNumericRow(cell.slice(0, 200))) ||
  row.filter(
    (cell) => typeof cell === 'number' || (typeof cell === 'string' && !Number.isNaN(numberOf(cell))),
  ).length > 1;

function chooseSheet(sheets: readonly Sheet[], name?: string): Sheet {
  const filled = sheets.filter(({ data }) => data.some(isData));
  const named = (wanted: string): Sheet[] =>
    sheets.filter(({ sheet }) => sheet.toLowerCase() === wanted.toLowerCase());
  const fitting = name === undefined ? filled : named(name);
  if (fitting.length === 1) return fitting[0];
  if (!filled.length) throw refusal('no sheet holds rows of numbers');
  const choices = filled.map(({ sheet }) => sheet);
  const cause = name === undefined ? 'several sheets hold data' : `there is no sheet ${quoteValue(name)}`;
  const message = `${cause}. Choose ${formatChoices(choices.map(quoteValue))}.`;
  const problem: ReadingProblem = { ...problemAt(0, message, 'sheet'), choices };
  throw new InputError(problem);
}

/** One line for each row, so that a message's line is the sheet's row. */
export async function sheetText(bytes: Uint8Array, name?: string): Promise<string> {
  const cellText = (cell: unknown): string =>
    cell instanceof Date ? (cell.toJSON() ?? '') : String(cell ?? '').replace(/[\t\r\n]+/g, ' ');
  let length = 0;
  const lines = chooseSheet(await readSheets(bytes), name).data.map((row) => {
    const cells = row.map(cellText);
    // Many cells may share one long text.
    assertFileSize((length += cells.reduce((sum, cell) => sum + cell.length + 1, 0)));
    return `${cells.join('\t')}\n`;
  });
  return lines.join('');
}
