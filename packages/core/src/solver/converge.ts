/** Raises the level until the next one changes S by less than the tolerance, where S is most sensitive. */
import type { Ladder } from './ladder';
import type { Model } from './model';
import { rowsOf } from './probes';

/** One model solved over a band. */
export interface Pass {
  /** How many frequencies it took, or might take with another model. */
  readonly points: number;
  /** Where to compare it with the next level, and the values that were asked for at each of those frequencies. */
  readonly probes: readonly number[];
  readonly probed: Float64Array;
}

export interface Converged<Result = unknown> {
  readonly model: Model;
  readonly result: Result;
  readonly errorEstimate: number;
  /** Where the estimate is largest, in hertz. */
  readonly worstFrequency: number;
  /** The part of the estimate that comes from seams, which no level lessens, and where that is largest. */
  readonly seamError?: { readonly size: number; readonly frequency: number };
}

/** The next level is taken to leave this share of the error, or the share seen so far, up to the most. */
const USUAL_REMAINDER = 0.5;
const MOST_REMAINDER = 0.85;
/** The probes that a climb goes on with: those that changed most. */
const CLIMBING_PROBES = 12;

/** The values that were asked for, at each of some frequencies. */
type Prober = (model: Model, frequencies: readonly number[]) => Float64Array;

/** A sweep at a higher level has most of the probes of the one before, so their solutions are kept. */
function proberFor({ asked }: Ladder): Prober {
  const kept = new Map<Model, Map<number, Float64Array>>();
  return (model, frequencies) => {
    if (!kept.has(model)) kept.set(model, new Map());
    const known = kept.get(model)!;
    const solutions = new Float64Array(2 * asked * frequencies.length);
    const solution = new Float64Array(2 * model.outputs);
    frequencies.forEach((frequency, i) => {
      if (!known.has(frequency)) {
        model.solve(frequency, solution, 0);
        known.set(frequency, solution.slice(0, 2 * asked));
      }
      solutions.set(known.get(frequency)!, 2 * asked * i);
    });
    return solutions;
  };
}

/** For each probe, the largest distance between its two solutions. */
function changesOf(a: Float64Array, b: Float64Array, stride: number): number[] {
  return Array.from({ length: a.length / stride }, (_, probe) => {
    let change = 0;
    for (let i = probe * stride; i < (probe + 1) * stride; i += 2)
      change = Math.max(change, Math.sqrt((a[i] - b[i]) ** 2 + (a[i + 1] - b[i + 1]) ** 2));
    return Number.isNaN(change) ? Infinity : change;
  });
}

interface Rung {
  readonly level: number;
  /** The share of this level's error that the next one leaves. */
  readonly remainder: number;
}

function climb<Result extends Pass>(
  ladder: Ladder,
  tolerance: number,
  solve: (model: Model) => Result,
): Converged<Result> {
  const [stride, solveAt] = [2 * ladder.asked, proberFor(ladder)];
  let best: Converged<Result> | undefined;
  for (let rung: Rung = { level: ladder.firstLevel, remainder: USUAL_REMAINDER }; ;) {
    const model = ladder.model(rung.level);
    const result = solve(model);
    const finer = solveAt(ladder.model(rung.level + 1), result.probes);
    const changes = changesOf(result.probed, finer, stride);
    const worst = [...changes.keys()].sort((a, b) => changes[b] - changes[a] || 0).slice(0, CLIMBING_PROBES);
    const probes = worst.map((i) => result.probes[i]);
    const errorEstimate = changes[worst[0]] / (1 - rung.remainder);
    const converged = { model, result, errorEstimate, worstFrequency: probes[0] };
    if (errorEstimate <= tolerance) return converged;
    if (!best || errorEstimate < best.errorEstimate) best = converged;

    // Climb on the probes alone, to the first level that passes. Failing that, take the best whose sweep is bearable.
    let next: Rung | undefined;
    let coarser = rowsOf(finer, stride, worst, stride);
    let [lastChange, least, stalls] = [changes[worst[0]], errorEstimate, 0];
    for (
      let level = rung.level + 1;
      least > tolerance && stalls < 3 && ladder.affords(level + 1, probes.length);
      level++
    ) {
      const solved = solveAt(ladder.model(level + 1), probes);
      const step = Math.max(...changesOf(coarser, solved, stride));
      const remainder = Math.min(Math.max(step / lastChange || 0, USUAL_REMAINDER), MOST_REMAINDER);
      const error = step / (1 - remainder);
      if (step > 0.7 * lastChange) stalls++;
      // A sweep that converges is interpolated from a few dozen points. One that does not may need them all.
      const solves = error <= tolerance ? Math.min(result.points, 24) : result.points;
      if ((error <= tolerance || error < 0.7 * least) && ladder.affords(level, solves)) {
        [next, least] = [{ level, remainder }, error];
      }
      [coarser, lastChange] = [solved, step];
    }
    if (!next) return best;
    rung = next;
  }
}

export function converge<Result extends Pass>(
  ladder: Ladder,
  tolerance: number,
  solve: (model: Model) => Result,
): Converged<Result> {
  const converged = climb(ladder, tolerance, solve);
  const { model, result, errorEstimate, worstFrequency } = converged;
  const opened = ladder.openedModel(model.plan.level);
  if (!opened) return converged;
  const changes = changesOf(result.probed, proberFor(ladder)(opened, result.probes), 2 * ladder.asked);
  const size = Math.max(...changes);
  const frequency = result.probes[changes.indexOf(size)];
  return {
    ...converged,
    errorEstimate: Math.max(errorEstimate, size),
    worstFrequency: size > errorEstimate ? frequency : worstFrequency,
    seamError: { size, frequency },
  };
}
