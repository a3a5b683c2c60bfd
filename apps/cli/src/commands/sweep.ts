import {
  channelLabel,
  familyDesigns,
  formatDecibels,
  formatFrequency,
  formatMargin,
  fromSI,
  quantityOf,
  toSI,
  unitsOf,
  unitSymbol,
  warningsBeyond,
  withParameter,
  worstFiguresNote,
  type Design,
  type Examination,
  type Quantity,
  type Units,
} from '@castellan/core';
import { writeNetworkCsv, writeTouchstone } from '@castellan/io';
import { mapInParallel } from '../parallel/pool';
import { BAND_OPTIONS, withBand } from '../results/band';
import { touchstoneStyle } from '../results/network-text';
import {
  aboutFile,
  defineCommand,
  formatTable,
  integerBetween,
  note,
  OUTPUT,
  quantityIn,
  readDesign,
  THREADS,
  TOLERANCE,
  UsageError,
  warn,
  writeFolder,
  writeResult,
} from '../shell';

const MOST_VALUES = 1000;

/** `value` is as typed, in the design's units. */
interface Member extends Examination {
  readonly value: number;
}

/** What a value measures follows from the parameter. It is given in the design's units. */
type Typed<Value> = (kind: Quantity, units: Units) => Value;

const parseValue =
  (text: string): Typed<number> =>
  (kind, units) =>
    fromSI(quantityIn(text, kind, units), kind, units);
const parseValues =
  (text: string): Typed<number[]> =>
  (kind, units) =>
    text.split(',').map((item) => parseValue(item)(kind, units));

function valuesOf(
  options: { values?: Typed<number[]>; from?: Typed<number>; to?: Typed<number>; count?: number },
  kind: Quantity,
  units: Units,
): number[] {
  const { values, count } = options;
  const [from, to] = [options.from?.(kind, units), options.to?.(kind, units)];
  if (values && (from ?? to ?? count) === undefined) return [...new Set(values(kind, units))];
  if (values || from === undefined || to === undefined)
    throw new UsageError('give either --values, or --from and --to');
  const steps = (count ?? 5) - 1;
  // Rounding against the ends' size keeps 0.1 + 0.2 from printing as 0.30000000000000004, and zero as 1e-17.
  const places = Math.min(Math.max(11 - Math.floor(Math.log10(Math.abs(from) + Math.abs(to))), 0), 100);
  const spaced = Array.from({ length: steps + 1 }, (_, i) =>
    Number((from + ((to - from) * i) / steps).toFixed(places)),
  );
  return [...new Set(spaced)];
}

/** One long table, with the value in its first column. */
function* familyCsv(design: Design, heading: string, members: readonly Member[]): Generator<string> {
  for (const [i, { value, simulation }] of members.entries()) {
    const [head, ...rows] = writeNetworkCsv(simulation, { frequencyUnit: unitsOf(design).frequency })
      .trimEnd()
      .split('\n');
    if (i === 0)
      yield `${/[",\r\n]/.test(heading) ? `"${heading.replaceAll('"', '""')}"` : heading},${head}\n`;
    yield rows.map((row) => `${value},${row}\n`).join('');
  }
}

function figuresTable(design: Design, heading: string, members: readonly Member[]): string {
  const frequency = (hertz?: number): string =>
    hertz === undefined ? '-' : formatFrequency(hertz, unitsOf(design), 5);
  const loss = (value?: number): string => (value === undefined ? '-' : formatDecibels(value));
  const rows = members.flatMap(({ value, figures: only, channels, mask }) =>
    (channels ?? [undefined]).map((channel, i) => {
      const figures = channel?.figures ?? only;
      return [
        i ? '' : String(value),
        ...(channel ? [channelLabel(design, channel)] : []),
        frequency(figures.centre),
        frequency(figures.bandwidth),
        loss(figures.worstReturnLoss),
        loss(figures.worstInsertionLoss),
        ...(mask && !i
          ? [mask.margin === undefined ? mask.verdict : `${mask.verdict}, ${formatMargin(mask.margin)}`]
          : []),
      ];
    }),
  );
  const head = [
    heading,
    ...(members[0].channels ? ['Channel'] : []),
    'Centre',
    '3 dB bandwidth',
    'Worst return loss',
    'Worst insertion loss',
  ];
  const table = formatTable([[...head, ...(members[0].mask ? ['Mask'] : [])], ...rows]);
  return `${table}\n${worstFiguresNote(members[0].figures)}`;
}

/** A warning that several members share is given once. */
function warnOnce(parameter: string, members: readonly Member[]): void {
  const valuesByMessage = new Map<string, number[]>();
  for (const member of members)
    for (const { message } of [...member.simulation.warnings, ...warningsBeyond(member.simulation, member)])
      valuesByMessage.set(message, [...(valuesByMessage.get(message) ?? []), member.value]);
  for (const [message, values] of valuesByMessage)
    warn(values.length === members.length ? message : `with ${parameter} = ${values.join(', ')}: ${message}`);
}

export default defineCommand({
  operands: ['DESIGN'],
  description:
    'Solves a design at several values of one dimension or material value, and writes the family of responses ' +
    "as one CSV table. Values are in the design's units unless they name their own. Each member's filter figures go to standard error.",
  options: {
    parameter: {
      value: 'PATH',
      help: 'What changes, such as "sections[1].width", sections.c1.length or media.fill.permittivity. Repeat it to give several places the same value.',
      required: true,
      multiple: true,
    },
    values: { value: 'LIST', help: 'The values, separated by commas.', parse: parseValues },
    from: { value: 'VALUE', help: 'The first of evenly spaced values.', parse: parseValue },
    to: { value: 'VALUE', help: 'The last of them.', parse: parseValue },
    count: {
      value: 'N',
      help: 'How many there are. The default is 5.',
      parse: integerBetween(2, MOST_VALUES),
    },
    output: OUTPUT,
    touchstone: {
      value: 'FOLDER',
      help: 'Write a Touchstone file for each value here. The table then needs -o.',
    },
    tolerance: TOLERANCE,
    ...BAND_OPTIONS,
    threads: THREADS,
  },
  examples: [
    'castellan sweep filter.json --parameter "sections[5].width" --from 5.9 --to 6.4 --count 6 -o family.csv',
    'castellan sweep step.json --parameter media.fill.rotation.psi --values 0,90 --touchstone family',
  ],
  async run({ operands: [path], options }) {
    const { parameter, output, touchstone, tolerance, threads } = options;
    const design = withBand(readDesign(path), options);
    const units = unitsOf(design);
    // Unlike quantityOf, this suggests the nearest path for a misspelt one.
    aboutFile(path, () => withParameter(design, parameter[0], 0));
    const kind = quantityOf(parameter[0]);
    const values = valuesOf(options, kind, units);
    const examined = await aboutFile(path, () => {
      const variants = familyDesigns(
        design,
        parameter,
        values.map((value) => toSI(value, kind, units)),
      );
      const inputs = variants.map((variant) => ({ design: variant, tolerance }));
      return mapInParallel('examine', inputs, { threads, label: 'Solving' });
    });
    const members = examined.map((member, i) => ({ ...member, value: values[i] }));
    const unit = unitSymbol(kind, units).replace('°', 'deg').replace('µ', 'u');
    const heading = unit ? `${parameter[0]} (${unit})` : parameter[0];
    warnOnce(parameter[0], members);
    if (touchstone) {
      const files = members.map(({ value, simulation }, i) => ({
        name: `${String(i + 1).padStart(String(members.length).length, '0')}_${value}.s${simulation.ports}p`,
        content: writeTouchstone(
          simulation,
          touchstoneStyle(design, simulation, `${parameter.join(' = ')} = ${value} ${unit}`),
        ),
      }));
      await writeFolder(touchstone, files);
    }
    if (output || !touchstone) await writeResult(output, familyCsv(design, heading, members));
    note(figuresTable(design, heading, members));
  },
});
