import { formatCount, quoteValue } from '@castellan/core';
import type { Lines } from '../lines';
import { NumberList, NumberScanner } from '../numbers';

const BANG = 0x21;
const COMMA = 0x2c;
const SEMICOLON = 0x3b;

/** Enough for the largest network that is read, at four pairs a row. */
const MOST_ROWS = 5_000_000;

/** The numbers of a block of data, and how they fall into lines. */
export class Rows {
  readonly numbers: NumberList;
  /** For each row: how many numbers it has, its line, and its first number taken as a frequency in hertz. */
  readonly counts: number[] = [];
  readonly lines: number[] = [];
  readonly hertz = new NumberList();
  /** Settled by the first row that has a comma. */
  private commas?: 'decimal' | 'separator';
  private readonly scanner: NumberScanner;

  constructor(text: string, codes: Uint8Array, expected = 0) {
    this.numbers = new NumberList(expected);
    this.scanner = new NumberScanner(text, codes, false);
  }

  /** Adds the current line. `exponent` is the frequency unit's power of ten. */
  read(lines: Lines, exponent: number): void {
    const { to } = lines;
    const { numbers, scanner } = this;
    const { codes } = scanner;
    const before = numbers.length;
    for (let at = lines.from; at < to; at++) {
      const code = codes[at];
      if (code === BANG) break;
      if (this.separates(code)) continue;
      if (numbers.length === before) {
        scanner.scan(at, exponent);
        this.hertz.push(scanner.value);
      }
      scanner.scan(at, 0);
      const { value } = scanner;
      const next = scanner.end < to ? codes[scanner.end] : BANG;
      if (Number.isNaN(value) || !this.separates(next)) return this.readAgain(lines, exponent, before, at);
      numbers.push(value);
      at = scanner.end - 1;
    }
    if (scanner.commaIsDecimal && scanner.sawPoint)
      throw lines.error('decimal commas are mixed with decimal points.');
    if (numbers.length === before) return;
    this.counts.push(this.numbers.length - before);
    if (this.lines.push(lines.number) > MOST_ROWS)
      throw lines.error(`there are over ${formatCount(MOST_ROWS)} rows of data.`);
  }

  /** Cuts every row, all being of one length, to its first numbers. */
  keepColumns(width: number): void {
    const { values } = this.numbers;
    this.counts.forEach((count, row) => values.copyWithin(row * width, row * count, row * count + width));
    this.numbers.length = width * this.counts.fill(width).length;
  }

  private separates(code: number): boolean {
    return code <= BANG || code === SEMICOLON || (code === COMMA && this.commas === 'separator');
  }

  /** A row that could not be read at `at` is damaged, unless it is the first with commas, which settles their role. */
  private readAgain(lines: Lines, exponent: number, before: number, at: number): void {
    const data = lines.text.split('!')[0];
    if (this.commas || !data.includes(',')) {
      const [word] = lines.source
        .slice(at, at + 100)
        .split(this.commas === 'separator' ? /[\s;!,]/ : /[\s;!]/);
      throw lines.error(`${quoteValue(word)} is not a number.`);
    }
    this.commas = /\.|,\s|,$|,[^\s;,]*,/.test(data) ? 'separator' : 'decimal';
    this.scanner.commaIsDecimal = this.commas === 'decimal';
    this.numbers.length = before;
    this.hertz.length = this.counts.length;
    this.read(lines, exponent);
  }
}
