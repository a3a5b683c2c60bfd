import {
  assessDesign,
  examineDesign,
  joinShares,
  portCount,
  splitSweep,
  warningsBeyond,
  type AssessOptions,
  type Design,
  type Examination,
} from '@castellan/core';
import { mapInParallel } from '../parallel/pool';
import { BAND_OPTIONS, withBand } from '../results/band';
import { networkText, portsNamedBy, touchstoneStyle } from '../results/network-text';
import { summarise } from '../results/summary';
import {
  aboutFile,
  defineCommand,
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

async function examine(design: Design, options: AssessOptions, threads?: number): Promise<Examination> {
  const shares = splitSweep(design).map((share) => ({
    design,
    options: { ...share, tolerance: options.tolerance },
  }));
  if (shares.length === 1) return examineDesign(design, options);
  const solved = await mapInParallel('simulate', shares, { threads, isHeavy: true, label: 'Solving' });
  return { ...assessDesign(design, options), simulation: joinShares(design, solved) };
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
    threads: THREADS,
  },
  examples: [
    'castellan simulate filter.json -o filter.s2p',
    'castellan simulate diplexer.json -o diplexer.s3p',
    'castellan simulate filter.json --start 9.5 --stop 10.5 --tolerance 1e-6 -o band.csv',
  ],
  async run({ operands: [path], options }) {
    const { output, tolerance, threads } = options;
    const design = withBand(readDesign(path), options);
    checkName(output, portCount(design));
    const asked = { tolerance, returnLoss: options['return-loss'] };
    const examined = await aboutFile(path, () => examine(design, asked, threads));
    const { simulation } = examined;
    for (const { message } of [...simulation.warnings, ...warningsBeyond(simulation, examined)])
      warn(message);
    const kind = /\.csv$/i.test(output ?? '') ? 'csv' : 'touchstone';
    await writeResult(
      output,
      await networkText(simulation, { ...touchstoneStyle(design, simulation), kind }, threads),
    );
    note(summarise(design, simulation, examined));
  },
});
