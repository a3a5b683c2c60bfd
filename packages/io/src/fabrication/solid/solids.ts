/** The cavity and the housing of a part. */
import {
  axisOf,
  boundsOf,
  cutRectangle,
  faceOfEdge,
  loopContains,
  loopsOf,
  mergedRegions,
  reversedEdge,
  reversedLoop,
  signOf,
  withoutShared,
  chainEdges,
  type Edge,
  type Outline,
  type PlanFace,
  type PlanPoint,
  type Region,
} from '@castellan/core';
import { plainText } from '../files';
import type { SolidPart } from '../options';
import { housingBlank } from '../part/blank';
import type { Part } from '../part/part';
import { mapRegions } from '../part/transform';
import {
  discLoop,
  levelFace,
  polygon,
  prism,
  stitched,
  wallFace,
  type Face,
  type Solid,
  type Vector,
} from './faces';

/** A pocket that septa seal off from both ports holds no field, and is left solid. */
function reachable(plan: Outline): Outline {
  const regions = plan.regions.filter(({ boundary }) => boundary.some(({ port }) => port));
  if (regions.length === plan.regions.length) return plan;
  const posts = plan.posts.filter((post) => regions.some(({ boundary }) => loopContains(boundary, post)));
  return { ...plan, regions, posts };
}

function drilled(regions: readonly Region[], posts: Outline['posts']): Region[] {
  return regions.map(({ boundary, islands }) => {
    const inside = regions.length === 1 ? posts : posts.filter((post) => loopContains(boundary, post));
    return { boundary, islands: [...islands, ...inside.map((post) => reversedLoop(discLoop(post)))] };
  });
}

/** Each connected piece of each medium, in order of X. */
function fillsOf({ pockets, plan }: Part): { name: string; regions: Region[] }[] {
  const start = ({ boundary }: Region): number =>
    boundary.reduce((z, { from }) => Math.min(z, from.z), Infinity);
  return [...new Set(pockets.map(({ medium }) => medium))]
    .flatMap((medium) => {
      const edges = pockets.flatMap((pocket) => (pocket.medium === medium ? pocket.loops.flat() : []));
      const posts = plan.posts.filter(({ section }) => pockets[section].medium === medium);
      const name = plainText(medium ?? 'vacuum');
      return drilled(mergedRegions(edges), posts).map((region) => ({ name, regions: [region] }));
    })
    .sort((a, b) => start(a.regions[0]) - start(b.regions[0]));
}

function cavity(part: Part, byMedium: boolean): Solid[] {
  const plan = reachable(part.plan);
  const mixed = new Set(part.pockets.map(({ medium }) => medium)).size > 1;
  // An unplated cavity is larger than its fills, so it is one void.
  const split = byMedium && mixed && !part.allowances.plating && !part.allowances.etch;
  const fills = split ? fillsOf(part) : [{ name: 'cavity', regions: drilled(plan.regions, plan.posts) }];
  return fills.flatMap(({ name, regions }) =>
    regions.map((region) => ({ name, faces: prism(region, 0, plan.height) })),
  );
}

interface Levels {
  readonly bottom: number;
  readonly height: number;
  readonly top: number;
}

/** One side of the housing: with a lid the ports are holes in it, and without one they are notches. */
function sideFaces(side: Edge, field: readonly PlanFace[], { bottom, height, top }: Levels): Face[] {
  const { facing, at, span } = faceOfEdge(side);
  const openings = field
    .filter((face) => face.facing === facing && face.at === at)
    .map((face) => boundsOf('z', face.span, [0, height]));
  // The side is laid out flat, with its length as z and its height as x.
  const isEnd = axisOf(facing) === 'z';
  const point = ({ z, x }: PlanPoint): Vector => (isEnd ? [at, z, x] : [z, at, x]);
  const normal: Vector = isEnd ? [signOf(facing), 0, 0] : [0, signOf(facing), 0];
  const isSeenFromOutside = facing === '+z' || facing === '-x';
  return cutRectangle(boundsOf('z', span, [bottom, top]), openings).map((region) => ({
    normal,
    loops: loopsOf([region]).map((loop) =>
      polygon((isSeenFromOutside ? loop : reversedLoop(loop)).map(({ from }) => point(from))),
    ),
  }));
}

function housing(part: Part, lidded: boolean): Face[] {
  const { regions, posts, height } = reachable(part.plan);
  const [outside] = part.blank;
  const levels = { bottom: -part.floor, height, top: height + (lidded ? part.floor : 0) };
  const whole = mapRegions(
    regions,
    (loop) => chainEdges(loop.map((edge) => ({ ...edge, port: undefined })))[0],
  );
  const inside = drilled(whole, posts);
  const edges = loopsOf(inside).flat();
  const field = edges.filter(({ arc }) => !arc).map(faceOfEdge);
  const rims = [
    ...mergedRegions([...outside.boundary, ...loopsOf(whole).flat().map(reversedEdge)]),
    ...posts.map((post) => ({ boundary: discLoop(post), islands: [] })),
  ];
  return stitched([
    levelFace(outside, levels.bottom, 'down'),
    ...outside.boundary.flatMap((side) => sideFaces(side, field, levels)),
    ...inside.map((region) => levelFace(region, 0, 'up')),
    ...withoutShared(edges.map(reversedEdge), outside.boundary).map((edge) => wallFace(edge, 0, height)),
    ...(lidded
      ? [levelFace(outside, levels.top, 'up'), ...inside.map((region) => levelFace(region, height, 'down'))]
      : rims.map((region) => levelFace(region, height, 'up'))),
  ]);
}

/** `byMedium` gives the cavity as one solid for each fill, which a field solver needs to assign materials. */
export function solidsOf(part: Part, which: SolidPart, byMedium: boolean): Solid[] {
  if (which === 'cavity') return cavity(part, byMedium);
  const { plan, wall, floor } = part;
  // A ceramic or a board can be given a housing too.
  const housed = { ...part, ...housingBlank(plan, wall) };
  const faces =
    which === 'lid'
      ? prism(housed.blank[0], plan.height, plan.height + floor)
      : housing(housed, which === 'body');
  return [{ name: which, faces }];
}
