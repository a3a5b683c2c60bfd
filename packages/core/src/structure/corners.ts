/** The one rule for what a cutter rounds: each corner of a block that has metal on both sides. Septa make none. */
import { axisOf, ENDS, extentOf, otherAxis, type Axis, type End } from './axes';
import {
  hasLength,
  isOnFace,
  openingsByBlock,
  type Block,
  type Corner,
  type CornerWall,
  type Opening,
} from './structure';

export function cornersOf(blocks: readonly Block[], openings: readonly Opening[]): Corner[] {
  const corners: Corner[] = [];
  openingsByBlock({ blocks, openings }).forEach((own, index) => {
    const block = blocks[index];
    if (block.kind !== 'lead' && !hasLength(block)) return;
    const wallFrom = (ends: Record<Axis, End>, axis: Axis): CornerWall => {
      const [face, end, extent] = [otherAxis(axis), ends[axis], extentOf(block, axis)];
      // A lead goes on for ever.
      const isEndless = block.kind === 'lead' && axis === axisOf(block.heading);
      return own
        .filter((opening) => isOnFace(opening, index, face, ends[face]))
        .map((opening): CornerWall => ({ length: Math.abs(opening.span[end] - extent[end]), opening }))
        .reduce((a, b) => (b.length < a.length ? b : a), {
          length: isEndless ? Infinity : extent[1] - extent[0],
        });
    };
    for (const z of ENDS) {
      for (const x of ENDS) {
        const ends = { z, x };
        const walls = { z: wallFrom(ends, 'z'), x: wallFrom(ends, 'x') };
        const isMetal = block.kind !== 'lead' || walls.z.opening || walls.x.opening;
        if (isMetal && walls.z.length > 0 && walls.x.length > 0) corners.push({ block: index, ends, walls });
      }
    }
  });
  return corners;
}
