/** Between hertz and the low-pass frequency Ω = (f/f0 − f0/f)/FBW, which is ±1 at the band's edges. */
import { cx, type Complex, type Span } from '@castellan/core';

/** A transmission zero. A complex one stands for a pair, itself and its conjugate, and so counts as two. */
export type TransmissionZero = number | Complex;

export const centreOf = ({ start, stop }: Span): number => Math.sqrt(start * stop);

export const fractionalBandwidthOf = (band: Span): number => (band.stop - band.start) / centreOf(band);

export function toLowPass(band: Span, frequency: number): number {
  const ratio = frequency / centreOf(band);
  return (ratio - 1 / ratio) / fractionalBandwidthOf(band);
}

export function fromLowPass(band: Span, omega: number): number {
  return centreOf(band) * Math.exp(Math.asinh((omega * fractionalBandwidthOf(band)) / 2));
}

export function zeroToLowPass(band: Span, zero: TransmissionZero): TransmissionZero {
  if (typeof zero === 'number') return toLowPass(band, zero);
  const ratio = cx.scale(zero, 1 / centreOf(band));
  return cx.scale(cx.sub(ratio, cx.div(cx.complex(1), ratio)), 1 / fractionalBandwidthOf(band));
}

export function zeroFromLowPass(band: Span, zero: TransmissionZero): TransmissionZero {
  if (typeof zero === 'number') return fromLowPass(band, zero);
  const half = cx.scale(zero, fractionalBandwidthOf(band) / 2);
  return cx.scale(cx.add(half, cx.sqrt(cx.add(cx.mul(half, half), cx.complex(1)))), centreOf(band));
}

/** Every zero as a complex number, with both members of each pair. */
export function everyZero(zeros: readonly TransmissionZero[]): Complex[] {
  return zeros.flatMap((zero) =>
    typeof zero === 'number' ? [cx.complex(zero)] : [zero, cx.complex(zero.re, -zero.im)],
  );
}
