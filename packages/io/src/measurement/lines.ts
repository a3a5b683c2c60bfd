/** Walking a text line by line, and saying where something is wrong. */
import { InputError, quoteValue, type Problem } from '@castellan/core';
import type { ReadingProblem, Remedy } from '../remedy';
import { numberOf } from './numbers';

/** No header or row of data is longer. Pattern matching is kept away from lines that are. */
const LONGEST_TEXT_LINE = 100_000;

/** No measurement has more titles and headers than this. Giving up there refuses a file of another kind quickly. */
const MOST_TEXT = 250_000;

/** Counts the text round a file's data, a short line as 50 characters. */
export class TextBudget {
  private left = MOST_TEXT;

  /** Whether the line still fits. */
  spend(text: string): boolean {
    return (this.left -= Math.max(text.length, 50)) >= 0;
  }
}

export function problemAt(line: number, message: string, remedy?: Remedy): ReadingProblem {
  return { place: line ? `line ${line}` : '', message, ...(remedy && { remedy }) };
}

export function errorAt(line: number, message: string, remedy?: Remedy): InputError {
  return new InputError(problemAt(line, message, remedy));
}

/** Adds a warning, unless the file has already drawn it, or more than anyone would read. */
export function warn(warnings: Problem[], line: number, message: string, remedy?: Remedy): void {
  if (warnings.length < 20 && !warnings.some((known) => known.message === message))
    warnings.push(problemAt(line, message, remedy));
}

/** A cursor over the lines of a text whose lines end in LF. */
export class Lines {
  /** Counted from 1. */
  number = 0;
  from = 0;
  to = -1;

  constructor(readonly source: string) {}

  next(): boolean {
    if (this.to + 1 >= this.source.length) return false;
    this.from = this.to + 1;
    const end = this.source.indexOf('\n', this.from);
    this.to = end < 0 ? this.source.length : end;
    this.number++;
    return true;
  }

  /** The line, trimmed. */
  get text(): string {
    if (this.to - this.from > LONGEST_TEXT_LINE) throw this.error('is too long to be part of a measurement.');
    return this.source.slice(this.from, this.to).trim();
  }

  error(message: string): InputError {
    return errorAt(this.number, message);
  }
}

const fieldsOf = (row: string): string[] => row.trim().split(/[\s;]/.test(row.trim()) ? /[\s;]+/ : ',');

/** Whether a line is two or more numbers and nothing else. */
export function isNumericRow(text: string): boolean {
  const fields = text.split(/[\s;,|"]+/).filter(Boolean);
  return fields.length > 1 && fields.every((field) => !Number.isNaN(numberOf(field)));
}

/**
 * A file cut within its very last number still has whole rows. It shows only where the last line has no end,
 * and that number is shorter than those above it: an error if they have a fixed format, and otherwise a warning.
 */
export function checkLastNumber({ source, number }: Lines, warnings: Problem[]): void {
  if (!/[\d.,]$/.test(source.slice(-1))) return;
  const rows = source.slice(-20_000).split('\n').slice(1).filter(isNumericRow).map(fieldsOf);
  const lastRow = rows.pop();
  if (!lastRow || !source.endsWith(lastRow.at(-1)!)) return;
  const above = rows.filter((row) => row.length === lastRow.length).map((row) => row.at(-1)!);
  const tail = (field: string): string => field.replace(/^[+-]?\d*/, '');
  const last = lastRow.at(-1)!;
  if (above.length < 2 || above.some((field) => tail(field).length <= tail(last).length)) return;
  const padded = above.some((field) => /^[.,]\d*0([de]|$)/i.test(tail(field)));
  const fixed =
    padded && above.length >= 4 && above.every((field) => tail(field).length === tail(above[0]).length);
  const message = `the last number, ${quoteValue(last)}, is shorter than those above it`;
  if (fixed) throw errorAt(number, `${message}: the file is cut off.`);
  warn(warnings, number, `${message}, so the file may be cut off.`);
}
