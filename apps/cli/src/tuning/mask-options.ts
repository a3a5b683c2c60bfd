/** The flags that give a design a mask, or change the one that it has. */
import {
  formatFrequency,
  isReflection,
  isSParameter,
  portCount,
  portsOf,
  unitsOf,
  type Design,
  type MaskLimit,
  type SParameter,
  type Units,
} from '@castellan/core';
import { defaultMask } from '@castellan/synthesis';
import {
  bandEnds,
  bandOf,
  lossOverBand,
  note,
  positiveNumber,
  UsageError,
  type Band,
  type InUnits,
} from '../shell';

/** Splits `S31=10.5:40`. What is left out is `usual`, and what is given must be of the same kind. */
function splitParameter(text: string, usual: SParameter): [SParameter, string] {
  const [, typed = usual, rest] = /^(?:([^=]*)=)?(.*)$/s.exec(text)!;
  const parameter = typed.trim().toUpperCase();
  if (isSParameter(parameter) && isReflection(parameter) === isReflection(usual)) return [parameter, rest];
  throw new UsageError(
    `expected ${isReflection(usual) ? 'a reflection, such as S22' : 'a transmission, such as S31'}, before the =`,
  );
}

/** A limit that needs the design for its units and its ports. */
type LimitFlag = (design: Design) => MaskLimit;

function limitFlag(
  parameter: SParameter,
  band: InUnits<Band>,
  levels?: Pick<MaskLimit, 'min' | 'max'>,
): LimitFlag {
  return (design) => {
    const highest = Math.max(...portsOf(parameter));
    if (highest > portCount(design))
      throw new UsageError(`the design has no port ${highest}, so it has no ${parameter}`);
    return { parameter, ...band(unitsOf(design)), ...levels };
  };
}

function parseTransmission(text: string, side: 'min' | 'max'): LimitFlag {
  const [parameter, rest] = splitParameter(text, 'S21');
  const { band, loss } = lossOverBand(rest);
  return limitFlag(parameter, band, { [side]: -loss });
}

function parsePassband(text: string): LimitFlag {
  const [parameter, rest] = splitParameter(text, 'S11');
  return limitFlag(parameter, bandOf(bandEnds(rest)));
}

export const MASK_OPTIONS = {
  passband: {
    value: '[SII=]START:STOP',
    multiple: true,
    help: "A band in which S11, or another reflection, must be matched, in place of the mask's. May be repeated.",
    parse: parsePassband,
  },
  'return-loss': {
    value: 'DB',
    help: "The least return loss in each passband, in place of the mask's.",
    parse: positiveNumber,
  },
  'insertion-loss': {
    value: '[SIJ=]START[:STOP]:DB',
    multiple: true,
    help: "The greatest loss in S21, or another transmission, over a band, in place of the mask's. May be repeated.",
    parse: (text: string) => parseTransmission(text, 'min'),
  },
  reject: {
    value: '[SIJ=]START[:STOP]:DB',
    multiple: true,
    help: "The least attenuation in S21, or another transmission, at a frequency or over a band, in place of the mask's stop bands on it. May be repeated.",
    parse: (text: string) => parseTransmission(text, 'max'),
  },
} as const;

interface MaskFlags {
  readonly passband: readonly LimitFlag[];
  readonly 'return-loss'?: number;
  readonly 'insertion-loss': readonly LimitFlag[];
  readonly reject: readonly LimitFlag[];
}

/** As in `S11 ≤ -20 dB from 9.9 GHz to 10.1 GHz`. */
export function describeLimit({ parameter, start, stop, min, max }: MaskLimit, units: Units): string {
  const levels = [min !== undefined && `≥ ${min} dB`, max !== undefined && `≤ ${max} dB`].filter(Boolean);
  const [from, to] = [start, stop].map((frequency) => formatFrequency(frequency, units));
  return `${parameter} ${levels.join(' and ')} ${start === stop ? `at ${from}` : `from ${from} to ${to}`}`;
}

const isMatch = ({ parameter, max }: MaskLimit): boolean => isReflection(parameter) && max !== undefined;

/** The mask without the limits of one kind on the parameters that `given` names. */
function without(
  mask: readonly MaskLimit[],
  given: readonly MaskLimit[],
  isOfKind: (limit: MaskLimit) => boolean,
): MaskLimit[] {
  return mask.filter(
    (limit) => !(isOfKind(limit) && given.some(({ parameter }) => parameter === limit.parameter)),
  );
}

/** The design with the flags applied to its mask. If neither gives a passband, one is read off its response. */
export function withMask(design: Design, flags: MaskFlags): Design {
  const units = unitsOf(design);
  const returnLoss = flags['return-loss'];
  const [passbands, floors, stopBands] = [flags.passband, flags['insertion-loss'], flags.reject].map((list) =>
    list.map((flag) => flag(design)),
  );
  const isMade = !design.mask?.length && !passbands.length && !floors.length;
  let mask = isMade ? defaultMask(design) : [...(design.mask ?? [])];
  if (returnLoss !== undefined) {
    if (!passbands.length && !mask.some(isMatch))
      throw new UsageError('--return-loss needs --passband, as the design has none in its mask');
    mask = mask.map((limit) => (isMatch(limit) ? { ...limit, max: -returnLoss } : limit));
  }
  const matches = passbands.map((limit) => {
    const old =
      mask.find((other) => isMatch(other) && other.parameter === limit.parameter) ?? mask.find(isMatch);
    const max = returnLoss === undefined ? old?.max : -returnLoss;
    if (max === undefined)
      throw new UsageError('--passband needs --return-loss, as the design has none in its mask');
    return { ...limit, max };
  });
  mask = [...matches, ...without(mask, matches, isMatch)];
  mask = [...without(mask, floors, ({ max }) => max === undefined), ...floors];
  mask = [...without(mask, stopBands, ({ min }) => min === undefined), ...stopBands];
  if (isMade)
    note(
      `The design has no mask, so one was made from its response: ${mask.map((limit) => describeLimit(limit, units)).join('; ')}.`,
    );
  return { ...design, mask };
}
