/** From finished dimensions to the ones to cut. Steps are undone last first: plating and etching, then firing. */
import {
  InputError,
  type Edge,
  type Loop,
  type Outline,
  type OutlineSeptum,
  type PlanBounds,
  type Region,
} from '@castellan/core';
import type { ExportOptions, Process } from '../options';
import { offsetLoop, scaleLoop } from './offset';
import type { Allowances } from './part';
import type { Ruler } from './ruler';

export const NO_ALLOWANCES: Allowances = { planScale: 1, heightScale: 1, plating: 0, etch: 0 };

export function allowancesOf(options: ExportOptions): Allowances {
  const { shrinkage = 0, thicknessShrinkage = shrinkage, plating = 0, etch = 0 } = options;
  return { planScale: 100 / (100 - shrinkage), heightScale: 100 / (100 - thicknessShrinkage), plating, etch };
}

export function hasAllowance({ planScale, heightScale, plating, etch }: Allowances): boolean {
  return planScale !== 1 || heightScale !== 1 || plating > 0 || etch > 0;
}

export function mapRegions(regions: readonly Region[], change: (loop: Loop) => Loop): Region[] {
  return regions.map(({ boundary, islands }) => ({
    boundary: change(boundary),
    islands: islands.map(change),
  }));
}

export function scaleBounds<T extends PlanBounds>(box: T, factor: number): T {
  const { zMin, zMax, xMin, xMax } = box;
  return { ...box, zMin: zMin * factor, zMax: zMax * factor, xMin: xMin * factor, xMax: xMax * factor };
}

/** `offsetLoop`, with an error that blames the option if a feature is too small to take the allowance. */
export function allowFor(option: string, loop: Loop, distance: (edge: Edge) => number, ruler: Ruler): Loop {
  const moved = offsetLoop(loop, distance);
  if (!('z' in moved)) return moved;
  throw new InputError({
    place: option,
    message: `leaves nothing of the feature at X ${ruler.text(moved.z)}, Y ${ruler.withUnit(moved.x)}; use less, or make the feature larger`,
  });
}

/** A housing's cavity before plating. Port faces stay where they are, and so does the datum. */
function beforePlating(plan: Outline, { plating, etch }: Allowances, ruler: Ruler): Outline {
  const { spans, bounds } = plan;
  const endsSeptum = ({ from, to }: Edge, { zMin, zMax, xMin, xMax }: OutlineSeptum): boolean =>
    (from.z === zMin || from.z === zMax) && Math.min(from.x, to.x) >= xMin && Math.max(from.x, to.x) <= xMax;
  const distance = (edge: Edge): number => {
    if (edge.from.z !== edge.to.z) return plating;
    if (edge.from.z === bounds.zMin || edge.from.z === bounds.zMax) return 0;
    return plan.septa.some((septum) => endsSeptum(edge, septum)) ? plating - etch : plating;
  };
  const regions = mapRegions(plan.regions, (loop) => allowFor('plating', loop, distance, ruler));
  const edges = plan.regions.flatMap(({ boundary, islands }) => [...boundary, ...islands.flat()]);
  const retreat = (septum: OutlineSeptum, z: number): number => {
    const face = edges.find((edge) => edge.from.z === z && edge.to.z === z && endsSeptum(edge, septum));
    return face ? distance(face) : 0;
  };
  // A junction moves towards its narrower side, or with the end of a septum.
  // Where the two walls step opposite ways it is given midway.
  const shift = (i: number): number => {
    const [a, b] = [spans[i - 1], spans[i]];
    if (!a || !b || a.zMax === bounds.zMin || a.zMax === bounds.zMax) return 0;
    if (a.xMin !== b.xMin || a.xMax !== b.xMax)
      return plating * Math.sign(Math.sign(a.xMax - b.xMax) + Math.sign(b.xMin - a.xMin));
    const [ending, starting] = [i - 1, i].map((k) => plan.septa.find(({ section }) => section === k));
    return (starting ? retreat(starting, b.zMin) : 0) - (ending ? retreat(ending, b.zMin) : 0);
  };
  const lost = plan.posts.find(({ radius }) => radius <= plating);
  if (lost) {
    const message = `leaves nothing of ${lost.path}; use less, or make the post thicker`;
    throw new InputError({ place: 'plating', message });
  }
  return {
    ...plan,
    regions,
    height: plan.height + 2 * plating,
    bounds: { ...bounds, xMin: bounds.xMin - plating, xMax: bounds.xMax + plating },
    posts: plan.posts.map((post) => ({ ...post, radius: post.radius - plating })),
    septa: plan.septa.map((septum) => ({
      ...septum,
      zMin: septum.zMin + retreat(septum, septum.zMin),
      zMax: septum.zMax - retreat(septum, septum.zMax),
      xMin: septum.xMin + plating,
      xMax: septum.xMax - plating,
    })),
    spans: spans.map((span, i) => ({
      ...span,
      zMin: span.zMin + shift(i),
      zMax: span.zMax + shift(i + 1),
      xMin: span.xMin - plating,
      xMax: span.xMax + plating,
    })),
  };
}

export function beforeFiring(plan: Outline, { planScale, heightScale }: Allowances): Outline {
  const grown = (loop: Loop): Loop => scaleLoop(loop, planScale);
  return {
    ...plan,
    regions: mapRegions(plan.regions, grown),
    height: plan.height * heightScale,
    bounds: scaleBounds(plan.bounds, planScale),
    posts: plan.posts.map((post) => ({
      ...post,
      z: post.z * planScale,
      x: post.x * planScale,
      radius: post.radius * planScale,
    })),
    septa: plan.septa.map((septum) => scaleBounds(septum, planScale)),
    spans: plan.spans.map((span) => ({ ...scaleBounds(span, planScale), loops: span.loops.map(grown) })),
  };
}

/** Plating on a dielectric grows away from the field, so only a metal housing is cut larger for it. */
export function asCut(plan: Outline, process: Process, allowances: Allowances, ruler: Ruler): Outline {
  const coated = process === 'milled' && (allowances.plating > 0 || allowances.etch > 0);
  return beforeFiring(coated ? beforePlating(plan, allowances, ruler) : plan, allowances);
}
