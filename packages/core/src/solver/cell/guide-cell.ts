import type { Complex } from '../../complex';
import { CellField } from '../field/cell-field';
import type { PortMode } from '../port-modes';
import type { WaveAt } from '../wave';
import type { CellMatrix } from './cell-matrix';
import {
  uniformField,
  type Band,
  type CellAdmittance,
  type CellModel,
  type FieldSampler,
} from './cell-model';
import { condense } from './condensed';
import { portAdmittance } from './mode-line';

/** A length of guide in which the field is Ey(x, z), with apertures or ports at its ends only. */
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

  field(frequency: number, unknowns: readonly Complex[]): FieldSampler {
    const field = new CellField(this.matrix, this.waveAt(frequency), unknowns);
    return uniformField((zs, xs) => zs.map((z) => field.across(z, xs)));
  }

  portAdmittance(frequency: number, { m }: PortMode): Complex {
    return portAdmittance((m * Math.PI) / this.matrix.setUp.shape.width, this.waveAt(frequency));
  }
}
