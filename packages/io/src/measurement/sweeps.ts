/** Files that hold several sweeps of frequency: telling them apart, naming them, and choosing one. */
import { formatCount, InputError, quoteValue, type Measurement, type Problem } from '@castellan/core';
import type { ReadingProblem } from '../remedy';
import { errorAt, problemAt, warn } from './lines';

/** A simulator's settings for one sweep, as names and values: `gap` and `5mm`. */
export type Variables = readonly (readonly [name: string, value: string])[];

/** A column or a block of data. Two with the same `slot` cannot be part of one sweep. */
export interface Member {
  readonly slot: string;
  readonly variables: Variables;
  /** Words that set it apart where no variable does, such as `measured`. */
  readonly tag?: string;
  /** Members of different bands are different sweeps too, as an analyser's channels are. */
  readonly band?: string;
  readonly title: string;
  readonly line: number;
}

export interface Sweep extends Pick<Member, 'variables' | 'title' | 'line'> {
  read(): Measurement;
}

/** More than anyone would choose from, and it bounds the work. */
export const MOST_SWEEPS = 10_000;
/** A refusal lists this many. */
const MOST_LISTED = 12;

export function assertFewSweeps(count: number, line: number): void {
  if (count > MOST_SWEEPS)
    throw errorAt(line, `there are over ${formatCount(MOST_SWEEPS)} sweeps. Export fewer.`);
}

/** The names of the variables that have several values. */
function sweptNames(all: readonly { readonly variables: Variables }[]): string[] {
  const first = new Map<string, string>();
  const swept = new Set<string>();
  for (const { variables } of all)
    for (const [name, value] of variables) {
      if (!first.has(name)) first.set(name, value);
      if (first.get(name) !== value) swept.add(name);
    }
  return [...first.keys()].filter((name) => swept.has(name));
}

/** Members make one sweep if they can. Otherwise those with the same settings go together, and repeats in turn. */
export function sweepsOf<Item extends Member>(
  members: readonly Item[],
  warnings: Problem[],
  read: (members: readonly Item[]) => Measurement,
): Sweep[] {
  const isOne =
    new Set(members.map(({ slot }) => slot)).size === members.length &&
    members.every(({ band }) => band === members[0].band);
  const [mixed] = isOne ? sweptNames(members) : [];
  if (mixed)
    warn(
      warnings,
      0,
      `the traces are for different values of ${quoteValue(mixed)}, and are read as one network.`,
    );
  const repeats = new Map<string, number>();
  const groups = new Map<string, Item[]>();
  for (const member of members) {
    const settings = isOne ? '' : JSON.stringify([member.variables, member.tag, member.band]);
    const repeat = repeats.get(settings + member.slot) ?? 0;
    repeats.set(settings + member.slot, repeat + 1);
    if (!groups.get(settings + repeat)?.push(member)) groups.set(settings + repeat, [member]);
    assertFewSweeps(groups.size, member.line);
  }
  return Array.from(groups.values(), (group) => {
    const [{ variables, title, line }] = group;
    return { variables, title, line, read: () => read(group) };
  });
}

/** The values that are swept, or else where each sweep starts. */
function labelsOf(sweeps: readonly Sweep[], swept: readonly string[]): string[] {
  const values = sweeps.map(({ variables }) =>
    variables.flatMap(([name, value]) => (swept.includes(name) ? `${name}=${value}` : [])).join(', '),
  );
  if (new Set(values).size === values.length && values.every(Boolean)) return values;
  return sweeps.map(({ title, line }, i) => `${values[i]} ${quoteValue(title)} at line ${line}`.trim());
}

/** `5`, `5.0` and `5mm` all pick `5mm`. */
function isValue(typed: string, value: string): boolean {
  const [a, b] = [typed, value].map((text) => text.toLowerCase().replace(/[\s'"]/g, ''));
  const [first, second] = [a, b].map((text) => /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(.*)$/.exec(text));
  if (!first || !second) return a === b;
  return Number(first[1]) === Number(second[1]) && (!first[2] || first[2] === second[2]);
}

function fits({ variables }: Sweep, choice: string): boolean {
  const plain = (name: string): string => name.trim().replace(/^\$/, '').toLowerCase();
  return choice.split(/[,;]/).every((part) => {
    const [name, value = ''] = part.split('=');
    return variables.some((known) => plain(known[0]) === plain(name) && isValue(value, known[1]));
  });
}

/** Reads the one sweep, or the one chosen by its number or its values. Otherwise it refuses, and lists them. */
export function chooseSweep(
  sweeps: readonly Sweep[],
  choice?: number | string,
): { readonly measurement: Measurement; readonly label?: string } {
  const typed = choice === undefined ? undefined : String(choice).trim();
  const chosen = sweeps.filter(
    (sweep, i) => typed === undefined || typed === String(i + 1) || fits(sweep, typed),
  );
  if (sweeps.length === 1) {
    if (chosen.length) return { measurement: sweeps[0].read() };
    throw errorAt(0, `the file holds one sweep, and ${quoteValue(typed)} is not it.`, 'sweep');
  }
  const swept = sweptNames(sweeps);
  const choices = labelsOf(sweeps, swept);
  if (chosen.length === 1)
    return { measurement: chosen[0].read(), label: choices[sweeps.indexOf(chosen[0])] };

  const offered = new Set(chosen.length ? chosen : sweeps);
  const listed = sweeps.flatMap((sweep, i) => (offered.has(sweep) ? `${i + 1} (${choices[i]})` : []));
  if (listed.length > MOST_LISTED) listed.splice(MOST_LISTED - 1, listed.length - MOST_LISTED, '…');
  const over = swept.length ? `, over ${swept.join(' and ')}` : '';
  const miss =
    typed === undefined ? '' : `, and ${quoteValue(typed)} fits ${chosen.length || 'none'} of them`;
  const message = `the file holds ${formatCount(sweeps.length)} sweeps${over}${miss}. Choose one: ${listed.join(', ')}.`;
  const problem: ReadingProblem = { ...problemAt(sweeps[1].line, message, 'sweep'), choices };
  throw new InputError(problem);
}
