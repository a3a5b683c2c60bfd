import { formatCount, formatQuantity, fromSI, namedPath, unitsOf, type Units } from '@castellan/core';
import { envelopesOf, toleranceQuantity, type YieldPlan, type YieldResult } from '@castellan/synthesis';
import { formatTable } from '../shell';
import { describeLimit } from './mask-options';

const SENSITIVITIES_SHOWN = 12;

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const decibels = (value: number): string =>
  Number.isFinite(value) ? `${value.toFixed(2)} dB` : 'cannot be built';

export function yieldText({ design, mask, seed }: YieldPlan, result: YieldResult): string {
  const { trials, passed, interval, margins, sensitivities } = result;
  const units = unitsOf(design);
  const figures = formatTable([
    [
      'Yield',
      `${percent(result.yield)}: ${formatCount(passed)} of ${formatCount(trials)} trials, seed ${seed}`,
    ],
    ['95% confidence', interval.map(percent).join(' to ')],
    ...mask.map((limit, i) => [i ? '' : 'Mask', describeLimit(limit, units)]),
    ['Margin as drawn', decibels(result.nominalMargin)],
    ['Half of builds reach', decibels(margins.median)],
    ['95% of builds reach', decibels(margins.p95)],
    ['Worst build', decibels(margins.worst)],
  ]);
  if (sensitivities.length === 0) return `${figures}\n`;
  const ranking = formatTable([
    ['Most sensitive', 'Tolerance', 'Margin lost at its worse end'],
    ...sensitivities
      .slice(0, SENSITIVITIES_SHOWN)
      .map(({ parameter, plusMinus, marginLoss }) => [
        namedPath(design, parameter),
        `±${formatQuantity(plusMinus, toleranceQuantity(parameter), units)}`,
        decibels(marginLoss),
      ]),
  ]);
  const others = sensitivities.length - SENSITIVITIES_SHOWN;
  return `${figures}\n\n${ranking}\n${others > 0 ? `and ${others} more, which --json lists\n` : ''}`;
}

export function yieldJson({ seed }: YieldPlan, result: YieldResult): string {
  const plain = (_key: string, value: unknown): unknown =>
    value instanceof Float64Array ? [...value] : value;
  return `${JSON.stringify({ seed, ...result }, plain)}\n`;
}

export function envelopeCsv(result: YieldResult, units: Units): string {
  const [{ frequencies }, envelopes] = [result.envelope, envelopesOf(result)];
  const columns = envelopes.flatMap(([, { min, nominal, max }]) => [min, nominal, max]);
  const names = envelopes.flatMap(([name]) =>
    ['min', 'nominal', 'max'].map((kind) => `${name} ${kind} (dB)`),
  );
  const rows = Array.from(frequencies, (frequency, i) => [
    Number(fromSI(frequency, 'frequency', units).toPrecision(12)),
    ...columns.map((column) => column[i].toFixed(4)),
  ]);
  return [[`Frequency (${units.frequency})`, ...names], ...rows].map((row) => `${row.join(',')}\n`).join('');
}
