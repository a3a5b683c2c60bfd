/** A design at one set of expansion sizes, ready to solve at any frequency. */
import { complex, exp, log, mul, polar, scale, sqrt, type Complex } from '../complex';
import type { Design } from '../design/design';
import { SkylineMatrix } from '../numeric/skyline';
import { modeWavenumber } from './aperture/basis';
import { EDGE_LOSS_POWER, edgeLoss } from './aperture/edge-loss';
import type { Band } from './cell/cell-model';
import { portAdmittance } from './cell/mode-line';
import { modeStep, type Layout } from './layout/layout';
import { numberUnknowns, type Numbering } from './numbering';
import { partsOf, type Part } from './parts';
import type { Plan } from './plan';
import { solutionLength, type SolutionShape } from './solution';
import type { Wave } from './wave';

/** Radians. Phases that step by this never repeat, so no symmetry of a structure can cancel them. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export class Model implements SolutionShape {
  /** For each cell of the layout. */
  readonly partOf: Part[] = [];
  readonly numbering: Numbering;
  /** How many modes each port reports. */
  readonly portModes: number;
  readonly ports: number;
  readonly modeStep: number;
  /** The length of a solution, which solution.ts lays out. */
  readonly outputs: number;
  private readonly parts: readonly Part[];
  private readonly edgeLosses: readonly number[][][];
  private readonly system: SkylineMatrix;
  private frequency = NaN;
  private innerSource?: Float64Array;
  private lastWithin?: { readonly band: Band; readonly model: Model };

  constructor(
    readonly design: Design,
    readonly layout: Layout,
    readonly plan: Plan,
    private readonly highestPortMode: number,
    parts?: readonly Part[],
  ) {
    this.ports = layout.ports.length;
    this.modeStep = modeStep(layout.cells[layout.ports[0].cell]);
    this.portModes = Math.ceil(highestPortMode / this.modeStep);
    this.outputs = solutionLength(this.ports, this.portModes);
    this.parts = parts ?? partsOf(design, layout, plan, this.portModes);
    for (const part of this.parts) for (const cell of part.cells) this.partOf[cell] = part;
    const lossy = design.wallConductivity !== undefined;
    this.edgeLosses = lossy
      ? layout.apertures.map((aperture, i) => edgeLoss(aperture, plan.functions[i]))
      : [];
    const nodeCounts = this.partOf.map(({ admittance }) => admittance.nodeCount);
    this.numbering = numberUnknowns(layout, plan, nodeCounts, this.portModes);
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
    const model = isQuicker
      ? new Model(this.design, this.layout, this.plan, this.highestPortMode, parts)
      : this;
    this.lastWithin = { band, model };
    return model;
  }

  /** Writes a solution, as [re, im] pairs, into `out` at `offset`. */
  solve(frequency: number, out: Float64Array, offset: number): void {
    this.factorise(frequency);
    const { ports, portModes } = this;
    const roots = this.layout.ports.map((_, port) => this.rootAdmittance(port, 0));
    let at = offset;
    for (let mode = 0; mode < portModes; mode++) {
      for (let from = 0; from < ports; from++) {
        for (let to = mode === 0 ? from : 0; to < ports; to++) {
          const leaving = mode === 0 ? roots[to] : this.rootAdmittance(to, mode);
          const wave = mul(
            mul(roots[from], leaving),
            this.impedance(from * portModes, to * portModes + mode),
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

  /** Every unknown, as [re, im] pairs, for a unit source of TE10 on the reference plane of a port, counted from 0. */
  unknowns(frequency: number, port: number): Float64Array {
    this.factorise(frequency);
    return this.system.responseTo(this.numbering.inner + port * this.portModes, this.numbering.inner);
  }

  /** The wave in the guide of a port, counted from 0, at the frequency last solved. */
  portWave(port: number): Wave {
    return this.partOf[this.layout.ports[port].cell].waveAt(this.frequency);
  }

  /** The principal root of γ/(jμx) for a port's mode, at the frequency last solved, with the mode's sign. */
  private rootAdmittance(port: number, mode: number): Complex {
    const { cell, isMirrored } = this.layout.ports[port];
    const { re, im } = portAdmittance(modeWavenumber(this.layout.cells[cell], mode), this.portWave(port));
    const root = sqrt(complex(im, -re));
    return isMirrored && (mode * this.modeStep) & 1 ? scale(root, -1) : root;
  }

  /** The field in one port mode for a unit source in another, straight after `factorise`. Port 1's modes count first. */
  impedance(a: number, b: number): Complex {
    const { inner } = this.numbering;
    return mul(scale(this.system.entry(inner + a, inner + b), -1), this.portWave(0).plates);
  }

  factorise(frequency: number): void {
    this.frequency = frequency;
    this.system.clear();
    for (const { admittance, cells } of this.parts) {
      admittance.compute(frequency);
      for (const cell of cells) this.system.addBlock(0, this.numbering.places[cell]);
    }
    const { recession } = this.portWave(0);
    if (recession.re > 0) this.addEdgeLosses(exp(scale(log(recession), EDGE_LOSS_POWER)));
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
