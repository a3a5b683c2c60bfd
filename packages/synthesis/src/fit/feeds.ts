/** What lies between the analyser and the design's ports: each feed multiplies a passing wave by exp(−loss − j·lag). */
import { portPropagation, type Design, type Network, type PartialNetwork } from '@castellan/core';
import type { MeasuredTrace } from './overlap';
import type { FittedFeed } from './result';

export interface FeedTerm {
  /** None where both feeds share the term equally. */
  readonly port?: 1 | 2;
  readonly name: FittedFeed['name'];
  /** Radians of lag, or nepers of loss, for one unit of the term at a frequency. */
  readonly shape: (frequency: number) => number;
  /** For finite differences. */
  readonly step: number;
}

const NEPERS_PER_DECIBEL = Math.LN10 / 20;

const isLoss = ({ name }: FeedTerm): boolean => name === 'loss' || name === 'lossSlope';

/** These refine a feed, and are reported only where the data call for them. */
export const isRefinement = ({ name }: Pick<FeedTerm, 'name'>): boolean =>
  name === 'guide' || name === 'lossSlope';

export const isCalledFor = (value: number, deviation: number): boolean => Math.abs(value) > 4 * deviation;

/** The feeds that some traces tell apart. Transmission alone shows only their total. */
function feedsSeenBy(traces: readonly MeasuredTrace[]): (1 | 2 | undefined)[] {
  const reflected = traces.filter(({ row, column }) => row === column).map(({ row }) => row);
  if (!reflected.length) return traces.length ? [undefined] : [];
  return reflected.length < traces.length ? [1, 2] : reflected;
}

/** What is left of the port guide's phase constant without its value and slope at `centre`. */
function dispersion(design: Design, port: 1 | 2, centre: number): (frequency: number) => number {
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
    ...feedsSeenBy(traces.filter(({ hasPhase }) => hasPhase)).flatMap((port) => [
      term(port, 'phase', () => Math.PI / 180),
      term(port, 'delay', (frequency) => 2 * Math.PI * (frequency - centre)),
      term(port, 'guide', dispersion(design, port ?? 1, centre)),
    ]),
    ...feedsSeenBy(traces).flatMap((port) => [
      term(port, 'loss', () => NEPERS_PER_DECIBEL),
      term(port, 'lossSlope', (frequency) => (NEPERS_PER_DECIBEL * (frequency - centre)) / (high - low)),
    ]),
  ];
}

/** A function that puts feeds with given values on a two-port at these frequencies. */
export function feedsAt(
  terms: readonly FeedTerm[],
  frequencies: Float64Array,
): (network: Network, values: readonly number[]) => Network {
  const shapes = terms.map(({ shape }) => frequencies.map(shape));
  const factorsFor = (values: readonly number[]): Float64Array => {
    const exponents = (port: number, loss: boolean): Float64Array => {
      const sum = new Float64Array(frequencies.length);
      terms.forEach((term, t) => {
        if (isLoss(term) !== loss || (term.port ?? port) !== port) return;
        const value = term.port ? values[t] : values[t] / 2;
        for (let i = 0; i < sum.length; i++) sum[i] += value * shapes[t][i];
      });
      return sum;
    };
    const [losses, lags] = [true, false].map((loss) => [exponents(1, loss), exponents(2, loss)]);
    const factors = new Float64Array(8 * frequencies.length);
    for (let i = 0, at = 0; i < frequencies.length; i++) {
      for (let entry = 0; entry < 4; entry++, at += 2) {
        const size = Math.exp(-losses[entry >> 1][i] - losses[entry & 1][i]);
        const lag = lags[entry >> 1][i] + lags[entry & 1][i];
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
      last = { values: [...values], factors: factorsFor(values) };
    const { factors } = last;
    const s = new Float64Array(network.s.length);
    for (let at = 0; at < s.length; at += 2) {
      s[at] = network.s[at] * factors[at] - network.s[at + 1] * factors[at + 1];
      s[at + 1] = network.s[at] * factors[at + 1] + network.s[at + 1] * factors[at];
    }
    return { ...network, s };
  };
}

/** How far a measured trace lags its model at each point, and how much that point can be trusted. */
function lagsOf(measured: Network, model: Network, { offset }: MeasuredTrace): [Float64Array, Float64Array] {
  const lags = new Float64Array(measured.frequencies.length);
  const weights = lags.map((_, i) => {
    const [[a, b], [c, d]] = [model, measured].map(({ s }) => s.subarray(8 * i + offset, 8 * i + offset + 2));
    lags[i] = Math.atan2(b * c - a * d, a * c + b * d);
    return Math.hypot(a, b) * Math.hypot(c, d);
  });
  return [lags, weights];
}

const wrapped = (radians: number): number => radians - 2 * Math.PI * Math.round(radians / (2 * Math.PI));

/**
 * The constant, and the amounts of two shapes, in a lag that wraps round many times. It compares neighbouring points,
 * which cannot be a turn apart, and then ever more distant ones, each time with what it has found so far taken out.
 */
function resolveLag(
  [lags, weights]: [Float64Array, Float64Array],
  [u, v]: readonly Float64Array[],
): number[] {
  let [delay, guide] = [0, 0];
  const left = (i: number): number => lags[i] - delay * u[i] - guide * v[i];
  for (let apart = 1; apart < 0.8 * lags.length; apart *= 2) {
    for (let pass = 0; pass < 2; pass++) {
      let [uu, uv, vv, ur, vr] = [0, 0, 0, 0, 0];
      for (let i = apart; i < lags.length; i++) {
        const [du, dv, change] = [
          u[i] - u[i - apart],
          v[i] - v[i - apart],
          wrapped(left(i) - left(i - apart)),
        ];
        const weight = weights[i] * weights[i - apart];
        uu += weight * du * du;
        uv += weight * du * dv;
        vv += weight * dv * dv;
        ur += weight * du * change;
        vr += weight * dv * change;
      }
      const determinant = uu * vv - uv * uv;
      if (determinant > 1e-6 * uu * vv) {
        delay += (ur * vv - vr * uv) / determinant;
        guide += (vr * uu - ur * uv) / determinant;
      } else if (uu > 0) delay += ur / uu;
    }
  }
  const total = (part: (radians: number) => number): number =>
    weights.reduce((sum, weight, i) => sum + weight * part(left(i)), 0);
  return [(Math.atan2(total(Math.sin), total(Math.cos)) * 180) / Math.PI, delay, guide];
}

/** First values for the feeds' lags. The model must roughly match in magnitude. */
export function estimateFeeds(
  terms: readonly FeedTerm[],
  traces: readonly MeasuredTrace[],
  measured: PartialNetwork,
  model: Network,
): number[] {
  const { frequencies } = measured;
  const values = terms.map(() => 0);
  const withFeeds = feedsAt(terms, frequencies);
  const lagTerms = (port: FeedTerm['port']): number[] =>
    [...terms.keys()].filter((t) => terms[t].port === port && !isLoss(terms[t]));
  const found = (trace: MeasuredTrace, [, ...shaped]: number[]): number[] =>
    resolveLag(
      lagsOf(measured, withFeeds(model, values), trace),
      shaped.map((t) => frequencies.map(terms[t].shape)),
    );

  const phased = traces.filter(({ hasPhase }) => hasPhase);
  const reflections = phased.filter(({ row, column }) => row === column);
  for (const trace of reflections) {
    const own = lagTerms(trace.row);
    found(trace, own).forEach((amount, k) => (values[own[k]] = amount / 2));
  }
  const through = phased.find(({ row, column }) => row !== column);
  if (!through) return values;
  const rest = lagTerms(
    reflections.length ? (reflections.length === 1 && reflections[0].row === 2 ? 1 : 2) : undefined,
  );
  if (reflections.length < 2) {
    found(through, rest).forEach((amount, k) => (values[rest[k]] = amount));
    return values;
  }
  // A reflection passes its feed twice, which leaves half a turn open: in the phase, and between neighbouring points.
  const halfTurnDelay = (frequencies.length - 1) / (2 * (frequencies.at(-1)! - frequencies[0]));
  const choices = [0, 1, -1].flatMap((turns) =>
    [0, 180].map((degrees) =>
      values.with(rest[0], values[rest[0]] + degrees).with(rest[1], values[rest[1]] + turns * halfTurnDelay),
    ),
  );
  const agreement = choices.map((choice) => {
    const [lags, weights] = lagsOf(measured, withFeeds(model, choice), through);
    return weights.reduce((sum, weight, i) => sum + weight * Math.cos(lags[i]), 0);
  });
  return choices[agreement.indexOf(Math.max(...agreement))];
}
