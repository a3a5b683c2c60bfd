/** The options that replace a design's sweep for one run. */
import { checkDesign, LIMITS, unitsOf, type Design } from '@castellan/core';
import { integerBetween, positiveFrequency, UsageError, type InUnits } from '../shell';

export const BAND_OPTIONS = {
  start: {
    value: 'F',
    help: "Start the sweep here, in the design's unit or its own, as in 9900MHz.",
    parse: positiveFrequency,
  },
  stop: { value: 'F', help: 'Stop the sweep here.', parse: positiveFrequency },
  points: {
    value: 'N',
    help: 'Sweep this many evenly spaced frequencies.',
    parse: integerBetween(1, LIMITS.points),
  },
} as const;

export function withBand(design: Design, band: { start?: InUnits; stop?: InUnits; points?: number }): Design {
  if ((band.start ?? band.stop ?? band.points) === undefined) return design;
  const { sweep } = design;
  const own =
    'frequencies' in sweep
      ? { start: sweep.frequencies[0], stop: sweep.frequencies.at(-1)!, points: sweep.frequencies.length }
      : sweep;
  const edge = (key: 'start' | 'stop'): number => band[key]?.(unitsOf(design)) ?? own[key];
  const [start, stop] = [edge('start'), edge('stop')];
  const changed = {
    ...design,
    sweep: { start, stop, points: band.points ?? (start === stop ? 1 : own.points) },
  };
  const [problem] = checkDesign(changed);
  if (problem) throw new UsageError(`${problem.place.replace('sweep.', '--')}: ${problem.message}`);
  return changed;
}
