/** A cavity on the guide's side wall, against the size of its opening, with its length set for one transmission zero. */
import { cx, findRoot, simulate, sParameter, type Complex, type Specification } from '@castellan/core';
import { dot } from '../../numeric/least-squares';
import { inGuide, leadLength, withoutLoss } from '../layout';
import { lagrangeWeights, type ObstacleTable } from '../obstacle-table';

export interface SideCavity {
  readonly length: number;
  /** In the middle of the passband it is a shunt between two lines, each of this electrical length. */
  readonly phase: number;
  /** asinh of the shunt's susceptance over `FAINT`, with the sign that makes it rise with the opening. */
  readonly strength: number;
}

const COORDINATE_STEP = 0.35;
const TABLE_TOLERANCE = 1e-3;
/** A susceptance below any that is used, above which the strength is a logarithm. */
const FAINT = 0.01;
/** Radians. A cavity any shorter is a mere dent, so it takes another half wavelength. */
const SHORTEST = 0.3;

export class SideCavityTable {
  private readonly specification: Specification;
  private readonly samples = new Map<number, SideCavity>();

  /** `irises` gives the wall's thickness, and the coordinate that measures an opening. `zero` is in hertz. */
  constructor(
    specification: Specification,
    private readonly irises: ObstacleTable,
    private readonly zero: number,
  ) {
    this.specification = { ...withoutLoss(specification), cornerRadius: undefined };
  }

  at(coordinate: number): SideCavity {
    const position = (coordinate - this.irises.range[0]) / COORDINATE_STEP;
    const first = Math.max(0, Math.floor(position) - 1);
    const weights = lagrangeWeights([0, 1, 2, 3], position - first);
    const samples = weights.map((_, k) => this.sample(first + k));
    const blend = (key: keyof SideCavity): number =>
      dot(
        weights,
        samples.map((sample) => sample[key]),
      );
    return { length: blend('length'), phase: blend('phase'), strength: blend('strength') };
  }

  /** The coordinate that gives this size of susceptance in the middle of the band, or else `widest`. */
  coordinateFor(susceptance: number, widest: number): number {
    const excess = (coordinate: number): number =>
      this.at(coordinate).strength - Math.asinh(susceptance / FAINT);
    const { obstacle, range } = this.irises;
    let [narrow, wide] = [0, 0].map(() => Math.max(widest, obstacle.coordinate(obstacle.usualSize)));
    while (excess(narrow) > 0 && narrow < range[1]) [wide, narrow] = [narrow, narrow + COORDINATE_STEP];
    while (excess(wide) < 0 && wide > widest)
      [narrow, wide] = [wide, Math.max(widest, wide - COORDINATE_STEP)];
    return excess(wide) * excess(narrow) < 0 ? findRoot(excess, narrow, wide, 1e-4) : wide;
  }

  private sample(index: number): SideCavity {
    let sample = this.samples.get(index);
    if (!sample)
      this.samples.set(index, (sample = this.solve(this.irises.range[0] + index * COORDINATE_STEP)));
    return sample;
  }

  /** The junction is solved as a three-port, and its side arm is then shorted by the TE10 wave alone. */
  private solve(coordinate: number): SideCavity {
    const { specification, irises, zero } = this;
    const { width } = specification.guide;
    const lead = leadLength(specification);
    const centre = irises.frequencyAt(irises.betas[irises.middle]);
    const frequencies = zero < centre ? [zero, centre] : [centre, zero];
    const junction = inGuide(specification, [
      { name: 'in', width, length: lead },
      { name: 'line', width, length: 2 * width },
      { name: 'out', width, length: lead },
      { from: { section: 'line', side: '+x' }, ...irises.obstacle.section(irises.obstacle.size(coordinate)) },
      { name: 'arm', width, length: lead },
    ]);
    const ports = ['in', 'out', 'arm'];
    const network = simulate({ ...junction, ports }, { frequencies, tolerance: TABLE_TOLERANCE });
    const at = (frequency: number) => (row: number, column: number) =>
      sParameter(network, frequencies.indexOf(frequency), row, column);

    const z = at(zero);
    const short = cx.div(z(2, 1), cx.sub(cx.mul(z(2, 1), z(3, 3)), cx.mul(z(2, 3), z(3, 1))));
    const angle = -cx.arg(cx.scale(short, -1)) / 2 + irises.beta(zero) * lead;
    // The near half of a closed cavity is just under π long, and a wider opening only shortens it.
    const longest = Math.PI + SHORTEST;
    const length = (angle - Math.PI * Math.ceil((angle - longest) / Math.PI)) / irises.beta(zero);

    const [s, beta] = [at(centre), irises.beta(centre)];
    const end = cx.polar(-1, -2 * beta * (length - lead));
    const echo = cx.div(cx.mul(end, s(3, 1)), cx.sub(cx.complex(1), cx.mul(s(3, 3), end)));
    const [s11, s21] = [1, 2].map((row): Complex => cx.add(s(row, 1), cx.mul(s(row, 3), echo)));
    // A shunt jB has S11/S21 = −jB/2, and S21 − S11 = 1.
    const susceptance = -2 * cx.div(s11, s21).im;
    return {
      length,
      phase: -cx.arg(cx.mul(cx.sub(s21, s11), cx.polar(1, 2 * beta * (width + lead)))) / 2,
      strength: Math.asinh((Math.sign(zero - centre) * susceptance) / FAINT),
    };
  }
}
