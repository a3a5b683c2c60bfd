/**
 * A design with everything in its place. The checks, the outline, the solver, the views and the exports all read this.
 * Positions are in metres in the design's axes, with z = 0 at the start of the first section, and y = 0 on the floor of a
 * section that has the design's height and no offset. Walls that are flush on
 * paper have exactly equal positions.
 */
import type { Medium, Side } from '../design/design';
import type { Interval } from '../geometry/intervals';
import type { PlanBounds, PlanCircle, PlanPoint } from '../geometry/path';
import { axisOf, extentOf, otherAxis, type Axis, type End } from './axes';

/** A rectangle of one medium. A port's lead has no length, and stands for the endless guide beyond the port. */
export interface Block extends PlanBounds {
  readonly kind: 'section' | 'window' | 'lead';
  /** In the design's sections or windows. A lead has that of its section. */
  readonly index: number;
  /** Where its own z points. A lead points out of the structure. */
  readonly heading: Side;
  /** The middle of its starting end. */
  readonly origin: PlanPoint;
  readonly width: number;
  readonly length: number;
  /** From its floor to its ceiling. */
  readonly rise: Interval;
  readonly medium: Medium;
  /** Across it: its septa in the design's order, and the passages that they leave, rising. */
  readonly septa: readonly Interval[];
  readonly channels: readonly Interval[];
  /** In the order of `postsOf`. */
  readonly posts: readonly PlanCircle[];
}

/** Where two blocks meet. Each is a lead or has a length. */
export interface Opening {
  /** It lies across this axis, at this position on it. */
  readonly axis: Axis;
  readonly at: number;
  /** The blocks on its low and its high side. */
  readonly blocks: readonly [number, number];
  /** The same two in the order of their run, with any sections of no length that lie between them. */
  readonly route: readonly number[];
  /** What all their walls leave open. It runs backwards if they do not overlap. */
  readonly span: Interval;
  /** What their septa leave of that. */
  readonly open: readonly Interval[];
  /** What all their floors and ceilings leave open. */
  readonly rise: Interval;
}

/** The metal that runs from a corner along one axis. */
export interface CornerWall {
  readonly length: number;
  /** What ends it. None means that it runs to the block's next corner. */
  readonly opening?: Opening;
}

/** An inside corner of a block, which the cutter rounds. */
export interface Corner {
  readonly block: number;
  /** Which end of the block it is at, on each axis. */
  readonly ends: Readonly<Record<Axis, End>>;
  readonly walls: Readonly<Record<Axis, CornerWall>>;
}

export interface Structure {
  /** The design's sections in order, so that they keep their indices; then its windows; then the ports' leads. */
  readonly blocks: readonly Block[];
  readonly openings: readonly Opening[];
  /** The block of each port's lead. */
  readonly ports: readonly number[];
  /** There are none without a radius. */
  readonly corners: readonly Corner[];
  readonly cornerRadius: number;
  /** The design's, which its blocks need not have. */
  readonly height: number;
}

/** Positions closer than this share of the widest section are the same position. */
export const COINCIDENT = 1e-10;

/** Where the design gives a block. */
export const pathOf = ({ kind, index }: Pick<Block, 'kind' | 'index'>): string =>
  `${kind === 'window' ? 'windows' : 'sections'}[${index}]`;

export function hasLength(block: Block): boolean {
  return axisOf(block.heading) === 'z' ? block.zMax > block.zMin : block.xMax > block.xMin;
}

/** What a block's own metal leaves open on a face that lies across an axis. */
export function passagesOf(block: Block, axis: Axis): readonly Interval[] {
  return axisOf(block.heading) === axis ? block.channels : [extentOf(block, otherAxis(axis))];
}

/** For each block, the openings on it. */
export function openingsByBlock({ blocks, openings }: Pick<Structure, 'blocks' | 'openings'>): Opening[][] {
  const lists = blocks.map((): Opening[] => []);
  for (const opening of openings) for (const block of opening.blocks) lists[block].push(opening);
  return lists;
}

/** Whether an opening is on the low or the high face of a block, across an axis. */
export function isOnFace(opening: Opening, block: number, axis: Axis, end: End): boolean {
  return opening.axis === axis && opening.blocks[1 - end] === block;
}

/** Whether a floor or a ceiling steps at an opening. */
export function isHeightStep(
  { blocks }: Pick<Structure, 'blocks'>,
  { blocks: pair, rise }: Opening,
): boolean {
  return pair.some((index) => blocks[index].rise[0] !== rise[0] || blocks[index].rise[1] !== rise[1]);
}

export const hasHeightSteps = (structure: Structure): boolean =>
  structure.openings.some((opening) => isHeightStep(structure, opening));
