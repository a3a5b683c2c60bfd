/** What the field fills, in three dimensions: a stack of layers, each with upright walls. */
import {
  loopContains,
  loopsOf,
  mergedRegions,
  reversedEdge,
  type Edge,
  type Interval,
  type Loop,
  type Outline,
  type PlanPoint,
  type Region,
} from '@castellan/core';

/** An area in plan, with the posts that stand in it. */
export interface Footprint {
  readonly regions: readonly Region[];
  readonly posts: Outline['posts'];
}

export interface Layer extends Footprint {
  readonly rise: Interval;
}

export interface Terrace extends Footprint {
  readonly at: number;
}

/** One connected volume. */
export interface Relief {
  readonly layers: readonly Layer[];
  readonly floors: readonly Terrace[];
  readonly ceilings: readonly Terrace[];
}

/** One passage through a pocket. */
export interface Passage {
  readonly loop: Loop;
  readonly rise: Interval;
}

export function regionContains({ boundary, islands }: Region, point: PlanPoint): boolean {
  return loopContains(boundary, point) && !islands.some((island) => loopContains(island, point));
}

/** A passage is convex, so the mean of its corners lies in it. */
function pointWithin({ loop }: Passage): PlanPoint {
  const mean = (axis: keyof PlanPoint): number =>
    loop.reduce((sum, { from }) => sum + from[axis], 0) / loop.length;
  return { z: mean('z'), x: mean('x') };
}

export const passagesWithin = (region: Region, passages: readonly Passage[]): Passage[] =>
  passages.filter((passage) => regionContains(region, pointWithin(passage)));

/** The same for an arc whichever way it runs. */
export function arcKey({ from, to, arc }: Edge): string {
  const { z, x } = arc!.sweep > 0 ? from : to;
  return `${z} ${x} ${arc!.centre.z} ${arc!.centre.x}`;
}

/** `part` must lie within `whole`, and have whole arcs of it. */
function difference(whole: readonly Region[], part: readonly Region[]): readonly Region[] {
  if (!part.length) return whole;
  const taken = loopsOf(part).flat();
  const arcs = new Set(taken.filter(({ arc }) => arc).map(arcKey));
  const edges = [...loopsOf(whole).flat(), ...taken.map(reversedEdge)];
  return mergedRegions(edges.filter((edge) => !edge.arc || !arcs.has(arcKey(edge))));
}

/**
 * `passages` make up `region`. `asCut` takes any area of them to the size that it is cut, which the passages' rises and
 * the posts already have.
 */
export function reliefOf(
  region: Region,
  passages: readonly Passage[],
  posts: Outline['posts'],
  asCut: (regions: readonly Region[]) => readonly Region[] = (regions) => regions,
): Relief {
  const spanning = (low: number, high: number): readonly Region[] => {
    const members = passages.filter(({ rise }) => rise[0] <= low && rise[1] >= high);
    return asCut(
      members.length === passages.length ? [region] : mergedRegions(members.flatMap(({ loop }) => loop)),
    );
  };
  const withPosts = (regions: readonly Region[]): Footprint => ({
    regions,
    posts: posts.filter((post) => regions.some((each) => regionContains(each, post))),
  });
  const levels = [...new Set(passages.flatMap(({ rise }) => rise))].sort((a, b) => a - b);
  const layers = levels
    .slice(1)
    .map((top, i): Layer => ({ rise: [levels[i], top], ...withPosts(spanning(levels[i], top)) }));
  const terraces = (end: 0 | 1): Terrace[] =>
    layers.flatMap(({ rise, ...footprint }, i) => {
      const beyond: Layer | undefined = layers[end ? i + 1 : i - 1];
      if (!beyond) return { at: rise[end], ...footprint };
      if (!passages.some((passage) => passage.rise[end] === rise[end])) return [];
      const through = end ? spanning(rise[0], beyond.rise[1]) : spanning(beyond.rise[0], rise[1]);
      return { at: rise[end], ...withPosts(difference(footprint.regions, through)) };
    });
  return { layers, floors: terraces(0), ceilings: terraces(1) };
}

export function mapRelief(relief: Relief, change: (footprint: Footprint) => Footprint): Relief {
  const changed = <T extends Footprint>(list: readonly T[]): T[] =>
    list.map((item) => ({ ...item, ...change(item) }));
  return {
    layers: changed(relief.layers),
    floors: changed(relief.floors),
    ceilings: changed(relief.ceilings),
  };
}

/** Several volumes that do not touch, in one list. */
export const allOf = (reliefs: readonly Relief[]): Relief => ({
  layers: reliefs.flatMap(({ layers }) => layers),
  floors: reliefs.flatMap(({ floors }) => floors),
  ceilings: reliefs.flatMap(({ ceilings }) => ceilings),
});
