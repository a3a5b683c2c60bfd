/** The admittance of one pair of modes between the two ends of a cell. */
import { add, complex, div, mul, scale, sub, type Complex } from '../../complex';
import { Register } from '../../numeric/register';
import { halfTanh, linesOf, OFF_POLE, type Kappas, type Line } from './lines';

/** The unknowns of a vector cell fall into four groups: Ex and Ey on its low end, then on its high end. */
export const GROUPS = 4;
export const groupOf = (end: number, component: number): number => 2 * end + component;

/** A symmetric matrix between the groups, in full, with its real and imaginary parts apart. */
export class ModeBlock {
  readonly re = new Float64Array(GROUPS * GROUPS);
  readonly im = new Float64Array(GROUPS * GROUPS);

  /** A length of Infinity makes each end look into a matched guide. */
  fill(kx: number, ky: number, kappas: Kappas, length: number): this {
    if (!kappas.isIsotropic) return this.fillFromLines(linesOf(kx, ky, kappas), length);
    // Both lines have one γ, so the block is B·coth(γL)/γ and −B/(γ·sinh(γL)).
    const size = kx * kx + ky * ky;
    const least = size * (kx * ky === 0 ? OFF_CUTOFF.alone : OFF_CUTOFF.paired);
    const kappa =
      gamma.to(size, 0).add(kappas.along[0], -1).size < least ? complex(size - least) : kappas.along[0];
    gamma.to(size, 0).add(kappa, -1);
    gamma.sqrt();
    if (length === Infinity || gamma.re * length > NEGLIGIBLE_DECAY) {
      own.to(1, 0).div(gamma);
      crossing.to(0, 0);
    } else {
      endFactors(length);
    }
    this.set(0, 0, ky * ky - kappa.re, -kappa.im);
    this.set(1, 1, kx * kx - kappa.re, -kappa.im);
    this.set(0, 1, -kx * ky, 0);
    this.set(1, 0, -kx * ky, 0);
    return this;
  }

  fillFromLines(lines: readonly Line[], length: number): this {
    this.re.fill(0);
    this.im.fill(0);
    for (const line of lines) {
      const tanh = length === Infinity ? complex(1) : halfTanh(line.gamma, length);
      const [even, odd] = [div(tanh, line.gamma), div(complex(1), mul(tanh, line.gamma))];
      const factors = [scale(add(even, odd), 0.5), scale(sub(even, odd), 0.5)];
      for (let a = 0; a < GROUPS; a++)
        for (let b = 0; b < GROUPS; b++)
          this.add(a, b, mul(factors[(a >> 1) ^ (b >> 1)], mul(line.drive[a & 1], line.reader[b & 1])));
    }
    return this;
  }

  at(a: number, b: number): Complex {
    return complex(this.re[a * GROUPS + b], this.im[a * GROUPS + b]);
  }

  add(a: number, b: number, { re, im }: Complex): void {
    this.re[a * GROUPS + b] += re;
    this.im[a * GROUPS + b] += im;
  }

  /** Puts an impedance in series with a group, which is one step of elimination. */
  addInSeries(group: number, impedance: Complex): void {
    const factor = div(scale(impedance, -1), add(complex(1), mul(impedance, this.at(group, group))));
    const row = Array.from({ length: GROUPS }, (_, b) => this.at(group, b));
    for (let a = 0; a < GROUPS; a++)
      for (let b = 0; b < GROUPS; b++) this.add(a, b, mul(factor, mul(row[a], row[b])));
  }

  /** Sets the four entries of one entry of B. */
  private set(a: number, b: number, re: number, im: number): void {
    const at = a * GROUPS + b;
    this.re[at] = this.re[at + 2 * GROUPS + 2] = re * own.re - im * own.im;
    this.im[at] = this.im[at + 2 * GROUPS + 2] = re * own.im + im * own.re;
    this.re[at + 2] = this.re[at + 2 * GROUPS] = re * crossing.re - im * crossing.im;
    this.im[at + 2] = this.im[at + 2 * GROUPS] = re * crossing.im + im * crossing.re;
  }
}

/** How far κ keeps from a cutoff, as a share. A TM mode has a pole there, which would swamp its TE partner's digits. */
const OFF_CUTOFF = { alone: 1e-15, paired: 1e-9 };
const NEGLIGIBLE_DECAY = 36;
const [gamma, own, crossing, loop] = Array.from({ length: 4 }, () => new Register());

/** coth(γL)/γ and −1/(γ·sinh(γL)). The loop 1 − exp(−2γL) keeps its digits however short the cell is. */
function endFactors(length: number): void {
  const fall = Math.expm1(-gamma.re * length);
  if (gamma.im === 0) {
    crossing.to(1 + fall, 0);
    loop.to(-fall * (2 + fall), 0);
  } else {
    const [cos, sin] = [Math.cos(gamma.im * length), Math.sin(gamma.im * length)];
    const twice = (1 + fall) ** 2;
    crossing.to((1 + fall) * cos, -(1 + fall) * sin);
    loop.to(2 * twice * sin * sin - fall * (2 + fall), 2 * twice * sin * cos);
    if (loop.size < OFF_POLE && Math.abs(gamma.im * length) > 1) {
      gamma.im += OFF_POLE / length;
      return endFactors(length);
    }
  }
  own.to(2 - loop.re, -loop.im).div(loop.mul(gamma));
  crossing.scale(-2).div(loop);
}
