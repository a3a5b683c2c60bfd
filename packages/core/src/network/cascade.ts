/** Joining two-ports in their dominant mode, and taking them apart again. */
import { add, complex, div, mul, sub, type Complex } from '../complex';
import { InputError } from '../errors';
import { assertFiniteNetwork } from './checks';
import { interpolateNetwork } from './interpolate';
import type { PartialNetwork } from './measurement';
import { sParameter, type Network } from './network';
import { flipNetwork } from './ports';

/** S11, S12, S21, S22 */
type TwoPort = readonly [Complex, Complex, Complex, Complex];

const ONE = complex(1);

function twoPortAt(network: Network, point: number): TwoPort {
  const at = (row: number, column: number): Complex => sParameter(network, point, row, column);
  return [at(1, 1), at(1, 2), at(2, 1), at(2, 2)];
}

function assertWholeTwoPort(network: PartialNetwork): void {
  assertFiniteNetwork(network);
  const { ports, coverage } = network;
  if (ports === 2 && (coverage ?? []).every((known) => known === 'complex')) return;
  const message = 'Cascading and de-embedding need two-ports with all four S-parameters and their phases.';
  throw new InputError({ place: '', message });
}

/** Combines two networks point by point, at the frequencies of the first. */
function combine(main: Network, other: Network, rule: (main: TwoPort, other: TwoPort) => TwoPort): Network {
  [main, other].forEach(assertWholeTwoPort);
  const { frequencies } = main;
  const aligned = interpolateNetwork(other, frequencies);
  const s = new Float64Array(8 * frequencies.length);
  frequencies.forEach((frequency, point) => {
    const values = rule(twoPortAt(main, point), twoPortAt(aligned, point)).flatMap(({ re, im }) => [re, im]);
    if (!values.every(Number.isFinite))
      throw new InputError({ place: '', message: `No wave passes between the networks at ${frequency} Hz.` });
    s.set(values, 8 * point);
  });
  return { ports: 2, frequencies, s };
}

function join([a11, a12, a21, a22]: TwoPort, [b11, b12, b21, b22]: TwoPort): TwoPort {
  const echoes = div(ONE, sub(ONE, mul(a22, b11)));
  return [
    add(a11, mul(mul(a12, a21), mul(b11, echoes))),
    mul(mul(a12, b12), echoes),
    mul(mul(a21, b21), echoes),
    add(b22, mul(mul(b12, b21), mul(a22, echoes))),
  ];
}

/** Solves `join(a, b) = whole` for b. It divides only by the fixture's transmission, so a deep stop band is safe. */
function removeFirst([s11, s12, s21, s22]: TwoPort, [a11, a12, a21, a22]: TwoPort): TwoPort {
  const returned = sub(s11, a11);
  const divisor = add(mul(a12, a21), mul(a22, returned));
  return [
    div(returned, divisor),
    div(mul(s12, a21), divisor),
    div(mul(s21, a12), divisor),
    sub(s22, div(mul(mul(s12, s21), a22), divisor)),
  ];
}

/**
 * Joins each network's port 2 to the next one's port 1, at the first one's frequencies.
 * Only TE10 crosses a joint, so obstacles close to it belong in one design instead.
 */
export function cascadeNetworks(first: Network, ...others: readonly Network[]): Network {
  return others.reduce((chain, next) => combine(chain, next, join), first);
}

/** What is left of `whole` without its fixtures. It undoes `cascadeNetworks(input, device, output)`. */
export function deembed(
  whole: Network,
  { input, output }: { readonly input?: Network; readonly output?: Network },
): Network {
  const rest = input ? combine(whole, input, removeFirst) : whole;
  if (!output) return rest;
  [rest, output].forEach(assertWholeTwoPort);
  return flipNetwork(combine(flipNetwork(rest), flipNetwork(output), removeFirst));
}
