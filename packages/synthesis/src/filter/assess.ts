/** The finished design against its specification, by the same judge as any other design. */
import {
  fixedSolver,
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
import { toleranceFor } from './loss-allowance';
import type { Tuned } from './tune';
import type { BuiltLayout } from './zeros/arrangement';
import { isInPlace, landedZeros, searchBand, type LandedZero } from './zeros/landing';

/** Losses are positive dB, with the design's metal and dielectric loss counted. */
export interface Assessment {
  readonly design: Design;
  readonly order: number;
  /** Only with transmission zeros: how they are made, and where each lies. */
  readonly layout?: BuiltLayout;
  readonly zeros?: readonly LandedZero[];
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
  const narrowest = Math.min(...[...design.sections, ...(design.windows ?? [])].map(({ width }) => width));
  if (narrowest < 2 * cornerRadius)
    notes.push(
      `The narrowest opening, ${formatLength(narrowest, units)}, needs a smaller cutter than the corners' ` +
        `${formatLength(2 * cornerRadius, units)}.`,
    );
  return notes;
}

function zerosOf(specification: Specification, design: Design, zeros: readonly number[]): LandedZero[] {
  const solver = fixedSolver(
    design,
    searchBand(specification, zeros),
    toleranceFor(specification.returnLoss),
  );
  return landedZeros(solver.prepare(design), specification, zeros);
}

/** The most by which a rejection is missed, in dB. */
export function shortfall({ rejection }: Assessment): number {
  return Math.max(0, ...rejection.map(({ asked, reached }) => asked - reached));
}

export function isBetter(outcome: Assessment, best?: Assessment): boolean {
  if (!best || outcome.met) return true;
  const [mine, theirs] = [shortfall(outcome), shortfall(best)];
  return mine < theirs || (mine === theirs && outcome.problems.length < best.problems.length);
}

export function assess(specification: Specification, tuned: Tuned): Assessment {
  const { order, layout, converged } = tuned;
  const { passband, returnLoss: asked, rejection: points = [] } = specification;
  const design = tuned.finish();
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
          `order ${order} gives ${point.reached.toFixed(1)} dB of the ${point.asked} dB asked at ` +
          `${formatFrequency(point.frequency, unitsOf(specification))}.`,
      });
  });
  const zeros = tuned.zeros && zerosOf(specification, design, tuned.zeros);
  const frequency = (hertz: number): string => formatFrequency(hertz, unitsOf(specification), 6);
  zeros?.forEach((zero, i) => {
    // A zero that was placed is only a means to the rejection.
    if (specification.zeros?.length && !isInPlace(passband, zero))
      problems.push({
        place: `zeros[${i}]`,
        message:
          `${zero.landed ? `the notch lies at ${frequency(zero.landed)}, not` : 'there is no notch'} at ${frequency(zero.asked)}. ` +
          'Move the zero away from the passband and from other zeros, or use a metal and a fill with less loss.',
      });
  });
  return {
    design,
    order,
    ...(zeros && { layout, zeros }),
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
