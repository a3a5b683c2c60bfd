/**
 * The generalised Chebyshev filter in Ω: |S11/S21| = ripple factor · |C(Ω)|, where C swings between ±1 in the band and
 * is infinite at each transmission zero. Polynomials are held by their roots, as coefficients lose most digits by order 20.
 *
 * With Ω = (w + 1/w)/2, C = (B + 1/B)/2, where B(w) = Π (w − a)/(1 − a·w) has one `a` inside the unit circle for each
 * transmission zero, and a = 0 for each at infinity. The band is the unit circle, on which B only turns.
 */
import { cx, findRoot, type Complex } from '@castellan/core';
import { complexRoots, ONE, productOf, sumOf, ZERO } from '../numeric/complex-roots';
import { rippleFactor } from '../prototype/chebyshev';
import { everyZero, type TransmissionZero } from './band';

/** S11 = F/(εR·E) and S21 = P/(ε·E) in magnitude, with E, F and P monic in Ω (Cameron, IEEE Trans. MTT, 1999). */
export interface ChebyshevPolynomials {
  readonly order: number;
  /** The largest |S11/S21| in the band. */
  readonly rippleFactor: number;
  readonly epsilon: number;
  /** 1 unless there are as many zeros as resonators. */
  readonly epsilonR: number;
  /** The roots of P, with both members of each pair. */
  readonly transmissionZeros: readonly Complex[];
  /** The roots of F, rising. */
  readonly reflectionZeros: readonly number[];
  /** The order + 1 places where the ripple peaks, rising from −1 to 1. C is 1 at the last, and alternates. */
  readonly extremes: readonly number[];
  /** The roots of E, all with Im Ω > 0. The filter is symmetric, so each belongs to its even or its odd mode. */
  readonly evenPoles: readonly Complex[];
  readonly oddPoles: readonly Complex[];
  /** C at a real Ω, which may be infinite. */
  readonly characteristic: (omega: number) => number;
}

const ANGLE_TOLERANCE = 1e-15;

/** The w inside the unit circle that stands for Ω. */
function insideCircle(omega: Complex): Complex {
  const inverse = cx.div(ONE, omega);
  return cx.div(inverse, cx.add(ONE, cx.sqrt(cx.sub(ONE, cx.mul(inverse, inverse)))));
}

function imagesOf(order: number, zeros: readonly TransmissionZero[]): Complex[] {
  const finite = everyZero(zeros).map(insideCircle);
  return Array.from({ length: order }, (_, k) => finite[k] ?? ZERO);
}

const blaschke = (images: readonly Complex[], w: Complex): Complex =>
  productOf(images, (a) => cx.div(cx.sub(w, a), cx.sub(ONE, cx.mul(a, w))));

/** arg B at w = exp(jθ). It rises from 0 to order·π as θ goes from 0 to π. */
function turnOf(images: readonly Complex[], theta: number): number {
  const back = cx.polar(1, -theta);
  return images.reduce((sum, a) => sum + theta + 2 * cx.arg(cx.sub(ONE, cx.mul(a, back))), 0);
}

/** C(Ω) alone, for callers that need no roots. */
export function characteristicOf(
  order: number,
  zeros: readonly TransmissionZero[],
): (omega: number) => number {
  const images = imagesOf(order, zeros);
  return (omega) => {
    if (Math.abs(omega) <= 1) return Math.cos(turnOf(images, Math.acos(omega)));
    const w = Number.isFinite(omega) ? insideCircle(cx.complex(omega)) : ZERO;
    const b = blaschke(images, w).re;
    return (b + 1 / b) / 2;
  };
}

/** The Ω at which B = level, with one start on the unit circle for each. */
function whereBlaschkeIs(images: readonly Complex[], level: Complex, angles: readonly number[]): Complex[] {
  const newtonStep = (w: Complex): Complex => {
    const b = blaschke(images, w);
    const above = sumOf(images, (a) => cx.div(ONE, cx.sub(w, a)));
    const below = sumOf(images, (a) => cx.div(a, cx.sub(cx.mul(a, w), ONE)));
    return cx.div(cx.sub(b, level), cx.sub(cx.mul(b, above), cx.mul(level, below)));
  };
  const starts = angles.map((theta) => cx.polar(1, theta));
  return complexRoots(newtonStep, starts).map((w) => cx.scale(cx.add(w, cx.div(ONE, w)), 0.5));
}

/** `zeros` are in Ω, at most `order` of them, and the real ones lie outside the band. Return loss is positive dB. */
export function chebyshevPolynomials(
  order: number,
  returnLoss: number,
  zeros: readonly TransmissionZero[] = [],
): ChebyshevPolynomials {
  const images = imagesOf(order, zeros);
  const angleAt = (halfTurns: number): number =>
    findRoot((theta) => turnOf(images, theta) - halfTurns * Math.PI, 0, Math.PI, ANGLE_TOLERANCE);
  const nulls = images.map((_, k) => angleAt(k + 0.5));
  const reflectionZeros = nulls.map(Math.cos).reverse();
  const peaks = images.slice(1).map((_, k) => Math.cos(angleAt(k + 1)));

  // C = −j/ripple factor at an even pole, and at the conjugate of an odd one. On the circle B = j at every other null.
  const ripple = rippleFactor(returnLoss);
  const roots = whereBlaschkeIs(
    images,
    cx.complex(0, Math.exp(-Math.asinh(1 / ripple))),
    nulls.map((theta, k) => (k % 2 ? -theta : theta)),
  );

  const transmissionZeros = everyZero(zeros);
  const atEdge = (of: readonly Complex[]): number => cx.abs(productOf(of, (root) => cx.sub(ONE, root)));
  const ratio = (ripple * atEdge(transmissionZeros)) / atEdge(reflectionZeros.map((x) => cx.complex(x)));
  const epsilon = transmissionZeros.length === order ? Math.hypot(1, ratio) : ratio;
  return {
    order,
    rippleFactor: ripple,
    epsilon,
    epsilonR: epsilon / ratio,
    transmissionZeros,
    reflectionZeros,
    extremes: [-1, ...peaks.reverse(), 1],
    evenPoles: roots.filter(({ im }) => im > 0),
    oddPoles: roots.filter(({ im }) => im < 0).map(({ re, im }) => cx.complex(re, -im)),
    characteristic: characteristicOf(order, zeros),
  };
}

/** The lossless response at a real Ω, up to a constant phase. S22 equals S11. */
export function polynomialResponse(
  filter: ChebyshevPolynomials,
  omega: number,
): { s11: Complex; s21: Complex } {
  const { evenPoles, oddPoles, transmissionZeros } = filter;
  const ratio = filter.rippleFactor * filter.characteristic(omega);
  const passed = transmissionZeros.filter(({ re, im }) => im === 0 && omega / re > 1).length;
  const phase = [...evenPoles, ...oddPoles].reduce(
    (sum, pole) => sum - Math.atan2(omega - pole.re, pole.im),
    passed * Math.PI,
  );
  return {
    s11: cx.polar(Math.sin(Math.atan(ratio)), phase + Math.PI / 2),
    s21: cx.polar(1 / Math.hypot(1, ratio), phase),
  };
}
