/** Splitting a row into cells, and reading the numbers in them. */
import { quoteValue } from '@castellan/core';
import { errorAt } from '../lines';
import { numberOf } from '../numbers';

/** In the order that they are tried. Columns lined up with spaces may have single spaces within their headings. */
export const DELIMITERS = ['\t', ';', ',', '|', '  ', ' '] as const;
export type Delimiter = (typeof DELIMITERS)[number];

/** A delimiter counts only outside quotes and brackets: simulators leave the comma in `dB(S(2,1))` unquoted. */
function splitWithCare(text: string, delimiter: Delimiter): string[] {
  const cells = [''];
  let [depth, inQuotes] = [0, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inQuotes = !inQuotes;
    else if (!inQuotes && depth === 0 && text.startsWith(delimiter, at)) cells.push('');
    else {
      if (!inQuotes && '(['.includes(character)) depth++;
      if (!inQuotes && ')]'.includes(character)) depth = Math.max(depth - 1, 0);
      cells[cells.length - 1] += character;
    }
  }
  return cells;
}

export function splitCells(text: string, delimiter: Delimiter): string[] {
  const cells = (/["([]/.test(text) ? splitWithCare(text, delimiter) : text.split(delimiter)).map((cell) =>
    cell.trim(),
  );
  return delimiter.startsWith(' ') ? cells.filter(Boolean) : cells;
}

/** Headings are split as cells are, but a unit in brackets after a space stays with its name. */
export function splitHeadings(line: string, delimiter: Delimiter): string[] {
  // COMSOL describes a column in words, whose commas and spaces it does not always quote.
  const text = line.replace(
    /S-parameter,( dB,)? (\d\d) component/gi,
    (_, dB, ports) => `S${ports}${dB ? 'dB' : ''}`,
  );
  return splitCells(
    delimiter === ' ' ? text.replace(/\s+/g, ' ').replace(/ (?=[([])/g, '') : text,
    delimiter,
  );
}

/** A row's cells. Between spaces, a frequency keeps its unit and a complex number its halves. */
export function rowCells(text: string, delimiter: Delimiter): string[] {
  if (!delimiter.startsWith(' ')) return splitCells(text, delimiter);
  return text
    .trim()
    .replace(/ ([/∠]|[-+](?= [ij]?\.?[\d.]+[ij]| [ij])) /g, '$1')
    .split(/\s+(?![kmgt]?hz\b)/i);
}

export const withoutEmptyTail = (cells: string[]): string[] =>
  cells.slice(0, cells.findLastIndex(Boolean) + 1);

const UNSIGNED = String.raw`[\d.,]+(?:e[-+]?\d+)?`;
const RECTANGULAR = new RegExp(
  String.raw`^\(?(?:([-+]?${UNSIGNED}) ?(?=[-+]))?([-+]?) ?(?:[ij]\*?(${UNSIGNED})|(${UNSIGNED})\*?[ij])\)?$`,
  'i',
);

/** The two numbers of a cell such as `0.5 / 90`, `0.1 - j0.2` or `(0.1-0.2j)`. */
export function splitComplex(cell: string): { form: 'polar' | 'rectangular'; halves: string[] } | undefined {
  const halves = cell.split(/[/∠]/).map((half) => half.replace('°', '').trim());
  if (halves.length === 2 && /\d/.test(halves[0])) return { form: 'polar', halves };
  const [whole, re = '0', sign, before, after] = RECTANGULAR.exec(cell.replaceAll('−', '-')) ?? [];
  return whole ? { form: 'rectangular', halves: [re, sign + (before ?? after)] } : undefined;
}

/** Digits grouped so that they cannot be a decimal fraction: in several groups, before a fraction, or by spaces. */
const GROUPED = /^([-+]?[1-9]\d{0,2})([,.'’\s])(\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?$/;

/** Reads a file's numbers, and holds it to one decimal mark: beside `0.5`, `9,850` could be either of two numbers. */
export class CellReader {
  private readonly firstSeen = { '.': 0, ',': 0 };
  /** Whether some number shows that its mark is a decimal one. Until then, the first that may have grouped digits. */
  private certain = false;
  private doubtful?: { readonly cell: string; readonly line: number };

  /** The cell's number. `shift` is given for a frequency, as its unit's power of ten. */
  read(cell: string, line: number, shift?: number): number {
    let text = cell;
    let value = numberOf(text, shift);
    if (Number.isNaN(value)) {
      text = cell.replace(GROUPED, (_, head, _separator, groups, mark = '', fraction = '') => {
        return head + groups.replace(/\D/g, '') + mark + fraction;
      });
      value = numberOf(text, shift);
      if (Number.isNaN(value)) throw errorAt(line, `${quoteValue(cell)} is not a number.`);
    }
    if (text.includes('.')) this.firstSeen['.'] ||= line;
    else if (text.includes(',')) this.firstSeen[','] ||= line;
    const { '.': point, ',': comma } = this.firstSeen;
    if (point && comma) {
      const cause = `line ${point} has a decimal point and line ${comma} a decimal comma`;
      throw errorAt(
        line,
        `${quoteValue(cell)} is ambiguous: ${cause}. Save with one mark and no thousands separator.`,
      );
    }
    if (!this.certain && /[.,]/.test(text)) {
      // Only a frequency in a small unit runs to thousands.
      if (shift !== undefined && shift < 9 && /^[1-9]\d{0,2}[.,]\d{3}$/.test(text))
        this.doubtful ??= { cell, line };
      else this.certain = true;
    }
    return value;
  }

  /** Call it after the last cell. */
  assertUnambiguous(): void {
    if (this.certain || !this.doubtful) return;
    const { cell, line } = this.doubtful;
    throw errorAt(
      line,
      `${quoteValue(cell)} is ambiguous: its mark may be a decimal one or a thousands separator.`,
    );
  }
}
