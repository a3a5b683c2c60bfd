/** One descent, from a starting guess to the nearest good fit. */
import {
  fixedSolver,
  magnitudes,
  noiseLevel,
  portNumbers,
  selectPoints,
  type FixedSolver,
  type PartialNetwork,
} from '@castellan/core';
import type { Steps } from '../numeric/steps';
import { ADAPTER_KINDS, adapterTerms, type AdapterKind } from './adapters';
import { assess, passedOf, patternOf, type Candidate } from './candidate';
import { estimateFeeds } from './feed-estimate';
import { feedTerms } from './feeds';
import { Objective, variantAt, type Task } from './objective';
import { abovePortCutoff } from './overlap';

/** Fewer points than this cannot tell a fit from a coincidence. */
export const FEWEST_POINTS = 5;
const FAINTEST_ECHO = 2e-3;
/** No adapters are worth a fit beyond this many times the worst expected, or to remove a pattern as large. */
const MOST_MISMATCH = 4;
/** Enough points to fix every echo without fitting the noise. */
const ADAPTER_POINTS = 300;

/** About `count` points: half spread evenly, and half where the response changes most. */
export function keyPoints(data: PartialNetwork, count: number): PartialNetwork {
  const total = data.frequencies.length;
  if (total <= 1.5 * count) return data;
  const passed = passedOf(data);
  const floor = 4 * noiseLevel(passed);
  const interest = passed.map((value) => Math.sqrt(Math.max(value - floor, 0)));
  const sum = interest.reduce((a, b) => a + b, 1e-300);
  let due = 1;
  const chosen = [...interest.keys()].filter((i) => {
    due += (count / 2) * (1 / total + interest[i] / sum);
    if (due < 1) return false;
    due %= 1;
    return true;
  });
  return selectPoints(data, chosen);
}

/** The whole measurement against a variant, with the feeds estimated. None if the variant is impossible or cut off. */
export function startingAt(
  task: Task,
  values: readonly number[],
  solver?: FixedSolver,
): Candidate | undefined {
  const variant = variantAt(task, values);
  const data = variant && abovePortCutoff(variant, task.data);
  if (!variant || !data || data.frequencies.length < FEWEST_POINTS) return undefined;
  // The search needs no more accuracy than the data have.
  const tolerance = Math.max(task.tolerance, Math.min(task.noise / 2, 2e-3));
  solver ??= fixedSolver(variant, keyPoints(data, 40).frequencies, tolerance);
  const model = solver.prepare(variant)(data.frequencies);
  // A plain guide sends nothing back, so its reflections say nothing about the feeds.
  const telling = task.traces.filter(
    ({ row, column }) => row !== column || magnitudes(model, row, row).some((value) => value > FAINTEST_ECHO),
  );
  const terms = task.withFeeds ? feedTerms(variant, telling, data.frequencies) : [];
  const objective = new Objective(task, data, 'exact', solver, terms);
  const bare = { values, feeds: terms.map(() => 0), echoes: [] };
  if (!terms.length) return assess(objective, bare);
  // A model that is still far off can mislead the estimate, and a good calibration leaves next to no feeds.
  const estimated = { ...bare, feeds: estimateFeeds(terms, telling, data, model) };
  return assess(objective, objective.distance(estimated) < objective.distance(bare) ? estimated : bare);
}

/** Matches magnitudes, which the feeds' phases cannot disturb. Only the unknowns that are `free` move. */
function* matchOutline(
  start: Candidate,
  few: PartialNetwork,
  free: (i: number) => boolean,
): Steps<undefined, readonly number[]> {
  const { task, terms, solver } = start.objective;
  const { values } = start.point;
  const unknowns = task.unknowns.map((unknown, i) =>
    free(i) ? unknown : { ...unknown, lower: values[i], upper: values[i] },
  );
  const losses = terms.filter((term) => term.name === 'loss');
  const outline = new Objective({ ...task, unknowns }, few, 'outline', solver, losses);
  const found = yield* outline.minimise(
    { values, feeds: losses.map(() => 0), echoes: [] },
    { maxIterations: 25, tolerance: 3e-3, damping: 0.01 },
  );
  return found.values;
}

/**
 * `outlineFirst` is the safer way from far off. Without it the dimensions are first moved by the phases too,
 * which tell a filter from its mirror image and from other tunings with the same magnitudes.
 */
export function* attempt(
  task: Task,
  values: readonly number[],
  outlineFirst: boolean,
): Steps<undefined, Candidate | undefined> {
  const first = startingAt(task, values);
  if (!first) return undefined;
  const count = 60 + 4 * task.unknowns.length;
  const free = (i: number): boolean => outlineFirst || task.unknowns[i].cause !== 'dimensions';
  const moves = task.unknowns.some((_, i) => free(i));
  const outlined = moves ? yield* matchOutline(first, keyPoints(first.objective.data, count), free) : values;
  const start = outlined === values ? first : startingAt(task, outlined, first.objective.solver);
  if (!start) return undefined;
  const { data, terms, solver } = start.objective;
  const quick = new Objective(task, keyPoints(data, count), 'exact', solver, terms);
  const found = yield* quick.minimise(start.point, { maxIterations: 40, tolerance: 1e-3 });
  return assess(start.objective, found);
}

/** The same candidate, behind adapters that reflect nothing as yet. */
export function behindAdapters(bare: Candidate, kind: AdapterKind): Candidate {
  const { task, data, solver, terms } = bare.objective;
  const delayOf = (port: number): number =>
    terms.reduce(
      (sum, term, t) =>
        term.name === 'delay' && (term.port ?? port) === port
          ? bare.point.feeds[t] / (term.port ? 1 : 2)
          : sum,
      0,
    );
  const echoes = adapterTerms(
    data.frequencies,
    portNumbers(data.ports).map(delayOf),
    task.worstAdapter,
    kind,
  );
  const objective = new Objective(task, data, 'exact', solver, terms, echoes);
  return { ...bare, objective, point: { ...bare.point, echoes: echoes.map(() => 0) } };
}

/** Goes on from a near miss with the adapters' mismatch free. A richer kind must halve the pattern to be kept. */
export function* fitAdapters(bare: Candidate): Steps<undefined, Candidate> {
  const { task, data, solver, terms } = bare.objective;
  if (!task.withFeeds || patternOf(bare) > MOST_MISMATCH * task.worstAdapter) return bare;
  const few = keyPoints(data, ADAPTER_POINTS);
  let best = bare;
  for (const kind of ADAPTER_KINDS) {
    if (best.settled) break;
    const { objective, point } = behindAdapters(bare, kind);
    // With more to move than there are points, the echoes could stand for anything.
    if (best !== bare && objective.variables.length > few.frequencies.length) break;
    const quick = new Objective(task, few, 'exact', solver, terms, objective.echoes);
    const effort = { maxIterations: 8, tolerance: 0.02, damping: 1e-6 };
    const found = assess(objective, yield* quick.minimise(point, effort, task.tolerance * 10));
    if (found.mismatch > MOST_MISMATCH) break;
    if (found.settled || patternOf(found) < (best === bare ? 1 : 0.5) * patternOf(best)) best = found;
  }
  return best;
}
