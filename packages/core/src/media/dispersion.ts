/** A medium that fills a guide with perfect walls. Widths are in metres and frequencies in hertz. */
import { SPEED_OF_LIGHT } from '../constants';
import type { Medium } from '../design/design';
import { mediumConstants, propagationConstant, wirePlasmaFrequency } from './constants';
import { hostPermittivity } from './tensor';

/** Where k0²·εyy = (mπ/a)² for the TEm0 mode, without loss. Split rings do not move it: see `propagationBands`. */
export function cutoffFrequency(medium: Medium, width: number, mode = 1): number {
  const { wires } = medium;
  const index = Math.sqrt(hostPermittivity(medium));
  const empty = (mode * SPEED_OF_LIGHT) / (2 * width);
  const plasma = wires ? wirePlasmaFrequency(wires) : 0;
  return Math.hypot(empty / index, wires?.model === 'scaled' ? plasma : plasma / index);
}

export interface PropagationBand {
  readonly start: number;
  /** Infinity for the highest band. */
  readonly stop: number;
  /** Phase travels against the power, because μx < 0 below cutoff. */
  readonly backward: boolean;
}

/** The bands, in rising order, in which the TEm0 mode propagates without loss. */
export function propagationBands(medium: Medium, width: number, mode = 1): PropagationBand[] {
  const cutoff = cutoffFrequency(medium, width, mode);
  const { resonance = 0, plasma = 0 } = medium.splitRings ?? {};
  if (plasma <= resonance) return [{ start: cutoff, stop: Infinity, backward: false }];
  // μx is negative from the resonance to the plasma frequency, which swaps passing and stopping there.
  return [
    { start: resonance, stop: Math.min(plasma, cutoff), backward: true },
    { start: cutoff, stop: resonance, backward: false },
    { start: Math.max(plasma, cutoff), stop: Infinity, backward: false },
  ].filter(({ start, stop }) => start < stop);
}

/**
 * The same for a guide that runs along the design's x, where γ² = kc²/μx − k0²·εyy. In f², its zeros are those of a
 * quadratic, one on each side of the rings' plasma frequency.
 */
export function propagationBandsAlongX(medium: Medium, width: number, mode = 1): PropagationBand[] {
  const { resonance = 0, plasma = 0 } = medium.splitRings ?? {};
  if (plasma <= resonance) return propagationBands(medium, width, mode);
  const [cutoff, wires] = [mode, 0].map((order) => cutoffFrequency(medium, width, order) ** 2);
  const mean = (cutoff + plasma ** 2) / 2;
  const product = wires * plasma ** 2 + (cutoff - wires) * resonance ** 2;
  const upper = mean + Math.sqrt(mean * mean - product);
  return [
    { start: Math.sqrt(product / upper), stop: plasma, backward: false },
    { start: Math.sqrt(upper), stop: Infinity, backward: false },
  ];
}

/** γ = α + jβ against frequency. */
export interface Dispersion {
  readonly frequencies: Float64Array;
  /** Np/m */
  readonly alpha: Float64Array;
  /** rad/m, and negative for a backward wave. */
  readonly beta: Float64Array;
}

/** The propagation constant of the TEm0 mode at each frequency, with the medium's loss. */
export function guideDispersion(
  medium: Medium,
  width: number,
  frequencies: ArrayLike<number>,
  mode = 1,
): Dispersion {
  const constantsAt = mediumConstants(medium);
  const [alpha, beta] = [new Float64Array(frequencies.length), new Float64Array(frequencies.length)];
  for (let i = 0; i < frequencies.length; i++) {
    const { re, im } = propagationConstant(constantsAt(frequencies[i]), width, frequencies[i], mode);
    [alpha[i], beta[i]] = [re + 0, im + 0];
  }
  return { frequencies: Float64Array.from(frequencies), alpha, beta };
}
