/** Tables from instruments, simulators and spreadsheets. */
import { parameterName, quoteValue, type Measurement, type Problem } from '@castellan/core';
import { errorAt, warn } from '../lines';
import { sweepsOf, type Sweep } from '../sweeps';
import { measurementOfTraces, sameFrequencies } from '../traces';
import { givenTitles } from './header';
import { seriesOf, type Series } from './series';
import { readTables } from './tables';
import { isPhaseAlone, traceValues, type Parts } from './values';

const nameOf = ({ row, column }: Series): string => parameterName(row, column);
const bandOf = ({ frequencies }: Series): string =>
  [frequencies.length, frequencies[0], frequencies.at(-1)].join();

/** Ports that have names take the free numbers, the driven ones first. */
function withPortNumbers(all: readonly Series[], warnings: Problem[]): readonly Series[] {
  const names = new Set([1, 0].flatMap((end) => all.flatMap(({ ports }) => ports?.[end] ?? [])));
  if (!names.size) return all;
  const taken = new Set(all.flatMap(({ row, column }) => [row, column]));
  let last = 0;
  const numbers = new Map(
    Array.from(names, (name) => {
      while (taken.has(++last));
      return [name, last];
    }),
  );
  const list = Array.from(numbers, ([name, port]) => `${quoteValue(name)} is port ${port}`).join(', ');
  if (last > 1) warn(warnings, all[0].line, `the ports have names, and are numbered so: ${list}.`);
  return all.map((series) => {
    const [row, column] = series.ports?.map((name) => numbers.get(name)!) ?? [series.row, series.column];
    return { ...series, row, column };
  });
}

/** Leaves out what adds nothing: a copy, and any other form of a trace whose real and imaginary parts are there. */
function withoutRedundant(all: readonly Series[]): Series[] {
  const traces = new Map<string, Series[]>();
  for (const series of all) {
    const key = JSON.stringify([nameOf(series), series.variables]);
    const known = traces.get(key) ?? traces.set(key, []).get(key)!;
    const first = known.find(({ part }) => part === series.part);
    // A phase may be there both wrapped and unwrapped.
    const turn = { degrees: 360, angle: 360, radians: 2 * Math.PI }[series.part as string];
    const agrees = (value: number, i: number): boolean =>
      value === first!.values[i] ||
      (!!turn && Math.abs(Math.sin((Math.PI * (value - first!.values[i])) / turn)) < 1e-5);
    const isCopy =
      first &&
      (first.lines === series.lines || first.table !== series.table) &&
      sameFrequencies(first.frequencies, series.frequencies) &&
      series.values.every(agrees);
    if (!isCopy) known.push(series);
  }
  const kept = new Set(
    [...traces.values()].flatMap((known) => {
      const rectangular = known.filter(({ part }) => part === 're' || part === 'im');
      const isWhole = rectangular.length === 2 && rectangular[0].part !== rectangular[1].part;
      const stated = known.filter(({ part }) => part !== 'unstated');
      return isWhole ? rectangular : stated.length ? stated : known.slice(0, 1);
    }),
  );
  return all.filter((series) => kept.has(series));
}

function measurementOf(members: readonly Series[], warnings: Problem[]): Measurement {
  const found = new Map<string, Series & { readonly parts: Parts }>();
  for (const series of members) {
    const { title, part, values, lines, line, frequencies } = series;
    const name = nameOf(series);
    const trace = found.get(name) ?? found.set(name, { ...series, parts: {} }).get(name)!;
    const gap = values.findIndex(Number.isNaN);
    if (gap >= 0) throw errorAt(lines[gap], `the cell under ${quoteValue(title)} is empty or cut off.`);
    if (!sameFrequencies(trace.frequencies, frequencies))
      throw errorAt(
        line,
        `the columns of ${name} have different frequencies. Save one sweep a file.`,
        'columns',
      );
    trace.parts[part] = values;
  }
  for (const [name, { parts, line }] of found)
    if (isPhaseAlone(parts) && found.size > 1 && found.delete(name))
      warn(warnings, line, `${name} has a phase but no magnitude, and is skipped.`);
  const traces = Array.from(found, ([name, trace]) => ({
    ...trace,
    ...traceValues(trace.parts, name, trace.line, warnings),
  }));
  return measurementOfTraces(traces, 'CSV', warnings);
}

/** Where only their order pairs a trace's columns, each part must come equally often. */
function assertPairable(all: readonly Series[]): void {
  const counts = new Map<string, Map<string, number>>();
  const keyOf = (series: Series): string =>
    JSON.stringify([nameOf(series), series.variables, series.tag, bandOf(series)]);
  for (const series of all) {
    const parts = counts.get(keyOf(series)) ?? counts.set(keyOf(series), new Map()).get(keyOf(series))!;
    parts.set(series.part, (parts.get(series.part) ?? 0) + 1);
  }
  const odd = all.findLast((series) => new Set(counts.get(keyOf(series))!.values()).size > 1);
  if (odd)
    throw errorAt(
      odd.line,
      `${nameOf(odd)} is given more than once, and it is not clear which columns go together.`,
      'columns',
    );
}

/** `columns` is a comma-separated header to use in place of the file's own. */
export function readCsv(text: string, columns?: string): Sweep[] {
  const warnings: Problem[] = [];
  const tables = readTables(text, warnings, columns === undefined ? undefined : givenTitles(columns));
  const all = withoutRedundant(
    withPortNumbers(
      tables.flatMap((table) => seriesOf(table, warnings)),
      warnings,
    ),
  );
  if (!all.length) throw errorAt(tables[0].line, 'every S-parameter column is empty.', 'columns');
  assertPairable(all);
  const members = all.map((series) => ({
    ...series,
    slot: `${nameOf(series)} ${series.part}`,
    band: bandOf(series),
  }));
  return sweepsOf(members, warnings, (sweep) => measurementOf(sweep, warnings));
}
