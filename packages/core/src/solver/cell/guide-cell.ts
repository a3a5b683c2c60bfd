import type { Complex } from '../../complex';
import { CellField } from '../field/cell-field';
import type { WaveAt } from '../wave';
import type { CellMatrix } from './cell-matrix';
import type { Band, CellAdmittance, CellGrid, CellModel } from './cell-model';
import { condense } from './condensed';

/** A length of guide, with apertures or ports at its ends only. */
export class GuideCell implements CellModel {
  readonly nodeCount: number;
  readonly room: number;

  constructor(
    private readonly matrix: CellMatrix,
    private readonly waveAt: WaveAt,
  ) {
    this.nodeCount = matrix.setUp.nodes.length;
    this.room = matrix.room;
  }

  compute(frequency: number): void {
    this.matrix.compute(this.waveAt(frequency));
  }

  within(band: Band): CellAdmittance | undefined {
    return condense(this.matrix, band, this.waveAt);
  }

  field(frequency: number, unknowns: readonly Complex[]): CellGrid {
    const field = new CellField(this.matrix, this.waveAt(frequency), unknowns);
    return (zs, xs) => zs.map((z) => field.across(z, xs));
  }
}
