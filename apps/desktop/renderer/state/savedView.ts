/** The part of how the response is shown that is saved with the design. */
import { checkView, unitsOf, type SavedView } from '@castellan/core';
import { withValue } from '../editor/withValue';
import { sentence } from '../ui/format';
import { annotate, currentDesign, useDocument } from './document';

const NOTHING_SET: SavedView = {};

export const savedView = (): SavedView => useDocument.getState().annotations.view ?? NOTHING_SET;

export const useSavedView = <Key extends keyof SavedView>(key: Key): SavedView[Key] =>
  useDocument(({ annotations }) => annotations.view?.[key]);

/** Nothing in place of an object that holds nothing, so that a file has only what the user has set. */
const unlessEmpty = <Value extends object>(value: Value): Value | undefined =>
  Object.values(value).some((item) => item !== undefined) ? value : undefined;

/** Changes the view, or gives the reason why not: what is let in here must open again from a file. */
export function changeView(change: SavedView): string | undefined {
  const [problem] = checkView(change, unitsOf(currentDesign()));
  if (problem) return `${sentence(problem.message)}.`;
  annotate({ view: unlessEmpty({ ...savedView(), ...change }) });
  return undefined;
}

/** An axis given no limits follows the response again. */
export function changeAxes(change: NonNullable<SavedView['axes']>): string | undefined {
  const { axes = {} } = savedView();
  const next = Object.entries(change).reduce((all, [axis, limits]) => withValue(all, [axis], limits), axes);
  return JSON.stringify(next) === JSON.stringify(axes) ? undefined : changeView({ axes: unlessEmpty(next) });
}
