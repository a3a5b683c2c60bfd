/**
 * The functions along one direction of a vector aperture. The component of E that lies along an edge takes the
 * functions f of basis.ts. The one across it takes their derivatives g, which grow as distance^(−1/3), and one more
 * that has a mean, and so carries the voltage. Every gradient then lies in the basis, as Maxwell's equations need.
 * A cosine mode's overlap with g is k times the sine mode's with f, so the overlaps with g serve for both.
 */
import {
  besselRun,
  degreeOf,
  lobeShare,
  modeAmplitude,
  modeWavenumber,
  type Basis,
  type Channel,
  type EdgeBasis,
} from '../aperture/basis';

/** 1 if the functions g of a channel start with one that has a mean, and its cosine modes with a constant. */
export const meanCount = ({ halved }: Channel): number => (halved ? 0 : 1);

/** The count of functions g. A closed end has no basis. */
export const profileCount = (channel: Channel, basis: Basis | undefined): number =>
  basis ? basis.count + meanCount(channel) : 0;

/** Of a cosine mode, counting those that exist from 0. */
export const cosineWavenumber = (channel: Channel, index: number): number =>
  modeWavenumber(channel, index - meanCount(channel));

/** A cosine mode's value on the low wall. */
export const cosineAmplitude = (channel: Channel, index: number): number =>
  modeAmplitude(channel) * (index < meanCount(channel) ? Math.SQRT1_2 : 1);

/** The degree of the f whose derivative a function g is, or −1 for the one with a mean. */
export const profileDegree = (channel: Channel, basis: EdgeBasis, index: number): number =>
  index < meanCount(channel) ? -1 : degreeOf(basis, index - meanCount(channel));

export const profileNorm = ({ lambda }: EdgeBasis, degree: number): number =>
  degree < 0 ? 1 : Math.sqrt(2 * (degree + lambda));

/** The functions g of one basis, as cosine modes see them. */
export class Profiles {
  readonly count: number;
  private readonly degrees: number[] = [];
  private readonly norms: number[] = [];
  private readonly bessel: Float64Array;
  private readonly quadrature: Float64Array;

  constructor(
    private readonly channel: Channel,
    readonly basis: Basis,
  ) {
    this.count = profileCount(channel, basis);
    for (let i = 0; i < this.count && basis.kind === 'edge'; i++) {
      this.degrees.push(profileDegree(channel, basis, i));
      this.norms.push(profileNorm(basis, this.degrees[i]));
    }
    this.bessel = new Float64Array(Math.max(2, (this.degrees.at(-1) ?? 0) + 1));
    this.quadrature = new Float64Array(this.bessel.length);
  }

  /** Writes each function's overlap with a cosine mode, from `first` on. */
  overlaps(mode: number, out: Float64Array, first: number): void {
    const { channel, basis } = this;
    const k = cosineWavenumber(channel, mode);
    if (basis.kind === 'modal') {
      out.fill(0, first, first + this.count);
      if (mode < this.count) out[first + mode] = (k || 1) * Math.sqrt(channel.width);
      return;
    }
    const t = k * basis.halfWidth;
    const amplitude = cosineAmplitude(channel, mode) * lobeShare(basis);
    const sin = amplitude * Math.sin(k * basis.centre);
    const cos = amplitude * Math.cos(k * basis.centre);
    besselRun(basis.lambda).ordinary(t || Number.MIN_VALUE ** (1 / 4), this.bessel);
    for (let i = 0; i < this.count; i++) {
      const n = this.degrees[i];
      // sin(k·centre + nπ/2)
      out[first + i] = (n & 1 ? cos : sin) * (n & 2 ? -1 : 1) * this.transform(this.bessel, t, i);
    }
  }

  /**
   * For a high mode, an end of the lobe at x gives it the overlap Im(a·exp(jkx)), where a varies slowly with k.
   * This writes the two parts of a, from `first` on.
   */
  envelopes(k: number, end: number, re: Float64Array, im: Float64Array, first: number): void {
    const basis = this.basis as EdgeBasis;
    const t = k * basis.halfWidth;
    besselRun(basis.lambda).envelope(t, 0, this.bessel);
    besselRun(basis.lambda).envelope(t, end ? -Math.PI / 2 : Math.PI / 2, this.quadrature);
    for (let i = 0; i < this.count; i++) {
      const n = this.degrees[i];
      const factor = (modeAmplitude(this.channel) / 2) * (n & 2 ? -1 : 1);
      const real = factor * this.transform(this.bessel, t, i);
      const imaginary = factor * this.transform(this.quadrature, t, i);
      re[first + i] = n & 1 ? -imaginary : real;
      im[first + i] = n & 1 ? real : imaginary;
    }
  }

  /** t·J(n + λ, t) / t^λ with its norm. The order below λ comes by recurrence. */
  private transform(run: Float64Array, t: number, index: number): number {
    const n = this.degrees[index];
    return n < 0
      ? 2 * (this.basis as EdgeBasis).lambda * run[0] - t * run[1]
      : this.norms[index] * t * run[n];
  }
}
