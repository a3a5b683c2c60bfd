/** What convert, compare and fit share: reading a measurement, and the options that go with it. */
import { unitsOf, type Design, type Measurement } from '@castellan/core';
import { readMeasurement } from '@castellan/io';
import type { CompareOptions } from '@castellan/synthesis';
import {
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

export function readMeasurementFile(
  path: string,
  { ports, columns }: { readonly ports?: number[]; readonly columns?: string },
): Measurement {
  const measurement = readInput(path, (content) => readMeasurement({ name: path, content, ports, columns }));
  for (const { place, message } of measurement.warnings)
    warn([path, place, message].filter(Boolean).join(': '));
  return measurement;
}

/** The same, for a command that needs the filter's two ports. */
export function readTwoPortFile(
  path: string,
  options: Parameters<typeof readMeasurementFile>[1],
): Measurement {
  const measurement = readMeasurementFile(path, options);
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
