import type { Network } from '../network/network';
import { rationalSweep, type FilledTable } from '../numeric/rational-sweep';
import { converge, type Converged, type Pass } from './converge';
import type { Ladder } from './ladder';
import { modeStep } from './layout/layout';
import type { Model } from './model';
import { rowsOf, sweepProbes } from './probes';
import type { Simulation } from './simulation';

/** The column of a solution that holds it. */
export const S21 = 1;
/** With this many points, condensing cells over the band repays its samples. */
const LONG_SWEEP = 20;

/** The error allowed in S21 at a magnitude: 0.01 dB, in a stop band down to −180 dB. */
export const stopBandError = (magnitude: number): number => 1e-12 + 1e-3 * magnitude;

/**
 * A model's solutions at every frequency, one after another. Interpolation is held far below the tolerance, and further
 * as the points get closer, so that a resonance which shows at one point has shown in the samples too.
 * Values after the first `asked` are only roughly right.
 */
export function sweepModel(
  model: Model,
  frequencies: Float64Array,
  tolerance: number,
  asked = 3,
): FilledTable {
  const allowed = Math.max(tolerance / Math.max(1000, frequencies.length), 1e-10);
  const isLong = frequencies.length >= LONG_SWEEP;
  const swept = isLong ? model.within([frequencies[0], frequencies[frequencies.length - 1]]) : model;
  return rationalSweep({
    abscissae: frequencies,
    width: model.outputs,
    solve: (frequency, out, offset) => swept.solve(frequency, out, offset),
    allowedError: (column, magnitude) =>
      column === S21 ? Math.min(allowed, stopBandError(magnitude)) : column < asked ? allowed : 1e-4,
  });
}

export interface Swept extends Pass {
  readonly solutions: Float64Array;
}

/** A sweep at the first level that meets the tolerance at every one of its frequencies. */
export function convergedSweep(
  ladder: Ladder,
  frequencies: Float64Array,
  tolerance: number,
): Converged<Swept> {
  return converge(ladder, tolerance, (model) => {
    const filled = sweepModel(model, frequencies, tolerance, ladder.asked);
    const points = sweepProbes(frequencies, filled);
    return {
      solutions: filled.table,
      points: frequencies.length,
      probes: points.map((point) => frequencies[point]),
      probed: rowsOf(filled.table, 2 * model.outputs, points, 2 * ladder.asked),
    };
  });
}

/** Picks the four S-parameters out of each solution. `columns` says where S11, S12, S21 and S22 are in it. */
function gather(solutions: Float64Array, stride: number, columns: readonly number[]): Float64Array {
  const s = new Float64Array((solutions.length / stride) * 8);
  for (let k = 0; k < 4; k++) {
    for (let to = 2 * k, from = 2 * columns[k]; to < s.length; to += 8, from += stride) {
      s[to] = solutions[from];
      s[to + 1] = solutions[from + 1];
    }
  }
  return s;
}

export function networkOf(frequencies: Float64Array, solutions: Float64Array): Network {
  return {
    ports: 2,
    frequencies,
    s: gather(solutions, solutions.length / frequencies.length, [0, S21, S21, 2]),
  };
}

/** The waves in TE20 up to TEm0. A mirror-symmetric structure sends nothing into the even ones. */
export function higherModesOf(
  model: Model,
  solutions: Float64Array,
  highest: number,
): NonNullable<Simulation['higherModes']> {
  const step = modeStep(model.layout.cells[0]);
  return Array.from({ length: highest - 1 }, (_, i) => {
    const mode = i + 2;
    if ((mode - 1) % step) return { mode, s: new Float64Array((4 * solutions.length) / model.outputs) };
    const first = (4 * (mode - 1)) / step - 1;
    return { mode, s: gather(solutions, 2 * model.outputs, [first, first + 2, first + 1, first + 3]) };
  });
}
