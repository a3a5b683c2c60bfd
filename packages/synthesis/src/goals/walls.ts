/** How the walls of two sections meet. Both are in the axes of one run. */
import type { Design, Section } from '@castellan/core';

export const near = (a = 0, b = 0, scale: number): boolean => Math.abs(a - b) <= 1e-9 * scale;

/** Whether two sections share their side walls. */
export function isFlush(a: Section, b: Section): boolean {
  return near(a.width, b.width, a.width) && near(a.offset, b.offset, a.width);
}

/** Rounding in a typed offset leaves a step of up to this share of the width, far less than anyone could cut. */
const TYPED_FLUSH = 1e-5;

/** −1 or 1 if two sections share just their wall on that side of x, and otherwise 0. */
export function sharedWall(a: Section, b: Section): number {
  const wallOf = ({ offset = 0, width }: Section, side: number): number => offset + (side * width) / 2;
  const shared = [-1, 1].filter(
    (side) => Math.abs(wallOf(a, side) - wallOf(b, side)) <= TYPED_FLUSH * Math.max(a.width, b.width),
  );
  return shared.length === 1 ? shared[0] : 0;
}

/** A section that states its height. */
export type SizedSection = Section & { readonly height: number };

export const sized = ({ height }: Design, section: Section): SizedSection => ({
  ...section,
  height: section.height ?? height,
});

/** A section on its side, so that what holds for side walls holds for its floor and ceiling. */
export const sideOf = ({ height, offsetY, length }: SizedSection): Section => ({
  width: height,
  offset: offsetY,
  length,
});

/** Whether two sections share their floor and ceiling. */
export const isLevel = (a: SizedSection, b: SizedSection): boolean => isFlush(sideOf(a), sideOf(b));

/** Whether nothing at all marks the plane between two sections. */
export function isSeamless(a: SizedSection, b: SizedSection): boolean {
  return (
    isFlush(a, b) &&
    isLevel(a, b) &&
    a.medium === b.medium &&
    JSON.stringify(a.septa ?? []) === JSON.stringify(b.septa ?? [])
  );
}
