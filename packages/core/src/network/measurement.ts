import type { Problem } from '../errors';
import type { Network } from './network';

/** How much of one S-parameter is known. */
export type Coverage = 'complex' | 'magnitude' | 'none';

/**
 * A network of which some parameters, or some phases, may be unknown. Every `Network` is one.
 * In `s`, a parameter known by magnitude alone has no imaginary part, and an unknown one is 0.
 */
export interface PartialNetwork extends Network {
  /** Laid out as [row][column]. None means that everything is known. */
  readonly coverage?: readonly Coverage[];
}

/** One row of a two-port's noise parameters. */
export interface NoisePoint {
  /** Hertz */
  readonly frequency: number;
  /** dB */
  readonly minimumNoiseFigure: number;
  /** The source reflection that gives the minimum noise figure, as a magnitude and an angle in degrees. */
  readonly magnitude: number;
  readonly angle: number;
  /** Ohms */
  readonly resistance: number;
}

/** A network as read from an instrument's or a simulator's file. */
export interface Measurement extends PartialNetwork {
  readonly coverage: readonly Coverage[];
  readonly format: 'Touchstone 1' | 'Touchstone 2' | 'CITIfile' | 'MDIF' | 'CSV';
  /** Each port's reference in ohms as the file names it. For waveguide it is nominal, and is never applied. */
  readonly references: readonly number[];
  /** Noise parameters, with the resistance in ohms that their source reflection refers to. */
  readonly noise?: { readonly reference: number; readonly points: readonly NoisePoint[] };
  /** The comments at the head of the file, which often say where the data came from. */
  readonly comments?: readonly string[];
  /** For a one-port file that says it holds another parameter than the S11 that it is read as: that one, as `S21`. */
  readonly claims?: string;
  /** What was odd about the file, and what was done about it. */
  readonly warnings: readonly Problem[];
}

/** How much is known of one S-parameter. Ports count from 1, and a port that the network lacks gives `none`. */
export function coverageOf(network: PartialNetwork, row: number, column: number): Coverage {
  if (row > network.ports || column > network.ports) return 'none';
  return network.coverage?.[(row - 1) * network.ports + column - 1] ?? 'complex';
}

/** `S21`, or `S10,2` where a port's number has two digits. */
export function parameterName(row: number, column: number): string {
  return row > 9 || column > 9 ? `S${row},${column}` : `S${row}${column}`;
}
