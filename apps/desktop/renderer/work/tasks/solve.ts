import {
  examineDesign,
  familyDesigns,
  warningsBeyond,
  withDetail,
  type ChannelFigures,
  type Design,
  type FilterFigures,
  type MaskCheck,
  type Network,
  type SimulateOptions,
  type Simulation,
} from '@castellan/core';
import { trialRunner, type TrialBatch, type YieldPlan } from '@castellan/synthesis';

export interface Solved {
  /** At the sweep's points. Its warnings include the mask's. */
  readonly simulation: Simulation;
  /** The same, with more points wherever a feature is narrower than the sweep's step. */
  readonly plotted: Network;
  readonly figures: FilterFigures;
  readonly channels?: readonly ChannelFigures[];
  readonly mask?: MaskCheck;
  readonly milliseconds: number;
}

export function solve(design: Design, options: SimulateOptions, returnLoss?: number): Solved {
  const started = performance.now();
  const examined = examineDesign(design, { ...options, returnLoss });
  const { simulation, response, figures, channels, mask } = examined;
  return {
    simulation: {
      ...simulation,
      warnings: [...simulation.warnings, ...warningsBeyond(simulation, examined)],
    },
    plotted: withDetail(simulation, response),
    figures,
    channels,
    mask,
    milliseconds: performance.now() - started,
  };
}

export const solveEach = (designs: readonly Design[], tolerance: number): Solved[] =>
  designs.map((design) => solve(design, { tolerance }));

export function solveFamily(
  design: Design,
  paths: readonly string[],
  values: readonly number[],
  tolerance: number,
): (Solved & { readonly value: number })[] {
  return solveEach(familyDesigns(design, paths, values), tolerance).map((solved, i) => ({
    ...solved,
    value: values[i],
  }));
}

export const trials = (plan: YieldPlan, from: number, to: number): TrialBatch => trialRunner(plan)(from, to);
