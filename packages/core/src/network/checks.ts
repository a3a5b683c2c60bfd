/** Checks on what a program hands in with a network. A file's reader has made them already. */
import type { MaskLimit } from '../design/goals';
import { isSParameter } from '../design/s-parameters';
import { quoteValue } from '../design/wording';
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

/** Throws an `InputError` unless each value that is given is a number. Infinity counts as one only if `unbounded`. */
export function assertNumbers(values: Readonly<Record<string, unknown>>, unbounded = false): void {
  for (const [place, value] of Object.entries(values)) {
    if (Number.isFinite(value) || (unbounded && (value === Infinity || value === -Infinity))) continue;
    throw new InputError({ place, message: `found ${quoteValue(value)}; expected a number` });
  }
}

/** Throws an `InputError` unless data can be judged by each limit. Unlike a design's, these may reach to infinity. */
export function assertUsableMask(mask: readonly MaskLimit[]): void {
  if (!Array.isArray(mask))
    throw new InputError({ place: 'mask', message: `found ${quoteValue(mask)}; expected a list of limits` });
  mask.forEach(({ parameter, start, stop, min, max }: MaskLimit, i) => {
    const refuse = (key: string, message: string): never => {
      throw new InputError({ place: `mask[${i}]${key}`, message });
    };
    if (!isSParameter(parameter))
      refuse('.parameter', `found ${quoteValue(parameter)}; expected an S-parameter, such as "S11" or "S21"`);
    const numbers = Object.entries({ start, stop, min: min ?? 0, max: max ?? 0 });
    assertNumbers(Object.fromEntries(numbers.map(([key, value]) => [`mask[${i}].${key}`, value])), true);
    if (stop < start) refuse('.stop', `found ${stop} Hz; expected at least the start, ${start} Hz`);
  });
}
