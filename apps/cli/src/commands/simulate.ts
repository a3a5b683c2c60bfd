import { assessDesign, joinShares, splitSweep, warningsBeyond } from '@castellan/core';
import { mapInParallel } from '../parallel/pool';
import { BAND_OPTIONS, withBand } from '../results/band';
import { networkText, touchstoneStyle } from '../results/network-text';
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
  warn,
  writeResult,
} from '../shell';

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
    'castellan simulate filter.json --start 9.5 --stop 10.5 --tolerance 1e-6 -o band.csv',
  ],
  async run({ operands: [path], options }) {
    const { output, tolerance, threads } = options;
    const design = withBand(readDesign(path), options);
    const simulation = await aboutFile(path, async () => {
      const shares = splitSweep(design).map((share) => ({ design, options: { ...share, tolerance } }));
      return joinShares(
        design,
        await mapInParallel('simulate', shares, { threads, isHeavy: true, label: 'Solving' }),
      );
    });
    for (const { message } of simulation.warnings) warn(message);
    const kind = /\.csv$/i.test(output ?? '') ? 'csv' : 'touchstone';
    await writeResult(
      output,
      await networkText(simulation, { ...touchstoneStyle(design, simulation), kind }, threads),
    );
    const assessment = aboutFile(path, () => assessDesign(design, { tolerance, returnLoss: options['return-loss'] }));
    for (const { message } of warningsBeyond(simulation, assessment)) warn(message);
    note(summarise(design, simulation, assessment));
  },
});
