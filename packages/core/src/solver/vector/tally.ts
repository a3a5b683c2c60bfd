import { triangle } from '../cell/set-up';

/** Terms are held back and added four at a time, which quarters the passes over the sums. */
const HELD = 4;

/** Sums of c·cᵀ, and of c times a mode's value on each wall, shared out among some nodes. */
export class Tally {
  private readonly sums: Float64Array;
  /** Each held term's c and then its weighted shares, as [number][term]. They are for `span` nodes from `first` on. */
  private readonly held: Float64Array;
  private count = 0;
  private first = 0;
  private span = 0;
  /** For the low and the high wall, as [function][node]. */
  readonly walls: readonly Float64Array[];

  constructor(
    private readonly size: number,
    private readonly nodes: number,
  ) {
    this.sums = new Float64Array(triangle(size) * nodes);
    this.held = new Float64Array(HELD * (size + nodes));
    this.walls = [new Float64Array(size * nodes), new Float64Array(size * nodes)];
  }

  /** As [pair][node], with the pairs in a lower triangle. */
  get products(): Float64Array {
    this.settle();
    return this.sums;
  }

  /** The nodes from `first` on each take their one of `shares`. */
  addProduct(c: Float64Array, weight: number, first: number, shares: Float64Array): void {
    const { sums, size, nodes, held } = this;
    if (shares.length === 1) {
      for (let a = 0, at = first; a < size; a++)
        for (let b = 0; b <= a; b++, at += nodes) sums[at] += weight * shares[0] * c[a] * c[b];
      return;
    }
    if (this.count === HELD || first !== this.first || shares.length !== this.span) this.settle();
    this.first = first;
    this.span = shares.length;
    for (let a = 0; a < size; a++) held[HELD * a + this.count] = c[a];
    for (let i = 0; i < shares.length; i++) held[HELD * (size + i) + this.count] = weight * shares[i];
    this.count++;
  }

  private settle(): void {
    if (this.count === 0) return;
    const { sums, size, nodes, held, span } = this;
    for (let a = 0, at = this.first; a < HELD * size; a += HELD) {
      for (let b = 0; b <= a; b += HELD, at += nodes) {
        const p = held[a] * held[b];
        const q = held[a + 1] * held[b + 1];
        const r = held[a + 2] * held[b + 2];
        const s = held[a + 3] * held[b + 3];
        for (let i = 0, k = HELD * size; i < span; i++, k += HELD)
          sums[at + i] += p * held[k] + q * held[k + 1] + r * held[k + 2] + s * held[k + 3];
      }
    }
    held.fill(0);
    this.count = 0;
  }

  addToWall(wall: number, c: Float64Array, weight: number, first: number, shares: Float64Array): void {
    const sums = this.walls[wall];
    for (let a = 0; a < this.size; a++)
      for (let i = 0; i < shares.length; i++) sums[a * this.nodes + first + i] += weight * c[a] * shares[i];
  }

  /** Takes over what another has at one of its nodes. */
  takeFrom(other: Tally, node: number, first: number, shares: Float64Array): void {
    const [own, theirs] = [this, other].map(({ products, walls }) => [products, ...walls]);
    own.forEach((sums, kind) => {
      for (let from = node, to = first; from < theirs[kind].length; from += other.nodes, to += this.nodes) {
        for (let i = 0; i < shares.length; i++) sums[to + i] += theirs[kind][from] * shares[i];
        theirs[kind][from] = 0;
      }
    });
  }
}
