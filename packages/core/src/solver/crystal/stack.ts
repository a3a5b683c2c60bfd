/**
 * A length of crystal as a stack of equal slices. Two slices joined make one of twice the length, so a few doublings
 * give the whole. That is exact in the limit, as the eigenmodes would be, and needs no complex eigenproblem.
 */
import { complex, div, scale, type Complex } from '../../complex';
import { scratch } from '../../numeric/kernels';
import { SkylineMatrix } from '../../numeric/skyline';
import { triangle } from '../cell/set-up';
import type { Slice } from './slice';

/** One frequency: k0² times the medium's loss factor, and Δ of the metal. */
export interface Loading {
  readonly unit: Complex;
  readonly recession: Complex;
}

const run = (first: number, count: number): number[] => Array.from({ length: count }, (_, i) => first + i);

/** Every matrix here is a lower triangle of [re, im] pairs, over a low end and then a high end. */
export class Stack {
  readonly room: number;
  /** The count of unknowns on one end. */
  private readonly size: number;
  private readonly single: SkylineMatrix;
  /** Its unknowns are those of the middle, the low end and the high end. */
  private readonly pair: SkylineMatrix;

  constructor(
    readonly slice: Slice,
    readonly doublings: number,
  ) {
    const count = slice.unknowns.length;
    this.size = slice.onEnd.length;
    this.single = new SkylineMatrix(new Int32Array(count), 2 * triangle(count));
    this.pair = new SkylineMatrix(new Int32Array(3 * this.size), 2 * triangle(2 * this.size));
    this.room = Math.max(this.single.room, this.pair.room);
  }

  /** `recessions` says how much of each end's metal is this stack's to count. */
  admittance(loading: Loading, recessions: readonly number[]): Float64Array {
    let whole = this.stacks(loading).at(-1)!;
    recessions.forEach((share, end) => {
      if (share === 0) return;
      const sheet = this.slice.sheet(div(complex(1), scale(loading.recession, share)));
      whole = end ? this.join(whole, sheet) : this.join(sheet, whole);
    });
    return whole;
  }

  /** The unknowns of every slice, given those of the two ends. */
  interior(loading: Loading, ends: Float64Array): Float64Array[] {
    const { size, slice } = this;
    let spans = [ends];
    for (const half of this.stacks(loading).slice(0, -1).reverse()) {
      this.join(half, half);
      spans = spans.flatMap((span) => {
        const middle = this.pair.responseTo(span, size, size).subarray(0, 2 * size);
        return [0, 1].map((end) => {
          const part = span.slice();
          part.set(middle, end ? 0 : 2 * size);
          return part;
        });
      });
    }
    this.one(loading);
    return spans.map((span) => this.single.responseTo(span, slice.inner, slice.inner));
  }

  /** Of one slice, of two, of four, and so on up to the whole. */
  private stacks(loading: Loading): Float64Array[] {
    const stacks = [this.one(loading)];
    for (let i = 0; i < this.doublings; i++) stacks.push(this.join(stacks[i], stacks[i]));
    return stacks;
  }

  private one({ unit, recession }: Loading): Float64Array {
    const { single, slice } = this;
    slice.fill(scratch(this.room).numbers, unit, recession);
    single.clear();
    single.addBlock(0, Int32Array.from(slice.unknowns.keys()));
    single.eliminate(slice.inner);
    return single.complement(slice.inner);
  }

  private join(low: Float64Array, high: Float64Array): Float64Array {
    const { pair, size } = this;
    const { numbers } = scratch(this.room);
    pair.clear();
    numbers.set(low);
    pair.addBlock(0, Int32Array.from([...run(size, size), ...run(0, size)]));
    numbers.set(high);
    pair.addBlock(0, Int32Array.from([...run(0, size), ...run(2 * size, size)]));
    pair.eliminate(size);
    return pair.complement(size);
  }
}
