/** The field inside a vector cell, as a sum over its waves. */
import type { Complex } from '../../complex';
import type { Channel } from '../aperture/basis';
import { FIELD_STRIDE, type FieldSampler, type GridSampler } from '../cell/cell-model';
import { WAVE_STRIDE, wavesOf, type Waves } from './field-waves';
import type { Kappas } from './lines';
import { cosineAmplitude, cosineWavenumber } from './profiles';
import type { VectorSetUp } from './vector-set-up';

/** Nepers. A wave that has decayed by this much is left out. */
const NEGLIGIBLE_DECAY = 12;

/** What a mode along one direction multiplies each of a field's numbers by, as [point][component][re, im]. */
type Shapes = (mode: number) => Float64Array;

/** The component along the direction is a cosine, and the other two are sines. */
function shapesOf(channel: Channel, direction: number, points: readonly number[]): Shapes {
  const known: Float64Array[] = [];
  const rowOf = (mode: number): Float64Array => {
    const [amplitude, k] = [cosineAmplitude(channel, mode), cosineWavenumber(channel, mode)];
    const row = new Float64Array(points.length * FIELD_STRIDE);
    points.forEach((point, i) => {
      const at = i * FIELD_STRIDE;
      row.fill(amplitude * Math.sin(k * point), at, at + FIELD_STRIDE);
      row.fill(amplitude * Math.cos(k * point), at + 2 * direction, at + 2 * direction + 2);
    });
    return row;
  };
  return (mode) => (known[mode] ??= rowOf(mode));
}

/** Writes a wave's Ex, Ey and Ez on a plane, and says whether anything is left of it there. */
function amplitudeOf(numbers: number[], wave: number, z: number, length: number, out: Float64Array): boolean {
  const first = wave * WAVE_STRIDE;
  if (numbers[first] * Math.min(z, length - z) > NEGLIGIBLE_DECAY) return false;
  out.fill(0);
  for (let end = 0; end < 2; end++) {
    const distance = end ? length - z : z;
    if (numbers[first] * distance > NEGLIGIBLE_DECAY) continue;
    const size = Math.exp(-numbers[first] * distance);
    const re = size * Math.cos(numbers[first + 1] * distance);
    const im = -size * Math.sin(numbers[first + 1] * distance);
    for (let part = 0, at = first + 2 + end * FIELD_STRIDE; part < FIELD_STRIDE; part += 2, at += 2) {
      out[part] += re * numbers[at] - im * numbers[at + 1];
      out[part + 1] += re * numbers[at + 1] + im * numbers[at];
    }
  }
  return true;
}

/** As [z][x][y]. The direction with fewer points is summed first, since that sum is over every wave. */
function sumOver(
  { modes, numbers }: Waves,
  length: number,
  zs: readonly number[],
  shapes: readonly Shapes[],
): Float64Array {
  const counts = shapes.map((shape) => shape(0).length / FIELD_STRIDE);
  const [inner, outer] = counts[1] <= counts[0] ? [1, 0] : [0, 1];
  const strides = [counts[1] * FIELD_STRIDE, FIELD_STRIDE];
  const out = new Float64Array(zs.length * counts[0] * strides[0]);
  const amplitude = new Float64Array(FIELD_STRIDE);
  zs.forEach((z, plane) => {
    const sums: Float64Array[] = [];
    for (let wave = 0; wave < modes[0].length; wave++) {
      if (!amplitudeOf(numbers, wave, z, length, amplitude)) continue;
      const shape = shapes[inner](modes[inner][wave]);
      const sum = (sums[modes[outer][wave]] ??= new Float64Array(shape.length));
      for (let at = 0; at < shape.length; at += FIELD_STRIDE)
        for (let part = 0; part < FIELD_STRIDE; part++) sum[at + part] += shape[at + part] * amplitude[part];
    }
    sums.forEach((sum, mode) => {
      const shape = shapes[outer](mode);
      for (let a = 0; a < counts[outer]; a++) {
        for (let b = 0; b < counts[inner]; b++) {
          const at = plane * counts[0] * strides[0] + a * strides[outer] + b * strides[inner];
          for (let part = 0; part < FIELD_STRIDE; part++)
            out[at + part] += shape[a * FIELD_STRIDE + part] * sum[b * FIELD_STRIDE + part];
        }
      }
    });
  });
  return out;
}

export function vectorField(
  setUp: VectorSetUp,
  unknowns: readonly Complex[],
  kappas: Kappas,
  recession: Complex,
  edgeDistance: number,
): FieldSampler {
  const waves = wavesOf(setUp, unknowns, kappas, recession, edgeDistance);
  const [across, up] = setUp.shape.channels;
  const sample: GridSampler = (zs, xs, ys) =>
    sumOver(waves, setUp.length, zs, [shapesOf(across, 0, xs), shapesOf(up, 1, ys)]);
  // Only the first cosine up the height has a mean, and it is a constant.
  const means = [shapesOf(up, 1, [0])(0), new Float64Array(FIELD_STRIDE)];
  const meanUp: FieldSampler['meanUp'] = (zs, xs) =>
    sumOver(waves, setUp.length, zs, [shapesOf(across, 0, xs), (mode) => means[Math.min(mode, 1)]]);
  return Object.assign(sample, { meanUp });
}
