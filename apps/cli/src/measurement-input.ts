/** What convert, compare and fit share: reading a measurement, and the options that go with it. */
import { unitsOf, type Design, type Measurement } from '@castellan/core';
import { joinMeasurements, loadMeasurement, withPorts } from '@castellan/io';
import type { CompareOptions } from '@castellan/synthesis';
import {
  aboutFile,
  problemText,
  anyNumber,
  bandEnds,
  bandOf,
  integerBetween,
  listOf,
  partsOf,
  quantity,
  readInput,
  UsageError,
  warn,
  type Band,
  type InUnits,
  type Option,
} from './shell';

function parseExtensions(text: string): InUnits<[number, number]> {
  const parts = partsOf(text, [2], 'two lengths, such as 25,25');
  const [first, second] = parts.map((part) => quantity('length', part));
  return (units) => [first(units), second(units)];
}

interface TraceFile {
  readonly path: string;
  readonly parameter?: string;
}

function parseJoined(text: string): TraceFile {
  const [, parameter, path] = /^(?:(s\d+(?:,\d+)?)=)?(.*)$/is.exec(text)!;
  return { path, parameter };
}

export const READING = {
  ports: {
    value: 'LIST',
    help: "The measurement's ports to use, in order: 1,3 picks two of a larger network, and 2,1 turns a two-port round.",
    parse: listOf(integerBetween(1, 9999)),
  },
  columns: {
    value: 'HEADER',
    help: 'What the columns of a table hold, where its own header does not say: "Freq(Hz),S21(dB),-".',
  },
  sweep: {
    value: 'WHICH',
    help: 'Where the file holds several sweeps: the number of one, or its values, as in gap=5mm.',
  },
  sheet: { value: 'NAME', help: 'Where several sheets of a workbook hold data: the one to read.' },
  parameter: {
    value: 'SIJ',
    help: 'Where the file holds one trace: the parameter that it really is, such as S21.',
  },
  join: {
    value: '[SIJ=]FILE',
    multiple: true,
    help: 'Add the traces of another file of the same sweep. S21=FILE says which its one trace is. May be repeated.',
    parse: parseJoined,
  },
} as const satisfies Record<string, Option>;

export const OVERLAP = {
  band: {
    value: 'START:STOP',
    help: 'Use only the measured points in this band.',
    parse: (text: string) => bandOf(bandEnds(text), anyNumber),
  },
  'port-extension': {
    value: 'L1,L2',
    help: "The guide between each of the design's ports and the analyser's plane.",
    parse: parseExtensions,
  },
} as const satisfies Record<string, Option>;

interface ReadingFlags {
  readonly ports?: number[];
  readonly columns?: string;
  readonly sweep?: string;
  readonly sheet?: string;
  readonly parameter?: string;
  readonly join: readonly TraceFile[];
}

/** The measurement in a file and any that are joined to it. The other flags hold for each of them. */
export async function readMeasurementFile(path: string, flags: ReadingFlags): Promise<Measurement> {
  const { ports, columns, sweep, sheet, join } = flags;
  const files = [];
  for (const { path: name, parameter } of [{ path, parameter: flags.parameter }, ...join]) {
    const source = { name, columns, sweep, sheet, parameter };
    files.push({
      name,
      measurement: await readInput(name, (content) => loadMeasurement({ ...source, content })),
    });
  }
  const whole = join.length ? joinMeasurements(files) : files[0].measurement;
  for (const problem of whole.warnings) warn(`${join.length ? '' : `${path}: `}${problemText(problem)}`);
  return aboutFile(path, () => withPorts(whole, ports));
}

/** The same, for a command that needs the filter's two ports. */
export async function readTwoPortFile(path: string, flags: ReadingFlags): Promise<Measurement> {
  const measurement = await readMeasurementFile(path, flags);
  if (measurement.ports > 2)
    throw new UsageError(`${path} has ${measurement.ports} ports; name the filter's two, as in --ports 1,3`);
  return measurement;
}

export function overlapOptions(
  design: Design,
  options: {
    readonly band?: InUnits<Band>;
    readonly 'port-extension'?: InUnits<[number, number]>;
    readonly tolerance?: number;
  },
): CompareOptions {
  const units = unitsOf(design);
  return {
    band: options.band?.(units) ?? { start: 0, stop: Infinity },
    portExtension: options['port-extension']?.(units),
    tolerance: options.tolerance,
  };
}
