/**
 * The design model. It has the shape of a design file, with every length in metres and every frequency in hertz.
 * Axes: x across the width, y up the height (along the electric field), z along the guide.
 */
import type { MaskLimit, Tolerance, Variable } from './goals';
import type { Lattice } from './lattice';
import type { Specification } from './specification';
import type { Units } from './units';
import type { SavedView } from './view';

export type Permittivity =
  | number
  | { readonly ordinary: number; readonly extraordinary: number }
  | { readonly x: number; readonly y: number; readonly z: number };

/** Degrees. The tensor is turned by Rz(psi)·Rx(beta)·Rz(alpha). */
export interface Rotation {
  readonly alpha?: number;
  readonly beta?: number;
  readonly psi?: number;
}

export const WIRE_MODELS = ['pendry', 'belov', 'scaled'] as const;
export type WireModel = (typeof WIRE_MODELS)[number];

/** A square lattice of wires along y, taken as a continuous medium. */
export interface WireMedium {
  readonly radius: number;
  readonly spacing: number;
  readonly model?: WireModel;
  readonly damping?: number;
}

/** Split rings with their axes along x, taken as a continuous medium. */
export interface SplitRingMedium {
  readonly resonance: number;
  readonly plasma: number;
  readonly damping?: number;
}

export interface Medium {
  readonly permittivity?: Permittivity;
  readonly rotation?: Rotation;
  readonly lossTangent?: number;
  readonly wires?: WireMedium;
  readonly splitRings?: SplitRingMedium;
}

/** A metal cylinder from floor to ceiling. `x` is from the section's centre, `z` from its start. */
export interface Post {
  readonly x: number;
  readonly z: number;
  readonly radius: number;
}

/** A metal sheet from floor to ceiling, as long as its section. `x` is from the section's centre. */
export interface Septum {
  readonly x: number;
  readonly thickness: number;
}

export const SIDES = ['+x', '-x', '+z', '-z'] as const;
/** A side of a section, or the direction that points out of it. */
export type Side = (typeof SIDES)[number];

/** Where a run of sections starts. Its own axes are its parent's, turned about y until z points out of that side. */
export interface RunStart {
  /** The name of an earlier section. */
  readonly section: string;
  /** In that section's own axes. */
  readonly side: Side;
  /** From the middle of the side, along the parent's own z for an x side, or its own x for a z side. */
  readonly offset?: number;
}

/** An opening through the wall between two sections that face each other. */
export interface WallWindow {
  readonly between: readonly [string, string];
  readonly width: number;
  /** From the middle of the stretch where they face, along the design's z or x. */
  readonly offset?: number;
  readonly medium?: string;
}

/** Its sizes and positions are in the axes of its own run. */
export interface Section {
  /** What runs, windows, ports and parameter paths call it. */
  readonly name?: string;
  /** It starts a new run here, and does not follow the section before it. */
  readonly from?: RunStart;
  readonly width: number;
  /** 0 makes an inner section an infinitely thin iris, and puts an end section's port on its junction. */
  readonly length: number;
  /** Position of the section's centre along x. */
  readonly offset?: number;
  /** None means the design's. */
  readonly height?: number;
  /** Moves the section's centre up. */
  readonly offsetY?: number;
  /** A key of the design's `media`. None means vacuum. */
  readonly medium?: string;
  /** Those placed one by one. `postsOf` gives them together with the lattice's wires. */
  readonly posts?: readonly Post[];
  readonly lattice?: Lattice;
  readonly septa?: readonly Septum[];
}

export type Sweep =
  | { readonly start: number; readonly stop: number; readonly points: number }
  | { readonly frequencies: readonly number[] };

/** One of a design's ports, as the analyser was joined to it. */
export interface Connection {
  /** Its name, or its number. */
  readonly port: string | number;
  /** Counted from 1. */
  readonly filePort: number;
  /** Length of port guide out to the analyser's reference plane. */
  readonly extension?: number;
}

/** A measurement kept whole inside a design, so that the design reopens with it anywhere. */
export interface SavedMeasurement {
  /** The original file's name, whose extension may be all that gives the number of ports. */
  readonly name: string;
  /** The original file's text. */
  readonly content: string;
  /** The two ports, counted from 1, that stand for the filter's ports in a larger network. */
  readonly ports?: readonly [number, number];
  /** Length of port guide between each of the filter's ports and the analyser's reference plane. */
  readonly portExtension?: readonly [number, number];
  /** In place of those two, for any ports of any design. The ports that it leaves out were matched. */
  readonly connections?: readonly Connection[];
}

export interface Design {
  /** Where an editor finds the JSON Schema. It is only kept for saving. */
  readonly $schema?: string;
  readonly name?: string;
  readonly description?: string;
  /** The units that the design is shown and saved in. They do not apply to the numbers here, which are SI. */
  readonly units?: Partial<Units>;
  readonly height: number;
  /** S/m. None means perfect metal. */
  readonly wallConductivity?: number;
  /** RMS height of the metal's surface. It needs `wallConductivity`. */
  readonly surfaceRoughness?: number;
  /** Radius left by the cutter in each inside corner. */
  readonly cornerRadius?: number;
  readonly media?: Readonly<Record<string, Medium>>;
  readonly sections: readonly Section[];
  readonly windows?: readonly WallWindow[];
  /**
   * Names of sections. A port is at the start of the first section, or the far end of any other.
   * The default is the first and the last. Every other free end is metal.
   */
  readonly ports?: readonly string[];
  readonly sweep: Sweep;
  readonly variables?: readonly Variable[];
  readonly mask?: readonly MaskLimit[];
  readonly tolerances?: readonly Tolerance[];
  readonly measurements?: readonly SavedMeasurement[];
  /** What was asked of this design. It may be unfinished: see `checkSpecification`. The solver does not read it. */
  readonly specification?: Specification;
  /** How the app shows the response. The solver does not read it. */
  readonly view?: SavedView;
}

const VACUUM: Medium = {};

export function mediumOf(design: Design, { medium }: Section | WallWindow): Medium {
  return (medium === undefined ? undefined : design.media?.[medium]) ?? VACUUM;
}

export const portCount = ({ ports }: Design): number => ports?.length ?? 2;

/** Whether a design is one straight line of sections, with a port at each end. */
export function isChain({ sections, windows, ports }: Design): boolean {
  const isThrough =
    !ports || (ports.length === 2 && ports[0] === sections[0].name && ports[1] === sections.at(-1)?.name);
  return isThrough && !windows?.length && sections.every(({ from }) => !from);
}

/** The sweep's frequencies in hertz, rising. */
export function sweepFrequencies(sweep: Sweep): Float64Array {
  if ('frequencies' in sweep) return Float64Array.from(sweep.frequencies);
  const { start, stop, points } = sweep;
  const frequencies = new Float64Array(points).fill(stop);
  for (let i = 0; i < points - 1; i++) frequencies[i] = start + ((stop - start) * i) / (points - 1);
  return frequencies;
}
