import { portLabel, portNumbers, unitsOf, type Design, type Network, type Simulation } from '@castellan/core';
import type { NetworkStyle } from '../parallel/network-text-task';
import { mapInParallel } from '../parallel/pool';
import { VERSION } from '../version';

const POINTS_PER_PIECE = 5000;

/** Threads read shared memory in place, where they would each be sent a copy of any other. */
function shared(values: Float64Array): Float64Array {
  const copy = new Float64Array(new SharedArrayBuffer(values.byteLength));
  copy.set(values);
  return copy;
}

/** A network's file, in pieces. In a long sweep, spelling the numbers takes longer than solving for them. */
export function networkText(network: Network, style: NetworkStyle, threads?: number): Promise<string[]> {
  const [frequencies, s] = [shared(network.frequencies), shared(network.s)];
  const { ports } = network;
  const size = 2 * ports * ports;
  const pieces = Array.from({ length: Math.ceil(frequencies.length / POINTS_PER_PIECE) }, (_, i) => {
    const [from, to] = [i * POINTS_PER_PIECE, (i + 1) * POINTS_PER_PIECE];
    const piece = {
      ports,
      frequencies: frequencies.subarray(from, to),
      s: s.subarray(size * from, size * to),
    };
    return { network: piece, style, isFirst: i === 0 };
  });
  return mapInParallel('networkText', pieces, { threads, label: 'Writing' });
}

/** The number of ports that a name such as `tee.s3p` promises. Touchstone 1 gives it nowhere else. */
export const portsNamedBy = (path = ''): number | undefined =>
  Number(/\.s(\d+)p$/i.exec(path)?.[1]) || undefined;

/** A simulation's Touchstone file says what it is, and carries its warnings with it. */
export function touchstoneStyle(design: Design, simulation: Simulation, ...remarks: string[]): NetworkStyle {
  const comments = [
    `Simulated by Castellan ${VERSION}${design.name ? `: ${design.name}` : ''}`,
    ...remarks,
    ...(design.ports
      ? [
          `Its ports: ${portNumbers(simulation.ports)
            .map((port) => portLabel(design, port))
            .join(', ')}`,
        ]
      : []),
    `${simulation.mode ?? 'TE10'} waves, each normalised to its own port. The 50 ohm reference is nominal.`,
    `Estimated error in S: ${simulation.errorEstimate.toExponential(1)}`,
    ...simulation.warnings.map(({ message }) => `Warning: ${message}`),
  ];
  return { kind: 'touchstone', frequencyUnit: unitsOf(design).frequency, comments };
}
