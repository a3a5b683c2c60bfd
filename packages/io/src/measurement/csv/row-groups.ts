/** Sweeps that follow one another down a table, told apart by a column of settings or by the frequency starting again. */
import { assertFewSweeps, type Variables } from '../sweeps';
import type { Column, Table } from './table';

export interface RowGroup {
  /** None means all. */
  readonly rows?: readonly number[];
  readonly variables: Variables;
}

/** `gap [mm]` and `5` as `gap` and `5mm`. */
function variableAt(
  { columns }: Table,
  column: Column,
  texts: readonly string[],
  row: number,
): [string, string] {
  const [, name, unit = ''] = /^(.*?)(?: ?[([]([^()[\]]*)[)\]])?$/.exec(
    column.title.split('\n', 1)[0].trim(),
  )!;
  return [
    /\p{L}/u.test(name) ? name : `column${columns.indexOf(column) + 1}`,
    texts[column.numbers.values[row]] + unit,
  ];
}

function split(rows: readonly number[], keyOf: (row: number) => number): number[][] {
  const groups = new Map<number, number[]>();
  for (const row of rows) {
    const key = keyOf(row);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return [...groups.values()];
}

/** One sweep rises or falls throughout, and repeats a frequency only where its segments meet. */
function isOneSweep(frequencies: Float64Array): boolean {
  let [rises, falls] = [0, 0];
  for (let i = 1; i < frequencies.length; i++) {
    if (frequencies[i] > frequencies[i - 1]) rises++;
    if (frequencies[i] < frequencies[i - 1]) falls++;
  }
  return !(rises && falls) && 2 * (rises + falls + 1) > frequencies.length;
}

/** The sweeps in a table, and the columns that tell them apart. */
export function rowGroups(table: Table, frequencies: Float64Array): { groups: RowGroup[]; swept: Column[] } {
  const swept: Column[] = [];
  let groups: (number[] | undefined)[] = [undefined];
  if (!isOneSweep(frequencies)) {
    const all = Array.from(frequencies, (_, row) => row);
    // No variable has more values than there are sweeps, and no frequency comes more often.
    const most = split(all, (row) => frequencies[row]).reduce(
      (count, { length }) => Math.max(count, length),
      0,
    );
    const isWhole = (rows: number[]): boolean =>
      isOneSweep(Float64Array.from(rows, (row) => frequencies[row]));
    let parts = [all];
    for (const column of table.columns.filter(({ texts }) => texts && texts.size <= most)) {
      if (parts.every(isWhole)) break;
      const { values } = column.numbers;
      const finer = parts.flatMap((rows) => split(rows, (row) => values[row]));
      if (finer.length > parts.length) swept.push(column);
      parts = finer;
    }
    groups = parts.flatMap((rows) => {
      const [start, next] = [frequencies[rows[0]], frequencies[rows[1]]];
      let turn = 0;
      return start === next ? [rows] : split(rows, (row) => (frequencies[row] === start ? ++turn : turn));
    });
    assertFewSweeps(groups.length, table.line);
  }
  // A column with one value throughout may tell this table from the next.
  const settings = table.columns
    .filter((column) => swept.includes(column) || (column.texts?.size === 1 && /\p{L}/u.test(column.title)))
    .map((column) => ({ column, texts: [...column.texts!.keys()] }));
  const variablesOf = (row: number): Variables =>
    settings.map(({ column, texts }) => variableAt(table, column, texts, row));
  return { groups: groups.map((rows) => ({ rows, variables: variablesOf(rows?.[0] ?? 0) })), swept };
}
