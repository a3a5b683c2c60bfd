/** The field inside a vector cell, from its solved unknowns, as a sum over modes that tapers off. */
import { add, complex, div, exp, mul, scale, sub, type Complex } from '../../complex';
import type { Basis, Channel } from '../aperture/basis';
import { FIELD_STRIDE, type FieldSampler } from '../cell/cell-model';
import { taper } from '../cell/set-up';
import { modeStep } from '../layout/layout';
import { dot, linesOf, type Kappas, type Line } from './lines';
import { cosineAmplitude, cosineWavenumber, profileCount, Profiles } from './profiles';
import { componentScale } from './unknowns';
import type { VectorSetUp } from './vector-set-up';
import { loadingOf } from './wall-loss';

/** Half waves of the last mode in the narrowest aperture: where one direction has edges, and where both have. */
const RESOLUTION = [200, 40];
const MOST_MODES = [3000, 160];
const NEGLIGIBLE_DECAY = 12;
const [ZERO, ONE] = [complex(0), complex(1)];

/** A line's waves, as they leave the low and the high end. */
interface Waves {
  readonly nodes: readonly [number, number];
  readonly line: Line;
  readonly leaving: readonly [Complex, Complex];
  /** Ez for each unit of the wave that travels up z. */
  readonly axial: Complex;
}

/** Each mode's overlaps with the functions on both ends, as [mode][function], tapered off. */
function overlapsOf(
  channel: Channel,
  bases: readonly (Basis | undefined)[],
  edgedDirections: number,
): Float64Array[] {
  const faces = bases.map((basis) => basis && new Profiles(channel, basis));
  const modal = Math.max(...bases.map((basis) => profileCount(channel, basis)));
  const narrowest = Math.min(
    ...bases.map((basis) => (basis?.kind === 'edge' ? 2 * basis.halfWidth : Infinity)),
  );
  const wanted = Math.min(
    (RESOLUTION[edgedDirections - 1] * channel.width) / narrowest / modeStep(channel),
    MOST_MODES[edgedDirections - 1],
  );
  const count = narrowest === Infinity ? modal : Math.ceil(Math.max(wanted, 2 * modal));
  const split = faces[0]?.count ?? 0;
  return Array.from({ length: count }, (_, mode) => {
    const overlaps = new Float64Array(split + (faces[1]?.count ?? 0));
    faces.forEach((face, end) => face?.overlaps(mode, overlaps, end * split));
    return narrowest === Infinity ? overlaps : overlaps.map((overlap) => overlap * taper(mode / count));
  });
}

function wavesOf(
  setUp: VectorSetUp,
  unknowns: readonly Complex[],
  kappas: Kappas,
  recession: Complex,
): Waves[] {
  const { shape, length } = setUp;
  const { groups, functions } = setUp.unknowns;
  const bases = [0, 1].map((direction) => shape.ends.map((end) => end?.bases[direction]));
  const edged = bases.filter((pair) => pair.some((basis) => basis?.kind === 'edge')).length;
  const [across, up] = shape.channels.map((channel, direction) =>
    overlapsOf(channel, bases[direction], Math.max(edged, 1)),
  );
  return across.flatMap((xs, i) =>
    up.flatMap((ys, j) => {
      const [kx, ky] = [cosineWavenumber(shape.channels[0], i), cosineWavenumber(shape.channels[1], j)];
      if (kx + ky === 0) return [];
      const sums = new Float64Array(8);
      for (let a = 0; a < groups.length; a++) {
        const overlap = xs[functions[0][a]] * ys[functions[1][a]];
        sums[2 * groups[a]] += overlap * unknowns[a].re;
        sums[2 * groups[a] + 1] += overlap * unknowns[a].im;
      }
      const voltage = (group: number): Complex =>
        scale(complex(sums[2 * group], sums[2 * group + 1]), componentScale(group & 1, kx, ky));
      const isLoaded =
        i < setUp.spectra[0].exact.length && j < setUp.spectra[1].exact.length && setUp.isLow(i, j);
      return linesOf(kx, ky, kappas, isLoaded ? loadingOf(setUp, [i, j], recession) : undefined).map(
        (line): Waves => {
          const [low, high] = [0, 2].map((group) => dot(line.reader, [voltage(group), voltage(group + 1)]));
          const through = setUp.isMatched(i, j) ? ZERO : exp(scale(line.gamma, -length));
          const loop = sub(ONE, mul(through, through));
          // Ez = −k·I/κz, and the wave's current I is −B·v/γ.
          const axial = div(dot([complex(kx), complex(ky)], line.drive), mul(line.gamma, kappas.along[2]));
          return {
            nodes: [i, j],
            line,
            axial,
            leaving: [div(sub(low, mul(through, high)), loop), div(sub(high, mul(through, low)), loop)],
          };
        },
      );
    }),
  );
}

/** Each mode's sine and cosine at each point, as [mode][point]. */
function shapesOf(
  channel: Channel,
  modes: number,
  points: readonly number[],
): Record<'sin' | 'cos', number[][]> {
  const table = (shape: (angle: number) => number): number[][] =>
    Array.from({ length: modes }, (_, mode) =>
      points.map((point) => cosineAmplitude(channel, mode) * shape(cosineWavenumber(channel, mode) * point)),
    );
  return { sin: table(Math.sin), cos: table(Math.cos) };
}

export function vectorField(
  setUp: VectorSetUp,
  unknowns: readonly Complex[],
  kappas: Kappas,
  recession: Complex,
): FieldSampler {
  const waves = wavesOf(setUp, unknowns, kappas, recession);
  const counts = [0, 1].map((direction) =>
    waves.reduce((most, { nodes }) => Math.max(most, nodes[direction] + 1), 0),
  );
  return (zs, xs, ys) => {
    const [across, up] = [xs, ys].map((points, direction) =>
      shapesOf(setUp.shape.channels[direction], counts[direction], points),
    );
    const out = new Float64Array(zs.length * xs.length * ys.length * FIELD_STRIDE);
    const row = ys.length * FIELD_STRIDE;
    zs.forEach((z, plane) => {
      // For each mode across, the sum over those up the height, as [y][component][re, im].
      const sums = new Map<number, Float64Array>();
      for (const {
        nodes: [i, j],
        line,
        leaving,
        axial,
      } of waves) {
        if (line.gamma.re * Math.min(z, setUp.length - z) > NEGLIGIBLE_DECAY) continue;
        const [rising, falling] = [z, setUp.length - z].map((distance, end) =>
          mul(leaving[end], exp(scale(line.gamma, -distance))),
        );
        const amplitude = add(rising, falling);
        const parts = [
          mul(amplitude, line.field[0]),
          mul(amplitude, line.field[1]),
          mul(sub(rising, falling), axial),
        ];
        if (!sums.has(i)) sums.set(i, new Float64Array(row));
        const sum = sums.get(i)!;
        for (let y = 0, at = 0; y < ys.length; y++) {
          for (let component = 0; component < 3; component++) {
            const shape = (component === 1 ? up.cos : up.sin)[j][y];
            sum[at++] += shape * parts[component].re;
            sum[at++] += shape * parts[component].im;
          }
        }
      }
      for (const [i, sum] of sums)
        for (let x = 0, at = plane * xs.length * row; x < xs.length; x++)
          for (let k = 0; k < row; k++)
            out[at++] += (k % FIELD_STRIDE < 2 ? across.cos : across.sin)[i][x] * sum[k];
    });
    return out;
  };
}
