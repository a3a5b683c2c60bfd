import { LIMITS, type Design } from '../design';
import { Ladder } from './ladder';
import { checkedFrequencies, checkRange, DEFAULT_TOLERANCE } from './request';
import type { SimulateOptions, Simulation } from './simulation';
import { higherModesOf, networkOf } from './solution';
import { convergedSweep } from './sweep';
import { convergenceWarnings, higherModeWarnings, modelWarnings } from './warnings';

/**
 * A design's S-parameters, on the calling thread. They are TE10 waves with time factor exp(+jωt),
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
  const frequencies = checkedFrequencies(design, tolerance, options.frequencies);
  checkRange('highestPortMode', highestPortMode, 1, LIMITS.propagatingModes, true);
  const ladder = new Ladder(design, frequencies, tolerance, highestPortMode);
  const result = convergedSweep(ladder, frequencies, tolerance);
  const { solutions } = result.result;
  const higherModes = higherModesOf(result.model, solutions, ladder.demand.highestPortMode);
  const simulation: Simulation = {
    ...networkOf(result.model.ports, frequencies, solutions),
    errorEstimate: result.errorEstimate,
    converged: result.errorEstimate <= tolerance,
    warnings: [
      ...convergenceWarnings(design, result, tolerance),
      ...modelWarnings(design, ladder.layout, frequencies),
      ...higherModeWarnings(design, ladder.layout, frequencies, higherModes),
    ],
    ...(highestPortMode > 1 && { higherModes: higherModes.slice(0, highestPortMode - 1) }),
  };
  return { simulation, ladder };
}
