/** The ways a command can fail, and the exit status of each. */
import { InputError } from '@castellan/core';
import type { ReadingProblem, Remedy } from '@castellan/io';

/** The command line is wrong. Exit status 2, as for an `InputError`. */
export class UsageError extends Error {}

/** The input was good, but the work could not be done or kept. Exit status 1. */
export class Failure extends Error {}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  EBUSY: 'another program has it open',
  EPIPE: 'the program reading it closed the pipe',
  ENAMETOOLONG: 'the name is too long',
};

/** A system error in plain words. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** Text from a file must not reach the terminal as escape sequences. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '?');
}

const WAYS_OUT: Readonly<Record<Remedy, string>> = {
  columns:
    'Say what each column holds with --columns, as in --columns "Freq(Hz),S21(dB),-". A hyphen leaves one out.',
  encoding: 'Name the encoding with --encoding, as in gbk, shift_jis, euc-kr, windows-1251 or windows-1252.',
  parameter: 'Name the trace with --parameter S21, or that of a joined file with --join S21=FILE.',
  sheet: 'Pick one with --sheet NAME.',
  sweep: 'Pick one with --sweep, by its number or as NAME=VALUE.',
  repair:
    'Correct the file there, or export it again. For a table, --columns can rename a column or leave one out.',
};

/** A problem with a file, followed by the flag that settles it. */
export function problemText({ place, message, remedy }: ReadingProblem): string {
  return `${place ? `${place}: ` : ''}${message}${remedy ? ` ${WAYS_OUT[remedy]}` : ''}`;
}

export function reportFailure(error: unknown): void {
  const isBadInput = error instanceof InputError || error instanceof UsageError;
  const fault = `internal error: ${error instanceof Error ? error.stack : String(error)}`;
  const message = isBadInput || error instanceof Failure ? error.message : fault;
  const lines =
    error instanceof InputError ? error.problems.map(problemText).join('\n').split('\n') : [message];
  process.stderr.write(lines.map((line) => `error: ${printable(line).trimEnd()}\n`).join(''));
  process.exitCode = isBadInput ? 2 : 1;
}
