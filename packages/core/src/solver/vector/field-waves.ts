/** The waves in a vector cell, from its solved unknowns: every pair of modes that its field needs, tapered off. */
import { complex, div, exp, mul, scale, sub, type Complex } from '../../complex';
import type { Basis, Channel } from '../aperture/basis';
import { taper } from '../cell/set-up';
import { modeStep } from '../layout/layout';
import { dot, linesOf, type Kappas } from './lines';
import { GROUPS } from './mode-block';
import { cosineWavenumber, profileCount, Profiles } from './profiles';
import { componentScale } from './unknowns';
import type { VectorSetUp } from './vector-set-up';
import { loadingOf } from './wall-loss';

/** Radians of the last mode within the distance from an edge that must be resolved. It leaves under 1% there. */
const EDGE_RADIANS = 16;
const MOST_EDGE_MODES = 3000;
/** The share of a guide's size that the most modes resolve. */
export const FINEST_SHARE = EDGE_RADIANS / (Math.PI * MOST_EDGE_MODES);
/** Half waves of the last mode in the narrowest aperture: towards an edge at the least, and along one. */
const HALF_WAVES = { towards: 100, along: 20 };
const MOST_MODES_ALONG = 80;

/** A wave's numbers: γ, then Ex, Ey and Ez as it leaves the low end, then the same at the high end, as [re, im] pairs. */
export const WAVE_STRIDE = 14;

export interface Waves {
  /** Each wave's mode across the width, and up the height. */
  readonly modes: readonly [number[], number[]];
  readonly numbers: number[];
}

/** The modes along one direction. */
interface Series {
  /** With the functions on both ends, as [mode][function]. */
  readonly overlaps: readonly Float64Array[];
  /** Each mode's weight in a sum that resolves this direction's edges, and in one that only runs along the other's. */
  readonly fine: readonly number[];
  readonly coarse: readonly number[];
}

function seriesOf(
  channel: Channel,
  bases: readonly (Basis | undefined)[],
  lowModes: number,
  edgeDistance: number,
): Series {
  const faces = bases.map((basis) => basis && new Profiles(channel, basis));
  const narrowest = Math.min(
    ...bases.map((basis) => (basis?.kind === 'edge' ? 2 * basis.halfWidth : Infinity)),
  );
  const spared = Math.max(
    lowModes,
    ...bases.map((basis) => (basis?.kind === 'modal' ? profileCount(channel, basis) : 0)),
  );
  const weightsFor = (halfWave: number, most: number): number[] => {
    if (narrowest === Infinity) return Array.from({ length: spared }, () => 1);
    const wanted = Math.min(channel.width / halfWave / modeStep(channel), most);
    // The modes that travel are spared. Over the rest, the longer the taper, the less it rings on an aperture's plane.
    const count = Math.ceil(Math.max(wanted, 2 * spared));
    return Array.from({ length: count }, (_, mode) => taper((1 + (mode - spared) / (count - spared)) / 2));
  };
  const fine = weightsFor(
    Math.min(narrowest / HALF_WAVES.towards, (Math.PI * edgeDistance) / EDGE_RADIANS),
    MOST_EDGE_MODES,
  );
  const split = faces[0]?.count ?? 0;
  const overlaps = fine.map((_, mode) => {
    const row = new Float64Array(split + (faces[1]?.count ?? 0));
    faces.forEach((face, end) => face?.overlaps(mode, row, end * split));
    return row;
  });
  return { overlaps, fine, coarse: weightsFor(narrowest / HALF_WAVES.along, MOST_MODES_ALONG) };
}

/** The field is sharp towards an edge and smooth along it, so pairs that are high in both directions are left out. */
function weightOf(across: Series, up: Series, i: number, j: number): number {
  const [x, y] = [across.coarse[i] ?? 0, up.coarse[j] ?? 0];
  return across.fine[i] * y + x * up.fine[j] - x * y;
}

export function wavesOf(
  setUp: VectorSetUp,
  unknowns: readonly Complex[],
  kappas: Kappas,
  recession: Complex,
  edgeDistance: number,
): Waves {
  const { shape, length, spectra } = setUp;
  const { groups, functions } = setUp.unknowns;
  const [across, up] = shape.channels.map((channel, direction) => {
    const bases = shape.ends.map((end) => end?.bases[direction]);
    return seriesOf(channel, bases, spectra[direction].exact.length, edgeDistance);
  });
  const { modes, numbers }: Waves = { modes: [[], []], numbers: [] };
  const sums = new Float64Array(2 * GROUPS);
  across.overlaps.forEach((xs, i) => {
    // The unknowns, summed across the width, as [function up the height][group][re, im].
    const columns = new Float64Array(up.overlaps[0].length * sums.length);
    groups.forEach((group, a) => {
      const at = functions[1][a] * sums.length + 2 * group;
      columns[at] += xs[functions[0][a]] * unknowns[a].re;
      columns[at + 1] += xs[functions[0][a]] * unknowns[a].im;
    });
    for (let j = 0; j < (i < across.coarse.length ? up.fine : up.coarse).length; j++) {
      const [kx, ky] = [cosineWavenumber(shape.channels[0], i), cosineWavenumber(shape.channels[1], j)];
      const [ys, weight] = [up.overlaps[j], weightOf(across, up, i, j)];
      sums.fill(0);
      for (let at = 0; at < columns.length; at++)
        sums[at % sums.length] += ys[Math.floor(at / sums.length)] * columns[at];
      if (kx + ky === 0 || sums.every((sum) => sum === 0)) continue;
      const voltage = (group: number): Complex =>
        scale(complex(sums[2 * group], sums[2 * group + 1]), weight * componentScale(group & 1, kx, ky));
      const isLoaded = i < spectra[0].exact.length && j < spectra[1].exact.length && setUp.isLow(i, j);
      for (const line of linesOf(
        kx,
        ky,
        kappas,
        isLoaded ? loadingOf(setUp, [i, j], recession) : undefined,
      )) {
        const low = dot(line.reader, [voltage(0), voltage(1)]);
        const high = dot(line.reader, [voltage(2), voltage(3)]);
        const through = setUp.isMatched(i, j) ? complex(0) : exp(scale(line.gamma, -length));
        const loop = sub(complex(1), mul(through, through));
        const rising = div(sub(low, mul(through, high)), loop);
        const falling = div(sub(high, mul(through, low)), loop);
        // Ez = −k·I/κz, and the current I of a wave that travels up z is −B·v/γ.
        const axial = div(dot([complex(kx), complex(ky)], line.drive), mul(line.gamma, kappas.along[2]));
        const [x, y] = line.field;
        modes[0].push(i);
        modes[1].push(j);
        numbers.push(line.gamma.re, line.gamma.im);
        for (const { re, im } of [mul(rising, x), mul(rising, y), mul(rising, axial)]) numbers.push(re, im);
        for (const { re, im } of [mul(falling, x), mul(falling, y), mul(falling, scale(axial, -1))])
          numbers.push(re, im);
      }
    }
  });
  return { modes, numbers };
}
