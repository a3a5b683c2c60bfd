/** A design at one set of expansion sizes, ready to solve at any frequency. */
import { complex, exp, log, mul, polar, scale, sqrt, type Complex } from '../complex';
import type { Design } from '../design/design';
import { SkylineMatrix } from '../numeric/skyline';
import { EDGE_LOSS_POWER, edgeLoss } from './aperture/edge-loss';
import type { Band } from './cell/cell-model';
import type { Demand } from './demand';
import { cellsBeside, type Layout } from './layout/layout';
import { effectiveSkinDepth } from './metal';
import { numberUnknowns, type Numbering } from './numbering';
import { partsOf, type Part } from './parts';
import { isFlat, type Plan } from './plan';
import { sameMode, type PortMode } from './port-modes';
import { solutionLength, type SolutionShape } from './solution';
import { platesOf } from './wave';

/** Radians. Phases that step by this never repeat, so no symmetry of a structure can cancel them. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export class Model implements SolutionShape {
  /** For each cell of the layout. */
  readonly partOf: Part[] = [];
  readonly numbering: Numbering;
  readonly ports: number;
  /** Those that the ports report, with the driven one first. */
  readonly modes: readonly PortMode[];
  /** The length of a solution, which solution.ts lays out. */
  readonly outputs: number;
  /** Where each of `modes` stands among a port's rows. */
  private readonly rows: readonly number[];
  private readonly parts: readonly Part[];
  private readonly edgeLosses: readonly number[][][];
  private readonly system: SkylineMatrix;
  private frequency = NaN;
  /** What lossy plates put on μ at the design's height. The whole system is multiplied by it. */
  private plates = complex(1);
  private innerSource?: Float64Array;
  private lastWithin?: { readonly band: Band; readonly model: Model };

  constructor(
    readonly design: Design,
    readonly layout: Layout,
    readonly plan: Plan,
    private readonly demand: Demand,
    parts?: readonly Part[],
  ) {
    this.ports = layout.ports.length;
    const isDriven = (row: number): number => Number(sameMode(demand.portModes[row], layout.driven));
    this.rows = [...demand.portModes.keys()].sort((a, b) => isDriven(b) - isDriven(a));
    this.modes = this.rows.map((row) => demand.portModes[row]);
    this.outputs = solutionLength(this.ports, this.modes.length);
    this.parts = parts ?? partsOf(design, layout, plan, demand);
    for (const part of this.parts) for (const cell of part.cells) this.partOf[cell] = part;
    // A vector cell counts the loss at its own edges.
    this.edgeLosses = (layout.isLossy ? cellsBeside(layout) : []).map(([cell], i) => {
      const [floor, ceiling] = layout.cells[cell].rise;
      const terms = isFlat(plan, cell) ? edgeLoss(layout.apertures[i], plan.functions[i]) : [];
      return terms.map((row) => row.map((term) => (term * (ceiling - floor)) / design.height));
    });
    const nodeCounts = this.partOf.map(({ admittance }) => admittance.nodeCount);
    this.numbering = numberUnknowns(layout, plan, nodeCounts, demand.portModes);
    const room = this.parts.reduce((most, { admittance }) => Math.max(most, admittance.room), 0);
    this.system = new SkylineMatrix(this.numbering.firstColumn, room);
  }

  /** The same model, quicker to solve at many frequencies within a band. It has no fields. */
  within(band: Band): Model {
    if (this.lastWithin?.band.every((edge, i) => edge === band[i])) return this.lastWithin.model;
    const parts = this.parts.map((part) => ({
      ...part,
      admittance: part.model.within(band) ?? part.model,
    }));
    const isQuicker = parts.some(({ model, admittance }) => admittance !== model);
    const model = isQuicker ? new Model(this.design, this.layout, this.plan, this.demand, parts) : this;
    this.lastWithin = { band, model };
    return model;
  }

  /** Writes a solution, as [re, im] pairs, into `out` at `offset`. */
  solve(frequency: number, out: Float64Array, offset: number): void {
    this.factorise(frequency);
    const { ports, rows } = this;
    const roots = this.layout.ports.map((_, port) => this.rootAdmittance(port, 0));
    let at = offset;
    for (let mode = 0; mode < rows.length; mode++) {
      for (let from = 0; from < ports; from++) {
        for (let to = mode === 0 ? from : 0; to < ports; to++) {
          const leaving = mode === 0 ? roots[to] : this.rootAdmittance(to, mode);
          const wave = mul(
            mul(roots[from], leaving),
            this.impedance(from * rows.length + rows[0], to * rows.length + rows[mode]),
          );
          // With admittances γ/(jμx), S = 2j·√Y·Z·√Y − 1.
          out[at++] = -2 * wave.im - (mode === 0 && from === to ? 1 : 0);
          out[at++] = 2 * wave.re;
        }
      }
    }
  }

  /**
   * Straight after `solve`: the response to a fixed source that is spread over every unknown. It has a pole of ordinary
   * strength at each resonance, even one that the ports hardly reach and that S shows only as a hairline.
   */
  innerResponse(): Complex {
    const { inner } = this.numbering;
    if (!this.innerSource) {
      this.innerSource = new Float64Array(2 * inner);
      for (let i = 0; i < inner; i++) {
        // Scaled by the pivots, so that every unknown counts alike and the response is about 1.
        const { re, im } = polar(
          Math.sqrt(this.system.pivotSize(i) / Math.sqrt(inner)),
          GOLDEN_ANGLE * i * i,
        );
        this.innerSource.set([re, im], 2 * i);
      }
    }
    return this.system.inverseForm(this.innerSource.slice());
  }

  /** Every unknown, as [re, im] pairs, when the driven mode enters a port, counted from 0, with a voltage of 1. */
  unknowns(frequency: number, port: number): Float64Array {
    this.factorise(frequency);
    const { inner } = this.numbering;
    const response = this.system.responseTo([1, 0], inner + port * this.rows.length + this.rows[0], inner);
    const { re, im } = mul(scale(this.portAdmittance(port, 0), 2), this.plates);
    return response.map((value, i) =>
      i & 1 ? re * value + im * response[i - 1] : re * value - im * response[i + 1],
    );
  }

  /** jωμ0 times the admittance of one of `modes` at a port, at the frequency last solved. */
  portAdmittance(port: number, mode: number): Complex {
    return this.partOf[this.layout.ports[port].cell].model.portAdmittance!(this.frequency, this.modes[mode]);
  }

  /** The principal root of that over j, with the mode's sign. */
  private rootAdmittance(port: number, mode: number): Complex {
    const { re, im } = this.portAdmittance(port, mode);
    const root = sqrt(complex(im, -re));
    return this.layout.ports[port].isMirrored && this.modes[mode].m % 2 === 0 ? scale(root, -1) : root;
  }

  /** The field in one port row for a unit source in another, straight after `factorise`. Port 1's rows count first. */
  impedance(a: number, b: number): Complex {
    const { inner } = this.numbering;
    return mul(scale(this.system.entry(inner + a, inner + b), -1), this.plates);
  }

  factorise(frequency: number): void {
    const skinDepth = effectiveSkinDepth(this.design, frequency);
    this.frequency = frequency;
    this.plates = platesOf(skinDepth, this.design.height);
    this.system.clear();
    for (const { admittance, cells } of this.parts) {
      admittance.compute(frequency);
      for (const cell of cells) this.system.addBlock(0, this.numbering.places[cell]);
    }
    if (skinDepth > 0)
      this.addEdgeLosses(exp(scale(log(complex(skinDepth / 2, -skinDepth / 2)), EDGE_LOSS_POWER)));
    this.system.eliminate(this.numbering.inner);
  }

  private addEdgeLosses(factor: Complex): void {
    this.edgeLosses.forEach((rows, aperture) => {
      const first = this.numbering.apertures[aperture];
      for (let i = 0; i < rows.length; i++) {
        for (let j = 0; j <= i; j++)
          this.system.add(first + i, first + j, factor.re * rows[i][j], factor.im * rows[i][j]);
      }
    });
  }
}
