import { InputError } from '@castellan/core';
import { unloadedText } from '../ui/problems';
import type { ArgumentsOf, ProgressOf, Reply, Request, ResultOf, TaskName } from './messages';

export interface RunOptions<N extends TaskName> {
  /** Aborting ends the worker, wherever it is. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: ProgressOf<N>) => void;
}

/** Starts workers as they are needed, and keeps a few idle ones, whose code is already compiled. */
export class Pool {
  private readonly idle: Worker[] = [];

  constructor(private mostIdle: number) {}

  run<N extends TaskName>(name: N, args: ArgumentsOf<N>, options: RunOptions<N> = {}): Promise<ResultOf<N>> {
    const { signal, onProgress } = options;
    if (signal?.aborted) return Promise.reject(signal.reason);
    const worker = this.idle.pop() ?? new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    return new Promise((resolve, reject) => {
      const release = (reusable: boolean): void => {
        signal?.removeEventListener('abort', abort);
        worker.onmessage = worker.onerror = null;
        if (reusable && this.idle.length < this.mostIdle) this.idle.push(worker);
        else worker.terminate();
      };
      const abort = (): void => {
        release(false);
        reject(signal?.reason);
      };
      signal?.addEventListener('abort', abort);
      worker.onerror = (event) => {
        event.preventDefault();
        release(false);
        // A worker whose script did not arrive gives a bare event.
        const crash = `The calculation stopped unexpectedly. Your design is unharmed. ${event.message}`;
        reject(new Error(event.message === undefined ? unloadedText() : crash));
      };
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ('progress' in data) return onProgress?.(data.progress as ProgressOf<N>);
        // A worker remembers a module that failed to load, and would never ask for it again.
        release('result' in data || !!data.problems);
        if ('result' in data) resolve(data.result as ResultOf<N>);
        else reject(data.problems ? new InputError(data.problems) : new Error(data.failure));
      };
      worker.postMessage({ name, args } satisfies Request);
    });
  }

  /** Ends the idle workers, and each busy one as it finishes. */
  close(): void {
    this.mostIdle = 0;
    for (const worker of this.idle.splice(0)) worker.terminate();
  }
}

export const workers = new Pool(3);
