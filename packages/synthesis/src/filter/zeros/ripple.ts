/** An asymmetric filter as an equal-ripple problem. Its S11/S21 is complex, so its reflection zeros must be held on the axis. */
import { cx, type Complex } from '@castellan/core';
import type { ChebyshevPolynomials } from '../../coupling/polynomials';
import type { RippleResponse } from '../equal-ripple';
import type { Ratio } from './response';

/** A null that misses the axis by 2% of the ripple is 34 dB deep, so this error need not weigh as much as the ripple's. */
const NULL_WEIGHT = 0.025;

/** `misplaced` is how far each transmission zero is from its aim. */
export function rippleResponse(
  { extremes, reflectionZeros }: ChebyshevPolynomials,
  ratio: Ratio,
  misplaced: readonly number[],
): RippleResponse {
  let last: { frequencies: readonly number[]; values: Complex[] } | undefined;
  const at = (frequencies: readonly number[]): Complex[] => {
    if (last?.frequencies !== frequencies) last = { frequencies, values: ratio(frequencies) };
    return last.values;
  };
  const shares = reflectionZeros.map((zero, k) => (zero - extremes[k]) / (extremes[k + 1] - extremes[k]));
  const conditions = (nodes: readonly number[]): number[] => {
    const peaks = at(nodes);
    const nulls = ratio(shares.map((share, k) => nodes[k] + share * (nodes[k + 1] - nodes[k])));
    // From one peak to the next, S11/S21 must pass straight through 0.
    const offAxis = nulls.map(
      (value, k) => 2 * NULL_WEIGHT * cx.div(value, cx.sub(peaks[k + 1], peaks[k])).im,
    );
    return [...offAxis, ...misplaced];
  };
  return Object.assign((frequencies: readonly number[]) => at(frequencies).map(cx.abs), { conditions });
}
