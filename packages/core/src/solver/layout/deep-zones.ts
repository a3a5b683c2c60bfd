/** How far from each step in height, and each tilted crystal, the field is let vary with height. */
import { InputError } from '../../errors';
import type { Interval } from '../../geometry/intervals';
import { isTilted } from '../../media/tensor';
import { axisOf, ENDS, extentOf, type End } from '../../structure/axes';
import { Obstacles } from '../../structure/obstacles';
import {
  hasLength,
  isHeightStep,
  isOnFace,
  pathOf,
  type Opening,
  type Structure,
} from '../../structure/structure';
import { modeName, type PortMode } from '../port-modes';
import type { Guides } from './guides';
import type { Seam } from './layout';

export interface SeamCut extends Omit<Seam, 'aperture'> {
  /** On its guide's axis. */
  readonly at: number;
}

export interface DeepZones {
  /** For each guide: the stretches of it that are deep, and the planes at which they end within it. */
  readonly zones: readonly Interval[][];
  readonly cuts: readonly SeamCut[][];
  readonly hasExactCrystals: boolean;
}

/**
 * In widths. A seam stands this far before its obstacle, or a share of the way back if that is less, so that a dozen or two
 * modes carry the field across it. A guide with less than the least to spare is passed over for the one before it.
 */
const SEAM_GAP = { usual: 0.15, share: 0.2, least: 0.03 };
const EVERYWHERE: Interval = [-Infinity, Infinity];

/** The plain guide that puts a seam this far from its source. */
export const lengthForReach = (reach: number, width: number): number =>
  Math.min(reach + SEAM_GAP.usual * width, reach / (1 - SEAM_GAP.share));

/** A mode that varies with height is in all of the structure from the start. */
function assertAllPlain({ blocks }: Structure, obstacles: Obstacles, driven: PortMode): void {
  blocks.forEach((block, index) => {
    const isSolid = hasLength(block) || block.kind === 'lead';
    const obstacle = isSolid ? obstacles.from(index, axisOf(block.heading), 0) : undefined;
    if (!obstacle) return;
    throw new InputError({
      place: pathOf(block),
      message: `has a ${obstacle.kind}, which is solved only for a field that is the same from floor to ceiling; ${modeName(driven)} cannot be driven through it`,
    });
  });
}

/** None if the field is the same from floor to ceiling everywhere. */
export function deepZonesOf(
  structure: Structure,
  { guides, guideOf }: Guides,
  driven: PortMode,
): DeepZones | undefined {
  const { blocks, openings } = structure;
  const isCrystalFace = ({ blocks: pair }: Opening): boolean =>
    pair.some((index) => isTilted(blocks[index].medium));
  if (
    driven.n === 0 &&
    !openings.some((opening) => isHeightStep(structure, opening) || isCrystalFace(opening))
  )
    return undefined;
  const obstacles = new Obstacles(structure);
  const { hasExactCrystals } = obstacles;
  const cuts = guides.map((): SeamCut[] => []);
  if (driven.n > 0) {
    assertAllPlain(structure, obstacles, driven);
    return { zones: guides.map(() => [EVERYWHERE]), cuts, hasExactCrystals };
  }

  const zones = guides.map((): Interval[] => []);
  const isSource = (opening: Opening): boolean =>
    isHeightStep(structure, opening) || (hasExactCrystals && isCrystalFace(opening));
  const spread = (source: Opening, side: End): void => {
    const { axis } = source;
    const [near, sign] = side ? ([0, 1] as const) : ([1, -1] as const);
    // Each guide that has been entered, and where.
    const passed: { block: number; at: number }[] = [];
    let stop: number | undefined;
    for (
      let next: Opening | undefined = source;
      next && stop === undefined && (next === source || !isSource(next));
    ) {
      const index: number = next.blocks[side];
      if (guideOf[index] !== guideOf[passed.at(-1)?.block ?? -1]) passed.push({ block: index, at: next.at });
      const obstacle = obstacles.from(index, axis, near);
      if (obstacle) stop = extentOf(blocks[index], axis)[near] + sign * obstacle.distance;
      next = obstacles.openings[index].find((opening) => isOnFace(opening, index, axis, side));
    }
    if (stop === undefined) {
      for (const { block } of passed) zones[guideOf[block]].push(EVERYWHERE);
      return;
    }
    const length = Math.abs(stop - source.at);
    let last = passed.pop()!;
    while (passed.length > 0 && Math.abs(stop - last.at) < SEAM_GAP.least * blocks[last.block].width)
      [stop, last] = [last.at, passed.pop()!];
    const at =
      stop -
      sign * Math.min(SEAM_GAP.usual * blocks[last.block].width, SEAM_GAP.share * Math.abs(stop - last.at));
    for (const { block } of passed) zones[guideOf[block]].push(EVERYWHERE);
    zones[guideOf[last.block]].push(side ? [-Infinity, at] : [at, Infinity]);
    cuts[guideOf[last.block]].push({
      at,
      length,
      reach: Math.abs(at - source.at),
      path: pathOf(blocks[last.block]),
      source: pathOf(blocks[source.route.at(-1)!]),
    });
  };
  const sources = openings.filter(isSource);
  for (const source of sources) for (const side of ENDS) spread(source, side);
  return sources.length > 0 ? { zones, cuts, hasExactCrystals } : undefined;
}
