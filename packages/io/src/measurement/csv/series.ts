/** A table's columns as series: one part of one parameter over one sweep. */
import { quoteValue, type Problem } from '@castellan/core';
import { errorAt, warn } from '../lines';
import type { Member } from '../sweeps';
import type { ParameterHeading, Part } from './headings';
import { rowGroups } from './row-groups';
import { hasParameters, type Column, type Table } from './table';

/** With no unit stated, only numbers this large can be nothing but hertz. */
const SURELY_HERTZ = 1e8;

export interface Series
  extends Omit<Member, 'slot'>, Pick<ParameterHeading, 'row' | 'column' | 'ports' | 'part'> {
  readonly table: Table;
  readonly values: Float64Array;
  readonly frequencies: Float64Array;
  readonly lines: readonly number[];
}

function frequenciesOf({ title, heading, numbers }: Column, table: Table, warnings: Problem[]): Float64Array {
  const values = numbers.values.slice();
  if (heading.kind === 'frequency' && heading.exponent !== undefined) return values;
  if (!values.some((value) => value >= SURELY_HERTZ))
    throw errorAt(table.line, `${quoteValue(title)} has no unit. Name it, as in "Freq(GHz)".`, 'columns');
  warn(warnings, table.line, `${quoteValue(title)} has no unit, and is taken as hertz.`);
  return values;
}

function partsOf(
  { numbers, seconds, form }: Column,
  { part, pair }: ParameterHeading,
): [Part, Float64Array][] {
  if (!form) return [[part, numbers.values]];
  if (form === 'polar')
    return [
      [pair![0], numbers.values],
      [pair![1], seconds.values],
    ];
  // Programs leave out an imaginary part of zero. In the last row that cannot be told from a cut.
  const imaginary = seconds.values.map((value, row) => (row < seconds.length - 1 ? value || 0 : value));
  return [
    ['re', numbers.values],
    ['im', imaginary],
  ];
}

/** The columns from one frequency column up to the next. Those before the first belong to it too. */
function runsOf({ columns }: Table): { sweep: Column; members: Column[] }[] {
  const runs = [
    { sweep: columns.find(({ heading }) => heading.kind === 'frequency')!, members: [] as Column[] },
  ];
  for (const column of columns) {
    if (column.heading.kind !== 'frequency') runs.at(-1)!.members.push(column);
    else if (column !== runs[0].sweep) runs.push({ sweep: column, members: [] });
  }
  return runs;
}

export function seriesOf(table: Table, warnings: Problem[]): Series[] {
  const { line, assumption } = table;
  if (!hasParameters(table)) {
    const header = table.columns.map(({ title }) => title).join(', ');
    warn(warnings, line, `the table of ${quoteValue(header)} names no S-parameter, and is skipped.`);
    return [];
  }
  if (assumption) warn(warnings, line, assumption);
  return runsOf(table).flatMap(({ sweep, members }) => {
    const hertz = frequenciesOf(sweep, table, warnings);
    const gap = hertz.findIndex(Number.isNaN);
    if (gap >= 0) throw errorAt(table.lines[gap], `the cell under ${quoteValue(sweep.title)} is empty.`);
    const { groups, swept } = rowGroups(table, hertz);
    const pick = (values: Float64Array, rows?: readonly number[]): Float64Array =>
      rows ? Float64Array.from(rows, (row) => values[row]) : values;
    const sweeps = groups.map(({ rows, variables }) => {
      const lines = rows?.map((row) => table.lines[row]) ?? table.lines;
      return { rows, variables, lines, frequencies: pick(hertz, rows), line: rows ? lines[0] : line };
    });
    return members.flatMap((column) => {
      const { heading, title } = column;
      if (heading.kind !== 'parameter' || column.numbers.values.every(Number.isNaN)) {
        const reason = heading.kind === 'parameter' ? 'is empty' : 'names no S-parameter';
        if (/[^-]/.test(title) && !swept.includes(column))
          warn(warnings, line, `the column ${quoteValue(title)} ${reason}, and is skipped.`);
        return [];
      }
      if (heading.isImplied && /\d/.test(title) && !/port|\[/i.test(title))
        warn(warnings, line, `${quoteValue(title)} is taken as S${heading.row}${heading.column}.`, 'columns');
      return partsOf(column, heading).flatMap(([part, values]) =>
        sweeps.map(({ rows, variables, ...rest }) => ({
          ...heading,
          ...rest,
          table,
          title,
          part,
          values: pick(values, rows),
          variables: [...table.variables, ...variables, ...heading.variables],
        })),
      );
    });
  });
}
