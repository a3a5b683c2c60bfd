import { InputError } from '../errors';
import { assertFiniteNetwork } from './checks';
import type { PartialNetwork } from './measurement';

/** The index of the last of the rising `frequencies` that is not above `frequency`, or 0 if all are. */
export function pointBelow(frequencies: ArrayLike<number>, frequency: number): number {
  let [low, high] = [0, frequencies.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (frequencies[middle] <= frequency) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Whether a frequency lies within a sweep, allowing for the rounding of a file's frequencies. */
export function isSwept(frequencies: Float64Array, frequency: number): boolean {
  return (
    frequency >= frequencies[0] * (1 - 1e-9) && frequency <= frequencies[frequencies.length - 1] * (1 + 1e-9)
  );
}

/** A real curve's value at a frequency, on the straight line between its neighbours, and level beyond its ends. */
export function valueAt(frequencies: Float64Array, values: Float64Array, frequency: number): number {
  const i = pointBelow(frequencies, frequency);
  if (i === frequencies.length - 1 || frequency <= frequencies[i]) return values[i];
  const share = (frequency - frequencies[i]) / (frequencies[i + 1] - frequencies[i]);
  return values[i] + share * (values[i + 1] - values[i]);
}

/** Up to four points round a frequency. A far closer neighbour is left out, because it would magnify noise. */
function stencil(frequencies: Float64Array, frequency: number): number[] {
  const last = frequencies.length - 1;
  if (last === 0) return [0];
  const i = Math.min(pointBelow(frequencies, frequency), last - 1);
  const step = (from: number): number => frequencies[from + 1] - frequencies[from];
  const points = [i, i + 1];
  if (i > 0 && step(i - 1) > step(i) / 4) points.push(i - 1);
  if (i + 1 < last && step(i + 1) > step(i) / 4) points.push(i + 2);
  return points;
}

/** The network at other frequencies within its sweep, by cubic interpolation of the complex values. */
export function interpolateNetwork(network: PartialNetwork, at: ArrayLike<number>): PartialNetwork {
  assertFiniteNetwork(network);
  const { ports, coverage, frequencies: known } = network;
  const frequencies = Float64Array.from(at);
  const size = 2 * ports * ports;
  const s = new Float64Array(frequencies.length * size);
  frequencies.forEach((frequency, point) => {
    if (!isSwept(known, frequency)) {
      const message = `${frequency} Hz is outside the data, which run from ${known[0]} to ${known.at(-1)} Hz.`;
      throw new InputError({ place: '', message });
    }
    const points = stencil(known, frequency);
    for (const i of points) {
      let weight = 1;
      for (const j of points) if (j !== i) weight *= (frequency - known[j]) / (known[i] - known[j]);
      for (let k = 0; k < size; k++) s[point * size + k] += weight * network.s[i * size + k];
    }
  });
  return { ports, frequencies, s, ...(coverage && { coverage }) };
}

/** The network at some of its own points, given by their rising indices. */
export function selectPoints(network: PartialNetwork, points: readonly number[]): PartialNetwork {
  const { ports, coverage } = network;
  const size = 2 * ports * ports;
  const s = new Float64Array(points.length * size);
  points.forEach((from, to) => s.set(network.s.subarray(from * size, (from + 1) * size), to * size));
  const frequencies = Float64Array.from(points, (point) => network.frequencies[point]);
  return { ports, frequencies, s, ...(coverage && { coverage }) };
}
