/** The live solve: whatever design is shown is kept solved, in a worker of its own. */
import type { Design } from '@castellan/core';
import { create } from 'zustand';
import { withValue } from '../editor/withValue';
import { Latest } from '../work/latest';
import { Pool } from '../work/pool';
import type { Solved } from '../work/tasks/solve';
import { shownDesign, useDocument } from './document';
import { findHome } from './markers';
import { useView } from './view';

interface ResponseState {
  /** The last good result. It stays while a newer one is pending or has failed. */
  readonly solved?: Solved;
  readonly error?: Error;
  readonly pending: boolean;
}

export const useResponse = create<ResponseState>(() => ({ pending: true }));

const solver = new Pool(1);
const latest = new Latest();
let newest = 0;

/** Measurements can be megabytes, which the solver has no use for. */
export const forSolver = (design: Design): Design => withValue(design, ['measurements'], undefined);

/** Undoes `forSolver` for a design that a worker gave back. */
export const withMeasurementsOf = (before: Design, result: Design): Design =>
  withValue(result, ['measurements'], before.measurements);

function solve(): void {
  const design = forSolver(shownDesign(useDocument.getState()));
  const { tolerance, highestPortMode, matchLevel } = useView.getState();
  const { generation, preview } = useDocument.getState();
  const request = ++newest;
  useResponse.setState({ pending: true, error: undefined });
  latest.request(async (signal) => {
    let outcome: Partial<ResponseState>;
    try {
      outcome = {
        solved: await solver.run('solve', [design, { tolerance, highestPortMode }, matchLevel], { signal }),
        error: undefined,
      };
    } catch (error) {
      outcome = { error: error as Error };
    }
    if (signal.aborted || generation !== useDocument.getState().generation) return;
    const pending = request !== newest;
    if (outcome.solved && !preview && !pending) findHome(outcome.solved);
    useResponse.setState({ ...outcome, pending });
  });
}

export function keepSolved(): void {
  useDocument.subscribe((state, before) => {
    if (state.generation !== before.generation) {
      latest.cancel();
      useResponse.setState({ solved: undefined, error: undefined });
    } else if (shownDesign(state) === shownDesign(before)) return;
    solve();
  });
  useView.subscribe((view, before) => {
    if ((['tolerance', 'highestPortMode', 'matchLevel'] as const).some((key) => view[key] !== before[key]))
      solve();
  });
  solve();
}
