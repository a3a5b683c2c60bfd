/** Seeded Monte Carlo over a design's tolerances, against its mask. */
import { decibels, portsOf, type Design, type SParameter } from '@castellan/core';
import { mapProgress, runToEnd, type Steps } from '../numeric/steps';
import { envelopeParameters, planYield, type YieldOptions, type YieldPlan } from './plan';
import { builderOf, emptyBounds, trialRunner, widen, type Bounds, type TrialBatch } from './trials';

export interface Sensitivity {
  /** A parameter's path, or `bias` for the common bias. */
  readonly parameter: string;
  readonly plusMinus: number;
  /** The dB of margin lost when this value alone is at the worse end of its tolerance. */
  readonly marginLoss: number;
}

export interface Envelope extends Bounds {
  readonly nominal: Float64Array;
}

export interface YieldResult {
  /** The trials run, and those within the mask. */
  readonly trials: number;
  readonly passed: number;
  /** Trials whose strayed dimensions cannot be built. They count as failed. */
  readonly impossible: number;
  /** From 0 to 1, with Wilson's 95% confidence interval. */
  readonly yield: number;
  readonly interval: readonly [number, number];
  /** Margins in dB: the design's own, and those that half of the builds, 95% of them and all of them reach. */
  readonly nominalMargin: number;
  readonly margins: { readonly median: number; readonly p95: number; readonly worst: number };
  /** Levels in dB. A one-port's `s21` is empty. */
  readonly envelope: {
    readonly frequencies: Float64Array;
    readonly s11: Envelope;
    readonly s21: Envelope;
    /** The other transmissions from port 1, and whatever else the mask names. */
    readonly others?: Readonly<Partial<Record<SParameter, Envelope>>>;
  };
  /** The most sensitive first. Empty until the trials are done. */
  readonly sensitivities: readonly Sensitivity[];
  readonly warnings: readonly string[];
}

const Z_95 = 1.959964;
const MOST_REPORTS = 100;

export function wilsonInterval(passed: number, trials: number): [number, number] {
  if (trials === 0) return [0, 1];
  const spread = Z_95 * Math.sqrt((passed * (trials - passed)) / trials + Z_95 ** 2 / 4);
  const [low, high] = [-spread, spread].map((side) => (passed + Z_95 ** 2 / 2 + side) / (trials + Z_95 ** 2));
  return [passed === 0 ? 0 : low, passed === trials ? 1 : high];
}

/** Moves the values of some of the plan's tolerances, each alone, to both of its ends. It yields the number done. */
export function* sensitivitySteps(
  plan: YieldPlan,
  from = 0,
  to = plan.tolerances.length,
): Steps<number, Sensitivity[]> {
  const build = builderOf(plan);
  const nominal = plan.tolerances.map(() => 0);
  const { margin } = build(nominal);
  const found: Sensitivity[] = [];
  for (const { parameter, plusMinus } of plan.tolerances.slice(from, to)) {
    const ends = [-plusMinus, plusMinus].map((deviation) =>
      build(nominal.with(from + found.length, deviation)),
    );
    const marginLoss = margin - Math.min(...ends.map((end) => end.margin));
    yield found.push({ parameter, plusMinus, marginLoss });
  }
  return found;
}

/** Mirror images tie but for rounding, and stay in the design's order. */
const bySensitivity = (a: Sensitivity, b: Sensitivity): number =>
  Math.round(1e4 * b.marginLoss) - Math.round(1e4 * a.marginLoss) || 0;

/** The result of the batches so far. Neither their order nor their sizes change it. */
export function summarizeYield(
  plan: YieldPlan,
  batches: readonly TrialBatch[],
  sensitivities: readonly Sensitivity[] = [],
): YieldResult {
  const margins = Float64Array.from(batches.flatMap((batch) => [...batch.margins])).sort();
  const trials = margins.length;
  const count = (test: (margin: number) => boolean): number => margins.filter(test).length;
  const passed = count((margin) => margin >= 0);
  const reachedBy = (share: number): number => margins[trials - Math.ceil(share * trials)] ?? NaN;
  const nominal = builderOf(plan)(plan.tolerances.map(() => 0)).response!();
  const envelopes = envelopeParameters(plan).map((parameter, i): [SParameter, Envelope] => {
    const [bounds, levels] = [emptyBounds(plan.frequencies.length), decibels(nominal, ...portsOf(parameter))];
    for (const other of [{ min: levels, max: levels }, ...batches.map((batch) => batch.bounds[i])])
      widen(bounds, other);
    return [parameter, { ...bounds, nominal: levels }];
  });
  const {
    S11: s11,
    S21: s21 = { ...emptyBounds(0), nominal: new Float64Array() },
    ...others
  } = Object.fromEntries(envelopes);
  return {
    trials,
    passed,
    impossible: count((margin) => margin === -Infinity),
    yield: trials && passed / trials,
    interval: wilsonInterval(passed, trials),
    nominalMargin: plan.nominalMargin,
    margins: { median: reachedBy(0.5), p95: reachedBy(0.95), worst: reachedBy(1) },
    envelope: {
      frequencies: Float64Array.from(plan.frequencies),
      s11,
      s21,
      ...(Object.keys(others).length > 0 && { others }),
    },
    sensitivities: sensitivities.toSorted(bySensitivity),
    warnings: plan.warnings,
  };
}

/** Each envelope that a result has, with its name. */
export function envelopesOf({ envelope: { s11, s21, others } }: YieldResult): [SParameter, Envelope][] {
  const all = Object.entries({ S11: s11, S21: s21, ...others }) as [SParameter, Envelope][];
  return all.filter(([, { nominal }]) => nominal.length > 0);
}

/** A whole run on the calling thread. Each progress is the result of the trials so far. */
export function* yieldSteps(design: Design, options?: YieldOptions): Steps<YieldResult, YieldResult> {
  const plan = planYield(design, options);
  const run = trialRunner(plan);
  const size = Math.max(25, Math.ceil(plan.trials / MOST_REPORTS));
  const batches: TrialBatch[] = [];
  for (let from = 0; from < plan.trials; from += size) {
    batches.push(run(from, Math.min(plan.trials, from + size)));
    yield summarizeYield(plan, batches);
  }
  const summary = summarizeYield(plan, batches);
  return summarizeYield(plan, batches, yield* mapProgress(sensitivitySteps(plan), () => summary));
}

/** `yieldSteps`, run to its end. */
export function estimateYield(design: Design, options?: YieldOptions): YieldResult {
  return runToEnd(yieldSteps(design, options));
}
