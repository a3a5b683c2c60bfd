/**
 * Σ k·P·Pᵀ over all modes of a channel, where P is a mode's overlap with the functions on a face.
 * Term by term it converges as m^(−7/3), and only once the modes resolve the smallest step. So it is taken as the
 * aperture's value in an open plane, in closed form, plus its images in the side walls. Writing the kernel
 * −1/(π·d²) as −∫ s·exp(−s·d) ds / π makes the images a geometric series under one smooth, positive integral.
 */
import { gamma } from '../../numeric/gamma';
import {
  besselRun,
  degreeOf,
  functionCount,
  lobeShare,
  modeWavenumber,
  projections,
  type Basis,
  type Channel,
  type EdgeBasis,
} from './basis';
import { BRIDGE_EXPONENT, modeStep } from '../layout/layout';

/** The trapezoid rule in ln s, whose error is exp(−π²/STEP). */
const STEP = 0.45;
const LAST_NODE = 56;
const NEGLIGIBLE_DECAY = 22;
/** Half wavelengths, of the last mode summed, in half a bridge. */
const BRIDGE_REACH = 50;

/** A copy of a lobe in the odd, periodic continuation of the field. */
interface Image {
  readonly centre: number;
  readonly sign: number;
  readonly reversed: boolean;
}

/** As a full square matrix. */
export function staticSum(channel: Channel, bases: readonly Basis[]): Float64Array {
  const size = functionCount(bases);
  const sum = new Float64Array(size * size);
  let row = 0;
  for (const test of bases) {
    if (test.kind === 'modal') {
      for (let m = 0; m < size; m++) sum[m * size + m] = modeWavenumber(channel, m) * channel.width;
      continue;
    }
    if (isBridge(test)) {
      row++;
      continue;
    }
    addOpenPlane(test, sum, row * size + row, size);
    let column = 0;
    for (const source of bases) {
      if (source.kind === 'edge' && !isBridge(source) && column <= row)
        addImages(channel, test, source, sum, row * size + column, size);
      column += source.count;
    }
    row += test.count;
  }
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) sum[j * size + i] = sum[i * size + j];
  addBridges(channel, bases, sum);
  return sum;
}

const isBridge = (basis: Basis): basis is EdgeBasis & { count: 1 } =>
  basis.kind === 'edge' && basis.lambda > BRIDGE_EXPONENT;

/** A bridge overlaps other lobes, so it has no series of images. Its terms fall as m^(−20/3), and are simply summed. */
function addBridges(channel: Channel, bases: readonly Basis[], sum: Float64Array): void {
  const narrowest = Math.min(...bases.filter(isBridge).map(({ halfWidth }) => halfWidth));
  if (narrowest === Infinity) return;
  const size = functionCount(bases);
  const modes = Math.ceil((BRIDGE_REACH * channel.width) / narrowest / modeStep(channel));
  const table = projections(channel, bases, modes);
  bases.forEach((basis, index) => {
    if (!isBridge(basis)) return;
    const row = functionCount(bases.slice(0, index));
    const terms = new Float64Array(size);
    for (let m = 0; m < modes; m++) {
      const own = modeWavenumber(channel, m) * table[m * size + row];
      for (let j = 0; j < size; j++) terms[j] += own * table[m * size + j];
    }
    terms.forEach((term, j) => (sum[row * size + j] = sum[j * size + row] = term));
  });
}

/** The Weber-Schafheitlin integral (DLMF 10.22.57), with its gamma functions by recurrence. */
function addOpenPlane(basis: EdgeBasis, sum: Float64Array, origin: number, size: number): void {
  const { lambda, count } = basis;
  const top = degreeOf(basis, count - 1);
  const byMean = [
    lobeShare(basis) / (Math.PI * 2 ** (2 * lambda - 1) * (2 * lambda - 1) * gamma(lambda) ** 2),
  ];
  const byGap = [1];
  for (let n = 1; n <= top; n++) {
    byMean.push((byMean[n - 1] * n) / (n + 2 * lambda - 1));
    byGap.push((byGap[n - 1] * (n - lambda)) / (n + lambda - 1));
  }
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) {
      const m = degreeOf(basis, i);
      const n = degreeOf(basis, j);
      if ((m - n) & 1) continue;
      sum[origin + i * size + j] +=
        2 * Math.sqrt((m + lambda) * (n + lambda)) * byMean[(m + n) / 2] * byGap[(m - n) / 2];
    }
  }
}

function imagesOf({ width, halved }: Channel, { centre, mirror }: EdgeBasis): Image[] {
  const images = [{ centre, sign: 1, reversed: false }];
  if (halved && mirror !== 'symmetry') images.push({ centre: width - centre, sign: 1, reversed: true });
  if (mirror === 'low-wall' || mirror === 'high-wall') return images;
  return [
    ...images,
    ...images.map((image) => ({ centre: -image.centre, sign: -1, reversed: !image.reversed })),
  ];
}

/** Each degree's overlap with an exponential that decays by exp(−t) over half the lobe. */
function laplaceTransforms(lambda: number, t: number, degrees: number): Float64Array {
  const values = new Float64Array(degrees);
  besselRun(lambda).modified(t, values);
  for (let n = 0; n < degrees; n++) values[n] *= Math.sqrt(2 * (n + lambda));
  return values;
}

/** The transforms at the rule's nodes depend on no geometry, so they are kept. */
const tables = new Map<number, Map<number, Float64Array>>();

function tabulatedTransforms(lambda: number, node: number, degrees: number): Float64Array {
  // Lengths are powers of two, so that a value never depends on what was solved before.
  const length = Math.max(16, 1 << (32 - Math.clz32(degrees - 1)));
  let table = tables.get(lambda);
  if (!table) tables.set(lambda, (table = new Map()));
  let values = table.get(256 * length + node);
  if (!values)
    table.set(256 * length + node, (values = laplaceTransforms(lambda, Math.exp(STEP * node), length)));
  return values;
}

function addImages(
  channel: Channel,
  test: EdgeBasis,
  source: EdgeBasis,
  sum: Float64Array,
  origin: number,
  size: number,
): void {
  const period = 2 * channel.width;
  const reach = test.halfWidth + source.halfWidth;
  // Each image's nearest copies on the high and low sides of the test lobe.
  const images = imagesOf(channel, source).map(({ centre, sign, reversed }) => {
    const ahead = (((centre - test.centre) % period) + period) % period;
    const gap = (distance: number): number => Math.max(0, (distance || period) - reach);
    return { above: gap(ahead), below: gap(period - ahead), sign, oddSign: reversed ? -sign : sign };
  });
  const nearest = Math.min(...images.map(({ above, below }) => Math.min(above, below)));
  const [rows, columns] = [degreeOf(test, test.count - 1) + 1, degreeOf(source, source.count - 1) + 1];
  const [firstRow, firstColumn] = [degreeOf(test, 0), degreeOf(source, 0)];
  const [rowStep, columnStep] = [degreeOf(test, 1) - firstRow, degreeOf(source, 1) - firstColumn];
  const firstNode = Math.floor(Math.log((1e-4 * test.halfWidth) / period) / STEP);
  const scale = (-STEP * lobeShare(test) * test.halfWidth * source.halfWidth) / Math.PI;

  for (let node = firstNode; node <= LAST_NODE; node++) {
    const s = Math.exp(STEP * node) / test.halfWidth;
    if (s * nearest > NEGLIGIBLE_DECAY) break;
    // Below the first node the integrand is constant, so the rest of the rule is a geometric series.
    const weight =
      (scale * s * s) / -Math.expm1(-s * period) / (node === firstNode ? 1 - Math.exp(-STEP) : 1);
    let evenAbove = 0;
    let evenBelow = 0;
    let oddAbove = 0;
    let oddBelow = 0;
    for (let i = 0; i < images.length; i++) {
      const { above, below, sign, oddSign } = images[i];
      const fromAbove = s * above > NEGLIGIBLE_DECAY ? 0 : weight * Math.exp(-s * above);
      const fromBelow = s * below > NEGLIGIBLE_DECAY ? 0 : weight * Math.exp(-s * below);
      evenAbove += sign * fromAbove;
      evenBelow += sign * fromBelow;
      oddAbove -= oddSign * fromAbove;
      oddBelow += oddSign * fromBelow;
    }
    const tests = tabulatedTransforms(test.lambda, node, rows);
    const sources = test === source ? tests : laplaceTransforms(source.lambda, s * source.halfWidth, columns);
    for (let m = firstRow, at = origin; m < rows; m += rowStep, at += size) {
      const even = tests[m] * (m & 1 ? evenAbove - evenBelow : evenAbove + evenBelow);
      const odd = tests[m] * (m & 1 ? oddAbove - oddBelow : oddAbove + oddBelow);
      const end = test === source ? m + 1 : columns;
      for (let n = firstColumn, j = at; n < end; n += columnStep, j++)
        sum[j] += (n & 1 ? odd : even) * sources[n];
    }
  }
}
