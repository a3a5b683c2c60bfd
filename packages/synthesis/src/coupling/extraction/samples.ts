/** The measured points that a matrix is fitted to. */
import {
  coverageOf,
  formatFrequency,
  InputError,
  parameterName,
  unitsOf,
  type PartialNetwork,
  type Span,
} from '@castellan/core';
import type { ComplexColumn } from '../../numeric/complex-least-squares';
import { centreOf, toLowPass } from '../band';

export interface Trace {
  /** Ports count from 0 here. */
  readonly row: 0 | 1;
  readonly column: 0 | 1;
  readonly values: ComplexColumn;
}

export interface Samples {
  readonly frequencies: Float64Array;
  readonly omegas: Float64Array;
  /** From the centre, in half bandwidths. A line's phase is linear in this, and not in Ω. */
  readonly offsets: Float64Array;
  /** S21 first, and then S11, S22 or both. */
  readonly traces: readonly Trace[];
}

/** The |Ω| that is fitted. Further out, a real filter's couplings have drifted from the constants of a matrix. */
export const NEAR_BAND = 3;

export const offsetOf = (passband: Span, frequency: number): number =>
  (2 * (frequency - centreOf(passband))) / (passband.stop - passband.start);

function traceOf(network: PartialNetwork, row: 0 | 1, column: 0 | 1): Trace[] {
  if (coverageOf(network, row + 1, column + 1) !== 'complex') return [];
  const values = new Float64Array(2 * network.frequencies.length);
  for (let i = 0; i < values.length; i++)
    values[i] = network.s[8 * (i >> 1) + 4 * row + 2 * column + (i & 1)];
  // A one-path analyser writes zeros for what it did not measure.
  return values.some((value) => value !== 0) ? [{ row, column, values }] : [];
}

/** Every point of a two-port. Throws an InputError unless it has a transmission and a reflection, with their phases. */
export function samplesOf(network: PartialNetwork, passband: Span): Samples {
  const refuse = (found: string): never => {
    throw new InputError({
      place: '',
      message: `${found}; a coupling matrix needs S21 and S11 of a two-port with their phases, and is better with S22 too`,
    });
  };
  if (network.ports !== 2) refuse(`has ${network.ports} port${network.ports === 1 ? '' : 's'}`);
  const lacks = (row: number, column: number): never =>
    refuse(
      `has no ${coverageOf(network, row, column) === 'magnitude' ? 'phase of ' : ''}${parameterName(row, column)}`,
    );
  const [forward, backward = forward] = [...traceOf(network, 1, 0), ...traceOf(network, 0, 1)];
  const reflections = [...traceOf(network, 0, 0), ...traceOf(network, 1, 1)];
  if (!forward) lacks(2, 1);
  if (reflections.length === 0) lacks(1, 1);
  const { frequencies } = network;
  const transmission = forward.values.map((value, i) => (value + backward.values[i]) / 2);
  const all: Samples = {
    frequencies,
    omegas: frequencies.map((frequency) => toLowPass(passband, frequency)),
    offsets: frequencies.map((frequency) => offsetOf(passband, frequency)),
    traces: [{ row: 1, column: 0, values: transmission }, ...reflections],
  };
  return picked(
    all,
    [...frequencies.keys()].filter((i) => frequencies[i] > (i ? frequencies[i - 1] : 0)),
  );
}

/** Throws an InputError unless the band holds `least` points. */
export function assertBandSwept({ frequencies, omegas }: Samples, passband: Span, least: number): void {
  const inside = omegas.filter((omega) => Math.abs(omega) <= 1).length;
  if (inside >= least) return;
  const span = (...ends: number[]): string =>
    ends.map((end) => formatFrequency(end, unitsOf({}))).join(' to ');
  const sweep =
    frequencies.length > 0 ? ` The sweep runs from ${span(frequencies[0], frequencies.at(-1)!)}.` : '';
  throw new InputError({
    place: 'passband',
    message: `${span(passband.start, passband.stop)} holds ${inside} of the measured points; expected at least ${least}.${sweep}`,
  });
}

function picked(samples: Samples, points: readonly number[]): Samples {
  const pick = (values: Float64Array): Float64Array => Float64Array.from(points, (point) => values[point]);
  return {
    frequencies: pick(samples.frequencies),
    omegas: pick(samples.omegas),
    offsets: pick(samples.offsets),
    traces: samples.traces.map((trace) => ({
      ...trace,
      values: new Float64Array(2 * points.length).map((_, i) => trace.values[2 * points[i >> 1] + (i & 1)]),
    })),
  };
}

/** The points with |Ω| up to `reach`, or further if that is what it takes to have `least` of them. */
export function within(samples: Samples, reach: number, least = 0): Samples {
  const distances = samples.omegas.map(Math.abs);
  const limit = Math.max(reach, distances.toSorted()[Math.min(least, distances.length - 1)]);
  return picked(
    samples,
    [...distances.keys()].filter((i) => distances[i] <= limit),
  );
}

/** About `most` of the points. They lie closest in and near the band, where the response changes fastest. */
export function thinned(samples: Samples, most: number): Samples {
  if (samples.omegas.length <= most) return samples;
  const places = samples.omegas.map(Math.asinh);
  const step = (places.at(-1)! - places[0]) / most;
  const bin = (i: number): number => Math.floor((places[i] - places[0]) / step);
  return picked(
    samples,
    [...places.keys()].filter((i) => i === 0 || bin(i) > bin(i - 1)),
  );
}

/** A trace with a phase that falls by `slope` radians for each unit of offset taken out of it. */
export function advanced(values: ComplexColumn, offsets: Float64Array, slope: number): ComplexColumn {
  const turned = new Float64Array(values.length);
  for (let i = 0; i < offsets.length; i++) {
    const cos = Math.cos(slope * offsets[i]);
    const sin = Math.sin(slope * offsets[i]);
    turned[2 * i] = values[2 * i] * cos - values[2 * i + 1] * sin;
    turned[2 * i + 1] = values[2 * i] * sin + values[2 * i + 1] * cos;
  }
  return turned;
}
