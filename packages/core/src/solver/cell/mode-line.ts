import { complex, type Complex } from '../../complex';
import { Register } from '../../numeric/register';
import type { Wave } from '../wave';

/** Turns a transverse wavenumber into √(kc² − κ). Exact cutoff is moved by one rounding error, which makes every 0/0 come out right. */
function toAxial(wavenumber: Register, kappa: Complex, stretch: Complex): Register {
  const least = 2e-16 * wavenumber.mul(wavenumber).re;
  (wavenumber.add(kappa, -1).size < least ? wavenumber.to(least, 0) : wavenumber).sqrt();
  // Across rings in a plasma, the principal root would make a wave grow.
  return wavenumber.re * stretch.re < wavenumber.im * stretch.im ? wavenumber.scale(-1) : wavenumber;
}

/** Further from a pole than this, rounding moves a junction's matrix by under 1e-12. */
const NEAR_POLE = 0.03;

const outside = new Register();

/** The admittance γ/μx of a mode of the lossless guide beyond a port. */
export function portAdmittance(transverse: number, { bulk, stretch, portWeight }: Wave): Complex {
  const { re, im } = toAxial(outside.to(transverse, 0), bulk, stretch).div(stretch).mul(portWeight);
  return complex(re, im);
}

/** One mode of a cell as a transmission line. It is reused from mode to mode. */
export class ModeLine {
  readonly gamma = new Register();
  /** γ/μx */
  readonly admittance = new Register();
  /** exp(−γL) and its square. */
  readonly through = new Register();
  readonly echo = new Register();
  /** At the first and last end: −1 on a face, and the mismatch to the lossless port guide at a port. */
  readonly firstReflection = new Register();
  readonly lastReflection = new Register();
  /** 1 − (both reflections)·exp(−2γL) */
  readonly loop = new Register();

  /** `transverse` and `length` are complex where metal is lossy; `portTransverse` is the lossless guide's. */
  update(
    wave: Wave,
    transverse: Complex,
    portTransverse: number,
    length: Complex,
    firstIsPort: boolean,
    lastIsPort: boolean,
  ): this {
    const { gamma, admittance, firstReflection, lastReflection } = this;
    admittance.set(toAxial(gamma.set(transverse), wave.kappa, wave.stretch)).div(wave.stretch);
    gamma.mul(wave.stretch);
    firstReflection.to(-1, 0);
    lastReflection.to(-1, 0);
    if (firstIsPort || lastIsPort) {
      const mismatch = (firstIsPort ? firstReflection : lastReflection).to(0, 0);
      if (wave.recession.re !== 0) {
        toAxial(outside.to(portTransverse, 0), wave.bulk, wave.stretch).div(wave.stretch).mul(wave.plates);
        mismatch.set(admittance).add(outside, -1).div(outside.add(admittance));
      }
      if (lastIsPort) lastReflection.set(mismatch);
    }
    this.travel(length);
    return this;
  }

  /** Where the shorted cell resonates, though the structure need not, steps just off the pole. */
  avoidPole(length: Complex): this {
    if (this.loop.size < 1e-8 && Math.abs(this.gamma.im * length.re) > 1) {
      this.gamma.im += 1e-8 / length.re;
      this.travel(length);
    }
    return this;
  }

  /**
   * Near a resonance of n half wavelengths, takes the loop from `detuning(n)`, which is γ² + (nπ/L)². The blocks of a
   * junction all have this pole, and it cancels between them only if they agree on its place to the last digit.
   */
  sharePole(length: Complex, detuning: (halfWaves: number) => Complex | undefined): this {
    if (this.loop.size > NEAR_POLE) return this;
    const halfWaves = Math.round((this.gamma.im * length.re) / Math.PI);
    const offset = halfWaves === 0 ? undefined : detuning(Math.abs(halfWaves));
    if (!offset) return this;
    // With w = −2(γL − jnπ), the loop is 1 − exp(w).
    const sum = outside
      .to(0, halfWaves * Math.PI)
      .div(length)
      .add(this.gamma);
    const { re, im } = this.loop.set(offset).mul(length).div(sum).scale(-2);
    this.loop.to(2 * Math.sin(im / 2) ** 2 - Math.expm1(re) * Math.cos(im), -Math.exp(re) * Math.sin(im));
    return this;
  }

  private travel(length: Complex): void {
    this.echo.set(this.through.set(this.gamma).mul(length).scale(-1).exp()).mul(this.through);
    this.loop.set(this.echo).mul(this.firstReflection).mul(this.lastReflection).scale(-1).addReal(1);
  }
}
