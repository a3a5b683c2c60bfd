/** The field at one frequency, as every map and every figure of power starts from it. */
import { portCount, type Design } from '../../design';
import type { Network } from '../../network/network';
import { Ladder } from '../ladder';
import { checkedFrequencies, checkRange, DEFAULT_TOLERANCE } from '../request';
import type { DriveOptions, Warning } from '../simulation';
import { networkOf, otherWavesOf } from '../solution';
import { convergedSweep } from '../sweep';
import { convergenceWarnings, higherModeWarnings, modelWarnings } from '../warnings';
import { Field } from './field';
import { sharpEdges, type SharpEdges } from './sharp-edges';

/** Watts. */
export const MOST_POWER = 1e12;

export interface SolvedField {
  readonly field: Field;
  /** The same from the level below, to judge its error by. */
  coarser(): Field;
  readonly edges: SharpEdges;
  readonly network: Network;
  readonly warnings: readonly Warning[];
  /** Of power that leaves in other modes, whose field is in `field` but whose waves are not in `network`. */
  readonly modeWarnings: readonly Warning[];
}

export function solveField(design: Design, frequency: number, options: DriveOptions): SolvedField {
  const { port = 1, power = 1, tolerance = DEFAULT_TOLERANCE } = options;
  const frequencies = checkedFrequencies(design, tolerance, [frequency]);
  checkRange('port', port, 1, portCount(design), true);
  checkRange('power', power, 0, MOST_POWER);
  const ladder = new Ladder(design, frequencies, tolerance);
  const edges = sharpEdges(design, ladder.layout, options.edgeDistance);
  const converged = convergedSweep(ladder, frequencies, tolerance);
  const { model, result } = converged;
  const fieldAt = (level: number): Field =>
    new Field(ladder.model(level), frequency, port - 1, power, edges.distance);
  return {
    // The field near an edge converges more slowly than S does, and the next level is already built.
    field: fieldAt(model.plan.level + 1),
    coarser: () => fieldAt(model.plan.level),
    edges,
    network: networkOf(model.ports, frequencies, result.solutions),
    warnings: [
      ...convergenceWarnings(design, converged, tolerance),
      ...modelWarnings(design, ladder.layout, frequencies),
      ...edges.warnings,
    ],
    modeWarnings: higherModeWarnings(
      design,
      ladder.layout,
      frequencies,
      otherWavesOf(model, result.solutions),
    ),
  };
}
