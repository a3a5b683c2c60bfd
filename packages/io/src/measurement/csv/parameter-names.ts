/** The ways in which a heading names an S-parameter. All take text in lower case. */

export interface ParameterName {
  /** Counted from 1, or 0 where the ports have names. */
  readonly row: number;
  readonly column: number;
  /** A simulator's own names for the row's and the column's port. */
  readonly ports?: readonly [string, string];
}

/** A port as simulators number it: `2`, `Port2`, its first mode `2:1` or `2(1)`, or its first terminal `Port2_T1`. */
const PORT = String.raw`(?:[a-z]+_?(?=\d+(?!\d|_t))|(?:wave|lumped)?(?:port|p)_?)?([1-9]\d{0,2})(?::1|\(1\)|_t1)?`;
const NUMBERED = [
  new RegExp(String.raw`st? ?[([] ?${PORT} ?(?:[,;]|\]\[) ?${PORT} ?[)\]]`),
  /s_?([1-9]\d{0,2})(?:\(1\))?[,_]([1-9]\d{0,2})(?:\(1\))?(?![\d(]\d)/,
  /s[t_ ]?\{?([1-9])([1-9])(?!\d)/,
];
/** HFSS's ports and terminals, and CST's Floquet ports. Higher modes do not match. */
const NAMED = [
  /\bst? ?\( ?([\w.-]+)(?::1)? ?, ?([\w.-]+)(?::1)? ?\)/,
  /\bs(zm(?:ax|in))\(1\),(zm(?:ax|in))\(1\)/,
];

/** Each way of reading a name in the text, with the text on either side of it. */
export function namesIn(
  text: string,
): (ParameterName & { readonly before: string; readonly after: string })[] {
  return [...NAMED, ...NUMBERED].flatMap((pattern) => {
    const match = pattern.exec(text);
    if (!match) return [];
    const [whole, row, column] = match;
    const sides = { before: text.slice(0, match.index), after: text.slice(match.index + whole.length) };
    if (NUMBERED.includes(pattern)) return { ...sides, row: Number(row), column: Number(column) };
    const isNumbered = NUMBERED[0].test(whole);
    return isNumbered ? [] : { ...sides, row: 0, column: 0, ports: [row, column] as const };
  });
}

/** The port that words such as `output` or `port 2` name. */
function portIn(text: string): number | undefined {
  const number = /\b(?:port|p) ?#?([1-9])\b|(?:loss|swr|\brl) ?[(#]?([1-9])(?![\w.:°])/.exec(text);
  if (number) return Number(number[1] ?? number[2]);
  return /\b(output|out(?! of)|reverse)\b/.test(text) ? 2 : undefined;
}

/** The parameter that a return loss, an insertion loss or a VSWR stands for. */
export function impliedName(
  heading: string,
): (ParameterName & { readonly part: 'loss' | 'vswr' }) | undefined {
  const text = heading.replace(/[_-](?![>\d])|_/g, ' ');
  if (/\binsertion ?loss|^\W*il\b.*db/.test(text)) {
    const [, from, to] = /([1-9]) ?(?:to|->|→) ?(?:port ?|p)?([1-9])\b/.exec(text) ?? [];
    if (from) return { row: Number(to), column: Number(from), part: 'loss' };
    if (/\breverse\b/.test(text)) return { row: 1, column: 2, part: 'loss' };
    return { row: Math.max(Number(/\bport ?([1-9])\b/.exec(text)?.[1] ?? 0), 2), column: 1, part: 'loss' };
  }
  const terminal = /^v?swrt? ?\(([a-z][\w.-]*)(?::1)?\) ?\[\]/.exec(heading)?.[1];
  if (terminal && !portIn(text)) return { row: 0, column: 0, ports: [terminal, terminal], part: 'vswr' };
  const isRatio =
    /^\W*((input|output|in|out|port ?\d) )?v?swrt? ?\W*(input|output|in|out|(port ?|p)?\d(:1)?)?\W*(magnitude)?\W*$/.test(
      text,
    );
  if (!isRatio && !/\breturn ?loss|^\W*((input|output) )?rl\d?\b.*db/.test(text)) return undefined;
  // HFSS's VSWR(2:1) [] is port 2's first mode. Anyone else's 2:1 is a ratio.
  const port = portIn(text.replace(/(\d):1\) ?\[/, '$1)[')) ?? 1;
  return { row: port, column: port, part: isRatio ? 'vswr' : 'loss' };
}
