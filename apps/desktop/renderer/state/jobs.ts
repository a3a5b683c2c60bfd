/** Long work: one job at a time, which shows its progress and can be stopped. */
import type { Design } from '@castellan/core';
import { create } from 'zustand';
import { errorLines } from '../ui/problems';
import { useDocument } from './document';
import { announce, clearFailures, notify } from './messages';

export type JobKind =
  | 'Synthesis'
  | 'Optimisation'
  | 'Yield'
  | 'Fit'
  | 'Correction'
  | 'Conversion'
  | 'Fold'
  | 'Lattice search'
  | 'Mask suggestion';

export interface JobProgress {
  readonly text: string;
  /** From 0 to 1, if the job can tell. */
  readonly fraction?: number;
  /** The design to show meanwhile. */
  readonly preview?: Design;
}

export interface JobContext {
  readonly signal: AbortSignal;
  report(progress: JobProgress): void;
}

export const useJob = create<{ readonly running?: JobProgress & { readonly kind: JobKind } }>(() => ({}));

const STOPPED = new Error('Stopped by the user');
let controller: AbortController | undefined;

export const stopJob = (): void => controller?.abort(STOPPED);

// A result for a design that has since been edited must not overwrite the edit.
useDocument.subscribe(({ design }, before) => {
  const kind = useJob.getState().running?.kind;
  if (!kind || design === before.design) return;
  controller?.abort();
  announce(`${kind} was given up, because the design changed.`);
});

/** The job's result, `stopped` if the user stopped it, or nothing if it failed or was given up. */
export async function runJob<Result>(
  kind: JobKind,
  work: (context: JobContext) => Promise<Result>,
): Promise<Result | 'stopped' | undefined> {
  if (controller) return undefined;
  const { signal } = (controller = new AbortController());
  const report = ({ preview, ...progress }: JobProgress): void => {
    useJob.setState({ running: { kind, ...progress } });
    if (preview) useDocument.setState({ preview });
  };
  report({ text: 'Starting' });
  try {
    const result = await work({ signal, report });
    clearFailures();
    return result;
  } catch (error) {
    if (!signal.aborted) notify('bad', `${kind} could not be done`, errorLines(error));
    return signal.reason === STOPPED ? 'stopped' : undefined;
  } finally {
    // Ends any of the job's workers that outlived a failure in another.
    controller.abort();
    controller = undefined;
    useJob.setState({ running: undefined });
    useDocument.setState({ preview: undefined });
  }
}
