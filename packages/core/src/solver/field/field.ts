import { abs, complex, scale, type Complex } from '../../complex';
import { VACUUM_PERMEABILITY } from '../../constants';
import { COINCIDENT } from '../../structure/structure';
import { FIELD_STRIDE, type FieldSampler } from '../cell/cell-model';
import type { Cell } from '../layout/layout';
import type { Model } from '../model';

export function isInConductor({ width, length, posts, fillets }: Cell, x: number, z: number): boolean {
  return (
    posts.some((post) => (x - post.x) ** 2 + (z - post.z) ** 2 < post.radius ** 2) ||
    fillets.some(({ side, end, radius }) => {
      const [across, along] = [radius - (side ? width - x : x), radius - (end ? length - z : z)];
      return across > 0 && along > 0 && Math.hypot(across, along) > radius;
    })
  );
}

export const eyOf = (field: Float64Array, point: number): Complex =>
  complex(field[point * FIELD_STRIDE + 2], field[point * FIELD_STRIDE + 3]);

/** The points of one axis of a grid that fall within a cell, in its own frame. Mirror-image points share one place. */
function pointsWithin(
  points: readonly number[],
  from: number,
  size: number,
  slack: number,
): { places: number[]; placeOf: Map<number, number> } {
  const [places, placeOf, byKey] = [[] as number[], new Map<number, number>(), new Map<number, number>()];
  points.forEach((point, i) => {
    if (point < from - slack || point > from + size + slack) return;
    const key = Math.round((point - from) / slack);
    if (!byKey.has(key)) byKey.set(key, places.push(Math.min(Math.max(point - from, 0), size)) - 1);
    placeOf.set(i, byKey.get(key)!);
  });
  return { places, placeOf };
}

/** The points of an axis on the solved side of a plane of symmetry, and −1 for each that was beyond it. */
function folded(points: ArrayLike<number>, plane = Infinity): { places: number[]; signs: number[] } {
  const places = Array.from(points, (point) => (point > plane ? 2 * plane - point : point));
  return { places, signs: Array.from(points, (point) => (point > plane ? -1 : 1)) };
}

/** E in V/m anywhere in a structure, at one frequency, with `power` watts of the driven mode entering a port, counted from 0. */
export class Field {
  private readonly cells: FieldSampler[] = [];
  private readonly unknowns: Float64Array;

  /** The field is resolved down to `edgeDistance` from a sharp edge, in metres. */
  constructor(
    readonly model: Model,
    readonly frequency: number,
    port: number,
    power: number,
    private readonly edgeDistance = Infinity,
  ) {
    const unknowns = model.unknowns(frequency, port);
    const admittance = model.portAdmittance(port, 0);
    // Below cutoff a wave carries no power, so `power` is then its reactive power.
    const carrying =
      Math.abs(admittance.im) > Math.abs(admittance.re) ? Math.abs(admittance.im) : abs(admittance);
    const siemens = carrying / (2 * Math.PI * frequency * VACUUM_PERMEABILITY);
    const solvedPower = model.layout.symmetry === undefined ? power : power / 2;
    const voltage = Math.sqrt((2 * solvedPower) / (model.design.height * siemens));
    this.unknowns = unknowns.map((value) => value * voltage);
  }

  /**
   * Ex, Ey and Ez on a grid in the design's axes, as [z][x][y][component][re, im]. It is 0 in metal, but with
   * `throughConductors` posts and fillets are not blanked out.
   */
  sample(
    zs: ArrayLike<number>,
    xs: ArrayLike<number>,
    ys: ArrayLike<number>,
    throughConductors = false,
  ): Float64Array {
    const { cells, symmetry, depth } = this.model.layout;
    const middle = (cells[0].rise[0] + cells[0].rise[1]) / 2;
    const [planes, sides, levels] = [
      folded(zs),
      folded(xs, symmetry),
      folded(ys, depth?.isHalved ? middle : undefined),
    ];
    const field = new Float64Array(zs.length * xs.length * ys.length * FIELD_STRIDE);
    cells.forEach((cell, index) => {
      const { axis, start, length, low, width, rise } = cell;
      const slack = COINCIDENT * width;
      const along = pointsWithin((axis === 'z' ? planes : sides).places, start, length, slack);
      const across = pointsWithin((axis === 'z' ? sides : planes).places, low, width, slack);
      const up = pointsWithin(levels.places, rise[0], rise[1] - rise[0], slack);
      if (along.places.length * across.places.length * up.places.length === 0) return;
      const values = this.samplerOf(index)(along.places, across.places, up.places);
      const [ownX, ownZ] = axis === 'z' ? [0, 4] : [4, 0];
      along.placeOf.forEach((z, i) =>
        across.placeOf.forEach((x, j) => {
          const place = across.places[x];
          // In a side's aperture, the cell that ends there gives it.
          if (!cell.isDeep && (place < slack || place > width - slack)) return;
          if (!throughConductors && isInConductor(cell, place, along.places[z])) return;
          const row = axis === 'z' ? i : j;
          const column = axis === 'z' ? j : i;
          up.placeOf.forEach((y, k) => {
            const from = ((z * across.places.length + x) * up.places.length + y) * FIELD_STRIDE;
            const to = ((row * xs.length + column) * ys.length + k) * FIELD_STRIDE;
            // A magnetic wall turns the component across it, and an electric wall those along it.
            for (let part = 0; part < 2; part++) {
              field[to + part] = sides.signs[column] * levels.signs[k] * values[from + ownX + part];
              field[to + 2 + part] = values[from + 2 + part];
              field[to + 4 + part] = levels.signs[k] * values[from + ownZ + part];
            }
          });
        }),
      );
    });
    return field;
  }

  /** Ey alone, as [z][x], at one height. The default is the middle of the design's. */
  grid(
    zs: ArrayLike<number>,
    xs: ArrayLike<number>,
    throughConductors = false,
    y = this.model.design.height / 2,
  ): Complex[][] {
    const field = this.sample(zs, xs, [y], throughConductors);
    return Array.from(zs, (_, i) => Array.from(xs, (_, j) => eyOf(field, i * xs.length + j)));
  }

  /** The integral of Ey from a cell's floor to its ceiling, in volts, as [z][x] in the cell's own frame. */
  voltages(index: number, zs: readonly number[], xs: readonly number[]): Complex[] {
    const [floor, ceiling] = this.model.layout.cells[index].rise;
    const means = this.samplerOf(index).meanUp(zs, xs);
    return Array.from({ length: zs.length * xs.length }, (_, point) =>
      scale(eyOf(means, point), ceiling - floor),
    );
  }

  /** One cell's own field. On a face between two media, it is the field on that cell's side. */
  samplerOf(index: number): FieldSampler {
    const own = (place: number): Complex => complex(this.unknowns[2 * place], this.unknowns[2 * place + 1]);
    const { partOf, numbering } = this.model;
    return (this.cells[index] ??= partOf[index].model.field(
      this.frequency,
      Array.from(numbering.places[index], own),
      this.edgeDistance,
    ));
  }
}
