/** One S-parameter as a real curve against frequency. Ports count from 1. What was not measured is NaN. */
import { coverageOf, type PartialNetwork } from './measurement';

function trace(
  network: PartialNetwork,
  row: number,
  column: number,
  known: boolean,
  valueOf: (re: number, im: number) => number,
): Float64Array {
  const { ports, s } = network;
  const values = new Float64Array(network.frequencies.length);
  if (!known) return values.fill(NaN);
  for (let i = 0, at = 2 * ((row - 1) * ports + column - 1); i < values.length; i++, at += 2 * ports * ports)
    values[i] = valueOf(s[at], s[at + 1]);
  return values;
}

/** 20·log10 of a magnitude, with a floor of −400 dB so that an exact zero stays finite. */
export function toDecibels(magnitude: number): number {
  return 20 * Math.log10(Math.max(magnitude, 1e-20));
}

/** The positive dB by which a magnitude falls short of 1. */
export function lossOf(magnitude: number): number {
  return 0 - toDecibels(magnitude);
}

export function fromDecibels(level: number): number {
  return 10 ** (level / 20);
}

export function magnitudes(network: PartialNetwork, row: number, column: number): Float64Array {
  const known = coverageOf(network, row, column) !== 'none';
  return trace(network, row, column, known, (re, im) => Math.sqrt(re * re + im * im));
}

/** 20·log10|S|. Ports count from 1, so `(network, 2, 1)` is S21. It is NaN where nothing was measured. */
export function decibels(network: PartialNetwork, row: number, column: number): Float64Array {
  return magnitudes(network, row, column).map(toDecibels);
}

/** Degrees, from −180 to 180. */
export function phaseDegrees(network: PartialNetwork, row: number, column: number): Float64Array {
  const known = coverageOf(network, row, column) === 'complex';
  return trace(network, row, column, known, (re, im) => (Math.atan2(im, re) * 180) / Math.PI);
}

/** Degrees, with no step of more than 180 between neighbouring points. */
export function unwrappedPhaseDegrees(network: PartialNetwork, row: number, column: number): Float64Array {
  const phase = phaseDegrees(network, row, column);
  for (let i = 1; i < phase.length; i++) phase[i] -= 360 * Math.round((phase[i] - phase[i - 1]) / 360);
  return phase;
}

/** −dφ/dω in seconds, over `aperture` points on either side. A wider aperture calms noise. */
export function groupDelay(network: PartialNetwork, row: number, column: number, aperture = 1): Float64Array {
  const { frequencies } = network;
  const phase = unwrappedPhaseDegrees(network, row, column);
  const delay = (from: number, to: number): number =>
    (phase[from] - phase[to]) / (360 * (frequencies[to] - frequencies[from]));
  return phase.map((_, i) => {
    const [from, to] = [Math.max(i - aperture, 0), Math.min(i + aperture, phase.length - 1)];
    if (from === i || to === i) return delay(from, to);
    // Weighting each side by the other's span keeps second order on an uneven grid.
    const share = (frequencies[to] - frequencies[i]) / (frequencies[to] - frequencies[from]);
    return share * delay(from, i) + (1 - share) * delay(i, to);
  });
}

/** The standing-wave ratio at a port. It is infinite where all of the wave comes back. */
export function vswr(network: PartialNetwork, port = 1): Float64Array {
  return magnitudes(network, port, port).map((r) => (r >= 1 ? Infinity : (1 + r) / (1 - r)));
}

/** The return loss in dB that goes with a standing-wave ratio: 9.54 dB for 2:1. */
export function returnLossOfVswr(ratio: number): number {
  return -toDecibels((ratio - 1) / (ratio + 1));
}

/** The transmission of a reciprocal two-port: |S21|, or |S12| if only that was measured. */
export function transmissionOf(network: PartialNetwork): Float64Array | undefined {
  if (coverageOf(network, 2, 1) !== 'none') return magnitudes(network, 2, 1);
  return coverageOf(network, 1, 2) === 'none' ? undefined : magnitudes(network, 1, 2);
}
