import { triangle } from '../cell/set-up';

/** Sums of c·cᵀ, and of c times a mode's value on each wall, shared out among some nodes. */
export class Tally {
  /** As [pair][node], with the pairs in a lower triangle. */
  readonly products: Float64Array;
  /** For the low and the high wall, as [function][node]. */
  readonly walls: readonly Float64Array[];

  constructor(
    private readonly size: number,
    private readonly nodes: number,
  ) {
    this.products = new Float64Array(triangle(size) * nodes);
    this.walls = [new Float64Array(size * nodes), new Float64Array(size * nodes)];
  }

  /** The nodes from `first` on each take their one of `shares`. */
  addProduct(c: Float64Array, weight: number, first: number, shares: Float64Array): void {
    const { products, nodes } = this;
    for (let a = 0; a < this.size; a++) {
      const left = weight * c[a];
      if (left === 0) continue;
      for (let b = 0, at = triangle(a) * nodes + first; b <= a; b++, at += nodes) {
        const product = left * c[b];
        if (product !== 0) for (let i = 0; i < shares.length; i++) products[at + i] += product * shares[i];
      }
    }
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
