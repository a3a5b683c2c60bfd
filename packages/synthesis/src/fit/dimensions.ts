/**
 * The dimensions that a response can tell apart. A filter of n cavities shows n resonances and n + 1 couplings, so each
 * cavity gets its length, and each obstacle one size: an iris its opening, a post its radius, a septum its length.
 */
import { getParameter, postsOf, withParameter, type Design, type Section } from '@castellan/core';
import { flushKeeper } from '../goals/flush';
import { hasPosts } from '../goals/roles';
import type { Unknown } from './unknown';

/** More posts than this are a lattice or a wall of vias, whose members cannot be told apart. */
const MOST_POSTS = 30;

export const hasLattice = ({ sections }: Design): boolean =>
  sections.reduce((sum, section) => sum + postsOf(section).length, 0) > MOST_POSTS;

export const guideWidth = ({ sections }: Design): number =>
  sections.reduce((widest, { width }) => Math.max(widest, width), 0);

interface Dimension {
  readonly part: 'cavity' | 'opening' | 'post' | 'septum' | 'section';
  readonly size: 'length' | 'width' | 'radius';
  readonly section: number;
  readonly parameter?: string;
  readonly moves?: readonly string[];
  readonly start: number;
  readonly apply: (design: Design, value: number) => Design;
}

function direct(
  design: Design,
  part: Dimension['part'],
  size: Dimension['size'],
  section: number,
  inner = '',
): Dimension {
  const parameter = `sections[${section}].${inner}${size}`;
  const start = getParameter(design, parameter);
  const apply = (changed: Design, value: number): Design =>
    flushKeeper(changed)(withParameter(changed, parameter, value));
  return { part, size, section, parameter, start, apply };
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
    return { part: 'cavity', size: 'length', section, moves, start, apply };
  });
}

const sameGuide = (a: Section, b?: Section): boolean =>
  !b ||
  (a.width === b.width &&
    (a.offset ?? 0) === (b.offset ?? 0) &&
    a.medium === b.medium &&
    !a.septa?.length &&
    !b.septa?.length);

function dimensionsOf(design: Design, i: number, withPosts: boolean): Dimension[] {
  const { sections } = design;
  const [section, before, after] = [sections[i], sections[i - 1], sections[i + 1]];
  const { width, length, posts = [], septa = [] } = section;
  // Posts in an open run of guide are its obstacles. Between irises they only load a cavity, as its length does.
  const obstacles =
    withPosts &&
    posts.length > 0 &&
    !section.lattice &&
    sameGuide(section, before) &&
    sameGuide(section, after);
  if (obstacles) {
    const radii = posts.map((_, k) => direct(design, 'post', 'radius', i, `posts[${k}].`));
    return [
      ...radii,
      ...spacings(design, i),
      ...(hasPosts(after) ? [direct(design, 'cavity', 'length', i)] : []),
    ];
  }
  // A plain run of guide out to a port has nothing to resonate with.
  const isLead = (run: readonly Section[]): boolean =>
    run.every((other) => sameGuide(section, other) && !hasPosts(other));
  if (!before || !after || isLead(sections.slice(0, i + 1)) || isLead(sections.slice(i))) return [];
  const lengths = (part: Dimension['part']): Dimension[] =>
    length > 0 ? [direct(design, part, 'length', i)] : [];
  if (septa.length) return lengths('septum');
  if (width < before.width && width < after.width)
    return [direct(design, 'opening', 'width', i), ...(length > width ? lengths('section') : [])];
  if (width < before.width || width < after.width)
    return [direct(design, 'section', 'width', i), ...lengths('section')];
  // The second half of a cavity that is drawn in two sections adds nothing to the first.
  if (sameGuide(section, before) && !hasPosts(before)) return [];
  const isSlab = width === before.width && section.medium !== before.medium;
  return lengths(isSlab ? 'section' : 'cavity');
}

export function dimensionUnknowns(design: Design): Unknown[] {
  const { sections } = design;
  const withPosts = !hasLattice(design);
  const guide = guideWidth(design);
  // No workshop errs by more, nor does a ceramic shrink by more than was allowed for.
  const slip = (size: number): number => Math.max(0.05 * guide, 0.1 * size);
  const counts = { cavity: 0, opening: 0, post: 0, septum: 0, section: 0 };
  return sections
    .flatMap((_, i) => dimensionsOf(design, i, withPosts))
    .map(({ part, size, section, parameter, moves, start, apply }) => ({
      cause: 'dimensions',
      label: `${part === 'section' ? `sections[${section}]` : `${part} ${++counts[part]}`} ${size}`,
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
      ...(size === 'length' &&
        part !== 'septum' && { shifted: (shift: number): number => start * (1 + 1.5 * shift) }),
      apply,
    }));
}
