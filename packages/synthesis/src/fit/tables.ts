/** Fits as rows of text, headings first, for the command line and the app alike. */
import { formatQuantity, METRES_PER, unitsOf, unitSymbol, type Design, type Units } from '@castellan/core';
import type { FittedChange } from './changes';
import type { FitResult, FittedFeed, FittedValue } from './result';
import { formatDeviation } from './wording';

const signed = (value: number, text: string): string => (value > 0 ? `+${text}` : text);

/** A value to the second digit of its uncertainty, such as `65.1995 ± 0.0011`. */
function withUncertainty(value: number, uncertainty: number, unit: string): string {
  const size = Math.abs(value);
  if (!(uncertainty < 1e3 * Math.max(size, 1)))
    return `${`${Number(value.toPrecision(3))} ${unit}`.trim()}, undetermined`;
  const exponent = size >= 1e5 ? Math.floor(Math.log10(size)) : 0;
  const [shown, doubt] = [value, uncertainty].map((number) => number / 10 ** exponent);
  const decimals = Math.min(Math.max(1 - Math.floor(Math.log10(doubt)), 0), 10);
  const pair = `${(Number(shown.toFixed(decimals)) + 0).toFixed(decimals)} ± ${doubt.toFixed(decimals)}`;
  return `${exponent ? `(${pair})e${exponent}` : pair}${unit && unit !== '°' ? ' ' : ''}${unit}`;
}

function valueRow(fitted: FittedValue, design: Design): string[] {
  const { label, parameter, quantity, start, value, uncertainty, significant, standsFor } = fitted;
  const units = unitsOf(design);
  const unit = quantity === 'length' ? METRES_PER[units.length] : 1;
  const place = 10 ** Math.floor(Math.log10(uncertainty) - 1);
  const change = start === undefined ? undefined : Math.round((value - start) / place) * place + 0;
  const changeText = (by: number): string =>
    quantity === 'length' ? formatDeviation(by, design) : formatQuantity(by, quantity, units, 3);
  const section = /^sections\[\d+\]/.exec(parameter ?? '')?.[0];
  return [
    section && !label.startsWith(section) && !label.includes('"') ? `${label}, ${section}` : label,
    start === undefined ? 'perfect' : formatQuantity(start, quantity, units),
    `${withUncertainty(value / unit, uncertainty / unit, unitSymbol(quantity, units))}${standsFor.length ? ' †' : ''}`,
    change === undefined ? '' : `${signed(change, changeText(change))}${significant ? ' *' : ''}`,
  ];
}

function feedRow({ port, name, value, uncertainty }: FittedFeed, units: Units): string[] {
  const [label, size, unit] = (
    {
      delay: ['delay', 1e-12, 'ps'],
      phase: ['phase lag', 1, '°'],
      loss: ['feed loss', 1, 'dB'],
      guide: ['guide in the feed', METRES_PER[units.length], unitSymbol('length', units)],
      lossSlope: ['feed loss, rise over the band', 1, 'dB'],
    } as const
  )[name];
  return [
    `${port ? `port ${port}` : 'total'} ${label}`,
    '',
    withUncertainty(value / size, uncertainty / size, unit),
    '',
  ];
}

/** A star marks a change of more than three standard deviations, and a dagger an equivalent value. */
export function fitTable({ design, values, feeds, adapters }: FitResult): string[][] {
  return [
    ['', 'Designed', 'Fitted', 'Change'],
    ...values.map((value) => valueRow(value, design)),
    ...feeds.map((feed) => feedRow(feed, unitsOf(design))),
    ...adapters.map(({ port, reflection, uncertainty }) => [
      `port ${port} adapter reflection`,
      '',
      withUncertainty(reflection, uncertainty, ''),
      '',
    ]),
  ];
}

/** The values that a fit had reached when it was stopped, which have no uncertainties. */
export function changeTable(changes: readonly FittedChange[], units: Units): string[][] {
  const rows = changes.map(({ path, quantity, drawn, value }) => [
    path,
    drawn === undefined ? 'perfect' : formatQuantity(drawn, quantity, units),
    formatQuantity(value, quantity, units),
  ]);
  return [['', 'Designed', 'Best so far'], ...rows];
}
