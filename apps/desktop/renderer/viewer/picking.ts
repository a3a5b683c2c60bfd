/** From a point of the plan to the part that is there, and back. */
import {
  AXES,
  axisOf,
  extentOf,
  housingBounds,
  otherAxis,
  pointFrom,
  runOrigin,
  SIDES,
  signOf,
  turned,
  type Axis,
  type Outline,
  type OutlinePost,
  type PlanBounds,
  type PlanPoint,
  type SectionSpan,
} from '@castellan/core';
import { wallLength } from '../editor/walls';
import type { Selection } from '../state/view';
import { frameOf, wallOf } from './parts';

/** A click within this share of a wall's length from its middle means the middle. */
const MIDDLE_SHARE = 0.12;

export const selectedSpan = (plan: Outline, { section, window }: Selection): SectionSpan | undefined =>
  section === undefined ? plan.windows[window ?? -1] : plan.spans[section];

export const selectedPost = (plan: Outline, selection: Selection): OutlinePost | undefined =>
  plan.posts.find(({ section, index }) => section === selection.section && index === selection.post);

function gapAlong(bounds: PlanBounds, point: PlanPoint, axis: Axis): number {
  const [low, high] = extentOf(bounds, axis);
  return Math.max(low - point[axis], point[axis] - high, 0);
}

const distanceTo = (bounds: PlanBounds, point: PlanPoint): number =>
  Math.hypot(...AXES.map((axis) => gapAlong(bounds, point, axis)));

/** The nearest. But the metal on either side of an iris is the iris, though the cavities are nearer. */
function ownerOf(spans: readonly SectionSpan[], point: PlanPoint): number {
  const nearest = [...spans.keys()].sort((a, b) => distanceTo(spans[a], point) - distanceTo(spans[b], point));
  const solid = nearest.filter((i) => spans[i].loops.length > 0);
  const inLine = (axis: Axis): number | undefined => solid.find((i) => gapAlong(spans[i], point, axis) === 0);
  const beside = solid.find((i) => i === inLine(axisOf(spans[i].heading)));
  return beside ?? solid[0] ?? nearest[0];
}

export function partAt({ spans, windows }: Outline, point: PlanPoint): Selection {
  const index = ownerOf([...spans, ...windows], point);
  return index < spans.length ? { section: index } : { window: index - spans.length };
}

/** The wall within `slack` of a point, with the place on it rounded to about that. An opening or a port is no wall. */
function wallAt(plan: Outline, point: PlanPoint, slack: number): Selection | undefined {
  const open = [...plan.spans, ...plan.windows, ...plan.ports];
  const [found] = plan.spans
    .flatMap((span, section) => {
      if (span.loops.length === 0 || distanceTo(span, point) > slack) return [];
      const frame = frameOf(span);
      return SIDES.flatMap((side) => {
        const [outward, along] = [side, axisOf(side) === 'x' ? '+z' : '+x'].map((own) =>
          turned(frame.heading, own as typeof side),
        );
        const [axis, middle, length] = [axisOf(outward), runOrigin(frame, { side }), wallLength(frame, side)];
        const depth = signOf(outward) * (point[axis] - middle[axis]);
        const offset = signOf(along) * (point[otherAxis(axis)] - middle[otherAxis(axis)]);
        if (Math.abs(depth) > slack || Math.abs(offset) >= length / 2) return [];
        // Behind the face of an iris, a click is meant for the iris.
        const probes = depth > 0 && axisOf(side) === 'z' ? [offset, 0] : [offset];
        const isOpen = probes.some((at) => {
          const behind = pointFrom(runOrigin(frame, { side, offset: at }), outward, slack / 100, 0);
          return open.some((other) => other !== span && distanceTo(other, behind) < slack / 50);
        });
        if (isOpen) return [];
        const step = 10 ** Math.floor(Math.log10(Math.min(slack, length / 10)));
        const rounded = Number((Math.trunc(offset / step) * step).toPrecision(12));
        const wall = { side, offset: Math.abs(offset) < MIDDLE_SHARE * length ? 0 : rounded };
        return { section, wall, distance: Math.abs(depth) };
      });
    })
    .sort((a, b) => a.distance - b.distance);
  return found && { section: found.section, wall: found.wall };
}

/** What a click in the plan view means. Small things are hit from `slack` away. */
export function pickInPlan(plan: Outline, point: PlanPoint, slack: number): Selection | undefined {
  if (distanceTo(housingBounds(plan, wallOf(plan)), point) > slack) return undefined;
  const post = plan.posts.find(({ z, x, radius }) => Math.hypot(z - point.z, x - point.x) < radius + slack);
  if (post) return { section: post.section, post: post.index };
  const sheet = plan.sheets.find((leaf) => distanceTo(leaf, point) < slack);
  return sheet ? { section: sheet.section } : (wallAt(plan, point, slack) ?? partAt(plan, point));
}
