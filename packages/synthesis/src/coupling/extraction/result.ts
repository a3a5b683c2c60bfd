import type { Network, Span } from '@castellan/core';
import type { TransmissionZero } from '../band';
import type { MatrixForm, Topology } from '../forms';
import type { CoupledFilter } from '../matrix';
import type { MatrixRequest, SynthesizedMatrix } from '../synthesize-matrix';
import type { Deviation } from './deviations';

export interface ExtractionOptions extends Topology {
  /** The band that the matrix is normalised to, in hertz. */
  readonly passband: Span;
  /** The default is the target's, or else the least that fits the data. */
  readonly order?: number;
  /** The same for the number of finite transmission zeros. */
  readonly zeroCount?: number;
  /** What the filter should be, over the same band. A prototype's `order` and `zeros` serve. */
  readonly target?: Omit<MatrixRequest, 'passband' | keyof Topology>;
}

export interface Extraction extends CoupledFilter {
  /** For each resonator. A loss too small to see gives 1e9. */
  readonly unloadedQ: readonly number[];
  readonly form: MatrixForm;
  readonly order: number;
  readonly zeroCount: number;
  /** In hertz. A complex one stands for itself and its conjugate. */
  readonly zeros: readonly TransmissionZero[];
  /** What was removed at each port, one way and at the centre: degrees of lag, seconds and dB. */
  readonly ports: readonly { readonly phase: number; readonly delay: number; readonly loss: number }[];
  /** Where a guide's dispersion was fitted in place of far zeros: the matrix sees Ω + skew·(Ω² − 1). */
  readonly skew?: number;
  /** The RMS error in complex S over `fitted`, and the part of it that is noise. */
  readonly residual: number;
  readonly noise: number;
  readonly fitted: Span;
  /** The matrix with its ports' lines put back, at every measured frequency. */
  readonly response: Network;
  /** The least order and count of zeros that the data needs. There is none if no order fits. */
  readonly suggested?: { readonly order: number; readonly zeroCount: number };
  /** Whether the fit converged, and the order and the zeros suit the data. If not, `warnings` says why. */
  readonly fits: boolean;
  readonly warnings: readonly string[];
  /** With a target: its matrix in the same form, and each resonator and coupling against it. */
  readonly target?: SynthesizedMatrix;
  readonly deviations?: readonly Deviation[];
}
