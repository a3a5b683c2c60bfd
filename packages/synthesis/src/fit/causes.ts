/** The unknowns of each cause, and the search for the causes that the data call for. */
import { formatChoices, quoteValue, type Design } from '@castellan/core';
import { mapProgress, type Steps } from '../numeric/steps';
import { attempt, fitAdapters } from './attempt';
import { biasUnknowns } from './bias';
import { patternOf, qualityOf, type Candidate } from './candidate';
import { dimensionUnknowns } from './dimensions';
import { conductivityUnknowns, lossTangentUnknowns, permittivityUnknowns } from './materials';
import type { Task } from './objective';
import { refuse } from './overlap';
import { FIT_CAUSES, type FitCause } from './result';
import { chosenOf, searchSteps } from './search';
import { USUAL_SHARES } from './strays';
import type { Unknown } from './unknown';

const MOST_UNKNOWNS = 100;
/** A further cause must leave no more than this share of the pattern. Any cause at all would remove a little. */
const WORTHWHILE = 0.7;
/** As a multiple of copper's skin depth. No real metal comes near so little loss. */
const SLIGHT_DEPTH = 0.3;

/** In the order that they are applied: the bias goes on top of the dimensions. */
const UNKNOWNS = {
  permittivity: [permittivityUnknowns, 'no section of the design has a medium'],
  lossTangent: [lossTangentUnknowns, 'no section of the design has a medium'],
  wallConductivity: [conductivityUnknowns, ''],
  dimensions: [dimensionUnknowns, 'the design has no cavity or obstacle between its ports'],
  bias: [biasUnknowns, ''],
} as const;

function unknownsOf(design: Design, causes: readonly string[]): Unknown[] {
  return Object.entries(UNKNOWNS).flatMap(([cause, [listFor]]) =>
    causes.includes(cause) ? listFor(design) : [],
  );
}

/** The unknowns of the causes that were asked for. A cause that has none adds to `remarks`. */
export function unknownsAskedFor(design: Design, vary: readonly FitCause[], remarks: string[]): Unknown[] {
  if (!Array.isArray(vary)) refuse(`found ${quoteValue(vary)}; expected a list of causes`, 'vary');
  const stranger = vary.findIndex((cause) => !FIT_CAUSES.includes(cause));
  if (stranger >= 0 || !vary.length)
    refuse(
      `cannot vary ${stranger < 0 ? 'nothing' : quoteValue(vary[stranger])}; expected ${formatChoices(FIT_CAUSES)}`,
    );
  const unknowns = unknownsOf(design, vary);
  const lacks = Object.entries(UNKNOWNS)
    .filter(([cause]) => vary.includes(cause) && !unknowns.some((unknown) => unknown.cause === cause))
    .map(([cause, [, lack]]) => `There is no ${cause} to vary: ${lack}.`);
  if (!unknowns.length && lacks.length) refuse(lacks.join(' '));
  if (unknowns.length > MOST_UNKNOWNS)
    refuse(`there are ${unknowns.length} values to vary; a fit takes at most ${MOST_UNKNOWNS}`);
  remarks.push(...lacks);
  return unknowns;
}

/** What is never known closely: a filled guide's material, or an empty one's metal. */
export function firstUnknowns(design: Design): Unknown[] {
  const material = unknownsOf(design, ['permittivity', 'lossTangent']);
  return material.length ? material : unknownsOf(design, ['wallConductivity']);
}

export const causesOf = ({ unknowns, withFeeds }: Task): FitCause[] =>
  FIT_CAUSES.filter((cause) =>
    cause === 'ports' ? withFeeds : unknowns.some((unknown) => unknown.cause === cause),
  );

/** A search's result, with the task that it answers. */
export interface Explanation {
  readonly task: Task;
  readonly found: Candidate;
}

const isComplete = ({ settled, mismatch }: Candidate): boolean => settled && mismatch <= 1;

function explainsMore(next: Candidate, last: Candidate): boolean {
  if (!last.settled) return next.settled || patternOf(next) < WORTHWHILE * patternOf(last);
  return next.settled && next.mismatch < WORTHWHILE * last.mismatch;
}

function valueIn({ task, found }: Explanation, { label, start }: Unknown): number {
  return found.point.values[task.unknowns.findIndex((unknown) => unknown.label === label)] ?? start;
}

/** Searches with other causes, from the permittivities that were found. */
function* widen(last: Explanation, causes: readonly string[]): Steps<Candidate | undefined, Explanation> {
  const unknowns = unknownsOf(last.task.design, causes).map((unknown): Unknown => {
    if (unknown.cause !== 'permittivity') return unknown;
    const [low, high] = unknown.plausible.map((bound) => (bound * valueIn(last, unknown)) / unknown.start);
    return { ...unknown, plausible: [low, high], shifted: undefined };
  });
  const isNew = unknowns.some(({ cause }) => !causesOf(last.task).includes(cause));
  if (!isNew || unknowns.length > Math.min(MOST_UNKNOWNS, last.task.data.frequencies.length - 2)) return last;
  const task = { ...last.task, unknowns };
  const from = unknowns.map((unknown) =>
    unknown.cause === 'permittivity' ? valueIn(last, unknown) : unknown.start,
  );
  const { best } = yield* searchSteps(task, from);
  return best && explainsMore(best, last.found) ? { task, found: best } : last;
}

/**
 * Leaves out what the data do not call for after all: loss in metal that was drawn as perfect, and a permittivity
 * beside the dimensions, which it only blurs, because a part that is larger all over has much the same response.
 */
function* narrow(last: Explanation): Steps<undefined, Explanation> {
  const { design, unknowns: all } = last.task;
  const hasDimensions = causesOf(last.task).includes('dimensions');
  const doubtful = all.filter(({ cause }) =>
    cause === 'permittivity' ? hasDimensions : cause === 'wallConductivity' && !design.wallConductivity,
  );
  // Perfect metal is the conductivity's lower bound, as the unknown is a skin depth.
  const change = (unknown: Unknown): number =>
    Math.abs(valueIn(last, unknown) - (unknown.cause === 'permittivity' ? unknown.start : unknown.lower));
  const slight = doubtful.filter(
    (unknown) =>
      change(unknown) <
      (unknown.cause === 'permittivity' ? 2 * USUAL_SHARES.permittivity * unknown.start : SLIGHT_DEPTH),
  );
  if (!slight.length) return last;
  const unknowns = all.filter((unknown) => !slight.includes(unknown));
  const task = { ...last.task, unknowns };
  const bare = yield* attempt(
    task,
    unknowns.map((unknown) => valueIn(last, unknown)),
    false,
  );
  const found = bare && (yield* fitAdapters(bare));
  return found && (found.settled || !explainsMore(last.found, found)) ? { task, found } : last;
}

/**
 * Starts from `task`, and adds causes until only noise is left: a bias, then each dimension in its place, then the
 * metal's loss. If nothing describes the data, the first and plainest fit is the one given.
 */
export function* findCauses(task: Task): Steps<Candidate | undefined, Explanation | undefined> {
  const first = yield* searchSteps(task);
  if (!first.best) return undefined;
  let best: Explanation = { task, found: first.best };
  for (const cause of ['bias', 'dimensions', 'wallConductivity']) {
    if (isComplete(best.found) || (cause === 'wallConductivity' && qualityOf(best.found) === 'poor')) break;
    const kept = causesOf(best.task).filter((other) => other !== 'bias' || cause !== 'dimensions');
    best = yield* widen(best, [...kept, cause]);
  }
  const { found } = best;
  if (qualityOf(found) === 'poor') return { task, found: chosenOf(first)! };
  return yield* mapProgress(narrow(best), () => found);
}
