/** The field inside one cell, from its solved unknowns. Positions are in the cell's own frame. */
import { add, complex, div, exp, mul, scale, sub, type Complex } from '../../complex';
import { functionCount, modeAmplitude, modeWavenumber, projections, type Basis } from '../aperture/basis';
import type { CellMatrix } from '../cell/cell-matrix';
import type { ModeLine } from '../cell/mode-line';
import { taper } from '../cell/set-up';
import { GreenTail, type Probe } from '../conductor/green-tail';
import { modeStep } from '../layout/layout';
import type { Wave } from '../wave';
import { nearCorrection, nearFields, type NearField } from './near-field';

const [ZERO, ONE] = [complex(0), complex(1)];

/** Enough to resolve a hundredth of the narrowest aperture on its own plane. */
function modesFor({ shape }: CellMatrix['setUp']): number {
  const halfWidths = shape.faces
    .flatMap((face) => face ?? [])
    .map((basis) => (basis.kind === 'edge' ? basis.halfWidth : shape.width));
  const wanted = Math.min(4000, (100 * shape.width) / Math.min(shape.width, ...halfWidths)) / modeStep(shape);
  return Math.max(Math.ceil(wanted), 2 * shape.lowModes);
}

export class CellField {
  private readonly lines: ModeLine[];
  /** Each mode's amplitude on the first and the last face. */
  private readonly voltages: Complex[][];
  private readonly tail: GreenTail;
  private readonly probes: Probe[];
  private readonly near: NearField[];
  private readonly unknowns: readonly Complex[];

  /** `unknowns` are the cell's own, in its order. */
  constructor(
    private readonly matrix: CellMatrix,
    private readonly wave: Wave,
    unknowns: readonly Complex[],
  ) {
    const { shape, nodes, order, firstNode, lastEnd } = matrix.setUp;
    const isSource = (i: number): boolean =>
      i < firstNode ? !shape.faces[0] : i < lastEnd || !shape.faces[1];
    this.unknowns = unknowns.map((value, i) => (isSource(i) ? div(value, wave.weight) : value));
    this.lines = Array.from({ length: modesFor(matrix.setUp) }, (_, mode) => matrix.line(mode, wave));
    this.voltages = shape.faces.map((bases, end) =>
      bases ? this.faceVoltages(bases, end ? lastEnd : 0) : [],
    );
    this.tail = new GreenTail(shape, shape.lowModes, 1e-4);
    this.probes = nodes.map(({ x }) => ({ x, shapes: this.tail.shapesAt(x) }));
    const charges = shape.nodes.map((): Complex[] => []);
    order.forEach(({ conductor, index }, n) => (charges[conductor][index] = this.unknowns[firstNode + n]));
    this.near = shape.isSideView ? [] : nearFields(shape, charges);
  }

  /** The field at each x on one plane. It is computed inside metal too, where it should come out as 0. */
  across(z: number, xs: readonly number[]): Complex[] {
    const { shape, nodes } = this.matrix.setUp;
    const amplitudes = this.amplitudesAt(z);
    const [lowest, step] = [modeWavenumber(shape, 0), modeWavenumber(shape, 1) - modeWavenumber(shape, 0)];
    return xs.map((x) => {
      let [re, im, sin, before] = [0, 0, Math.sin(lowest * x), Math.sin((lowest - step) * x)];
      const twiceCos = 2 * Math.cos(step * x);
      for (const amplitude of amplitudes) {
        re += amplitude.re * sin;
        im += amplitude.im * sin;
        const next = twiceCos * sin - before;
        before = sin;
        sin = next;
      }
      const modal = scale(complex(re, im), modeAmplitude(shape));
      return nodes.length && !shape.isSideView ? add(modal, this.conductorTail(x, z)) : modal;
    });
  }

  private faceVoltages(bases: readonly Basis[], first: number): Complex[] {
    const { shape } = this.matrix.setUp;
    const size = functionCount(bases);
    const table = projections(shape, bases, this.lines.length);
    return this.lines.map((_, mode) => {
      let sum = ZERO;
      for (let i = 0; i < size; i++) {
        const overlap =
          mode < shape.lowModes
            ? this.matrix.overlap(mode, first + i, this.wave)
            : complex(table[mode * size + i]);
        sum = add(sum, mul(overlap, this.unknowns[first + i]));
      }
      return scale(sum, taper(mode / this.lines.length));
    });
  }

  private amplitudesAt(position: number): Complex[] {
    const { shape } = this.matrix.setUp;
    const length = this.matrix.lengthAt(1, this.wave);
    const z = scale(length, shape.length && position / shape.length);
    const nearest = Math.min(
      shape.faces[0] ? position : Infinity,
      shape.faces[1] ? shape.length - position : Infinity,
    );
    const amplitudes: Complex[] = [];
    for (const [mode, line] of this.lines.entries()) {
      if (mode >= shape.lowModes && line.gamma.re * nearest > 14) break;
      const [fromFirst, fromLast] = [z, sub(length, z)].map((distance) =>
        exp(scale(mul(line.gamma, distance), -1)),
      );
      const fromFace = (end: number, direct: Complex, reflection: Complex, returned: Complex): Complex =>
        mul(this.voltages[end][mode] ?? ZERO, add(direct, mul(reflection, mul(line.through, returned))));
      let sum = add(
        fromFace(0, fromFirst, line.lastReflection, fromLast),
        fromFace(1, fromLast, line.firstReflection, fromFirst),
      );
      if (mode < shape.lowModes && !shape.isSideView) sum = add(sum, this.fromSources(mode, z, length));
      amplitudes.push(div(sum, line.loop));
    }
    return amplitudes;
  }

  /** One mode's share of the field of the nodes and ports, before it is divided by the line's loop factor. */
  private fromSources(mode: number, z: Complex, length: Complex): Complex {
    const { matrix, wave } = this;
    const { shape, size, firstNode, lastEnd } = matrix.setUp;
    const { gamma, admittance, firstReflection, lastReflection } = this.lines[mode];
    const after = (distance: Complex, times: number): Complex => exp(scale(mul(gamma, distance), -times));
    let sum = ZERO;
    for (let i = shape.faces[0] ? firstNode : 0; i < (shape.faces[1] ? lastEnd : size); i++) {
      const source = i < firstNode ? ZERO : i < lastEnd ? matrix.lengthAt(2 + i - firstNode, wave) : length;
      const [near, far] = source.re < z.re ? [source, z] : [z, source];
      if (gamma.re * (far.re - near.re) > 20) continue;
      const towardsFirst = add(ONE, mul(firstReflection, after(near, 2)));
      const towardsLast = add(ONE, mul(lastReflection, after(sub(length, far), 2)));
      const green = mul(mul(towardsFirst, towardsLast), after(sub(far, near), 1));
      sum = add(sum, mul(green, mul(matrix.overlap(mode, i, wave), this.unknowns[i])));
    }
    return div(sum, scale(admittance, 2));
  }

  private conductorTail(x: number, z: number): Complex {
    const { shape, nodes, firstNode } = this.matrix.setUp;
    const { kappa, stretch } = this.wave;
    const probe = { x, shapes: this.tail.shapesAt(x) };
    let field = nearCorrection(shape, this.near, x, z);
    nodes.forEach((node, n) => {
      if (Math.abs(z - node.z) > this.tail.reach) return;
      const sum = { constant: 0, slope: 0 };
      this.tail.add(sum, 1, probe, this.probes[n], Math.abs(z - node.z));
      if (shape.faces[0]) this.tail.add(sum, -1, probe, this.probes[n], z + node.z);
      if (shape.faces[1]) this.tail.add(sum, -1, probe, this.probes[n], 2 * shape.length - z - node.z);
      field = add(
        field,
        mul(add(complex(sum.constant), scale(kappa, sum.slope)), this.unknowns[firstNode + n]),
      );
    });
    return mul(field, stretch);
  }
}
