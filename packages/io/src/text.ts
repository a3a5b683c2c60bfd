import { formatChoices, formatCount, InputError, LIMITS, quoteValue } from '@castellan/core';
import { CODE_PAGES, guessCodePage } from './code-pages';
import type { ReadingProblem } from './remedy';

/** Windows-1252 differs from Latin-1 only in bytes 0x80 to 0x9F. Some Node versions decode it as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/** Refuses a file that is too large. Call it with the size on disk, before reading. */
export function assertFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  const limit = `${LIMITS.fileBytes / 2 ** 20} MiB (${formatCount(LIMITS.fileBytes)} bytes)`;
  throw new InputError({ place: '', message: `the file is larger than the limit of ${limit}` });
}

/** Every format that Castellan reads starts with ASCII, so zero bytes give away UTF-16 that has no mark. */
function markedEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a && !b && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (!a && b && !c && d)) return 'utf-16be';
  return a === 0xef && b === 0xbb && c === 0xbf ? 'utf-8' : undefined;
}

/** The standard name of an encoding, which may also be given as Windows does, as in cp1251 or cp936. */
export function encodingNamed(name: string): string | undefined {
  const label = { cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5' }[name.toLowerCase()];
  try {
    return new TextDecoder(label ?? name).encoding;
  } catch {
    return undefined;
  }
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (encoding !== 'windows-1252') return text;
    return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  } catch {
    return undefined;
  }
}

function encodingProblem(message: string, likely: readonly string[] = []): ReadingProblem {
  const choices = [...new Set([...likely, ...Object.keys(CODE_PAGES)])];
  return { place: '', message, remedy: 'encoding', choices };
}

export interface DecodedText {
  readonly text: string;
  /** Set if the encoding could not be told. The text's ASCII is then right, and the rest may be garbled. */
  readonly doubt?: ReadingProblem;
}

function decodeLegacy(bytes: Uint8Array, given?: string): DecodedText {
  if (given !== undefined) {
    const encoding = encodingNamed(given);
    const text = encoding && decodeStrictly(bytes, encoding);
    if (text !== undefined) return { text };
    const cause = encoding ? 'is not the encoding of this text' : 'is not a known encoding';
    throw new InputError(encodingProblem(`${quoteValue(given)} ${cause}.`));
  }
  const { certain, likely } = guessCodePage(bytes);
  const text = certain && decodeStrictly(bytes, certain);
  if (text !== undefined) return { text };
  const guess = likely.length ? ` It may be ${formatChoices(likely)}.` : '';
  const message = `the text is not UTF-8, and its encoding cannot be told for sure.${guess}`;
  return { text: decodeStrictly(bytes, 'windows-1252')!, doubt: encodingProblem(message, likely) };
}

/** As `decodeText`, for a reader that can do without the characters that are in doubt. */
export function decodeLeniently(bytes: Uint8Array, encoding?: string): DecodedText {
  assertFileSize(bytes.length);
  const marked = markedEncoding(bytes);
  const unicode = marked ? new TextDecoder(marked).decode(bytes) : decodeStrictly(bytes, 'utf-8');
  const { text: padded, doubt } = unicode === undefined ? decodeLegacy(bytes, encoding) : { text: unicode };
  // Instruments pad files with zero bytes, and DOS programs end them with Ctrl-Z.
  let end = padded.length;
  while (end && '\0\x1a'.includes(padded[end - 1])) end--;
  const text = padded.slice(0, end);
  if (text.includes('\0')) throw new InputError({ place: '', message: 'this is not a text file' });
  return { text, doubt };
}

/**
 * A file's text, with its line ends kept. Unicode is recognised. Other text is in the `encoding` given, or else in the
 * one code page in which it reads as words. If there is no such one, it throws an `InputError`.
 */
export function decodeText(bytes: Uint8Array, options?: { readonly encoding?: string }): string;
/** This form lets it be given to `map`, which passes an index too. */
export function decodeText(bytes: Uint8Array): string;
export function decodeText(bytes: Uint8Array, { encoding }: { readonly encoding?: string } = {}): string {
  const { text, doubt } = decodeLeniently(bytes, encoding);
  if (doubt) throw new InputError(doubt);
  return text;
}
