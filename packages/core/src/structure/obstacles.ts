/**
 * A field that varies with height is solved in plain guide only. Everything else needs a field that is the same from
 * floor to ceiling, so some plain guide must part it from a step in height or a tilted crystal.
 */
import { isDiagonal, isTilted } from '../media/tensor';
import { axisOf, ENDS, extentOf, type Axis, type End } from './axes';
import { COINCIDENT, hasLength, isOnFace, openingsByBlock, type Opening, type Structure } from './structure';

export type ObstacleKind =
  | 'side opening'
  | 'second opening'
  | 'septum'
  | 'post'
  | 'rounded corner'
  | 'homogenised medium'
  | 'tilted crystal';

export interface Obstacle {
  readonly kind: ObstacleKind;
  /** The plain guide before it. */
  readonly distance: number;
}

export class Obstacles {
  readonly openings: readonly Opening[][];
  /** Whether tilted crystals are solved exactly. If one of them cannot be, all are taken by their εyy. */
  readonly hasExactCrystals: boolean;

  constructor(private readonly structure: Structure) {
    const { blocks } = structure;
    this.openings = openingsByBlock(structure);
    const tilted = [...blocks.keys()].filter(
      (i) => (hasLength(blocks[i]) || blocks[i].kind === 'lead') && isTilted(blocks[i].medium),
    );
    const isPlain = (index: number): boolean =>
      ENDS.every((end) => !this.find(index, axisOf(blocks[index].heading), end, true)) &&
      this.openings[index].every(({ axis, blocks: pair }) =>
        ENDS.every((side) => this.find(pair[side], axis, side ? 0 : 1, true)?.distance !== 0),
      );
    this.hasExactCrystals = tilted.length > 0 && tilted.every(isPlain);
  }

  /** The first obstacle in a block, seen from its low or high face across an axis. */
  from(index: number, axis: Axis, end: End): Obstacle | undefined {
    return this.find(index, axis, end, this.hasExactCrystals);
  }

  private find(index: number, axis: Axis, end: End, allowsTilt: boolean): Obstacle | undefined {
    const { blocks, ports, corners, cornerRadius } = this.structure;
    const block = blocks[index];
    const { medium } = block;
    const extent = extentOf(block, axis);
    const found: Obstacle[] = [];
    const add = (kind: ObstacleKind, low: number, high = low): void => {
      const distance = end ? extent[1] - high : low - extent[0];
      found.push({ kind, distance: distance > 10 * COINCIDENT * block.width ? distance : 0 });
    };
    const isPort = block.kind !== 'window' && ports.some((lead) => blocks[lead].index === block.index);
    if (axisOf(block.heading) !== axis) add('side opening', ...extent);
    if (block.septa.length > 0) add('septum', ...extent);
    if (medium.wires || medium.splitRings) add('homogenised medium', ...extent);
    if (isPort ? !isDiagonal(medium) : isTilted(medium) && !allowsTilt) add('tilted crystal', ...extent);
    for (const post of block.posts) add('post', post[axis] - post.radius, post[axis] + post.radius);
    for (const opening of this.openings[index])
      if (opening.axis !== axis) add('side opening', ...opening.span);
    for (const face of ENDS) {
      if (this.openings[index].filter((opening) => isOnFace(opening, index, axis, face)).length > 1)
        add('second opening', extent[face]);
      if (corners.some((corner) => corner.block === index && corner.ends[axis] === face))
        add('rounded corner', extent[face] - face * cornerRadius, extent[face] + (1 - face) * cornerRadius);
    }
    return found.reduce<Obstacle | undefined>((a, b) => (a && a.distance <= b.distance ? a : b), undefined);
  }
}
