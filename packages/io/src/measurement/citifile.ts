/** CITIfile: packages of named arrays, which follow in the order of their DATA lines. */
import { quoteValue, type Measurement, type Problem } from '@castellan/core';
import { errorAt, Lines, warn } from './lines';
import type { NumberFormat } from './notation';
import { NumberList, numberOf } from './numbers';
import { assertWithinLimit, storePair } from './points';
import { assertFewSweeps, sweepsOf, type Member, type Sweep, type Variables } from './sweeps';
import { measurementOfTraces, type Trace } from './traces';

const FORMATS = new Map<string, { format: NumberFormat; width: number }>([
  ['RI', { format: 'RI', width: 2 }],
  ['MAGANGLE', { format: 'MA', width: 2 }],
  ['MA', { format: 'MA', width: 2 }],
  ['DBANGLE', { format: 'DB', width: 2 }],
  ['MAG', { format: 'MA', width: 1 }],
  ['DB', { format: 'DB', width: 1 }],
]);

/** Of packages, and of variables and arrays in each: enough for 64 ports. */
const MOST_STATEMENTS = 5000;

interface Package {
  /** Its name and its constants. */
  readonly settings: [string, string][];
  readonly variables: { name: string; count: number; line: number; values?: Float64Array }[];
  readonly arrays: { name: string; format: string; line: number; block?: Block }[];
}

interface Block {
  readonly columns: Float64Array[];
  readonly lines: number[];
}

const isComment = (text: string): boolean => !text || /^([#!]|COMMENT\b)/i.test(text);

/** Calls `read` on each line up to the one that closes the block. */
function eachLineUntil(lines: Lines, end: string, read: (text: string) => void): void {
  const start = lines.number;
  while (lines.next()) {
    const { text } = lines;
    if (text.toUpperCase() === end) return;
    if (!isComment(text)) read(text);
  }
  throw lines.error(`the block from line ${start} has no ${end}: the file is cut off.`);
}

function numbersOn(lines: Lines, fields: readonly string[], width: number): number[] {
  const values = fields.map((field) => numberOf(field));
  const bad = values.findIndex(Number.isNaN);
  if (bad >= 0) throw lines.error(`${quoteValue(fields[bad])} is not a number.`);
  if (values.length !== width) throw lines.error(`there are ${values.length} numbers where ${width} belong.`);
  return values;
}

function readBlock(lines: Lines, end: string, width: number): Block {
  const columns = Array.from({ length: width }, () => new NumberList());
  const numbers: number[] = [];
  eachLineUntil(lines, end, (text) => {
    // Where spaces or a semicolon already part the numbers, a comma within one is its decimal mark.
    const spaced = text
      .split(/[\s;]+/)
      .map((field) => field.replace(/^,|,$/g, ''))
      .filter(Boolean);
    const fields = spaced.length === width ? spaced : text.split(',').map((field) => field.trim());
    numbersOn(lines, fields, width).forEach((value, i) => columns[i].push(value));
    assertWithinLimit(numbers.push(lines.number), 1, lines.number);
  });
  return { columns: columns.map(({ values }) => values), lines: numbers };
}

function readSegments(lines: Lines): Float64Array {
  const frequencies = new NumberList();
  eachLineUntil(lines, 'SEG_LIST_END', (text) => {
    const [start, stop, count] = numbersOn(lines, text.replace(/^SEG\s+/i, '').split(/\s+/), 3);
    // Each point needs a line of data later on, which bounds what an honest count can be.
    if (!Number.isInteger(count) || count < 1 || frequencies.length + count > lines.source.length / 2)
      throw lines.error(`a segment of ${count} points does not fit this file.`);
    assertWithinLimit(frequencies.length + count, 1, lines.number);
    for (let i = 0; i < count; i++) frequencies.push(start + ((stop - start) * i) / Math.max(count - 1, 1));
  });
  return frequencies.values;
}

function readStatement(lines: Lines, { settings, variables, arrays }: Package, warnings: Problem[]): void {
  const [word, ...rest] = lines.text.toUpperCase().split(/\s+/);
  const line = lines.number;
  const [, name = '', ...value] = lines.text.split(/\s+/);
  if (word === 'NAME') settings.push(['package', [name, ...value].join(' ')]);
  else if (word === 'CONSTANT') settings.push([name, value.join(' ')]);
  else if (word === 'VAR') variables.push({ name, count: Number(rest[2]), line });
  else if (word === 'DATA')
    arrays.push({ name: rest.slice(0, -1).join(''), format: rest.at(-1) ?? '', line });
  else if (word === 'VAR_LIST_BEGIN' || word === 'SEG_LIST_BEGIN') {
    const variable = variables.find(({ values }) => !values);
    if (!variable) throw lines.error('this list has no VAR line.');
    variable.values =
      word === 'SEG_LIST_BEGIN' ? readSegments(lines) : readBlock(lines, 'VAR_LIST_END', 1).columns[0];
  } else if (word === 'BEGIN') {
    const array = arrays.find(({ block }) => !block);
    if (!array) throw lines.error('this block has no DATA line.');
    const known = FORMATS.get(array.format);
    if (!known)
      throw errorAt(
        array.line,
        `${quoteValue(array.format)} is not one of ${[...FORMATS.keys()].join(', ')}.`,
      );
    array.block = readBlock(lines, 'END', known.width);
  } else if (!/^[A-Z]/.test(word)) throw lines.error(`${quoteValue(lines.text)} is outside any block.`);
  else warn(warnings, line, `${quoteValue(lines.text)} is skipped.`);
  if (settings.length + variables.length + arrays.length > MOST_STATEMENTS)
    throw lines.error('there are too many VAR and DATA lines.');
}

/** The rows of a package's blocks that belong to one sweep of frequency. */
interface Slice {
  readonly variables: Variables;
  readonly frequencies: Float64Array;
  readonly rows: readonly number[];
}

/** The rows run through the variables as nested loops, with the last one innermost. */
function slicesOf(
  { settings, variables }: Package,
  { name, line, block }: Package['arrays'][number],
): Slice[] {
  const sweep = variables.find((variable) => /^freq/i.test(variable.name));
  const frequencies = sweep?.values;
  if (!frequencies?.length) throw errorAt(sweep?.line ?? line, 'the file does not list its frequencies.');
  for (const variable of variables) {
    const listed = variable.values?.length ?? 1;
    if (listed !== variable.count)
      throw errorAt(
        variable.line,
        `VAR declares ${variable.count} values of ${quoteValue(variable.name)}, but ${variable.values?.length ?? 0} are listed.`,
      );
  }
  const total = variables.reduce((product, { count }) => product * count, 1);
  if (block!.lines.length !== total)
    throw errorAt(
      block!.lines.at(-1) ?? line,
      `${name} has ${block!.lines.length} points where ${total} belong.`,
    );
  assertFewSweeps(total / frequencies.length, line);
  let slices = [{ variables: settings as Variables, start: 0 }];
  let [stride, step] = [total, 1];
  for (const variable of variables) {
    stride /= variable.count;
    if (variable === sweep) step = stride;
    else if (variable.values)
      slices = slices.flatMap((outer) =>
        Array.from(variable.values!, (value, i) => ({
          variables: [...outer.variables, [variable.name, String(value)] as const],
          start: outer.start + i * stride,
        })),
      );
  }
  return slices.map(({ start, ...slice }) => ({
    ...slice,
    frequencies,
    rows: Array.from(frequencies, (_, i) => start + i * step),
  }));
}

/** One sweep of one S-parameter, with the references that its package gives. */
type CitiTrace = Trace & Member & { readonly ohmsAt: (port: number) => number | undefined };

/** A port's reference, if it is the same resistance throughout the sweep. */
function referenceOf({ arrays }: Package, port: number, rows: readonly number[]): number | undefined {
  const { block, format = '' } = arrays.find(({ name }) => name === `PORTZ[${port}]`) ?? {};
  const [first, second] = block?.columns ?? [];
  if (!first || rows.some((row) => first[row] !== first[rows[0]])) return undefined;
  const ohms = new Float64Array(2);
  storePair(ohms, 0, first[rows[0]], second?.[rows[0]] ?? 0, FORMATS.get(format)!.format);
  // Decibels are saved to nine digits or so, which leaves 50 Ω a little off.
  const resistance = format.startsWith('DB') ? Number(ohms[0].toPrecision(7)) : ohms[0];
  return resistance > 0 && resistance < Infinity ? resistance : undefined;
}

function tracesOf(contents: Package, lastLine: number): CitiTrace[] {
  return contents.arrays.flatMap((array) => {
    const { name, format, line, block } = array;
    if (!block)
      throw errorAt(lastLine, `the file ends before the data of ${quoteValue(name)}: it is cut off.`);
    const ports = /^S\[([1-9]\d{0,2}),([1-9]\d{0,2})\]$/.exec(name) ?? /^S([1-9])([1-9])$/.exec(name);
    if (!ports) return [];
    const [row, column] = [Number(ports[1]), Number(ports[2])];
    return slicesOf(contents, array).map(({ variables, frequencies, rows }) => {
      const [first, second] = block.columns.map((values) => Float64Array.from(rows, (i) => values[i]));
      return {
        row,
        column,
        format: FORMATS.get(format)!.format,
        first,
        second,
        frequencies,
        line,
        lines: rows.map((i) => block.lines[i]),
        slot: `${row},${column}`,
        title: name,
        variables,
        ohmsAt: (port: number) => referenceOf(contents, port, rows),
      };
    });
  });
}

export function readCitifile(text: string): Sweep[] {
  const lines = new Lines(text);
  const warnings: Problem[] = [];
  const packages: Package[] = [];
  while (lines.next()) {
    if (packages.length > MOST_STATEMENTS) throw lines.error('there are too many packages.');
    if (/^CITIFILE\b/i.test(lines.text)) packages.push({ settings: [], variables: [], arrays: [] });
    else if (packages.length && !isComment(lines.text)) readStatement(lines, packages.at(-1)!, warnings);
  }
  const all = packages.flatMap((contents) => tracesOf(contents, lines.number));
  if (!all.length) throw lines.error('no DATA line names an S-parameter, as in "DATA S[2,1] RI".');
  return sweepsOf(all, warnings, (traces): Measurement => {
    const measurement = measurementOfTraces(traces, 'CITIfile', warnings);
    const references = measurement.references.map((nominal, i) => traces[0].ohmsAt(i + 1) ?? nominal);
    return { ...measurement, references };
  });
}
