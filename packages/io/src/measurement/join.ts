/** Traces that were saved one to a file, put together as one network. */
import { coverageOf, parameterName, quoteValue, type Coverage, type Measurement } from '@castellan/core';
import type { ReadingProblem } from '../remedy';
import { errorAt } from './lines';
import { assertWithinLimit } from './points';

/** Files that are saved with seven digits agree within this share of the frequency. */
const SAME_FREQUENCY = 1e-6;

/** A known parameter of a measurement, and its place in another. Each is a row and a column, counted from 1. */
interface Move {
  readonly source: Measurement;
  readonly from: readonly number[];
  readonly to: readonly number[];
}

function knownEntries(measurement: Measurement): [number, number][] {
  const ports = Array.from({ length: measurement.ports }, (_, i) => i + 1);
  return ports.flatMap((row) =>
    ports.flatMap((column): [number, number][] =>
      coverageOf(measurement, row, column) === 'none' ? [] : [[row, column]],
    ),
  );
}

/** The names of the parameters that were measured, such as `S21`. */
export function measuredParameters(measurement: Measurement): string[] {
  return knownEntries(measurement).map(([row, column]) => parameterName(row, column));
}

function assemble(moves: readonly Move[], warnings: readonly ReadingProblem[]): Measurement {
  const { frequencies, format, comments } = moves[0].source;
  const ports = moves.reduce((most, { to }) => Math.max(most, ...to), 1);
  assertWithinLimit(frequencies.length, ports, 0);
  const s = new Float64Array(2 * frequencies.length * ports * ports);
  const coverage = Array<Coverage>(ports * ports).fill('none');
  const references = Array<number>(ports).fill(moves[0].source.references[0]);
  for (const { source, from, to } of moves) {
    const [entry, target] = [(from[0] - 1) * source.ports + from[1] - 1, (to[0] - 1) * ports + to[1] - 1];
    coverage[target] = source.coverage[entry];
    to.forEach((port, end) => (references[port - 1] = source.references[from[end] - 1]));
    for (let point = 0; point < frequencies.length; point++)
      for (const part of [0, 1])
        s[2 * (point * ports * ports + target) + part] =
          source.s[2 * (point * source.ports ** 2 + entry) + part];
  }
  return { ports, frequencies, s, coverage, format, references, comments, warnings };
}

/** A measurement of one trace, with that trace as the named parameter. */
export function asParameter(source: Measurement, name: string): Measurement {
  const to = (/^s([1-9])([1-9])$/i.exec(name) ?? /^s([1-9]\d{0,2}),([1-9]\d{0,2})$/i.exec(name))
    ?.slice(1)
    .map(Number);
  if (!to) throw errorAt(0, `${quoteValue(name)} is not an S-parameter, such as S21.`);
  const known = knownEntries(source);
  if (known.length !== 1)
    throw errorAt(0, `only a file of one trace can be taken as ${name}, and this has ${known.length}.`);
  const warnings = source.warnings.filter(({ remedy }: ReadingProblem) => remedy !== 'parameter');
  return assemble([{ source, from: known[0], to }], warnings);
}

/**
 * One network from files that hold different parameters at the same frequencies, such as S11 and S21 saved apart.
 * A one-port file counts as the parameter that it claims to hold. The names are for messages.
 */
export function joinMeasurements(
  files: readonly { readonly name: string; readonly measurement: Measurement }[],
): Measurement {
  const holders = new Map<string, string>();
  const warnings: ReadingProblem[] = [];
  const moves = files.flatMap(({ name, measurement }): Move[] => {
    const { claims, frequencies } = measurement;
    const source = claims ? asParameter(measurement, claims) : measurement;
    const first = files[0].measurement.frequencies;
    if (
      frequencies.length !== first.length ||
      first.some((hertz, i) => Math.abs(frequencies[i] - hertz) > SAME_FREQUENCY * hertz)
    )
      throw errorAt(
        0,
        `${name} has other frequencies than ${files[0].name}. Save every trace from the same sweep.`,
      );
    if (claims)
      warnings.push({ place: name, message: `it is taken as ${claims}, which it says that it holds.` });
    for (const problem of source.warnings)
      warnings.push({ ...problem, place: problem.place ? `${name}: ${problem.place}` : name });
    return knownEntries(source).map((entry) => {
      const parameter = parameterName(...entry);
      if (holders.has(parameter))
        throw errorAt(
          0,
          `${holders.get(parameter)} and ${name} both hold ${parameter}. Say which parameter each is.`,
          'parameter',
        );
      holders.set(parameter, name);
      return { source, from: entry, to: entry };
    });
  });
  if (!moves.length) throw errorAt(0, 'there is no measured trace to join.');
  const comments = files.flatMap(({ measurement }) => measurement.comments ?? []);
  return { ...assemble(moves, warnings), comments: [...new Set(comments)] };
}
