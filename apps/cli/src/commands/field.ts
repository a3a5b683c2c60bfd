import {
  fieldMap,
  formatFrequency,
  formatLength,
  fromSI,
  passbandCentre,
  portLabel,
  portNumber,
  unitsOf,
  type Design,
  type FieldMap,
  type Units,
} from '@castellan/core';
import { qualityRows } from '../results/summary';
import {
  aboutFile,
  defineCommand,
  formatTable,
  integerBetween,
  note,
  OUTPUT,
  positiveNumber,
  positiveFrequency,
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

function* fieldCsv({ z, x, ey }: FieldMap, units: Units): Generator<string> {
  const position = (metres: number): number => Number(fromSI(metres, 'length', units).toFixed(9));
  yield `z (${units.length}),x (${units.length}),Ey re (V/m),Ey im (V/m),|Ey| (V/m)\n`;
  for (let i = 0; i < z.length; i++) {
    yield Array.from(x, (across, j) => {
      const [re, im] = ey.subarray(2 * (i * x.length + j));
      const volts = [re, im, Math.hypot(re, im)].map((value) => Number(value.toPrecision(6)));
      return `${position(z[i])},${position(across)},${volts.join(',')}\n`;
    }).join('');
  }
}

export default defineCommand({
  operands: ['DESIGN'],
  description:
    'Writes the complex electric field on a grid over the whole structure as CSV, in peak V/m. ' +
    'The largest field, and the unloaded Q of a lossy design, go to standard error.',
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
    along: { value: 'N', help: 'Grid points along the guide.', parse: integerBetween(2, 4000) },
    across: { value: 'N', help: 'Grid points across the guide.', parse: integerBetween(2, 4000) },
    tolerance: TOLERANCE,
    output: OUTPUT,
  },
  examples: ['castellan field filter.json --power 100 -o field.csv'],
  async run({ operands: [path], options }) {
    const { power = 1, along, across, tolerance } = options;
    const design = readDesign(path);
    const units = unitsOf(design);
    const port = portNumber(design, options.port ?? 1, '--port');
    const map = await aboutFile(path, () =>
      fieldMap(design, options.frequency?.(units) ?? defaultFrequency(design, port), {
        power,
        port,
        pointsAlong: along,
        pointsAcross: across,
        tolerance,
      }),
    );
    for (const { message } of map.warnings) warn(message);
    await writeResult(options.output, fieldCsv(map, units));
    const [z, x] = [map.peak.z, map.peak.x].map((metres) =>
      formatLength(Number(metres.toFixed(9)), units, 4),
    );
    note(
      formatTable([
        [
          'Drive',
          `${power} W into port ${portLabel(design, port)} at ${formatFrequency(map.frequency, units)}`,
        ],
        ['Peak field', `${Number((map.peak.magnitude / 1000).toPrecision(4))} kV/m at z = ${z}, x = ${x}`],
        ...qualityRows(design, map.frequency),
      ]),
    );
  },
});
