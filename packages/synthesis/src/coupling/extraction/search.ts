/** Finds the order that the data shows, and the matrices of that order and of the one asked for. */
import { MAX_ORDER } from '@castellan/core';
import { FoldedFits, isAsGood } from './folded-fits';
import { isLifelike, isNoise, isPoor, misfitOf } from './misfit';
import { PoleFits } from './order';
import { residualsOf } from './refine';
import type { ExtractionOptions } from './result';
import { thinned, type Samples } from './samples';

type Size = Pick<ExtractionOptions, 'order' | 'zeroCount'>;

export interface Found {
  /** Of the order to extract. */
  readonly own: FoldedFits;
  /** Of the order that the data shows, if any fits. */
  readonly shown?: FoldedFits;
}

/** Enough to see each ripple, and to tell it from noise. */
export const searchPoints = (order = MAX_ORDER / 2): number => 60 + 10 * order;

/** A badly detuned resonator rings in a narrow line, which takes this many times the points to see. */
const CLOSER_LOOK = 5;

/** The most resonators that are sought beyond those that the poles show. */
const MOST_HIDDEN = 4;

function searchOver(samples: Samples, near: Samples, { order, zeroCount = 0 }: Size): Found {
  const poles = new PoleFits(samples, near);
  const fitsOf = (count: number): FoldedFits => new FoldedFits(samples, poles, count, zeroCount);
  const least = poles.leastOrder(order);
  const own = fitsOf(order ?? Math.max(zeroCount, least ?? poles.nearestOrder()));
  if (least === undefined) return { own };

  // Poles alone are freer than a filter, so an order must also hold up as a matrix.
  let shown = least === own.order ? own : fitsOf(least);
  const [smaller, larger] = least < own.order ? [shown, own] : [own, shown];
  // A spare resonator can mimic a lossy coupling. Where the poles do not show one, it has to leave nothing but noise.
  const isSpare = least < own.order && isLifelike(smaller.misfit) && !isNoise(larger.misfit);
  shown = isSpare || isAsGood(smaller.misfit, larger.misfit) ? smaller : larger;

  // Fewer poles can mimic a long, lossy filter to within the noise, but fewer resonators cannot.
  const last = Math.min(MAX_ORDER, shown.order + MOST_HIDDEN);
  for (let count = shown.order + 1; count <= last && !isNoise(shown.misfit); count++) {
    const isDoubted = !isLifelike(shown.misfit);
    if (!isDoubted && (order !== undefined || count > shown.order + 1)) break;
    const next = count === own.order ? own : fitsOf(count);
    if (isNoise(next.misfit) || (isDoubted && !isAsGood(shown.misfit, next.misfit))) shown = next;
  }
  return {
    own: order === undefined && shown.order >= zeroCount ? shown : own,
    shown: isPoor(shown.misfit) ? undefined : shown,
  };
}

export function search(near: Samples, size: Size): Found {
  const samples = thinned(near, searchPoints(size.order));
  const found = searchOver(samples, near, size);
  const { own, shown } = found;
  const missedBetween =
    isNoise(own.misfit) && !isNoise(misfitOf(residualsOf(near, own.withZeros(own.order).model)));
  if (samples === near || (own === shown && !missedBetween)) return found;
  return searchOver(thinned(near, CLOSER_LOOK * searchPoints(size.order)), near, size);
}
