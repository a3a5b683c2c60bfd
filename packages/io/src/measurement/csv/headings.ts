/** What a column holds, from its heading. */
import { exponentOfUnit } from '../notation';
import type { Variables } from '../sweeps';
import { impliedName, namesIn, type ParameterName } from './parameter-names';

/** `angle` is a phase with no unit, `loss` is decibels of either sign, and `unstated` names only the parameter. */
export type Part =
  're' | 'im' | 'dB' | 'loss' | 'magnitude' | 'vswr' | 'degrees' | 'radians' | 'angle' | 'unstated';

export interface ParameterHeading extends ParameterName {
  readonly kind: 'parameter';
  readonly part: Part;
  /** What the two numbers are, if a cell such as `0.5 / 90` has two. */
  readonly pair?: readonly [Part, Part];
  /** Whether the heading names only a loss or a VSWR, from which the parameter follows. */
  readonly isImplied?: boolean;
  /** Its other words, such as `measured`. */
  readonly tag: string;
  readonly variables: Variables;
}

export type Heading =
  { readonly kind: 'frequency'; readonly exponent?: number } | ParameterHeading | { readonly kind: 'other' };

const OTHER = { kind: 'other' } as const;

/** No heading is longer, with every variable of a design after it. */
const LONGEST_HEADING = 5000;
const LONGEST_NAME = 300;

const TRANSLATIONS: readonly (readonly [RegExp, string])[] = [
  [/частота|[频頻]率|周波数|주파수/g, ' frequency '],
  [/ггц/g, ' ghz '],
  [/мгц/g, ' mhz '],
  [/кгц/g, ' khz '],
  [/гц/g, ' hz '],
  [/дб(?!м)/g, ' db '],
  [/фаза|相位|位相|위상/g, ' phase '],
  [/град/g, ' deg '],
  // Rohde & Schwarz joins the part to the trace's name, and its angles are always degrees.
  [/^ang(?::|(?=trc|mem))/, 'deg '],
  [/^(re|im|db|mag)(?=trc|mem)/, '$1 '],
  [/\b20 ?\*? ?log(?:10)?|\bdb20\b/g, ' db '],
  // A temperature's degrees are no phase.
  [/\d ?(?:°|deg) ?c\b/g, ' '],
  [/^- ?db\b/, 'loss '],
];

/** Tried in order, so that `Mag (dB)` is decibels and `Phase (rad)` radians. */
const PARTS: readonly (readonly [Part, RegExp])[] = [
  ['radians', /\b(rad|radians?)\b/],
  ['degrees', /\b(deg|degs|degrees?)\b|°/],
  ['angle', /\b(phase|pha|ph|ang|angle|arg|cang)\b/],
  ['vswr', /\bv?swr\b/],
  ['loss', /\b(loss|attenuation)\b/],
  ['dB', /\b(d ?b|logmag|mlog|logm|log)\b/],
  ['re', /\b(re|real)\b/],
  ['im', /\b(im|imag|imaginary)\b/],
  ['magnitude', /\b(mag|magnitude|lin|linear|linmag|linm|mlin|abs|amplitude|amp)\b|\|/],
];

/** Quantities derived from an S-parameter, which must not pass for the parameter itself. */
const DERIVED =
  /\b(delay|gd|ohms?|impedance|admittance|resistance|reactance|z|y|dbm|power|limit|mismatch|uncertainty|unc|error|std|stdev)\b|[ωΩ%^]/i;
/** The same by their form: a time, METAS's u(Mag) and r(Re,Im), and HFSS's functions and arithmetic. */
const DERIVED_FORM =
  /[([][mnpuμ]?s[)\]]|\b[ur]\((?!db\))[a-z]|\bdb10|\b10 ?\*? ?log|(?:normalize|deriv|sqrt)\(|^\d+ ?-\s?(?:mag|abs|\|)|\) ?\*/;
/** Words that tell one column of a trace from another, and so not one trace from another. */
const FILLER = /^(in|part|u|unwrapped|expanded|return|insertion|input|output|port)$/;

/** Words apart, with those that instruments run together parted: `magdB`, `FreqGHz`. */
function wordsOf(text: string): string {
  return text
    .replace(/[_\d]/g, ' ')
    .replace(/\b(mag|phase|ang|freq(?:uency)?|f)(db|deg|rad|[kmgt]?hz)\b/g, '$1 $2');
}

export function partOf(text: string): Part {
  const words = wordsOf(text.toLowerCase());
  return PARTS.find(([, pattern]) => pattern.test(words))?.[0] ?? 'unstated';
}

export const isDerived = (text: string): boolean => DERIVED.test(wordsOf(text));

/** The words of a text that do not say which part it is. */
export function otherWords(text: string): string[] {
  const words = wordsOf(text.toLowerCase()).match(/\p{L}+/gu) ?? [];
  return words.filter((word) => !FILLER.test(word) && partOf(word) === 'unstated');
}

/** The parts that a format such as `Mag/Deg` or `Real/Imag` names. */
export function pairOf(text: string): [Part, Part] | undefined {
  const [, first, second] =
    /\b(mag\w*|lin|log|db|re|real) ?\/ ?(deg\w*|rad\w*|phase|ang\w*|im\w*)/i.exec(text) ?? [];
  return first ? [partOf(first), partOf(second)] : undefined;
}

type Meaning = Omit<ParameterHeading, 'variables'> | Exclude<Heading, ParameterHeading>;

function parameterHeading(text: string): Meaning | undefined {
  for (const { before, after, ...name } of namesIn(text)) {
    // Letters may touch the S only if they say which part this is, as in `ReS11`.
    const prefix = /[a-z]*$/.exec(before)![0];
    if (prefix && partOf(prefix) === 'unstated') continue;
    const rest = `${before} ${after}`;
    const combined = namesIn(after).length > 0 || /\bm(deg|rad|u)\b/.test(wordsOf(rest));
    const isMixedMode = name.ports?.some((port) => /^(diff|comm)/.test(port));
    if (combined || isMixedMode || DERIVED.test(after) || isDerived(rest) || DERIVED_FORM.test(text))
      return OTHER;
    // HFSS converts an angle to the unit in brackets, whatever its function is called.
    const part = partOf(/\[(deg|rad)\]$/.exec(rest)?.[1] ?? rest);
    const pair = pairOf(rest) ?? (part === 'unstated' ? (['magnitude', 'angle'] as const) : undefined);
    return { kind: 'parameter', ...name, part, pair, tag: otherWords(rest).join(' ') };
  }
  return undefined;
}

function meaningOf(text: string): Meaning {
  const words = wordsOf(text);
  const unit = /\b[kmgt]?hz\b/.exec(words)?.[0];
  const parameter = parameterHeading(text);
  const named = /^\W*(f|freq|fr[eé]quen[a-z]*|frecuencia|stimulus)\b/.test(words);
  if (parameter && !(named && unit)) return parameter;
  // A dimension may be called f.
  if (/[([]([cmnuμ]?m|mil|in|deg)[)\]]/.test(text) && named) return OTHER;
  if (named || (unit && /^\W*(x\W+)?[kmgt]?hz\W*$/.test(words)))
    return { kind: 'frequency', exponent: unit === undefined ? undefined : exponentOfUnit(unit) };
  const implied = isDerived(words) ? undefined : impliedName(text);
  if (!implied) return OTHER;
  const part = /\b(phase|angle)\b/.test(words) ? partOf(words) : implied.part;
  return { kind: 'parameter', ...implied, part, isImplied: true, tag: otherWords(words).join(' ') };
}

const VARIABLE =
  /(?<![$\w.])([$\w.]+) ?= ?(?! ?(?:dB|deg|rad|lin|[kMG]?Hz))(?:'([^']*)'|([^\s,;)\]}]+(?: (?:deg|rad|mm|[kMG]?Hz|dBm)\b)?))/gi;

/** Settings such as `gap='5mm'` or `gap=5`, wherever they stand in a text. */
export function variablesIn(text: string): Variables {
  return Array.from(text.matchAll(VARIABLE), ([, name, quoted, bare]) => [name, quoted ?? bare]);
}

/** A heading without its settings, whose names and units would otherwise be taken for its own. */
function splitSettings(heading: string): { name: string; variables: Variables } {
  const variables = [...variablesIn(heading)];
  const taking = (name: string) => (_: string, value: string) => (variables.push([name, value.trim()]), ' ');
  const name = heading
    .replace(VARIABLE, '')
    // Whatever else HFSS puts after the dash, such as "Setup1 : Sweep", and the number of CST's run.
    .replace(/(?<=\) \[\w*\]) - +(\S.*)$/, taking('solution'))
    .replace(/ - (\S+ : .*)$/, taking('solution'))
    .replace(/(?<=\S) \((\d+)\)(?= \[|\/)/, taking('run'));
  return { name: name.replace(/[\s-]+$/, ''), variables };
}

/** ADS puts a column's name on the first line of its heading, and a complex number's form on the last. */
function oneLine(heading: string): string {
  const format = /\nComplex Format ?:(.*)/i.exec(heading);
  return format || /\n[\w. ]+ : /.test(heading)
    ? `${heading.split('\n', 1)[0]} ${format?.[1] ?? ''}`
    : heading;
}

function readHeading(heading: string): Heading {
  const { name, variables } = splitSettings(oneLine(heading).normalize('NFKC').replace(/\s+/g, ' '));
  if (name.length > LONGEST_NAME) return OTHER;
  const text = TRANSLATIONS.reduce((words, [from, to]) => words.replace(from, to), name.toLowerCase());
  const meaning = meaningOf(text.trim());
  return meaning.kind === 'parameter' ? { ...meaning, variables } : meaning;
}

/** The search for a header asks about the same few texts many times over. */
const known = new Map<string, Heading>();
const MOST_KNOWN = 1000;

export function parseHeading(heading: string): Heading {
  if (heading.length > LONGEST_HEADING || heading.includes('²')) return OTHER;
  if (known.size > MOST_KNOWN) known.clear();
  return known.get(heading) ?? known.set(heading, readHeading(heading)).get(heading)!;
}
