/** The flags that give a design a mask, or change the one that it has. */
import { formatFrequency, unitsOf, type Design, type MaskLimit, type Units } from '@castellan/core';
import { defaultMask } from '@castellan/synthesis';
import {
  bandEnds,
  bandOf,
  note,
  partsOf,
  positiveNumber,
  UsageError,
  type Band,
  type InUnits,
} from '../shell';

function parseRejection(text: string): InUnits<MaskLimit> {
  const parts = partsOf(text, [2, 3], 'FREQUENCY:DB or START:STOP:DB, such as 10.5:40 or 10.5:12:40');
  const [max, where] = [-positiveNumber(parts.pop()!, 'dB'), bandOf(parts)];
  return (units) => ({ parameter: 'S21', ...where(units), max });
}

export const MASK_OPTIONS = {
  passband: {
    value: 'START:STOP',
    help: "The band that must be matched, in place of the mask's.",
    parse: (text: string) => bandOf(bandEnds(text)),
  },
  'return-loss': {
    value: 'DB',
    help: "The least return loss in the passband, in place of the mask's.",
    parse: positiveNumber,
  },
  reject: {
    value: 'START[:STOP]:DB',
    multiple: true,
    help: "The least attenuation at a frequency or over a band, in place of the mask's stop bands. May be repeated.",
    parse: parseRejection,
  },
} as const;

interface MaskFlags {
  readonly passband?: InUnits<Band>;
  readonly 'return-loss'?: number;
  readonly reject: readonly InUnits<MaskLimit>[];
}

/** As in `S11 ≤ -20 dB from 9.9 GHz to 10.1 GHz`. */
export function describeLimit({ parameter, start, stop, min, max }: MaskLimit, units: Units): string {
  const levels = [min !== undefined && `≥ ${min} dB`, max !== undefined && `≤ ${max} dB`].filter(Boolean);
  const [from, to] = [start, stop].map((frequency) => formatFrequency(frequency, units));
  return `${parameter} ${levels.join(' and ')} ${start === stop ? `at ${from}` : `from ${from} to ${to}`}`;
}

const isMatch = ({ parameter, max }: MaskLimit): boolean => parameter === 'S11' && max !== undefined;
const isStopBand = ({ parameter, min }: MaskLimit): boolean => parameter === 'S21' && min === undefined;

/** The design with the flags applied to its mask. If neither gives a passband, one is read off its response. */
export function withMask(design: Design, { passband, 'return-loss': returnLoss, reject }: MaskFlags): Design {
  const units = unitsOf(design);
  const isMade = !design.mask?.length && !passband;
  let mask = isMade ? defaultMask(design) : [...(design.mask ?? [])];
  if (passband) {
    const max = returnLoss === undefined ? mask.find(isMatch)?.max : -returnLoss;
    if (max === undefined)
      throw new UsageError('--passband needs --return-loss, as the design has none in its mask');
    mask = [{ parameter: 'S11', ...passband(units), max }, ...mask.filter((limit) => !isMatch(limit))];
  } else if (returnLoss !== undefined) {
    if (!mask.some(isMatch))
      throw new UsageError('--return-loss needs --passband, as the design has none in its mask');
    mask = mask.map((limit) => (isMatch(limit) ? { ...limit, max: -returnLoss } : limit));
  }
  if (reject.length > 0)
    mask = [...mask.filter((limit) => !isStopBand(limit)), ...reject.map((limit) => limit(units))];
  if (isMade)
    note(
      `The design has no mask, so one was made from its response: ${mask.map((limit) => describeLimit(limit, units)).join('; ')}.`,
    );
  return { ...design, mask };
}
