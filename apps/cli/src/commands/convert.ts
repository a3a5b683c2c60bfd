import { coverageOf, parameterName, type Measurement } from '@castellan/core';
import { writeNetworkCsv, writeTouchstone } from '@castellan/io';
import { portsNamedBy } from '../results/network-text';
import { aboutFile, defineCommand, oneOf, OUTPUT, UsageError, warn, writeResult } from '../shell';
import { READING, readMeasurementFile } from '../measurement-input';

const FORMATS = ['touchstone', 'touchstone2', 'csv', 'json'] as const;
type Format = (typeof FORMATS)[number];

function formatByName(path = ''): Format {
  if (/\.ts$/i.test(path)) return 'touchstone2';
  return /\.csv$/i.test(path) ? 'csv' : /\.json$/i.test(path) ? 'json' : 'touchstone';
}

function matrixOf<Value>({ ports }: Measurement, valueAt: (row: number, column: number) => Value): Value[][] {
  const numbers = Array.from({ length: ports }, (_, i) => i + 1);
  return numbers.map((row) => numbers.map((column) => valueAt(row, column)));
}

/** In pieces, so that a long sweep is never held as nested arrays. */
function* jsonOf(measurement: Measurement): Generator<string> {
  const { ports, frequencies, s, references, noise } = measurement;
  const coverage = matrixOf(measurement, (row, column) => coverageOf(measurement, row, column));
  let text = `${JSON.stringify({ ports, references, coverage, noise, frequencies: [...frequencies] }).slice(0, -1)},"s":[`;
  for (let point = 0, at = 0; point < frequencies.length; point++) {
    text += `${point ? ',' : ''}\n${JSON.stringify(matrixOf(measurement, () => [s[at++], s[at++]]))}`;
    if (text.length < 2 ** 20) continue;
    yield text;
    text = '';
  }
  yield `${text}\n]}\n`;
}

function warnOfGaps(measurement: Measurement, format: Format): void {
  for (const [coverage, label] of [
    ['none', 'not measured'],
    ['magnitude', 'measured without phase'],
  ]) {
    const names = matrixOf(measurement, (row, column) =>
      coverageOf(measurement, row, column) === coverage ? parameterName(row, column) : '',
    );
    const list = names.flat().filter(Boolean).slice(0, 16).join(', ');
    if (list)
      warn(
        `${label}: ${list}. ${format === 'csv' ? 'The gaps have no columns' : 'The gaps are written as zero, and marked'}.`,
      );
  }
  if (measurement.noise && format === 'csv')
    warn('CSV has no place for the noise data, so they are left out.');
}

/** Many programs take the first of version 1's references for every port, so version 2 is the default for unequal ones. */
function touchstoneVersion({ references }: Measurement, format: Format, isAsked: boolean): 1 | 2 {
  if (format === 'touchstone2') return 2;
  if (references.every((ohms) => ohms === references[0])) return 1;
  const cause = `the ports' references differ (${references.join(', ')} ohms)`;
  if (isAsked)
    warn(
      `${cause}, and some programs, scikit-rf among them, read only the first in Touchstone 1. Use --format touchstone2.`,
    );
  else warn(`${cause}, so Touchstone 2 is written. --format touchstone gives version 1.`);
  return isAsked ? 1 : 2;
}

export default defineCommand({
  operands: ['MEASUREMENT'],
  description:
    "Reads Touchstone 1 or 2, CITIfile, MDIF, a table or an .xlsx workbook, recognised by content, and writes it as S-parameters in the file's own reference.",
  options: {
    output: OUTPUT,
    format: {
      value: 'FORMAT',
      help: "touchstone, touchstone2, csv or json. The default follows the output's extension (.ts is touchstone2), and is otherwise touchstone.",
      parse: oneOf(FORMATS),
    },
    json: { help: 'Write JSON. With a Touchstone file as the output, write that file and print the JSON.' },
    numbers: {
      value: 'FORM',
      help: 'RI (real, imaginary), MA (magnitude, angle) or DB (decibels, angle). The default is RI, or DB for CSV.',
      parse: oneOf(['RI', 'MA', 'DB']),
    },
    'frequency-unit': {
      value: 'UNIT',
      help: 'Hz, kHz, MHz or GHz (the default).',
      parse: oneOf(['Hz', 'kHz', 'MHz', 'GHz']),
    },
    ...READING,
  },
  examples: [
    'castellan convert filter.cti -o filter.s2p',
    'castellan convert diplexer.s3p --ports 1,3 -o branch.csv',
    'castellan convert s11.csv --join s21.csv -o filter.s2p',
    'castellan convert report.csv --sweep gap=5mm --json',
  ],
  async run({ operands: [path], options }) {
    const { output, json } = options;
    const namedPorts = portsNamedBy(output);
    const jsonOnly = json && !namedPorts;
    if (jsonOnly && options.format && options.format !== 'json')
      throw new UsageError(`--json and --format ${options.format} contradict each other`);
    const format = options.format ?? (jsonOnly ? 'json' : formatByName(output));
    if (format === 'json' && (options.numbers || options['frequency-unit']))
      throw new UsageError(
        'JSON always holds hertz and real and imaginary parts; leave out --numbers and --frequency-unit',
      );
    const measurement = await readMeasurementFile(path, options);
    const { ports } = measurement;
    if (namedPorts && namedPorts !== ports)
      throw new UsageError(
        `${output} is named as a ${namedPorts}-port, but the data are a ${ports}-port; name it .s${ports}p, or choose with --ports`,
      );
    warnOfGaps(measurement, format);

    const style = { format: options.numbers, frequencyUnit: options['frequency-unit'] };
    const content = aboutFile(path, () => {
      if (format === 'json') return jsonOf(measurement);
      if (format === 'csv') return writeNetworkCsv(measurement, style);
      return writeTouchstone(measurement, {
        ...style,
        version: touchstoneVersion(measurement, format, options.format !== undefined),
        comments: measurement.comments,
      });
    });
    await writeResult(output, content);
    if (json && !jsonOnly) await writeResult(undefined, jsonOf(measurement));
  },
});
