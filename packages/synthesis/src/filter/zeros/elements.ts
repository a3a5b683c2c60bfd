/** The low-pass circuit of an arrangement: extracted poles at the ports, and a coupling matrix of triplets between them. */
import { cascaded } from '../../coupling/cascade';
import { inForm } from '../../coupling/forms';
import type { Rows } from '../../coupling/matrix';
import type { ChebyshevPolynomials } from '../../coupling/polynomials';
import { transversalMatrix } from '../../coupling/transversal';
import type { Arrangement } from './arrangement';

/** A susceptance −residue/(Ω − zero) across the port's guide. */
export interface ExtractedPole {
  readonly residue: number;
  /** The electrical length from it to the next pole inwards, or to the first inverter, give or take any multiple of π. */
  readonly phase: number;
}

export interface Elements {
  /** As in the arrangement's `sides`. */
  readonly poles: readonly (readonly ExtractedPole[])[];
  /** Of the main line, whose couplings are positive. */
  readonly matrix: Rows;
}

const reversed = (rows: Rows): Rows => rows.map((row) => row.toReversed()).toReversed();

/**
 * Takes the zeros out at the source, one after another. Each is first made a triplet of the source and resonators 1 and 2.
 * Its chain matrix is then line(θ) · shunt · line(−θ) · inverter(M02), with M01² + (M12/M02)² as the shunt's residue.
 */
function extracted(rows: Rows, omegas: readonly number[]): { poles: ExtractedPole[]; rest: Rows } {
  let rest = rows;
  const shunts = omegas.map((omega) => {
    const triplet = cascaded(rest, [{ first: 0, zeros: [omega] }]).to2DArray();
    const [direct, onward] = [triplet[0][1], triplet[1][2] / triplet[0][2]];
    rest = triplet.toSpliced(1, 1).map((row) => row.toSpliced(1, 1));
    return { residue: direct ** 2 + onward ** 2, theta: Math.atan2(direct, -onward) };
  });
  const poles = shunts.map(({ residue, theta }, k) => ({
    residue,
    phase: (shunts[k + 1]?.theta ?? 0) - theta,
  }));
  return { poles, rest };
}

export function elementsOf(filter: ChebyshevPolynomials, { sides, turns }: Arrangement): Elements {
  const omegaOf = (zero: number): number => filter.transmissionZeros[zero].re;
  const input = extracted(transversalMatrix(filter), sides[0].map(omegaOf));
  const output = extracted(reversed(input.rest), sides[1].map(omegaOf));
  const { matrix } = inForm(
    reversed(output.rest),
    turns.map(({ zero }) => omegaOf(zero)),
    { form: 'triplets', sections: turns.map(({ first }) => first) },
  );
  return { poles: [input.poles, output.poles], matrix };
}
