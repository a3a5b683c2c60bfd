/** Strict JSON with errors that point at a line, and with bounds on what a file can make the reader build. */
import { formatCount, formatPath, InputError, LIMITS, quoteValue, type PathKey } from '@castellan/core';
import { printParseErrorCode, visit } from 'jsonc-parser';

const DEEPEST = 32;
/** A listed sweep, memory traces of nine numbers a point, and room for all else. */
const MOST_NUMBERS = LIMITS.points + 9 * LIMITS.memoryPoints + 200_000;
const MOST_OTHER_VALUES = 200_000;

const EXPECTED: Readonly<Record<string, string>> = {
  PropertyNameExpected: 'a key in double quotes',
  ValueExpected: 'a value',
  ColonExpected: 'a colon',
  CommaExpected: 'a comma before it',
  CloseBraceExpected: 'a closing }',
  CloseBracketExpected: 'a closing ]',
  EndOfFileExpected: 'the end of the file',
  UnexpectedEndOfString: 'a closing double quote on the same line',
  InvalidEscapeCharacter: 'each backslash in text to be doubled',
  InvalidUnicode: 'each backslash in text to be doubled',
  InvalidCharacter: 'no tab or control character in text',
  InvalidCommentToken: 'no comments in JSON; use "description"',
};

function describeSyntax(code: string, text: string, offset: number, length: number): string {
  const token = text.slice(offset, offset + Math.min(length, 100));
  const found = `found ${token ? quoteValue(token.replace(/^"|"$/g, '')) : 'the end of the file'}`;
  const before = text.slice(Math.max(0, offset - 200), offset);
  if (/^[\]}]/.test(token) && before.trimEnd().endsWith(','))
    return `found a comma before ${token}; remove it`;
  if (/^\d/.test(token) && /\d,$/.test(before)) return 'found a decimal comma; expected a decimal point';
  if (/^[“”„'‘’]/.test(token)) return `${found}; expected straight double quotes`;
  return `${found}; expected ${EXPECTED[code] ?? 'a finite number such as 0.5 or 5.8e7, or text in double quotes'}`;
}

type Container = unknown[] | Record<string, unknown>;

export function parseJson(text: string): unknown {
  const root: unknown[] = [];
  const open: Container[] = [root];
  let [key, numbers, others] = ['', 0, 0];
  const fail = (line: number, column: number, message: string): never => {
    throw new InputError({ place: `line ${line + 1}, column ${column + 1}`, message });
  };
  const add = (value: unknown, _offset: number, _length: number, line: number, column: number): void => {
    if (typeof value === 'number' ? ++numbers > MOST_NUMBERS : ++others > MOST_OTHER_VALUES) {
      const [points, sections, posts] = [LIMITS.points, LIMITS.sections, LIMITS.posts].map(formatCount);
      fail(
        line,
        column,
        `too many values; the limits are ${points} points, ${sections} sections and ${posts} posts`,
      );
    }
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  };
  const begin = (container: Container, line: number, column: number): void => {
    if (open.length > DEEPEST) fail(line, column, `lists and objects are nested more than ${DEEPEST} deep`);
    add(container, 0, 0, line, column);
    open.push(container);
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) => begin({}, line, column),
      onArrayBegin: (_offset, _length, line, column) => begin([], line, column),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onLiteralValue: add,
      onObjectProperty: (name, _offset, _length, line, column) => {
        if (name === '__proto__') fail(line, column, 'the key "__proto__" is not allowed');
        if (Object.hasOwn(open[open.length - 1], name))
          fail(line, column, `the key ${quoteValue(name)} appears twice in one object; keep one`);
        key = name;
      },
      onError: (error, offset, length, line, column) =>
        fail(
          line,
          column,
          `not valid JSON: ${describeSyntax(printParseErrorCode(error), text, offset, length)}`,
        ),
    },
    { disallowComments: true },
  );
  return root[0];
}

/** The line, counted from 1, on which each of the given paths starts. */
export function linesOf(text: string, paths: readonly string[]): Map<string, number> {
  const wanted = new Set(paths);
  const lines = new Map<string, number>();
  const note = (
    _offset: number,
    _length: number,
    line: number,
    _column: number,
    keys: () => PathKey[],
  ): void => {
    const path = lines.size < wanted.size ? formatPath(keys()) : '';
    if (path && wanted.has(path)) lines.set(path, line + 1);
  };
  visit(text, { onObjectBegin: note, onArrayBegin: note, onLiteralValue: (_value, ...at) => note(...at) });
  return lines;
}

/** How each number is spelt, by its path. */
export function spellingsOf(text: string): Map<string, string> {
  const spellings = new Map<string, string>();
  visit(text, {
    onLiteralValue: (value, offset, length, _line, _column, keys) => {
      if (typeof value === 'number') spellings.set(formatPath(keys()), text.slice(offset, offset + length));
    },
  });
  return spellings;
}
