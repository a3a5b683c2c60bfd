/**
 * How the solution at one frequency is laid out, as [re, im] pairs. First come the TE10 waves on and below the
 * diagonal of S, column by column: S11, S21 and S22 for two ports. Then, for each higher mode that the ports report,
 * come the waves that leave in it at each port, for TE10 entering port 1, then port 2, and so on.
 */
import type { Network } from '../network/network';
import type { Simulation } from './simulation';

/** The count of TE10 waves. */
export const waveCount = (ports: number): number => (ports * (ports + 1)) / 2;

export const solutionLength = (ports: number, modes: number): number =>
  waveCount(ports) + (modes - 1) * ports * ports;

/** Where the TE10 wave between two ports, counted from 0, stands. */
export function waveColumn(ports: number, a: number, b: number): number {
  const [from, to] = a < b ? [a, b] : [b, a];
  return waveCount(ports) - waveCount(ports - from) + to - from;
}

/** For each TE10 wave, whether it goes from one port to another. */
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
  readonly outputs: number;
  /** 2 where a plane of symmetry leaves only the odd modes. */
  readonly modeStep: number;
}

/** The waves in TE20 up to TEm0. A mirror-symmetric structure sends nothing into the even ones. */
export function higherModesOf(
  { ports, outputs, modeStep }: SolutionShape,
  solutions: Float64Array,
  highest: number,
): NonNullable<Simulation['higherModes']> {
  const points = solutions.length / (2 * outputs);
  return Array.from({ length: highest - 1 }, (_, i) => {
    const mode = i + 2;
    if ((mode - 1) % modeStep) return { mode, s: new Float64Array(2 * ports * ports * points) };
    const first = solutionLength(ports, (mode - 1) / modeStep);
    return { mode, s: gather(ports, points, solutions, (to, from) => first + from * ports + to) };
  });
}
