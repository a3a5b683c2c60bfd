import { fractionalBandwidthOf, fromLowPass } from './band';
import { assertCoupledFilter } from './checks';
import { entriesWhere, nodeName, orderOf, type CoupledFilter } from './matrix';

/** A matrix in the terms that a filter is dimensioned and measured in. */
export interface MatrixFigures {
  /** Each resonator's own frequency, in hertz. */
  readonly resonances: readonly number[];
  /** Each coupling that is not 0. One between the source and the load has only its entry. */
  readonly couplings: readonly {
    /** As in `S–1` or `2–3`. */
    readonly name: string;
    readonly nodes: readonly [number, number];
    readonly entry: number;
    /** Between two resonators: k = FBW·M. */
    readonly coefficient?: number;
    /** Between a port and a resonator: 1/(FBW·M²). */
    readonly externalQ?: number;
  }[];
}

/** Less than this is what rounding leaves of a coupling that symmetry removes. */
const ROUNDING = 1e-9;

/** Each resonator's frequency, and each coupling as a coefficient or an external Q. */
export function matrixFigures(filter: CoupledFilter): MatrixFigures {
  assertCoupledFilter(filter);
  const { matrix, passband } = filter;
  const order = orderOf(matrix);
  const bandwidth = fractionalBandwidthOf(passband);
  const coupled = entriesWhere(order, (from, to) => Math.abs(matrix[from][to]) > ROUNDING);
  return {
    resonances: matrix.slice(1, -1).map((row, k) => fromLowPass(passband, -row[k + 1])),
    couplings: coupled
      .filter(([from, to]) => from !== to)
      .map(([from, to]) => {
        const entry = matrix[from][to];
        const ports = Number(from === 0) + Number(to > order);
        return {
          name: `${nodeName(from, order)}–${nodeName(to, order)}`,
          nodes: [from, to],
          entry,
          ...(ports === 0 && { coefficient: bandwidth * entry }),
          ...(ports === 1 && { externalQ: 1 / (bandwidth * entry ** 2) }),
        };
      }),
  };
}
