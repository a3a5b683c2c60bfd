/** Whether a fit tells the truth: seeded synthetic builds, measured through synthetic adapters, against what was built. */
import { readFileSync } from 'node:fs';
import { sweepFrequencies, type Design } from '@castellan/core';
import { parseDesign, parseSpecification } from '@castellan/io';
import { fitMeasurement, synthesize, type FitCause } from '@castellan/synthesis';
import { COVERAGE, randomTrial, scoreOf, type TrialOptions } from '../testing/builds';
import type { Benchmarks, Case, Reading } from './harness';

const UM = 1e-6;
const LEAST_COVERED = 0.95;
const SIZES: FitCause[] = ['dimensions', 'wallConductivity', 'ports'];

function inCopper(design: Design): Design {
  const swept = sweepFrequencies(design.sweep);
  return { ...design, wallConductivity: 5.8e7, sweep: { start: swept[0], stop: swept.at(-1)!, points: 401 } };
}

const example = (name: string) => (): Design =>
  inCopper(parseDesign(readFileSync(`examples/${name}.json`, 'utf8')));

function sixPole(): Design {
  const specification = {
    format: 'castellan-spec/1',
    guide: 'WR-90',
    passband: { start: 9.9, stop: 10.1 },
    returnLoss: 22,
    order: 6,
    coupling: { kind: 'iris', thickness: 2 },
  };
  const { design } = synthesize(parseSpecification(JSON.stringify(specification)));
  return inCopper({ ...design, sweep: { start: 9.6e9, stop: 10.4e9, points: 401 } });
}

const ceramic = (): Design => ({
  ...example('ceramic-filter')(),
  media: { ceramic: { permittivity: 67.1, lossTangent: 1e-3 } },
  sweep: { start: 30e9, stop: 36e9, points: 401 },
});

interface Study extends Partial<TrialOptions> {
  readonly builds: number;
  readonly design: () => Design;
  /** Null leaves the causes to the fit. */
  readonly vary?: FitCause[] | null;
}

/** The time is that of the median fit. A study that misses a target has none, which fails the run. */
function measured({ builds, design, vary = SIZES, plusMinus = 15 * UM, ...options }: Study): Reading {
  const drawn = design();
  const faults = Object.keys(options.faults ?? {});
  const fits = Array.from({ length: builds }, (_, i) => {
    const trial = randomTrial(drawn, i + 1, { ...options, plusMinus });
    const started = performance.now();
    const result = fitMeasurement(drawn, trial.measured, { vary: vary ?? undefined });
    const found = faults.every(
      (path) => result.values.find(({ parameter }) => parameter === path)?.significant,
    );
    return {
      time: performance.now() - started,
      quality: result.quality,
      found,
      ...scoreOf(result, trial.built),
    };
  });
  const errors = fits.flatMap((fit) => fit.errors);
  const covered = errors.filter((error) => Math.abs(error) <= 3).length;
  const falseCauses = fits.flatMap((fit) => fit.falseCauses);
  const [good, found] = [fits.filter((fit) => fit.quality === 'good'), fits.filter((fit) => fit.found)];
  const rms = Math.hypot(...errors) / Math.sqrt(errors.length);
  const met =
    covered >= LEAST_COVERED * errors.length &&
    !falseCauses.length &&
    found.length === builds &&
    good.length > builds / 2;
  const note = [
    `${good.length} of ${builds} fits good`,
    `${covered} of ${errors.length} values within 3σ, ${rms.toFixed(2)}σ RMS`,
    `false causes: ${falseCauses.join(', ') || 'none'}`,
    ...(faults.length ? [`fault found in ${found.length}`] : []),
  ];
  const times = fits.map(({ time }) => time).sort((a, b) => a - b);
  return { milliseconds: met ? times[builds >> 1] : NaN, note: note.join('; ') };
}

const study = (name: string, plan: Study): Case => ({ name, runs: 1, setUp: () => () => measured(plan) });

export default {
  title: 'Fits of synthetic builds, with every size astray, behind adapters of −45 to −30 dB',
  cases: [
    study('Six-pole WR-90 iris filter', { builds: 40, design: sixPole }),
    study('The same with cavity 3 long by 30 µm', {
      builds: 40,
      design: sixPole,
      faults: { 'sections[6].length': 30 * UM },
    }),
    study('The same with S11 and S21 alone', { builds: 10, design: sixPole, coverage: COVERAGE.forward }),
    study('Four poles, causes left to the fit', { builds: 10, design: example('wr90-filter'), vary: null }),
    study('Four poles, magnitudes alone', {
      builds: 10,
      design: example('wr90-filter'),
      coverage: COVERAGE.scalar,
    }),
    study('Posts', { builds: 10, design: example('post-filter') }),
    study('Septa', { builds: 10, design: example('insert-filter') }),
    study('Milled corners', { builds: 10, design: example('milled-copper-filter') }),
    // The default tolerance for so small a part.
    study('Ceramic, astray by 4.5 µm, causes left to the fit', {
      builds: 10,
      design: ceramic,
      vary: null,
      plusMinus: 4.5 * UM,
    }),
  ],
} satisfies Benchmarks;
