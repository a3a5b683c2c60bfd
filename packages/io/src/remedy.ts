/** The way out of a refusal or a warning. The command turns it into a flag, and the app into a dialog. */
import { InputError, type Problem } from '@castellan/core';

/** The option of the reader that settles it, or `repair` where only a change to the file can. */
export type Remedy = 'columns' | 'encoding' | 'parameter' | 'sheet' | 'sweep' | 'repair';

export interface ReadingProblem extends Problem {
  readonly remedy?: Remedy;
  /** What there is to choose from, where the remedy is a choice. */
  readonly choices?: readonly string[];
}

/** The problem of an error that names a way out, if it has one. */
export function remedyOf(error: unknown): ReadingProblem | undefined {
  return error instanceof InputError
    ? error.problems.find((problem: ReadingProblem) => problem.remedy)
    : undefined;
}

/** Runs `read`, and gives a refusal that has no remedy of its own this one. */
export function withRemedy<Result>(remedy: Remedy, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError) || remedyOf(error)) throw error;
    throw new InputError(error.problems.map((problem): ReadingProblem => ({ ...problem, remedy })));
  }
}
