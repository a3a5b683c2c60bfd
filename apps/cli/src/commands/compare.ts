import {
  DOUBT_WORDING,
  formatFrequency,
  formatMargin,
  unitsOf,
  type LimitCheck,
  type Units,
} from '@castellan/core';
import {
  compareMeasurement,
  comparisonTable,
  type ComparedSide,
  type Comparison,
} from '@castellan/synthesis';
import {
  aboutFile,
  defineCommand,
  formatTable,
  OUTPUT,
  readDesign,
  TOLERANCE,
  warn,
  writeResult,
} from '../shell';
import { OVERLAP, overlapOptions, readForDesign, READING } from '../measurement-input';

function maskRows({ simulated, measured }: Comparison, units: Units): string[][] {
  if (!simulated.mask || !measured.mask) return [];
  const verdictOf = ({ verdict, worst, doubt }: LimitCheck): string => {
    const wording = doubt ? `${verdict} (${DOUBT_WORDING[doubt]})` : verdict;
    return worst
      ? `${wording}, margin ${formatMargin(worst.margin)} at ${formatFrequency(worst.frequency, units)}`
      : wording;
  };
  const rows = measured.mask.limits.map((check, i) => {
    const { parameter, start, stop, min, max } = check.limit;
    const bounds = [min === undefined ? '' : `>= ${min} dB`, max === undefined ? '' : `<= ${max} dB`]
      .filter(Boolean)
      .join(' and ');
    const band = `${formatFrequency(start, units)} to ${formatFrequency(stop, units)}`;
    return [`${parameter} ${bounds}, ${band}`, verdictOf(simulated.mask!.limits[i]), verdictOf(check)];
  });
  return [
    ['Mask', 'Simulated', 'Measured'],
    ...rows,
    ['Overall', simulated.mask.verdict, measured.mask.verdict],
  ];
}

function textOf(comparison: Comparison, units: Units): string {
  const errors = comparison.magnitudeErrors
    .map(({ parameter, rms }) => `${parameter} ${rms.toFixed(4)}`)
    .join(', ');
  const blocks = [
    formatTable(comparisonTable(comparison, units)),
    formatTable(maskRows(comparison, units)),
    [`RMS difference in magnitude: ${errors}`, ...comparison.notes].join('\n'),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function jsonOf({ simulated, measured, figures, magnitudeErrors, notes }: Comparison): string {
  const side = ({ figures: own, channels, mask }: ComparedSide<unknown>): object => ({
    figures: own,
    channels,
    mask,
  });
  const differences = Object.fromEntries(figures.map(({ name, difference }) => [name, difference]));
  return `${JSON.stringify({ simulated: side(simulated), measured: side(measured), differences, magnitudeErrors, notes }, null, 2)}\n`;
}

export default defineCommand({
  operands: ['DESIGN', 'MEASUREMENT', '[MORE...]'],
  description:
    "Simulates the design at the measurement's frequencies, and gives both sets of filter figures, their differences, and pass or fail against the design's mask.",
  options: {
    output: OUTPUT,
    json: { help: 'Write JSON, in hertz and dB.' },
    ...READING,
    ...OVERLAP,
    tolerance: TOLERANCE,
  },
  examples: [
    'castellan compare filter.json measured.s2p',
    'castellan compare diplexer.json low.s2p high.s2p --between common,low --between common,high',
  ],
  async run({ operands: [designPath, ...paths], options }) {
    const design = readDesign(designPath);
    const measurement = await readForDesign(design, paths, options);
    const comparison = aboutFile(paths.join(' and '), () =>
      compareMeasurement(design, measurement, overlapOptions(design, options)),
    );
    for (const { message } of comparison.simulated.network.warnings) warn(message);
    await writeResult(
      options.output,
      options.json ? jsonOf(comparison) : textOf(comparison, unitsOf(design)),
    );
  },
});
