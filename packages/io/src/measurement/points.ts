/** What every reader does once it has its numbers: check them, order them, and find what was not measured. */
import {
  formatCount,
  fromDecibels,
  LIMITS,
  parameterName,
  type Coverage,
  type Network,
  type Problem,
} from '@castellan/core';
import { errorAt, warn } from './lines';
import type { NumberFormat } from './notation';

/** Points × ports², which bounds memory: 62,500 points of sixteen ports. */
const MOST_PARAMETER_VALUES = 16_000_000;

/** A network in the file's own order, with the line on which each point starts. */
export interface FilePoints extends Network {
  readonly lines: ArrayLike<number>;
}

export function assertWithinLimit(points: number, ports: number, line: number): void {
  if (points <= LIMITS.points && points * ports * ports <= MOST_PARAMETER_VALUES) return;
  const limits = `${formatCount(LIMITS.points)} points, and ${formatCount(MOST_PARAMETER_VALUES)} for points × ports²`;
  throw errorAt(line, `there are too many data. The limits are ${limits}.`);
}

/** Stores a pair of numbers from a file at `s[at]` as real and imaginary parts. */
export function storePair(
  s: Float64Array,
  at: number,
  first: number,
  second: number,
  format: NumberFormat,
): void {
  if (format === 'RI') {
    s[at] = first;
    s[at + 1] = second;
    return;
  }
  const magnitude = format === 'DB' ? fromDecibels(first) : first;
  s[at] = magnitude * Math.cos((second * Math.PI) / 180);
  s[at + 1] = magnitude * Math.sin((second * Math.PI) / 180);
}

function assertFinite({ ports, frequencies, s, lines }: FilePoints): void {
  frequencies.forEach((frequency, point) => {
    if (!(frequency >= 0 && frequency < Infinity))
      throw errorAt(lines[point], `the frequency, ${frequency} Hz, must be finite and not negative.`);
  });
  for (let at = 0; at < s.length; at++) {
    if (Math.abs(s[at]) < 1e100) continue;
    const entry = (at >> 1) % (ports * ports);
    const name = parameterName(Math.floor(entry / ports) + 1, (entry % ports) + 1);
    throw errorAt(lines[Math.floor(at / (2 * ports * ports))], `${name} is infinite or far too large.`);
  }
}

/** The points in rising order. A sweep may run backwards, or repeat a frequency where two segments meet. */
export function risingNetwork(points: FilePoints, warnings: Problem[]): Network {
  assertFinite(points);
  const { ports, frequencies, s, lines } = points;
  const count = frequencies.length;
  if (frequencies.every((frequency, i) => i === 0 || frequency > frequencies[i - 1]))
    return { ports, frequencies, s };

  const falling =
    count > 2 && frequencies.every((frequency, i) => i === 0 || frequency <= frequencies[i - 1]);
  const kept = [0];
  for (let i = 1; i < count; i++) {
    const [frequency, before] = [frequencies[i], frequencies[i - 1]];
    if (!falling && frequency < before)
      throw errorAt(
        lines[i],
        `the frequency falls from ${before} to ${frequency} Hz. A file must hold one sweep.`,
      );
    if (frequency !== before) kept.push(i);
    else if (frequency === frequencies[i - 2] || i - kept.length >= Math.max(3, count / 4))
      throw errorAt(
        lines[i],
        `${frequency} Hz comes yet again. Were the frequencies saved with too few digits?`,
      );
    else warn(warnings, lines[i], `${frequency} Hz is repeated; its first point is kept.`);
  }
  if (falling) {
    warn(warnings, 0, 'The frequencies fall, so the points were put in rising order.');
    kept.reverse();
  }
  const size = 2 * ports * ports;
  const ordered = new Float64Array(kept.length * size);
  kept.forEach((from, to) => ordered.set(s.subarray(from * size, (from + 1) * size), to * size));
  return { ports, frequencies: Float64Array.from(kept, (i) => frequencies[i]), s: ordered };
}

type Filling = 'zero' | 'placeholder' | 'no-phase' | 'data';

function fillingOf({ ports, frequencies, s }: Network, entry: number): Filling {
  const first = Math.hypot(s[2 * entry], s[2 * entry + 1]);
  let [constant, real] = [true, true];
  for (let at = 2 * entry; at < s.length && (constant || real); at += 2 * ports * ports) {
    constant &&= Math.abs(Math.hypot(s[at], s[at + 1]) - first) <= 1e-9 * first;
    real &&= s[at + 1] === 0 && s[at] >= 0;
  }
  // Analysers fill a gap with a constant such as −200 dB.
  if (constant && first <= 1e-8) return first < 1e-15 ? 'zero' : 'placeholder';
  return real && !constant && frequencies.length > 2 ? 'no-phase' : 'data';
}

/**
 * Finds what a format with no way to leave values out has filled in, and sets it to zero. Zeros that an ideal network
 * could have, such as a plain guide's reflections, stay data; those that a reciprocal one could not are gaps.
 */
export function findGaps(network: Network, declared: ReadonlyMap<string, Coverage> = new Map()): Coverage[] {
  const { ports, s } = network;
  const fillings = Array.from({ length: ports * ports }, (_, entry) => fillingOf(network, entry));
  const blank = (entry: number): boolean => fillings[entry] === 'zero' || fillings[entry] === 'placeholder';
  const driven = new Set(fillings.flatMap((_, entry) => (blank(entry) ? [] : [entry % ports])));
  const coverage = fillings.map((filling, entry): Coverage => {
    const [row, column] = [Math.floor(entry / ports), entry % ports];
    const stated = declared.get(parameterName(row + 1, column + 1));
    if (filling === 'zero') {
      const partial = driven.size > 0 && driven.size < ports;
      return stated === 'none' || partial || !blank(column * ports + row) ? 'none' : 'complex';
    }
    if (filling === 'placeholder') return 'none';
    return filling === 'no-phase' || (stated === 'magnitude' && s[2 * entry + 1] === 0)
      ? 'magnitude'
      : 'complex';
  });
  coverage.forEach((known, entry) => {
    if (known === 'none')
      for (let at = 2 * entry; at < s.length; at += 2 * ports * ports) s[at] = s[at + 1] = 0;
  });
  return coverage;
}

/** Squared magnitudes: 0.1 dB is more than a calibrated analyser errs by, and 6 dB more than an uncalibrated one. */
const [SLIGHT_GAIN, GREAT_GAIN] = [10 ** 0.01, 10 ** 0.6];

/** A loss typed as positive decibels reads as a gain, which no filter has. */
export function warnOfGain({ ports, frequencies, s }: Network, warnings: Problem[]): void {
  for (let entry = 0; entry < ports * ports; entry++) {
    let [peak, gains] = [0, 0];
    for (let at = 2 * entry; at < s.length; at += 2 * ports * ports) {
      const power = s[at] * s[at] + s[at + 1] * s[at + 1];
      if (power >= 1) gains++;
      if (power > peak) peak = power;
    }
    if (peak < (gains < 0.9 * frequencies.length ? GREAT_GAIN : SLIGHT_GAIN)) continue;
    const name = parameterName(Math.floor(entry / ports) + 1, (entry % ports) + 1);
    const gain = `${name} shows a gain of up to ${(10 * Math.log10(peak)).toFixed(1)} dB, which no filter has`;
    warn(
      warnings,
      0,
      `${gain}. If these are losses typed as positive dB, name the column "${name} loss".`,
      'columns',
    );
  }
}
