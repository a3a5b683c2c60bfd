import { cx, type Network } from '@castellan/core';
import { sumOf } from '../numeric/complex-roots';
import { centreOf, fractionalBandwidthOf, toLowPass } from './band';
import { assertCoupledFilter, isPositive, refuse } from './checks';
import { portFields, scatteringOf } from './circuit';
import type { CoupledFilter } from './matrix';

export interface MatrixResponse extends Network {
  /** Of S21, in seconds. It is exact, so it does not depend on the step. */
  readonly groupDelay: Float64Array;
}

/** The S-parameters and group delay of a coupling matrix with its unloaded Q, at frequencies in hertz. */
export function matrixResponse(filter: CoupledFilter, frequencies: ArrayLike<number>): MatrixResponse {
  assertCoupledFilter(filter);
  const { matrix, passband, unloadedQ = Infinity } = filter;
  const at = Float64Array.from(frequencies);
  at.forEach((f, i) => isPositive(f) || refuse(`frequencies[${i}]`, f, 'a frequency greater than 0'));
  const size = matrix.length;
  const losses = matrix
    .slice(2)
    .map(
      (_, k) =>
        1 / (fractionalBandwidthOf(passband) * (typeof unloadedQ === 'number' ? unloadedQ : unloadedQ[k])),
    );
  const fields = portFields(
    matrix,
    losses,
    at.map((frequency) => toLowPass(passband, frequency)),
  );
  const groupDelay = at.map((frequency, point) => {
    const field = (port: number, node: number): cx.Complex => {
      const index = 2 * ((2 * point + port) * size + node);
      return cx.complex(fields[index], fields[index + 1]);
    };
    // dA⁻¹/dΩ = −A⁻¹·W·A⁻¹
    const slope = sumOf(losses, (_, k) => cx.mul(field(0, k + 1), field(1, k + 1)));
    const omegaPerHertz = (1 + (centreOf(passband) / frequency) ** 2) / (passband.stop - passband.start);
    return (cx.div(slope, field(0, size - 1)).im * omegaPerHertz) / (2 * Math.PI);
  });
  return { ports: 2, frequencies: at, s: scatteringOf(fields, size), groupDelay };
}
