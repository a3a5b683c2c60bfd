/** A plan enlarged about its datum, or turned about it. */
import {
  boundsOf,
  type Loop,
  type Outline,
  type PlanBounds,
  type PlanPoint,
  type Region,
  type SectionSpan,
  type Side,
} from '@castellan/core';

export interface Transform {
  readonly scale: number;
  point(point: PlanPoint): PlanPoint;
  side(side: Side): Side;
}

export const enlargement = (scale: number): Transform => ({
  scale,
  point: ({ z, x }) => ({ z: z * scale, x: x * scale }),
  side: (side) => side,
});

export function mapRegions(regions: readonly Region[], change: (loop: Loop) => Loop): Region[] {
  return regions.map(({ boundary, islands }) => ({
    boundary: change(boundary),
    islands: islands.map(change),
  }));
}

export function movedLoop(loop: Loop, { point, scale }: Transform): Loop {
  return loop.map(({ from, to, arc, ...rest }) => ({
    ...rest,
    from: point(from),
    to: point(to),
    ...(arc && { arc: { ...arc, centre: point(arc.centre), radius: arc.radius * scale } }),
  }));
}

export function movedBounds<T extends PlanBounds>(box: T, { point }: Transform): T {
  const [a, b] = [point({ z: box.zMin, x: box.xMin }), point({ z: box.zMax, x: box.xMax })];
  const between = (m: number, n: number): [number, number] => [Math.min(m, n), Math.max(m, n)];
  return { ...box, ...boundsOf('z', between(a.z, b.z), between(a.x, b.x)) };
}

export function movedOutline(plan: Outline, transform: Transform): Outline {
  const loop = (given: Loop): Loop => movedLoop(given, transform);
  const span = (given: SectionSpan): SectionSpan => ({
    ...movedBounds(given, transform),
    heading: transform.side(given.heading),
    loops: given.loops.map(loop),
  });
  return {
    height: plan.height,
    regions: mapRegions(plan.regions, loop),
    bounds: movedBounds(plan.bounds, transform),
    posts: plan.posts.map((post) => ({
      ...post,
      ...transform.point(post),
      radius: post.radius * transform.scale,
    })),
    septa: plan.septa.map((septum) => movedBounds(septum, transform)),
    sheets: plan.sheets.map((sheet) => movedBounds(sheet, transform)),
    spans: plan.spans.map(span),
    windows: plan.windows.map(span),
    ports: plan.ports.map((port) => ({
      ...movedBounds(port, transform),
      facing: transform.side(port.facing),
    })),
  };
}
