import { rationalSweep, type FilledTable } from '../numeric/rational-sweep';
import { converge, type Converged, type Pass } from './converge';
import type { Ladder } from './ladder';
import type { Model } from './model';
import { rowsOf, sweepProbes } from './probes';
import { transmissions, waveCount } from './solution';

/** With this many points, condensing cells over the band repays its samples. */
const LONG_SWEEP = 20;

/** The error allowed in a transmission at a magnitude: 0.01 dB, in a stop band down to −180 dB. */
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
  asked = waveCount(model.ports),
): FilledTable {
  const isTransmission = transmissions(model.ports);
  const allowed = Math.max(tolerance / Math.max(1000, frequencies.length), 1e-10);
  const isLong = frequencies.length >= LONG_SWEEP;
  const swept = isLong ? model.within([frequencies[0], frequencies[frequencies.length - 1]]) : model;
  return rationalSweep({
    abscissae: frequencies,
    width: model.outputs,
    solve: (frequency, out, offset) => swept.solve(frequency, out, offset),
    allowedError: (column, magnitude) =>
      isTransmission[column] ? Math.min(allowed, stopBandError(magnitude)) : column < asked ? allowed : 1e-4,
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
    const points = sweepProbes(frequencies, filled, waveCount(model.ports));
    return {
      solutions: filled.table,
      points: frequencies.length,
      probes: points.map((point) => frequencies[point]),
      probed: rowsOf(filled.table, 2 * model.outputs, points, 2 * ladder.asked),
    };
  });
}
