import {
  fieldCut,
  fieldMap,
  formatFrequency,
  parsePressure,
  passbandCentre,
  portLabel,
  portNumber,
  powerHandling,
  powerRows,
  unitsOf,
  type Design,
} from '@castellan/core';
import { cutCsv, planCsv } from '../results/field-csv';
import { qualityRows } from '../results/summary';
import {
  aboutFile,
  defineCommand,
  formatTable,
  integerBetween,
  note,
  oneOf,
  OUTPUT,
  positiveLength,
  positiveNumber,
  positiveFrequency,
  quantity,
  readDesign,
  TOLERANCE,
  UsageError,
  warn,
  writeResult,
} from '../shell';

function defaultFrequency(design: Design, port: number): number {
  const centre = passbandCentre(design, port);
  if (centre === undefined)
    throw new UsageError('--frequency is needed, because the sweep holds no whole passband');
  return centre;
}

function pressureOf(text: string): number {
  const parsed = parsePressure(text);
  if ('error' in parsed) throw new UsageError(`expected a pressure. ${parsed.error}`);
  return positiveNumber.check(parsed.value);
}

const FLAGS = {
  x: '--at',
  y: '--at',
  z: '--at',
  edgeDistance: '--edge-distance',
  pressure: '--pressure',
  power: '--power',
};

export default defineCommand({
  operands: ['DESIGN'],
  description:
    'Writes the complex electric field on a grid over the whole structure as CSV, in peak V/m. ' +
    'The largest field, the power at which air breaks down, the voltage across each gap and the unloaded Q of a ' +
    'lossy design go to standard error.',
  options: {
    frequency: {
      value: 'F',
      help: "In the design's unit, or with its own, as in 9950MHz. The default is the centre of the passband.",
      parse: positiveFrequency,
    },
    power: { value: 'WATTS', help: 'The incident power. The default is 1.', parse: positiveNumber },
    port: {
      value: 'PORT',
      help: 'The port that is driven, by number or name. The default is 1.',
    },
    view: {
      value: 'VIEW',
      help: 'Write Ex, Ey and Ez on a cut: side, plan or end. The default is Ey alone, on the plan.',
      parse: oneOf(['side', 'plan', 'end']),
    },
    at: {
      value: 'LENGTH',
      help: 'The x of a side cut, the y of a plan or the z of an end cut. The default is through the lowest opening.',
      parse: (text: string) => quantity('length', text),
    },
    pressure: {
      value: 'P',
      help: 'The absolute pressure of the air, in kPa or with its unit, as in 300mbar or 20Torr. The default is 1 atm.',
      parse: pressureOf,
    },
    'edge-distance': {
      value: 'LENGTH',
      help: 'The field is infinite on the sharp edge of a step in height, so read it no nearer than this. The default is usually 0.1 mm.',
      parse: positiveLength,
    },
    along: { value: 'N', help: 'Grid points along the guide.', parse: integerBetween(2, 4000) },
    across: { value: 'N', help: 'Grid points across the guide.', parse: integerBetween(2, 4000) },
    tolerance: TOLERANCE,
    output: OUTPUT,
  },
  examples: [
    'castellan field filter.json --power 100 -o field.csv',
    'castellan field low-pass.json --frequency 12 --view side --pressure 0.5atm -o side.csv',
  ],
  async run({ operands: [path], options }) {
    const { power = 1, along, across, tolerance, view, pressure } = options;
    const design = readDesign(path);
    const units = unitsOf(design);
    const port = portNumber(design, options.port ?? 1, '--port');
    const frequency = options.frequency?.(units) ?? aboutFile(path, () => defaultFrequency(design, port));
    const drive = { power, port, tolerance, edgeDistance: options['edge-distance']?.(units) };
    const grid = { ...drive, pointsAlong: along, pointsAcross: across };
    const at = options.at?.(units);
    const [table, handling] = aboutFile(
      path,
      () =>
        [
          view
            ? cutCsv(fieldCut(design, frequency, { ...grid, view, at }), units)
            : planCsv(fieldMap(design, frequency, { ...grid, y: at }), units),
          powerHandling(design, frequency, { ...drive, pressure }),
        ] as const,
      FLAGS,
    );
    for (const { message } of handling.warnings) warn(message);
    await writeResult(options.output, table);
    note(
      formatTable([
        ['Drive', `${power} W into port ${portLabel(design, port)} at ${formatFrequency(frequency, units)}`],
        ...Object.values(powerRows(design, handling)).flat(),
        ...qualityRows(design, frequency),
      ]),
    );
  },
});
