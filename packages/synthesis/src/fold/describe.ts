import { formatFrequency, formatLength, unitsOf } from '@castellan/core';
import type { FoldResult } from './fold';

const decibels = (level: number): string => `${level.toFixed(1)} dB`;

/** What a fold did to the response, and then to the dimensions, as sentences. */
export function describeFold({ design, changes, band, residual, kept, straight, folded }: FoldResult): {
  response: string[];
  dimensions: string[];
} {
  const units = unitsOf(design);
  const frequency = (hertz: number): string => formatFrequency(hertz, units, 4);
  const [before, after] = [straight.figures.worstReturnLoss, folded.figures.worstReturnLoss];
  const [rejection] = straight.figures.rejection
    .flatMap(({ frequency: at, attenuation: was }) => {
      const now = folded.figures.rejection.find((point) => point.frequency === at)?.attenuation;
      return now === undefined ? [] : { at, was, now };
    })
    .sort((a, b) => a.now - a.was - (b.now - b.was));
  const response = [
    `From ${frequency(band.start)} to ${frequency(band.stop)}, S differs from the straight filter's by up to ${residual.toPrecision(2)}, but for a constant phase.`,
    !kept && 'The dimensions at the fold could not restore the passband. Optimise the whole filter.',
    before !== undefined &&
      after !== undefined &&
      `The worst return loss was ${decibels(before)}, and is ${decibels(after)}.`,
    rejection &&
      `The rejection at ${frequency(rejection.at)} was ${decibels(rejection.was)}, and is ${decibels(rejection.now)}.`,
    straight.mask && `The mask's verdict was ${straight.mask.verdict}, and is ${folded.mask?.verdict}.`,
  ];
  return {
    response: response.filter((line) => typeof line === 'string'),
    dimensions: changes.map(
      ({ path, from, to }) => `${path}: ${formatLength(from, units)} to ${formatLength(to, units)}`,
    ),
  };
}
