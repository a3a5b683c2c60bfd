/** A mode may be stopped and yet get through as another: a step in height turns TE11 into TM11, and an iris TE30 into TE10. */
import { lossOf, magnitudes } from '../network/traces';
import { rising } from '../numeric/spacing';
import type { Converged } from '../solver/converge';
import { portCells } from '../solver/layout/layout';
import { modeName } from '../solver/port-modes';
import { otherWavesOf } from '../solver/solution';
import type { Survey } from '../solver/survey';
import { sweepModel } from '../solver/sweep';
import { propagation } from '../solver/warnings';

export interface Conversion {
  readonly mode: string;
  /** dB */
  readonly attenuation: number;
  readonly frequency: number;
}

/** Every wave shares the survey's poles, so it is read at the survey's samples and on each peak of the driven mode. */
function telltalePoints({ network, samples }: Survey, port: number): Float64Array {
  const peaks = Array.from({ length: network.ports }, (_, to) => {
    const sizes = magnitudes(network, to + 1, port);
    return [...network.frequencies.filter((_, i) => sizes[i] > sizes[i - 1] && sizes[i] >= sizes[i + 1])];
  });
  return Float64Array.from(rising([...samples, ...peaks.flat(), network.frequencies[0]]));
}

/** Gives, for any port counted from 1, the other modes that reach it from `port` with less loss than `attenuation`. */
export function conversionsOf(
  { model, result: survey }: Converged<Survey>,
  tolerance: number,
  port: number,
  attenuation: number,
): (to: number) => Conversion[] {
  if (model.modes.length === 1) return () => [];
  const { layout, ports } = model;
  const frequencies = telltalePoints(survey, port);
  const waves = otherWavesOf(model, sweepModel(model, frequencies, tolerance, model.outputs).table);
  const cells = portCells(layout);
  const enters = propagation(cells[port - 1], layout.driven);
  return (to) =>
    waves.flatMap(({ mode, s }) => {
      const leaves = propagation(cells[to - 1], mode);
      const sizes = magnitudes({ ports, frequencies, s }, to, port).map((size, i) =>
        enters(frequencies[i]) && leaves(frequencies[i]) ? size : 0,
      );
      const top = sizes.reduce((best, size, i) => (size > sizes[best] ? i : best), 0);
      const least = { mode: modeName(mode), attenuation: lossOf(sizes[top]), frequency: frequencies[top] };
      return least.attenuation < attenuation ? [least] : [];
    });
}
