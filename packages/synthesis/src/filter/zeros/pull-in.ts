/**
 * From a rough start to nearly equal ripple. The reflection polynomial is linear in each resonator's tuning, and one
 * filter of an arrangement has each polynomial, so Newton's method on it converges from far off, where |S11| says nothing.
 */
import { cx, type Complex } from '@castellan/core';
import type { ChebyshevPolynomials } from '../../coupling/polynomials';
import { productOf, sumOf } from '../../numeric/complex-roots';
import { solveByNewton, type NewtonState } from '../../numeric/newton';
import type { Steps } from '../../numeric/steps';
import type { Ratio } from './response';

/** `misplaced` is how far each zero is from its aim. Undefined where the unknowns give no filter that can be built. */
export type Model = (x: readonly number[]) => { ratio: Ratio; misplaced: readonly number[] } | undefined;

export interface PullInProblem {
  readonly filter: ChebyshevPolynomials;
  readonly frequencyOf: (omega: number) => number;
  readonly model: Model;
}

/** In the unknowns, which are Ω, radians and logarithms of couplings. */
export const DIFFERENCE_STEP = 1e-3;
const LONGEST_MOVE = 0.6;
const SETTLED = 3e-3;
const MOST_JACOBIANS = 16;

export function pullInSteps(
  { filter, frequencyOf, model }: PullInProblem,
  start: readonly number[],
): Steps<NewtonState, NewtonState> {
  const { extremes, reflectionZeros, transmissionZeros, rippleFactor } = filter;
  const omegas = extremes.flatMap((extreme, k) => (k ? [reflectionZeros[k - 1], extreme] : [extreme]));
  const frequencies = omegas.map(frequencyOf);
  // The divided difference over the extremes, of S11/S21 times the zeros' polynomial, is the leading coefficient.
  const weights = extremes.map((omega, k) => {
    const apart = extremes.reduce((product, other, i) => (i === k ? product : product * (omega - other)), 1);
    return productOf(transmissionZeros, (zero) => cx.complex(omega - zero.re)).re / apart;
  });
  const wanted = rippleFactor * weights.reduce((sum, weight) => sum + Math.abs(weight), 0);

  const residuals = (x: readonly number[]): number[] | undefined => {
    const built = model(x);
    if (!built) return undefined;
    const ratios = built.ratio(frequencies);
    const level = sumOf(weights, (weight, k): Complex => cx.scale(ratios[2 * k], weight / wanted));
    const atNulls = reflectionZeros.map((_, k) => cx.div(ratios[2 * k + 1], level));
    return [Math.log(cx.abs(level)), ...atNulls.flatMap(({ re, im }) => [re, im]), ...built.misplaced];
  };
  return solveByNewton(
    {
      residuals,
      step: DIFFERENCE_STEP,
      longest: LONGEST_MOVE,
      tolerance: SETTLED,
      mostJacobians: MOST_JACOBIANS,
    },
    start,
  );
}
