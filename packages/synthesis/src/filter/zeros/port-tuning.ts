/**
 * A port's guide couples to a triplet through wide openings that are off centre, which detune its cavities by more than
 * the small-hole rule can tell. So each is tuned as on the bench: by the port's reflection, with all the others detuned.
 */
import { cx, fixedSolver, sParameter, structureOf, type Design } from '@castellan/core';
import type { Rows } from '../../coupling/matrix';
import type { Frame, Sizing } from './sizing';

/** Radians by which the other cavities are lengthened. */
const DETUNING = 1;
const PASSES = 3;
const TOLERANCE = 1e-2;
/** In a band wider than this slope, the rule's error is small in Ω, and a detuned cavity is not far enough off. */
const WIDEST_SLOPE = 0.08;

/** The start, with those cavities on their frequencies. `frequencies` are those of Ω = −1, 0 and 1. */
export function tunedAtPorts(
  frame: Frame,
  { start, tuningAt }: Sizing,
  matrix: Rows,
  frequencies: readonly number[],
  designOf: (x: readonly number[]) => Design | undefined,
): readonly number[] {
  const { inLine, turns, kit } = frame;
  const seen = [
    ...(turns[0]?.first === 0 ? [1, 2] : []).map((node) => ({ node, port: 1 })),
    ...(turns.at(-1)?.first === inLine - 1 ? [inLine, inLine - 1] : []).map((node) => ({ node, port: 2 })),
  ];
  if (kit.slope > WIDEST_SLOPE) return start;
  const tuned = [...start];
  for (const { node, port } of seen) {
    const x = [...tuned];
    for (let other = 1; other <= inLine; other++)
      if (other !== node) x[tuningAt(other)] += DETUNING / kit.slope;
    for (let pass = 0; pass < PASSES; pass++) {
      const design = designOf(x);
      if (!design) break;
      const network = fixedSolver(design, frequencies, TOLERANCE).prepare(design)(frequencies);
      const { blocks, ports } = structureOf(design);
      const lead = design.sections[blocks[ports[port - 1]].index].length;
      const [below, at, above] = frequencies.map((frequency, i) =>
        cx.mul(sParameter(network, i, port, port), cx.polar(1, 2 * kit.table.beta(frequency) * lead)),
      );
      // The pole of the ratio of two straight lines through these three values.
      const pole = cx.div(cx.sub(below, above), cx.sub(cx.scale(at, 2), cx.add(below, above))).re;
      x[tuningAt(node)] += pole + matrix[node][node];
      tuned[tuningAt(node)] = x[tuningAt(node)];
    }
  }
  return designOf(tuned) ? tuned : start;
}
