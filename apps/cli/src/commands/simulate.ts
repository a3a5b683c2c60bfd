import {
  assessDesign,
  examineDesign,
  joinShares,
  portCount,
  simulate,
  splitSweep,
  spuriousBands,
  warningsBeyond,
  type AssessOptions,
  type Design,
  type SimulateOptions,
  type Simulation,
} from '@castellan/core';
import { mapInParallel } from '../parallel/pool';
import { BAND_OPTIONS, withBand } from '../results/band';
import { networkText, portsNamedBy, touchstoneStyle } from '../results/network-text';
import { summarise, summariseMode } from '../results/summary';
import {
  aboutFile,
  defineCommand,
  guideMode,
  note,
  OUTPUT,
  positiveNumber,
  readDesign,
  THREADS,
  TOLERANCE,
  UsageError,
  warn,
  writeResult,
} from '../shell';

/** What is written and what is said. */
interface Report {
  readonly simulation: Simulation;
  readonly warnings: readonly string[];
  readonly summary: string;
}

/** None if the sweep is too light to share. */
async function solveInShares(
  design: Design,
  { tolerance, mode }: SimulateOptions,
  threads?: number,
): Promise<Simulation | undefined> {
  const shares = splitSweep(design, mode).map((share) => ({ design, options: { ...share, tolerance } }));
  if (shares.length === 1) return undefined;
  return joinShares(
    design,
    await mapInParallel('simulate', shares, { threads, isHeavy: true, label: 'Solving' }),
  );
}

async function examine(design: Design, options: AssessOptions, threads?: number): Promise<Report> {
  const shared = await solveInShares(design, options, threads);
  const examined = shared
    ? { ...assessDesign(design, options), simulation: shared }
    : examineDesign(design, options);
  const { simulation } = examined;
  return {
    simulation,
    warnings: [...simulation.warnings, ...warningsBeyond(simulation, examined)].map(({ message }) => message),
    summary: summarise(design, simulation, examined),
  };
}

async function examineMode(
  design: Design,
  mode: string,
  tolerance?: number,
  threads?: number,
): Promise<Report> {
  const simulation =
    (await solveInShares(design, { tolerance, mode }, threads)) ?? simulate(design, { tolerance, mode });
  const { frequencies, ports } = simulation;
  const band = { start: frequencies[0], stop: frequencies[frequencies.length - 1] };
  const passed = ports > 1 ? spuriousBands(design, { modes: [mode], band, tolerance }) : undefined;
  const warnings = [
    ...simulation.warnings,
    ...(passed?.passages.flatMap((passage) => passage.warnings) ?? []),
  ];
  return {
    simulation,
    warnings: [...new Set(warnings.map(({ message }) => message))],
    summary: summariseMode(design, simulation, passed),
  };
}

function checkName(output: string | undefined, ports: number): void {
  const named = portsNamedBy(output) ?? ports;
  if (named === ports) return;
  const message = `${output} is named as a ${named}-port, but the design is a ${ports}-port; name it .s${ports}p`;
  // A two-port has always been written under any name.
  if (ports === 2) warn(message);
  else throw new UsageError(message);
}

export default defineCommand({
  operands: ['DESIGN'],
  description:
    'Solves a design file and writes its S-parameters as Touchstone 1, or as a table in dB and degrees if the ' +
    'output file ends in .csv. Warnings, the verdict of the mask and the filter figures go to standard error.' +
    ' The verdict does not depend on the sweep.',
  options: {
    output: OUTPUT,
    tolerance: TOLERANCE,
    ...BAND_OPTIONS,
    'return-loss': {
      value: 'DB',
      help: "The return loss that bounds the summary's matched band. The default is 9.54 dB, a VSWR of 2.",
      parse: positiveNumber,
    },
    mode: {
      value: 'MODE',
      help: 'The mode that enters and leaves at every port, such as TE20 or TE01. The default is TE10, the only one that the mask judges.',
      parse: guideMode,
    },
    threads: THREADS,
  },
  examples: [
    'castellan simulate filter.json -o filter.s2p',
    'castellan simulate low-pass.json --mode TE20 -o te20.s2p',
    'castellan simulate diplexer.json -o diplexer.s3p',
    'castellan simulate filter.json --start 9.5 --stop 10.5 --tolerance 1e-6 -o band.csv',
  ],
  async run({ operands: [path], options }) {
    const { output, tolerance, threads, mode = 'TE10' } = options;
    const design = withBand(readDesign(path), options);
    checkName(output, portCount(design));
    const asked = { tolerance, returnLoss: options['return-loss'] };
    const { simulation, warnings, summary } = await aboutFile(path, () =>
      mode === 'TE10' ? examine(design, asked, threads) : examineMode(design, mode, tolerance, threads),
    );
    for (const message of warnings) warn(message);
    const kind = /\.csv$/i.test(output ?? '') ? 'csv' : 'touchstone';
    await writeResult(
      output,
      await networkText(simulation, { ...touchstoneStyle(design, simulation), kind }, threads),
    );
    note(summary);
  },
});
