/** What a filter must do and how it is to be built. Lengths are in metres and frequencies in hertz. */
import type { Span } from '../numeric/spacing';
import type { Medium } from './design';
import type { Units } from './units';

export const MAX_ORDER = 20;
export const MAX_RESONANCE = 5;

/** The obstacle between cavities. Synthesis chooses an iris's opening, a post's radius or a septum's length. */
export type Coupling =
  | { readonly kind: 'iris'; readonly thickness: number }
  | { readonly kind: 'post' }
  | { readonly kind: 'septum'; readonly thickness: number };

export interface Guide {
  readonly width: number;
  readonly height: number;
  /** None means vacuum. */
  readonly medium?: Medium;
}

export interface RejectionPoint {
  readonly frequency: number;
  /** Makes it a band, which starts at `frequency`. A file calls the two `start` and `stop`. */
  readonly stop?: number;
  /** The least attenuation there, in dB. */
  readonly attenuation: number;
}

/** A point starts where it stops. */
export function rejectionSpan({ frequency, stop = frequency }: RejectionPoint): Span {
  return { start: frequency, stop };
}

/** How transmission zeros are made: by cavities on the side walls of the port guides, or by windows across a fold. */
export const ZERO_LAYOUTS = ['side-cavities', 'folded'] as const;
export type ZeroLayout = (typeof ZERO_LAYOUTS)[number];

export interface Specification {
  readonly name?: string;
  readonly description?: string;
  /** The units that the specification and its design are shown and saved in. */
  readonly units?: Partial<Units>;
  readonly guide: Guide;
  /** The equal-ripple band. */
  readonly passband: { readonly start: number; readonly stop: number };
  /** dB, positive. */
  readonly returnLoss: number;
  /** The number of resonators. None means the least that meets `rejection`. */
  readonly order?: number;
  readonly rejection?: readonly RejectionPoint[];
  /** The frequencies of transmission zeros. */
  readonly zeros?: readonly number[];
  /** In place of `zeros`: how many may be placed to meet `rejection`. The default is none. */
  readonly maximumZeros?: number;
  /** For the zeros, if there are any. None means whichever works. */
  readonly layout?: ZeroLayout;
  readonly coupling: Coupling;
  /** Half wavelengths in a cavity: 1 for TE101 (the default), 2 for TE102. */
  readonly resonance?: number;
  /** S/m. None means perfect metal. */
  readonly wallConductivity?: number;
  readonly surfaceRoughness?: number;
  readonly cornerRadius?: number;
  /** The smallest opening, gap, post diameter or strip length that the workshop can make. */
  readonly minimumFeature?: number;
}
