/** Checks on networks that a program hands in. A file's reader has made them already. */
import { InputError } from '../errors';
import { parameterName } from './measurement';
import type { Network } from './network';

/** Throws an `InputError` unless the frequencies never fall and every value is a number. `name` is the argument's. */
export function assertFiniteNetwork(network: Network, name = 'network'): void {
  const refuse = (key: string, message: string): never => {
    throw new InputError({ place: key ? `${name}.${key}` : name, message });
  };
  if (!network?.frequencies || !network.s || !(network.ports >= 1))
    refuse('', 'expected a network, with ports, frequencies and s');
  const { ports, frequencies, s } = network;
  const size = 2 * ports * ports;
  if (s.length !== size * frequencies.length)
    refuse('s', `found ${s.length} numbers; expected ${size} for each of ${frequencies.length} frequencies`);
  for (let i = 0; i < frequencies.length; i++) {
    if (!Number.isFinite(frequencies[i]))
      refuse(`frequencies[${i}]`, `found ${frequencies[i]}; expected a number`);
    if (frequencies[i] < frequencies[i - 1])
      refuse(
        `frequencies[${i}]`,
        `found ${frequencies[i]} Hz after ${frequencies[i - 1]} Hz; expected rising frequencies`,
      );
  }
  for (let i = 0; i < s.length; i++) {
    if (Number.isFinite(s[i])) continue;
    const entry = (i % size) >> 1;
    const parameter = parameterName(Math.floor(entry / ports) + 1, (entry % ports) + 1);
    refuse(
      `s[${i}]`,
      `found ${s[i]} in ${parameter} at ${frequencies[Math.floor(i / size)]} Hz; expected a number`,
    );
  }
}
