/** The open design and its history. Only a valid design ever gets in. */
import { checkDesign, type Design, type Problem, type SavedView, type Specification } from '@castellan/core';
import { create } from 'zustand';
import type { FileRef } from '../../shared/host';

const MOST_UNDO_STEPS = 1000;

export interface Origin {
  readonly file?: FileRef;
  /** The text that was read, so that saving keeps each number's spelling. */
  readonly source?: string;
}

/**
 * Saved in the design's file, but held apart from the design, so that a change to them solves nothing, gives up no
 * job and is no step in its history.
 */
export interface Annotations {
  readonly specification?: Specification;
  readonly view?: SavedView;
}

export interface DocumentState extends Origin {
  readonly design: Design;
  readonly annotations: Annotations;
  readonly savedAnnotations: Annotations;
  /** The design as of the last finished gesture, for work too heavy to follow a drag. */
  readonly settled: Design;
  /** What a running job has reached. It is shown in place of the design, and is no part of the history. */
  readonly preview?: Design;
  /** None if the design has never been saved in its present line of history. */
  readonly saved?: Design;
  readonly past: readonly Design[];
  readonly future: readonly Design[];
  /** Goes up with each design that is opened, so that views can start afresh. */
  readonly generation: number;
}

/** A length of empty WR-90. */
export const PLAIN_GUIDE: Design = {
  height: 10.16e-3,
  sections: [{ width: 22.86e-3, length: 30e-3 }],
  sweep: { start: 8e9, stop: 12e9, points: 401 },
};

export const useDocument = create<DocumentState>(() => ({
  design: PLAIN_GUIDE,
  settled: PLAIN_GUIDE,
  saved: PLAIN_GUIDE,
  annotations: {},
  savedAnnotations: {},
  past: [],
  future: [],
  generation: 0,
}));

const { getState, setState } = useDocument;

/** During a drag or a held key, edits merge into one step of the history. */
let gesture: 'none' | 'begun' | 'editing' = 'none';

export const currentDesign = (): Design => getState().design;
export const shownDesign = ({ preview, design }: DocumentState): Design => preview ?? design;

/** Unsaved work, but for the specification. Which display is on is saved too, but is not worth a question. */
export const hasUnsavedDesign = ({ design, saved, annotations, savedAnnotations }: DocumentState): boolean =>
  design !== saved ||
  (['markers', 'memories', 'axes'] as const).some(
    (key) => annotations.view?.[key] !== savedAnnotations.view?.[key],
  );

export const isDirty = (state: DocumentState): boolean =>
  hasUnsavedDesign(state) || state.annotations.specification !== state.savedAnnotations.specification;

export const annotate = (change: Annotations): void =>
  setState({ annotations: { ...getState().annotations, ...change } });

export function beginGesture(): void {
  if (gesture === 'none') gesture = 'begun';
}

export function endGesture(): void {
  if (gesture === 'editing') setState({ settled: currentDesign() });
  gesture = 'none';
}

/** Makes `next` the design, as one step that can be undone, unless there are problems with it. */
export function commit(next: Design): Problem[] {
  const { design, past, settled } = getState();
  const problems = next === design ? [] : checkDesign(next);
  if (next === design || problems.length > 0) return problems;
  const history = gesture === 'editing' ? past : [...past.slice(1 - MOST_UNDO_STEPS), design];
  if (gesture === 'begun') gesture = 'editing';
  setState({ design: next, settled: gesture === 'none' ? next : settled, past: history, future: [] });
  return [];
}

export function undo(): void {
  endGesture();
  const { design, past, future } = getState();
  const previous = past.at(-1);
  if (previous)
    setState({ design: previous, settled: previous, past: past.slice(0, -1), future: [design, ...future] });
}

export function redo(): void {
  endGesture();
  const { design, past, future } = getState();
  const [next, ...rest] = future;
  if (next) setState({ design: next, settled: next, past: [...past, design], future: rest });
}

export function load(
  whole: Design,
  { file, source, unsaved }: Origin & { readonly unsaved?: boolean } = {},
): void {
  gesture = 'none';
  const { specification, view, ...rest } = whole;
  const design = specification || view ? rest : whole;
  const fresh = { design, settled: design, preview: undefined, past: [], future: [], file, source };
  const annotations = { specification, view };
  setState({
    ...fresh,
    annotations,
    savedAnnotations: annotations,
    saved: unsaved ? undefined : design,
    generation: getState().generation + 1,
  });
}
