/** Synthetic measurements of random detuned, lossy filters, for the tests and the benchmark of extraction. */
import { cx, evenlySpaced, type Network } from '@castellan/core';
import {
  matrixResponse,
  synthesizeMatrix,
  uniform,
  type CoupledFilter,
  type MatrixRequest,
} from '@castellan/synthesis';

export interface Bench {
  /** RMS, in each complex S-parameter. */
  readonly noise: number;
  /** One way, at each port: seconds, and radians at the centre. */
  readonly delays: readonly number[];
  readonly phases: readonly number[];
  /** The sweep's reach on each side of the centre, in half bandwidths. */
  readonly reach: number;
  readonly points: number;
}

/** Each call gives the next number between two bounds. */
export function drawsOf(seed: number, trial: number): (low: number, high: number) => number {
  let draw = 0;
  return (low, high) => low + (high - low) * uniform(seed, trial, draw++);
}

/** Resonators stray by up to `by` half bandwidths, and couplings by half that share. Each Q is within 30% of `q`. */
export function detuned(
  request: MatrixRequest,
  by: number,
  q: number,
  between: ReturnType<typeof drawsOf>,
): CoupledFilter & { readonly unloadedQ: readonly number[] } {
  const { matrix: ideal, order, passband } = synthesizeMatrix(request);
  const matrix = ideal.map((row) => [...row]);
  for (let i = 0; i <= order; i++) {
    if (i > 0) matrix[i][i] += between(-by, by);
    for (let j = i + 1; j <= order + 1; j++)
      matrix[i][j] = matrix[j][i] = ideal[i][j] * (1 + between(-by, by) / 2);
  }
  return { matrix, passband, unloadedQ: Array.from({ length: order }, () => q * between(0.7, 1.3)) };
}

export function measured(filter: CoupledFilter, bench: Bench, between: ReturnType<typeof drawsOf>): Network {
  const { start, stop } = filter.passband;
  const [centre, reach] = [Math.sqrt(start * stop), (bench.reach * (stop - start)) / 2];
  const { frequencies, s } = matrixResponse(
    filter,
    evenlySpaced(centre - reach, centre + reach, bench.points),
  );
  for (let k = 0; k < s.length / 2; k++) {
    const lag = (port: number): number =>
      bench.phases[port] + 2 * Math.PI * (frequencies[k >> 2] - centre) * bench.delays[port];
    const value = cx.mul(cx.complex(s[2 * k], s[2 * k + 1]), cx.polar(1, -lag((k >> 1) & 1) - lag(k & 1)));
    const noise = cx.polar(bench.noise * Math.sqrt(-Math.log(between(0, 1))), between(0, 2 * Math.PI));
    s.set([value.re + noise.re, value.im + noise.im], 2 * k);
  }
  return { ports: 2, frequencies, s };
}
