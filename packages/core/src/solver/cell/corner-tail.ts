/**
 * Round a corner of a junction, a function on an end with overlaps P couples to one on a side with overlaps Q by
 * −(2/√(aL))·Σ km·kn·Pm·Qn / (km² + kn² − κ), with each mode signed by its slope away from that corner.
 * The double sum converges slowly where the two apertures come close. But 1/(k² − κ) = ∫ exp(−(k² − κ)·t) dt makes it
 * one integral over the product of two single sums, whose first two terms in κ are taken here, less the low modes.
 */
import { modeWavenumber } from '../aperture/basis';
import { WallFlux } from '../aperture/wall-flux';
import { taper, type CellSetUp } from './set-up';
import type { CellShape } from './shape';

/** Each term as [function on the sides][function on the ends]. */
export interface CornerTail {
  readonly constant: Float64Array;
  readonly slope: Float64Array;
}

/** The functions of one view's two faces, as they stand among its unknowns. */
export interface FaceFunctions {
  readonly unknowns: Int32Array;
  /** How many are on the low face. */
  readonly onLowFace: number;
}

export function faceFunctionsOf({ size, firstNode, lastEnd }: CellSetUp): FaceFunctions {
  const unknowns = Int32Array.from({ length: size - lastEnd + firstNode }, (_, i) =>
    i < firstNode ? i : i - firstNode + lastEnd,
  );
  return { unknowns, onLowFace: firstNode };
}

/** Among rings the tail is only roughly known, so the low modes are tapered off and leave next to nothing in it. */
export function lowModeWeight({ cornerModes }: CellShape, mode: number, isTapered: boolean): number {
  return isTapered ? taper(mode / cornerModes) : 1;
}

/** The trapezoid rule in ln t errs by exp(−π²/step) at best. This keeps a fifth of that in hand. */
const STEP_DIGITS = 8;
/** Terms are followed down to this share of the accuracy. */
const NEGLIGIBLE = 0.01;

const largest = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

function addWholeSums(
  ends: CellShape,
  sides: CellShape,
  { constant, slope }: CornerTail,
  columns: number,
): void {
  const least = NEGLIGIBLE * ends.accuracy;
  const step = STEP_DIGITS / -Math.log(least);
  const latest = -Math.log(least) / (modeWavenumber(ends, 0) ** 2 + modeWavenumber(sides, 0) ** 2);
  const [onEnds, onSides] = [ends, sides].map((shape) =>
    shape.faces.map((bases) => (bases?.length ? new WallFlux(shape, bases, shape.accuracy) : undefined)),
  );
  onSides.forEach((onSide, side) =>
    onEnds.forEach((onEnd, end) => {
      if (!onSide || !onEnd) return;
      const origin = (side ? (onSides[0]?.size ?? 0) : 0) * columns + (end ? (onEnds[0]?.size ?? 0) : 0);
      const [rows, across] = [new Float64Array(onSide.size), new Float64Array(onEnd.size)];
      const pastPeak = Math.min(onSide.reach(end), onEnd.reach(side)) ** 2 / 50;
      for (let time = latest; ; time *= Math.exp(-step)) {
        onSide.at(time, end, rows);
        onEnd.at(time, side, across);
        for (let i = 0; i < rows.length; i++) {
          for (let j = 0; j < across.length; j++) {
            const term = -step * time * rows[i] * across[j];
            constant[origin + i * columns + j] += term;
            slope[origin + i * columns + j] += term * time;
          }
        }
        if (time < pastPeak && !(time * largest(rows) * largest(across) > least)) break;
      }
    }),
  );
}

/** For one view: k·P of each low mode and face function, as [mode][function]. */
function slopesOf(setUp: CellSetUp, { unknowns }: FaceFunctions, isTapered: boolean): Float64Array {
  const { shape, size, numbers } = setUp;
  const slopes = new Float64Array(shape.cornerModes * unknowns.length);
  for (let m = 0, at = 0; m < shape.cornerModes; m++) {
    const weight = modeWavenumber(shape, m) * lowModeWeight(shape, m, isTapered);
    for (const unknown of unknowns) slopes[at++] = weight * numbers.overlaps[m * size + unknown];
  }
  return slopes;
}

/** `ends` is the junction's own set-up, and `sides` that of its side view. */
export function cornerTail(ends: CellSetUp, sides: CellSetUp, isTapered: boolean): CornerTail {
  const [onEnds, onSides] = [faceFunctionsOf(ends), faceFunctionsOf(sides)];
  const [columns, rows] = [onEnds.unknowns.length, onSides.unknowns.length];
  const tail = { constant: new Float64Array(rows * columns), slope: new Float64Array(rows * columns) };
  addWholeSums(ends.shape, sides.shape, tail, columns);

  const [p, q] = [slopesOf(ends, onEnds, isTapered), slopesOf(sides, onSides, isTapered)];
  const amplitude = 2 / Math.sqrt(ends.shape.width * ends.shape.length);
  const [first, second] = [new Float64Array(columns), new Float64Array(columns)];
  for (const [side, [from, to]] of [
    [0, onSides.onLowFace],
    [onSides.onLowFace, rows],
  ].entries()) {
    for (let n = 0; n < sides.shape.cornerModes && to > from; n++) {
      first.fill(0);
      second.fill(0);
      for (let m = 0; m < ends.shape.cornerModes; m++) {
        const inverse = 1 / (modeWavenumber(ends.shape, m) ** 2 + modeWavenumber(sides.shape, n) ** 2);
        const weight = (side && m & 1 ? -amplitude : amplitude) * inverse;
        for (let j = 0; j < columns; j++) {
          first[j] += weight * p[m * columns + j];
          second[j] += weight * inverse * p[m * columns + j];
        }
      }
      for (let i = from; i < to; i++) {
        for (let j = 0; j < columns; j++) {
          const weight = j >= onEnds.onLowFace && n & 1 ? -q[n * rows + i] : q[n * rows + i];
          tail.constant[i * columns + j] += weight * first[j];
          tail.slope[i * columns + j] += weight * second[j];
        }
      }
    }
  }
  return tail;
}
