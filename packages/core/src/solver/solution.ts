/**
 * How the solution at one frequency is laid out, as [re, im] pairs. First come the driven mode's waves on and below
 * the diagonal of S, column by column: S11, S21 and S22 for two ports. Then, for each other mode that the ports report,
 * come the waves that leave in it at each port, for a wave entering port 1, then port 2, and so on.
 */
import type { Network } from '../network/network';
import { sameMode, type PortMode } from './port-modes';

/** The count of the driven mode's waves. */
export const waveCount = (ports: number): number => (ports * (ports + 1)) / 2;

export const solutionLength = (ports: number, modes: number): number =>
  waveCount(ports) + (modes - 1) * ports * ports;

/** Where the driven mode's wave between two ports, counted from 0, stands. */
export function waveColumn(ports: number, a: number, b: number): number {
  const [from, to] = a < b ? [a, b] : [b, a];
  return waveCount(ports) - waveCount(ports - from) + to - from;
}

/** For each of the driven mode's waves, whether it goes from one port to another. */
export function transmissions(ports: number): boolean[] {
  const flags = Array.from({ length: waveCount(ports) }, () => true);
  for (let port = 0; port < ports; port++) flags[waveColumn(ports, port, port)] = false;
  return flags;
}

/** Picks a matrix out of each solution, as [point][row][column][re, im]. */
function gather(
  ports: number,
  points: number,
  solutions: Float64Array,
  columnOf: (to: number, from: number) => number,
): Float64Array {
  const [stride, step] = [solutions.length / points, 2 * ports * ports];
  const s = new Float64Array(points * step);
  for (let entry = 0; entry < ports * ports; entry++) {
    for (
      let to = 2 * entry, from = 2 * columnOf(Math.floor(entry / ports), entry % ports);
      to < s.length;
      to += step, from += stride
    ) {
      s[to] = solutions[from];
      s[to + 1] = solutions[from + 1];
    }
  }
  return s;
}

export function networkOf(ports: number, frequencies: Float64Array, solutions: Float64Array): Network {
  return {
    ports,
    frequencies,
    s: gather(ports, frequencies.length, solutions, (to, from) => waveColumn(ports, to, from)),
  };
}

/** What a model says of its own solutions. */
export interface SolutionShape {
  readonly ports: number;
  /** In the solution's order. */
  readonly modes: readonly PortMode[];
}

/** The waves that leave in one mode, for the driven mode coming in, laid out as a network's `s`. */
export interface ModeWaves {
  readonly mode: PortMode;
  readonly s: Float64Array;
}

/** They are 0 for a mode that the model leaves out, because nothing can turn into it. */
export function wavesOf({ ports, modes }: SolutionShape, solutions: Float64Array, mode: PortMode): ModeWaves {
  const points = solutions.length / (2 * solutionLength(ports, modes.length));
  const index = modes.findIndex((other) => sameMode(mode, other));
  if (index < 0) return { mode, s: new Float64Array(2 * ports * ports * points) };
  const first = solutionLength(ports, index);
  return {
    mode,
    s: gather(ports, points, solutions, (to, from) =>
      index ? first + from * ports + to : waveColumn(ports, to, from),
    ),
  };
}

/** Those of every mode that it reports, but for the driven one. */
export const otherWavesOf = (shape: SolutionShape, solutions: Float64Array): ModeWaves[] =>
  shape.modes.slice(1).map((mode) => wavesOf(shape, solutions, mode));
