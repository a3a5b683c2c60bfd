export type Range = readonly [number, number];

export type LineStyle = 'solid' | 'dashed' | 'dotted' | 'fine' | 'measured';

export interface Trace {
  readonly label: string;
  /** Rising, in SI units. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Makes the trace a band, from here up to `y`. */
  readonly lower?: Float64Array;
  /** The automatic range does not follow the trace below this. */
  readonly floor?: number;
  readonly colour: string;
  readonly style?: LineStyle;
}

export interface Axis {
  readonly label: string;
  readonly unit?: string;
  /** One displayed unit, in the units of the data. */
  readonly scale?: number;
}

/** A line that the traces must stay on one side of. */
export interface Limit {
  readonly x: Range;
  readonly y: number;
  readonly forbidden: 'above' | 'below';
  readonly failed: boolean;
  /** The trace that it is for, where that is not plain. */
  readonly label?: string;
}

export interface Markers {
  readonly positions: readonly number[];
  readonly active: number;
  /** An index one past the end adds a marker. */
  readonly place: (index: number, position: number) => void;
  readonly select?: (index: number) => void;
  /** Gives the way to put them all back as they are now. */
  readonly remember: () => () => void;
}

/** Values of the model that are dragged along x. Unlike markers, they move only when taken hold of. */
export interface Handles {
  /** Of each one, before its number. */
  readonly name: string;
  readonly positions: readonly number[];
  readonly move: (index: number, position: number) => void;
  readonly hold: (isHeld: boolean) => void;
}

/** A stretch of x, drawn at one level. */
export interface Bracket {
  readonly x: Range;
  readonly y: number;
}

const SERIES = 7;

/** The theme's series colours, which stay apart under the common kinds of colour blindness. */
export const seriesColour = (index: number): string => `var(--series-${index % SERIES})`;

/** Line style, as well as colour, tells traces apart. */
export const STROKES: Record<LineStyle, { strokeWidth: number; strokeDasharray?: string }> = {
  solid: { strokeWidth: 1.6 },
  dashed: { strokeWidth: 1.3, strokeDasharray: '6 3' },
  dotted: { strokeWidth: 1.6, strokeDasharray: '1.6 3' },
  fine: { strokeWidth: 1 },
  measured: { strokeWidth: 1 },
};

export const titleOf = ({ label, unit }: Axis): string => (unit ? `${label} (${unit})` : label);
