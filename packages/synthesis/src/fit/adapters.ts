/**
 * The mismatch of the adapter at each port. A small reflection some way off turns in phase across the band, so it is
 * written as a sum of echoes at fixed delays. A response cannot tell its steady part from an error in the nearest
 * obstacle and cavity, so each echo has a likely size, and that alone bounds those dimensions.
 */
import type { Network } from '@castellan/core';

/** The real or the imaginary part of one echo. */
export interface AdapterTerm {
  readonly port: number;
  /** `match` is what the part sees. `directivity` is what the analyser sees beyond that of a lossless adapter. */
  readonly name: 'match' | 'directivity';
  /** Seconds, there and back from the design's port. */
  readonly delay: number;
  /** The frequency at which the echo has no lag. */
  readonly middle: number;
  readonly imaginary: boolean;
  readonly step: number;
  /** One standard deviation, before the data are seen. */
  readonly spread: number;
}

/** dB. Coaxial adapters to waveguide are commonly this good or better, and a calibration only improves on them. */
export const DEFAULT_ADAPTER_RETURN_LOSS = 30;
/** The worst reflection is this many standard deviations. */
const WORST_IN_DEVIATIONS = 3;
/** An adapter's own length, as the periods that an echo takes: about two wavelengths each way. */
const OWN_PERIODS = 4;
/** Echoes whose delays differ by one turn across the band need this many between them to stand for any other. */
const ECHOES_PER_TURN = 1.5;
/** In a feed so long that its echo turns more often than this, only the two ends are taken to reflect. */
const MOST_TURNS = 6;
/** How much farther the echoes of `any` adapter reach each way, in turns across the band. */
const WIDER_TURNS = 2;

/** `any` adapter may be lossy, or reflect from beyond its feed, as the residue of a calibration does. */
export const ADAPTER_KINDS = ['lossless', 'any'] as const;
export type AdapterKind = (typeof ADAPTER_KINDS)[number];

/** `feedDelays` are one way, for each port, and `worst` is the greatest reflection expected. */
export function adapterTerms(
  frequencies: Float64Array,
  feedDelays: readonly number[],
  worst: number,
  kind: AdapterKind,
): AdapterTerm[] {
  const span = frequencies.at(-1)! - frequencies[0];
  const middle = frequencies[frequencies.length >> 1];
  const own = OWN_PERIODS / middle;
  const deviation = worst / WORST_IN_DEVIATIONS;
  const extra = kind === 'any' ? WIDER_TURNS / span : 0;
  const names = kind === 'lossless' ? (['match'] as const) : (['match', 'directivity'] as const);
  return feedDelays.flatMap((feedDelay, i) => {
    const [port, far] = [i + 1, 2 * feedDelay];
    const [first, last] = [Math.min(far, 0), Math.max(far, 0)];
    const stretches =
      (last - first) * span > MOST_TURNS ? [first, last].map((at) => [at, at]) : [[first, last]];
    const turning = stretches.flatMap(([from, to]) => {
      const length = to - from + own + 2 * extra;
      const count = Math.ceil(ECHOES_PER_TURN * length * span) + 2;
      // Echoes a turn apart are independent, and any one of them may be the whole reflection.
      const spread = deviation * Math.sqrt(Math.max(length * span, 1) / count);
      return Array.from({ length: count }, (_, k) => ({
        delay: from - extra + (length * (k + 1)) / count,
        spread,
      }));
    });
    // A reflection at the port itself is the hardest to see, so it is allowed for in full.
    return [{ delay: 0, spread: deviation }, ...turning].flatMap((echo) =>
      names.flatMap((name) =>
        [false, true].map((imaginary) => ({ ...echo, port, name, middle, imaginary, step: 1e-7 })),
      ),
    );
  });
}

export const portsWith = (terms: readonly AdapterTerm[]): number[] => [
  ...new Set(terms.map(({ port }) => port)),
];

/** A function from the terms' values to one port's reflection, as [re, im] at each frequency. */
export function echoesAt(
  terms: readonly AdapterTerm[],
  frequencies: Float64Array,
): (values: readonly number[], port: number, name: AdapterTerm['name']) => Float64Array {
  const shapes = terms.map(({ delay, middle, imaginary }) => {
    const shape = new Float64Array(2 * frequencies.length);
    frequencies.forEach((frequency, i) => {
      const angle = (imaginary ? Math.PI / 2 : 0) - 2 * Math.PI * (frequency - middle) * delay;
      shape[2 * i] = Math.cos(angle);
      shape[2 * i + 1] = Math.sin(angle);
    });
    return shape;
  });
  return (values, port, name) => {
    const sum = new Float64Array(2 * frequencies.length);
    for (const t of terms.keys()) {
      if (terms[t].port !== port || terms[t].name !== name) continue;
      const value = values[t];
      const shape = shapes[t];
      for (let i = 0; i < sum.length; i++) sum[i] += value * shape[i];
    }
    return sum;
  };
}

/**
 * A function that puts adapters on a reciprocal network: S′ = D + T·S·(1 − M·S)⁻¹·T, with M, D and T diagonal.
 * A lossless adapter has D = −M* and T² = 1 − |M|².
 */
export function adaptersAt(
  terms: readonly AdapterTerm[],
  frequencies: Float64Array,
): (network: Network, values: readonly number[]) => Network {
  const echo = echoesAt(terms, frequencies);
  return (network, values) => {
    if (!terms.length) return network;
    const s = Float64Array.from(network.s);
    for (const port of portsWith(terms))
      attach(s, network.ports, port - 1, echo(values, port, 'match'), echo(values, port, 'directivity'));
    return { ...network, s };
  };
}

/** Adds one adapter to `s`, in place. `own` is its port, counted from 0. */
function attach(s: Float64Array, ports: number, own: number, match: Float64Array, extra: Float64Array): void {
  const stride = 2 * ports;
  for (let at = 0, k = 0; at < s.length; at += stride * ports, k += 2) {
    const ownRow = at + own * stride;
    const near = ownRow + 2 * own;
    const mRe = match[k];
    const mIm = match[k + 1];
    const power = 1 - mRe * mRe - mIm * mIm;
    // g = 1 / (1 − M·S) sums the bounces between the adapter and the part.
    const loopRe = 1 - mRe * s[near] + mIm * s[near + 1];
    const loopIm = -mRe * s[near + 1] - mIm * s[near];
    const size = loopRe * loopRe + loopIm * loopIm;
    const gRe = loopRe / size;
    const gIm = -loopIm / size;
    for (let row = 0; row < ports; row++) {
      if (row === own) continue;
      const through = at + row * stride + 2 * own;
      const throughRe = gRe * s[through] - gIm * s[through + 1];
      const throughIm = gRe * s[through + 1] + gIm * s[through];
      const echoRe = mRe * throughRe - mIm * throughIm;
      const echoIm = mRe * throughIm + mIm * throughRe;
      for (let column = 0; column < ports; column++) {
        if (column === own) continue;
        const from = ownRow + 2 * column;
        const to = at + row * stride + 2 * column;
        s[to] += echoRe * s[from] - echoIm * s[from + 1];
        s[to + 1] += echoRe * s[from + 1] + echoIm * s[from];
      }
      s[through] = Math.sqrt(power) * throughRe;
      s[through + 1] = Math.sqrt(power) * throughIm;
    }
    const backRe = gRe * s[near] - gIm * s[near + 1];
    const backIm = gRe * s[near + 1] + gIm * s[near];
    s[near] = power * backRe - mRe + extra[k];
    s[near + 1] = power * backIm + mIm - extra[k + 1];
    for (let other = 0; other < ports; other++) {
      s[ownRow + 2 * other] = s[at + other * stride + 2 * own];
      s[ownRow + 2 * other + 1] = s[at + other * stride + 2 * own + 1];
    }
  }
}
