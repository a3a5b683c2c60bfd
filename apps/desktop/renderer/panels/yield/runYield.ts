import type { Design } from '@castellan/core';
import type { TrialBatch, YieldOptions, YieldPlan, YieldResult } from '@castellan/synthesis';
import { create } from 'zustand';
import { currentDesign, useDocument } from '../../state/document';
import { runJob, type JobContext } from '../../state/jobs';
import { forSolver } from '../../state/response';
import { Latest } from '../../work/latest';
import { Pool, workers } from '../../work/pool';

interface YieldState extends Required<YieldOptions> {
  /** The trials so far of the last run, and what that run was of. */
  readonly run?: {
    readonly design: Design;
    readonly options: YieldOptions;
    readonly plan: YieldPlan;
    readonly result: YieldResult;
  };
}

export const useYield = create<YieldState>(() => ({ trials: 1000, seed: 1, relax: 0, bias: 0 }));

const optionsOf = ({ run: _, ...options }: YieldState): Required<YieldOptions> => options;

/** Why the last run no longer answers for what is on screen, if it does not. */
export function useYieldStaleness(): string | false {
  const state = useYield();
  const edited = useDocument(({ design }) => design !== state.run?.design);
  if (edited) return 'The design has changed since this run.';
  return (
    JSON.stringify(optionsOf(state)) !== JSON.stringify(state.run?.options) &&
    'The settings have changed since this run.'
  );
}

/** A thread's batches double in size until they take about this long, so that progress shows on any design. */
const BATCH_MS = 250;
const FIRST_BATCH = 4;

/** Each trial draws from its own seed, so the result does not depend on how they are shared out. */
async function runTrials(
  plan: YieldPlan,
  signal: AbortSignal,
  onBatch: (batch: TrialBatch) => void,
): Promise<void> {
  const threads = navigator.hardwareConcurrency;
  const pool = new Pool(threads);
  let next = 0;
  async function work(): Promise<void> {
    for (let size = FIRST_BATCH; next < plan.trials;) {
      const [from, started] = [next, performance.now()];
      next = Math.min(from + size, plan.trials);
      onBatch(await pool.run('trials', [plan, from, next], { signal }));
      if (performance.now() - started < BATCH_MS) size *= 2;
    }
  }
  await Promise.all(Array.from({ length: threads }, work)).finally(() => pool.close());
}

async function estimate(design: Design, { signal, report }: JobContext): Promise<void> {
  const options = optionsOf(useYield.getState());
  const { trials } = options;
  const plan = await workers.run('planYield', [forSolver(design), options], { signal });
  const batches: TrialBatch[] = [];
  const show = (result: YieldResult): void => useYield.setState({ run: { design, options, plan, result } });
  const interim = new Latest();
  let done = 0;
  try {
    await runTrials(plan, signal, (batch) => {
      batches.push(batch);
      done += batch.margins.length;
      report({ text: `Trial ${done} of ${trials}`, fraction: done / trials });
      // An interim picture that fails is no loss: the final one reports the fault.
      interim.request((stale) =>
        workers.run('summarizeYield', [plan, batches], { signal: stale }).then(show, () => {}),
      );
    });
  } finally {
    interim.cancel();
    if (batches.length > 0) show(await workers.run('summarizeYield', [plan, batches]));
  }
  const sensitivities = await workers.run('sensitivitySteps', [plan], {
    signal,
    onProgress: (count) =>
      report({ text: 'Ranking the tolerances', fraction: count / plan.tolerances.length }),
  });
  show(await workers.run('summarizeYield', [plan, batches, sensitivities], { signal }));
}

export async function runYield(): Promise<void> {
  useYield.setState({ run: undefined });
  await runJob('Yield', (context) => estimate(currentDesign(), context));
}

useDocument.subscribe(({ generation }, before) => {
  if (generation !== before.generation) useYield.setState({ run: undefined });
});
