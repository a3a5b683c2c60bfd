/** Where to check a result against a finer one. */
import { pointBelow } from '../network/interpolate';
import { polesOf } from '../numeric/barycentric';
import type { FilledTable } from '../numeric/rational-sweep';

const STEEPEST_PROBES = 5;
/** A resonance with a half width over this share of its frequency is too broad for any detuning to show. */
const BROAD = 0.01;

/** The first `kept` numbers of some rows of a table. */
export function rowsOf(
  table: Float64Array,
  stride: number,
  rows: readonly number[],
  kept: number,
): Float64Array {
  const picked = new Float64Array(rows.length * kept);
  rows.forEach((row, i) => picked.set(table.subarray(row * stride, row * stride + kept), i * kept));
  return picked;
}

/**
 * A truncated expansion detunes the resonators slightly, so the error is largest where S moves fastest with frequency.
 * These are the points at the highest peaks of that slope, and the ends and the middle, which stand for the rest.
 * Each row of the table starts with so many `waves`.
 */
export function steepestPoints(
  frequencies: Float64Array,
  table: Float64Array,
  waves: number,
  counts: (frequency: number) => boolean = () => true,
): number[] {
  const count = frequencies.length;
  const stride = table.length / count;
  const slopes = new Float64Array(count);
  for (let i = 1; i < count - 1; i++) {
    let squared = 0;
    for (let k = i * stride; k < i * stride + 2 * waves; k++)
      squared += (table[k + stride] - table[k - stride]) ** 2;
    slopes[i] = (Math.sqrt(squared) * frequencies[i]) / (frequencies[i + 1] - frequencies[i - 1]);
  }
  const peaks: number[] = [];
  for (let i = 1; i < count - 1; i++)
    if (slopes[i] > slopes[i - 1] && slopes[i] >= slopes[i + 1] && counts(frequencies[i])) peaks.push(i);
  peaks.sort((a, b) => slopes[b] - slopes[a]);
  const middle = pointBelow(frequencies, (frequencies[0] + frequencies[count - 1]) / 2);
  return [
    ...new Set([0, counts(frequencies[middle]) ? middle : 0, count - 1, ...peaks.slice(0, STEEPEST_PROBES)]),
  ];
}

/**
 * The points of a sweep to check: the steepest, and the nearest to each resonance, whose slope the points may not show.
 * Where the sweep was too short to be fitted, its resonances are not known, so each point is checked.
 */
export function sweepProbes(
  frequencies: Float64Array,
  { table, stretches }: FilledTable,
  waves: number,
): number[] {
  const points = steepestPoints(frequencies, table, waves);
  for (const { first, last, fit } of stretches) {
    if (!fit) for (let point = first; point <= last; point++) points.push(point);
    for (const { re, im } of fit ? polesOf(fit) : []) {
      const halfWidth = Math.abs(im);
      const distance = (point: number): number => Math.abs(frequencies[point] - re);
      if (halfWidth > BROAD * re || re < frequencies[first] || re > frequencies[last]) continue;
      if (points.some((point) => distance(point) < halfWidth / 2)) continue;
      const below = Math.min(pointBelow(frequencies, re), last - 1);
      points.push(distance(below) < distance(below + 1) ? below : below + 1);
    }
  }
  return [...new Set(points)];
}
