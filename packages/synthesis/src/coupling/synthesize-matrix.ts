/** From a band, a return loss, and zeros or a rejection mask, to a coupling matrix. */
import {
  checkResponse,
  InputError,
  MAX_ORDER,
  rejectionSpan,
  type RejectionPoint,
  type Span,
  type Units,
} from '@castellan/core';
import { fromLowPass, toLowPass, zeroFromLowPass, zeroToLowPass, type TransmissionZero } from './band';
import { assertPassband, assertTopology, isPositive, refuse } from './checks';
import { inForm, type MatrixForm, type Topology } from './forms';
import type { CoupledFilter } from './matrix';
import { leastAttenuations, smallestFilter, type RejectionMask } from './placement';
import { chebyshevPolynomials } from './polynomials';
import { transversalMatrix } from './transversal';

/** What a generalised Chebyshev filter must do, in hertz and positive dB. A specification is one. */
export interface MatrixRequest extends Topology {
  readonly passband: Span;
  readonly returnLoss: number;
  /** None means the least that meets `rejection`. */
  readonly order?: number;
  /** A complex one stands for itself and its conjugate. */
  readonly zeros?: readonly TransmissionZero[];
  readonly rejection?: readonly RejectionPoint[];
  /** In place of `zeros`: how many may be placed to meet `rejection`. At most order − 2 are. */
  readonly maximumZeros?: number;
  /** The units that errors are worded in. */
  readonly units?: Partial<Units>;
}

export interface SynthesizedMatrix extends CoupledFilter {
  readonly form: MatrixForm;
  readonly order: number;
  readonly returnLoss: number;
  /** As given, or as placed. */
  readonly zeros: readonly TransmissionZero[];
  /** For each item of the rejection: the least attenuation with no loss, and where it is. */
  readonly rejection: readonly {
    readonly frequency: number;
    readonly asked: number;
    readonly reached: number;
  }[];
  /** False if an order was given that misses the rejection. */
  readonly met: boolean;
}

function assertRequest(request: MatrixRequest): void {
  const { passband, zeros = [] } = request;
  assertPassband(passband);
  assertTopology(request);
  zeros.forEach((zero, i) => {
    if (typeof zero !== 'number' && !(isPositive(zero?.re) && isPositive(Math.abs(zero.im))))
      refuse(`zeros[${i}]`, zero, 'a frequency, or a pair with a positive real part and an imaginary part');
  });
  const problems = checkResponse(request);
  if (problems.length > 0) throw new InputError(problems);
}

export function tooManyResonators(): InputError {
  return new InputError({
    place: 'rejection',
    message:
      `needs more than ${MAX_ORDER} cavities. ` +
      'Ask for less attenuation or less return loss, allow more zeros, or move the points away from the passband.',
  });
}

/** The coupling matrix of a generalised Chebyshev filter. From a rejection mask it finds the least order, and places the zeros. */
export function synthesizeMatrix(request: MatrixRequest): SynthesizedMatrix {
  assertRequest(request);
  const { passband, returnLoss, form = 'folded', rejection: items = [] } = request;
  const mask: RejectionMask = {
    returnLoss,
    stopBands: items.map((item) => {
      const { start, stop } = rejectionSpan(item);
      return {
        start: toLowPass(passband, start),
        stop: toLowPass(passband, stop),
        attenuation: item.attenuation,
      };
    }),
  };
  const given = request.zeros?.map((zero) => zeroToLowPass(passband, zero));
  const { order, zeros, margin } = smallestFilter(mask, { ...request, zeros: given });
  if (margin < 0 && request.order === undefined) throw tooManyResonators();
  const { matrix } = inForm(
    transversalMatrix(chebyshevPolynomials(order, returnLoss, zeros)),
    zeros,
    request,
  );
  return {
    matrix,
    passband: { start: passband.start, stop: passband.stop },
    form,
    order,
    returnLoss,
    zeros: request.zeros?.length ? request.zeros : zeros.map((zero) => zeroFromLowPass(passband, zero)),
    rejection: leastAttenuations(order, zeros, mask).map(({ omega, attenuation }, i) => ({
      frequency: fromLowPass(passband, omega),
      asked: items[i].attenuation,
      reached: attenuation,
    })),
    met: margin >= 0,
  };
}
