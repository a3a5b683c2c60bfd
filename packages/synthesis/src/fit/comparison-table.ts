/** A comparison as rows of text, headings first, for the command line and the app alike. */
import { formatDecibels, formatFrequency, type Units } from '@castellan/core';
import type { ComparedGroup, ComparedRow } from './compared-figures';

const MISSING = '-';
/** Of a frequency. A difference is given to the same decimal place as the figures that it comes from. */
const DIGITS = 6;

export function comparisonTable(
  { groups = [] }: { readonly groups?: readonly ComparedGroup[] },
  units: Units,
): string[][] {
  const inHertz = groups.flatMap(({ rows }) => rows.filter(({ quantity }) => quantity === 'frequency'));
  const scale = Math.max(...inHertz.map(({ simulated, measured }) => simulated ?? measured ?? 0));
  const place = 10 ** (Math.floor(Math.log10(scale)) + 1 - DIGITS);
  const text = (value: number | undefined, { quantity }: ComparedRow): string => {
    if (value === undefined) return MISSING;
    if (quantity === 'dB') return formatDecibels(value);
    if (quantity === 'time') return `${Number((1e9 * value).toFixed(2)) + 0} ns`;
    return formatFrequency(Math.round(value / place) * place, units, DIGITS);
  };
  const cells = (row: ComparedRow): string[] => {
    const [simulated, measured, difference] = [row.simulated, row.measured, row.difference].map((value) =>
      text(value, row),
    );
    return [
      `  ${row.label}`,
      simulated,
      measured,
      parseFloat(difference) > 0 ? `+${difference}` : difference,
    ];
  };
  return [
    ['', 'Simulated', 'Measured', 'Difference'],
    ...groups.flatMap(({ title, rows }) => [[title], ...rows.map(cells)]),
  ];
}
