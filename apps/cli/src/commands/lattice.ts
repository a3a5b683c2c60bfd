import {
  cutoffFrequency,
  formatFrequency,
  formatLength,
  fromSI,
  guideDispersion,
  homogenisedModels,
  hostPermittivity,
  latticeCutoff,
  latticeDispersion,
  latticeForCutoff,
  mediumOf,
  namedPath,
  quoteValue,
  sweepFrequencies,
  unitsOf,
  WIRE_MODELS,
  withRealWires,
  withWireLattice,
  type Design,
  type LatticeGuide,
} from '@castellan/core';
import {
  aboutFile,
  defineCommand,
  formatTable,
  integerBetween,
  note,
  OUTPUT,
  positiveFrequency,
  positiveLength,
  readDesign,
  UsageError,
  writeDesign,
  writeResult,
  type InUnits,
} from '../shell';

interface Request {
  readonly section?: string;
  readonly radius?: InUnits;
  readonly spacing?: InUnits;
  readonly cutoff?: InUnits;
  readonly rows?: number;
  readonly columns?: number;
}

interface Wired {
  readonly design: Design;
  readonly guides: ReadonlyMap<number, LatticeGuide>;
}

function guideOf(design: Design, index: number): Pick<LatticeGuide, 'width' | 'permittivity' | 'units'> {
  const section = design.sections[index];
  return {
    width: section.width,
    permittivity: hostPermittivity(mediumOf(design, section)),
    units: design.units,
  };
}

function replaceHomogenised(design: Design, only?: number): Wired {
  const homogenised = design.sections.flatMap((section, i) => (mediumOf(design, section).wires ? [i] : []));
  const chosen = only === undefined ? homogenised : [only];
  if (!chosen.length)
    throw new UsageError(
      'no section has homogenised wires; give --section, --radius and --spacing to add some',
    );
  return {
    design: chosen.reduce(withRealWires, design),
    guides: new Map(
      chosen.map((i) => [i, { ...guideOf(design, i), ...mediumOf(design, design.sections[i]).wires! }]),
    ),
  };
}

function sectionIndex({ sections }: Design, typed: string): number {
  const named = sections.findIndex(({ name }) => name === typed);
  if (named >= 0) return named;
  if (!sections[+typed])
    throw new UsageError(
      `--section: found ${quoteValue(typed)}; expected 0 to ${sections.length - 1}, or a section's name`,
    );
  return +typed;
}

function wire(design: Design, { section: typed, rows, ...asked }: Request): Wired {
  const section = typed === undefined ? undefined : sectionIndex(design, typed);
  if ((asked.radius ?? asked.spacing ?? asked.cutoff ?? asked.columns ?? rows) === undefined)
    return replaceHomogenised(design, section);
  if (section === undefined || !asked.radius || !asked.spacing === !asked.cutoff)
    throw new UsageError('new wires need --section, --radius, and either --spacing or --cutoff');
  const units = unitsOf(design);
  const known = { ...guideOf(design, section), radius: asked.radius(units), columns: asked.columns };
  const guide = {
    ...known,
    ...(asked.cutoff ? latticeForCutoff(known, asked.cutoff(units)) : { spacing: asked.spacing!(units) }),
  };
  return {
    design: withWireLattice(design, section, { ...guide, rows }),
    guides: new Map([[section, guide]]),
  };
}

function dispersionCsv(design: Design, guide: LatticeGuide): string {
  const units = unitsOf(design);
  const frequencies = sweepFrequencies(design.sweep);
  const real = latticeDispersion(guide, frequencies);
  const models = homogenisedModels(guide).map(([name, medium]) => ({
    name,
    ...guideDispersion(medium, guide.width, frequencies),
  }));
  const titles = ['real', ...models.map(({ name }) => name)].map(
    (name) => `${name} alpha (Np/m),${name} beta (rad/m)`,
  );
  const rows = Array.from(frequencies, (frequency, i) => {
    const gammas = [real[i].re, real[i].im, ...models.flatMap(({ alpha, beta }) => [alpha[i], beta[i]])];
    return [
      fromSI(frequency, 'frequency', units),
      ...gammas.map((value) => Number(value.toPrecision(6))),
    ].join(',');
  });
  return `Frequency (${units.frequency}),${titles.join(',')}\n${rows.join('\n')}\n`;
}

function describe(before: Design, { design, guides }: Wired): string {
  const units = unitsOf(design);
  const rows = [...guides].map(([i, guide]) => [
    namedPath(design, `sections[${i}]`),
    String((design.sections[i].posts?.length ?? 0) - (before.sections[i].posts?.length ?? 0)),
    formatLength(guide.spacing, units, 5),
    ...[
      latticeCutoff(guide),
      ...homogenisedModels(guide).map(([, medium]) => cutoffFrequency(medium, guide.width)),
    ].map((cutoff) => (Number.isFinite(cutoff) ? formatFrequency(cutoff, units, 5) : 'none')),
  ]);
  return formatTable([['Section', 'Wires', 'Spacing', 'True cutoff', ...WIRE_MODELS], ...rows]);
}

export default defineCommand({
  operands: ['DESIGN'],
  description:
    'Writes a design with a lattice of real wires. With no radius given, it turns homogenised wire media into their ' +
    "real wires. The lattice's true cutoff goes to standard error, beside those of the three homogenised models.",
  options: {
    section: { value: 'I', help: 'The section to fill: its name, or its index from 0.' },
    radius: {
      value: 'LENGTH',
      help: "The wires' radius, in the design's unit or its own, as in 80um.",
      parse: positiveLength,
    },
    spacing: { value: 'LENGTH', help: 'The distance between their centres.', parse: positiveLength },
    cutoff: {
      value: 'F',
      help: 'Find the spacing that puts cutoff at this frequency.',
      parse: positiveFrequency,
    },
    rows: {
      value: 'N',
      help: 'Wires along the guide. The default fills the section.',
      parse: integerBetween(1, 5000),
    },
    columns: {
      value: 'N',
      help: 'Wires across the guide. The default fills the section.',
      parse: integerBetween(1, 5000),
    },
    dispersion: {
      ...OUTPUT,
      short: undefined,
      help: "Also write the first lattice's dispersion and the three models' as CSV.",
    },
    output: OUTPUT,
  },
  examples: [
    'castellan lattice homogenised.json -o real.json --dispersion waves.csv',
    'castellan lattice guide.json --section 1 --radius 80um --cutoff 35GHz -o wired.json',
  ],
  async run({ operands: [path], options }) {
    const design = readDesign(path);
    const wired = await aboutFile(path, () => wire(design, options));
    const summary = await aboutFile(path, () => describe(design, wired));
    const [first] = wired.guides.values();
    if (options.dispersion)
      await writeResult(options.dispersion, await aboutFile(path, () => dispersionCsv(design, first)));
    await writeDesign(options.output, wired.design);
    note(summary);
  },
});
