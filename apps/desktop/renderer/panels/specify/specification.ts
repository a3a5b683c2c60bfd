/** The specification being typed, and the way from it to a design. */
import {
  checkSpecification,
  formatFrequency,
  sweepFrequencies,
  unitsOf,
  type Network,
  type PathKey,
  type Specification,
} from '@castellan/core';
import { checkSpecificationValues } from '@castellan/io';
import {
  idealResponse,
  prototypeOf,
  sweepFor,
  type Prototype,
  type SynthesisResult,
} from '@castellan/synthesis';
import { create } from 'zustand';
import { withValue } from '../../editor/withValue';
import { annotate, commit, currentDesign, hasUnsavedDesign, load, useDocument } from '../../state/document';
import { runJob } from '../../state/jobs';
import { forgetHome } from '../../state/markers';
import { dismiss, notifyOfDesign } from '../../state/messages';
import { mayReplaceDesign } from '../../state/saving';
import { setView } from '../../state/view';
import { decibelText } from '../../ui/format';
import type { Change } from '../../ui/NumberField';
import { errorLines, problemText } from '../../ui/problems';
import { workers } from '../../work/pool';
import { specificationAround } from './startingPoint';

interface SpecificationState {
  /** It may be unfinished or impossible, as the user is part of the way through changing it. */
  readonly specification: Specification;
  /** Each with its nearest step last. */
  readonly past: readonly Specification[];
  readonly future: readonly Specification[];
  /** What synthesis reached, from which specification, and the design that it left. */
  readonly result?: SynthesisResult & { readonly asked: Specification };
  /** The document that synthesis last made. */
  readonly generation?: number;
}

export const useSpecification = create<SpecificationState>(() => ({
  specification: specificationAround(currentDesign()),
  past: [],
  future: [],
}));

/** What the form shows for a design that has no specification. It joins the design only once it is changed. */
let suggested: Specification | undefined = useSpecification.getState().specification;

useDocument.subscribe(({ generation, design, annotations }, before) => {
  if (generation === before.generation) return;
  const specification = annotations.specification ?? specificationAround(design);
  suggested = annotations.specification ? undefined : specification;
  useSpecification.setState({ specification, past: [], future: [], result: undefined });
});

useSpecification.subscribe(({ specification }, before) => {
  const kept = specification === suggested ? undefined : specification;
  if (specification !== before.specification && kept !== useDocument.getState().annotations.specification)
    annotate({ specification: kept });
});

/** Keystrokes and drags this close together are one step to undo. */
const SAME_STEP_MS = 500;
let lastChange = -Infinity;

/** Gives the reason if a value is one that no file could hold. */
export function setSpecification(next: Specification): string | undefined {
  const [problem] = checkSpecificationValues(next);
  if (problem) return problemText(problem);
  const continues =
    performance.now() - lastChange < SAME_STEP_MS && useSpecification.getState().past.length > 0;
  lastChange = performance.now();
  useSpecification.setState(({ specification, past }) => ({
    specification: next,
    past: continues ? past : [...past, specification],
    future: [],
  }));
  return undefined;
}

/** A field's `onChange` for one place in the specification. `undefined` removes what is there. */
export const set =
  (...keys: PathKey[]): Change<unknown> =>
  (value) =>
    setSpecification(withValue(useSpecification.getState().specification, keys, value));

/** Zeros that are given take the place of any that were to be placed. */
export function setZeros(zeros: readonly number[]): void {
  const { specification } = useSpecification.getState();
  setSpecification({ ...withValue(specification, ['maximumZeros'], undefined), zeros });
}

export function stepSpecification(direction: 'undo' | 'redo'): void {
  const [from, to] = direction === 'undo' ? (['past', 'future'] as const) : (['future', 'past'] as const);
  const state = useSpecification.getState();
  const specification = state[from].at(-1);
  lastChange = -Infinity;
  if (specification)
    useSpecification.setState({
      specification,
      [from]: state[from].slice(0, -1),
      [to]: [...state[to], state.specification],
    });
}

export interface Ideal {
  readonly specification: Specification;
  /** The same, with the order and the zeros that were chosen. */
  readonly settled: Specification;
  readonly prototype: Prototype;
  readonly response: Network;
}

interface Outcome {
  readonly ideal?: Ideal;
  readonly problems: string[];
}

/** Several views ask, and placing zeros is the one part that is not closed-form. */
const outcomes = new WeakMap<Specification, Outcome>();

/** The ideal filter, or the reasons why there is none. It is quick enough to follow typing. */
export function idealOf(specification: Specification): Outcome {
  if (!outcomes.has(specification)) outcomes.set(specification, outcomeOf(specification));
  return outcomes.get(specification)!;
}

function outcomeOf(specification: Specification): Outcome {
  const problems = checkSpecification(specification).map(problemText);
  if (problems.length > 0) return { problems };
  try {
    const prototype = prototypeOf(specification);
    const settled = {
      ...specification,
      order: prototype.order,
      zeros: prototype.zeros,
      maximumZeros: undefined,
    };
    const response = idealResponse(settled, sweepFrequencies(sweepFor(settled)));
    return { ideal: { specification, settled, prototype, response }, problems };
  } catch (error) {
    return { problems: errorLines(error) };
  }
}

/** Another try at the same unsaved filter is a step in its history, so it needs no question and loses nothing. */
function isRetry(): boolean {
  const { generation, file } = useDocument.getState();
  return !file && generation === useSpecification.getState().generation;
}

function named(specification: Specification): Specification {
  const { name, passband, coupling } = specification;
  const centre = formatFrequency((passband.start + passband.stop) / 2, unitsOf(specification), 4);
  return { ...specification, name: name ?? `${centre} ${coupling.kind} filter` };
}

export async function synthesise(): Promise<void> {
  const retry = isRetry();
  // The form's values are not lost: they go with the new design.
  if (!retry && !(await mayReplaceDesign(hasUnsavedDesign))) return;
  const asked = useSpecification.getState().specification;
  dismiss();
  let best: SynthesisResult['design'] | undefined;
  const result = await runJob('Synthesis', ({ signal, report }) =>
    workers.run('synthesisSteps', [named(asked)], {
      signal,
      onProgress({ stage, design, returnLoss }) {
        best = design;
        report({ text: `${stage}: return loss ${decibelText(returnLoss, 1)}`, preview: design });
      },
    }),
  );
  const finished = result === 'stopped' ? undefined : result;
  const design = result === 'stopped' ? best : result?.design;
  if (!design) return;
  const { specification, past, future } = useSpecification.getState();
  forgetHome();
  // The document keeps its specification apart from the design, where undo leaves it alone.
  if (retry) commit(withValue(design, ['specification'], undefined));
  else load({ ...design, specification }, { unsaved: true });
  useSpecification.setState({
    past,
    future,
    result: finished && { ...finished, design: currentDesign(), asked },
    generation: useDocument.getState().generation,
  });
  setView({ workspace: 'structure' });
  if (!finished)
    notifyOfDesign('warning', 'Synthesis was stopped', [
      'This is the best design so far, and it may miss the specification.',
    ]);
  else if (!finished.met)
    notifyOfDesign('bad', 'This design misses its specification', finished.problems.map(problemText));
}
