/**
 * A short cell full of posts, as its apertures see it. With its nodes eliminated its matrix is small, and it has no
 * resonance near the band, so a dozen frequencies give it at all the others. A long array of posts has many resonances
 * and must be solved at many frequencies, but this way each post is solved at only a dozen.
 */
import { scratch } from '../../numeric/kernels';
import { SkylineMatrix } from '../../numeric/skyline';
import type { WaveAt } from '../wave';
import type { CellMatrix } from './cell-matrix';
import type { Band, CellAdmittance } from './cell-model';

const SAMPLES = 12;
const ANGLES = Array.from({ length: SAMPLES }, (_, i) => ((i + 0.5) * Math.PI) / SAMPLES);
const FEWEST_NODES = 16;
/** Bounds the memory that the samples take. */
const MOST_APERTURE_FUNCTIONS = 160;
/** How far above the band the empty cell's first resonance must lie. Posts only raise it. */
const HEADROOM = 1.25;

/** One Chebyshev coefficient of the matrix. Most entries vary little, so those too small to matter are left out. */
interface Term {
  readonly places: Int32Array;
  readonly values: Float64Array;
}

class CondensedCell implements CellAdmittance {
  readonly nodeCount = 0;

  constructor(
    private readonly band: Band,
    readonly room: number,
    private readonly terms: readonly Term[],
  ) {}

  compute(frequency: number): void {
    const out = scratch(this.room).numbers.fill(0, 0, this.room);
    const [low, high] = this.band;
    const x = (2 * frequency - low - high) / (high - low);
    let weight = 1;
    let before = x;
    for (const { places, values } of this.terms) {
      for (let i = 0; i < places.length; i++) out[places[i]] += weight * values[i];
      const next = 2 * x * weight - before;
      before = weight;
      weight = next;
    }
  }
}

function termOf(samples: readonly Float64Array[], degree: number, negligible: number): Term {
  const values = new Float64Array(samples[0].length);
  samples.forEach((sample, k) => {
    const weight = ((degree ? 2 : 1) * Math.cos(degree * ANGLES[k])) / SAMPLES;
    for (let i = 0; i < values.length; i++) values[i] += weight * sample[i];
  });
  const places = new Int32Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(values[i]) < negligible) continue;
    values[count] = values[i];
    places[count++] = i;
  }
  return { places: places.slice(0, count), values: values.slice(0, count) };
}

/** The cell condensed over a band, or undefined where that would not pay or would not reach the cell's accuracy. */
export function condense(matrix: CellMatrix, band: Band, waveAt: WaveAt): CellAdmittance | undefined {
  const { shape, size, firstNode, lastEnd, nodes } = matrix.setUp;
  const kept = size - nodes.length;
  const resonance = Math.PI * Math.hypot(1 / shape.width, 1 / shape.length);
  if (nodes.length < FEWEST_NODES || kept > MOST_APERTURE_FUNCTIONS || !shape.faces.every(Boolean))
    return undefined;
  if (HEADROOM ** 2 * waveAt(band[1]).kappa.re > resonance ** 2) return undefined;

  const nodesFirst = Int32Array.from({ length: size }, (_, i) =>
    i < firstNode ? i + nodes.length : i < lastEnd ? i - firstNode : i,
  );
  const system = new SkylineMatrix(new Int32Array(size), matrix.room);
  const samples = ANGLES.map((angle) => {
    system.clear();
    matrix.compute(waveAt((band[0] + band[1] + (band[1] - band[0]) * Math.cos(angle)) / 2));
    system.addBlock(0, nodesFirst);
    system.eliminate(nodes.length);
    return system.complement(nodes.length);
  });
  const terms = ANGLES.map((_, degree) => termOf(samples, degree, shape.accuracy / 30));
  const settled = terms
    .slice(-2)
    .every(({ values }) => values.every((value) => Math.abs(value) < shape.accuracy));
  return settled ? new CondensedCell(band, samples[0].length, terms) : undefined;
}
