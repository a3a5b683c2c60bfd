import { useEffect, useState } from 'react';
import { Latest } from './latest';
import type { ArgumentsOf, ResultOf, TaskName } from './messages';
import { workers } from './pool';

export interface TaskState<Result> {
  /** The last good result, which stays while a newer request is pending or has failed. */
  readonly value?: Result;
  readonly error?: Error;
  readonly pending: boolean;
}

interface Outcome<Result> {
  readonly args?: unknown;
  readonly subject?: unknown;
  readonly value?: Result;
  readonly error?: Error;
}

/**
 * Keeps a task's result up to date with `args`, which the caller memoises. No `args` means that none is wanted.
 * A result is never shown for another `subject` than its own.
 */
export function useTask<N extends TaskName>(
  name: N,
  args: ArgumentsOf<N> | undefined,
  subject?: unknown,
): TaskState<ResultOf<N>> & { readonly retry: () => void } {
  const [latest] = useState(() => new Latest());
  const [outcome, setOutcome] = useState<Outcome<ResultOf<N>>>({});
  const [attempt, setAttempt] = useState(0);
  const retry = (): void => {
    setOutcome({});
    setAttempt(attempt + 1);
  };
  useEffect(() => {
    if (!args) return latest.cancel();
    latest.request(async (signal) => {
      try {
        setOutcome({ args, subject, value: await workers.run(name, args, { signal }) });
      } catch (error) {
        if (signal.aborted) return;
        setOutcome((last) => ({
          args,
          subject,
          value: last.subject === subject ? last.value : undefined,
          error: error as Error,
        }));
      }
    });
  }, [latest, name, args, subject, attempt]);
  useEffect(() => () => latest.cancel(), [latest, subject]);
  if (!args || outcome.subject !== subject) return { pending: !!args, retry };
  return { value: outcome.value, error: outcome.error, pending: outcome.args !== args, retry };
}
