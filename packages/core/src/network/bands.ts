/** Finding the bands in which a network transmits. Levels here are linear magnitudes, and places are point indices. */
import { fromDecibels, toDecibels } from './traces';

/** Two peaks are separate bands when the transmission between them falls this far below the lower one. */
const SEPARATION = fromDecibels(-10);
/** Peaks of like height that are within this fraction in frequency need a deeper valley to be separate. */
const CLOSE_GAP = 0.04;
const CLOSE_SEPARATION = fromDecibels(-30);
/** A peak this high is a band however coarse the sweep, where sparse points look like noise. */
const CLEARLY_A_BAND = fromDecibels(-10);
/** The highest of a million points of pure noise is about eight of its magnitude's standard deviations. */
const NOISE_MARGIN = 10;

export const THREE_DECIBELS = fromDecibels(-3);

export interface Band {
  readonly start: number;
  readonly stop: number;
  /** The band runs off that end of the sweep, so its true edge lies further out. */
  readonly openBelow: boolean;
  readonly openAbove: boolean;
}

/** A first and a last point. */
export type Run = readonly [number, number];

export interface Lobe {
  readonly peak: number;
  /** The first and last point that belong to the band. */
  readonly from: number;
  readonly to: number;
}

/** A badly matched filter passes at each resonance, with deep valleys between. Those peaks are still one band. */
function joinResonances(frequencies: Float64Array, transmission: Float64Array, lobes: Lobe[]): Lobe[] {
  const joined: Lobe[] = [];
  for (const lobe of lobes.sort((a, b) => a.peak - b.peak)) {
    const last = joined.at(-1);
    if (last && frequencies[lobe.from] - frequencies[last.to] < CLOSE_GAP * frequencies[last.to]) {
      const [weaker, stronger] = [last.peak, lobe.peak].sort((a, b) => transmission[a] - transmission[b]);
      const [valley] = extremes(transmission, last.to, lobe.from);
      if (
        valley >= CLOSE_SEPARATION * transmission[stronger] &&
        transmission[weaker] >= SEPARATION * transmission[stronger]
      ) {
        joined[joined.length - 1] = { peak: stronger, from: last.from, to: lobe.to };
        continue;
      }
    }
    joined.push(lobe);
  }
  return joined.sort((a, b) => transmission[b.peak] - transmission[a.peak]);
}

/** The bands with peaks above `floor` and clear of the noise, strongest first. */
export function findLobes(
  frequencies: Float64Array,
  transmission: Float64Array,
  floor: number,
  noise: number,
): Lobe[] {
  const last = transmission.length - 1;
  const least = Math.max(floor, Math.min(NOISE_MARGIN * noise, CLEARLY_A_BAND));
  const peaks: number[] = [];
  transmission.forEach((value, i) => {
    if (value >= least && !(value < transmission[i - 1]) && !(value < transmission[i + 1])) peaks.push(i);
  });
  peaks.sort((a, b) => transmission[b] - transmission[a]);

  const claimed = new Uint8Array(transmission.length);
  const lobes: Lobe[] = [];
  for (const peak of peaks) {
    if (claimed[peak]) continue;
    const level = SEPARATION * transmission[peak];
    let [from, to] = [peak, peak];
    while (from > 0 && !claimed[from - 1] && transmission[from - 1] >= level) from--;
    while (to < last && !claimed[to + 1] && transmission[to + 1] >= level) to++;
    // A peak that runs into a stronger band is only a shoulder of it.
    if (!claimed[from - 1] && !claimed[to + 1]) lobes.push({ peak, from, to });
    claimed.fill(1, from, to + 1);
  }
  return joinResonances(frequencies, transmission, lobes);
}

/** Whether a lobe is only the skirt of a band that lies beyond the sweep. */
export function isSkirt(transmission: Float64Array, { peak, from, to }: Lobe): boolean {
  const highEnd = (i: number): boolean => transmission[i] > Math.SQRT1_2 * transmission[peak];
  const open = (from === 0 && highEnd(0)) || (to === transmission.length - 1 && highEnd(to));
  return open && transmission[peak] < CLEARLY_A_BAND;
}

/** The outermost points within `from`..`to` that pass a test, carried on outwards for as long as they pass. */
export function outermostRun(
  count: number,
  from: number,
  to: number,
  passes: (point: number) => boolean,
): [number, number] | undefined {
  let [first, last] = [from, to];
  while (first <= to && !passes(first)) first++;
  if (first > to) return undefined;
  while (!passes(last)) last--;
  while (first > 0 && passes(first - 1)) first--;
  while (last < count - 1 && passes(last + 1)) last++;
  return [first, last];
}

/** The first dip on the way from `from` to `to`: a low point after which the curve rises by more than `depth`. */
export function firstDip(values: Float64Array, from: number, to: number, depth: number): number | undefined {
  const step = to > from ? 1 : -1;
  let lowest = from;
  for (let i = from; i !== to + step; i += step) {
    if (values[i] < values[lowest]) lowest = i;
    else if (values[i] > values[lowest] + depth) return lowest;
  }
  return undefined;
}

/** The least and the greatest value from `from` to `to`. */
export function extremes(values: Float64Array, from: number, to: number): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (let i = from; i <= to; i++) {
    least = Math.min(least, values[i]);
    greatest = Math.max(greatest, values[i]);
  }
  return [least, greatest];
}

/** A run of points as a band, with each edge placed where `excess` crosses zero between two points. */
export function bandOf(
  frequencies: Float64Array,
  [first, last]: Run,
  excess: (point: number) => number,
): Band {
  const edge = (inside: number, outside: number): number => {
    if (outside < 0 || outside >= frequencies.length) return frequencies[inside];
    const share = excess(inside) / (excess(inside) - excess(outside));
    return frequencies[inside] + share * (frequencies[outside] - frequencies[inside]);
  };
  const [openBelow, openAbove] = [first === 0, last === frequencies.length - 1];
  return { start: edge(first, first - 1), stop: edge(last, last + 1), openBelow, openAbove };
}

/** Between the outermost points 3 dB below a lobe's top. */
export function halfPowerBand(
  frequencies: Float64Array,
  transmission: Float64Array,
  lobe: Pick<Lobe, 'from' | 'to'>,
): { run: Run; band: Band; top: number } {
  const [, top] = extremes(transmission, lobe.from, lobe.to);
  const level = THREE_DECIBELS * top;
  const run = outermostRun(frequencies.length, lobe.from, lobe.to, (i) => transmission[i] >= level)!;
  return { run, top, band: bandOf(frequencies, run, (i) => toDecibels(transmission[i] / level)) };
}
