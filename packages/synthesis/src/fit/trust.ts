/** A fitted design says in its description how far it can be trusted, so that its file carries the warning too. */
import type { Design } from '@castellan/core';
import type { FitResult } from './result';

export interface Trust {
  readonly quality: FitResult['quality'] | 'unfinished';
  /** How much of the part's reflection may have been put down to the adapters, or the reverse, in linear S. */
  readonly doubt?: number;
}

const MARKS = {
  good: '',
  fair: 'From a fair fit, which left some of the measurement unexplained. ',
  poor: 'From a poor fit: this is not the part as built. ',
  unfinished: 'From a fit that was stopped: this is not the part as built. ',
} as const;
const DOUBT = /^Fitted through adapters, which leave S11 in doubt by (\d+(?:\.\d+)?)\. /;

/** The marks at the head of a description, and the user's own words after them. */
function parse({ description = '' }: Design): [Trust, string] {
  const text = `${description} `;
  const quality =
    (['fair', 'poor', 'unfinished'] as const).find((each) => text.startsWith(MARKS[each])) ?? 'good';
  const rest = text.slice(MARKS[quality].length);
  return [{ quality, doubt: Number(DOUBT.exec(rest)?.[1] ?? 0) }, rest.replace(DOUBT, '').slice(0, -1)];
}

export const trustIn = (design: Design): Trust => parse(design)[0];

/** The design with these marks in place of any earlier ones. */
export function markedAs({ quality, doubt }: Trust, design: Design): Design {
  const own = parse(design)[1];
  const marks = `${MARKS[quality]}${doubt ? `Fitted through adapters, which leave S11 in doubt by ${doubt.toFixed(4)}. ` : ''}`;
  const { description: _, ...rest } = design;
  const description = own ? marks + own : marks.trimEnd();
  return description ? { ...design, description } : rest;
}

/** Two deviations of each adapter. With the dimensions held, all that an adapter reflects may be the part's. */
export function adapterDoubt({ adapters, varied }: Pick<FitResult, 'adapters' | 'varied'>): number {
  const isFree = varied.includes('dimensions');
  return Math.hypot(
    ...adapters.flatMap(({ reflection, uncertainty }) => [2 * uncertainty, isFree ? 0 : reflection]),
  );
}
