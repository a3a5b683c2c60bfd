import {
  formatFrequency,
  formatQuantity,
  getParameter,
  namedPath,
  quantityOf,
  unitsOf,
  type Design,
} from '@castellan/core';
import { optimizationSteps, resynthesisSteps, type OptimizationResult } from '@castellan/synthesis';
import {
  aboutFile,
  anyNumber,
  defineCommand,
  Failure,
  formatTable,
  note,
  OUTPUT,
  positiveNumber,
  quantity,
  readDesign,
  runSteps,
  UsageError,
  warn,
  writeDesign,
} from '../shell';
import { describeLimit, MASK_OPTIONS, withMask } from '../tuning/mask-options';
import { VARY, withVariables } from '../tuning/variable-options';

const decibels = (margin: number): string => `${margin.toFixed(2)} dB`;

function summarise(
  before: Design,
  { design, limits, margin, startMargin, atBounds, warnings }: OptimizationResult,
): void {
  const units = unitsOf(design);
  const values = (design.variables ?? []).map(({ parameter }) => [
    namedPath(design, parameter),
    ...[before, design].map((each) =>
      formatQuantity(getParameter(each, parameter), quantityOf(parameter), units),
    ),
    atBounds.includes(parameter) ? 'on its bound' : '',
  ]);
  const margins = limits.map((worst) => [
    describeLimit(worst.limit, units),
    `${decibels(worst.margin)} at ${formatFrequency(worst.frequency, units, 5)}`,
  ]);
  note(`${formatTable([['Variable', 'Before', 'After'], ...values])}\n`);
  note(`${formatTable([['Limit', 'Margin'], ...margins])}\n`);
  note(`The least margin went from ${decibels(startMargin)} to ${decibels(margin)}.`);
  warnings.forEach(warn);
}

export default defineCommand({
  operands: ['DESIGN'],
  description:
    "Moves the design's variables to make its least margin against its mask as large as it can be. " +
    'Where the design has no variables or no mask, ready-made ones are used and saved with it. ' +
    'If the mask is not met, the best design is still written, and the exit status is 1.',
  options: {
    output: OUTPUT,
    ...MASK_OPTIONS,
    vary: VARY,
    margin: {
      value: 'DB',
      help: 'Stop at this margin. The default is the most that can be had, or 0 if the mask has no stop band.',
      parse: anyNumber,
    },
    grid: {
      value: 'LENGTH',
      help: 'Round each variable length to a multiple of this, such as 5um, and recover the response.',
      parse: (text: string) => quantity('length', text, positiveNumber),
    },
    drawn: {
      value: 'FILE',
      help: 'DESIGN is a fit to a measured build of this design. Write corrected dimensions for the next build.',
    },
  },
  examples: [
    'castellan optimize filter.json -o tuned.json',
    'castellan optimize filter.json --passband 9.9:10.1 --return-loss 20 --reject 10.5:12:40 --grid 10um -o tuned.json',
    'castellan optimize fitted.json --drawn filter.json -o next.json',
  ],
  async run({ operands: [path], options }) {
    const { drawn: drawnPath, margin, output } = options;
    if (drawnPath !== undefined && options.grid)
      throw new UsageError('--grid cannot go with --drawn, whose corrections are usually finer than a grid');
    const design = readDesign(path);
    const drawn = drawnPath === undefined ? design : readDesign(drawnPath);
    const start = aboutFile(drawnPath ?? path, () => withVariables(withMask(drawn, options), options.vary));
    const steps =
      drawnPath === undefined
        ? optimizationSteps(start, { margin, grid: options.grid?.(unitsOf(design)) })
        : resynthesisSteps(start, design, { margin });
    const outcome = await aboutFile(path, () =>
      runSteps(steps, (progress) => `${progress.stage}: margin ${decibels(progress.margin)}`),
    );
    if (outcome.interrupted) {
      warn(
        `interrupted: this is the best design so far, with a margin of about ${decibels(outcome.last.margin)}`,
      );
      return writeDesign(output, outcome.last.design);
    }
    const { result } = outcome;
    summarise(start, result);
    if (drawnPath !== undefined)
      note(
        'These are dimensions to draw. The margins are those of a build that errs as the fitted design does.',
      );
    await writeDesign(output, result.design);
    if (result.met) return;
    const remedy =
      result.atBounds.length > 0
        ? 'Widen the bounds that were reached, or ease'
        : 'Add variables or cavities, or ease';
    throw new Failure(
      `the best design found misses its mask by ${decibels(-result.margin)}. ${remedy} the mask.`,
    );
  },
});
