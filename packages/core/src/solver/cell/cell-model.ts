/** What assembly, sweeps and fields ask of a cell, whatever its kind. */
import type { Complex } from '../../complex';

export type Band = readonly [low: number, high: number];

/**
 * A symmetric matrix over a cell's unknowns. They come in this order: those of its low end, its own, those of its
 * high end, then those of its low side and its high side.
 */
export interface CellAdmittance {
  /** The count of its own unknowns, which are the nodes on its posts and fillets. */
  readonly nodeCount: number;
  /** The doubles of scratch space that it needs. */
  readonly room: number;
  /** Writes the lower triangle, by rows, at the start of the scratch space. */
  compute(frequency: number): void;
}

/** Ey on a grid in the cell's own frame, as [z][x]. It is computed inside metal too, where it should come out as 0. */
export type CellGrid = (zs: readonly number[], xs: readonly number[]) => Complex[][];

export interface CellModel extends CellAdmittance {
  /** A stand-in that is quicker at many frequencies within a band, if there is one. */
  within(band: Band): CellAdmittance | undefined;
  field(frequency: number, unknowns: readonly Complex[]): CellGrid;
}
