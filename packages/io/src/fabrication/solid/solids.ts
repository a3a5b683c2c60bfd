/** The cavity and the housing of a part. */
import {
  chainEdges,
  loopContains,
  loopsOf,
  metalRegions,
  outline,
  rectangleLoop,
  reversedEdge,
  reversedLoop,
  type Edge,
  type Outline,
  type PlanBounds,
  type Region,
} from '@castellan/core';
import { plainText } from '../files';
import type { SolidPart } from '../options';
import { beforeFiring, mapRegions } from '../part/allowances';
import { scaleLoop } from '../part/offset';
import type { Part } from '../part/part';
import { discLoop, levelFace, polygon, prism, wallFace, type Face, type Solid, type Vector } from './faces';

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

/** Runs of sections with one medium, each outlined between stubs of its neighbours so that it keeps its fillets. */
function fillsOf({ design, plan, allowances }: Part): { name: string; regions: Region[] }[] {
  const { sections } = design;
  const starts = sections.flatMap(({ medium }, i) =>
    i === 0 || medium !== sections[i - 1].medium ? [i] : [],
  );
  return starts.map((start, k) => {
    const end = starts[k + 1] ?? sections.length;
    const stub = (i: number): typeof sections =>
      sections[i] ? [{ ...sections[i], length: 0, posts: [], lattice: undefined }] : [];
    const run = outline({
      ...design,
      sections: [...stub(start - 1), ...sections.slice(start, end), ...stub(end)],
    });
    const moved = mapRegions(beforeFiring(run, allowances).regions, (loop) =>
      scaleLoop(loop, 1, plan.spans[start].zMin),
    );
    const posts = plan.posts.filter(({ section }) => section >= start && section < end);
    return { name: plainText(sections[start].medium ?? 'vacuum'), regions: drilled(moved, posts) };
  });
}

function cavity(part: Part, byMedium: boolean): Solid[] {
  const plan = reachable(part.plan);
  const mixed = new Set(part.design.sections.map(({ medium }) => medium)).size > 1;
  // An unplated cavity is larger than its fills, so it is one void.
  const split = byMedium && mixed && !part.allowances.plating && !part.allowances.etch;
  const fills = split ? fillsOf(part) : [{ name: 'cavity', regions: drilled(plan.regions, plan.posts) }];
  return fills.flatMap(({ name, regions }) =>
    regions.map((region) => ({ name, faces: prism(region, 0, plan.height) })),
  );
}

/** The face at one end of the housing: with a lid the ports are holes in it, and without one they are notches. */
function endFace(
  openings: readonly Edge[],
  at: number,
  side: number,
  block: PlanBounds,
  levels: Levels,
): Face {
  const { bottom, height, top } = levels;
  const point = (x: number, level: number): Vector => [at, x, level];
  const [first, last] = side > 0 ? [block.xMin, block.xMax] : [block.xMax, block.xMin];
  // The outline runs from `first` towards `last` along this end.
  const ports = openings
    .toSorted((a, b) => side * (b.from.x - a.from.x))
    .map(({ from, to }) => [point(to.x, height), point(to.x, 0), point(from.x, 0), point(from.x, height)]);
  const frame = (notches: Vector[]): Vector[] => [
    point(first, bottom),
    point(last, bottom),
    point(last, top),
    ...notches,
    point(first, top),
  ];
  const loops = top > height ? [frame([]), ...ports] : [frame(ports.flat())];
  return { normal: [side, 0, 0], loops: loops.map(polygon) };
}

interface Levels {
  readonly bottom: number;
  readonly height: number;
  readonly top: number;
}

function housing(part: Part, block: PlanBounds, lidded: boolean): Face[] {
  const whole = reachable(part.plan);
  const plan = {
    ...whole,
    regions: mapRegions(
      whole.regions,
      (loop) => chainEdges(loop.map((edge) => ({ ...edge, port: undefined })))[0],
    ),
  };
  const levels = { bottom: -part.floor, height: plan.height, top: plan.height + (lidded ? part.floor : 0) };
  const inside = drilled(plan.regions, plan.posts);
  const edges = loopsOf(inside).flat();
  const onEnd = (z: number) => (edge: Edge) => !edge.arc && edge.from.z === z && edge.to.z === z;
  const outside = { boundary: rectangleLoop(block), islands: [] };
  const rims = [
    ...metalRegions(plan, part.wall),
    ...plan.posts.map((post) => ({ boundary: discLoop(post), islands: [] })),
  ];
  return [
    levelFace(outside, levels.bottom, 'down'),
    ...outside.boundary
      .filter(({ from, to }) => from.x === to.x)
      .map((edge) => wallFace(edge, levels.bottom, levels.top)),
    endFace(edges.filter(onEnd(block.zMin)), block.zMin, -1, block, levels),
    endFace(edges.filter(onEnd(block.zMax)), block.zMax, 1, block, levels),
    ...inside.map((region) => levelFace(region, 0, 'up')),
    ...edges
      .filter((edge) => !onEnd(block.zMin)(edge) && !onEnd(block.zMax)(edge))
      .map((edge) => wallFace(reversedEdge(edge), 0, plan.height)),
    ...(lidded
      ? [
          levelFace(outside, levels.top, 'up'),
          ...inside.map((region) => levelFace(region, plan.height, 'down')),
        ]
      : rims.map((region) => levelFace(region, plan.height, 'up'))),
  ];
}

/** `byMedium` gives the cavity as one solid for each fill, which a field solver needs to assign materials. */
export function solidsOf(part: Part, which: SolidPart, byMedium: boolean): Solid[] {
  if (which === 'cavity') return cavity(part, byMedium);
  const { bounds, height } = part.plan;
  const block = { ...bounds, xMin: bounds.xMin - part.wall, xMax: bounds.xMax + part.wall };
  const lid = (): Face[] =>
    prism({ boundary: rectangleLoop(block), islands: [] }, height, height + part.floor);
  return [{ name: which, faces: which === 'lid' ? lid() : housing(part, block, which === 'body') }];
}
