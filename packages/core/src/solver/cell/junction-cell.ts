/**
 * A cell with apertures in its sides as well as its ends. Its field is that of a guide along z, driven by the ends
 * and the nodes, plus that of a guide along x, driven by the sides. So its matrix is those of its two views, and the
 * coupling round its corners that corner-tail.ts writes down.
 */
import { add, complex, div, mul, scale, sqrt, type Complex } from '../../complex';
import { scratch } from '../../numeric/kernels';
import { CellField } from '../field/cell-field';
import type { Wave, WaveAt } from '../wave';
import { CellMatrix, type Recession } from './cell-matrix';
import { uniformField, type CellModel, type FieldSampler } from './cell-model';
import { faceFunctionsOf, lowModeWeight, type CornerTail, type FaceFunctions } from './corner-tail';
import { triangle, type CellSetUp } from './set-up';

export interface JunctionView {
  readonly setUp: CellSetUp;
  readonly metal: Recession | undefined;
  readonly waveAt: WaveAt;
}

export interface Corners {
  readonly tail: CornerTail;
  /** Its change per metre that the metal recedes. */
  readonly rates: CornerTail | undefined;
  readonly isTapered: boolean;
}

/** κ keeps this far, as a share of itself, from a resonance of the closed cell. Rounding then costs S about 1e-7. */
const LEAST_DETUNING = 1e-9;

const ONE = complex(1);

/** Where each entry of the side view's matrix that the junction keeps comes from, and where it goes, in doubles. */
function keptEntries(
  ends: CellSetUp,
  sides: CellSetUp,
  onSides: Int32Array,
): [from: Int32Array, to: Int32Array] {
  const key = ({ conductor, index }: CellSetUp['order'][number]): string => `${conductor} ${index}`;
  const nodeIn = new Map(ends.order.map((name, n) => [key(name), ends.firstNode + n]));
  const [from, to]: number[][] = [[], []];
  const keep = (row: number, column: number, sideRow: number, sideColumn: number): void => {
    from.push(2 * (triangle(Math.max(sideRow, sideColumn)) + Math.min(sideRow, sideColumn)));
    to.push(2 * (triangle(row) + column));
  };
  const nodeColumns = sides.order.map((name) => nodeIn.get(key(name))!);
  onSides.forEach((unknown, i) => {
    for (let j = 0; j <= i; j++) keep(ends.size + i, ends.size + j, unknown, onSides[j]);
    nodeColumns.forEach((column, n) => keep(ends.size + i, column, unknown, sides.firstNode + n));
  });
  return [Int32Array.from(from), Int32Array.from(to)];
}

/** Where the factors of the low modes' coupling lie in the scratch space, in doubles. */
interface CornerSpaces {
  /** k·P of the ends as [m][function], and of the sides as [function][n]. */
  readonly slopes: readonly [ends: number, sides: number];
  /** One over each detuning, signed for the side in hand, as [n][m]. */
  readonly inverses: number;
  /** Those times the ends' slopes, as [n][function]. */
  readonly sums: number;
  /** The coupling, as [function on the sides][function on the ends]. */
  readonly block: number;
  readonly end: number;
}

function cornerSpaces(start: number, [across, along]: number[], [columns, rows]: number[]): CornerSpaces {
  const sides = start + 2 * across * columns;
  const inverses = sides + 2 * rows * along;
  const sums = inverses + 2 * along * across;
  const block = sums + 2 * along * columns;
  return { slopes: [start, sides], inverses, sums, block, end: block + 2 * rows * columns };
}

export class JunctionCell implements CellModel {
  readonly nodeCount: number;
  readonly room: number;
  private readonly matrices: readonly [ends: CellMatrix, sides: CellMatrix];
  private readonly functions: readonly [ends: FaceFunctions, sides: FaceFunctions];
  private readonly kept: ReturnType<typeof keptEntries>;
  private readonly saved: Float64Array;
  /** At the frequency in hand, as [re, im] pairs: km² + kn²/stretch² − κ as [m][n]. */
  private readonly detunings: Float64Array;
  private readonly spaces: CornerSpaces;
  private stretchSquared = ONE;

  constructor(
    private readonly views: readonly [ends: JunctionView, sides: JunctionView],
    private readonly corners: Corners,
  ) {
    const [ends, sides] = views;
    const [across, along] = views.map(({ setUp }) => setUp.shape.cornerModes);
    const detuning = (m: number, n: number): Complex | undefined =>
      m < across && n < along
        ? complex(this.detunings[2 * (m * along + n)], this.detunings[2 * (m * along + n) + 1])
        : undefined;
    const stretched = (value: Complex | undefined): Complex | undefined =>
      value && mul(value, this.stretchSquared);
    this.matrices = [
      new CellMatrix(ends.setUp, ends.metal, (m, halfWaves) => stretched(detuning(m, halfWaves - 1))),
      new CellMatrix(sides.setUp, sides.metal, (n, halfWaves) => detuning(halfWaves - 1, n)),
    ];
    this.functions = [faceFunctionsOf(ends.setUp), faceFunctionsOf(sides.setUp)];
    const [columns, rows] = this.functions.map(({ unknowns }) => unknowns.length);
    this.nodeCount = ends.setUp.nodes.length;
    this.spaces = cornerSpaces(2 * triangle(ends.setUp.size + rows), [across, along], [columns, rows]);
    this.room = Math.max(this.spaces.end, ...this.matrices.map(({ room }) => room));
    this.kept = keptEntries(ends.setUp, sides.setUp, this.functions[1].unknowns);
    this.saved = new Float64Array(2 * this.kept[0].length);
    this.detunings = new Float64Array(2 * across * along);
  }

  compute(frequency: number): void {
    const waves = this.tune(frequency);
    const { numbers: out } = scratch(this.room);
    const {
      saved,
      kept: [from, to],
    } = this;
    this.matrices[1].compute(waves[1]);
    for (let i = 0; i < from.length; i++) {
      saved[2 * i] = out[from[i]];
      saved[2 * i + 1] = out[from[i] + 1];
    }
    this.matrices[0].compute(waves[0]);
    for (let i = 0; i < to.length; i++) {
      out[to[i]] = saved[2 * i];
      out[to[i] + 1] = saved[2 * i + 1];
    }
    this.sumLowCorners(out, waves[0]);
    this.fillCorners(out, waves[0]);
  }

  within(): undefined {
    return undefined;
  }

  field(frequency: number, unknowns: readonly Complex[]): FieldSampler {
    const waves = this.tune(frequency);
    const [{ size }, side] = this.views.map(({ setUp }) => setUp);
    const onSides = Array.from({ length: side.size }, () => complex(0));
    this.functions[1].unknowns.forEach((unknown, i) => (onSides[unknown] = unknowns[size + i]));
    const [fromEnds, fromSides] = [unknowns.slice(0, size), onSides].map(
      (own, view) => new CellField(this.matrices[view], waves[view], own),
    );
    return uniformField((zs, xs) => {
      const columns = xs.map((x) => fromSides.across(x, zs));
      return zs.map((z, i) => fromEnds.across(z, xs).map((value, j) => add(value, columns[j][i])));
    });
  }

  /** Fills the detunings, and gives each view's wave. */
  private tune(frequency: number): Wave[] {
    let waves = this.views.map(({ waveAt }) => waveAt(frequency));
    while (!this.fillDetunings(waves[0]))
      waves = waves.map((wave) => ({ ...wave, kappa: scale(wave.kappa, 1 + 2 * LEAST_DETUNING) }));
    return waves;
  }

  /** Whether κ is clear of every resonance. */
  private fillDetunings(wave: Wave): boolean {
    const { kappa, stretch } = wave;
    const [across, along] = this.views.map(({ setUp }) => setUp.shape.cornerModes);
    const lowest = (length: Complex): Complex => div(complex(Math.PI ** 2), mul(length, length));
    const a = lowest(this.matrices[0].lengthAt(0, wave));
    const b = lowest(mul(this.matrices[0].lengthAt(1, wave), stretch));
    const least = LEAST_DETUNING * (Math.abs(kappa.re) + Math.abs(kappa.im));
    this.stretchSquared = mul(stretch, stretch);
    for (let m = 1, at = 0; m <= across; m++) {
      for (let n = 1; n <= along; n++) {
        const re = (this.detunings[at++] = m * m * a.re + n * n * b.re - kappa.re);
        const im = (this.detunings[at++] = m * m * a.im + n * n * b.im - kappa.im);
        if (Math.abs(re) + Math.abs(im) < least) return false;
      }
    }
    return true;
  }

  /** The tail, and the low modes' block. */
  private fillCorners(out: Float64Array, { kappa, recession, stretch, weight }: Wave): void {
    const { tail, rates } = this.corners;
    const [{ unknowns: columns }, { unknowns: rows }] = this.functions;
    // Exact in a plain medium. Among rings it holds for the modes that cross the corner at 45°.
    const factor = div(weight, stretch);
    const both = mul(kappa, recession);
    const { block } = this.spaces;
    for (let i = 0, from = 0; i < rows.length; i++) {
      const row = triangle(this.views[0].setUp.size + i);
      for (let j = 0; j < columns.length; j++, from++) {
        let re = tail.constant[from] + kappa.re * tail.slope[from];
        let im = kappa.im * tail.slope[from];
        if (rates) {
          re += recession.re * rates.constant[from] + both.re * rates.slope[from];
          im += recession.im * rates.constant[from] + both.im * rates.slope[from];
        }
        out[2 * (row + columns[j])] = out[block + 2 * from] + re * factor.re - im * factor.im;
        out[2 * (row + columns[j]) + 1] = out[block + 2 * from + 1] + re * factor.im + im * factor.re;
      }
    }
  }

  private fillSlopes(out: Float64Array, view: 0 | 1, wave: Wave, factor: Complex): void {
    const { setUp, metal } = this.views[view];
    const { unknowns } = this.functions[view];
    const { recession } = wave;
    const modes = setUp.shape.cornerModes;
    const lowest = div(scale(factor, Math.PI), this.matrices[0].lengthAt(view, wave));
    const step = view ? 2 * modes : 2;
    for (let m = 0; m < modes; m++) {
      const weight = (m + 1) * lowModeWeight(setUp.shape, m, this.corners.isTapered);
      let at = this.spaces.slopes[view] + 2 * m * (view ? 1 : unknowns.length);
      for (let i = 0; i < unknowns.length; i++, at += step) {
        const rate = metal ? metal.rates.overlaps[m * setUp.size + unknowns[i]] : 0;
        const re = weight * (setUp.numbers.overlaps[m * setUp.size + unknowns[i]] + rate * recession.re);
        const im = weight * rate * recession.im;
        out[at] = re * lowest.re - im * lowest.im;
        out[at + 1] = re * lowest.im + im * lowest.re;
      }
    }
  }

  private fillInverses(out: Float64Array, side: number, across: number, along: number): void {
    const { detunings } = this;
    for (let n = 0, to = this.spaces.inverses; n < along; n++) {
      for (let m = 0, at = 2 * n; m < across; m++, at += 2 * along) {
        const re = detunings[at];
        const im = detunings[at + 1];
        const inverse = (side && m & 1 ? -1 : 1) / (re * re + im * im);
        out[to++] = inverse * re;
        out[to++] = -inverse * im;
      }
    }
  }

  /** Fills the block with the double sum over the low modes, as two products of matrices for each side. */
  private sumLowCorners(out: Float64Array, wave: Wave): void {
    const { kernels } = scratch(this.room);
    const { slopes, inverses, sums, block } = this.spaces;
    const [onEnds, onSides] = this.functions;
    const [columns, rows] = [onEnds.unknowns.length, onSides.unknowns.length];
    const [across, along] = this.views.map(({ setUp }) => setUp.shape.cornerModes);
    const area = mul(this.matrices[0].lengthAt(0, wave), this.matrices[0].lengthAt(1, wave));
    this.fillSlopes(out, 0, wave, div(scale(wave.weight, -2), mul(sqrt(area), this.stretchSquared)));
    this.fillSlopes(out, 1, wave, ONE);
    for (let side = 0; side < 2; side++) {
      const [from, to] = side ? [onSides.onLowFace, rows] : [0, onSides.onLowFace];
      if (to === from) continue;
      this.fillInverses(out, side, across, along);
      kernels.multiply(8 * inverses, 8 * slopes[0], 8 * sums, along, across, columns);
      for (let n = 1; n < along; n += 2) {
        const row = sums + 2 * n * columns;
        for (let j = row + 2 * onEnds.onLowFace; j < row + 2 * columns; j++) out[j] = -out[j];
      }
      const [left, target] = [slopes[1] + 2 * from * along, block + 2 * from * columns];
      kernels.multiply(8 * left, 8 * sums, 8 * target, to - from, along, columns);
    }
  }
}
