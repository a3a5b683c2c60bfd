import type { Design, Quantity } from '@castellan/core';
import type { FitCause } from './result';

/** One physical number that the fit may move. Sizes are in the unknown's own units. */
export interface Unknown {
  readonly cause: FitCause;
  readonly label: string;
  readonly parameter?: string;
  /** The paths that it sets, for one that has none of its own. */
  readonly moves?: readonly string[];
  readonly quantity: Quantity;
  readonly start: number;
  readonly lower: number;
  readonly upper: number;
  /** Narrower bounds, within which the part is still what was drawn. Only a fit that explains the data may pass them. */
  readonly plausible: readonly [lower: number, upper: number];
  /** For finite differences. */
  readonly step: number;
  /** A generous likely error. It settles only what the data leave open. */
  readonly spread: number;
  /** The uncertainty beyond which the value is of little use. */
  readonly resolution: (value: number) => number;
  /** For an unknown that moves the whole response: its value once frequencies have fallen by the factor 1 + `shift`. */
  readonly shifted?: (shift: number) => number;
  /** Where the value that people read is not the unknown itself. */
  readonly shown?: (value: number) => number;
  readonly apply: (design: Design, value: number) => Design;
}

export function withUnknowns(
  design: Design,
  unknowns: readonly Unknown[],
  values: readonly number[],
): Design {
  return unknowns.reduce((changed, unknown, i) => unknown.apply(changed, values[i]), design);
}
