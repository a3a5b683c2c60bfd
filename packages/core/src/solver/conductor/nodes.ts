/**
 * Posts and fillets are sheets of current, sampled at nodes. The field of one node at another is the cell's Green's
 * function; within one conductor, a correction turns that point sum into the true integral of the singular kernel.
 */
import type { Post } from '../../design/design';
import { COINCIDENT } from '../../structure/structure';
import type { Channel } from '../aperture/basis';
import type { Fillet } from '../layout/layout';
import { filletRule, pointOnFillet } from './fillet-rule';

export interface Node {
  /** From the cell's low wall and its start. */
  readonly x: number;
  readonly z: number;
  /** The square of the z part of the conductor's direction here. */
  readonly alongZ: number;
}

/** A matrix entry as `constant + slope·κ`, where κ is the square of the wavenumber in the medium. */
export interface LinearTerm {
  constant: number;
  slope: number;
}

export interface Conductor {
  readonly nodes: readonly Node[];
  /** What to add to the Green's function between two of its nodes. On the diagonal, that lacks its −ln(d)/2π. */
  correction(i: number, j: number): LinearTerm;
}

export function isOnSymmetryPlane({ width, halved }: Channel, { x }: Post): boolean {
  return halved && Math.abs(x - width / 2) < 8 * COINCIDENT * width;
}

/** The angle of a post's node from the z axis, towards the low wall. */
export function nodeAngle(index: number, count: number): number {
  return ((2 * index + 1) * Math.PI) / count;
}

const ringRules = new Map<number, Float64Array>();

/** Kress's rule for ln(4·sin²(τ/2)) on `count` equal steps round a circle, less the point values that it replaces. */
function ringRule(count: number): Float64Array {
  if (!ringRules.has(count)) {
    const rule = Float64Array.from({ length: count }, (_, steps) => {
      const angle = (2 * Math.PI * steps) / count;
      let weight = (-2 / count) * (-1) ** steps;
      for (let n = 1; n < count / 2; n++) weight -= (2 * Math.cos(n * angle)) / n;
      return (steps === 0 ? weight : weight - Math.log(4 * Math.sin(angle / 2) ** 2)) / (-4 * Math.PI);
    });
    ringRules.set(count, rule);
  }
  return ringRules.get(count)!;
}

/** `count` is even. A post on the plane of symmetry keeps the low half of its nodes. */
export function postConductor(post: Post, count: number, onPlane: boolean): Conductor {
  const { x, z, radius } = post;
  const rule = ringRule(count);
  // The logarithm's coefficient is J0(√κ·chord), of which the first two terms matter.
  const slope = (steps: number): number => -rule[steps] * (radius * Math.sin((Math.PI * steps) / count)) ** 2;
  return {
    nodes: Array.from({ length: onPlane ? count / 2 : count }, (_, i) => {
      const angle = nodeAngle(i, count);
      return {
        x: x - radius * Math.sin(angle),
        z: z + radius * Math.cos(angle),
        alongZ: Math.sin(angle) ** 2,
      };
    }),
    correction(i, j) {
      const steps = Math.abs(i - j);
      const own = rule[steps] - (i === j ? Math.log(radius) / (2 * Math.PI) : 0);
      if (!onPlane) return { constant: own, slope: slope(steps) };
      return { constant: own + rule[i + j + 1], slope: slope(steps) + slope(i + j + 1) };
    },
  };
}

/** The point at a fraction of the way along a fillet, from the side wall to the end face. */
export function filletNode(
  { side, end, radius }: Fillet,
  fraction: number,
  width: number,
  length: number,
): Node {
  const [fromWall, fromFace] = pointOnFillet(fraction);
  return {
    x: side ? width - radius * fromWall : radius * fromWall,
    z: end ? length - radius * fromFace : radius * fromFace,
    alongZ: (1 - fromWall) ** 2,
  };
}

export function filletConductor(fillet: Fillet, count: number, width: number, length: number): Conductor {
  const { nodes, constant, slope } = filletRule(count);
  return {
    nodes: nodes.map((fraction) => filletNode(fillet, fraction, width, length)),
    correction: (i, j) => ({
      constant: constant[i * count + j] - (i === j ? Math.log(fillet.radius) / (2 * Math.PI) : 0),
      slope: slope[i * count + j] * fillet.radius ** 2,
    }),
  };
}
