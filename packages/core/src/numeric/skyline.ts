import { complex, type Complex } from '../complex';
import { scratch, type Scratch } from './kernels';

/**
 * A complex symmetric matrix that stores each row from its first non-zero column to the diagonal.
 * It lives in the kernels' scratch space, from `clear` until another matrix is cleared.
 */
export class SkylineMatrix {
  /** Entry (row, column ≤ row) is complex number `origins[row] + column`. */
  private readonly origins: Int32Array;
  /** Where each part starts, in doubles. */
  private readonly at: Readonly<
    Record<'entries' | 'inverses' | 'origins' | 'firsts' | 'places' | 'end', number>
  >;

  /** The scratch space below `start`, an even number of doubles, is left for blocks. */
  constructor(
    private readonly firstColumn: Int32Array,
    start: number,
  ) {
    const rows = firstColumn.length;
    let stored = 0;
    this.origins = new Int32Array(rows);
    for (let row = 0; row < rows; row++) this.origins[row] = (stored += row - firstColumn[row] + 1) - row - 1;
    const inverses = start + 2 * stored;
    const origins = inverses + 2 * rows;
    this.at = {
      entries: start,
      inverses,
      origins,
      firsts: origins + rows,
      places: origins + 2 * rows,
      end: origins + 3 * rows,
    };
  }

  private get space(): Scratch {
    return scratch(this.at.end);
  }

  clear(): void {
    const { numbers, integers } = this.space;
    numbers.fill(0, this.at.entries, this.at.inverses);
    integers.set(this.origins, 2 * this.at.origins);
    integers.set(this.firstColumn, 2 * this.at.firsts);
  }

  /** Adds the lower triangle that starts at double `block` of the scratch space, at the given rows and columns. */
  addBlock(block: number, places: Int32Array): void {
    const { kernels, integers } = this.space;
    integers.set(places, 2 * this.at.places);
    kernels.scatter(8 * block, 8 * this.at.places, places.length, 8 * this.at.entries, 8 * this.at.origins);
  }

  add(row: number, column: number, re: number, im: number): void {
    const { numbers } = this.space;
    numbers[this.indexOf(row, column)] += re;
    numbers[this.indexOf(row, column) + 1] += im;
  }

  entry(row: number, column: number): Complex {
    const { numbers } = this.space;
    return complex(numbers[this.indexOf(row, column)], numbers[this.indexOf(row, column) + 1]);
  }

  /** A view of a row's entries from a column to the diagonal, as [re, im] pairs. */
  private rowFrom(row: number, column: number): Float64Array {
    return this.space.numbers.subarray(this.indexOf(row, column), this.indexOf(row, row) + 2);
  }

  /**
   * Eliminates the first `count` unknowns by LDLᵀ in place, which leaves their Schur complement in the other rows.
   * There is no pivoting: a pivot is small only where part of the structure, shorted at the next plane, resonates
   * without radiating, and it costs only as many digits as the frequency shares with that resonance.
   */
  eliminate(count: number): void {
    const { entries, origins, firsts, inverses } = this.at;
    this.space.kernels.eliminate(
      8 * entries,
      8 * origins,
      8 * firsts,
      8 * inverses,
      this.origins.length,
      count,
    );
  }

  /** After `eliminate(count)`: every unknown, as [re, im] pairs, when the kept ones from `first` on are given and the rest are 0. */
  responseTo(kept: ArrayLike<number>, first: number, count: number): Float64Array {
    const { numbers } = this.space;
    const x = new Float64Array(2 * this.origins.length);
    x.set(kept, 2 * first);
    for (let i = first + kept.length / 2 - 1; i > 0; i--) {
      const [re, im] = [x[2 * i], x[2 * i + 1]];
      for (
        let k = 2 * this.firstColumn[i], at = this.indexOf(i, k / 2);
        k < 2 * Math.min(i, count);
        k += 2, at += 2
      ) {
        x[k] -= numbers[at] * re - numbers[at + 1] * im;
        x[k + 1] -= numbers[at] * im + numbers[at + 1] * re;
      }
    }
    return x;
  }

  /** After `eliminate(count)`: a copy of the Schur complement, as a lower triangle of [re, im] pairs. Its rows must be full. */
  complement(count: number): Float64Array {
    const kept = this.origins.length - count;
    const triangle = new Float64Array(kept * (kept + 1));
    for (let i = 0; i < kept; i++) triangle.set(this.rowFrom(count + i, count), i * (i + 1));
    return triangle;
  }

  /** The doubles of scratch space that it takes up, with those left for blocks. */
  get room(): number {
    return this.at.end + (this.at.end & 1);
  }

  /** After `eliminate`: the size of a pivot. */
  pivotSize(row: number): number {
    const { numbers } = this.space;
    return 1 / Math.hypot(numbers[this.at.inverses + 2 * row], numbers[this.at.inverses + 2 * row + 1]);
  }

  /** After `eliminate(count)`: pᵀ·A⁻¹·p over the eliminated unknowns, for p as `count` [re, im] pairs, which it overwrites. */
  inverseForm(p: Float64Array): Complex {
    const { numbers } = this.space;
    const { firstColumn, origins, at } = this;
    let sumRe = 0;
    let sumIm = 0;
    for (let i = 0; 2 * i < p.length; i++) {
      let re = p[2 * i];
      let im = p[2 * i + 1];
      for (let k = 2 * firstColumn[i], from = at.entries + 2 * origins[i] + k; k < 2 * i; k += 2, from += 2) {
        re -= numbers[from] * p[k] - numbers[from + 1] * p[k + 1];
        im -= numbers[from] * p[k + 1] + numbers[from + 1] * p[k];
      }
      p[2 * i] = re;
      p[2 * i + 1] = im;
      const inverse = at.inverses + 2 * i;
      sumRe += (re * re - im * im) * numbers[inverse] - 2 * re * im * numbers[inverse + 1];
      sumIm += (re * re - im * im) * numbers[inverse + 1] + 2 * re * im * numbers[inverse];
    }
    return complex(sumRe, sumIm);
  }

  private indexOf(row: number, column: number): number {
    return this.at.entries + 2 * (row >= column ? this.origins[row] + column : this.origins[column] + row);
  }
}
