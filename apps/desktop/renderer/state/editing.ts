import { withoutDanglingGoals, type Design, type PathKey } from '@castellan/core';
import { withValue } from '../editor/withValue';
import type { Change } from '../ui/NumberField';
import { errorLines, problemText } from '../ui/problems';
import { commit, currentDesign } from './document';
import { announce, notify } from './messages';

/** Changes the design, or gives the reason why not. For a field, which shows the reason beside itself. */
export function edit(change: (design: Design) => Design): string | undefined {
  let changed: Design;
  try {
    changed = change(currentDesign());
  } catch (error) {
    return errorLines(error)[0];
  }
  const next = withoutDanglingGoals(changed);
  const [problem] = commit(next);
  if (problem) return problemText(problem);
  if (next !== changed) announce('Variables and tolerances on what was removed went with it.');
  return undefined;
}

/** The same for a button, whose refusal becomes a notice. Returns whether the change was made. */
export function act(change: (design: Design) => Design): boolean {
  const refusal = edit(change);
  if (refusal) notify('bad', 'The design was not changed', [refusal]);
  return !refusal;
}

/** A field's `onChange` for one place in the design. `undefined` removes what is there. */
export const setter =
  (...keys: PathKey[]): Change<unknown> =>
  (value) =>
    edit((design) => withValue(design, keys, value));
