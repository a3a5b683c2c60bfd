/** What convert, compare and fit share: reading a measurement, and the options that go with it. */
import {
  LIMITS,
  placeMeasurements,
  portCount,
  portLabel,
  portNumber,
  portNumbers,
  unitsOf,
  type Design,
  type Measurement,
  type PartialNetwork,
} from '@castellan/core';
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

function parseExtensions(text: string): (design: Design) => number[] {
  const parts = partsOf(text, portNumbers(LIMITS.ports), 'a length for each port, such as 25,25');
  const lengths = parts.map((part) => quantity('length', part));
  return (design) => {
    const ports = portCount(design);
    if (lengths.length === ports) return lengths.map((length) => length(unitsOf(design)));
    const wanted = ports === 2 ? 'two lengths' : "a length for each of the design's ports";
    throw new UsageError(`expected ${wanted}, such as ${Array(ports).fill(25).join()}`);
  };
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
  between: {
    value: 'PORTS',
    multiple: true,
    help: "The design's ports, by name or number, that a file was measured between with the others matched, as in common,low. Give it once for each file.",
    parse: (text: string) => text.split(',').map((port) => port.trim()),
  },
  band: {
    value: 'START:STOP',
    help: 'Use only the measured points in this band.',
    parse: (text: string) => bandOf(bandEnds(text), anyNumber),
  },
  'port-extension': {
    value: 'L1,L2,...',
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

/** The same in one or more files, as a network that a design can be held against. */
export async function readForDesign(
  design: Design,
  paths: readonly string[],
  flags: ReadingFlags & { readonly between: readonly string[][] },
): Promise<PartialNetwork> {
  const { between, join } = flags;
  if (between.length !== paths.length && (between.length > 0 || paths.length > 1))
    throw new UsageError(
      `found ${between.length} of --between; expected one for each measurement, so ${paths.length}`,
    );
  if (paths.length > 1 && join.length > 0)
    throw new UsageError('--join goes with one measurement; join the traces with castellan convert first');
  for (const port of between.flat()) portNumber(design, port, '--between');
  const files = [];
  for (const name of paths) files.push({ name, measurement: await readMeasurementFile(name, flags) });
  if (between.length > 0) {
    const placed = placeMeasurements(
      design,
      files.map((file, i) => ({ ...file, ports: between[i] })),
    );
    placed.disagreements.forEach(warn);
    return placed;
  }
  const [{ name, measurement }] = files;
  const [found, wanted] = [measurement.ports, portCount(design)];
  if (found > wanted) {
    const [which, example] =
      wanted === 2 ? ["filter's two", '1,3'] : [`design's ${wanted}`, portNumbers(wanted).join()];
    throw new UsageError(`${name} has ${found} ports; name the ${which}, as in --ports ${example}`);
  }
  if (found === wanted || (found === 1 && wanted === 2)) return measurement;
  const ports = portNumbers(wanted).map((port) => portLabel(design, port));
  throw new UsageError(
    `${name} is a ${found}-port, and the design has the ports ${ports.join(', ')}; say where it was measured, as in --between ${portNumbers(found).join()}`,
  );
}

export function overlapOptions(
  design: Design,
  options: {
    readonly band?: InUnits<Band>;
    readonly 'port-extension'?: (design: Design) => number[];
    readonly tolerance?: number;
  },
): CompareOptions {
  const units = unitsOf(design);
  return {
    band: options.band?.(units) ?? { start: 0, stop: Infinity },
    portExtension: options['port-extension']?.(design),
    tolerance: options.tolerance,
  };
}
