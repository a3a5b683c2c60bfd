/**
 * A plain cell in which the field varies with height, by its TE and TM modes. Where nothing varies across the width it
 * has one mode that way and no Ex, and is then the cosine cell of the two-dimensional problem.
 */
import { add, complex, mul, scale, sqrt, type Complex } from '../../complex';
import { scratch } from '../../numeric/kernels';
import type { CellModel, FieldSampler } from '../cell/cell-model';
import { triangle } from '../cell/set-up';
import { modeStep } from '../layout/layout';
import type { PortMode } from '../port-modes';
import { highModeSum } from './high-modes';
import { admittanceOf, linesOf, type Kappas, type Line } from './lines';
import { groupOf, GROUPS, ModeBlock } from './mode-block';
import { meanCount } from './profiles';
import { Samples } from './samples';
import { componentScale } from './unknowns';
import { vectorField } from './vector-field';
import { VectorLoss } from './vector-loss';
import { VectorSetUp } from './vector-set-up';
import { isPortEnd, kappasOf, type Metal, type VectorShape } from './vector-shape';
import { loadingOf } from './wall-loss';

/** The factors of e that each sample of the high modes gains. See `LOW_MODE_REACH`. */
const DIGITS_PER_SAMPLE = 3;
const ONE = complex(1);

interface LowMode {
  readonly nodes: readonly [number, number];
  readonly kx: number;
  readonly ky: number;
  /** The unknowns that it overlaps, rising, and by how much. */
  readonly unknowns: readonly number[];
  readonly overlaps: readonly number[];
}

const [block, outside] = [new ModeBlock(), new ModeBlock()];

function lowModesOf(setUp: VectorSetUp): LowMode[] {
  const [across, up] = setUp.spectra;
  const { groups, functions } = setUp.unknowns;
  const modes: LowMode[] = [];
  across.exact.forEach((xs, i) =>
    up.exact.forEach((ys, j) => {
      if (!setUp.isLow(i, j)) return;
      const [kx, ky] = [across.wavenumbers[i], up.wavenumbers[j]];
      const unknowns: number[] = [];
      const overlaps: number[] = [];
      for (let a = 0; a < groups.length; a++) {
        const overlap = xs[functions[0][a]] * ys[functions[1][a]] * componentScale(groups[a] & 1, kx, ky);
        if (overlap === 0) continue;
        unknowns.push(a);
        overlaps.push(overlap);
      }
      if (unknowns.length > 0) modes.push({ nodes: [i, j], kx, ky, unknowns, overlaps });
    }),
  );
  return modes;
}

export class VectorCell implements CellModel {
  /** The voltages on a port's reference plane are its own unknowns. */
  readonly nodeCount: number;
  readonly room: number;
  private readonly setUp: VectorSetUp;
  private readonly lowModes: readonly LowMode[];
  private readonly highModes: Samples;
  private readonly loss: VectorLoss | undefined;
  /** The count of port rows before its unknowns, and of all its rows. */
  private readonly before: number;
  private readonly rows: number;

  /** No `isLossy` means perfect metal. */
  constructor(
    private readonly shape: VectorShape,
    private readonly metalAt: (frequency: number) => Metal,
    isLossy: boolean,
  ) {
    const setUp = (this.setUp = new VectorSetUp(shape));
    const samples = Math.ceil(-Math.log(shape.accuracy) / DIGITS_PER_SAMPLE);
    this.lowModes = lowModesOf(setUp);
    this.highModes = new Samples(samples, shape.highestFrequency, (frequency) =>
      highModeSum(setUp, frequency),
    );
    this.loss = isLossy ? new VectorLoss(setUp) : undefined;
    const [before, after] = shape.ends.map((end) => (isPortEnd(end) ? shape.portModes.length : 0));
    this.before = before;
    this.rows = before + setUp.unknowns.size + after;
    this.nodeCount = setUp.unknowns.groups.filter((group) => isPortEnd(shape.ends[group >> 1])).length;
    this.room = 2 * triangle(this.rows);
  }

  compute(frequency: number): void {
    const out = scratch(this.room).numbers.fill(0, 0, this.room);
    const metal = this.metalAt(frequency);
    const kappas = kappasOf(this.shape, frequency);
    this.highModes.addTo(out, frequency, ONE);
    for (const mode of this.lowModes) this.addLowMode(out, mode, this.blockOf(mode, kappas, metal.recession));
    this.loss?.addTo(out, frequency, metal.recession);
    this.finish(out, metal);
    if (this.setUp.portEnd >= 0) this.addPortRows(out, kappas);
  }

  within(): undefined {
    return undefined;
  }

  portAdmittance(frequency: number, mode: PortMode): Complex {
    const line = this.portLine(mode, kappasOf(this.shape, frequency))?.line;
    return line ? scale(admittanceOf(line), this.metalAt(frequency).share) : ONE;
  }

  field(frequency: number, unknowns: readonly Complex[], edgeDistance: number): FieldSampler {
    const own = unknowns.slice(this.before, this.before + this.setUp.unknowns.size);
    return vectorField(
      this.setUp,
      own,
      kappasOf(this.shape, frequency),
      this.metalAt(frequency).recession,
      edgeDistance,
    );
  }

  private blockOf({ nodes, kx, ky }: LowMode, kappas: Kappas, recession: Complex): ModeBlock {
    const { setUp, shape } = this;
    const length = setUp.isMatched(...nodes) ? Infinity : setUp.length;
    if (this.loss) {
      const loading = shape.length > 0 ? loadingOf(setUp, nodes, recession) : undefined;
      block.fillFromLines(linesOf(kx, ky, kappas, loading), length);
      for (let group = 0; group < GROUPS; group++)
        if (shape.recessions[group >> 1])
          block.addInSeries(group, scale(recession, shape.recessions[group >> 1]));
    } else {
      block.fill(kx, ky, kappas, length);
    }
    if (!setUp.isReported(...nodes)) return block;
    outside.fill(kx, ky, kappas, Infinity);
    shape.ends.forEach((end, side) => {
      for (let entry = 0; entry < 4 && isPortEnd(end); entry++)
        block.add(groupOf(side, entry >> 1), groupOf(side, entry & 1), outside.at(entry >> 1, entry & 1));
    });
    return block;
  }

  private addLowMode(out: Float64Array, { unknowns, overlaps }: LowMode, { re, im }: ModeBlock): void {
    const { groups } = this.setUp.unknowns;
    for (let a = 0; a < unknowns.length; a++) {
      const row = triangle(unknowns[a]);
      const group = groups[unknowns[a]] * GROUPS;
      for (let b = 0; b <= a; b++) {
        const product = overlaps[a] * overlaps[b];
        const at = group + groups[unknowns[b]];
        out[2 * (row + unknowns[b])] += product * re[at];
        out[2 * (row + unknowns[b]) + 1] += product * im[at];
      }
    }
  }

  /** Scales the triangle to the design's, and moves it down past the rows of a port at the low end. */
  private finish(out: Float64Array, metal: Metal): void {
    const { shape, before } = this;
    const { groups, size } = this.setUp.unknowns;
    // Behind a seam the side walls have receded, and so the same unknown is a larger wave.
    const widened = sqrt(add(ONE, scale(metal.recession, 2 / shape.channels[0].width)));
    const low = shape.ends[0]?.isSeam ? widened : ONE;
    const high = shape.ends[1]?.isSeam ? widened : ONE;
    const whole = scale(metal.plates, metal.share);
    const factors = [mul(mul(low, low), whole), mul(mul(low, high), whole), mul(mul(high, high), whole)];
    for (let a = size - 1; a >= 0; a--) {
      for (let b = a; b >= 0; b--) {
        const from = 2 * (triangle(a) + b);
        const to = 2 * (triangle(a + before) + b + before);
        const factor = factors[(groups[a] >> 1) + (groups[b] >> 1)];
        const re = out[from];
        const im = out[from + 1];
        out[from] = out[from + 1] = 0;
        out[to] = re * factor.re - im * factor.im;
        out[to + 1] = re * factor.im + im * factor.re;
      }
    }
  }

  private portLine({ kind, m, n }: PortMode, kappas: Kappas): { mode: LowMode; line: Line } | undefined {
    const { channels, isHalved } = this.shape;
    const [i, j] = [(m - 1) / modeStep(channels[0]) + meanCount(channels[0]), isHalved ? n / 2 : n];
    const mode = this.lowModes.find(({ nodes }) => nodes[0] === i && nodes[1] === j);
    return mode && { mode, line: linesOf(mode.kx, mode.ky, kappas)[kind === 'TE' ? 0 : 1] };
  }

  /** A port's row is a source of current in one of its lines, and reads minus that line's voltage. */
  private addPortRows(out: Float64Array, kappas: Kappas): void {
    const { shape, before } = this;
    const { groups, size } = this.setUp.unknowns;
    shape.portModes.forEach((portMode, index) => {
      const { mode, line } = this.portLine(portMode, kappas) ?? {};
      mode?.unknowns.forEach((unknown, a) => {
        const end = groups[unknown] >> 1;
        if (!isPortEnd(shape.ends[end])) return;
        const at =
          2 * (end ? triangle(before + size + index) + before + unknown : triangle(before + unknown) + index);
        out[at] = -mode.overlaps[a] * line!.reader[groups[unknown] & 1].re;
        out[at + 1] = -mode.overlaps[a] * line!.reader[groups[unknown] & 1].im;
      });
    });
  }
}
