/**
 * A plain cell of crystal whose axes are not the guide's. Its modes have no closed form, so it is solved by Galerkin's
 * method in the spaces of space.ts. What those cannot follow of an aperture's edges is added from the crystal's diagonal.
 */
import { complex, div, scale, type Complex } from '../../complex';
import { wavenumber } from '../../constants';
import { scratch } from '../../numeric/kernels';
import type { CellModel, FieldSampler, GridSampler } from '../cell/cell-model';
import { POLYNOMIAL_EXPONENT } from '../layout/layout';
import { addTriangle, type Triangle } from '../vector/samples';
import { VectorCell } from '../vector/vector-cell';
import type { Metal, VectorShape } from '../vector/vector-shape';
import { CrystalBody } from './crystal-body';
import { crystalField, meanOver } from './crystal-field';
import type { Loading } from './stack';

/** What the spaces leave out is linear in k0² and in Δ. Its terms are these, over their values at `frequency`. */
interface Residue {
  readonly frequency: number;
  readonly constant: Triangle;
  readonly slope: Triangle;
  readonly loss: Triangle | undefined;
  /** The field that they leave out, which lies close to the edges. */
  field(unknowns: readonly Complex[], edgeDistance: number): GridSampler;
}

/**
 * The residue is read near the top of the band, in a fill with a loss tangent of 1. No resonance survives that, and its
 * real and imaginary parts then give the two terms in k0² at once.
 */
const PROBE = { share: 0.85, lossTangent: 1 };
const [ZERO, ONE] = [complex(0), complex(1)];

const unitAt = (frequency: number, lossTangent: number): Complex =>
  scale(complex(1, -lossTangent), wavenumber(frequency) ** 2);
const partOf = (pairs: Float64Array, part: number): Float64Array => pairs.filter((_, i) => (i & 1) === part);

const combined =
  (first: GridSampler, second: GridSampler, sign: 1 | -1): GridSampler =>
  (...grid) => {
    const added = second(...grid);
    return first(...grid).map((value, i) => value + sign * added[i]);
  };

/** None if the apertures have no edges, so that their functions lie in the spaces. */
function residueOf(
  shape: VectorShape,
  metalAt: (frequency: number) => Metal,
  isLossy: boolean,
): Residue | undefined {
  const bases = shape.ends.flatMap((end) => end?.bases ?? []);
  if (bases.every((basis) => basis.kind === 'modal' || basis.lambda === POLYNOMIAL_EXPONENT + 0.5))
    return undefined;
  const frequency = PROBE.share * shape.highestFrequency;
  const aligned = new CrystalBody(
    shape,
    shape.tensor.map((row, i) => row.map((entry, j) => (i === j ? entry : 0))),
  );
  const ends = shape.ends.map((end) => end && { ...end, isSeam: false });
  const exactCell = (recession: Complex, withLoss: boolean): VectorCell =>
    new VectorCell(
      { ...shape, ends, lossTangent: PROBE.lossTangent },
      () => ({ recession, plates: ONE, share: 1 }),
      withLoss,
    );
  const read = (withLoss: boolean): Float64Array => {
    const recession = withLoss ? metalAt(frequency).recession : ZERO;
    const resolved = aligned.admittance(
      { unit: unitAt(frequency, PROBE.lossTangent), recession },
      withLoss ? shape.recessions : [],
    );
    exactCell(recession, withLoss).compute(frequency);
    const { numbers } = scratch(0);
    return resolved.map((value, i) => numbers[i] - value);
  };
  const perfect = read(false);
  const loss = isLossy ? read(true).map((value, i) => value - perfect[i]) : undefined;
  const [re, im] = [partOf(perfect, 0), partOf(perfect, 1)];
  return {
    frequency,
    constant: { re: re.map((value, i) => value + im[i]) },
    slope: { re: im.map((value) => -value) },
    loss: loss && { re: partOf(loss, 0), im: partOf(loss, 1) },
    field(unknowns, edgeDistance) {
      const exact = exactCell(ZERO, false).field(frequency, unknowns, edgeDistance);
      const loading = { unit: unitAt(frequency, PROBE.lossTangent), recession: ZERO };
      return combined(exact, crystalField(aligned.strands, shape.length, loading, unknowns), -1);
    },
  };
}

export class CrystalCell implements CellModel {
  readonly nodeCount = 0;
  readonly room: number;
  private readonly body: CrystalBody;
  private readonly residue: Residue | undefined;

  constructor(
    private readonly shape: VectorShape,
    private readonly metalAt: (frequency: number) => Metal,
    isLossy: boolean,
  ) {
    this.body = new CrystalBody(shape);
    this.room = this.body.room;
    this.residue = residueOf(shape, metalAt, isLossy);
  }

  compute(frequency: number): void {
    const { residue, shape } = this;
    const { plates, share, recession } = this.metalAt(frequency);
    const matrix = this.body.admittance(this.loadingAt(frequency), shape.recessions);
    const add = (term: Triangle, { re, im }: Complex): void => addTriangle(matrix, term, re, im);
    if (residue) {
      add(residue.constant, ONE);
      add(residue.slope, scale(complex(1, -shape.lossTangent), (frequency / residue.frequency) ** 2));
      if (residue.loss) add(residue.loss, div(recession, this.metalAt(residue.frequency).recession));
    }
    const [out, { re, im }] = [scratch(this.room).numbers, scale(plates, share)];
    for (let i = 0; i < matrix.length; i += 2) {
      out[i] = re * matrix[i] - im * matrix[i + 1];
      out[i + 1] = re * matrix[i + 1] + im * matrix[i];
    }
  }

  within(): undefined {
    return undefined;
  }

  field(frequency: number, unknowns: readonly Complex[], edgeDistance: number): FieldSampler {
    const { body, residue, shape } = this;
    const resolved = crystalField(body.strands, shape.length, this.loadingAt(frequency), unknowns);
    const whole = residue ? combined(resolved, residue.field(unknowns, edgeDistance), 1) : resolved;
    return Object.assign(whole, { meanUp: meanOver(resolved, shape.channels[1].width) });
  }

  private loadingAt(frequency: number): Loading {
    return { unit: unitAt(frequency, this.shape.lossTangent), recession: this.metalAt(frequency).recession };
  }
}
