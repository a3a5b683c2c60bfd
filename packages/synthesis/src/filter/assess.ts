/** The finished design against its specification, by the same judge as any other design. */
import {
  formatFrequency,
  formatLength,
  fromDecibels,
  InputError,
  judgeDesign,
  lossOf,
  magnitudes,
  maskPoints,
  unitsOf,
  type Design,
  type Problem,
  type Specification,
} from '@castellan/core';
import { modeCutoff } from '../prototype/dispersion';
import { finishedDesign } from './finish';
import { toleranceFor } from './loss-allowance';
import type { Tuned } from './tune';

/** Losses are positive dB, with the design's metal and dielectric loss counted. */
export interface Assessment {
  readonly design: Design;
  readonly order: number;
  /** Whether the design meets all of its specification. If not, `problems` says what it misses. */
  readonly met: boolean;
  readonly problems: readonly Problem[];
  readonly warnings: readonly string[];
  /** The worst in the passband. */
  readonly returnLoss: { readonly asked: number; readonly reached: number };
  /** For a band, at its worst frequency. */
  readonly rejection: readonly {
    readonly frequency: number;
    readonly asked: number;
    readonly reached: number;
  }[];
  /** In the middle of the passband, and the worst in it. */
  readonly insertionLoss: { readonly centre: number; readonly worst: number };
}

/** The share of the allowed |S11| that the solver's error estimate may reach: 0.5 dB. */
const MOST_DOUBT = 0.06;

function cautions(specification: Specification, design: Design): string[] {
  const { guide, passband, cornerRadius = 0 } = specification;
  const units = unitsOf(specification);
  const notes: string[] = [];
  const unexcited = [
    ['TE20', modeCutoff(guide, 2), 'an obstacle off centre'],
    ['TE01', modeCutoff({ ...guide, width: guide.height }), 'a tilted obstacle or a twisted flange'],
  ] as const;
  for (const [mode, cutoff, cause] of unexcited)
    if (cutoff < passband.stop)
      notes.push(
        `${mode} travels above about ${formatFrequency(Number(cutoff.toPrecision(4)), units)}. ` +
          `The filter as drawn does not excite it, but ${cause} would.`,
      );
  const narrowest = Math.min(...design.sections.map(({ width }) => width));
  if (narrowest < 2 * cornerRadius)
    notes.push(
      `The narrowest opening, ${formatLength(narrowest, units)}, needs a smaller cutter than the corners' ` +
        `${formatLength(2 * cornerRadius, units)}.`,
    );
  return notes;
}

export function assess(specification: Specification, { dimensions, converged }: Tuned): Assessment {
  const { passband, returnLoss: asked, rejection: points = [] } = specification;
  const design = finishedDesign(specification, dimensions);
  const { limits, survey, errorEstimate, warnings } = judgeDesign(design, toleranceFor(asked));
  if (!survey) throw new InputError({ place: 'order', message: 'the filter is too large to solve.' });
  const [match, ...skirts] = limits;
  const reached = 0 - match.worst!.level;
  const rejection = points.map((item, i) => ({
    frequency: item.stop === undefined ? item.frequency : (skirts[i].worst?.frequency ?? item.frequency),
    asked: item.attenuation,
    reached: 0 - (skirts[i].worst?.level ?? NaN),
  }));
  const passed = maskPoints(survey.network, { parameter: 'S21', ...passband });
  const problems: Problem[] = [];
  if (!(reached >= asked) || !converged)
    problems.push({
      place: 'returnLoss',
      message:
        `reached ${reached.toFixed(2)} dB of the ${asked} dB asked${converged ? '' : ', and the ripple is not equal'}. ` +
        'Ask for less return loss, or change the bandwidth or the coupling.',
    });
  else if (match.verdict !== 'pass' || errorEstimate > MOST_DOUBT * fromDecibels(-asked))
    problems.push({
      place: 'returnLoss',
      message:
        `cannot be confirmed, as the solver's error, ${errorEstimate.toPrecision(1)}, is too large beside it. ` +
        'Widen the passband, lower the order or the return loss, or couple with irises.',
    });
  rejection.forEach((point, i) => {
    if (!(point.reached >= point.asked))
      problems.push({
        place: `rejection[${i}]`,
        message:
          `order ${dimensions.order} gives ${point.reached.toFixed(1)} dB of the ${point.asked} dB asked at ` +
          `${formatFrequency(point.frequency, unitsOf(specification))}.`,
      });
  });
  return {
    design,
    order: dimensions.order,
    met: problems.length === 0,
    problems,
    warnings: [...warnings.map(({ message }) => message), ...cautions(specification, design)],
    returnLoss: { asked, reached },
    rejection,
    insertionLoss: {
      centre: lossOf(magnitudes(survey.at([(passband.start + passband.stop) / 2]), 2, 1)[0]),
      worst: passed.reduce((worst, { level }) => Math.max(worst, 0 - level), 0),
    },
  };
}
