/** A matrix that is smooth in the square of the frequency, from 0 to a little above the band, held as a few samples. */
import type { Complex } from '../../complex';

/** A lower triangle. It has no imaginary part in a lossless medium. */
export interface Triangle {
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

/** As a share of the highest frequency: how far the samples reach, for callers that step just outside their band. */
const HEADROOM = 1.05;

export class Samples {
  private readonly squares: number[];
  private readonly triangles: Triangle[];

  constructor(count: number, highestFrequency: number, sampleAt: (frequency: number) => Triangle) {
    const frequencies = Array.from(
      { length: count },
      (_, i) => HEADROOM * highestFrequency * Math.sin(((i + 0.5) * Math.PI) / (2 * count)),
    );
    this.squares = frequencies.map((frequency) => frequency ** 2);
    this.triangles = frequencies.map(sampleAt);
  }

  /** Adds a multiple of the matrix to a lower triangle of [re, im] pairs. */
  addTo(out: Float64Array, frequency: number, factor: Complex): void {
    const { squares } = this;
    const square = frequency * frequency;
    for (let i = 0; i < squares.length; i++) {
      let weight = 1;
      for (let j = 0; j < squares.length; j++)
        if (j !== i) weight *= (square - squares[j]) / (squares[i] - squares[j]);
      addTriangle(out, this.triangles[i], weight * factor.re, weight * factor.im);
    }
  }
}

export function addTriangle(
  out: Float64Array,
  { re, im }: Triangle,
  factorRe: number,
  factorIm: number,
): void {
  for (let i = 0; i < re.length; i++) out[2 * i] += factorRe * re[i];
  if (factorIm !== 0) for (let i = 0; i < re.length; i++) out[2 * i + 1] += factorIm * re[i];
  for (let i = 0; im && i < im.length; i++) {
    out[2 * i] -= factorIm * im[i];
    out[2 * i + 1] += factorRe * im[i];
  }
}
