import { FIT_CAUSES, fitSteps, fitTable, type FitResult } from '@castellan/synthesis';
import {
  aboutFile,
  defineCommand,
  formatTable,
  listOf,
  note,
  oneOf,
  OUTPUT,
  readDesign,
  runSteps,
  TOLERANCE,
  UsageError,
  warn,
  writeDesign,
  writeResult,
} from '../shell';
import { OVERLAP, overlapOptions, READING, readTwoPortFile } from '../measurement-input';

const residualText = (residual: number): string => residual.toPrecision(3);

function summarise(result: FitResult): void {
  const { values, residualBefore, residualAfter, noise, quality, notes } = result;
  note(formatTable(fitTable(result)));
  note(
    `± is one standard deviation${values.some(({ significant }) => significant) ? '; * marks a change of more than three' : ''}.\n`,
  );
  const [before, after] = [residualBefore, residualAfter].map(residualText);
  note(
    `RMS residual in S: ${before} before, ${after} after, with noise of ${residualText(noise)}. The fit is ${quality}.`,
  );
  for (const { kind, message } of notes) (kind === 'finding' ? note : warn)(message);
}

function reportOf({
  values,
  feeds,
  residualBefore,
  residualAfter,
  noise,
  quality,
  notes,
}: FitResult): string {
  return `${JSON.stringify({ values, feeds, residualBefore, residualAfter, noise, quality, notes }, null, 2)}\n`;
}

export default defineCommand({
  operands: ['DESIGN', 'MEASUREMENT'],
  description:
    'Adjusts the design until it matches the measurement, and writes it as built. Each value comes with its uncertainty. ' +
    'For corrected dimensions, follow it with: castellan optimize FITTED --drawn DESIGN',
  options: {
    vary: {
      value: 'LIST',
      required: true,
      help: `What may differ from the design, with commas between: ${FIT_CAUSES.join(', ')}.`,
      parse: listOf(oneOf(FIT_CAUSES)),
    },
    output: OUTPUT,
    report: {
      value: 'FILE',
      help: 'Also write the values, uncertainties and notes here, as JSON in SI units.',
      parse: OUTPUT.parse,
    },
    ...READING,
    ...OVERLAP,
    tolerance: TOLERANCE,
  },
  examples: [
    'castellan fit filter.json measured.s2p --vary permittivity,lossTangent,ports -o fitted.json',
    'castellan fit filter.json measured.s2p --vary dimensions,wallConductivity,ports -o fitted.json',
  ],
  async run({ operands: [designPath, path], options }) {
    const { vary, output, report } = options;
    if (report !== undefined && report === (output ?? '-'))
      throw new UsageError('the report and the fitted design need a place each');
    const design = readDesign(designPath);
    const measurement = await readTwoPortFile(path, options);
    const steps = fitSteps(design, measurement, { ...overlapOptions(design, options), vary });
    const outcome = await aboutFile(path, () =>
      runSteps(steps, ({ stage, residual }) => `Fit: ${stage}, residual ${residualText(residual)}`),
    );
    if (outcome.interrupted) {
      warn(
        `interrupted: this is the best design so far, with a residual of ${residualText(outcome.last.residual)}`,
      );
      return writeDesign(output, outcome.last.design);
    }
    summarise(outcome.result);
    await writeDesign(output, outcome.result.design);
    if (report !== undefined) await writeResult(report, reportOf(outcome.result));
  },
});
