/** A mask against data that cannot be solved again. */
import type { MaskLimit } from '../design/goals';
import { portsOf } from '../design/s-parameters';
import { sampledCurve, type SampledCurve } from './between-points';
import { assertFiniteNetwork, assertUsableMask } from './checks';
import { isSwept, pointBelow } from './interpolate';
import { maskPoint, overallCheck, worseOf, type LimitCheck, type MaskCheck, type MaskPoint } from './mask';
import type { PartialNetwork } from './measurement';

/** A gap is looked at in this many steps, which finds the top of a ripple that four points follow to 0.01 dB. */
const STEPS_IN_GAP = 8;
/** A file's frequencies are rounded, so a point this near to a limit's edge, as a share, is on it. */
const SAME_FREQUENCY = 1e-9;

export interface Scan {
  readonly worst?: MaskPoint;
  /** Whether the limit is surely broken, and whether it may be. */
  readonly fails: boolean;
  readonly mayFail: boolean;
  /** Whether the points are too far apart, somewhere, to say what lies between them. */
  readonly isCoarse: boolean;
}

/** A curve against one limit, at its points and between them, as far as it reaches. */
export function scanLimit(curve: SampledCurve, limit: MaskLimit): Scan {
  const { frequencies } = curve;
  const { start, stop } = limit;
  const [low, high] = [start * (1 - SAME_FREQUENCY), stop * (1 + SAME_FREQUENCY)];
  const first = pointBelow(frequencies, low);
  let worst: MaskPoint | undefined;
  for (let i = first; frequencies[i] <= high; i++)
    if (frequencies[i] >= low) worst = worseOf(worst, maskPoint(limit, frequencies[i], curve.values[i]));

  let [fails, mayFail, isCoarse] = [worst !== undefined && worst.margin < 0, false, false];
  for (
    let gap = first;
    gap + 1 < frequencies.length && frequencies[gap] * (1 + SAME_FREQUENCY) < stop;
    gap++
  ) {
    if (frequencies[gap + 1] * (1 - SAME_FREQUENCY) <= start || frequencies[gap + 1] === frequencies[gap])
      continue;
    const estimateAt = curve.within(gap);
    isCoarse ||= !estimateAt;
    const [from, to] = [Math.max(start, frequencies[gap]), Math.min(stop, frequencies[gap + 1])];
    for (let step = 0; estimateAt && step <= STEPS_IN_GAP; step++) {
      const frequency = step === STEPS_IN_GAP ? to : from + ((to - from) * step) / STEPS_IN_GAP;
      if (frequency === frequencies[gap] || frequency === frequencies[gap + 1]) continue;
      const { magnitude, least, most } = estimateAt(frequency);
      const point = maskPoint(limit, frequency, magnitude);
      const ends = [maskPoint(limit, frequency, least).margin, maskPoint(limit, frequency, most).margin];
      const kindest = Math.max(point.margin, ...ends);
      fails ||= kindest < 0;
      mayFail ||= Math.min(...ends) < 0;
      // Noise makes a cubic overshoot, so an estimate is given as the worst only at an edge, or where it surely is.
      if (frequency === start || frequency === stop || !worst || kindest < worst.margin)
        worst = worseOf(worst, point);
    }
  }
  return { worst, fails, mayFail, isCoarse };
}

function checkLimit(curve: SampledCurve | undefined, limit: MaskLimit): LimitCheck {
  if (!curve) return { limit, verdict: 'incomplete', doubt: 'not-measured' };
  const { worst, fails, mayFail, isCoarse } = scanLimit(curve, limit);
  if (fails) return { limit, verdict: 'fail', worst };
  if (!isSwept(curve.frequencies, limit.start) || !isSwept(curve.frequencies, limit.stop))
    return { limit, verdict: 'incomplete', worst, doubt: 'not-swept' };
  return isCoarse || mayFail
    ? { limit, verdict: 'incomplete', worst, doubt: 'too-coarse' }
    : { limit, verdict: 'pass', worst };
}

/**
 * Judges data by a mask, at their points, unsmoothed, and between them. A limit is `incomplete` where the data miss
 * it, or are too coarse to decide. For a design, `assessDesign` gives a verdict that needs no sweep.
 */
export function checkMask(network: PartialNetwork, mask: readonly MaskLimit[]): MaskCheck {
  assertFiniteNetwork(network);
  assertUsableMask(mask);
  const curves = new Map(
    [...new Set(mask.map(({ parameter }) => parameter))].map((parameter) => {
      // The part is reciprocal, so a transmission may have been measured either way.
      const [row, column] = portsOf(parameter);
      return [parameter, sampledCurve(network, [row, column], [column, row])];
    }),
  );
  return overallCheck(mask.map((limit) => checkLimit(curves.get(limit.parameter), limit)));
}
