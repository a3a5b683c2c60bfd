/** The names of a design's S-parameters. `S31` is what leaves port 3 when port 1 is driven. */

type Port = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
export type SParameter = `S${Port}${Port}`;

export const sName = (row: number, column: number): SParameter => `S${row as Port}${column as Port}`;

export const S_PARAMETER = /^S[1-9][1-9]$/;

export const isSParameter = (name: unknown): name is SParameter =>
  typeof name === 'string' && S_PARAMETER.test(name);

export const portsOf = (name: SParameter): [row: number, column: number] => [
  Number(name[1]),
  Number(name[2]),
];

export const isReflection = (name: SParameter): boolean => name[1] === name[2];

/** 1, 2 and so on. */
export const portNumbers = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);

/** Column by column: S11, S21, S12, S22. */
export function sParameters(ports: number): SParameter[] {
  return portNumbers(ports).flatMap((column) => portNumbers(ports).map((row) => sName(row, column)));
}
