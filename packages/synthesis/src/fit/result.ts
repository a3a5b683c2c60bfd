/** What a fit takes and gives. All of it is plain data, so that it can cross to a worker. */
import type { Design, Network, Quantity } from '@castellan/core';
import type { OverlapOptions } from './overlap';

export const FIT_CAUSES = [
  'permittivity',
  'lossTangent',
  'wallConductivity',
  'bias',
  'dimensions',
  'ports',
] as const;
export type FitCause = (typeof FIT_CAUSES)[number];

export interface FitOptions extends OverlapOptions {
  /** What may differ from the design. By default the fit finds the causes that the data call for. */
  readonly vary?: readonly FitCause[];
  /** Metres by which each size that is not varied may stray. The default is the design's tolerances, or else 15 µm. */
  readonly plusMinus?: number;
  /** The least return loss of the adapters, in dB, where the ports are varied. The default is 30. */
  readonly adapterReturnLoss?: number;
  /** The solver's tolerance. The default is 1e-4. */
  readonly tolerance?: number;
}

/** One physical value, in SI units. */
export interface FittedValue {
  readonly cause: FitCause;
  /** For people, such as `cavity 2 length`. */
  readonly label: string;
  /** Its path in the design, where it has one. */
  readonly parameter?: string;
  readonly quantity: Quantity;
  /** As designed. None for the conductivity of perfect metal. */
  readonly start?: number;
  readonly value: number;
  /** One standard deviation, with every other varied value free and all that was not varied within its tolerance. */
  readonly uncertainty: number;
  /** The same, if all that was not varied is as drawn. */
  readonly precision: number;
  /** For an equivalent value, what else it stands for, such as `iris thickness`. Empty for any other. */
  readonly standsFor: readonly string[];
  /** Whether it is more than three standard deviations from `start`. Never so after a poor fit. */
  readonly significant: boolean;
}

/** What lies between the analyser and one of the design's ports, one way, at the middle of the band. */
export interface FittedFeed {
  /** None where only the transmission tells of the feeds, which gives their total. */
  readonly port?: number;
  /** `guide` is the length of port guide that would bend the phase as much; it is part of `delay`. */
  readonly name: 'delay' | 'phase' | 'loss' | 'guide' | 'lossSlope';
  /** Seconds, degrees of lag, dB, metres, or the rise in dB from the bottom of the band to the top. */
  readonly value: number;
  readonly uncertainty: number;
}

/** The size of an adapter's reflection at the middle of the band, in linear S. */
export interface FittedAdapter {
  readonly port: number;
  readonly reflection: number;
  readonly uncertainty: number;
}

export interface FitNote {
  readonly kind: 'finding' | 'ambiguous' | 'poor' | 'limit' | 'data';
  /** A whole sentence, in the design's units. */
  readonly message: string;
}

export interface FitResult {
  /** The same sections in the same order, as built, without the feeds. Its description says how far to trust it. */
  readonly design: Design;
  readonly varied: readonly FitCause[];
  readonly values: readonly FittedValue[];
  readonly feeds: readonly FittedFeed[];
  readonly adapters: readonly FittedAdapter[];
  /** RMS of |measured − model| over every measured S-parameter. With `ports`, both allow for the feeds' lag. */
  readonly residualBefore: number;
  readonly residualAfter: number;
  /** The part of `residualAfter` that changes from point to point, which no model could remove. */
  readonly noise: number;
  /** `good`: little but noise is left. `fair`: a small pattern is left. `poor`: the values should not be trusted. */
  readonly quality: 'good' | 'fair' | 'poor';
  readonly notes: readonly FitNote[];
  /** Whole sentences: what the uncertainties allow for, and what the equivalent values stand for. */
  readonly assumptions: readonly string[];
  /** The fitted design with its feeds, at the measured points that were used: the trace to lay over the measurement. */
  readonly response: Network;
}

export interface FitProgress {
  readonly stage: 'searching' | 'refining';
  /** The best design so far, and its residual. */
  readonly design: Design;
  readonly residual: number;
}
