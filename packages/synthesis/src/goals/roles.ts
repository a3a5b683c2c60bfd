/** What each section of a design is for, as far as its neighbours tell. */
import { postsOf, type Design, type Section } from '@castellan/core';

const near = (a = 0, b = 0, scale: number): boolean => Math.abs(a - b) <= 1e-9 * scale;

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

/** Whether nothing at all marks the plane between two sections. */
export function isSeamless(a: Section, b: Section): boolean {
  return (
    isFlush(a, b) && a.medium === b.medium && JSON.stringify(a.septa ?? []) === JSON.stringify(b.septa ?? [])
  );
}

/** Whether any metal stands in a section from floor to ceiling, be it posts or a lattice's wires. */
export const hasPosts = (section?: Section): boolean => Boolean(section?.posts?.length || section?.lattice);

export function isIris({ sections }: Design, i: number): boolean {
  return [i - 1, i + 1].every((k) => sections[k] && sections[i].width < sections[k].width);
}

/** A short piece of guide that is there only to hold one row of posts. */
export function isSeat({ sections }: Design, i: number): boolean {
  const { posts = [], lattice, length, width } = sections[i];
  const snug =
    !lattice && posts.length > 0 && posts.every(({ radius }) => length < 2 * radius + 0.25 * width);
  return snug && [i - 1, i + 1].every((k) => sections[k] && isSeamless(sections[i], sections[k]));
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

/** Whether the design looks the same from both ports, whatever the lengths of its plain leads. */
export function isSymmetric({ sections }: Design): boolean {
  return sections.every((section, i) => {
    const image = sections[sections.length - 1 - i];
    const isLead = (i === 0 || i === sections.length - 1) && !hasPosts(section) && !section.septa?.length;
    return (
      isSeamless(section, image) &&
      haveSameLattice(section, image) &&
      (isLead || near(section.length, image.length, section.width)) &&
      !mirrorPosts(section, image).includes(-1)
    );
  });
}

/** An upper estimate of the number of resonators, which sets how finely a passband must be sampled. */
export function resonatorCount({ sections }: Design): number {
  const rows = sections.reduce((sum, section) => sum + new Set(postsOf(section).map(({ z }) => z)).size, 0);
  return Math.min(24, Math.max(3, Math.ceil((sections.length - 3) / 2), rows - 1));
}
