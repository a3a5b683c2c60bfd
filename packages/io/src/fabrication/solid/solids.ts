/** The cavity and the housing of a part. */
import {
  boundsOf,
  chainEdges,
  cutRectangle,
  faceOfEdge,
  loopContains,
  loopsOf,
  mergedRegions,
  reversedEdge,
  reversedLoop,
  withoutShared,
  type Edge,
  type Interval,
  type Loop,
  type PlanFace,
  type PlanPoint,
  type Region,
} from '@castellan/core';
import { plainText } from '../files';
import type { SolidPart } from '../options';
import { housingBlank } from '../part/blank';
import type { Part } from '../part/part';
import {
  allOf,
  mapRelief,
  passagesWithin,
  reliefOf,
  type Footprint,
  type Relief,
  type Terrace,
} from '../part/relief';
import { mapRegions } from '../part/transform';
import { discLoop, levelFace, prism, stitched, type Face, type Solid } from './faces';
import { uprightFace, wallFaces, type Strip } from './walls';

function drilled({ regions, posts }: Footprint): Region[] {
  return regions.map(({ boundary, islands }) => {
    const inside = regions.length === 1 ? posts : posts.filter((post) => loopContains(boundary, post));
    return { boundary, islands: [...islands, ...inside.map((post) => reversedLoop(discLoop(post)))] };
  });
}

const levelFaces = (terraces: readonly Terrace[], facing: 'up' | 'down'): Face[] =>
  terraces.flatMap((terrace) => drilled(terrace).map((region) => levelFace(region, terrace.at, facing)));

const stripsOf = (layers: Relief['layers']): Strip[] =>
  layers.flatMap((layer) =>
    loopsOf(drilled(layer)).flatMap((loop) => loop.map((edge) => ({ edge, rise: layer.rise }))),
  );

/** Each connected piece of each medium, in order of X. */
function fillsOf({ pockets, plan }: Part): { name: string; relief: Relief }[] {
  const start = ({ boundary }: Region): number =>
    boundary.reduce((z, { from }) => Math.min(z, from.z), Infinity);
  return [...new Set(pockets.map(({ medium }) => medium))]
    .flatMap((medium) => {
      const passages = pockets.flatMap(({ loops, rise, medium: own }) =>
        own === medium ? loops.map((loop) => ({ loop, rise })) : [],
      );
      return mergedRegions(passages.flatMap(({ loop }) => loop)).map((region) => ({
        name: plainText(medium ?? 'vacuum'),
        start: start(region),
        relief: reliefOf(region, passagesWithin(region, passages), plan.posts),
      }));
    })
    .sort((a, b) => a.start - b.start);
}

function cavity(part: Part, byMedium: boolean): Solid[] {
  const mixed = new Set(part.pockets.map(({ medium }) => medium)).size > 1;
  // An unplated cavity is larger than its fills, so it is one void.
  const split = byMedium && mixed && !part.allowances.plating && !part.allowances.etch;
  const fills = split ? fillsOf(part) : part.reliefs.map((relief) => ({ name: 'cavity', relief }));
  return fills.map(({ name, relief: { floors, ceilings, layers } }) => ({
    name,
    faces: stitched([
      ...levelFaces(floors, 'down'),
      ...levelFaces(ceilings, 'up'),
      ...wallFaces(stripsOf(layers)),
    ]),
  }));
}

/** One side of the housing: with a lid the ports are holes in it, and without one they are notches. */
function sideFaces(side: Edge, field: readonly (PlanFace & { rise: Interval })[], range: Interval): Face[] {
  const face = faceOfEdge(side);
  const openings = field
    .filter(({ facing, at }) => facing === face.facing && at === face.at)
    .map(({ span, rise }) => boundsOf('z', span, rise));
  return cutRectangle(boundsOf('z', face.span, range), openings).map((region) => uprightFace(face, region));
}

/** The metal that the field leaves of a block, between two levels. */
function housing(outside: Region, relief: Relief, [bottom, top]: Interval): Face[] {
  const layers = relief.layers
    .filter(({ rise }) => rise[1] > bottom && rise[0] < top)
    .map((layer) => ({
      ...layer,
      rise: [Math.max(layer.rise[0], bottom), Math.min(layer.rise[1], top)] as const,
    }));
  if (!layers.length) return prism(outside, bottom, top);
  const within = (terraces: readonly Terrace[]): Terrace[] =>
    terraces.filter(({ at }) => at > bottom && at < top);
  const cap = (at: number, facing: 'up' | 'down'): Face[] => {
    const open = layers.filter(({ rise }) => rise.includes(at));
    const holes = open.flatMap(({ regions }) => loopsOf(regions).flat().map(reversedEdge));
    return [
      ...(open.length ? mergedRegions([...outside.boundary, ...holes]) : [outside]),
      ...open.flatMap(({ posts }) => posts.map((post) => ({ boundary: discLoop(post), islands: [] }))),
    ].map((region) => levelFace(region, at, facing));
  };
  const strips = stripsOf(layers);
  const field = strips.flatMap(({ edge, rise }) => (edge.arc ? [] : { ...faceOfEdge(edge), rise }));
  const walls = strips.flatMap(({ edge, rise }) =>
    withoutShared([reversedEdge(edge)], outside.boundary).map((wall) => ({ edge: wall, rise })),
  );
  return stitched([
    ...cap(bottom, 'down'),
    ...outside.boundary.flatMap((side) => sideFaces(side, field, [bottom, top])),
    ...levelFaces(within(relief.floors), 'up'),
    ...wallFaces(walls),
    ...cap(top, 'up'),
    ...levelFaces(within(relief.ceilings), 'down'),
  ]);
}

/** What lies between two values of Y, of areas that have no arcs. */
function clipped(regions: readonly Region[], [low, high]: Interval): Region[] {
  const clamp = ({ z, x }: PlanPoint): PlanPoint => ({ z, x: Math.min(Math.max(x, low), high) });
  const edges = loopsOf(regions)
    .flat()
    .map(({ from, to }) => ({ from: clamp(from), to: clamp(to) }));
  return mergedRegions(edges.filter(({ from, to }) => from.z !== to.z || from.x !== to.x));
}

const withoutPorts = (loop: Loop): Loop => chainEdges(loop.map((edge) => ({ ...edge, port: undefined })))[0];

function piece(part: Part, which: Exclude<SolidPart, 'cavity'>): Face[] {
  const { plan, wall, floor, rise, split } = part;
  // A ceramic or a board can be given a housing too.
  const { blank } = housingBlank(plan, wall);
  const relief = mapRelief(allOf(part.reliefs), ({ regions, posts }) => ({
    regions: mapRegions(regions, withoutPorts),
    posts,
  }));
  const [bottom, top] = [rise[0] - floor, rise[1] + floor];
  if (which === 'body') return housing(blank[0], relief, [bottom, top]);
  const { plane, at } = split!;
  if (plane === 'H') return housing(blank[0], relief, which === 'base' ? [bottom, at] : [at, top]);
  const side: Interval = which === 'base' ? [-Infinity, at] : [at, Infinity];
  const half = mapRelief(relief, ({ regions, posts }) => ({ regions: clipped(regions, side), posts }));
  return housing(clipped(blank, side)[0], half, [bottom, top]);
}

/** `byMedium` gives the cavity as one solid for each fill, which a field solver needs to assign materials. */
export function solidsOf(part: Part, which: SolidPart, byMedium: boolean): Solid[] {
  return which === 'cavity' ? cavity(part, byMedium) : [{ name: which, faces: piece(part, which) }];
}
