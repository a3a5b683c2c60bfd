/** What assembly, sweeps and fields ask of a cell, whatever its kind. */
import type { Complex } from '../../complex';
import type { PortMode } from '../port-modes';

export type Band = readonly [low: number, high: number];

/**
 * A symmetric matrix over a cell's unknowns. They come in this order: those of its low end, its own, those of its
 * high end, then those of its low side and its high side.
 */
export interface CellAdmittance {
  /** The count of its own unknowns, such as the nodes on its posts and fillets. */
  readonly nodeCount: number;
  /** The doubles of scratch space that it needs. */
  readonly room: number;
  /** Writes the lower triangle, by rows, at the start of the scratch space. */
  compute(frequency: number): void;
}

/** The numbers for each point of a field: Ex, Ey and Ez, as [re, im] pairs. */
export const FIELD_STRIDE = 6;

/** E on a grid in the cell's own frame, as [z][x][y]. It is computed inside posts too, where it should come out as 0. */
export type GridSampler = (
  zs: readonly number[],
  xs: readonly number[],
  ys: readonly number[],
) => Float64Array;

export interface FieldSampler extends GridSampler {
  /** Ey's mean from floor to ceiling, laid out as E is for one y. A field may be too sharp to be summed from samples. */
  readonly meanUp: (zs: readonly number[], xs: readonly number[]) => Float64Array;
}

/** A field that has only Ey, given as [z][x], and is the same from floor to ceiling. */
export function uniformField(
  eyOn: (zs: readonly number[], xs: readonly number[]) => Complex[][],
): FieldSampler {
  const sample: GridSampler = (zs, xs, ys) => {
    const out = new Float64Array(zs.length * xs.length * ys.length * FIELD_STRIDE);
    let at = 2;
    for (const row of eyOn(zs, xs)) {
      for (const { re, im } of row) {
        for (let y = 0; y < ys.length; y++, at += FIELD_STRIDE) {
          out[at] = re;
          out[at + 1] = im;
        }
      }
    }
    return out;
  };
  const meanUp: FieldSampler['meanUp'] = (zs, xs) => sample(zs, xs, [0]);
  return Object.assign(sample, { meanUp });
}

export interface CellModel extends CellAdmittance {
  /** A stand-in that is quicker at many frequencies within a band, if there is one. */
  within(band: Band): CellAdmittance | undefined;
  /** `edgeDistance` is the nearest to a sharp edge, in metres, that the field must be right. */
  field(frequency: number, unknowns: readonly Complex[], edgeDistance: number): FieldSampler;
  /** Only a kind of cell that can end in a port has this: jωμ0 times the admittance that a mode's row is terminated in. */
  portAdmittance?(frequency: number, mode: PortMode): Complex;
}
