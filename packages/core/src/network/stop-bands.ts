/** Telling a band-stop response from the others, and finding its notches. */
import type { Span } from '../numeric/spacing';
import { bandOf, extremes, halfPowerBand, THREE_DECIBELS } from './bands';
import { lossOf, toDecibels } from './traces';

/** Between the points 3 dB below the peak transmission. */
export interface StopBand extends Span {
  /** Where the attenuation is greatest, and how many dB that is. */
  readonly notch: number;
  readonly attenuation: number;
}

/** dB below the peak. Beside a deeper one, a shallower dip is ripple. */
const PLAINLY_A_STOP_BAND = 10;
/** dB below the peak, which no ripple of a band-pass or high-pass filter reaches between wide passing stretches. */
const PLAINLY_A_NOTCH = 15;

const widthOf = ({ start, stop }: Span): number => stop - start;

/**
 * The stop bands of a response that passes on both sides of them, in rising order. It is empty for any other response.
 * `passbands` are those that a mask names: a dip within one is a fault, and not a stop band.
 */
export function stopBandsOf(
  frequencies: Float64Array,
  transmission: Float64Array,
  passbands: readonly Span[],
): StopBand[] {
  const { run, band, top } = halfPowerBand(frequencies, transmission, {
    from: 0,
    to: frequencies.length - 1,
  });
  const level = THREE_DECIBELS * top;
  const dips: StopBand[] = [];
  for (let first = run[0]; first < run[1]; first++) {
    if (transmission[first] >= level) continue;
    let last = first;
    while (transmission[last + 1] < level) last++;
    const [least] = extremes(transmission, first, last);
    const { start, stop } = bandOf(frequencies, [first, last], (i) => toDecibels(transmission[i] / level));
    dips.push({
      start,
      stop,
      notch: frequencies[transmission.indexOf(least, first)],
      attenuation: lossOf(least),
    });
    first = last;
  }
  if (dips.length === 0) return [];

  const deepest = dips.reduce((a, b) => (b.attenuation > a.attenuation ? b : a));
  const depth = ({ attenuation }: StopBand): number => attenuation - lossOf(top);
  const stopBands = dips.filter((dip) => dip === deepest || depth(dip) >= PLAINLY_A_STOP_BAND);
  const stopped = stopBands.reduce((sum, dip) => sum + widthOf(dip), 0);
  const { openBelow, openAbove } = band;
  const hasPassband = [
    passbands.some(({ stop }) => stop < deepest.notch),
    passbands.some(({ start }) => start > deepest.notch),
  ];
  if (passbands.some(({ start, stop }) => start <= deepest.notch && deepest.notch <= stop)) return [];
  if (hasPassband[0] && hasPassband[1]) return stopBands;
  if (openBelow && openAbove) return stopBands.length === 1 || stopped < widthOf(band) / 2 ? stopBands : [];
  // A band-pass filter and its next band look alike, but are narrower than the gap between them.
  const passesBelow = openBelow || stopBands[0].start - band.start > stopped;
  const passesAbove = openAbove || band.stop - stopBands[stopBands.length - 1].stop > stopped;
  const isNotch = passbands.length === 0 && depth(deepest) >= PLAINLY_A_NOTCH && (openBelow || openAbove);
  return isNotch && passesBelow && passesAbove ? stopBands : [];
}
