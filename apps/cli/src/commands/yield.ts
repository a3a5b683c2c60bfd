import { formatCount, unitsOf, type Design, type Tolerance } from '@castellan/core';
import {
  defaultTolerances,
  MOST_TRIALS,
  planYield,
  summarizeYield,
  type YieldPlan,
} from '@castellan/synthesis';
import { mapInParallel } from '../parallel/pool';
import type { YieldPart } from '../parallel/yield-task';
import {
  aboutFile,
  anyNumber,
  defineCommand,
  integerBetween,
  interruptible,
  note,
  numberBetween,
  oneOf,
  OUTPUT,
  positiveNumber,
  quantity,
  readDesign,
  THREADS,
  UsageError,
  warn,
  writeResult,
} from '../shell';
import { MASK_OPTIONS, withMask } from '../tuning/mask-options';
import { envelopeCsv, yieldJson, yieldText } from '../tuning/yield-report';

const USUAL_TOLERANCE = 10e-6;

/** Small enough to share out evenly and to stop soon, and few enough that their envelopes take little room. */
function partsOf(plan: YieldPlan): YieldPart[] {
  const ranges = (kind: YieldPart['kind'], count: number, size: number): YieldPart[] =>
    Array.from({ length: Math.ceil(count / size) }, (_, i) => ({
      plan,
      kind,
      from: i * size,
      to: Math.min(count, (i + 1) * size),
    }));
  return [
    ...ranges('trials', plan.trials, Math.max(10, Math.ceil(plan.trials / 2000))),
    ...ranges('sensitivities', plan.tolerances.length, 5),
  ];
}

function tolerancesOf(
  design: Design,
  length: number | undefined,
  percent: number | undefined,
  distribution: Tolerance['distribution'],
): readonly Tolerance[] {
  const { tolerances = [] } = design;
  if (length !== undefined || percent !== undefined) {
    const permittivity = (percent ?? 0) / 100;
    if (permittivity > 0 && defaultTolerances(design, { permittivity }).length === 0)
      throw new UsageError(
        '--permittivity has nothing to vary: no medium of the design gives a permittivity',
      );
    return defaultTolerances(design, { length, permittivity, distribution });
  }
  if (tolerances.length > 0)
    return tolerances.map((each) => ({ ...each, ...(distribution && { distribution }) }));
  note(
    'The design has no tolerances, so every dimension is given ±10 µm. Use --plus-minus for another figure.',
  );
  return defaultTolerances(design, { length: USUAL_TOLERANCE, distribution });
}

export default defineCommand({
  operands: ['DESIGN'],
  description:
    'Solves many builds of the design, with its values astray within their tolerances, and gives the share that ' +
    'meets the mask and the dimensions that matter most. The result is the same for any number of threads.',
  options: {
    output: OUTPUT,
    'plus-minus': {
      value: 'LENGTH',
      help: "A tolerance on every dimension, such as 10um, in place of the design's tolerances.",
      parse: (text: string) => quantity('length', text, positiveNumber),
    },
    permittivity: {
      value: 'PERCENT',
      help: "A tolerance on every permittivity, in place of the design's tolerances.",
      parse: (text: string) => numberBetween(0, 50)(text.replace(/%$/, '')),
    },
    bias: {
      value: 'LENGTH',
      help: 'Also let every wall of a build lie back by one common amount, up to this much either way.',
      parse: (text: string) => quantity('length', text, positiveNumber),
    },
    distribution: {
      value: 'NAME',
      help: 'uniform (the default) fills each range; normal puts three standard deviations at its ends.',
      parse: oneOf(['uniform', 'normal']),
    },
    ...MASK_OPTIONS,
    relax: { value: 'DB', help: 'Ease every limit of the mask by this much.', parse: anyNumber },
    trials: { value: 'N', help: 'The default is 1,000.', parse: integerBetween(1, MOST_TRIALS) },
    seed: { value: 'N', help: 'The default is 1.', parse: integerBetween(0, 2 ** 32 - 1) },
    threads: THREADS,
    json: { help: 'Give the whole result as JSON, in SI units and dB.' },
    envelope: {
      value: 'FILE',
      help: 'Also write the least, nominal and greatest levels at each frequency here, as CSV: from port 1, and on what the mask names.',
      parse: OUTPUT.parse,
    },
  },
  examples: [
    'castellan yield filter.json --plus-minus 10um --return-loss 18',
    'castellan yield filter.json --plus-minus 0.5mil --permittivity 0.2 --envelope envelope.csv',
  ],
  async run({ operands: [path], options }) {
    const { output, envelope, threads } = options;
    if (envelope !== undefined && envelope === (output ?? '-'))
      throw new UsageError('the envelope and the report need a place each');
    const design = readDesign(path);
    const units = unitsOf(design);
    const plan = aboutFile(path, () => {
      const tolerances = tolerancesOf(
        design,
        options['plus-minus']?.(units),
        options.permittivity,
        options.distribution,
      );
      return planYield(
        { ...withMask(design, options), tolerances },
        { ...options, bias: options.bias?.(units) },
      );
    });
    const parts = partsOf(plan);
    const outputs = await interruptible((signal) =>
      mapInParallel('yield', parts, { threads, signal, label: 'Trials' }),
    );
    const done = outputs.filter(Boolean);
    const isWhole = done.length === parts.length;
    const batches = done.flatMap(({ batch }) => batch ?? []);
    const result = summarizeYield(
      plan,
      batches,
      isWhole ? done.flatMap(({ sensitivities = [] }) => sensitivities) : [],
    );

    if (!isWhole) warn(`interrupted: this is the result of the ${formatCount(result.trials)} trials so far`);
    result.warnings.forEach(warn);
    if (result.impossible > 0)
      warn(
        `${formatCount(result.impossible)} trials strayed into dimensions that cannot be built, and count as failed`,
      );
    await writeResult(output, options.json ? yieldJson(plan, result) : yieldText(plan, result));
    if (envelope !== undefined) await writeResult(envelope, envelopeCsv(result, units));
    if (result.nominalMargin < 0.5 && result.margins.p95 < 0 && Number.isFinite(result.margins.p95))
      note(
        `As drawn, the design has ${result.nominalMargin < 0 ? 'no' : 'hardly any'} margin to spend. For a yield of 95%, ease the mask by ` +
          `${Math.ceil(-10 * result.margins.p95) / 10} dB more with --relax, or synthesise for a higher return loss.`,
      );
  },
});
