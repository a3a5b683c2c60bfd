import { unitsOf } from '@castellan/core';
import {
  ADAPTER_RETURN_LOSSES,
  DEFAULT_ADAPTER_RETURN_LOSS,
  FIT_CAUSES,
  fitSteps,
  fitTable,
  type FitResult,
} from '@castellan/synthesis';
import {
  aboutFile,
  defineCommand,
  formatTable,
  listOf,
  note,
  numberBetween,
  oneOf,
  OUTPUT,
  positiveNumber,
  quantity,
  readDesign,
  runSteps,
  TOLERANCE,
  UsageError,
  warn,
  writeDesign,
  writeResult,
} from '../shell';
import { OVERLAP, overlapOptions, readForDesign, READING } from '../measurement-input';

const residualText = (residual: number): string => residual.toPrecision(3);

function summarise(result: FitResult, chosen: boolean): void {
  const { varied, values, residualBefore, residualAfter, noise, quality, notes, assumptions } = result;
  note(formatTable(fitTable(result)));
  note(
    `± is one standard deviation${values.some(({ significant }) => significant) ? '; * marks a change of more than three' : ''}.`,
  );
  note(assumptions.map((line) => `${line}\n`).join(''));
  if (chosen && quality !== 'poor') note(`The causes that were chosen: --vary ${varied.join(',')}`);
  const [before, after] = [residualBefore, residualAfter].map(residualText);
  note(
    `RMS residual in S: ${before} before, ${after} after, with noise of ${residualText(noise)}. The fit is ${quality}.`,
  );
  for (const { kind, message } of notes) (kind === 'finding' ? note : warn)(message);
}

const reportOf = (result: FitResult): string =>
  `${JSON.stringify({ ...result, design: undefined, response: undefined }, null, 2)}\n`;

export default defineCommand({
  operands: ['DESIGN', 'MEASUREMENT', '[MORE...]'],
  description:
    'Adjusts the design until it matches the measurement, and writes it as built. Each value comes with its uncertainty. ' +
    'For corrected dimensions, follow it with: castellan optimize FITTED --drawn DESIGN',
  options: {
    vary: {
      value: 'LIST',
      help: `What may differ from the design, with commas between: ${FIT_CAUSES.join(', ')}. The default is whatever the data call for.`,
      parse: listOf(oneOf(FIT_CAUSES)),
    },
    'plus-minus': {
      value: 'LENGTH',
      help: "How far each size that is not varied may stray, such as 10um. The default is the design's tolerances, or else 15um.",
      parse: (text: string) => quantity('length', text, positiveNumber),
    },
    'adapter-return-loss': {
      value: 'DB',
      help: `The least return loss of the adapters, after any calibration. The default is ${DEFAULT_ADAPTER_RETURN_LOSS}.`,
      parse: numberBetween(...ADAPTER_RETURN_LOSSES),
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
    'castellan fit filter.json measured.s2p -o fitted.json',
    'castellan fit filter.json measured.s2p --vary permittivity,lossTangent,ports -o fitted.json',
    'castellan fit filter.json measured.s2p --vary dimensions,wallConductivity,ports -o fitted.json',
    'castellan fit diplexer.json low.s2p high.s2p --between common,low --between common,high -o fitted.json',
  ],
  async run({ operands: [designPath, ...paths], options }) {
    const { vary, output, report } = options;
    if (report !== undefined && report === (output ?? '-'))
      throw new UsageError('the report and the fitted design need a place each');
    const design = readDesign(designPath);
    const measurement = await readForDesign(design, paths, options);
    const steps = fitSteps(design, measurement, {
      ...overlapOptions(design, options),
      vary,
      plusMinus: options['plus-minus']?.(unitsOf(design)),
      adapterReturnLoss: options['adapter-return-loss'],
    });
    const outcome = await aboutFile(paths.join(' and '), () =>
      runSteps(steps, ({ stage, residual }) => `Fit: ${stage}, residual ${residualText(residual)}`),
    );
    if (outcome.interrupted) {
      warn(
        `interrupted: this is the best design so far, with a residual of ${residualText(outcome.last.residual)}`,
      );
      return writeDesign(output, outcome.last.design);
    }
    summarise(outcome.result, !vary);
    await writeDesign(output, outcome.result.design);
    if (report !== undefined) await writeResult(report, reportOf(outcome.result));
  },
});
