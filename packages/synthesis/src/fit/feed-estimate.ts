/** First values for the feeds, from how far each measured trace lags its model. */
import { magnitudes, type Network, type PartialNetwork } from '@castellan/core';
import { feedsAt, isLoss, linksOf, type FeedTerm } from './feeds';
import { measuredPaths, type MeasuredTrace } from './overlap';

/** How far a measured trace lags its model at each point, and how much that point can be trusted. */
function lagsOf(measured: Network, model: Network, { offset }: MeasuredTrace): [Float64Array, Float64Array] {
  const lags = new Float64Array(measured.frequencies.length);
  const weights = lags.map((_, i) => {
    const at = 2 * model.ports ** 2 * i + offset;
    const [[a, b], [c, d]] = [model, measured].map(({ s }) => s.subarray(at, at + 2));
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
  let values = terms.map(() => 0);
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
  const reflected = reflections.map(({ row }) => row);
  const strength = ({ row, column }: MeasuredTrace): number =>
    magnitudes(measured, row, column).reduce((a, b) => a + b * b, 0);
  const paths = measuredPaths(phased);
  // The strongest paths tell most, but without a reflection the first port must stay the datum.
  if (reflected.length) paths.sort((a, b) => strength(b) - strength(a));
  const halfTurnDelay = (frequencies.length - 1) / (2 * (frequencies.at(-1)! - frequencies[0]));
  for (const { trace, port } of linksOf(paths, reflected)) {
    const own = [...lagTerms(port), ...lagTerms(undefined)];
    if (!own.length) continue;
    if (!reflected.includes(port)) {
      found(trace, own).forEach((amount, k) => (values[own[k]] = amount));
      continue;
    }
    // A reflection passes its feed twice, which leaves half a turn open: in the phase, and between neighbouring points.
    const choices = [0, 1, -1].flatMap((turns) =>
      [0, 180].map((degrees) =>
        values.with(own[0], values[own[0]] + degrees).with(own[1], values[own[1]] + turns * halfTurnDelay),
      ),
    );
    const agreement = choices.map((choice) => {
      const [lags, weights] = lagsOf(measured, withFeeds(model, choice), trace);
      return weights.reduce((sum, weight, i) => sum + weight * Math.cos(lags[i]), 0);
    });
    values = choices[agreement.indexOf(Math.max(...agreement))];
  }
  return values;
}
