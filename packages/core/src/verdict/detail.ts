import type { Network } from '../network/network';

/** A survey steps by a twelfth of the distance to the nearest pole, so a gap with more points than this hides one. */
const POINTS_IN_COARSE_GAP = 6;

/** A sweep for plotting: wherever its points are too far apart to show a feature, those of `detail` are added. */
export function withDetail(sweep: Network, detail: Network): Network {
  const runs: (readonly [network: Network, from: number, to: number])[] = [];
  let [copied, first] = [0, 0];
  for (let gap = 0; gap + 1 < sweep.frequencies.length; gap++) {
    while (detail.frequencies[first] <= sweep.frequencies[gap]) first++;
    let end = first;
    while (detail.frequencies[end] < sweep.frequencies[gap + 1]) end++;
    if (end - first <= POINTS_IN_COARSE_GAP) continue;
    runs.push([sweep, copied, gap + 1], [detail, first, end]);
    copied = gap + 1;
  }
  if (runs.length === 0) return sweep;
  runs.push([sweep, copied, sweep.frequencies.length]);
  const count = runs.reduce((sum, [, from, to]) => sum + to - from, 0);
  const { ports } = sweep;
  const size = 2 * ports * ports;
  const [frequencies, s] = [new Float64Array(count), new Float64Array(size * count)];
  let at = 0;
  for (const [network, from, to] of runs) {
    frequencies.set(network.frequencies.subarray(from, to), at);
    s.set(network.s.subarray(size * from, size * to), size * at);
    at += to - from;
  }
  return { ports, frequencies, s };
}
