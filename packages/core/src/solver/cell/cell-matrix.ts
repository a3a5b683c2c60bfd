/**
 * A cell's symmetric matrix at one frequency: the current drawn through each aperture function, and minus the field
 * at each node and port. A port's modes enter as nodes on its reference plane.
 */
import { add, complex, div, log, mul, scale, sqrt, sub, type Complex } from '../../complex';
import { scratch } from '../../numeric/kernels';
import { Register } from '../../numeric/register';
import { modeWavenumber } from '../aperture/basis';
import type { Wave } from '../wave';
import { ModeLine } from './mode-line';
import { triangle, type CellNumbers, type CellSetUp } from './set-up';

const ONE = complex(1);

const line = new ModeLine();
const [transverse, common, asEarlier, asLater, dragged] = Array.from({ length: 5 }, () => new Register());

/** How a cell changes as its metal recedes. */
export interface Recession {
  /** The change in the set-up's numbers per metre. */
  readonly rates: CellNumbers;
  /** The low modes' static term in the square of the recession. It would grow with their number, so it is taken out. */
  readonly excess: Float64Array;
  /** How far each end moves with the metal while its medium should stay, in units of recession. */
  readonly shifts: readonly number[];
}

/** γ² + (nπ/L)² for a low mode, counted from 0, and a resonance of n half wavelengths along the cell. */
export type Detuning = (mode: number, halfWaves: number) => Complex | undefined;

/** Multiplies the [re, im] pair at an index in place. */
function multiplyAt(numbers: Float64Array, at: number, re: number, im: number): void {
  const before = numbers[at];
  numbers[at] = before * re - numbers[at + 1] * im;
  numbers[at + 1] = before * im + numbers[at + 1] * re;
}

export class CellMatrix {
  /**
   * Where things start in the scratch space, in doubles. The lower triangle comes first, by rows. Then, for the mode in
   * hand, come each unknown's factors as the earlier and the later of a pair, and the decay from the unknown before it.
   */
  private readonly earlier: number;
  private readonly later: number;
  private readonly decay: number;
  readonly room: number;

  /** No `metal` means perfect metal. Only a view of a junction has a `detuning`. */
  constructor(
    readonly setUp: CellSetUp,
    private readonly metal?: Recession,
    private readonly detuning?: Detuning,
  ) {
    this.earlier = 2 * triangle(setUp.size);
    this.later = this.earlier + 2 * setUp.size;
    this.decay = this.later + 2 * setUp.size;
    // The last end has a decay even where it is closed, and has no unknown.
    this.room = this.decay + 2 * (setUp.size + 1);
  }

  /** Writes the matrix at the start of the scratch space, and returns that space. */
  compute(wave: Wave): Float64Array {
    const { kernels, numbers: out } = scratch(this.room);
    this.fillTail(out, wave);
    if (wave.stretch.re !== 1 || wave.stretch.im !== 0) this.stretchTail(out, wave);
    const [width, length] = [this.lengthAt(0, wave), this.lengthAt(1, wave)];
    // Between the unknowns of one end, no mode decays.
    for (let i = this.decay; i < this.room; i += 2) {
      out[i] = 1;
      out[i + 1] = 0;
    }
    for (let mode = 0; mode < this.setUp.shape.lowModes; mode++) {
      this.updateLine(line, mode, wave, width, length);
      this.fillFactors(out, mode, wave);
      kernels.addSemiseparable(0, 8 * this.earlier, 8 * this.later, 8 * this.decay, this.setUp.size);
    }
    if (wave.weight.re !== 1 || wave.weight.im !== 0) this.scaleBlocks(out, wave.weight);
    return out;
  }

  line(mode: number, wave: Wave): ModeLine {
    return this.updateLine(new ModeLine(), mode, wave, this.lengthAt(0, wave), this.lengthAt(1, wave));
  }

  private updateLine(target: ModeLine, mode: number, wave: Wave, width: Complex, length: Complex): ModeLine {
    const { shape } = this.setUp;
    const lossless = modeWavenumber(shape, mode);
    if (this.metal) transverse.to(lossless * shape.width, 0).div(width);
    else transverse.to(lossless, 0);
    target.update(wave, transverse, lossless, length, !shape.faces[0], !shape.faces[1]);
    const { detuning } = this;
    return detuning
      ? target.sharePole(length, (halfWaves) => detuning(mode, halfWaves))
      : target.avoidPole(length);
  }

  overlap(mode: number, unknown: number, { recession }: Wave): Complex {
    const at = mode * this.setUp.size + unknown;
    return add(
      complex(this.setUp.numbers.overlaps[at]),
      scale(recession, this.metal?.rates.overlaps[at] ?? 0),
    );
  }

  /** One of the set-up's `lengths`, after the metal has receded. */
  lengthAt(index: number, { recession }: Wave): Complex {
    const rate = this.metal ? this.metal.rates.lengths[index] : 0;
    return complex(this.setUp.numbers.lengths[index] + rate * recession.re, rate * recession.im);
  }

  private fillTail(out: Float64Array, { kappa, recession }: Wave): void {
    const { constant, slope } = this.setUp.numbers;
    const { re, im } = kappa;
    for (let i = 0; i < constant.length; i++) {
      out[2 * i] = constant[i] + re * slope[i];
      out[2 * i + 1] = im * slope[i];
    }
    if (!this.metal) return;
    const { rates, excess } = this.metal;
    const both = mul(kappa, recession);
    const square = mul(recession, recession);
    for (let i = 0; i < constant.length; i++) {
      out[2 * i] += recession.re * rates.constant[i] + both.re * rates.slope[i] - square.re * excess[i];
      out[2 * i + 1] += recession.im * rates.constant[i] + both.im * rates.slope[i] - square.im * excess[i];
    }
  }

  /**
   * With μx ≠ 1 the cell is a plain one stretched along z by √μx. The plan then takes so many low modes that the tail
   * only joins points of equal z, where it merely scales, and a conductor's own logarithm needs its stretched length.
   */
  private stretchTail(out: Float64Array, { stretch }: Wave): void {
    const { firstNode, nodes } = this.setUp;
    nodes.forEach(({ alongZ }, n) => {
      const own = log(add(ONE, scale(sub(mul(stretch, stretch), ONE), alongZ)));
      const at = 2 * (triangle(firstNode + n) + firstNode + n);
      out[at] += own.re / (4 * Math.PI);
      out[at + 1] += own.im / (4 * Math.PI);
    });
    this.scaleBlocks(out, div(ONE, stretch));
  }

  /** Multiplies admittances, between two functions, by a factor, and divides impedances, between two nodes or ports, by it. */
  private scaleBlocks(out: Float64Array, factor: Complex): void {
    const { size, firstNode, lastEnd, shape } = this.setUp;
    const byNodeCount = [factor, ONE, div(ONE, factor)];
    const isNode = (i: number): number =>
      Number(i < firstNode ? !shape.faces[0] : i < lastEnd || !shape.faces[1]);
    for (let i = 0, at = 0; i < size; i++) {
      for (let j = 0; j <= i; j++, at += 2) {
        const { re, im } = byNodeCount[isNode(i) + isNode(j)];
        multiplyAt(out, at, re, im);
      }
    }
  }

  /**
   * The line's Green's function is l(z₁)·r(z₂)·exp(−γ(z₂ − z₁)) / (2Y·loop) for z₁ ≤ z₂, where l and r are 1 plus the
   * wave that comes back from the first and the last end. A face is the limit of a source that runs into it.
   */
  private fillFactors(out: Float64Array, mode: number, wave: Wave): void {
    const { size, firstNode, lastEnd } = this.setUp;
    common.to(-0.5, 0).div(line.admittance).div(line.loop);
    this.endFactors(0, asEarlier, asLater, wave);
    this.setFactors(out, mode, wave, 0, firstNode);
    this.endFactors(1, asLater, asEarlier, wave);
    this.setFactors(out, mode, wave, lastEnd, size);
    if (lastEnd > firstNode) {
      this.fillNodeFactors(out, wave);
      return this.applyNodeOverlaps(out, mode, wave);
    }
    out[this.decay + 2 * lastEnd] = line.through.re;
    out[this.decay + 2 * lastEnd + 1] = line.through.im;
  }

  /** An end's factor as the outer one of a pair, and as the inner one, which it is only when paired with itself. */
  private endFactors(end: number, outer: Register, inner: Register, wave: Wave): void {
    inner.set(end ? line.firstReflection : line.lastReflection).mul(line.echo);
    if (!this.setUp.shape.faces[end]) {
      outer.set(end ? line.lastReflection : line.firstReflection).addReal(1);
      inner.addReal(1);
      return;
    }
    outer.set(line.admittance).scale(2);
    inner.addReal(-1).mul(line.admittance);
    // A face that recedes must not drag its medium through the apertures.
    const shift = this.metal?.shifts[end];
    if (shift) inner.add(dragged.set(wave.recession).mul(wave.kappa).mul(line.loop), -shift);
  }

  /** Gives each unknown of an end that end's factors, times its overlap with the mode. */
  private setFactors(out: Float64Array, mode: number, { recession }: Wave, from: number, to: number): void {
    const { earlier, later } = this;
    const { overlaps } = this.setUp.numbers;
    const rates = this.metal?.rates.overlaps;
    const { re: earlierRe, im: earlierIm } = asEarlier;
    const { re: laterRe, im: laterIm } = asLater.mul(common);
    for (let i = 2 * from, at = mode * this.setUp.size + from; i < 2 * to; i += 2, at++) {
      const re = rates ? overlaps[at] + rates[at] * recession.re : overlaps[at];
      const im = rates ? rates[at] * recession.im : 0;
      out[earlier + i] = earlierRe * re - earlierIm * im;
      out[earlier + i + 1] = earlierRe * im + earlierIm * re;
      out[later + i] = laterRe * re - laterIm * im;
      out[later + i + 1] = laterRe * im + laterIm * re;
    }
  }

  private fillNodeFactors(out: Float64Array, wave: Wave): void {
    const { firstNode, lastEnd, numbers } = this.setUp;
    const { gamma } = line;
    const moved = dragged.set(gamma).mul(wave.recession);
    for (let i = firstNode, z = 0, rate = 0; i <= lastEnd; i++) {
      const index = i < lastEnd ? 2 + i - firstNode : 1;
      const nextRate = this.metal ? this.metal.rates.lengths[index] : 0;
      const size = Math.exp(gamma.re * (z - numbers.lengths[index]) + moved.re * (rate - nextRate));
      const angle = gamma.im * (z - numbers.lengths[index]) + moved.im * (rate - nextRate);
      out[this.decay + 2 * i] = angle === 0 ? size : size * Math.cos(angle);
      out[this.decay + 2 * i + 1] = angle === 0 ? 0 : size * Math.sin(angle);
      z = numbers.lengths[index];
      rate = nextRate;
    }
    this.carryEcho(out, line.firstReflection, this.earlier, firstNode, 1);
    this.carryEcho(out, line.lastReflection, this.later, lastEnd - 1, -1);
    for (let i = firstNode; i < lastEnd; i++) multiplyAt(out, this.later + 2 * i, common.re, common.im);
  }

  /** Gives each node 1 plus the wave that has been to an end and back, working away from that end. */
  private carryEcho(
    out: Float64Array,
    reflection: Complex,
    factors: number,
    from: number,
    direction: number,
  ): void {
    let { re, im } = reflection;
    for (let n = 0, i = from; n < this.setUp.nodes.length; n++, i += direction) {
      const at = this.decay + 2 * (direction > 0 ? i : i + 1);
      const twiceRe = out[at] * out[at] - out[at + 1] * out[at + 1];
      const twiceIm = 2 * out[at] * out[at + 1];
      const next = re * twiceRe - im * twiceIm;
      im = re * twiceIm + im * twiceRe;
      re = next;
      out[factors + 2 * i] = 1 + re;
      out[factors + 2 * i + 1] = im;
    }
  }

  /**
   * A node's overlap where lossy metal has moved it and the walls. The two views of a junction each take it exactly
   * along their own axis, so for a mode that can resonate they must across it too.
   */
  private applyExactNodes(out: Float64Array, mode: number, wave: Wave): void {
    const { firstNode, nodes } = this.setUp;
    const width = this.lengthAt(0, wave);
    const amplitude = sqrt(div(complex(2), width));
    for (let n = 0; n < nodes.length; n++) {
      const angle = scale(div(this.lengthAt(2 + nodes.length + n, wave), width), (mode + 1) * Math.PI);
      const { re, im } = mul(
        amplitude,
        complex(Math.sin(angle.re) * Math.cosh(angle.im), Math.cos(angle.re) * Math.sinh(angle.im)),
      );
      multiplyAt(out, this.earlier + 2 * (firstNode + n), re, im);
      multiplyAt(out, this.later + 2 * (firstNode + n), re, im);
    }
  }

  private applyNodeOverlaps(out: Float64Array, mode: number, wave: Wave): void {
    const { size, numbers, firstNode, lastEnd } = this.setUp;
    const { recession } = wave;
    if (this.detuning && this.metal && mode < this.setUp.shape.resonantModes)
      return this.applyExactNodes(out, mode, wave);
    for (let i = firstNode, at = mode * size + firstNode; i < lastEnd; i++, at++) {
      const rate = this.metal ? this.metal.rates.overlaps[at] : 0;
      const re = numbers.overlaps[at] + rate * recession.re;
      multiplyAt(out, this.earlier + 2 * i, re, rate * recession.im);
      multiplyAt(out, this.later + 2 * i, re, rate * recession.im);
    }
  }
}
