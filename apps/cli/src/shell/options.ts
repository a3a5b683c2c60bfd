/** Parsers for option values, and the options that several commands share. */
import { formatChoices, InputError, modeName, parseMode } from '@castellan/core';
import type { Option } from './command';
import { UsageError } from './failures';
import { checkWritable } from './output';
import { integerBetween, numberBetween } from './quantities';

/** An intersection, because TypeScript cannot infer a command's options past a generic call that gives a plain function. */
export type Parser<Value> = ((text: string) => Value) & object;

/** One of the given words, in either case. */
export function oneOf<const Word extends string>(words: readonly Word[]): Parser<Word> {
  return (text) => {
    const word = words.find((candidate) => candidate.toLowerCase() === text.trim().toLowerCase());
    if (word === undefined) throw new UsageError(`expected ${formatChoices(words)}`);
    return word;
  };
}

/** Comma-separated values. */
export function listOf<Value>(parse: Parser<Value>): Parser<Value[]> {
  return (text) => text.split(',').map((item) => parse(item.trim()));
}

/** A mode of a rectangular guide, spelt as the results spell it. */
export function guideMode(text: string): string {
  try {
    return modeName(parseMode(text.trim(), ''));
  } catch (error) {
    if (error instanceof InputError) throw new UsageError('expected a mode such as TE20, TE01 or TM11');
    throw error;
  }
}

/** The path is tried at once, so that long work is not done for a file that cannot be written. */
export const OUTPUT = {
  short: 'o',
  value: 'FILE',
  help: 'Write the result here, and not to standard output.',
  parse: (path: string): string => {
    checkWritable(path);
    return path;
  },
} as const satisfies Option;

export const TOLERANCE = {
  value: 'ERROR',
  help: 'The absolute error aimed at in complex S, from 1e-8 to 0.1. The default is 1e-4.',
  parse: numberBetween(1e-8, 0.1),
} as const satisfies Option;

export const THREADS = {
  value: 'N',
  help: 'The most threads to use. The default is one for each core, where the work repays starting them.',
  parse: integerBetween(1, 256),
} as const satisfies Option;
