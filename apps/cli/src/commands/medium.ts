import {
  cutoffFrequency,
  formatChoices,
  formatFrequency,
  formatLength,
  fromSI,
  guideDispersion,
  mediumConstants,
  mediumWarnings,
  permittivityTensor,
  propagationBands,
  quoteValue,
  sweepFrequencies,
  unitsOf,
  wirePlasmaFrequency,
  type Design,
  type Medium,
  type Units,
} from '@castellan/core';
import { BAND_OPTIONS, withBand } from '../results/band';
import {
  defineCommand,
  formatTable,
  integerBetween,
  note,
  OUTPUT,
  positiveLength,
  readDesign,
  UsageError,
  warn,
  writeResult,
} from '../shell';

interface FilledGuide {
  readonly medium: Medium;
  readonly width: number;
  readonly mode: number;
}

const ROWS_PER_PIECE = 5000;
const rounded = (value: number, digits: number): string => String(Number(value.toPrecision(digits)));

/** None means vacuum, which is all that a design without media has. */
function chosenName({ media = {} }: Design, asked?: string): string | undefined {
  const names = Object.keys(media);
  if (asked === undefined ? names.length < 2 : names.includes(asked)) return asked ?? names[0];
  const found = asked === undefined ? 'the design has several media' : `found ${quoteValue(asked)}`;
  const expected = names.length
    ? `expected ${formatChoices(names.map(quoteValue))}`
    : 'the design has no media';
  throw new UsageError(`--medium: ${found}; ${expected}`);
}

function* dispersionCsv(
  { medium, width, mode }: FilledGuide,
  frequencies: Float64Array,
  units: Units,
): Generator<string> {
  const length = units.length;
  yield `Frequency (${units.frequency}),alpha (Np/m),beta (rad/m),Guide wavelength (${length}),eps_yy (re),eps_yy (im),mu_x (re),mu_x (im)\n`;
  const constantsAt = mediumConstants(medium);
  for (let from = 0; from < frequencies.length; from += ROWS_PER_PIECE) {
    const piece = frequencies.subarray(from, from + ROWS_PER_PIECE);
    const { alpha, beta } = guideDispersion(medium, width, piece, mode);
    yield Array.from(piece, (frequency, i) => {
      const { permittivity, permeability } = constantsAt(frequency);
      // A mode that decays faster than it turns has no wavelength worth the name.
      const wavelength =
        Math.abs(beta[i]) > alpha[i] ? fromSI((2 * Math.PI) / Math.abs(beta[i]), 'length', units) : NaN;
      const cells = [
        alpha[i],
        beta[i],
        wavelength,
        permittivity.re,
        permittivity.im,
        permeability.re,
        permeability.im,
      ];
      const texts = cells.map((cell) => (Number.isNaN(cell) ? '' : rounded(cell, 10)));
      return `${rounded(fromSI(frequency, 'frequency', units), 14)},${texts.join(',')}\n`;
    }).join('');
  }
}

function describe({ medium, width, mode }: FilledGuide, name: string, units: Units): string {
  const frequency = (hertz: number): string => formatFrequency(hertz, units);
  const tensor = permittivityTensor(medium).map((row) =>
    row.map((value) => rounded(Number(value.toFixed(12)), 6)),
  );
  const bands = propagationBands(medium, width, mode).map(({ start, stop, backward }) => {
    const band =
      stop === Infinity ? `above ${frequency(start)}` : `${frequency(start)} to ${frequency(stop)}`;
    return backward ? `${band}, as a backward wave` : band;
  });
  const labelled = (label: string, lines: readonly string[]): string[][] =>
    lines.map((line, i) => [i ? '' : label, line]);
  return formatTable([
    ['Medium', `${name}, in a guide ${formatLength(width, units)} wide with perfect walls`],
    ...labelled('Permittivity (x, y, z)', formatTable(tensor).split('\n')),
    ...(medium.wires
      ? [['Wire plasma frequency', `${frequency(wirePlasmaFrequency(medium.wires))} in vacuum`]]
      : []),
    [`TE${mode}0 cutoff`, frequency(cutoffFrequency(medium, width, mode))],
    ...labelled('Propagates', bands),
  ]);
}

export default defineCommand({
  operands: ['DESIGN'],
  description:
    "Fills a guide with one of a design's media, and writes its propagation constant and material constants over " +
    "the design's sweep as CSV. The rotated tensor, the cutoff and the bands that propagate go to standard error.",
  options: {
    medium: { value: 'NAME', help: 'Which medium, where the design has several.' },
    width: {
      value: 'LENGTH',
      help: "The guide's width, in the design's unit or its own, as in 0.9in. The default is that of the first section that the medium fills.",
      parse: positiveLength,
    },
    mode: { value: 'M', help: 'The m of the TEm0 mode. The default is 1.', parse: integerBetween(1, 1000) },
    ...BAND_OPTIONS,
    output: OUTPUT,
  },
  examples: ['castellan medium step.json --medium fill --width 9.7 -o dispersion.csv'],
  async run({ operands: [path], options }) {
    const design = withBand(readDesign(path), options);
    const units = unitsOf(design);
    const name = chosenName(design, options.medium);
    const medium = name === undefined ? {} : design.media![name];
    const section =
      [...design.sections, ...(design.windows ?? [])].find((candidate) => candidate.medium === name) ??
      design.sections[0];
    const width = options.width?.(units) ?? section.width;
    const guide = { medium, width, mode: options.mode ?? 1 };
    const frequencies = sweepFrequencies(design.sweep);
    const filled = {
      ...design,
      sections: [{ width, length: width, medium: name }],
      windows: undefined,
      ports: undefined,
    };
    for (const { message } of mediumWarnings(filled, frequencies)) warn(message);
    await writeResult(options.output, dispersionCsv(guide, frequencies, units));
    note(describe(guide, name ?? 'vacuum', units));
  },
});
