/** A fitted design says in its description how far it can be trusted, so that its file carries the warning too. */
import type { Design } from '@castellan/core';
import type { FitResult } from './result';

export type Trust = FitResult['quality'] | 'unfinished';

const MARKS = {
  fair: 'From a fair fit, which left some of the measurement unexplained.',
  poor: 'From a poor fit: this is not the part as built.',
  unfinished: 'From a fit that was stopped: this is not the part as built.',
} as const;

export function trustIn({ description }: Design): Trust {
  return (Object.entries(MARKS).find(([, mark]) => description?.startsWith(mark))?.[0] as Trust) ?? 'good';
}

/** The design with this mark in place of any earlier one. */
export function markedAs(trust: Trust, design: Design): Design {
  const before = trustIn(design);
  if (before === trust) return design;
  const { description: old = '', ...rest } = design;
  const own = before === 'good' ? old : old.slice(MARKS[before].length).trimStart();
  const description = trust === 'good' ? own : `${MARKS[trust]} ${own}`.trimEnd();
  return description ? { ...design, description } : rest;
}
