/**
 * Metal loss in a vector cell, less what its low modes hold themselves. A wall that recedes would also move the charge
 * on it, which a lossy wall does not. So here the metal stays, and takes −Δ·∮|curl E|² to first order.
 */
import { add, complex, exp, log, mul, scale, type Complex } from '../../complex';
import { wavenumber } from '../../constants';
import { EDGE_LOSS_POWER, edgeLossBetween } from '../aperture/edge-loss';
import { degreeOf, type Basis } from '../aperture/basis';
import { triangle } from '../cell/set-up';
import { highModeSum } from './high-modes';
import { GROUPS, ModeBlock } from './mode-block';
import { profileDegree } from './profiles';
import { addTriangle, Samples, type Triangle } from './samples';
import { pairIndex } from './spectrum';
import { VectorSetUp } from './vector-set-up';
import { kappasOf, largestPermittivity, type VectorShape } from './vector-shape';
import { addWallLoss } from './wall-loss';

/**
 * Modes that cannot resonate below this many times the highest frequency have a loss that so many samples give to a
 * part in a thousand. That is closer than the first order holds.
 */
const SMOOTH_BEYOND = 1.6;
const LOSS_SAMPLES = 4;
const LOSS_ACCURACY = 1e-4;
/**
 * The loss is read from an aperture's functions up to this degree, and one more for each radian in its half width.
 * Higher ones would let the field dodge it within a skin depth of an edge, where the corner's own term takes over.
 */
const HIGHEST_DEGREE = 7;
const DIRECTIONS = [0, 1];

/** The cell with only the functions that the loss is read from. */
function coarseShape(shape: VectorShape): VectorShape {
  const k = wavenumber(shape.highestFrequency) * Math.sqrt(largestPermittivity(shape));
  const coarse = (basis: Basis): Basis => {
    let { count } = basis;
    while (basis.kind === 'edge' && degreeOf(basis, count - 1) > HIGHEST_DEGREE + k * basis.halfWidth)
      count--;
    return { ...basis, count };
  };
  const ends = shape.ends.map(
    (end) => end && { ...end, bases: [coarse(end.bases[0]), coarse(end.bases[1])] as const },
  );
  return { ...shape, ends, accuracy: LOSS_ACCURACY };
}

/** What tells an unknown from the others of its cell, whatever their count. */
function namesOf({ unknowns: { groups, functions }, spectra }: VectorSetUp): string[] {
  return Array.from(groups, (group, a) =>
    [group, ...DIRECTIONS.map((d) => functions[d][a] - (group >> 1) * spectra[d].split)].join(),
  );
}

/**
 * The metal round an aperture is the whole of one cell's end, less the whole of the other's. So each cell counts
 * ∓|I|² over all of its end, where I is the current of each mode.
 */
function endLoss({ shape }: VectorSetUp): (admittance: ModeBlock) => ModeBlock {
  const loss = new ModeBlock();
  return (admittance) => {
    for (let a = 0; a < GROUPS; a++) {
      for (let b = 0; b <= a; b++) {
        let sum = complex(0);
        for (let c = 0; c < GROUPS; c++)
          sum = add(sum, scale(mul(admittance.at(c, a), admittance.at(c, b)), -shape.recessions[c >> 1]));
        loss.re[a * GROUPS + b] = sum.re;
        loss.im[a * GROUPS + b] = sum.im;
      }
    }
    return loss;
  };
}

/** Half of the term in Δ^(4/3) of each aperture's edges, from the strength of curl E along them. See edge-loss.ts. */
function cornerLoss({ shape, spectra, unknowns }: VectorSetUp): Triangle {
  const { groups, functions, size } = unknowns;
  const re = new Float64Array(triangle(size));
  for (const direction of DIRECTIONS) {
    const { products, wavenumbers, size: count } = spectra[1 - direction];
    const nodes = wavenumbers.length;
    const alongEdge = Array.from({ length: triangle(count) }, (_, pair) =>
      products.subarray(pair * nodes, (pair + 1) * nodes).reduce((a, b) => a + b),
    );
    for (let a = 0; a < size; a++) {
      const end = groups[a] >> 1;
      const { apertures, bases } = shape.ends[end]!;
      const basis = bases[direction];
      if (!apertures || basis.kind === 'modal') continue;
      const degree = (unknown: number): number =>
        profileDegree(
          shape.channels[direction],
          basis,
          functions[direction][unknown] - end * spectra[direction].split,
        );
      for (let b = 0; b <= a; b++) {
        if (groups[b] >> 1 !== end) continue;
        const along = alongEdge[pairIndex(functions[1 - direction][a], functions[1 - direction][b])];
        re[triangle(a) + b] +=
          (groups[a] === groups[b] ? 0.5 : -0.5) *
          along *
          edgeLossBetween(apertures[direction], basis, degree(a), degree(b));
      }
    }
  }
  return { re };
}

/** The count of nodes along the walls across a direction, up to the last at which the closed cell resonates near the band. */
function resonantNodeCount({ spectra, length, highestWavenumber }: VectorSetUp, direction: number): number {
  const resonates = (along: number, across: number): boolean =>
    // Only a TM mode can do so with no half wave along the cell.
    along + across > 0 &&
    Math.hypot(along, across, along * across > 0 ? 0 : Math.PI / length) < SMOOTH_BEYOND * highestWavenumber;
  return (
    1 +
    spectra[1 - direction].wavenumbers.findLastIndex((along) =>
      spectra[direction].wavenumbers.some((across) => resonates(along, across)),
    )
  );
}

export class VectorLoss {
  private readonly setUp: VectorSetUp;
  /** Where each of its unknowns stands in the whole cell. */
  private readonly places: number[];
  private readonly resonantNodes: number[];
  private readonly high: Samples;
  private readonly corners: Triangle;

  constructor(whole: VectorSetUp) {
    const setUp = (this.setUp = new VectorSetUp(coarseShape(whole.shape), true));
    const { shape, spectra } = setUp;
    const names = namesOf(whole);
    this.places = namesOf(setUp).map((name) => names.indexOf(name));
    this.resonantNodes = DIRECTIONS.map((direction) => resonantNodeCount(setUp, direction));
    this.corners = cornerLoss(setUp);
    this.high = new Samples(LOSS_SAMPLES, shape.highestFrequency, (frequency) => {
      const { re, im = new Float64Array(re.length) } = highModeSum(setUp, frequency, endLoss(setUp));
      for (const direction of DIRECTIONS) {
        const range = [this.resonantNodes[direction], spectra[1 - direction].wavenumbers.length];
        addWallLoss({ re, im }, setUp, direction, range, kappasOf(shape, frequency), complex(0));
      }
      return { re, im };
    });
  }

  /** Adds it to a lower triangle of [re, im] pairs. */
  addTo(whole: Float64Array, frequency: number, recession: Complex): void {
    const { setUp, places } = this;
    const out = new Float64Array(2 * triangle(places.length));
    this.high.addTo(out, frequency, recession);
    const low = {
      re: new Float64Array(this.corners.re.length),
      im: new Float64Array(this.corners.re.length),
    };
    for (const direction of DIRECTIONS)
      addWallLoss(
        low,
        setUp,
        direction,
        [0, this.resonantNodes[direction]],
        kappasOf(setUp.shape, frequency),
        recession,
      );
    addTriangle(out, low, recession.re, recession.im);
    const { re, im } = exp(scale(log(recession), EDGE_LOSS_POWER));
    addTriangle(out, this.corners, re, im);
    for (let a = 0, from = 0; a < places.length; a++) {
      for (let b = 0; b <= a; b++) {
        const to = 2 * (triangle(places[a]) + places[b]);
        whole[to] += out[from++];
        whole[to + 1] += out[from++];
      }
    }
  }
}
