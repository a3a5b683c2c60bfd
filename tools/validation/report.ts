import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import {
  cutoffFrequency,
  decibels,
  homogenisedModels,
  latticeCutoff,
  permittivityTensor,
  portCount,
  simulate,
  SPEED_OF_LIGHT,
  withParameter,
  type Design,
  type Network,
} from '@castellan/core';
import { parseDesign, readMeasurement } from '@castellan/io';
import { linePlot, type Axis, type Series } from './plot';

const FIXTURES = 'packages/core/test/fixtures';
const PAGE = 'docs/validation.md';

const designAt = (path: string): Design => parseDesign(readFileSync(path, 'utf8'));
const example = (name: string): Design => designAt(`examples/${name}.json`);
const reference = (name: string, ports = 2): Network =>
  readMeasurement({
    name: `${name}.s${ports}p`,
    content: readFileSync(`${FIXTURES}/${name}.s${ports}p`, 'utf8'),
  });
const swept = (design: Design, start: number, stop: number, points = 601): Network =>
  simulate({ ...design, sweep: { start: start * 1e9, stop: stop * 1e9, points } });
const gigahertz = (hertz: number, digits = 2): string => (hertz / 1e9).toFixed(digits);

function table(titles: readonly string[], rows: readonly (readonly string[])[]): string {
  return [titles, titles.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function referenceTable(): string {
  const kinds = {
    steps: 'Steps',
    media: 'Media',
    posts: 'Posts',
    septa: 'Septa',
    milled: 'Corners',
    loss: 'Loss',
    real: 'Filters',
    plans: 'Plans',
    heights: 'Heights',
    vector: 'Both planes',
    crystal: 'Crystals',
  };
  const rows = Object.entries(kinds).flatMap(([prefix, kind]) =>
    readdirSync(FIXTURES)
      .filter((file) => file.startsWith(prefix) && file.endsWith('.json'))
      .map((file, i) => {
        const design = designAt(`${FIXTURES}/${file}`);
        const [{ s, errorEstimate }, expected] = [
          simulate(design),
          reference(file.slice(0, -5), portCount(design)).s,
        ];
        let error = 0;
        for (let k = 0; k < s.length; k += 2)
          error = Math.max(error, Math.hypot(s[k] - expected[k], s[k + 1] - expected[k + 1]));
        return [i ? '' : kind, design.name ?? file, error.toExponential(0), errorEstimate.toExponential(0)];
      }),
  );
  return table(['Kind', 'Structure', 'Difference', 'Own estimate'], rows);
}

/** The outermost frequencies at which |S11| is below a level. */
function matchedBand(network: Network, level: number): string {
  const levels = decibels(network, 1, 1);
  const inside = network.frequencies.filter((_, i) => levels[i] < level);
  return `${gigahertz(inside[0], 3)} to ${gigahertz(inside[inside.length - 1], 3)}`;
}

function publishedTable(): string {
  const [openings, cavities] = [
    [10.27, 6.65, 6.18, 6.65, 10.27],
    [5, 14.29, 15.73, 15.73, 14.29, 5],
  ];
  const sections = cavities.flatMap((length, i) => [
    { width: 22.86, length },
    ...(openings[i] ? [{ width: openings[i], length: 2 }] : []),
  ]);
  const wr90 = parseDesign(
    JSON.stringify({ format: 'castellan/1', height: 10.16, sections, sweep: { frequencies: [11] } }),
  );
  const ceramic = example('ceramic-filter');
  const turned = withParameter(ceramic, 'media.ceramic.rotation.beta', 90);
  const step = example('step-wire-medium');
  const { wires, ...host } = Object.values(step.media!)[0];
  const guide = { ...wires!, width: 9.7e-3, permittivity: 3 };
  const cutoff = (model: 'pendry' | 'scaled'): string =>
    gigahertz(cutoffFrequency({ ...host, wires: { ...wires!, model } }, guide.width));
  return table(
    ['Case', 'Published, GHz', 'Castellan, GHz'],
    [
      [
        'WR-90 four-pole filter [1], 10 dB return loss',
        '10.785 to 11.138 (CST); HFSS is 0.022 higher',
        matchedBand(swept(wr90, 10.6, 11.3, 1401), -10),
      ],
      [
        'Ceramic filter [2], VSWR 2, with εyy = 67.1',
        '31.6 to 33.8 (measured)',
        matchedBand(swept(ceramic, 29, 37, 8001), -9.54),
      ],
      ['The same with εyy = 63', '', matchedBand(swept(turned, 29, 37, 8001), -9.54)],
      [
        'Cutoff of the wire-medium step [2]',
        'about 14',
        `${cutoff('pendry')} (pendry), ${cutoff('scaled')} (scaled), ${gigahertz(latticeCutoff(guide))} (real wires)`,
      ],
    ],
  );
}

function homogenisationTable(): string {
  const cases = [
    [1, 0.001, 10],
    [1, 0.01, 10],
    [1, 0.04, 10],
    [1, 0.1, 10],
    [1, 0.2, 10],
    [1, 0.01, 3],
    [1, 0.01, 1],
    [10, 0.01, 10],
  ];
  const rows = cases.map(([permittivity, thickness, columns]) => {
    const guide = {
      width: 0.02,
      spacing: 0.02 / columns,
      radius: (thickness * 0.02) / columns,
      permittivity,
    };
    const real = latticeCutoff(guide);
    const errors = homogenisedModels(guide).map(
      ([, medium]) => 100 * (cutoffFrequency(medium, guide.width) / real - 1),
    );
    const spacing = (guide.spacing * real * Math.sqrt(permittivity)) / SPEED_OF_LIGHT;
    return [
      ...[permittivity, thickness, columns].map(String),
      spacing.toFixed(2),
      ...errors.map((e) => `${e > 0 ? '+' : '−'}${Math.abs(e).toFixed(1)}%`),
    ];
  });
  return table(
    ['Host ε', 'Radius / spacing', 'Wires across', 'Spacing / wavelength', '`pendry`', '`belov`', '`scaled`'],
    rows,
  );
}

function trace(name: string, network: Network, row: number, style?: Series['style']): Series {
  const levels = decibels(network, row, 1);
  return {
    name,
    style,
    points: Array.from(network.frequencies, (frequency, i) => [frequency / 1e9, levels[i]]),
  };
}

function savePlot(
  name: string,
  [from, to, step]: readonly number[],
  levels: Axis,
  series: readonly Series[],
): void {
  writeFileSync(
    `docs/images/${name}.svg`,
    linePlot({ title: 'Frequency (GHz)', from, to, step }, levels, series),
  );
}

function savePlots(): void {
  const down = (title: string, from: number, step: number): Axis => ({ title, from, to: 0, step });
  const [milled, exact] = [
    swept(designAt(`${FIXTURES}/real-milled.json`), 9.2, 10.8),
    reference('real-milled'),
  ];
  savePlot('validation-milled', [9.2, 10.8, 0.2], down('Magnitude (dB)', -70, 10), [
    trace('S11', milled, 1),
    trace('S21', milled, 2),
    trace('S11, finite elements', exact, 1, 'dots'),
    trace('S21, finite elements', exact, 2, 'dots'),
  ]);
  const sapphire = example('sapphire-r-cut');
  const media = { sapphire: { permittivity: permittivityTensor(sapphire.media!.sapphire)[1][1] } };
  savePlot('validation-sapphire', [8, 12.5, 0.5], down('S21 (dB)', -12, 2), [
    trace('The whole tensor', simulate(sapphire), 2),
    trace('εyy alone', simulate({ ...sapphire, media }), 2, 'dashed'),
  ]);
  const homogenised = example('wire-medium');
  const asModel = (model: 'pendry' | 'belov'): Design => ({
    ...homogenised,
    media: { wires: { wires: { ...homogenised.media!.wires.wires!, model } } },
  });
  savePlot('validation-lattice', [24, 56, 4], down('S21 (dB)', -80, 10), [
    trace('Real wires', swept(example('wire-lattice'), 24, 56), 2),
    trace('pendry', swept(asModel('pendry'), 24, 56), 2, 'dashed'),
    trace('belov', swept(asModel('belov'), 24, 56), 2, 'dashed'),
  ]);
  savePlot('validation-ceramic', [22, 38, 2], down('S21 (dB)', -120, 20), [
    trace('No wires', swept(example('ceramic-filter'), 22, 38), 2),
    trace('Homogenised wires', swept(example('ceramic-homogenised-wires'), 22, 38), 2, 'dashed'),
    trace('Real wires', swept(example('ceramic-real-wires'), 22, 38), 2),
  ]);
}

const tables: Record<string, () => string> = {
  references: referenceTable,
  published: publishedTable,
  homogenisation: homogenisationTable,
};
const page = readFileSync(PAGE, 'utf8').replace(
  /<!-- table: (\w+) -->[\s\S]*?<!-- end -->/g,
  (_, name: string) => `<!-- table: ${name} -->\n\n${tables[name]()}\n\n<!-- end -->`,
);
writeFileSync(PAGE, page);
savePlots();
console.log(`Rewrote the tables of ${PAGE} and their plots.`);
