/**
 * Cascaded triplets and quadruplets. At a section's zero, the field that its first node drives stops short of its last.
 * So that field is the inner resonator of a triplet, and two such fields span those of a quadruplet. All of it is real.
 */
import { InputError } from '@castellan/core';
import { Matrix, solve } from 'ml-matrix';
import { everyZero, type TransmissionZero } from './band';
import { entriesWhere, orderOf, type Entry, type Rows } from './matrix';
import { annihilate, gathering, rotate } from './rotations';

/** A triplet has one zero, and a quadruplet two or a complex pair. */
export interface CascadeSection {
  /** Its first node, which may be the last of the section before it. The source is 0. */
  readonly first: number;
  /** In Ω. */
  readonly zeros: readonly TransmissionZero[];
}

const stepsOf = (zeros: readonly TransmissionZero[]): number => everyZero(zeros).length + 1;
const lastOf = ({ first, zeros }: CascadeSection): number => first + stepsOf(zeros);

/** The zeros of each section, in the order given. A complex pair always takes a quadruplet. */
function grouped(zeros: readonly TransmissionZero[], inPairs: boolean): TransmissionZero[][] {
  const groups: TransmissionZero[][] = [];
  for (const zero of zeros) {
    const open = inPairs && typeof zero === 'number' && groups.find((group) => stepsOf(group) === 2);
    if (open) open.push(zero);
    else groups.push([zero]);
  }
  return groups;
}

/** Evenly along the resonators. The source, and then the load, join a section only where there is no room otherwise. */
function spread(order: number, steps: readonly number[]): number[] {
  const spare = order - 1 - steps.reduce((sum, count) => sum + count, 0);
  let taken = spare < 0 ? 0 : 1;
  return steps.map((count, k) => {
    const share = steps.length === 1 ? 0.5 : k / (steps.length - 1);
    const first = taken + Math.floor(Math.max(spare, 0) * share);
    taken += count;
    return first;
  });
}

/** Shares the zeros among sections that start at `firsts`, or are spread evenly. Throws an InputError if they do not fit. */
export function cascadeSections(
  order: number,
  zeros: readonly TransmissionZero[],
  form: 'triplets' | 'quadruplets',
  firsts?: readonly number[],
): CascadeSection[] {
  const groups = grouped(zeros, form === 'quadruplets');
  const steps = groups.map(stepsOf);
  const least = steps.reduce((sum, count) => sum + count, -1);
  if (order < least)
    throw new InputError({
      place: 'form',
      message: `${form} need at least ${least} resonators for these zeros, and there are ${order}. Use the folded form, or raise the order.`,
    });
  const refuse = (message: string): never => {
    throw new InputError({ place: 'sections', message });
  };
  if (firsts && firsts.length !== groups.length)
    refuse(`found ${firsts.length}; expected ${groups.length}, the first node of each section`);
  const sections = (firsts ?? spread(order, steps)).map((first, k) => ({ first, zeros: groups[k] }));
  sections.forEach(({ first }, k) => {
    const lowest = k ? lastOf(sections[k - 1]) : 0;
    const highest = steps.slice(k).reduce((node, count) => node - count, order + 1);
    if (!(Number.isInteger(first) && first >= lowest && first <= highest))
      refuse(`section ${k + 1} starts at node ${first}; expected a node from ${lowest} to ${highest}`);
  });
  return sections;
}

/** The main line, each section's cross coupling, and each quadruplet's diagonal from its second node to its last. */
export function cascadeEntries(order: number, sections: readonly CascadeSection[]): Entry[] {
  return entriesWhere(
    order,
    (from, to) => to === from + 1 || sections.some((each) => to === lastOf(each) && from >= each.first),
  );
}

/** Vectors over all nodes that span the section's inner resonators. */
function innerFields(matrix: Matrix, { first, zeros }: CascadeSection): number[][] {
  const order = matrix.rows - 2;
  const beyond = matrix.subMatrix(first + 1, order, first + 1, order);
  const shifted = (omega: number): Matrix => Matrix.eye(beyond.rows).mul(omega).add(beyond);
  const fields = [matrix.subMatrix(first + 1, order, first, first)];
  for (const zero of zeros) {
    const drive = fields[fields.length - 1];
    if (typeof zero === 'number') fields.push(solve(shifted(zero), drive));
    else {
      const real = shifted(zero.re);
      const field = solve(real.mmul(real).add(Matrix.eye(beyond.rows).mul(zero.im ** 2)), drive);
      fields.push(field, real.mmul(field));
    }
  }
  return fields.slice(1).map((field) => [...new Array<number>(first + 1).fill(0), ...field.to1DArray(), 0]);
}

/** Any form of a matrix as a cascade. Between them, the sections must hold all of its zeros. */
export function cascaded(rows: Rows, sections: readonly CascadeSection[]): Matrix {
  const order = orderOf(rows);
  const matrix = new Matrix(rows as number[][]);
  for (let node = 0; node < order;) {
    const section = sections.find(({ first }) => first === node);
    const fields = section ? innerFields(matrix, section) : [];
    fields.forEach((field, k) => {
      for (const step of gathering(node, order, node + 1 + k))
        rotate(matrix, step, [field[step.keep], field[step.clear]], fields);
    });
    const last = node + 1 + fields.length;
    if (last < order) annihilate(matrix, gathering(node, order, last));
    if (fields.length === 2) annihilate(matrix, gathering(node, node + 2, node + 1));
    node = last;
  }
  return matrix;
}
