import { decibels, simulate, type Design, type Specification } from '@castellan/core';

export interface Ripple {
  /** The worst return loss in the passband, and the best at any ripple's peak, in dB. */
  readonly worst: number;
  readonly bestPeak: number;
  readonly zeros: number;
}

/** Judged on an even sweep that owes nothing to the synthesis. */
export function rippleOf(design: Design, passband: Specification['passband'], points = 801): Ripple {
  const levels = [...decibels(simulate({ ...design, sweep: { ...passband, points } }), 1, 1)];
  const peaks = levels.filter((level, i) => level > levels[i - 1] && level > levels[i + 1]);
  const worst = -Math.max(...levels);
  return {
    worst,
    bestPeak: Math.max(worst, ...peaks.map((level) => -level)),
    zeros: levels.filter((level, i) => level < levels[i - 1] && level < levels[i + 1]).length,
  };
}

/** Whether |S21| has a dip within 3% of the bandwidth of this frequency. */
export function hasNotchAt(
  design: Design,
  { start, stop }: Specification['passband'],
  zero: number,
): boolean {
  const reach = 0.03 * (stop - start);
  const sweep = { start: zero - reach, stop: zero + reach, points: 61 };
  const levels = [...decibels(simulate({ ...design, sweep }), 2, 1)];
  return levels.some((level, i) => level < levels[i - 1] && level < levels[i + 1]);
}
