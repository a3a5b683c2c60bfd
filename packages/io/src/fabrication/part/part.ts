/**
 * A design as the thing to be made. Every format is written from this, so they all agree.
 * Outputs use workshop axes: X along the first section (the design's z), Y across it (x) and Z up (y).
 */
import {
  boundsOf,
  extentOf,
  otherAxis,
  sharedExtent,
  faceOfEdge,
  loopsOf,
  turned,
  type Design,
  type End,
  type Interval,
  type Loop,
  type Outline,
  type PlanBounds,
  type PlanPoint,
  type Region,
  type ViaRow,
} from '@castellan/core';
import type { ExportOptions, Process } from '../options';
import type { Feed } from './feed';
import { sizeOn, type Joint, type Pocket } from './pockets';
import type { Relief } from './relief';
import { roundLength, type Ruler } from './ruler';
import type { Split } from './split';

/** What is applied to the finished dimensions to get the ones to cut. */
export interface Allowances {
  /** Unfired size over fired size. */
  readonly planScale: number;
  readonly heightScale: number;
  readonly plating: number;
  readonly etch: number;
}

export interface Board {
  /** The solid-wall design that was converted, if it was. */
  readonly solid?: Design;
  /** What the converted walls were asked to be. */
  readonly vias?: ViaRow;
  readonly top: Loop;
  readonly ground: Loop;
}

export interface Part {
  readonly name: string;
  readonly process: Process;
  /** The finished part, which for a board is its via layout. */
  readonly design: Design;
  readonly options: ExportOptions;
  readonly ruler: Ruler;
  readonly asCut: boolean;
  /** The allowances in force, which are none for finished dimensions. Everything below includes them. */
  readonly allowances: Allowances;
  readonly plan: Outline;
  /** The plan's sections, and then its windows. */
  readonly pockets: readonly Pocket[];
  readonly joints: readonly Joint[];
  /** Whether a floor or a ceiling steps anywhere. If not, `plan.height` is the height of every pocket. */
  readonly isStepped: boolean;
  /** From the lowest floor to the highest ceiling. */
  readonly rise: Interval;
  /** Each connected volume that the field fills. */
  readonly reliefs: readonly Relief[];
  /** Where a housing for it parts. There is none if no split lets a cutter reach every face. */
  readonly split?: Split;
  readonly wall: number;
  readonly floor: number;
  /** The outside of the block, ceramic or board, in plan. */
  readonly blank: readonly Region[];
  readonly extent: PlanBounds;
  readonly feeds: readonly Feed[];
  readonly board?: Board;
  /** Hertz. Where the feeds and via irises were sized, if there are any. */
  readonly frequency?: number;
  readonly tolerance: number;
}

/** The tightest tolerance that the design puts on any of these parameters. */
export function ownTolerance({ design }: Part, ...paths: string[]): number | undefined {
  const given = design.tolerances?.filter(({ parameter }) => paths.includes(parameter)) ?? [];
  return given.length ? Math.min(...given.map(({ plusMinus }) => plusMinus)) : undefined;
}

/** The parameter that sets a pocket's height. */
export function heightPath({ design, plan, pockets }: Part, index: number): string {
  const own = `${pockets[index].path}.height`;
  const isOwn = index < plan.spans.length && design.sections[index].height !== undefined;
  return isOwn || design.tolerances?.some(({ parameter }) => parameter === own) ? own : 'height';
}

/** The lowest and highest Z of the part. */
export function heightRange({ process, rise, floor }: Part): Interval {
  return process === 'milled' ? [rise[0] - floor, rise[1] + floor] : rise;
}

/** A narrow strip cannot take the general tolerance: 5% of its width moves its impedance by about 2%. */
export function stripTolerance({ tolerance }: Part, width: number): number {
  return Math.min(tolerance, 0.05 * width);
}

/** The outside of a housing does not touch the field. */
export function outsideTolerance({ process, tolerance, wall, ruler }: Part): number {
  return process === 'milled' ? Math.max(tolerance, roundLength(wall / 20, ruler)) : tolerance;
}

/** The radius of the milled corners as they are to be cut, and their number. */
export function fillets({ plan }: Part): { radius: number; count: number } {
  const arcs = loopsOf(plan.regions).flatMap((loop) => loop.flatMap(({ arc }) => arc ?? []));
  return { radius: arcs[0]?.radius ?? 0, count: arcs.length };
}

/** Whether two walls meet anywhere in a corner that a cutter would round, other than at a step in height. */
export function hasInsideCorners({ plan, pockets, joints }: Part): boolean {
  const steps = joints.filter(({ from, to }) => pockets[from].rise.join() !== pockets[to].rise.join());
  const isAtStep = (corner: PlanPoint): boolean =>
    steps.some(({ from, to, axis }) => {
      const [a, b, across] = [pockets[from], pockets[to], otherAxis(axis)];
      const walls = [a, b].flatMap((pocket) => extentOf(pocket, across));
      // Plating moves the faces of a staggered step apart, but by less than either pocket's length.
      const slack = Math.min(...[a, b].map((pocket) => sizeOn(pocket, axis))) / 2;
      const [at] = sharedExtent(a, b, axis);
      return (
        Math.abs(corner[axis] - at) < slack &&
        corner[across] >= Math.min(...walls) - slack &&
        corner[across] <= Math.max(...walls) + slack
      );
    });
  return loopsOf(plan.regions).some((loop) =>
    loop.some((edge, i) => {
      const before = loop.at(i - 1)!;
      if (edge.arc || before.arc) return true;
      return (
        !edge.port &&
        !before.port &&
        !isAtStep(edge.from) &&
        faceOfEdge(edge).facing === turned(faceOfEdge(before).facing, '+x')
      );
    }),
  );
}

function jointsWhere({ pockets, joints }: Part, differ: (a: Pocket, b: Pocket) => boolean): PlanBounds[] {
  return joints
    .map(({ from, to }) => [pockets[from], pockets[to]])
    .filter(([a, b]) => differ(a, b))
    .map(([a, b]) => boundsOf('z', sharedExtent(a, b, 'z'), sharedExtent(a, b, 'x')));
}

/** Where one medium meets another: what the two pockets share, which has no thickness. */
export const fillChanges = (part: Part): PlanBounds[] => jointsWhere(part, (a, b) => a.medium !== b.medium);

/** The same where the floor (0) or the ceiling (1) steps. */
export const heightChanges = (part: Part, end: End): PlanBounds[] =>
  jointsWhere(part, (a, b) => a.rise[end] !== b.rise[end]);

/** Holes in the order of their tags, H1 first: along the guide, then across. */
export function holesOf({ plan }: Part): Outline['posts'] {
  return plan.posts.toSorted((a, b) => (Math.abs(a.z - b.z) > 1e-12 ? a.z - b.z : a.x - b.x));
}
