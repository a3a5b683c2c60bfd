import { closeSync, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { InputError, type Design } from '@castellan/core';
import {
  assertFileSize,
  decodeText,
  encodingNamed,
  isWorkbook,
  parseDesign,
  serializeDesign,
} from '@castellan/io';
import { causeOf, UsageError } from './failures';
import { protectInput, writeResult } from './output';

/**
 * Runs `work`, and puts the file's name on any `InputError` that it throws or rejects with. A problem with one of the
 * library's options is put on the flag that `flags` gives for it.
 */
export function aboutFile<Result>(
  path: string,
  work: () => Result,
  flags: Readonly<Record<string, string>> = {},
): Result {
  const name = path === '-' ? 'standard input' : path;
  const rethrow = (error: unknown): never => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map((p) => ({
        ...p,
        place: Object.hasOwn(flags, p.place) ? flags[p.place] : p.place ? `${name}: ${p.place}` : name,
      })),
    );
  };
  try {
    const result = work();
    return result instanceof Promise ? (result.catch(rethrow) as Result) : result;
  } catch (error) {
    return rethrow(error);
  }
}

/** A pipe does not know its size, so the limit is also tested while reading. */
function readAll(descriptor: number, { size }: Stats): Buffer {
  assertFileSize(size);
  const chunks: Buffer[] = [];
  for (let total = 0; ;) {
    const buffer = Buffer.allocUnsafe(Math.max(size - total, 2 ** 16));
    const count = readSync(descriptor, buffer);
    if (!count) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
    assertFileSize((total += count));
    chunks.push(count < 2 ** 15 ? Buffer.from(buffer.subarray(0, count)) : buffer.subarray(0, count));
  }
}

let encoding: string | undefined;

/** Every command that reads a file has this option. It holds for all of the command's files that are not Unicode. */
export const ENCODING = {
  value: 'NAME',
  help: 'The encoding of text that is not Unicode, such as gbk, shift_jis, euc-kr or windows-1251. The default is to recognise it.',
  parse: (name: string): string => {
    encoding = encodingNamed(name);
    if (!encoding)
      throw new UsageError('expected an encoding such as gbk, shift_jis, euc-kr or windows-1251');
    return encoding;
  },
} as const;

/** Text in the encoding that was given becomes UTF-8, so that no reader need know of the option. */
function inUnicode(bytes: Buffer): Buffer {
  return encoding && !isWorkbook(bytes) ? Buffer.from(decodeText(bytes, { encoding })) : bytes;
}

function readBytes(path: string, holdsDesign: boolean): Buffer {
  let descriptor = 0;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    const facts = fstatSync(descriptor);
    protectInput(facts, holdsDesign);
    return inUnicode(readAll(descriptor, facts));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({ place: '', message: `cannot be read: ${causeOf(error)}` });
  } finally {
    if (descriptor) closeSync(descriptor);
  }
}

/** Reads a file, or standard input for `-`, and hands its bytes to `parse`. Errors name the file. */
export function readInput<Result>(path: string, parse: (bytes: Uint8Array) => Result): Result {
  return aboutFile(path, () => parse(readBytes(path, false)));
}

let designText: string | undefined;

export function readDesign(path: string): Design {
  return aboutFile(path, () => parseDesign((designText = decodeText(readBytes(path, true)))));
}

/** Writes a design, which may replace the one that was read. Numbers that have not changed keep their spelling. */
export function writeDesign(path: string | undefined, design: Design): Promise<void> {
  return writeResult(path, serializeDesign(design, designText), { isDesign: true });
}
