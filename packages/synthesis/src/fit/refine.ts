/** From the best of a search to the values that are reported, and what is known of their errors. */
import { fixedSolver } from '@castellan/core';
import type { Steps } from '../numeric/steps';
import { behindAdapters, keyPoints } from './attempt';
import { assess, qualityOf, type Candidate } from './candidate';
import { accountsOf, type Account } from './common-cause';
import { isCalledFor, type FeedTerm } from './feeds';
import { Objective, variantAt, type Task } from './objective';
import { defaultPlusMinus, type Stray } from './strays';
import { curvatureAt, doubtOf, type Uncertainty } from './uncertainty';
import type { Unknown } from './unknown';

export interface Refined extends Candidate {
  readonly converged: boolean;
  readonly uncertainty: Uncertainty;
  /** The same if the adapters were known. */
  readonly withoutAdapters: Uncertainty;
  /** Of the dimensions' errors. None if they are not varied. */
  readonly accounts: readonly Account[];
}

/** As a share of the tolerance. A few good dimensions do not show that the others are better than this. */
const LEAST_SCATTER = 0.2;

/** A descent on every point. `likely` are the unknowns as they are expected to be. */
function* polish(
  from: Candidate,
  objective: Objective,
  likely = objective.task.unknowns,
): Steps<undefined, Candidate & { converged: boolean }> {
  const { task, data, solver, terms, echoes } = objective;
  const feeds = terms.map((term) => from.point.feeds[from.objective.terms.indexOf(term)]);
  const pulled = new Objective({ ...task, unknowns: likely }, data, 'exact', solver, terms, echoes);
  const effort = { maxIterations: 100, tolerance: 1e-4, damping: 1e-9 };
  const { converged, ...point } = yield* pulled.minimise({ ...from.point, feeds }, effort, doubtOf(from));
  return { ...assess(objective, point), converged };
}

/**
 * An adapter and the dimensions next to it can stand in for each other. Unless one of those is clearly off, it is
 * likelier to be as well made as the rest, so the adapter takes the blame and the drawing is not spoilt.
 */
function likelyUnknowns(
  { objective: { task }, point }: Candidate,
  { shifts, scatter }: Account,
  { precision }: Uncertainty,
): Unknown[] {
  const spread = Math.max(scatter, LEAST_SCATTER * (task.plusMinus || defaultPlusMinus(task.design)));
  let k = 0;
  return task.unknowns.map((unknown, i) => {
    if (unknown.cause !== 'dimensions') return unknown;
    const start = unknown.start + shifts[k++];
    const isClear = Math.abs(point.values[i] - start) > 3 * precision(unknown);
    return isClear ? unknown : { ...unknown, start, spread: Math.min(spread, unknown.spread) };
  });
}

export function* refine(task: Task, found: Candidate, strays: readonly Stray[]): Steps<undefined, Refined> {
  if (qualityOf(found) === 'poor') {
    const uncertainty = curvatureAt(found)();
    return { ...found, converged: true, uncertainty, withoutAdapters: uncertainty, accounts: [] };
  }
  const start = task.withFeeds && !found.objective.echoes.length ? behindAdapters(found, 'lossless') : found;
  const { data, terms, echoes } = start.objective;
  const variant = variantAt(task, start.point.values)!;
  const solver = fixedSolver(variant, keyPoints(data, 60).frequencies, task.tolerance);
  const objectiveWith = (kept: readonly FeedTerm[]): Objective =>
    new Objective(task, data, 'exact', solver, kept, echoes);
  const full = yield* polish(start, objectiveWith(terms));
  const uncertaintyWith = curvatureAt(full, strays);
  const open = uncertaintyWith();

  const sizes = task.unknowns.filter(({ cause }) => cause === 'dimensions');
  const errors = sizes.map((size) => full.point.values[task.unknowns.indexOf(size)] - size.start);
  const accounts = sizes.length ? accountsOf(sizes, errors, open) : [];
  const likely = sizes.length ? likelyUnknowns(full, accounts[0], open) : undefined;
  // A slope that the data do not call for would only blur the losses. The feed's guide always stays: it is there
  // even where it cannot be seen, and without it the adapters and the outer cavities would take up its dispersion.
  const needed = terms.filter(
    (term, t) => term.name !== 'lossSlope' || isCalledFor(full.point.feeds[t], open.precision(term)),
  );
  let best = full;
  for (const kept of needed.length < terms.length ? [needed, terms] : [terms]) {
    if (kept === terms && !(likely && echoes.length)) break;
    const lean = yield* polish(full, objectiveWith(kept), likely);
    if (lean.distance > Math.hypot(1.15 * full.distance, task.tolerance)) continue;
    best = lean;
    break;
  }
  return {
    ...best,
    mismatch: full.mismatch,
    uncertainty: uncertaintyWith(best.objective.variables),
    withoutAdapters: uncertaintyWith([...best.objective.terms, ...task.unknowns]),
    accounts,
  };
}
