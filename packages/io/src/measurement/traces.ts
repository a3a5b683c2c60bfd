/** Formats that list S-parameters one by one, by name: CITIfile, MDIF and CSV. */
import { parameterName, type Coverage, type Measurement, type Problem } from '@castellan/core';
import { errorAt } from './lines';
import type { NumberFormat } from './notation';
import { assertWithinLimit, findGaps, risingNetwork, storePair, warnOfGain, type FilePoints } from './points';

export interface Trace {
  /** Counted from 1. */
  readonly row: number;
  readonly column: number;
  readonly format: NumberFormat;
  readonly first: Float64Array;
  /** None where there is only a magnitude. */
  readonly second?: Float64Array;
  readonly frequencies: Float64Array;
  /** The line that names the trace, and the line of each point. */
  readonly line: number;
  readonly lines: ArrayLike<number>;
}

export function sameFrequencies(a: Float64Array, b: Float64Array): boolean {
  return a === b || (a.length === b.length && a.every((frequency, i) => frequency === b[i]));
}

/** `toScattering` is for traces of another kind of parameter, and converts them in place. */
export function measurementOfTraces(
  traces: readonly Trace[],
  format: Measurement['format'],
  warnings: Problem[],
  toScattering?: (points: FilePoints) => void,
): Measurement {
  const { frequencies, lines, line } = traces[0];
  const ports = traces.reduce((most, { row, column }) => Math.max(most, row, column), 1);
  assertWithinLimit(frequencies.length, ports, line);
  const s = new Float64Array(2 * frequencies.length * ports * ports);
  const given = new Map<number, Trace>();
  for (const trace of traces) {
    const { row, column, first, second } = trace;
    const [name, entry] = [parameterName(row, column), (row - 1) * ports + column - 1];
    if (given.has(entry))
      throw errorAt(
        trace.line,
        `${name} was already given on line ${given.get(entry)!.line}. Keep only one of them.`,
      );
    if (!sameFrequencies(trace.frequencies, frequencies))
      throw errorAt(
        trace.line,
        `${name} has other frequencies than the data of line ${line}. Save one sweep a file.`,
        'columns',
      );
    given.set(entry, trace);
    for (let point = 0; point < first.length; point++) {
      const value = first[point];
      if (trace.format === 'MA' && value < 0)
        throw errorAt(
          trace.lines[point],
          `${name} has a magnitude of ${value}. If that is in dB, its heading must say so.`,
          'columns',
        );
      storePair(s, 2 * (point * ports * ports + entry), value, second?.[point] ?? 0, trace.format);
    }
  }
  if (toScattering && (given.size < ports * ports || traces.some(({ second }) => !second)))
    throw errorAt(line, 'only a whole complex matrix can be turned into S-parameters. Export those.');
  toScattering?.({ ports, frequencies, s, lines });
  const network = risingNetwork({ ports, frequencies, s, lines }, warnings);
  warnOfGain(network, warnings);
  const coverage = findGaps(network).map((found, entry): Coverage => {
    if (!given.has(entry) || found === 'none') return 'none';
    return given.get(entry)!.second ? found : 'magnitude';
  });
  return { ...network, coverage, format, references: Array(ports).fill(50), warnings };
}
