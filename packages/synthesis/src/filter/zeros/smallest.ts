/** The smallest filter that meets a rejection when it may have zeros: the least order, and then the fewest zeros. */
import { InputError, MAX_ORDER, type Specification } from '@castellan/core';
import { placementsOf, smallestFilter, type Placement, type RejectionMask } from '../../coupling/placement';
import { tooManyResonators } from '../../coupling/synthesize-matrix';
import type { Steps } from '../../numeric/steps';
import { frequencyOfLowPass, lowPassMapping, lowPassMask } from '../../prototype/mapping';
import { isBetter, shortfall, type Assessment } from '../assess';
import { leastOrderFor } from './arrangement';
import { SKIRT_TILT } from './attempt';

export type Attempt<Progress> = (
  order: number,
  zeros: readonly number[],
  kept?: Assessment,
) => Steps<Progress, Assessment | InputError>;

/** A filter that this many more resonators do not save is beyond saving. */
const MOST_EXTRA_ORDERS = 4;
/** How often the zeros are placed again, for what the built filter lacked. */
const MOST_REPLACEMENTS = 2;

/** The mask, raised wherever the built filter fell short of the ideal one, and lowered where it did better. */
function corrected(
  mask: RejectionMask,
  { order, zeros }: Placement,
  { rejection }: Assessment,
): RejectionMask {
  const stopBands = mask.stopBands.map((band, i) => {
    const { margin } = smallestFilter({ ...mask, stopBands: [band] }, { order, zeros });
    const gained = rejection[i].reached - band.attenuation - margin;
    // On a zero both are as good as infinite, and their difference says nothing.
    return rejection[i].reached > band.attenuation + 4 * SKIRT_TILT
      ? band
      : { ...band, attenuation: Math.max(1, band.attenuation - gained) };
  });
  return { ...mask, stopBands };
}

export function* smallestSteps<Progress>(
  specification: Specification,
  attempt: Attempt<Progress>,
): Steps<Progress, Assessment> {
  const { order: given, zeros = [], maximumZeros = 0, layout } = specification;
  const mask = lowPassMask(specification);
  if (mask.stopBands.some(({ start, stop }) => start <= 1 && stop >= -1)) throw tooManyResonators();
  const omegas = zeros.map(lowPassMapping(specification));
  const refusals: InputError[] = [];
  let best: Assessment | undefined;

  function* build(placement: Placement): Steps<Progress, void> {
    for (let round = 0; round <= MOST_REPLACEMENTS; round++) {
      const { order, zeros: placed } = placement;
      const hertz =
        zeros.length > 0
          ? zeros
          : placed.map((omega) => roundedZero(specification, frequencyOfLowPass(specification, omega)));
      const outcome = yield* attempt(order, hertz, best);
      if (outcome instanceof InputError) return void refusals.push(outcome);
      if (isBetter(outcome, best)) best = outcome;
      if (shortfall(outcome) === 0 || zeros.length > 0 || placed.length === 0) return;
      const next = [...placementsOf(order, placed.length, corrected(mask, placement, outcome))].at(-1)![0];
      if (next.margin < 0) return;
      placement = next;
    }
  }

  const candidatesAt = (order: number): Placement[] => {
    if (zeros.length > 0) return [{ ...smallestFilter(mask, { order, zeros: omegas }), zeros: omegas }];
    const all = [...placementsOf(order, Math.min(maximumZeros, order - 2), mask)].map(([first]) => first);
    return all.filter(({ zeros: { length } }) => leastOrderFor(length, layout) <= order);
  };
  let last = given ?? MAX_ORDER;
  for (
    let order = given ?? (zeros.length > 0 ? leastOrderFor(zeros.length, layout) : 1);
    order <= last;
    order++
  ) {
    const candidates = candidatesAt(order);
    const hopeful = candidates.filter(({ margin }) => margin >= -SKIRT_TILT);
    // A given order is built even if it is hopeless, to say by how much it misses.
    if (given && hopeful.length === 0)
      hopeful.push(candidates.reduce((a, b) => (b.margin > a.margin ? b : a)));
    for (const placement of hopeful) {
      last = Math.min(last, order + MOST_EXTRA_ORDERS);
      yield* build(placement);
      if (best?.met) return best;
    }
  }
  if (!best) throw refusals[0] ?? tooManyResonators();
  return { ...best, problems: [...best.problems, ...(refusals.at(-1)?.problems ?? [])] };
}

/** To a power of ten near a thousandth of the bandwidth. */
function roundedZero({ passband }: Specification, zero: number): number {
  const step = 10 ** Math.floor(Math.log10(1e-3 * (passband.stop - passband.start)));
  return Math.round(zero / step) * step;
}
