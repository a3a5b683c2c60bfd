/** A crystal cell as Galerkin's method resolves it, over the functions of its apertures. */
import { wavenumber } from '../../constants';
import { triangle } from '../cell/set-up';
import { meanCount } from '../vector/profiles';
import { pairIndex } from '../vector/spectrum';
import { unknownsOf } from '../vector/unknowns';
import { largestPermittivity, type VectorShape } from '../vector/vector-shape';
import { Slice } from './slice';
import { modeSpace, polynomialSpace, sliceSpace, type CrossSpace, type Space } from './space';
import { Stack, type Loading } from './stack';

/** With polynomials of this degree along it, a slice's phase errs by (kℓ)⁴/720 of itself. */
const SLICE = { degree: 2, errorDivisor: 720 };
/** Sines for each function of an aperture with edges, where the crystal leaves the guide's modes apart. */
const SINES_PER_EDGE_FUNCTION = 2;

/** An aperture's function, as the few of a stack's own that it is made of. */
type Column = readonly (readonly [index: number, weight: number])[];

/** The part of the field that lies in one space across and one up. */
export interface Strand {
  readonly stack: Stack;
  /** For each unknown of the apertures. */
  readonly columns: readonly Column[];
}

/** Spaces that the crystal does not couple. */
function crossSpacesOf(
  { channels, ends, tensor, isHalved, accuracy }: VectorShape,
  direction: number,
): CrossSpace[] {
  const channel = channels[direction];
  const bases = ends.flatMap((end) => end?.bases[direction] ?? []);
  const isCoupled = tensor[direction].some(
    (entry, i) => i !== direction && Math.abs(entry) > 1e-9 * tensor[direction][direction],
  );
  if (isCoupled && bases.some(({ kind }) => kind === 'edge'))
    return [polynomialSpace(channel, Math.max(...bases.map(({ count }) => count)), accuracy)];
  const sines = Math.max(
    ...bases.map(({ kind, count }) => count * (kind === 'edge' ? SINES_PER_EDGE_FUNCTION : 1)),
  );
  const walls = (direction ? isHalved : channel.halved) ? [0] : [0, channel.width];
  return Array.from({ length: sines + meanCount(channel) }, (_, mode) => modeSpace(channel, mode, walls));
}

function stackOf(shape: VectorShape, cross: readonly Space[], tensor: VectorShape['tensor']): Stack {
  const { length, channels, highestFrequency, accuracy } = shape;
  const k = wavenumber(highestFrequency) * Math.sqrt(largestPermittivity(shape));
  // Polynomials resolve a distance from a wall that falls as the square of their degree.
  const finest = Math.min(
    ...cross.map(({ g }, direction) => (4 * channels[direction].width) / g.length ** 2),
  );
  const thickness = Math.min((SLICE.errorDivisor * accuracy) ** 0.25 / k, finest);
  const doublings = Math.max(0, Math.ceil(Math.log2(length / thickness)));
  return new Stack(
    new Slice([...cross, sliceSpace(length / 2 ** doublings, SLICE.degree)], tensor),
    doublings,
  );
}

export class CrystalBody {
  readonly strands: readonly Strand[];
  readonly room: number;
  private readonly size: number;

  /** The spaces are those of the shape's own tensor, whichever one fills them. */
  constructor(shape: VectorShape, tensor = shape.tensor) {
    const { groups, functions, size } = unknownsOf(shape.channels, shape.ends);
    const [across, up] = [0, 1].map((direction) =>
      crossSpacesOf(shape, direction).map(({ space, project }) => ({
        space,
        weights: shape.ends.flatMap((end) => (end ? project(end.bases[direction]) : [])),
      })),
    );
    this.strands = across.flatMap((xs) =>
      up.map((ys): Strand => {
        const stack = stackOf(shape, [xs.space, ys.space], tensor);
        const { onEnd } = stack.slice;
        const columns = Array.from(groups, (group, a) => {
          const [alongX, alongY] = [xs.weights[functions[0][a]], ys.weights[functions[1][a]]];
          const weights = onEnd.map(({ field, across: [i, j] }) =>
            field.component === (group & 1) ? alongX[i] * alongY[j] : 0,
          );
          const least = shape.accuracy * Math.max(0, ...weights.map(Math.abs));
          return weights.flatMap((weight, i) =>
            Math.abs(weight) > least ? [[(group >> 1) * onEnd.length + i, weight] as const] : [],
          );
        });
        return { stack, columns };
      }),
    );
    this.size = size;
    this.room = Math.max(2 * triangle(size), ...this.strands.map(({ stack }) => stack.room));
  }

  /** As a lower triangle of [re, im] pairs. `recessions` says how much of each end's metal to count. */
  admittance(loading: Loading, recessions: readonly number[]): Float64Array {
    const out = new Float64Array(2 * triangle(this.size));
    for (const { stack, columns } of this.strands) {
      const own = stack.admittance(loading, recessions);
      const current = new Float64Array(4 * stack.slice.onEnd.length);
      columns.forEach((column, a) => {
        if (column.length === 0) return;
        current.fill(0);
        for (const [index, weight] of column) {
          for (let i = 0; 2 * i < current.length; i++) {
            const at = 2 * pairIndex(index, i);
            current[2 * i] += weight * own[at];
            current[2 * i + 1] += weight * own[at + 1];
          }
        }
        for (let b = 0, at = 2 * triangle(a); b <= a; b++, at += 2) {
          for (const term of columns[b]) {
            out[at] += term[1] * current[2 * term[0]];
            out[at + 1] += term[1] * current[2 * term[0] + 1];
          }
        }
      });
    }
    return out;
  }
}
