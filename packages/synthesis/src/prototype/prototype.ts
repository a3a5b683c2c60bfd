/** The ideal filter of a specification. It is quick enough to follow typing. */
import {
  formatFrequency,
  InputError,
  MAX_ORDER,
  unitsOf,
  type Network,
  type Specification,
} from '@castellan/core';
import { smallestFilter } from '../coupling/placement';
import { chebyshevPolynomials, polynomialResponse } from '../coupling/polynomials';
import { synthesizeMatrix, tooManyResonators, type MatrixRequest } from '../coupling/synthesize-matrix';
import { gValues, orderFor, rippleOf } from './chebyshev';
import { phaseConstant } from './dispersion';
import { assertFeasible } from './feasibility';
import { frequencyOfLowPass, lowPassMapping, lowPassMask } from './mapping';

export interface Prototype {
  readonly order: number;
  /** The transmission zeros in hertz, as given or as placed. A filter with none has no list. */
  readonly zeros?: readonly number[];
  /** The geometric mean of the band edges, in hertz. */
  readonly centre: number;
  readonly fractionalBandwidth: number;
  /** The fractional bandwidth in guide wavelength, which dispersion makes the larger of the two. */
  readonly guideBandwidth: number;
  /** Passband ripple of |S21|, in dB. */
  readonly ripple: number;
  /** g0 to g(n+1). These and the inverters are of the filter without its zeros. */
  readonly g: readonly number[];
  /** M(1,2) to M(n−1,n). With zeros, they are the main line of the folded matrix. */
  readonly couplings: readonly number[];
  /** The same at both ends. */
  readonly externalQ: number;
  /** The normalised impedance inverters K(0,1) to K(n,n+1) that the obstacles stand for, in a narrow band. */
  readonly inverters: readonly number[];
}

/** The least order whose ideal response meets the rejection with no zeros. It may be above the largest, or infinite. */
export function estimateOrder(specification: Specification): number {
  const { returnLoss, stopBands } = lowPassMask(specification);
  const orders = stopBands.map(({ start, stop, attenuation }) =>
    orderFor(returnLoss, attenuation, start > 0 ? start : Math.min(stop, 0)),
  );
  return Math.max(1, Math.ceil(Math.max(...orders)));
}

/** The zeros in the prototype's frequency. */
function lowPassZeros(specification: Specification, zeros: readonly number[]): number[] {
  return zeros.map(lowPassMapping(specification)).map((omega, i) => {
    if (Math.abs(omega) > 1) return omega;
    throw new InputError({
      place: `zeros[${i}]`,
      message: `${formatFrequency(zeros[i], unitsOf(specification))} is near the cavities' next resonance. Move it nearer to the passband.`,
    });
  });
}

/** The order and the zeros: as given, or else the fewest that meet the rejection. */
function sizeOf(specification: Specification): { order: number; zeros: readonly number[] } {
  const { order, zeros = [], maximumZeros = 0 } = specification;
  if (zeros.length === 0 && maximumZeros === 0)
    return { order: order ?? estimateOrder(specification), zeros };
  const given = lowPassZeros(specification, zeros);
  if (order !== undefined && zeros.length > 0) return { order, zeros };
  const mask = lowPassMask(specification);
  if (mask.stopBands.some(({ start, stop }) => start <= 1 && stop >= -1)) throw tooManyResonators();
  const found = smallestFilter(mask, { order, zeros: given, maximumZeros });
  if (found.margin < 0 && order === undefined) throw tooManyResonators();
  const placed = (): number[] => found.zeros.map((zero) => frequencyOfLowPass(specification, zero as number));
  return { order: found.order, zeros: zeros.length > 0 ? zeros : placed() };
}

/** The Chebyshev prototype of the given order and zeros, or else the smallest that meets the rejection. */
export function prototypeOf(specification: Specification): Prototype {
  assertFeasible(specification);
  const { guide, passband, returnLoss, resonance = 1 } = specification;
  const { order, zeros } = sizeOf(specification);
  if (order > MAX_ORDER) throw tooManyResonators();
  const g = gValues(order, returnLoss);
  const centre = Math.sqrt(passband.start * passband.stop);
  const fractionalBandwidth = (passband.stop - passband.start) / centre;
  const [low, high] = [passband.start, passband.stop].map((frequency) => phaseConstant(guide)(frequency));
  const guideBandwidth = (2 * (high - low)) / (high + low);
  const slope = (resonance * Math.PI * guideBandwidth) / 2;
  const products = g.slice(1).map((next, i) => g[i] * next);
  const folded = zeros.length > 0 && synthesizeMatrix({ passband, returnLoss, order, zeros }).matrix;
  const mainLine = products.map((product, i) => (folded ? folded[i][i + 1] : 1 / Math.sqrt(product)));
  return {
    order,
    ...(folded && { zeros }),
    centre,
    fractionalBandwidth,
    guideBandwidth,
    ripple: rippleOf(returnLoss),
    g,
    couplings: mainLine.slice(1, -1).map((coupling) => fractionalBandwidth * coupling),
    externalQ: 1 / (fractionalBandwidth * mainLine[0] ** 2),
    inverters: products.map((product, i) => (i % order ? slope : Math.sqrt(slope)) / Math.sqrt(product)),
  };
}

/** What a specification asks of a coupling matrix, with its order and zeros settled as in its prototype. */
export function matrixRequestOf(specification: Specification): MatrixRequest {
  const { passband, returnLoss, units } = specification;
  // Where nothing is left to choose, the guide plays no part, so a coaxial filter may name any.
  const isSettled = specification.order !== undefined && !specification.maximumZeros;
  const { order, zeros } = isSettled ? specification : prototypeOf(specification);
  return { passband, returnLoss, order, zeros, units };
}

/** The prototype's lossless S-parameters at rising frequencies in hertz, with the guide's dispersion counted. */
export function idealResponse(specification: Specification, frequencies: ArrayLike<number>): Network {
  const { order, zeros = [] } = prototypeOf(specification);
  const filter = chebyshevPolynomials(order, specification.returnLoss, lowPassZeros(specification, zeros));
  const normalised = lowPassMapping(specification);
  const s = new Float64Array(8 * frequencies.length);
  for (let i = 0; i < frequencies.length; i++) {
    const { s11, s21 } = polynomialResponse(filter, normalised(frequencies[i]));
    s.set([s11.re, s11.im, s21.re, s21.im, s21.re, s21.im, s11.re, s11.im], 8 * i);
  }
  return { ports: 2, frequencies: Float64Array.from(frequencies), s };
}
