/**
 * Everything about a cell that does not depend on frequency. Its unknowns run along z: those of its first end, the
 * nodes of its conductors, then those of its last end. All but the low modes are folded into a tail that is linear in κ.
 */
import { NumericMemo } from '../../numeric/memo';
import {
  basisKey,
  functionCount,
  modeAmplitude,
  modeWavenumber,
  projections,
  type Basis,
} from '../aperture/basis';
import { staticSum } from '../aperture/static-sum';
import { GreenTail } from '../conductor/green-tail';
import type { Conductor, Node } from '../conductor/nodes';
import { modeStep } from '../layout/layout';
import { conductorsOf, type CellShape } from './shape';
import { thinTailWeights } from './thin-tail';

/** The numbers that move when metal recedes. */
export interface CellNumbers {
  /** The width, the length, the z of each node, then the x of each. */
  readonly lengths: Float64Array;
  /** Each low mode's overlap with, or value at, each unknown, as [mode][unknown]. */
  readonly overlaps: Float64Array;
  /** The tail's two terms, as lower triangles by rows. */
  readonly constant: Float64Array;
  readonly slope: Float64Array;
}

/** A node's place in its conductor. */
export interface NodeName {
  readonly conductor: number;
  readonly index: number;
}

export interface CellSetUp {
  readonly shape: CellShape;
  readonly size: number;
  /** The unknowns from `firstNode` up to `lastEnd` are nodes. */
  readonly firstNode: number;
  readonly lastEnd: number;
  readonly order: readonly NodeName[];
  readonly nodes: readonly Node[];
  readonly numbers: CellNumbers;
}

interface Face {
  readonly size: number;
  readonly overlaps: Float64Array;
  readonly staticSum: Float64Array;
}

/** Faces recur: both ends of an iris, and both halves of a filter. */
export type FaceMemo = NumericMemo<Face>;

export const triangle = (row: number): number => (row * (row + 1)) / 2;

function faceOf(shape: CellShape, bases: readonly Basis[], memo: FaceMemo): Face {
  const key = [shape.width, Number(shape.halved), shape.tailModes];
  for (const basis of bases) key.push(...basisKey(basis));
  return memo.get(key, () => ({
    size: functionCount(bases),
    overlaps: projections(shape, bases, shape.tailModes),
    staticSum: staticSum(shape, bases),
  }));
}

function orderAlongZ(conductors: readonly Conductor[]): NodeName[] {
  const z = ({ conductor, index }: NodeName): number => conductors[conductor].nodes[index].z;
  return conductors
    .flatMap(({ nodes }, conductor) => nodes.map((_, index) => ({ conductor, index })))
    .sort((a, b) => z(a) - z(b));
}

/** `like` fixes the order of the nodes, so that a slightly moved shape can be compared with it entry by entry. */
export function setUpCell(shape: CellShape, memo: FaceMemo, like?: CellSetUp): CellSetUp {
  const { lowModes, portModes } = shape;
  const conductors = conductorsOf(shape);
  const order = like?.order ?? orderAlongZ(conductors);
  const nodes = order.map(({ conductor, index }) => conductors[conductor].nodes[index]);
  const faces = shape.faces.map((bases) => bases && faceOf(shape, bases, memo));
  const firstNode = faces[0]?.size ?? portModes;
  const lastEnd = firstNode + nodes.length;
  const size = lastEnd + (faces[1]?.size ?? portModes);
  const numbers = {
    lengths: new Float64Array([
      shape.width,
      shape.length,
      ...nodes.map(({ z }) => z),
      ...nodes.map(({ x }) => x),
    ]),
    overlaps: new Float64Array(lowModes * size),
    constant: new Float64Array(triangle(size)),
    slope: new Float64Array(triangle(size)),
  };
  const cell = { shape, size, firstNode, lastEnd, order, nodes, numbers };

  faces.forEach((face, end) => {
    const first = end ? lastEnd : 0;
    if (!face) {
      for (let m = 0; m < portModes; m++) numbers.overlaps[m * size + first + m] = 1;
      return;
    }
    for (let m = 0; m < lowModes; m++) {
      for (let i = 0; i < face.size; i++)
        numbers.overlaps[m * size + first + i] = face.overlaps[m * face.size + i];
    }
    addFaceTail(cell, face, first, faces[1 - end] !== undefined);
    addNodeToFaceTail(cell, face, end);
  });
  if (faces[0] && faces[1]) addCrossingTail(cell, faces[0], faces[1]);
  if (faces[0] && faces[0] === faces[1]) addThinTail(cell, faces[0]);
  if (nodes.length) addNodes(cell, conductors);
  return cell;
}

/** The weights of some modes in the tail's two terms, from the mode `first` on. */
interface ModeWeights {
  readonly first: number;
  readonly constant: number[];
  readonly slope: number[];
}

/** Adds each mode's outer product, so weighted, to a block. A block on the diagonal gets its lower half. */
function addOuterProducts(
  numbers: CellNumbers,
  [rows, firstRow]: readonly [Face, number],
  [{ size, overlaps }, firstColumn]: readonly [Face, number],
  { first, constant, slope }: ModeWeights,
): void {
  const count = constant.length;
  const [byConstant, bySlope] = [constant.slice(), slope.slice()];
  for (let i = 0; i < rows.size; i++) {
    for (let m = 0; m < count; m++) {
      const left = rows.overlaps[(first + m) * rows.size + i];
      byConstant[m] = constant[m] * left;
      bySlope[m] = slope[m] * left;
    }
    const at = triangle(firstRow + i) + firstColumn;
    const end = firstRow === firstColumn ? i + 1 : size;
    for (let j = 0; j < end; j++) {
      let constantSum = 0;
      let slopeSum = 0;
      for (let m = 0, from = first * size + j; m < count; m++, from += size) {
        constantSum += byConstant[m] * overlaps[from];
        slopeSum += bySlope[m] * overlaps[from];
      }
      numbers.constant[at + j] += constantSum;
      numbers.slope[at + j] += slopeSum;
    }
  }
}

/** Each mode gives γ·coth(γL), or γ towards a port. The static sum has already counted k for every mode. */
function addFaceTail({ shape, numbers }: CellSetUp, face: Face, first: number, closed: boolean): void {
  for (let i = 0; i < face.size; i++) {
    for (let j = 0; j <= i; j++)
      numbers.constant[triangle(first + i) + first + j] = face.staticSum[i * face.size + j];
  }
  const weights: ModeWeights = { first: 0, constant: [], slope: [] };
  for (let m = 0; m < shape.tailModes; m++) {
    const k = modeWavenumber(shape, m);
    const turns = k * shape.length;
    const isLow = m < shape.lowModes;
    const excess = !isLow && closed && turns < 18 ? 2 / Math.expm1(2 * turns) : 0;
    weights.constant.push(isLow ? -k : k * excess);
    weights.slope.push(isLow ? 0 : (turns * excess * (2 + excess) - 1 - excess) / (2 * k));
  }
  addOuterProducts(numbers, [face, first], [face, first], weights);
}

/** Each mode gives −γ/sinh(γL). */
function addCrossingTail({ shape, numbers, lastEnd }: CellSetUp, first: Face, last: Face): void {
  if (first.size === 0) return;
  const weights: ModeWeights = { first: shape.lowModes, constant: [], slope: [] };
  for (let m = shape.lowModes; m < shape.tailModes; m++) {
    const k = modeWavenumber(shape, m);
    const turns = k * shape.length;
    if (turns > 30) break;
    const cosech = 1 / Math.sinh(turns);
    weights.constant.push(-k * cosech);
    weights.slope.push((cosech * (1 - turns / Math.tanh(turns))) / (2 * k));
  }
  addOuterProducts(numbers, [last, lastEnd], [first, 0], weights);
}

/** Where both faces are alike, the modes beyond the tail that still cross the cell. */
function addThinTail({ shape, numbers, lastEnd }: CellSetUp, { size, overlaps, staticSum }: Face): void {
  const turns = modeWavenumber(shape, shape.tailModes - 0.5) * shape.length;
  if (turns > -Math.log(shape.accuracy) - 1) return;
  const { own, crossing } = thinTailWeights(shape.faces[0]!, turns);
  const rest = staticSum.slice();
  for (let m = 0; m < shape.tailModes; m++) {
    for (let i = 0; i < size; i++) {
      const left = modeWavenumber(shape, m) * overlaps[m * size + i];
      for (let j = 0; j < size; j++) rest[i * size + j] -= left * overlaps[m * size + j];
    }
  }
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      numbers.constant[triangle(lastEnd + i) + j] -= crossing * rest[i * size + j];
      if (j > i) continue;
      numbers.constant[triangle(i) + j] += (own - 1) * rest[i * size + j];
      numbers.constant[triangle(lastEnd + i) + lastEnd + j] += (own - 1) * rest[i * size + j];
    }
  }
}

/**
 * 1 up to half way, then down to 0 with four smooth derivatives. Beside a face, a sum over modes oscillates
 * and hardly shrinks; tapering it off makes it converge as fast as the field there is smooth.
 */
export function taper(fraction: number): number {
  if (fraction <= 0.5) return 1;
  const s = 2 * fraction - 1;
  return 1 - s * s * s * s * s * (126 + s * (-420 + s * (540 + s * (-315 + s * 70))));
}

/** Each mode gives −exp(−γ·distance). The plan takes enough low modes that none of these comes back from the far end. */
function addNodeToFaceTail(
  { shape, numbers, nodes, firstNode, lastEnd }: CellSetUp,
  face: Face,
  end: number,
): void {
  const { lowModes, tailModes } = shape;
  const step = (modeStep(shape) * Math.PI) / shape.width;
  const lowest = modeWavenumber(shape, lowModes);
  nodes.forEach(({ x, z }, n) => {
    const distance = end ? shape.length - z : z;
    const [ratio, twiceCos] = [Math.exp(-step * distance), 2 * Math.cos(step * x)];
    let [sin, before] = [Math.sin(lowest * x), Math.sin((lowest - step) * x)];
    let fall = Math.exp(-lowest * distance);
    for (let m = lowModes; m < tailModes && fall > shape.accuracy / 100; m++, fall *= ratio) {
      const constant = -modeAmplitude(shape) * sin * fall * taper(m / tailModes);
      const slope = (constant * distance) / (2 * modeWavenumber(shape, m));
      for (let i = 0; i < face.size; i++) {
        const at = end ? triangle(lastEnd + i) + firstNode + n : triangle(firstNode + n) + i;
        numbers.constant[at] += constant * face.overlaps[m * face.size + i];
        numbers.slope[at] += slope * face.overlaps[m * face.size + i];
      }
      const next = twiceCos * sin - before;
      before = sin;
      sin = next;
    }
  });
}

/** Between two nodes the entry is minus the Green's function, with one image in each face. */
function addNodes(cell: CellSetUp, conductors: readonly Conductor[]): void {
  const { shape, numbers, nodes, order, firstNode, size } = cell;
  const tail = new GreenTail(shape, shape.lowModes, shape.accuracy);
  const probes = nodes.map(({ x }) => ({ x, shapes: tail.shapesAt(x) }));
  for (let i = 0; i < nodes.length; i++) {
    for (let m = 0; m < shape.lowModes; m++) numbers.overlaps[m * size + firstNode + i] = probes[i].shapes[m];
    for (let j = 0; j <= i && !shape.isSideView; j++) {
      const sum =
        order[i].conductor === order[j].conductor
          ? conductors[order[i].conductor].correction(order[i].index, order[j].index)
          : { constant: 0, slope: 0 };
      tail.add(sum, 1, probes[i], probes[j], nodes[i].z - nodes[j].z);
      if (shape.faces[0]) tail.add(sum, -1, probes[i], probes[j], nodes[i].z + nodes[j].z);
      if (shape.faces[1]) tail.add(sum, -1, probes[i], probes[j], 2 * shape.length - nodes[i].z - nodes[j].z);
      numbers.constant[triangle(firstNode + i) + firstNode + j] = -sum.constant;
      numbers.slope[triangle(firstNode + i) + firstNode + j] = -sum.slope;
    }
  }
}
