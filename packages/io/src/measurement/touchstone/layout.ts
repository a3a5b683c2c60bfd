/** How a Touchstone file's numbers are laid out, from its keywords or, in version 1, from its rows. */
import { quoteValue, type Problem } from '@castellan/core';
import { errorAt, warn } from '../lines';
import { numberOf } from '../numbers';
import { assertWithinLimit, storePair } from '../points';
import { statedOrder } from './remarks';
import type { Keyword, TouchstoneParts } from './scan';

export interface Layout {
  readonly version: 1 | 2;
  readonly ports: number;
  /** For each pair of numbers in a point, its place in the matrix, as row × ports + column. */
  readonly entries: readonly number[];
  /** Whether only one triangle is given. */
  readonly mirrored: boolean;
  readonly references: readonly number[];
}

const COLUMN_BY_COLUMN = [0, 2, 1, 3];
const rowByRow = (ports: number): number[] => Array.from({ length: ports * ports }, (_, entry) => entry);

function referencesOf(given: readonly number[], ports: number, line: number): number[] {
  if (given.length !== 1 && given.length !== ports)
    throw errorAt(line, `there are ${given.length} reference resistances for ${ports} ports.`);
  return Array.from({ length: ports }, (_, port) => given[port] ?? given[0]);
}

/** A point is a frequency and pairs, so its first row has an odd count and the rows that continue it are even. */
function version1Ports(
  { network: { counts, lines } }: TouchstoneParts,
  name: string,
  warnings: Problem[],
): number {
  let [rows, count] = [1, counts[0]];
  while (counts[rows] % 2 === 0) count += counts[rows++];
  const shown = Math.sqrt((count - 1) / 2);
  const named = Number(/\.[syzhg](\d{1,3})p$/i.exec(name)?.[1]);
  if (!Number.isInteger(shown) || shown < 1) {
    // A damaged second row spoils the count, and is better reported as itself.
    const fallback = named || { 3: 1, 9: 2 }[counts[0]];
    if (fallback) return fallback;
    throw errorAt(
      lines[0],
      `the first point has ${count} numbers, but n ports need 2n² + 1: 3, 9, 19, 33 and so on.`,
      'columns',
    );
  }
  if (!named || named === shown) return shown;
  // One column of a two-port, or the first row of a larger network, must not pass for a whole smaller one.
  if (shown === 1 || rows === counts.length) return named;
  warn(
    warnings,
    lines[0],
    `the file is named as a ${named}-port, but its data are a ${shown}-port's and are read so.`,
  );
  return shown;
}

export function countOf({ keywords }: TouchstoneParts, keyword: Keyword): number | undefined {
  const given = keywords.get(keyword);
  if (given && !/^0*[1-9]\d*$/.test(given.value))
    throw errorAt(given.line, `[${keyword}] must be a whole number above 0, not ${quoteValue(given.value)}.`);
  return given && Number(given.value);
}

function choiceOf(
  { keywords }: TouchstoneParts,
  keyword: Keyword,
  choices: readonly string[],
): string | undefined {
  const given = keywords.get(keyword);
  const choice = choices.find(
    (known) => known.toLowerCase() === given?.value.toLowerCase().replace(',', '.'),
  );
  if (given && !choice)
    throw errorAt(
      given.line,
      `[${keyword}] must be ${choices.join(' or ')}, not ${quoteValue(given.value)}.`,
    );
  return choice;
}

/** S21 and S12 that agree within this share differ by rounding or by a solver's error, and their order cannot matter. */
const RECIPROCAL_WITHIN = 1e-4;
/** The same for values so small that they are mostly noise: −120 dB. */
const NEGLIGIBLE = 1e-6;

function isReciprocal({ network, options }: TouchstoneParts): boolean {
  const numbers = network.numbers.values;
  const pairs = new Float64Array(4);
  for (let at = 0; at + 6 < numbers.length; at += 9) {
    storePair(pairs, 0, numbers[at + 3], numbers[at + 4], options.format);
    storePair(pairs, 2, numbers[at + 5], numbers[at + 6], options.format);
    const [a, b, c, d] = pairs;
    if (Math.hypot(a - c, b - d) > RECIPROCAL_WITHIN * Math.hypot(a, b) + NEGLIGIBLE) return false;
  }
  return true;
}

function twoPortOrder(parts: TouchstoneParts): number[] {
  const order = choiceOf(parts, 'Two-Port Data Order', ['21_12', '12_21']);
  if (order) return order === '21_12' ? COLUMN_BY_COLUMN : rowByRow(2);
  const stated = statedOrder(parts.remarks, 2);
  if (stated || isReciprocal(parts)) return stated?.entries ?? COLUMN_BY_COLUMN;
  throw errorAt(
    parts.network.lines[0],
    '[Two-Port Data Order] is missing, so S21 cannot be told from S12. Add it, with 21_12 or 12_21.',
  );
}

function version2Layout(parts: TouchstoneParts): Layout {
  const { keywords, options, optionLine, network } = parts;
  if (keywords.get('Version')!.value !== '2') choiceOf(parts, 'Version', ['2.0', '2.1']);
  const ports = countOf(parts, 'Number of Ports');
  if (!ports) throw errorAt(network.lines[0], '[Number of Ports] must come before the data.');
  if (ports * ports > network.numbers.length)
    throw errorAt(parts.lastLine, `the file ends within the first point of its ${ports} ports.`);
  assertWithinLimit(1, ports, keywords.get('Number of Ports')!.line);

  const matrix = choiceOf(parts, 'Matrix Format', ['Full', 'Lower', 'Upper']) ?? 'Full';
  let entries = rowByRow(ports);
  if (matrix !== 'Full') {
    const side = matrix === 'Lower' ? 1 : -1;
    entries = entries.filter((entry) => side * (Math.floor(entry / ports) - (entry % ports)) >= 0);
  } else if (ports === 2) entries = twoPortOrder(parts);

  const listed = keywords.get('Reference');
  const given = listed?.value
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => numberOf(word));
  if (given && (given.length !== ports || !given.every((ohms) => ohms > 0 && ohms < Infinity)))
    throw errorAt(
      listed!.line,
      `[Reference] needs one real, positive resistance for each of the ${ports} ports.`,
    );
  const references = given ?? referencesOf(options.references, ports, optionLine);
  return { version: 2, ports, entries, mirrored: matrix !== 'Full', references };
}

/** PicoVNA saves a second trace after the first in a one-port file, and does not say which it is. */
function dropSecondPair({ network }: TouchstoneParts, name: string, warnings: Problem[]): void {
  const { counts, lines } = network;
  if (counts.length < 2 || counts.some((count) => count !== 5) || !/\.s1p$/i.test(name)) return;
  network.keepColumns(3);
  warn(
    warnings,
    lines[0],
    'each row has a second pair of numbers, which the file does not name. It is left out.',
    'columns',
  );
}

export function layoutOf(parts: TouchstoneParts, name: string, warnings: Problem[]): Layout {
  if (parts.keywords.has('Version')) return version2Layout(parts);
  dropSecondPair(parts, name, warnings);
  const ports = version1Ports(parts, name, warnings);
  const references = referencesOf(parts.options.references, ports, parts.optionLine);
  // A line of headings that is not a comment is part of the data, and outranks the standard's order.
  const stated = statedOrder(
    parts.remarks.filter(({ isComment }) => !isComment),
    ports,
  );
  return {
    version: 1,
    ports,
    entries: stated?.entries ?? (ports === 2 ? COLUMN_BY_COLUMN : rowByRow(ports)),
    mirrored: false,
    references,
  };
}
