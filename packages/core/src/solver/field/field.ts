import { abs, complex, mul, scale, type Complex } from '../../complex';
import { VACUUM_PERMEABILITY } from '../../constants';
import { COINCIDENT } from '../../structure/structure';
import { modeAmplitude, modeWavenumber } from '../aperture/basis';
import type { CellGrid } from '../cell/cell-model';
import { portAdmittance } from '../cell/mode-line';
import { portCells, type Cell } from '../layout/layout';
import type { Model } from '../model';

const ZERO = complex(0);

function isInConductor({ width, length, posts, fillets }: Cell, x: number, z: number): boolean {
  return (
    posts.some((post) => (x - post.x) ** 2 + (z - post.z) ** 2 < post.radius ** 2) ||
    fillets.some(({ side, end, radius }) => {
      const [across, along] = [radius - (side ? width - x : x), radius - (end ? length - z : z)];
      return across > 0 && along > 0 && Math.hypot(across, along) > radius;
    })
  );
}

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

/** Ey in V/m anywhere in a structure, at one frequency, with `power` watts of TE10 entering a port, counted from 0. */
export class Field {
  private readonly cells: CellGrid[] = [];
  private readonly unknowns: Float64Array;
  private readonly source: Complex;

  constructor(
    private readonly model: Model,
    private readonly frequency: number,
    port: number,
    power: number,
  ) {
    this.unknowns = model.unknowns(frequency, port);
    const guide = portCells(model.layout)[port];
    const wave = model.portWave(port);
    const admittance = portAdmittance(modeWavenumber(guide, 0), wave);
    // Below cutoff a wave carries no power, so `power` is then its reactive power.
    const carrying =
      Math.abs(admittance.im) > Math.abs(admittance.re) ? Math.abs(admittance.im) : abs(admittance);
    const siemens = carrying / (2 * Math.PI * frequency * VACUUM_PERMEABILITY);
    const crest = Math.sqrt((4 * power) / (guide.width * model.design.height * siemens));
    this.source = scale(mul(admittance, wave.plates), (2 * crest) / modeAmplitude(guide));
  }

  /** The field on a grid, as [z][x]. With `throughConductors`, posts and fillets are not blanked out. */
  grid(zs: ArrayLike<number>, xs: ArrayLike<number>, throughConductors = false): Complex[][] {
    const { cells, symmetry } = this.model.layout;
    const folded = Array.from(xs, (x) => (symmetry !== undefined && x > symmetry ? 2 * symmetry - x : x));
    const planes = Array.from(zs);
    const field = planes.map(() => folded.map(() => ZERO));
    cells.forEach((cell, index) => {
      const { axis, start, length, low, width } = cell;
      const along = pointsWithin(axis === 'z' ? planes : folded, start, length, COINCIDENT * width);
      const across = pointsWithin(axis === 'z' ? folded : planes, low, width, COINCIDENT * width);
      if (along.places.length === 0 || across.places.length === 0) return;
      const values = this.cellGrid(index)(along.places, across.places);
      for (const [i, z] of along.placeOf) {
        for (const [j, x] of across.placeOf) {
          const place = across.places[x];
          // On a wall it is 0. In a side's aperture, the cell that ends there gives it.
          if (place < COINCIDENT * width || place > (1 - COINCIDENT) * width) continue;
          if (!throughConductors && isInConductor(cell, place, along.places[z])) continue;
          field[axis === 'z' ? i : j][axis === 'z' ? j : i] = values[z][x];
        }
      }
    });
    return field;
  }

  private cellGrid(index: number): CellGrid {
    const own = (place: number): Complex =>
      mul(this.source, complex(this.unknowns[2 * place], this.unknowns[2 * place + 1]));
    const { partOf, numbering } = this.model;
    return (this.cells[index] ??= partOf[index].model.field(
      this.frequency,
      Array.from(numbering.places[index], own),
    ));
  }
}
