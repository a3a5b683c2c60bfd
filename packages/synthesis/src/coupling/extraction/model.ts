/** What is fitted: a lossy matrix between two lines. */
import { cx, type Complex } from '@castellan/core';
import type { Rows } from '../matrix';

/** A wave that passes the line once is multiplied by exp(−loss − j(phase + slope·x + bend·x²)), at the offset x. */
export interface Line {
  readonly phase: number;
  readonly slope: number;
  readonly bend: number;
  readonly loss: number;
}

export interface Model {
  readonly matrix: Rows;
  /** 1/(FBW·Q) for each resonator. */
  readonly losses: readonly number[];
  readonly lines: readonly Line[];
  /** Only a model that has this has it fitted. See `skewed`. */
  readonly skew?: number;
}

/** A guide's dispersion makes one skirt steeper than the other, and leaves the band's edges where they are. */
export const skewed = (omegas: Float64Array, skew = 0): Float64Array =>
  omegas.map((omega) => omega + skew * (omega * omega - 1));

/** The factor for a wave that goes in by one line and out by another, or by the same. */
export function passage(first: Line, second: Line, offset: number): Complex {
  const phase = ({ phase: constant, slope, bend }: Line): number =>
    constant + offset * (slope + offset * bend);
  return cx.polar(Math.exp(-first.loss - second.loss), -phase(first) - phase(second));
}

/** The lines that keep S21 as it is when the load's node takes this sign. */
export function withLoadSign(lines: readonly Line[], sign: number): Line[] {
  return [lines[0], { ...lines[1], phase: lines[1].phase + (sign < 0 ? Math.PI : 0) }];
}
