/** What each section of a design is for, as far as its neighbours tell. */
import { isChain, postsOf, type Design, type Section } from '@castellan/core';
import type { Part, Size } from './parts';
import { isLevel, isSeamless, near, sized } from './walls';

/** Whether any metal stands in a section from floor to ceiling, be it posts or a lattice's wires. */
export const hasPosts = (section?: Section): boolean => Boolean(section?.posts?.length || section?.lattice);

/** As a share of the width. A longer stretch of low guide is near a quarter wave, and is a line rather than an obstacle. */
const LONGEST_RIB = 0.25;

export function isNarrow({ section, before, after, isJunction }: Part): boolean {
  return !isJunction && [before, after].every((other) => other && section.width < other.section.width);
}

/** Whether a section has a height of its own to tune: it steps at both ends, and is not the guide of the ports. */
export const hasOwnHeight = ({ level, hasPortHeight, isJunction }: Part): boolean =>
  level.length === 1 && !hasPortHeight && !isJunction;

/** A capacitive iris, or a rib of a corrugated guide. */
export function isRib(part: Part): boolean {
  const { section, before, after } = part;
  return (
    hasOwnHeight(part) &&
    section.length < LONGEST_RIB * section.width &&
    [before, after].every((other) => other && section.height < other.section.height)
  );
}

export function isStub(part: Part): boolean {
  const { section, before, after } = part;
  return (
    hasOwnHeight(part) && [before, after].every((other) => !other || section.height > other.section.height)
  );
}

export const isIris = (part: Part): boolean => isNarrow(part) || isRib(part);

/** Whether a floor or a ceiling steps anywhere. */
export const isStepped = (parts: readonly Part[]): boolean =>
  parts.some(({ section, before }) => before && !isLevel(before.section, section));

/** Whether nothing marks the plane at either end of a section. */
export function isUnmarked({ section, before, after, isJunction }: Part): boolean {
  return !isJunction && [before, after].every((other) => other && isSeamless(section, other.section));
}

/** A short piece of guide that is there only to hold one row of posts. */
export function isSeat(part: Part): boolean {
  const { posts = [], lattice, length, width } = part.section;
  const snug =
    !lattice && posts.length > 0 && posts.every(({ radius }) => length < 2 * radius + 0.25 * width);
  return snug && isUnmarked(part);
}

/**
 * The size that tunes a section. A cavity at a fold is drawn across its run, so there it is the shorter one. A size
 * that is the width of an arm too tunes nothing.
 */
export function tuningSize({ section, before, after, isJunction, cuts }: Part): Size | undefined {
  const isTurned =
    isJunction && !(before && after) && section.width < section.length && cuts.width.length === 1;
  if (isTurned) return 'width';
  return section.length > 0 && cuts.length.length === 1 ? 'length' : undefined;
}

/** For each post of `a`, the index of its image in `b` seen from the other port, or -1. */
export function mirrorPosts(a: Section, b: Section): number[] {
  return (a.posts ?? []).map(({ x, z, radius }) =>
    (b.posts ?? []).findIndex(
      (image) =>
        near(x, image.x, a.width) &&
        near(z, b.length - image.z, a.width) &&
        near(radius, image.radius, a.width),
    ),
  );
}

/** A lattice is centred, so it is its own mirror image. */
const haveSameLattice = ({ lattice: a }: Section, { lattice: b }: Section): boolean =>
  (['radius', 'spacing', 'rows', 'columns'] as const).every((key) => near(a?.[key], b?.[key], a?.[key] ?? 0));

/** Whether the design is a chain that looks the same from both ports, whatever the lengths of its plain leads. */
export function isSymmetric(design: Design): boolean {
  const { sections } = design;
  return (
    isChain(design) &&
    sections.every((section, i) => {
      const image = sections[sections.length - 1 - i];
      const isLead = (i === 0 || i === sections.length - 1) && !hasPosts(section) && !section.septa?.length;
      return (
        isSeamless(sized(design, section), sized(design, image)) &&
        haveSameLattice(section, image) &&
        (isLead || near(section.length, image.length, section.width)) &&
        !mirrorPosts(section, image).includes(-1)
      );
    })
  );
}

/** An upper estimate of the number of resonators, which sets how finely a passband must be sampled. */
export function resonatorCount({ sections }: Design): number {
  const rows = sections.reduce((sum, section) => sum + new Set(postsOf(section).map(({ z }) => z)).size, 0);
  return Math.min(24, Math.max(3, Math.ceil((sections.length - 3) / 2), rows - 1));
}
