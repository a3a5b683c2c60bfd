/** What a fit says about the part, in words. */
import { formatChoices, formatQuantity, METRES_PER, unitsOf, type Design } from '@castellan/core';
import { roundTo } from '../goals/rounding';
import type { Account } from './common-cause';
import { guideWidth } from './dimensions';
import { rivalAxis } from './materials';
import type { Refined } from './refine';
import type { FitNote, FitOptions, FittedValue } from './result';
import { capitalised, deviationUnit, formatDeviation, listOf } from './wording';

/** As a fraction of the guide's width. No workshop holds less, however clean the data. */
const SMALLEST_ERROR = 4e-5;
/** S/m. No metal at room temperature conducts better. */
const SILVER = 6.3e7;
/** A longer list of slight errors would hide the ones that matter. */
const MOST_LISTED = 4;

/** What is too great, and what too small, by the last word of its name. */
const EXCESSES: Record<string, readonly [string, string]> = {
  length: ['long', 'short'],
  width: ['wide', 'narrow'],
  height: ['tall', 'low'],
  thickness: ['thick', 'thin'],
  radius: ['large in radius', 'small in radius'],
};

/** To the first digit of its uncertainty, since a later one would claim more than is known. */
function rounded(error: number, uncertainty: number, design: Design): number {
  const unit = METRES_PER[deviationUnit(design)];
  const place = unit * 10 ** Math.floor(Math.log10(uncertainty / unit));
  return (place > 0 && roundTo(error, place)) || error;
}

/** For `cavity 2 length`, the part `cavity 2` and the fault `40 µm too long`. */
function faultOf(label: string, error: number, design: Design): [part: string, fault: string] {
  const [, part, size] = /^(.*) (\w+)$/s.exec(label)!;
  return [part, `${formatDeviation(Math.abs(error), design)} too ${EXCESSES[size][error > 0 ? 0 : 1]}`];
}

const biasText = (bias: number, design: Design): string =>
  `every wall lies ${formatDeviation(Math.abs(bias), design)} ${bias > 0 ? 'back: too much' : 'proud: too little'} was cut away`;

function commonText({ kind = '', amount }: Account, design: Design): string {
  if (kind === 'bias') return biasText(amount, design);
  if (kind.startsWith('permittivity'))
    return `the ${kind} is ${Number(Math.abs(amount).toPrecision(3))} too ${amount > 0 ? 'high' : 'low'}`;
  const [part, fault] = faultOf(kind, amount, design);
  return part === 'guide' ? `the guide is ${fault} throughout` : `every ${part} is ${fault}`;
}

/** A common cause first, then each dimension that is clearly off beyond it, then those that only act so. */
function dimensionNotes(
  design: Design,
  sizes: readonly FittedValue[],
  accounts: readonly Account[],
): FitNote[] {
  const [{ kind, shifts, complete }] = accounts;
  const smallest = SMALLEST_ERROR * guideWidth(design);
  const isCommon = kind !== undefined && shifts.some((shift) => Math.abs(shift) > smallest);
  const off = sizes
    .map((size, i) => ({ ...size, error: size.value - size.start! - (isCommon ? shifts[i] : 0) }))
    .filter(
      ({ error, precision }) =>
        !(isCommon && complete) && Math.abs(error) > Math.max(3 * precision, smallest),
    )
    .sort((a, b) => Math.abs(b.error) - Math.abs(a.error));
  const clear = off.filter(({ error, uncertainty }) => Math.abs(error) > 3 * uncertainty);
  const findings = clear.map(({ label, error, uncertainty }) => {
    const [part, fault] = faultOf(label, rounded(error, uncertainty, design), design);
    return isCommon ? `Beyond that, ${part} is ${fault}.` : `${capitalised(part)} is ${fault}.`;
  });
  if (isCommon) {
    const lead = complete
      ? 'explains the data as well as all the dimensions do'
      : 'explains most of the difference';
    findings.unshift(
      `One cause ${lead}: ${formatChoices(accounts.map((account) => commonText(account, design)))}.`,
    );
  }
  if (!findings.length) findings.push('No single dimension clearly differs from the design.');
  const notes = findings.map((message): FitNote => ({ kind: 'finding', message }));

  const slight = off.filter((size) => !clear.includes(size));
  if (!slight.length || isCommon) return notes;
  const acts = slight
    .slice(0, MOST_LISTED)
    .map(({ label, error }) => faultOf(label, error, design).join(' is '));
  const more = slight.length > MOST_LISTED ? ['others are off by less'] : [];
  const kinds = formatChoices([...new Set(slight.flatMap(({ standsFor }) => standsFor))]) || 'other sizes';
  const message = `The part ${clear.length ? 'also ' : ''}acts as if ${listOf([...acts, ...more])}. The ${kinds} could do as much within tolerance.`;
  return [...notes, { kind: 'ambiguous', message }];
}

function materialFindings(
  design: Design,
  { cause, label, value, uncertainty, significant }: FittedValue,
): FitNote[] {
  const rival = cause === 'permittivity' && significant && rivalAxis(design, label, value);
  if (rival) {
    const message = `The ${label} is near its ${rival[0]} value, ${rival[1]}: the crystal's axis may not lie as the design assumes.`;
    return [{ kind: 'finding', message }];
  }
  if (cause === 'bias' && significant)
    return [{ kind: 'finding', message: `${capitalised(biasText(value, design))}.` }];
  if (cause !== 'wallConductivity' || value - 3 * uncertainty <= SILVER) return [];
  const shown = formatQuantity(value, 'conductivity', unitsOf(design), 2);
  return [
    { kind: 'limit', message: `No metal conducts ${shown}, so the design's other losses are too high.` },
  ];
}

export function findingsOn(
  { objective, accounts }: Refined,
  values: readonly FittedValue[],
  { vary }: FitOptions,
): FitNote[] {
  const { design } = objective.task;
  const sizes = values.filter(({ cause }) => cause === 'dimensions');
  const isAsDrawn = ({ start = Infinity, value, precision }: FittedValue): boolean =>
    Math.abs(value - start) <= 3 * precision;
  if (!vary && !sizes.length && values.every(isAsDrawn))
    return [
      {
        kind: 'finding',
        message: 'The design as drawn explains the data, once the feeds and adapters are allowed for.',
      },
    ];
  return [
    ...(sizes.length ? dimensionNotes(design, sizes, accounts) : []),
    ...values.flatMap((value) => materialFindings(design, value)),
  ];
}
