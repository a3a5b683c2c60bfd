/** The first pass over a Touchstone file: sorts its lines into options, keywords and rows of numbers. */
import { quoteValue, type Coverage, type Problem } from '@castellan/core';
import { checkLastNumber, errorAt, isNumericRow, Lines, warn } from '../lines';
import { asciiCodes, numberOf } from '../numbers';
import { parseOptionLine, type Options } from './option-line';
import { Rows } from './rows';

const KEYWORDS = [
  'Version',
  'Number of Ports',
  'Two-Port Data Order',
  'Number of Frequencies',
  'Number of Noise Frequencies',
  'Reference',
  'Matrix Format',
  'Mixed-Mode Order',
  'Begin Information',
  'Network Data',
  'Noise Data',
  'End',
] as const;

export type Keyword = (typeof KEYWORDS)[number];

export interface Remark {
  readonly text: string;
  readonly line: number;
  readonly isComment: boolean;
}

export interface TouchstoneParts {
  readonly options: Options;
  readonly optionLine: number;
  readonly keywords: ReadonlyMap<Keyword, { readonly value: string; readonly line: number }>;
  readonly network: Rows;
  /** Version 2's noise block. In version 1 the noise rows are the last of `network`. */
  readonly noise: Rows;
  /** The gaps that Castellan's own writer names in comments. */
  readonly declared: ReadonlyMap<string, Coverage>;
  /** The titles and comments above the data, which may say what the columns are. */
  readonly remarks: readonly Remark[];
  readonly lastLine: number;
}

const lettersOf = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');
/** The remarks nearest the data are kept, up to this many. */
const MOST_REMARKS = 200;
const DATA_START = /[ \t]*[-+.\d]/y;

class Scanner {
  readonly keywords = new Map<Keyword, { value: string; line: number }>();
  readonly network: Rows;
  readonly noise: Rows;
  readonly declared = new Map<string, Coverage>();
  readonly remarks: Remark[] = [];
  options?: Options;
  optionLine = 0;
  /** The first `#` line that was not an option line, and why. */
  private prose?: { line: number; reason: string };
  private lastKeyword?: Keyword;
  private wrapped = false;
  private ended = false;

  constructor(
    private readonly lines: Lines,
    private readonly warnings: Problem[],
  ) {
    const codes = asciiCodes(lines.source);
    // An instrument's number takes ten characters or more.
    this.network = new Rows(lines.source, codes, lines.source.length / 10);
    this.noise = new Rows(lines.source, codes);
  }

  scan(): void {
    const { lines } = this;
    while (lines.next()) {
      DATA_START.lastIndex = lines.from;
      if (this.network.counts.length && !this.ended && DATA_START.test(lines.source)) this.readRow();
      else this.readOtherLine(lines.text);
    }
    if (!this.options) throw this.noOptions(lines.number);
    if (this.wrapped && !this.ended) throw lines.error('BEGIN has no END: the file is cut off.');
    if (!this.ended) checkLastNumber(lines, this.warnings);
  }

  private readRow(): void {
    (this.keywords.has('Noise Data') ? this.noise : this.network).read(this.lines, this.options!.exponent);
  }

  private noOptions(line: number): Error {
    if (this.prose)
      return errorAt(this.prose.line, `this is not a valid option line: ${this.prose.reason}.`, 'columns');
    return errorAt(line, 'an option line, such as "# GHz S MA R 50", must come before the data.', 'columns');
  }

  private readOtherLine(whole: string): void {
    const { lines } = this;
    const text = whole.split('!', 1)[0].trim();
    if (!text || /^[\s,;]+$/.test(text)) this.readComment(whole);
    else if (this.ended) throw lines.error(`${quoteValue(text)} comes after the end of the data.`);
    else if (text.startsWith('#')) this.readHashLine(text);
    else if (text.startsWith('[') && (this.options || /^\[\s*version/i.test(text) || this.keywords.size))
      this.readKeyword(text);
    else if (this.lastKeyword === 'Reference' && this.wantsReferences())
      this.keywords.get('Reference')!.value += ` ${text}`;
    else if (/^BEGIN$/i.test(text) && !this.network.counts.length) this.wrapped = true;
    else if (/^END$/i.test(text) && this.network.counts.length) this.ended = true;
    else if (this.isTitle(text)) this.keepRemark(text, false);
    else if (this.options) this.readRow();
    else throw this.noOptions(lines.number);
  }

  /** After the option line a title has no numbers, so that a damaged first row is not taken for one. */
  private isTitle(text: string): boolean {
    if (!this.options) return !isNumericRow(text);
    return !this.network.counts.length && text.split(/[\s,;]+/).every((word) => Number.isNaN(numberOf(word)));
  }

  private wantsReferences(): boolean {
    const given = this.keywords.get('Reference')!.value.split(/\s+/).filter(Boolean).length;
    return given < Math.min(Number(this.keywords.get('Number of Ports')?.value ?? Infinity), 4000);
  }

  private keepRemark(text: string, isComment: boolean): void {
    if (this.network.counts.length) return;
    if (this.remarks.push({ text, line: this.lines.number, isComment }) > MOST_REMARKS) this.remarks.shift();
  }

  private readComment(text: string): void {
    const gap = /^! (Not|Phase not) measured, written as zero: (.*)/.exec(text);
    if (!gap) this.keepRemark(text, true);
    for (const name of gap?.[2].split(' ') ?? [])
      this.declared.set(name, gap![1] === 'Not' ? 'none' : 'magnitude');
    if (/^!\s*data is not renormalized/i.test(text))
      warn(this.warnings, this.lines.number, "the data refer to each port's own impedance, and are kept so.");
  }

  private readHashLine(text: string): void {
    const line = this.lines.number;
    const options = parseOptionLine(text);
    // A bare # among lines of prose is more likely a blank comment than a wish for every default.
    if (typeof options === 'string' || (text === '#' && this.prose)) {
      if (typeof options === 'string') this.prose ??= { line, reason: options };
      this.keepRemark(text, true);
      warn(this.warnings, line, `${quoteValue(text)} is not an option line, and is skipped.`);
    } else if (!this.options) {
      [this.options, this.optionLine] = [options, line];
    } else if (JSON.stringify(options) !== JSON.stringify(this.options)) {
      if (this.prose && !this.network.counts.length)
        throw errorAt(
          line,
          `this and line ${this.optionLine} could each be the option line. Start comments with "!".`,
        );
      warn(
        this.warnings,
        line,
        `this option line is ignored, because the one on line ${this.optionLine} counts.`,
      );
    }
  }

  private readKeyword(text: string): void {
    const { lines, keywords } = this;
    const [, name = '', value = ''] = /^\[([^\]]*)\](.*)$/.exec(text) ?? [];
    const keyword = KEYWORDS.find((known) => lettersOf(known) === lettersOf(name));
    if (!keyword) throw lines.error(`${quoteValue(text)} is not a Touchstone keyword.`);
    if (keyword !== 'Version' && keyword !== 'End' && !keywords.has('Version'))
      throw lines.error(`[${keyword}] belongs to Touchstone 2, so [Version] must come first.`);
    if (keyword === 'Begin Information') return this.skipInformation();
    if (keyword === 'Mixed-Mode Order')
      throw lines.error('mixed-mode data are not supported. Export single-ended S-parameters.');
    if (keywords.has(keyword))
      throw lines.error(`[${keyword}] was already given on line ${keywords.get(keyword)!.line}.`);
    if (value.trim() && (keyword === 'Network Data' || keyword === 'Noise Data'))
      throw lines.error(`the data must start on the line after [${keyword}].`);
    keywords.set(keyword, { value: value.trim(), line: lines.number });
    this.lastKeyword = keyword;
    this.ended = keyword === 'End';
  }

  private skipInformation(): void {
    const start = this.lines.number;
    while (this.lines.next()) if (lettersOf(this.lines.text.split('!', 1)[0]) === 'endinformation') return;
    throw errorAt(start, '[Begin Information] has no [End Information].');
  }
}

export function scanTouchstone(text: string, warnings: Problem[]): TouchstoneParts {
  const lines = new Lines(text);
  const scanner = new Scanner(lines, warnings);
  scanner.scan();
  const { options, optionLine, keywords, network, noise, declared, remarks } = scanner;
  if (!network.counts.length) throw lines.error('the file ends before any data.');
  return {
    options: options!,
    optionLine,
    keywords,
    network,
    noise,
    declared,
    remarks,
    lastLine: lines.number,
  };
}
