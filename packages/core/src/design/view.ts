/** What the app keeps of how a design's response is looked at. Frequencies are in hertz. */
import type { SParameter } from './s-parameters';

export const DISPLAYS = ['magnitude', 'phase', 'delay', 'vswr', 'smith'] as const;
export type Display = (typeof DISPLAYS)[number];

/** The response plot's axes: frequency, and levels in dB, degrees, degrees, nanoseconds and as a ratio. */
export const PLOT_AXES = ['frequency', 'magnitude', 'phase', 'unwrapped', 'delay', 'vswr'] as const;
export type PlotAxis = (typeof PLOT_AXES)[number];

export interface AxisLimits {
  readonly min: number;
  readonly max: number;
}

export interface Marker {
  readonly frequency: number;
  /** Makes it a delta marker, read against the marker of this number, counted from 1. */
  readonly relativeTo?: number;
  /** Makes it a bandwidth marker, which finds where a trace has fallen by this many dB on either side. */
  readonly down?: number;
  /** That trace. The default is S21. */
  readonly parameter?: SParameter;
}

/** A response, kept to compare later ones with. */
export interface MemoryTrace {
  readonly name: string;
  readonly frequencies: readonly number[];
  /** As in a `Network`: [point][row][column][re, im]. */
  readonly s: readonly number[];
}

/** It is not a whole number if the trace is malformed. */
export const memoryPorts = ({ frequencies, s }: MemoryTrace): number =>
  Math.sqrt(s.length / frequencies.length / 2);

/** What a trace counts for against `LIMITS.memoryPoints`, which are a two-port's. */
export const memoryPoints = (ports: number, points: number): number =>
  Math.ceil(points * Math.max((ports * ports) / 4, 1));

export interface SavedView {
  readonly display?: Display;
  /** What each display draws. */
  readonly parameters?: Readonly<Partial<Record<Display, readonly SParameter[]>>>;
  readonly unwrapPhase?: boolean;
  /** An axis that is left out follows the response. */
  readonly axes?: Readonly<Partial<Record<PlotAxis, AxisLimits>>>;
  /** Left out, there is one at the passband's centre. */
  readonly markers?: readonly Marker[];
  readonly memories?: readonly MemoryTrace[];
}
