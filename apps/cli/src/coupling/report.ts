/** A coupling matrix as text and as a response file. */
import {
  decibels,
  formatFrequency,
  HERTZ_PER,
  phaseDegrees,
  type Network,
  type Units,
} from '@castellan/core';
import { writeTouchstone } from '@castellan/io';
import {
  formatQ,
  formatZero,
  matrixFigures,
  nodeName,
  type CoupledFilter,
  type TransmissionZero,
} from '@castellan/synthesis';
import { formatTable } from '../shell';

/** With room for a sign, so that the points of a column line up. */
const signed = (value: number, decimals: number): string =>
  value
    .toFixed(decimals)
    .replace(/^-(?=[0.]+$)/, '')
    .replace(/^\d/, ' $&');

export const zerosLine = (zeros: readonly TransmissionZero[], units: Units): string =>
  `Zeros: ${zeros.map((zero) => formatZero(zero, units)).join(', ') || 'none'}`;

/** The matrix, its resonators and its couplings. `remark` fills a last column, by an entry's two nodes. */
export function matrixTables(
  filter: CoupledFilter,
  units: Units,
  remark?: (from: number, to: number) => string,
): string[] {
  const { matrix, unloadedQ } = filter;
  const { resonances, couplings } = matrixFigures(filter);
  const names = matrix.map((_, node) => nodeName(node, resonances.length));
  const each = Array.isArray(unloadedQ) ? (unloadedQ as number[]) : undefined;
  const last = remark ? ['Against the target'] : [];
  return [
    [
      ['', ...names.map((name) => ` ${name}`)],
      ...matrix.map((row, i) => [names[i], ...row.map((value) => (value === 0 ? ' .' : signed(value, 4)))]),
    ],
    [
      ['Resonator', 'Frequency', ...(each ? ['Unloaded Q'] : []), ...last],
      ...resonances.map((frequency, k) => [
        names[k + 1],
        formatFrequency(frequency, units, 7),
        ...(each ? [formatQ(each[k])] : []),
        remark?.(k + 1, k + 1) ?? '',
      ]),
    ],
    [
      ['Coupling', ' M', ' k', 'External Q', ...last],
      ...couplings.map(({ name, nodes, entry, coefficient, externalQ }) => [
        name,
        signed(entry, 4),
        coefficient === undefined ? '' : signed(coefficient, 6),
        externalQ === undefined ? '' : String(Number(externalQ.toPrecision(5))),
        remark?.(...nodes) ?? '',
      ]),
    ],
  ].map(formatTable);
}

/** A table if the name ends in `.csv`, and Touchstone otherwise, which has no place for the group delay. */
export function responseText(
  path: string,
  network: Network,
  delay: Float64Array,
  units: Units,
  title: string,
): string {
  if (!/\.csv$/i.test(path))
    return writeTouchstone(network, { frequencyUnit: units.frequency, comments: [title] });
  const columns: [string, Float64Array][] = [
    [
      `Frequency (${units.frequency})`,
      network.frequencies.map((hertz) => hertz / HERTZ_PER[units.frequency]),
    ],
    ...[
      [1, 1],
      [2, 1],
      [2, 2],
    ].flatMap(([row, column]): [string, Float64Array][] => [
      [`S${row}${column} (dB)`, decibels(network, row, column)],
      [`S${row}${column} (deg)`, phaseDegrees(network, row, column)],
    ]),
    ['Group delay (ns)', delay.map((seconds) => 1e9 * seconds)],
  ];
  const cell = (value: number): string =>
    Number.isFinite(value) ? String(Number(value.toPrecision(12))) : '';
  const rows = Array.from(delay, (_, point) => columns.map(([, values]) => cell(values[point])).join());
  return [columns.map(([heading]) => heading).join(), ...rows, ''].join('\n');
}
