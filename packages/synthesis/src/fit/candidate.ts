/** A point that a fit has reached, and how well it explains the data. */
import { magnitudes, type PartialNetwork } from '@castellan/core';
import { dot } from '../numeric/least-squares';
import { echoesAt, portsWith } from './adapters';
import type { Objective, Point } from './objective';
import { measuredPaths, measuredTraces } from './overlap';
import type { FitResult } from './result';

/** Above this residual, in linear S, the model has missed something that matters. */
const POOR_RESIDUAL = 0.05;
/** One or two sizes may have been misread in the workshop. With more far off, the part is not the one that was drawn. */
const MOST_BLUNDERS = 2;
/** Adapters this many times worse than expected may be standing in for a fault of the part. */
export const SUSPECT_MISMATCH = 1.5;

export interface Candidate {
  /** Over every point that the model can describe. */
  readonly objective: Objective;
  readonly point: Point;
  readonly distance: number;
  /** The part of `distance` that changes from point to point. */
  readonly scatter: number;
  /** The distance, together with any passband that the candidate hides below its ports' cutoff. */
  readonly misfit: number;
  /** The greatest of the adapters' RMS reflections, as a multiple of the worst expected. */
  readonly mismatch: number;
  /** Whether nothing but noise is left, so that no other start could do better. */
  readonly settled: boolean;
}

/** The greatest measured transmission, or where there is none, how far the reflection falls short of its greatest. */
export function passedOf(data: PartialNetwork): Float64Array {
  const traces = measuredTraces(data);
  const paths = measuredPaths(traces).map(({ row, column }) => magnitudes(data, row, column));
  if (paths.length) return paths.reduce((most, path) => most.map((value, i) => Math.max(value, path[i])));
  const reflection = magnitudes(data, traces[0].row, traces[0].row);
  const total = Math.min(
    reflection.reduce((a, b) => Math.max(a, b)),
    1,
  );
  return reflection.map((value) => Math.max(total - value, 0));
}

/** The RMS over the whole sweep of what passes, clear of the noise, at the points that a candidate leaves out. */
function hiddenBy({ task, data }: Objective): number {
  const all = task.data.frequencies;
  if (all.length === data.frequencies.length) return 0;
  const used = new Set(data.frequencies);
  const hidden = passedOf(task.data).map((value, i) =>
    used.has(all[i]) ? 0 : Math.max(Math.min(value, 1) - 8 * task.noise, 0),
  );
  return Math.sqrt(dot(hidden, hidden) / all.length);
}

function mismatchOf({ task, data, echoes }: Objective, point: Point): number {
  const echo = echoesAt(echoes, data.frequencies);
  const powers = portsWith(echoes)
    .map((port) => echo(point.echoes, port, 'match'))
    .map((m) => dot(m, m));
  return Math.sqrt(Math.max(0, ...powers) / data.frequencies.length) / task.worstAdapter;
}

export function assess(objective: Objective, point: Point): Candidate {
  const { task, data } = objective;
  const distance = objective.distance(point);
  const count = data.frequencies.length;
  // A second difference cancels a slow pattern, and has six times the variance of white noise.
  const bends = (objective.residuals(point) ?? []).map((run) =>
    run.slice(2).map((value, i) => value - 2 * run[i + 1] + run[i]),
  );
  const power = bends.reduce((sum, run) => sum + dot(run, run), 0) / (6 * (count - 2) * task.traces.length);
  // On a coarse sweep a misfit jumps about too, so it must also be about as small as the data's own noise.
  const scatter = Math.min(Math.sqrt(power), distance, Math.max(0.02, 3 * task.noise));
  const slack = 1.03 + 1.5 / Math.sqrt(count * Math.max(bends.length, 1));
  const misfit = Math.hypot(distance, hiddenBy(objective));
  const mismatch = mismatchOf(objective, point);
  return {
    objective,
    point,
    distance,
    scatter,
    misfit,
    mismatch,
    settled: misfit <= Math.hypot(slack * scatter, task.tolerance) && mismatch <= SUSPECT_MISMATCH,
  };
}

/** Whether the residuals hold clearly more than noise and the solver's error. */
export function leavesPattern({ distance, scatter, objective }: Candidate): boolean {
  return distance > Math.hypot(1.3 * scatter, 10 * objective.task.tolerance);
}

/** The part of the misfit that is not noise. */
export const patternOf = ({ misfit, scatter }: Candidate): number => Math.sqrt(misfit ** 2 - scatter ** 2);

/** A fit is poor if the pattern that it leaves is large, or is most of a plain difference that it set out to explain. */
export function qualityOf(candidate: Candidate): FitResult['quality'] {
  const { task, data } = candidate.objective;
  const { residualBefore, unknowns, traces } = task;
  // Feeds that lose everything would match any part to an analyser that saw nothing.
  const signal = Math.sqrt(dot(data.s, data.s) / (traces.length * data.frequencies.length));
  if (!(candidate.distance < signal / 2)) return 'poor';
  const most = Math.min(POOR_RESIDUAL, Math.max(residualBefore / 2, POOR_RESIDUAL / 2));
  const blunders = unknowns.filter(({ cause, plausible: [low, high] }, i) => {
    const value = candidate.point.values[i];
    return cause === 'dimensions' && (value <= low || value >= high);
  });
  if (!(patternOf(candidate) <= most) || blunders.length > MOST_BLUNDERS) return 'poor';
  return leavesPattern(candidate) || candidate.mismatch > SUSPECT_MISMATCH ? 'fair' : 'good';
}
