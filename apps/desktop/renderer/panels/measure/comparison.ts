/** The chosen measurement against the design, kept up to date while it is in sight. */
import type { Design } from '@castellan/core';
import { create } from 'zustand';
import { shownDesign, useDocument } from '../../state/document';
import { forSolver } from '../../state/response';
import { useView } from '../../state/view';
import { Latest } from '../../work/latest';
import { workers } from '../../work/pool';
import type { Compared } from '../../work/tasks/measuring';
import type { TaskState } from '../../work/useTask';
import { useMeasurements } from './measurements';
import { subjectOf } from './subject';

export const useComparison = create<TaskState<Compared> & { readonly design?: Design }>(() => ({
  pending: false,
}));

/** A longer measurement is compared when a drag ends, and not during it. */
const MOST_LIVE_POINTS = 2001;

export function keepCompared(): void {
  const latest = new Latest();
  let inputs: readonly unknown[] = [];
  function refresh(): void {
    const { workspace, tolerance } = useView.getState();
    const state = useDocument.getState();
    const { name, network } = (workspace === 'measure' && subjectOf(useMeasurements.getState())) || {};
    const design =
      network && (network.frequencies.length <= MOST_LIVE_POINTS ? shownDesign(state) : state.settled);
    const before = inputs;
    const wanted = [name, network, design, tolerance];
    if (wanted.every((input, i) => input === before[i])) return;
    inputs = wanted;
    if (name !== before[0] || !network) {
      latest.cancel();
      useComparison.setState({ pending: false }, true);
    }
    if (!network || !design) return;
    useComparison.setState({ pending: true });
    latest.request(async (signal) => {
      try {
        const value = await workers.run('compare', [forSolver(design), network, tolerance], { signal });
        useComparison.setState({ value, design, pending: inputs !== wanted }, true);
      } catch (error) {
        if (!signal.aborted)
          useComparison.setState({ error: error as Error, pending: inputs !== wanted }, true);
      }
    });
  }
  for (const store of [useMeasurements, useView, useDocument]) store.subscribe(refresh);
}
