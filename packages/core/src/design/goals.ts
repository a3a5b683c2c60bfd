/**
 * What a design is tuned by and judged against. A parameter is named by its path in the design,
 * such as `sections[3].width` or `media.fill.permittivity.ordinary`, and its bounds are in that parameter's unit.
 */
import type { SParameter } from './s-parameters';

/** A number that the optimiser may move between `min` and `max`. */
export interface Variable {
  readonly parameter: string;
  /** Parameters that move by the same amount, such as the mirror-image opening of a symmetric filter. */
  readonly linked?: readonly string[];
  /** Parameters that move by the opposite amount, such as the position of a mirror-image post. */
  readonly opposed?: readonly string[];
  readonly min: number;
  readonly max: number;
}

/** Limits in dB on the magnitude of one S-parameter over a band. 20 dB of return loss is `max: -20` on S11. */
export interface MaskLimit {
  readonly parameter: SParameter;
  readonly start: number;
  readonly stop: number;
  readonly min?: number;
  readonly max?: number;
}

/** How far a parameter may stray in manufacture. */
export interface Tolerance {
  readonly parameter: string;
  readonly plusMinus: number;
  /** `uniform` (the default) fills the range; `normal` puts three standard deviations at its ends. */
  readonly distribution?: 'uniform' | 'normal';
}
