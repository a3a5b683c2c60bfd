/** The part as an upright plane along X cuts it. */
import {
  boundsOf,
  flattenLoop,
  isChain,
  loopsOf,
  mergedRegions,
  rectangleLoop,
  type Interval,
  type Loop,
  type PlanCircle,
  type Region,
  type SectionSpan,
} from '@castellan/core';
import type { Part } from './part';
import { centreOf, sizeOn } from './pockets';
import { allOf } from './relief';

/** The stretches inside the loops, and outside the holes, of the line on which `fixed` has the value `at`. */
export function inside(
  loops: readonly Loop[],
  holes: readonly PlanCircle[],
  fixed: 'z' | 'x',
  at: number,
): Interval[] {
  const free = fixed === 'x' ? 'z' : 'x';
  const crossings = [
    ...loops
      .flatMap((loop) => flattenLoop(loop))
      .filter(({ from, to }) => from[fixed] > at !== to[fixed] > at)
      .map(
        ({ from, to }) =>
          from[free] + ((at - from[fixed]) * (to[free] - from[free])) / (to[fixed] - from[fixed]),
      ),
    ...holes.flatMap((hole) => {
      const half = Math.sqrt(hole.radius ** 2 - (hole[fixed] - at) ** 2);
      return half > 0 ? [hole[free] - half, hole[free] + half] : [];
    }),
  ].sort((a, b) => a - b);
  return crossings.flatMap((start, i) => (i % 2 ? [] : [[start, crossings[i + 1]] as const]));
}

export const isCutAt = ({ xMin, xMax, loops }: SectionSpan, level: number): boolean =>
  loops.length > 0 && xMin < level && level < xMax;

/**
 * Where the section plane lies across the sheet: on a board's far row of vias, on an E-plane split, or on the axis of a
 * chain unless that misses port 1 or a step. Or else through the middle of a pocket, where it shows the most heights, and
 * then cuts the greatest length of pockets.
 */
export function sectionLevel({ plan: { spans, posts }, board, design, split, isStepped }: Part): number {
  if (board) return posts.reduce((most, { x }) => Math.max(most, x), -Infinity);
  if (split?.plane === 'E') return split.at;
  const cut = spans.filter(({ loops }) => loops.length);
  const axis = spans[0].xMin < 0 && spans[0].xMax > 0 ? 0 : centreOf(spans[0]).x;
  if (isChain(design) && (!isStepped || cut.every((span) => isCutAt(span, axis)))) return axis;
  const merits = cut.map((span) => {
    const level = centreOf(span).x;
    const met = cut.filter((other) => isCutAt(other, level));
    const heights = new Set(met.map(({ rise }) => rise.join())).size;
    return { level, heights, length: met.reduce((sum, other) => sum + sizeOn(other, 'z'), 0) };
  });
  return merits.reduce((best, next) =>
    (next.heights - best.heights || next.length - best.length * (1 + 1e-9)) > 0 ? next : best,
  ).level;
}

/** What the field fills of the section plane, with X as z and Z as x. */
export function sideProfile(part: Part): Region[] {
  const level = sectionLevel(part);
  const strips = allOf(part.reliefs).layers.flatMap(({ regions, posts, rise }) =>
    inside(loopsOf(regions), posts, 'x', level).map((stretch) => boundsOf('z', stretch, rise)),
  );
  return mergedRegions(strips.flatMap(rectangleLoop));
}
