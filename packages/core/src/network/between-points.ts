/** What sampled data say about the gaps between their points, and how far that can be trusted. */
import { coverageOf, type PartialNetwork } from './measurement';
import { magnitudes } from './traces';

/** A magnitude between two points, and the least and most that it may be. */
export interface Estimate {
  readonly magnitude: number;
  readonly least: number;
  readonly most: number;
}

/** A way of writing the curve. Decibels suit a skirt, power a null, and complex values a resonance. */
interface Form {
  readonly parts: readonly Float64Array[];
  /** Its error is a share of the magnitude itself, and not of the largest nearby. */
  readonly isRelative?: boolean;
  magnitudeOf(parts: readonly number[]): number;
  /** The magnitudes that lie within an error of an interpolated value. */
  boundsOf(magnitude: number, error: number): readonly [number, number];
}

/** A cubic takes four points, and a fifth shows its error. */
const STENCIL = 4;
/** Fewer points than this can look smooth by chance. */
const FEWEST_POINTS = 8;
/** The next term of an interpolating series is its error only roughly, so it is taken this many times. */
const SAFETY = 3;
/** A gap whose middle is uncertain by more than this share of the magnitudes round it may hide a resonance. */
const ROUGH = 0.015;
/** Noise is as rough everywhere. Among a million points it stays under this many times its median, and a line does not. */
const NOISE = { block: 256, fewest: 24, spread: 15 };
/** No analyser's noise makes a cubic miss by more than this, in magnitude. A filter's ripple does. */
const MOST_SCATTER = 0.01;
/** Differences in magnitude below this are rounding. */
const ROUNDING = 1e-10;

function formsOf(network: PartialNetwork, row: number, column: number, values: Float64Array): Form[] {
  const forms: Form[] = [
    {
      parts: [values.map((value) => Math.log(Math.max(value, Number.MIN_VALUE)))],
      isRelative: true,
      magnitudeOf: ([logarithm]) => Math.exp(logarithm),
      boundsOf: (magnitude, error) => [magnitude * Math.exp(-error), magnitude * Math.exp(error)],
    },
    {
      parts: [values.map((value) => value * value)],
      magnitudeOf: ([power]) => Math.sqrt(Math.max(power, 0)),
      boundsOf: (magnitude, error) => [
        Math.sqrt(Math.max(magnitude ** 2 - error, 0)),
        Math.sqrt(magnitude ** 2 + error),
      ],
    },
  ];
  if (coverageOf(network, row, column) !== 'complex') return forms;
  const { ports, s } = network;
  const first = 2 * ((row - 1) * ports + column - 1);
  const complex: Form = {
    parts: [0, 1].map((part) => values.map((_, i) => s[2 * ports * ports * i + first + part])),
    magnitudeOf: ([re, im]) => Math.sqrt(re * re + im * im),
    boundsOf: (magnitude, error) => [Math.max(magnitude - error, 0), magnitude + error],
  };
  return [...forms, complex];
}

/** The fourth divided difference over five points from `first` on. */
function fourthDifference(x: Float64Array, y: Float64Array, first: number): number {
  let sum = 0;
  for (let i = first; i <= first + STENCIL; i++) {
    let product = 1;
    for (let j = first; j <= first + STENCIL; j++) if (j !== i) product *= x[i] - x[j];
    sum += y[i] / product;
  }
  return sum;
}

function cubicAt(x: Float64Array, y: Float64Array, first: number, at: number): number {
  let sum = 0;
  for (let i = first; i < first + STENCIL; i++) {
    let weight = 1;
    for (let j = first; j < first + STENCIL; j++) if (j !== i) weight *= (at - x[j]) / (x[i] - x[j]);
    sum += weight * y[i];
  }
  return sum;
}

/** One S-parameter's magnitude between the points of a network. Gap i lies between points i and i + 1. */
export class SampledCurve {
  readonly values: Float64Array;
  readonly frequencies: Float64Array;
  private forms?: readonly Form[];
  private readonly noise = new Map<number, number>();

  constructor(
    readonly network: PartialNetwork,
    readonly row: number,
    readonly column: number,
  ) {
    this.frequencies = network.frequencies;
    this.values = magnitudes(network, row, column);
  }

  /** The magnitude within a gap, in whichever form is smoothest there. None if the points are too far apart to say. */
  within(gap: number): ((frequency: number) => Estimate) | undefined {
    const { frequencies: x, values } = this;
    if (x.length < FEWEST_POINTS) return undefined;
    const first = this.stencilOf(gap);
    const nearby = Math.max(...values.subarray(first, first + STENCIL));
    this.forms ??= formsOf(this.network, this.row, this.column, values);
    const candidates = this.forms.map((form) => {
      const roughness = this.roughness(form.parts, first);
      const estimate = (frequency: number): Estimate => {
        const magnitude = form.magnitudeOf(form.parts.map((part) => cubicAt(x, part, first, frequency)));
        const [least, most] = form.boundsOf(magnitude, SAFETY * roughness * this.reach(first, frequency));
        return { magnitude, least, most };
      };
      const { magnitude, least, most } = estimate((x[gap] + x[gap + 1]) / 2);
      const doubt = (most - least) / 2;
      return {
        estimate,
        doubt,
        isSmooth: doubt <= ROUGH * (form.isRelative ? magnitude : nearby) + ROUNDING,
      };
    });
    const ranked = candidates.filter(({ doubt }) => doubt < Infinity).sort((a, b) => a.doubt - b.doubt);
    const smoothest = ranked.find(({ isSmooth }) => isSmooth);
    return (smoothest ?? (this.isNoise(gap) ? ranked[0] : undefined))?.estimate;
  }

  private stencilOf(gap: number): number {
    return Math.max(0, Math.min(gap - 1, this.frequencies.length - STENCIL));
  }

  /** The largest fourth difference of those that span a stencil's middle. One alone may be small by chance. */
  private roughness(parts: readonly Float64Array[], first: number): number {
    let largest = 0;
    for (
      let from = Math.max(first - 2, 0);
      from <= first + 1 && from + STENCIL < this.frequencies.length;
      from++
    ) {
      let squared = 0;
      for (const part of parts) squared += fourthDifference(this.frequencies, part, from) ** 2;
      largest = Math.max(largest, Math.sqrt(squared));
    }
    return largest;
  }

  /** What a fourth difference is multiplied by to give the cubic's error. */
  private reach(first: number, frequency: number): number {
    let product = 1;
    for (let i = first; i < first + STENCIL; i++) product *= frequency - this.frequencies[i];
    return Math.abs(product);
  }

  private scatter(gap: number): number {
    const first = this.stencilOf(gap);
    return (
      this.roughness([this.values], first) *
      this.reach(first, (this.frequencies[gap] + this.frequencies[gap + 1]) / 2)
    );
  }

  /** Whether a gap is no rougher than the many round it, as on an analyser's noise floor. */
  private isNoise(gap: number): boolean {
    const gaps = this.frequencies.length - 1;
    if (gaps < NOISE.fewest || this.scatter(gap) > MOST_SCATTER) return false;
    const size = Math.min(NOISE.block, gaps);
    const from = Math.min(gap - (gap % size), gaps - size);
    if (!this.noise.has(from))
      this.noise.set(
        from,
        Float64Array.from({ length: size }, (_, i) => this.scatter(from + i)).sort()[size >> 1],
      );
    return this.scatter(gap) <= NOISE.spread * this.noise.get(from)!;
  }
}

/** The first of some S-parameters that was measured, each given by its row and column. */
export function sampledCurve(
  network: PartialNetwork,
  ...choices: (readonly [number, number])[]
): SampledCurve | undefined {
  const choice = choices.find(([row, column]) => coverageOf(network, row, column) !== 'none');
  return choice && new SampledCurve(network, ...choice);
}
