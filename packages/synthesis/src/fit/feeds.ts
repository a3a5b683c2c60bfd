/** What lies between the analyser and the design's ports: each feed multiplies a passing wave by exp(−loss − j·lag). */
import { portCount, portNumbers, portPropagation, type Design, type Network } from '@castellan/core';
import { measuredPaths, type MeasuredTrace } from './overlap';
import type { FittedFeed } from './result';

export interface FeedTerm {
  /** None where a two-port's feeds share the term equally. */
  readonly port?: number;
  readonly name: FittedFeed['name'];
  /** Radians of lag, or nepers of loss, for one unit of the term at a frequency. */
  readonly shape: (frequency: number) => number;
  /** For finite differences. */
  readonly step: number;
}

const NEPERS_PER_DECIBEL = Math.LN10 / 20;

export const isLoss = ({ name }: FeedTerm): boolean => name === 'loss' || name === 'lossSlope';

/** These refine a feed, and are reported only where the data call for them. */
export const isRefinement = ({ name }: Pick<FeedTerm, 'name'>): boolean =>
  name === 'guide' || name === 'lossSlope';

export const isCalledFor = (value: number, deviation: number): boolean => Math.abs(value) > 4 * deviation;

/** A transmission that leads from a port whose feed is known to another. */
export interface Link {
  readonly trace: MeasuredTrace;
  readonly port: number;
}

/** A way to every port that `paths` reach, by the earliest of them. It starts from the `known` ports where it can. */
export function linksOf(paths: readonly MeasuredTrace[], known: readonly number[]): Link[] {
  const links: Link[] = [];
  const reached = new Set<number>();
  for (;;) {
    const trace = paths.find(({ row, column }) => reached.has(row) !== reached.has(column));
    if (trace) links.push({ trace, port: reached.has(trace.row) ? trace.column : trace.row });
    const ends = paths.flatMap(({ row, column }) => [column, row]).filter((port) => !reached.has(port));
    if (!ends.length) return links;
    reached.add(
      trace ? links[links.length - 1].port : (known.find((port) => ends.includes(port)) ?? ends[0]),
    );
  }
}

/**
 * The feeds that some traces tell apart. Transmission alone shows only totals: a two-port's one total, or with more
 * ports, each feed together with that of the first.
 */
function feedsSeenBy(traces: readonly MeasuredTrace[], ports: number): (number | undefined)[] {
  const reflected = traces.filter(({ row, column }) => row === column).map(({ row }) => row);
  if (ports === 2 && traces.length && !reflected.length) return [undefined];
  const linked = linksOf(measuredPaths(traces), reflected).map(({ port }) => port);
  return portNumbers(ports).filter((port) => reflected.includes(port) || linked.includes(port));
}

/** What is left of the port guide's phase constant without its value and slope at `centre`. */
function dispersion(design: Design, port: number, centre: number): (frequency: number) => number {
  const gamma = portPropagation(design, port);
  const [phase, step] = [gamma(centre).im, 1e-6 * centre];
  const slope = (gamma(centre + step).im - gamma(centre - step).im) / (2 * step);
  return (frequency) => gamma(frequency).im - phase - slope * (frequency - centre);
}

export function feedTerms(
  design: Design,
  traces: readonly MeasuredTrace[],
  frequencies: Float64Array,
): FeedTerm[] {
  const [low, centre, high] = [frequencies[0], frequencies[frequencies.length >> 1], frequencies.at(-1)!];
  const term = (port: FeedTerm['port'], name: FeedTerm['name'], shape: FeedTerm['shape']): FeedTerm => {
    const largest = Math.max(Math.abs(shape(low)), Math.abs(shape(high)));
    return { port, name, shape, step: 1e-6 / (largest || 1) };
  };
  return [
    ...feedsSeenBy(
      traces.filter(({ hasPhase }) => hasPhase),
      portCount(design),
    ).flatMap((port) => [
      term(port, 'phase', () => Math.PI / 180),
      term(port, 'delay', (frequency) => 2 * Math.PI * (frequency - centre)),
      term(port, 'guide', dispersion(design, port ?? 1, centre)),
    ]),
    ...feedsSeenBy(traces, portCount(design)).flatMap((port) => [
      term(port, 'loss', () => NEPERS_PER_DECIBEL),
      term(port, 'lossSlope', (frequency) => (NEPERS_PER_DECIBEL * (frequency - centre)) / (high - low)),
    ]),
  ];
}

/** A function that puts feeds with given values on a network at these frequencies. */
export function feedsAt(
  terms: readonly FeedTerm[],
  frequencies: Float64Array,
): (network: Network, values: readonly number[]) => Network {
  const shapes = terms.map(({ shape }) => frequencies.map(shape));
  const factorsFor = (values: readonly number[], ports: number): Float64Array => {
    const exponents = (port: number, loss: boolean): Float64Array => {
      const sum = new Float64Array(frequencies.length);
      terms.forEach((term, t) => {
        if (isLoss(term) !== loss || (term.port ?? port) !== port) return;
        const value = term.port ? values[t] : values[t] / 2;
        for (let i = 0; i < sum.length; i++) sum[i] += value * shapes[t][i];
      });
      return sum;
    };
    const [losses, lags] = [true, false].map((loss) =>
      portNumbers(ports).map((port) => exponents(port, loss)),
    );
    const factors = new Float64Array(2 * ports * ports * frequencies.length);
    for (let i = 0, at = 0; i < frequencies.length; i++) {
      for (let entry = 0; entry < ports * ports; entry++, at += 2) {
        const row = Math.floor(entry / ports);
        const size = Math.exp(-losses[row][i] - losses[entry % ports][i]);
        const lag = lags[row][i] + lags[entry % ports][i];
        factors[at] = size * Math.cos(lag);
        factors[at + 1] = -size * Math.sin(lag);
      }
    }
    return factors;
  };
  // Most columns of a Jacobian leave the feeds as they are.
  let last: { values: readonly number[]; factors: Float64Array } | undefined;
  return (network, values) => {
    if (!terms.length) return network;
    if (!last?.values.every((value, t) => value === values[t]))
      last = { values: [...values], factors: factorsFor(values, network.ports) };
    const { factors } = last;
    const s = new Float64Array(network.s.length);
    for (let at = 0; at < s.length; at += 2) {
      s[at] = network.s[at] * factors[at] - network.s[at + 1] * factors[at + 1];
      s[at + 1] = network.s[at] * factors[at + 1] + network.s[at + 1] * factors[at];
    }
    return { ...network, s };
  };
}
