/** MDIF: blocks of data whose % lines name the columns, each under VAR lines that give its settings. */
import { parameterName, quoteValue, type Measurement, type Problem } from '@castellan/core';
import { parseHeading, type Part } from './csv/headings';
import { traceValues, type Parts } from './csv/values';
import { errorAt, Lines, TextBudget, warn } from './lines';
import type { NumberFormat } from './notation';
import { NumberList, numberOf } from './numbers';
import { assertWithinLimit, type FilePoints } from './points';
import { assertFewSweeps, type Sweep } from './sweeps';
import { toScattering, type ParameterKind } from './to-scattering';
import { parseOptionLine, type Options } from './touchstone/option-line';
import { measurementOfTraces } from './traces';

/** The first block is looked for this far into the text. */
const HEAD = 50_000;
const FIRST_BLOCK =
  /^[ \t]*begin[ \t]+(acdata\b|\S.*\n([ \t]*([!#].*)?\n)*[ \t]*%[ \t]*(f(req\w*)?(\(\w+\))?[ \t]+[a-z]|\S+\(real\)))/im;

/** Noise, compression and intermodulation, whose columns reuse the names of S-parameters. */
const OTHER_BLOCK = /\s(NDATA|GCOMP\d|IMTDATA)\b/i;

/** Of variables, and of columns in a block: enough for 64 ports. */
const MOST_NAMES = 10_000;

/** Generalised MDIF has no option line. */
const GENERALISED: Options = { exponent: 0, kind: 'S', format: 'RI', references: [50] };
const PAIRS: Readonly<Record<NumberFormat, readonly Part[]>> = {
  RI: ['re', 'im'],
  MA: ['magnitude', 'degrees'],
  DB: ['dB', 'degrees'],
};
/** What a block with no % line holds, by the length of its rows: Touchstone's columns. */
const UNNAMED: Readonly<Record<number, string>> = { 3: 'F S11', 9: 'F S11 S21 S12 S22' };

/** One number of each point. `N` is the kind of parameter that the option line names. */
type Field =
  | { readonly kind: 'frequency'; readonly exponent: number }
  | { readonly kind: ParameterKind | 'N'; readonly row: number; readonly column: number; readonly part: Part }
  | { readonly kind: 'impedance'; readonly port: number }
  | { readonly kind: 'other' };

interface Block {
  readonly line: number;
  readonly title: string;
  readonly variables: Map<string, string>;
  readonly names: string[];
  options?: Options;
  fields?: Field[];
  readonly numbers: NumberList;
  /** The line on which each point starts. */
  readonly lines: number[];
}

export const looksLikeMdif = (text: string): boolean => FIRST_BLOCK.test(text.slice(0, HEAD));

/** Types are words or their numbers: 0 integer, 1 real, 2 string, 3 complex. */
function fieldsOf(word: string, options: Options): Field[] {
  const [, name, type = ''] = /^(.*?)(?:\((real|complex|int|integer|string|[0-3])\))?$/i.exec(word)!;
  const isComplex = /complex|3/i.test(type);
  const pair = PAIRS[options.format];
  const numbered = /^([nsyzhg])(?:([1-9])([1-9])|\[?([1-9]\d{0,2})[_,]([1-9]\d{0,2})\]?)([xyri]?)$/i.exec(
    name,
  );
  if (numbered) {
    const [row, column] = numbered.slice(2, 6).filter(Boolean).map(Number);
    const halves: Record<string, readonly Part[]> = { x: [pair[0]], y: [pair[1]], r: ['re'], i: ['im'] };
    const parts = halves[numbered[6].toLowerCase()] ?? (isComplex || !type ? pair : ['unstated']);
    return parts.map((part) => ({
      kind: numbered[1].toUpperCase() as ParameterKind | 'N',
      row,
      column,
      part,
    }));
  }
  const port = /^portz\[(\d+)\]$/i.exec(name)?.[1];
  const heading = parseHeading(name);
  if (isComplex)
    return [
      port && options.format === 'RI' ? { kind: 'impedance', port: Number(port) } : { kind: 'other' },
      { kind: 'other' },
    ];
  if (heading.kind === 'frequency')
    return [{ kind: 'frequency', exponent: heading.exponent ?? options.exponent }];
  return [heading.kind === 'parameter' && !heading.ports ? { ...heading, kind: 'S' } : { kind: 'other' }];
}

function readRow(block: Block, text: string, line: number): void {
  const words = text.split(text.includes('.') ? /[\s;,]+/ : /,?[\s;]+/).filter(Boolean);
  if (!block.fields) {
    const names = block.names.length ? block.names : UNNAMED[words.length]?.split(' ');
    if (!block.options && (!block.names.length || names.some((name) => /^n\d.*x$/i.test(name))))
      throw errorAt(block.line, 'this block needs an option line, such as "# GHz S MA R 50".', 'columns');
    block.fields = (names ?? words).flatMap((name) => fieldsOf(name, block.options ?? GENERALISED));
  }
  const { fields, numbers, lines } = block;
  const start = numbers.length % fields.length;
  if (start + words.length > fields.length)
    throw errorAt(
      start ? lines.at(-1)! : line,
      `this point does not have the ${fields.length} numbers that its block names.`,
    );
  if (!start) assertWithinLimit(lines.push(line), 1, line);
  words.forEach((word, i) => {
    const field = fields[start + i];
    const value = numberOf(word, field.kind === 'frequency' ? field.exponent : 0);
    if (Number.isNaN(value) && field.kind !== 'other')
      throw errorAt(line, `${quoteValue(word)} is not a number.`);
    numbers.push(value);
  });
}

/** ADS also writes `# AC( GHz S MA R 50 FC 1 0 )`, where FC says how the frequency is converted. */
function optionsOn(lines: Lines, text: string): Options {
  const options = parseOptionLine(text.replace(/^#\s*AC\s*\((.*?)(FC\s+1\s+0\s*)?\)$/i, '# $1'));
  if (typeof options === 'string') throw lines.error(`this is not a valid option line: ${options}.`);
  return options;
}

function scan(lines: Lines, warnings: Problem[]): Block[] {
  const blocks: Block[] = [];
  const variables = new Map<string, string>();
  const budget = new TextBudget();
  let block: Block | undefined;
  let options: Options | undefined;
  while (lines.next()) {
    const text = lines.text.split('!', 1)[0].trim();
    const line = lines.number;
    const setting = /^VAR\s+([^=(]*)[^=]*=(.*)$/i.exec(text);
    if (!text || /^REM\b/i.test(text)) continue;
    if (setting)
      (block?.variables ?? variables).set(setting[1].trim(), setting[2].trim().replace(/^"(.*)"$/, '$1'));
    else if (/^BEGIN\b/i.test(text) && !block) {
      block = {
        line,
        title: text,
        variables: new Map(variables),
        names: [],
        options,
        numbers: new NumberList(),
        lines: [],
      };
      assertFewSweeps(blocks.push(block), line);
    } else if (!block) {
      if (/^[-+.\d%]|^END\b/i.test(text) || !budget.spend(text))
        throw lines.error(`${quoteValue(text)} is outside any block.`);
      if (text.startsWith('#') && typeof parseOptionLine(text) !== 'string') options = optionsOn(lines, text);
      else warn(warnings, line, `${quoteValue(text)} is skipped.`);
    } else if (/^END\b/i.test(text)) {
      if (block.fields && block.numbers.length % block.fields.length)
        throw errorAt(block.lines.at(-1)!, `this point lacks some of its ${block.fields.length} numbers.`);
      block = undefined;
    } else if (OTHER_BLOCK.test(block.title)) continue;
    else if (block.fields || /^[-+−.\d"]/.test(text)) readRow(block, text, line);
    else if (text.startsWith('#')) block.options = optionsOn(lines, text);
    else
      block.names.push(
        ...(text
          .replace(/^%|\\$/g, '')
          .replace(/, +(?=\d)/g, ',')
          .match(/\S+/g) ?? []),
      );
    if (variables.size + (block?.names.length ?? 0) > MOST_NAMES)
      throw lines.error('there are too many variables or columns.');
  }
  if (block) throw lines.error(`the block from line ${block.line} has no END: the file is cut off.`);
  return blocks;
}

function columnOf({ fields, numbers: { values }, lines }: Block, index: number): Float64Array {
  return Float64Array.from(lines, (_, point) => values[point * fields!.length + index]);
}

/** S-parameters are used if the block has them, whatever else it has. */
function kindOf({ fields = [] }: Block): ParameterKind | 'N' | undefined {
  if (!fields.some(({ kind }) => kind === 'frequency')) return undefined;
  return (['S', 'N', 'Z', 'Y', 'H', 'G'] as const).find((wanted) =>
    fields.some(({ kind }) => kind === wanted),
  );
}

function measurementOf(block: Block, warnings: Problem[]): Measurement {
  const { fields = [], options = GENERALISED, line, lines } = block;
  const used = kindOf(block)!;
  const frequencies = columnOf(
    block,
    fields.findIndex(({ kind }) => kind === 'frequency'),
  );
  const found = new Map<string, { row: number; column: number; parts: Parts }>();
  const stated: number[] = [];
  fields.forEach((field, index) => {
    if (field.kind === 'impedance') {
      const [ohms, ...rest] = columnOf(block, index);
      if (ohms > 0 && ohms < Infinity && rest.every((value) => value === ohms)) stated[field.port - 1] = ohms;
    } else if (field.kind === used) {
      const name = parameterName(field.row, field.column);
      const { parts } = found.get(name) ?? found.set(name, { ...field, parts: {} }).get(name)!;
      if (parts[field.part]) throw errorAt(line, `this block names ${name} twice.`, 'columns');
      parts[field.part] = columnOf(block, index);
    }
  });
  const traces = Array.from(found, ([name, { row, column, parts }]) => ({
    row,
    column,
    frequencies,
    line,
    lines,
    ...traceValues(parts, name, line, warnings),
  }));
  const referencesFor = (ports: number): number[] =>
    Array.from(
      { length: ports },
      (_, i) => stated[i] ?? (options.references[i] || options.references[0] || 50),
    );
  const kind = used === 'N' || (used === 'S' && !block.names.length) ? options.kind : used;
  // Columns under an option line are normalised, as in Touchstone 1. Those named Z[1,1] and so on are in ohms.
  const convert = (points: FilePoints): void =>
    toScattering(
      points,
      kind,
      referencesFor(points.ports).map((ohms) => (kind === used ? ohms : 1)),
    );
  const measurement = measurementOfTraces(traces, 'MDIF', warnings, kind === 'S' ? undefined : convert);
  return { ...measurement, references: referencesFor(measurement.ports) };
}

export function readMdif(text: string): Sweep[] {
  const lines = new Lines(text);
  const warnings: Problem[] = [];
  const blocks = scan(lines, warnings).filter((block) => {
    if (!kindOf(block))
      warn(
        warnings,
        block.line,
        `${quoteValue(block.title)} holds no network over frequency, and is skipped.`,
      );
    return kindOf(block);
  });
  if (!blocks.length)
    throw errorAt(
      lines.number,
      'no block names a frequency and S-parameters, as "% F N11X N11Y" does.',
      'columns',
    );
  return blocks.map((block) => ({
    ...block,
    variables: [...block.variables],
    read: () => measurementOf(block, warnings),
  }));
}
