import type { Network } from '../network/network';

export interface SimulateOptions {
  /** The absolute error aimed at in complex S, from 1e-8 to 0.1. The default is 1e-4. */
  readonly tolerance?: number;
  /** Rising frequencies in hertz, to use in place of the design's sweep. */
  readonly frequencies?: ArrayLike<number>;
  /** Also give the waves that leave in the port modes TE20 up to this TEm0. */
  readonly highestPortMode?: number;
  /** The mode that enters and leaves at every port, such as `TE20` or `TE01`. The default is `TE10`. */
  readonly mode?: string;
  /** Also give the waves that leave in these modes, such as `TE11` and `TM11`. */
  readonly otherModes?: readonly string[];
}

export type WarningKind =
  | 'port-below-cutoff'
  | 'higher-mode'
  | 'tilted-axis'
  | 'homogenisation'
  | 'skin-depth'
  | 'not-converged'
  | 'breakdown-range'
  | 'unknown-key';

export interface Warning {
  readonly kind: WarningKind;
  /** A whole sentence, in the design's units. */
  readonly message: string;
  /** The lowest and highest frequency affected, in hertz. None means the whole sweep. */
  readonly band?: readonly [number, number];
}

export interface Simulation extends Network {
  /** The mode that S is of, such as `TE20`, unless it is TE10. */
  readonly mode?: string;
  /** The estimated largest absolute error in complex S over the sweep. */
  readonly errorEstimate: number;
  /** Whether the estimate is within the tolerance. */
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
  /** On request: for TE20, TE30 and so on, the waves that leave in that mode for TE10 coming in, laid out as `s`. */
  readonly higherModes?: readonly { readonly mode: number; readonly s: Float64Array }[];
  /** On request: the same for each of `otherModes`. */
  readonly otherModes?: readonly { readonly mode: string; readonly s: Float64Array }[];
}

export interface DriveOptions {
  /** The port that is driven, counted from 1. The default is 1. */
  readonly port?: number;
  /** Incident power in watts. The default is 1. */
  readonly power?: number;
  readonly tolerance?: number;
  /**
   * The field is infinite on the sharp edge of a step in height, so a peak is read no nearer to one than this, in metres.
   * The default is 0.1 mm: less where that is over a tenth of the lowest gap, and more in a very large guide.
   */
  readonly edgeDistance?: number;
}

export interface FieldOptions extends DriveOptions {
  /** Grid points along z and across x. The defaults give nearly square cells, about 20,000 in all. */
  readonly pointsAlong?: number;
  readonly pointsAcross?: number;
  /** The height of the plan, in metres. The default is the middle of the lowest opening. */
  readonly y?: number;
}

/** Complex Ey in V/m (peak, not RMS) on a regular grid over the structure's bounding rectangle. */
export interface FieldMap {
  readonly frequency: number;
  /** Metres. z is 0 at the start of the first section; x is 0 on the axis that its offset is measured from. */
  readonly z: Float64Array;
  readonly x: Float64Array;
  /** The height of the plan. */
  readonly y?: number;
  /** Laid out as [z][x][re, im], and 0 inside metal. */
  readonly ey: Float64Array;
  /** The largest |Ey| at this height, and where it is. */
  readonly peak: { readonly magnitude: number; readonly x: number; readonly z: number };
  readonly warnings: readonly Warning[];
}
