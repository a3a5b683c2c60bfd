/**
 * A plain cell of crystal whose axes are not the guide's. Its modes have no closed form, so it is solved by Galerkin's
 * method in the spaces of space.ts. What those cannot follow of an aperture's edges is added from the crystal's diagonal.
 */
import { complex, div, mul, scale, type Complex } from '../../complex';
import { SPEED_OF_LIGHT, wavenumber } from '../../constants';
import { determinant } from '../../numeric/determinant';
import { scratch } from '../../numeric/kernels';
import { FIELD_STRIDE, type CellModel, type FieldSampler } from '../cell/cell-model';
import { triangle } from '../cell/set-up';
import { POLYNOMIAL_EXPONENT } from '../layout/layout';
import { pairIndex } from '../vector/spectrum';
import { unknownsOf } from '../vector/unknowns';
import { VectorCell } from '../vector/vector-cell';
import { largestPermittivity, type Metal, type VectorShape } from '../vector/vector-shape';
import { Slice } from './slice';
import { modalSpace, polynomialSpace, sliceSpace, type CrossSpace } from './space';
import { Stack, type Loading } from './stack';

/** With polynomials of this degree along it, a slice's phase errs by (kℓ)⁴/720 of itself. */
const SLICE = { degree: 2, errorDivisor: 720 };
/** Sines for each function of an aperture with edges, where the crystal leaves the guide's modes apart. */
const SINES_PER_EDGE_FUNCTION = 1.5;
/** The residue is sampled at these shares of the lowest cutoff, where neither cell can resonate. */
const RESIDUE_SHARES = [0.25, 0.45, 0.6];

/** An aperture's function, as the few of the cell's own that it is made of. */
type Column = readonly (readonly [index: number, weight: number])[];

function crossSpaceOf(shape: VectorShape, direction: number): CrossSpace {
  const { channels, ends, tensor, isHalved, accuracy } = shape;
  const channel = channels[direction];
  const bases = ends.flatMap((end) => end?.bases[direction] ?? []);
  const isCoupled = tensor[direction].some(
    (entry, i) => i !== direction && Math.abs(entry) > 1e-9 * tensor[direction][direction],
  );
  if (isCoupled && bases.some(({ kind }) => kind === 'edge'))
    return polynomialSpace(channel, Math.max(...bases.map(({ count }) => count)), accuracy);
  const sines = Math.max(
    ...bases.map(({ kind, count }) => Math.ceil(count * (kind === 'edge' ? SINES_PER_EDGE_FUNCTION : 1))),
  );
  return modalSpace(channel, sines, (direction ? isHalved : channel.halved) ? [0] : [0, channel.width]);
}

function stackOf(shape: VectorShape, cross: readonly CrossSpace[], tensor: VectorShape['tensor']): Stack {
  const { length, channels, highestFrequency, accuracy } = shape;
  const k = wavenumber(highestFrequency) * Math.sqrt(largestPermittivity(shape));
  // Polynomials resolve a distance from a wall that falls as the square of their degree.
  const finest = Math.min(
    ...cross.map(({ space }, direction) => (4 * channels[direction].width) / space.g.length ** 2),
  );
  const thickness = Math.min((SLICE.errorDivisor * accuracy) ** 0.25 / k, finest);
  const doublings = Math.max(0, Math.ceil(Math.log2(length / thickness)));
  const spaces = [...cross.map(({ space }) => space), sliceSpace(length / 2 ** doublings, SLICE.degree)];
  return new Stack(new Slice(spaces, tensor), doublings);
}

function columnsOf(shape: VectorShape, cross: readonly CrossSpace[], { onEnd }: Slice): Column[] {
  const { groups, functions } = unknownsOf(shape.channels, shape.ends);
  const [xs, ys] = cross.map(({ project }, direction) =>
    shape.ends.flatMap((end) => (end ? project(end.bases[direction]) : [])),
  );
  return Array.from(groups, (group, a) => {
    const weights = onEnd.map(({ field, across: [i, j] }) =>
      field.component === (group & 1) ? xs[functions[0][a]][i] * ys[functions[1][a]][j] : 0,
    );
    const least = shape.accuracy * Math.max(...weights.map(Math.abs));
    return weights.flatMap((weight, i) =>
      Math.abs(weight) > least ? [[(group >> 1) * onEnd.length + i, weight] as const] : [],
    );
  });
}

export class CrystalCell implements CellModel {
  readonly nodeCount = 0;
  readonly room: number;
  private readonly stack: Stack;
  private readonly columns: readonly Column[];
  /** What the spaces leave out, at a few frequencies. It is linear in k0² and in Δ. */
  private readonly residues: readonly { readonly frequency: number; readonly matrix: Float64Array }[] = [];

  constructor(
    private readonly shape: VectorShape,
    private readonly metalAt: (frequency: number) => Metal,
    isLossy: boolean,
  ) {
    const cross = [0, 1].map((direction) => crossSpaceOf(shape, direction));
    this.stack = stackOf(shape, cross, shape.tensor);
    this.columns = columnsOf(shape, cross, this.stack.slice);
    this.room = Math.max(this.stack.room, 2 * triangle(this.columns.length));
    const bases = shape.ends.flatMap((end) => end?.bases ?? []);
    if (bases.every((basis) => basis.kind === 'modal' || basis.lambda === POLYNOMIAL_EXPONENT + 0.5)) return;

    const aligned = stackOf(
      shape,
      cross,
      shape.tensor.map((row, i) => row.map((entry, j) => (i === j ? entry : 0))),
    );
    const size = Math.max(shape.channels[0].width, shape.channels[1].width * (shape.isHalved ? 2 : 1));
    const highestFrequency = Math.min(
      shape.highestFrequency,
      SPEED_OF_LIGHT / (2 * size * Math.sqrt(largestPermittivity(shape))),
    );
    const ends = shape.ends.map((end) => end && { ...end, isSeam: false });
    const exact = new VectorCell(
      { ...shape, ends, highestFrequency },
      (frequency) => ({ ...metalAt(frequency), plates: complex(1), share: 1 }),
      isLossy,
    );
    this.residues = RESIDUE_SHARES.slice(isLossy ? 0 : 1).map((share) => {
      const frequency = share * highestFrequency;
      const resolved = this.onApertures(aligned, frequency);
      exact.compute(frequency);
      const { numbers } = scratch(0);
      return { frequency, matrix: resolved.map((value, i) => numbers[i] - value) };
    });
  }

  compute(frequency: number): void {
    const matrix = this.onApertures(this.stack, frequency);
    const { plates, share } = this.metalAt(frequency);
    const out = scratch(this.room).numbers.fill(0, 0, matrix.length);
    const addTimes = (terms: Float64Array, weight: Complex): void => {
      const { re, im } = mul(weight, scale(plates, share));
      for (let i = 0; i < terms.length; i += 2) {
        out[i] += re * terms[i] - im * terms[i + 1];
        out[i + 1] += re * terms[i + 1] + im * terms[i];
      }
    };
    addTimes(matrix, complex(1));
    this.residueWeights(frequency).forEach((weight, i) => addTimes(this.residues[i].matrix, weight));
  }

  within(): undefined {
    return undefined;
  }

  field(frequency: number, unknowns: readonly Complex[]): FieldSampler {
    const { slice, doublings } = this.stack;
    const ends = new Float64Array(4 * slice.onEnd.length);
    this.columns.forEach((column, a) => {
      for (const [index, weight] of column) {
        ends[2 * index] += weight * unknowns[a].re;
        ends[2 * index + 1] += weight * unknowns[a].im;
      }
    });
    const slices = this.stack.interior(this.loadingAt(frequency), ends);
    const thickness = this.shape.length / 2 ** doublings;
    return (zs, xs, ys) => {
      const [across, up] = [xs, ys].map((points, direction) =>
        points.map((point) => slice.spaces[direction].valuesAt(point)),
      );
      const out = new Float64Array(zs.length * xs.length * ys.length * FIELD_STRIDE);
      zs.forEach((z, plane) => {
        const index = Math.min(Math.floor(z / thickness), slices.length - 1);
        const along = slice.spaces[2].valuesAt(z - index * thickness);
        slice.unknowns.forEach(
          (
            {
              field: {
                component,
                functions: [i, j, k],
              },
            },
            a,
          ) => {
            const [re, im] = [along[k] * slices[index][2 * a], along[k] * slices[index][2 * a + 1]];
            for (
              let x = 0, at = plane * xs.length * ys.length * FIELD_STRIDE + 2 * component;
              x < xs.length;
              x++
            ) {
              for (let y = 0; y < ys.length; y++, at += FIELD_STRIDE) {
                out[at] += across[x][i] * up[y][j] * re;
                out[at + 1] += across[x][i] * up[y][j] * im;
              }
            }
          },
        );
      });
      return out;
    };
  }

  private loadingAt(frequency: number): Loading {
    return {
      unit: scale(complex(1, -this.shape.lossTangent), wavenumber(frequency) ** 2),
      recession: this.metalAt(frequency).recession,
    };
  }

  /** The weights that carry a function of the form a + b·f² + c·Δ from the residues' frequencies to another. */
  private residueWeights(frequency: number): Complex[] {
    const points = this.residues.map((residue) => residue.frequency);
    const rowAt = (f: number): Complex[] => [
      complex(1),
      complex((f / points[0]) ** 2),
      this.metalAt(f).recession,
    ];
    const volume = (rows: readonly number[]): Complex =>
      determinant(rows.length, (i, j) => rowAt(rows[i])[j]);
    return points.map((_, i) => div(volume(points.with(i, frequency)), volume(points)));
  }

  /** A stack's matrix over the apertures' functions. */
  private onApertures(stack: Stack, frequency: number): Float64Array {
    const { columns } = this;
    const own = stack.admittance(this.loadingAt(frequency), this.shape.recessions);
    const count = 2 * stack.slice.onEnd.length;
    const [out, current] = [new Float64Array(2 * triangle(columns.length)), new Float64Array(2 * count)];
    columns.forEach((column, a) => {
      current.fill(0);
      for (const [index, weight] of column) {
        for (let i = 0; i < count; i++) {
          const at = 2 * pairIndex(index, i);
          current[2 * i] += weight * own[at];
          current[2 * i + 1] += weight * own[at + 1];
        }
      }
      for (let b = 0, at = 2 * triangle(a); b <= a; b++, at += 2) {
        for (const [index, weight] of columns[b]) {
          out[at] += weight * current[2 * index];
          out[at + 1] += weight * current[2 * index + 1];
        }
      }
    });
    return out;
  }
}
