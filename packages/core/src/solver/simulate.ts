import { LIMITS, type Design } from '../design';
import { Ladder } from './ladder';
import { modeName, parseMode, sameMode, TE10, type PortMode } from './port-modes';
import { checkedRequest, checkRange, DEFAULT_TOLERANCE } from './request';
import type { SimulateOptions, Simulation } from './simulation';
import { networkOf, otherWavesOf, wavesOf } from './solution';
import { convergedSweep } from './sweep';
import { convergenceWarnings, higherModeWarnings, modelWarnings } from './warnings';

/**
 * A design's S-parameters, on the calling thread. They are TE10 waves, unless another mode is asked for, with time factor exp(+jωt),
 * each scaled by the principal root of its own port's wave admittance.
 */
export function simulate(design: Design, options: SimulateOptions = {}): Simulation {
  return simulateWithLadder(design, options).simulation;
}

/** The same, with the models that it set up, which serve any other work over the same band. */
export function simulateWithLadder(
  design: Design,
  options: SimulateOptions,
): { simulation: Simulation; ladder: Ladder } {
  const { tolerance = DEFAULT_TOLERANCE, highestPortMode = 1 } = options;
  const { frequencies, structure } = checkedRequest(design, tolerance, options.frequencies);
  checkRange('highestPortMode', highestPortMode, 1, LIMITS.propagatingModes, true);
  const driven = options.mode === undefined ? TE10 : parseMode(options.mode, 'mode');
  const higher = Array.from({ length: highestPortMode - 1 }, (_, i): PortMode => ({
    kind: 'TE',
    m: i + 2,
    n: 0,
  }));
  const others = [options.otherModes ?? []].flat().map((name, i) => parseMode(name, `otherModes[${i}]`));
  const ladder = new Ladder(design, frequencies, tolerance, [...higher, ...others], driven, structure);
  const result = convergedSweep(ladder, frequencies, tolerance);
  const { solutions } = result.result;
  const wavesIn = (mode: PortMode): Float64Array => wavesOf(result.model, solutions, mode).s;
  const simulation: Simulation = {
    ...networkOf(result.model.ports, frequencies, solutions),
    ...(!sameMode(driven, TE10) && { mode: modeName(driven) }),
    errorEstimate: result.errorEstimate,
    converged: result.errorEstimate <= tolerance,
    warnings: [
      ...convergenceWarnings(design, result, tolerance),
      ...modelWarnings(design, ladder.layout, frequencies),
      ...higherModeWarnings(design, ladder.layout, frequencies, otherWavesOf(result.model, solutions)),
    ],
    ...(higher.length > 0 && { higherModes: higher.map((mode) => ({ mode: mode.m, s: wavesIn(mode) })) }),
    ...(others.length > 0 && {
      otherModes: others.map((mode) => ({ mode: modeName(mode), s: wavesIn(mode) })),
    }),
  };
  return { simulation, ladder };
}
