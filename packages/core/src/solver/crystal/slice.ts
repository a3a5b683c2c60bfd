/** A thin slice of crystal as one spectral element: ∫|curl E|² − k0²·E·ε·E over products of three spaces' functions. */
import type { Complex } from '../../complex';
import { triangle } from '../cell/set-up';
import type { Space } from './space';

/** One component of E, or of its curl, as a product of a function of x, of y and of z. */
export interface Product {
  readonly component: number;
  readonly functions: readonly number[];
  readonly sign: number;
}

export interface Unknown {
  readonly field: Product;
  readonly curl: readonly Product[];
  /** Which g of the two spaces across the guide it has, or is the integral of. */
  readonly across: readonly [number, number];
}

/** Those of one component, with one of the functions along z. */
function layerOf(spaces: readonly Space[], component: number, alongZ: number): Unknown[] {
  const choices = spaces.map(({ g, f }, direction) =>
    direction === component ? g.map((value) => ({ value, slope: -1 })) : f,
  );
  const firsts = spaces.map(({ g }, direction) => g.length - choices[direction].length);
  return choices[1].flatMap((y, j) =>
    choices[0].map((x, i): Unknown => {
      const own = [x, y, choices[2][alongZ]];
      const functions = own.map(({ value }) => value);
      const curl = [1, 2].map((step): Product => {
        const direction = (component + step) % 3;
        return {
          component: 3 - component - direction,
          functions: functions.with(direction, own[direction].slope),
          sign: step === 1 ? -1 : 1,
        };
      });
      return { field: { component, functions, sign: 1 }, curl, across: [firsts[0] + i, firsts[1] + j] };
    }),
  );
}

export class Slice {
  /** Its own come first, then those of its low end, then those of its high end. */
  readonly unknowns: readonly Unknown[];
  readonly inner: number;
  readonly onEnd: readonly Unknown[];
  /** Lower triangles: ∫|curl E|², ∫E·ε·E, and ∮|curl E|² over the walls. */
  private readonly stiffness: Float64Array;
  private readonly mass: Float64Array;
  private readonly walls: Float64Array;

  constructor(
    readonly spaces: readonly Space[],
    tensor: readonly (readonly number[])[],
  ) {
    const transverse = (alongZ: number): Unknown[] => [
      ...layerOf(spaces, 1, alongZ),
      ...layerOf(spaces, 0, alongZ),
    ];
    const own = [
      ...[...spaces[2].f.keys()].slice(2).flatMap(transverse),
      ...spaces[2].g.flatMap((_, alongZ) => layerOf(spaces, 2, alongZ)),
    ];
    this.onEnd = transverse(0);
    this.inner = own.length;
    this.unknowns = [...own, ...this.onEnd, ...transverse(1)];
    [this.stiffness, this.mass, this.walls] = [0, 1, 2].map(
      () => new Float64Array(triangle(this.unknowns.length)),
    );
    const [xs, ys, zs] = spaces;
    this.unknowns.forEach((row, a) => {
      for (let b = 0, at = triangle(a); b <= a; b++, at++) {
        const column = this.unknowns[b];
        const [p, q] = [row.field.functions, column.field.functions];
        this.mass[at] =
          tensor[row.field.component][column.field.component] *
          xs.gram[p[0]][q[0]] *
          ys.gram[p[1]][q[1]] *
          zs.gram[p[2]][q[2]];
        for (const { component, functions: m, sign } of row.curl) {
          const other = column.curl[0].component === component ? column.curl[0] : column.curl[1];
          if (other.component !== component) continue;
          const n = other.functions;
          const [x, y, z] = [
            xs.gram[m[0]][n[0]],
            ys.gram[m[1]][n[1]],
            sign * other.sign * zs.gram[m[2]][n[2]],
          ];
          this.stiffness[at] += x * y * z;
          this.walls[at] += (xs.onWalls[m[0]][n[0]] * y + x * ys.onWalls[m[1]][n[1]]) * z;
        }
      }
    });
  }

  /** Writes its matrix as a lower triangle of [re, im] pairs. `unit` is k0² times the medium's loss factor. */
  fill(out: Float64Array, unit: Complex, recession: Complex): void {
    const { stiffness, mass, walls } = this;
    for (let i = 0; i < mass.length; i++) {
      out[2 * i] = stiffness[i] - unit.re * mass[i] - recession.re * walls[i];
      out[2 * i + 1] = -unit.im * mass[i] - recession.im * walls[i];
    }
  }

  /** The matrix between the two sides of a sheet with an impedance in series, given its inverse. */
  sheet({ re, im }: Complex): Float64Array {
    const {
      onEnd,
      spaces: [xs, ys],
    } = this;
    const count = onEnd.length;
    const out = new Float64Array(2 * triangle(2 * count));
    for (let a = 0, at = 0; a < 2 * count; a++) {
      for (let b = 0; b <= a; b++, at += 2) {
        const [p, q] = [onEnd[a % count].field, onEnd[b % count].field];
        if (p.component !== q.component) continue;
        const overlap =
          (a < count === b < count ? 1 : -1) *
          xs.gram[p.functions[0]][q.functions[0]] *
          ys.gram[p.functions[1]][q.functions[1]];
        out[at] = re * overlap;
        out[at + 1] = im * overlap;
      }
    }
    return out;
  }
}
