/** A filter of a given order and zeros: its arrangements are tried in turn, the likeliest first, until one works. */
import { formatFrequency, InputError, unitsOf, type Problem, type Specification } from '@castellan/core';
import { chebyshevPolynomials } from '../../coupling/polynomials';
import type { Steps } from '../../numeric/steps';
import { modeCutoff } from '../../prototype/dispersion';
import { lowPassMapping } from '../../prototype/mapping';
import { isBetter, shortfall, type Assessment } from '../assess';
import type { Tuned } from '../tune';
import { arrangementsOf, LAYOUT_WORDS, layoutOf, leastOrderFor, type Arrangement } from './arrangement';
import { elementsOf } from './elements';
import type { Kit } from './kit';
import { tuneZerosSteps, type Trial } from './tune';

/**
 * The guide between a side cavity and the filter stores energy too, as much as the cavity does when the residue times the
 * slope is about 1. Up to this, side cavities come first, because they leave the ports in line.
 */
const EASY_LOAD = 0.4;
/** A triplet on a port's guide, or two kinds of part in one filter, come after a plain fold. */
const FOLD_RANKS = { plain: EASY_LOAD, awkward: 1.5 * EASY_LOAD };

/** dB. Real couplings move the skirts from the ideal ones, and one layout's from another's, by about this much. */
export const SKIRT_TILT = 3;

/** Why no plan can have these zeros, whatever its order. */
export function unreachable(specification: Specification, zeros: readonly number[]): InputError | undefined {
  const { guide, passband } = specification;
  const frequency = (hertz: number): string => formatFrequency(hertz, unitsOf(specification), 4);
  const [first, second] = [modeCutoff(guide), modeCutoff(guide, 2)];
  const normalised = lowPassMapping(specification);
  const leak = `is above the cutoff of TE20, ${frequency(second)}, and a filter with zeros scatters power into that mode.`;
  if (passband.stop >= second)
    return new InputError({
      place: 'passband.stop',
      message: `${frequency(passband.stop)} ${leak} Use a narrower guide.`,
    });
  const nearer = 'Move it nearer to the passband';
  const faultOf = (zero: number): string | undefined => {
    if (zero >= second) return `${leak} ${nearer}, or use a narrower guide.`;
    if (zero <= first)
      return `is below the guide's cutoff, ${frequency(first)}, where nothing passes anyway. ${nearer}, or leave it out.`;
    return Math.abs(normalised(zero)) <= 1 ? `is near the cavities' next resonance. ${nearer}.` : undefined;
  };
  const problems = zeros.flatMap((zero, i) => {
    const fault = faultOf(zero);
    return fault ? [{ place: `zeros[${i}]`, message: `${frequency(zero)} ${fault}` }] : [];
  });
  return problems.length > 0 ? new InputError(problems) : undefined;
}

function trialsOf({ specification, slope }: Kit, order: number, zeros: readonly number[]): Trial[] {
  const omegas = zeros.map(lowPassMapping(specification));
  const filter = chebyshevPolynomials(order, specification.returnLoss, omegas);
  const rank = (arrangement: Arrangement): number => {
    const { inLine, turns } = arrangement;
    const loads = elementsOf(filter, arrangement)
      .poles.flat()
      .map(({ residue }) => residue * slope);
    const isPlain = loads.length === 0 && turns.every(({ first }) => first > 0 && first + 2 <= inLine);
    return Math.max(...loads, turns.length === 0 ? 0 : isPlain ? FOLD_RANKS.plain : FOLD_RANKS.awkward);
  };
  const trials = arrangementsOf(order, omegas, specification.layout)
    .map((arrangement) => ({ order, zeros, arrangement, rank: rank(arrangement) }))
    .sort((a, b) => a.rank - b.rank);
  return [...trials, ...trials.map((trial) => ({ ...trial, second: true }))];
}

function tooFewResonators({ layout }: Specification, order: number, count: number): InputError {
  const other = layout === 'folded' && order >= leastOrderFor(count) ? ', or leave "layout" out' : '';
  return new InputError({
    place: 'order',
    message:
      `found ${order}; ${count} zero${count > 1 ? 's need' : ' needs'} at least ${leastOrderFor(count, layout)} resonators` +
      `${layout === 'folded' ? ' in a folded filter' : ''}. Raise the order, or ask for fewer zeros${other}.`,
  });
}

/** `judged` runs one tuning, and gives its assessment or its refusal. */
export function* layoutSteps<Progress>(
  kit: Kit,
  order: number,
  zeros: readonly number[],
  judged: (tuning: Steps<Tuned, Tuned>, best?: Assessment) => Steps<Progress, Assessment | InputError>,
): Steps<Progress, Assessment | InputError> {
  const { specification } = kit;
  if (order < leastOrderFor(zeros.length, specification.layout))
    return tooFewResonators(specification, order, zeros.length);
  const refusal = unreachable(specification, zeros);
  if (refusal) return refusal;
  const reasons = new Map<string, Problem[]>();
  const built = new Set<string>();
  let best: Assessment | undefined;
  for (const trial of trialsOf(kit, order, zeros)) {
    const layout = layoutOf(trial.arrangement);
    // The two families tilt the skirts differently, so each gets one chance at a rejection that is nearly met.
    if (built.has(layout) || (built.size > 0 && layout === 'mixed')) continue;
    const outcome = yield* judged(tuneZerosSteps(kit, trial), best);
    if (!(outcome instanceof InputError)) {
      if (outcome.met) return outcome;
      if (outcome.problems.every(({ place }) => place.startsWith('rejection'))) built.add(layout);
      if (isBetter(outcome, best)) best = outcome;
      if (built.has(layout) && shortfall(best!) > SKIRT_TILT) break;
    } else if (!reasons.has(layout))
      reasons.set(
        layout,
        outcome.problems.map(({ place, message }) => ({
          place,
          message: `${LAYOUT_WORDS[layout]}, ${message}`,
        })),
      );
  }
  const free = specification.layout
    ? [{ place: 'layout', message: 'leave it out, and the other layouts are tried too.' }]
    : [];
  return best ?? new InputError([...[...reasons.values()].flat(), ...free]);
}
