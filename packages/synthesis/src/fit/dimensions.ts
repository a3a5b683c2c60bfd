/**
 * The dimensions that a response can tell apart. A filter of n cavities shows n resonances and n + 1 couplings, so each
 * cavity gets its length, and each obstacle one size: an iris its opening, a post its radius, a septum its length.
 * A window is an obstacle too. A section with a height of its own gets that as well.
 */
import { getParameter, postsOf, withParameter, type Design } from '@castellan/core';
import { flushKeeper } from '../goals/flush';
import { partsOf, windowsOf, type Neighbour, type Part } from '../goals/parts';
import { hasOwnHeight, hasPosts, isRib, isStub, tuningSize } from '../goals/roles';
import { isFlush, isLevel, type SizedSection } from '../goals/walls';
import type { Unknown } from './unknown';

/** More posts than this are a lattice or a wall of vias, whose members cannot be told apart. */
const MOST_POSTS = 30;

export const hasLattice = ({ sections }: Design): boolean =>
  sections.reduce((sum, section) => sum + postsOf(section).length, 0) > MOST_POSTS;

export const guideWidth = ({ sections }: Design): number =>
  sections.reduce((widest, { width }) => Math.max(widest, width), 0);

interface Dimension {
  readonly part: 'cavity' | 'opening' | 'window' | 'post' | 'septum' | 'stub' | 'section';
  readonly size: 'length' | 'width' | 'height' | 'radius';
  /** For one that is a whole section's. */
  readonly section?: number;
  readonly parameter?: string;
  readonly moves?: readonly string[];
  readonly start: number;
  /** For one that has no `parameter`. */
  readonly apply?: (design: Design, value: number) => Design;
}

function direct(
  design: Design,
  part: Dimension['part'],
  size: Dimension['size'],
  owner: number | string,
): Dimension {
  const isSection = typeof owner === 'number';
  const parameter = `${isSection ? `sections[${owner}]` : owner}.${size}`;
  return {
    part,
    size,
    section: isSection ? owner : undefined,
    parameter,
    start: getParameter(design, parameter),
  };
}

/** The cavities between rows of posts within one section. Stretching one carries along all that lies beyond it. */
function spacings({ sections }: Design, section: number): Dimension[] {
  const posts = sections[section].posts ?? [];
  const rows = [...new Set(posts.map(({ z }) => z))].sort((a, b) => a - b);
  return rows.slice(1).map((row, k) => {
    const start = row - rows[k];
    const apply = (changed: Design, value: number): Design => {
      const old = changed.sections[section];
      const carried = old.posts!.map((post, i) =>
        posts[i].z >= row ? { ...post, z: post.z + value - start } : post,
      );
      return {
        ...changed,
        sections: changed.sections.with(section, {
          ...old,
          length: old.length + value - start,
          posts: carried,
        }),
      };
    };
    const moves = posts.map((_, i) => `sections[${section}].posts[${i}].z`);
    return { part: 'cavity', size: 'length', moves, start, apply };
  });
}

const sameGuide = (a: SizedSection, { section: b }: Neighbour): boolean =>
  isFlush(a, b) && isLevel(a, b) && a.medium === b.medium && !a.septa?.length && !b.septa?.length;

/** Whether plain guide runs from one end of a section out to a port, with nothing to resonate with. */
function leadsOut(part: Part, end: 'before' | 'after'): boolean {
  let [last, next] = [part, part[end]];
  while (next) {
    if (!sameGuide(last.section, next) || hasPosts(next.section) || next.part.isJunction) return false;
    const { before, after } = next.part;
    [last, next] = [next.part, before?.part === last ? after : before];
  }
  return last.isPort;
}

function dimensionsOf(design: Design, part: Part, withPosts: boolean): Dimension[] {
  const { index: i, section, before, after, isPort, isJunction } = part;
  const { width, length, posts = [], septa = [] } = section;
  const neighbours = [before, after].flatMap((other) => other ?? []);
  const tuning = tuningSize(part);
  const tuned = (role: Dimension['part']): Dimension[] => (tuning ? [direct(design, role, tuning, i)] : []);
  // Posts in an open run of guide are its obstacles. Between irises they only load a cavity, as its length does.
  if (
    withPosts &&
    posts.length > 0 &&
    !section.lattice &&
    neighbours.every((other) => sameGuide(section, other))
  ) {
    const radii = posts.map((_, k) => direct(design, 'post', 'radius', `sections[${i}].posts[${k}]`));
    const isClosed = !after && !isPort;
    if (isJunction) return radii;
    return [
      ...radii,
      ...spacings(design, i),
      ...(hasPosts(after?.section) || isClosed ? tuned('cavity') : []),
    ];
  }
  const leads =
    hasPosts(section) || septa.length
      ? 0
      : (['before', 'after'] as const).filter((end) => leadsOut(part, end)).length;
  if (isPort || leads > (isJunction ? 1 : 0)) return [];
  if (septa.length) return tuned('septum');
  if (isJunction) return tuned(neighbours.some((other) => sameGuide(section, other)) ? 'section' : 'cavity');
  const wider = neighbours.filter((other) => width < other.section.width).length;
  const height = (role: Dimension['part']): Dimension[] =>
    hasOwnHeight(part) ? [direct(design, role, 'height', i)] : [];
  if (wider === 2)
    return [
      direct(design, 'opening', 'width', i),
      ...height('opening'),
      ...(length > width ? tuned('section') : []),
    ];
  if (wider === 1) return [direct(design, 'section', 'width', i), ...height('section'), ...tuned('section')];
  if (isRib(part)) return height('opening');
  if (hasOwnHeight(part)) {
    const role = isStub(part) ? 'stub' : 'section';
    return [...height(role), ...tuned(role)];
  }
  const carriesOn = before && sameGuide(section, before);
  if (carriesOn && before.part.isJunction) return tuned('section');
  // The second half of a cavity that is drawn in two sections adds nothing to the first.
  if (carriesOn && !hasPosts(before.section)) return [];
  const isSlab = width === before?.section.width && section.medium !== before.section.medium;
  return tuned(isSlab ? 'section' : 'cavity');
}

export function dimensionUnknowns(design: Design): Unknown[] {
  const parts = partsOf(design);
  const keepFlush = flushKeeper(design, parts);
  const withPosts = !hasLattice(design);
  const guide = guideWidth(design);
  // No workshop errs by more, nor does a ceramic shrink by more than was allowed for.
  const slip = (size: number): number => Math.max(0.05 * guide, 0.1 * size);
  const counted = new Map<Dimension['part'], (number | undefined)[]>();
  const titleOf = (part: Dimension['part'], section?: number): string => {
    const seen = counted.get(part) ?? counted.set(part, []).get(part)!;
    // The sizes of one section share its number.
    if (section === undefined || !seen.includes(section)) seen.push(section);
    const name = design.sections[section ?? -1]?.name;
    if (name !== undefined) return `${part} ${JSON.stringify(name)}`;
    return part === 'section' ? `sections[${section}]` : `${part} ${seen.length}`;
  };
  const windows = windowsOf(design).flatMap(({ path, isWholeWall }) =>
    isWholeWall ? [] : direct(design, 'window', 'width', path),
  );
  return [...parts.flatMap((part) => dimensionsOf(design, part, withPosts)), ...windows].map(
    ({ part, size, section, parameter, moves, start, apply }) => ({
      cause: 'dimensions',
      label: `${titleOf(part, section)} ${size}`,
      parameter,
      moves,
      quantity: 'length',
      start,
      lower: 0.5 * start,
      upper: 1.5 * start,
      plausible: [start - slip(start), start + slip(start)],
      step: 1e-6 * Math.min(start, guide),
      spread: Math.min(0.02 * guide, start / 4),
      resolution: () => 5e-4 * guide,
      ...((size === 'length' || part === 'cavity') &&
        part !== 'septum' && { shifted: (shift: number): number => start * (1 + 1.5 * shift) }),
      apply: apply ?? ((changed, value) => keepFlush(withParameter(changed, parameter!, value), changed)),
    }),
  );
}
