/** What tuning reads off the full solver: S11/S21 of the whole filter, and where each part puts its zero. */
import {
  cx,
  fixedSolver,
  rising,
  sParameter,
  type Complex,
  type Design,
  type PreparedVariant,
  type Span,
} from '@castellan/core';
import { ONE } from '../../numeric/complex-roots';
import { edgeBeside } from './landing';

/** S11/S21 at rising frequencies. Without loss it is the reflection polynomial over that of the zeros, times a phase. */
export type Ratio = (frequencies: readonly number[]) => Complex[];

export function ratioOf(solve: PreparedVariant): Ratio {
  return (frequencies) => {
    const network = solve(frequencies);
    return frequencies.map((_, i) => cx.div(sParameter(network, i, 1, 1), sParameter(network, i, 2, 1)));
  };
}

const MAKER_TOLERANCE = 1e-3;
/** The second frequency of the secant lies this share of the way from the zero to the band. */
const INWARDS = 0.4;

/**
 * For variants of a part with one zero: its S21/S11 at a frequency, scaled by a secant so that it reads as how many
 * bandwidths higher the zero lies. This is linear in a side cavity's tuning and in a window's coupling, so it leads the
 * right way even where there is no zero yet.
 */
export function zeroGauge(
  first: Design,
  passband: Span,
  zero: number,
): (maker: Design, frequency: number) => number {
  const inwards = INWARDS * (edgeBeside(passband, zero) - zero);
  const solver = fixedSolver(first, rising([zero, zero + inwards]), MAKER_TOLERANCE);
  // Most unknowns leave a part as it is.
  const known = new Map<string, number>();
  return (maker, frequency) => {
    const key = JSON.stringify([frequency, maker.sections, maker.windows]);
    if (!known.has(key)) {
      const ratio = ratioOf(solver.prepare(maker));
      const [here, at, near] = [frequency, zero, zero + inwards].map((each) => cx.div(ONE, ratio([each])[0]));
      known.set(key, (cx.div(here, cx.sub(at, near)).re * inwards) / (passband.stop - passband.start));
    }
    return known.get(key)!;
  };
}
