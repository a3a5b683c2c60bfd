/** Ready-made variables, so that any design can be optimised as it stands. */
import { METRES_PER, unitsOf, type Design, type Variable } from '@castellan/core';
import { isFlush, isIris, isSeat, isSymmetric, mirrorPosts } from './roles';
import { toDigits } from './rounding';

/** With more posts than this, they are a wall or a lattice, and are not tuned one by one. */
const MOST_TUNED_POSTS = 24;
/** Shares of each value. A lattice's cutoff goes as one over its spacing, and only as the logarithm of its radius. */
const LATTICE_REACH = { radius: 0.5, spacing: 0.15 };

/** Each count that is tried costs a search of its own, so the usual range is short. */
const COUNT_REACH = 2;

export const countBounds = (count: number): [min: number, max: number] => [
  Math.max(count - COUNT_REACH, 1),
  count + COUNT_REACH,
];

const at = (section: number, key: string): string => `sections[${section}].${key}`;
const postAt = (section: number, post: number, key: string): string => at(section, `posts[${post}].${key}`);

function variable(
  parameter: string,
  min: number,
  max: number,
  linked: string[],
  opposed: string[] = [],
): Variable {
  return {
    parameter,
    ...(linked.length > 0 && { linked }),
    ...(opposed.length > 0 && { opposed }),
    min,
    max,
  };
}

function wallVariables(design: Design, i: number, image: number | undefined): Variable[] {
  const { sections, cornerRadius = 0 } = design;
  if (i === 0 || i === sections.length - 1) return [];
  const [before, section, after] = sections.slice(i - 1, i + 2);
  const { width, length } = section;
  const twin = (key: string): string[] => (image === undefined || image === i ? [] : [at(image, key)]);
  const variables: Variable[] = [];
  const widest = Math.max(before.width, after.width);
  if (width < widest && !isFlush(section, before) && !isFlush(section, after)) {
    const room = (isIris(design, i) ? Math.min(before.width, after.width) : widest) * 0.99 - 2 * cornerRadius;
    variables.push(
      variable(at(i, 'width'), 0.5 * width, Math.max(width, Math.min(1.5 * width, room)), twin('width')),
    );
  }
  if (length > 0 && !isIris(design, i) && !isSeat(design, i)) {
    // A post is placed from its section's start, so the images beyond the middle must follow a change of length.
    const followers = (image === undefined ? [] : (sections[image].posts ?? [])).flatMap(({ z }, k) =>
      image !== i || z > 0.5001 * length ? [postAt(image!, k, 'z')] : [],
    );
    const share = section.septa?.length ? 0.6 : 0.3;
    variables.push(
      variable(at(i, 'length'), (1 - share) * length, (1 + share) * length, [
        ...twin('length'),
        ...followers,
      ]),
    );
  }
  return variables;
}

function postVariables(
  design: Design,
  i: number,
  image: number | undefined,
  withRadius: boolean,
): Variable[] {
  const section = design.sections[i];
  const images = image === undefined ? [] : mirrorPosts(section, design.sections[image]);
  return (section.posts ?? []).flatMap(({ x, z, radius }, k) => {
    if (image === i && images[k] < k) return [];
    const isOwnImage = image === i && images[k] === k;
    const twin = (key: string): string[] =>
      image === undefined || isOwnImage ? [] : [postAt(image, images[k], key)];
    const room = 0.99 * Math.min(z, section.length - z, section.width / 2 - Math.abs(x));
    const travel = Math.min(0.15 * section.width, z - radius, section.length - z - radius);
    const thickest = Math.max(radius, Math.min(1.5 * radius, room));
    return [
      ...(withRadius ? [variable(postAt(i, k, 'radius'), 0.5 * radius, thickest, twin('radius'))] : []),
      ...(isOwnImage || isSeat(design, i)
        ? []
        : [variable(postAt(i, k, 'z'), z - travel, z + travel, [], twin('z'))]),
    ];
  });
}

/** Its rows and columns are left to the user, since each count tried costs a search of its own. */
function latticeVariables({ sections }: Design, i: number, image: number | undefined): Variable[] {
  const { lattice } = sections[i];
  if (!lattice) return [];
  return Object.entries(LATTICE_REACH).map(([key, share]) => {
    const value = lattice[key as keyof typeof LATTICE_REACH];
    const twin = image === undefined || image === i ? [] : [at(image, `lattice.${key}`)];
    return variable(at(i, `lattice.${key}`), (1 - share) * value, (1 + share) * value, twin);
  });
}

/**
 * The dimensions that tune a filter: openings, cavity and strip lengths, lattices, and the places of posts. Posts' radii
 * count only where posts do all the coupling. If the design is symmetric, links keep it so.
 */
export function defaultVariables(design: Design): Variable[] {
  const { sections } = design;
  const tunesPosts = sections.reduce((sum, { posts = [] }) => sum + posts.length, 0) <= MOST_TUNED_POSTS;
  const symmetric = tunesPosts && isSymmetric(design);
  const postsCouple = !sections.some(({ septa }, i) => septa?.length || isIris(design, i));
  const unit = METRES_PER[unitsOf(design).length];
  return sections
    .flatMap((_, i) => {
      const image = symmetric ? sections.length - 1 - i : undefined;
      if (image !== undefined && image < i) return [];
      return [
        ...wallVariables(design, i, image),
        ...latticeVariables(design, i, image),
        ...(tunesPosts ? postVariables(design, i, image, postsCouple) : []),
      ];
    })
    .map((found) => ({ ...found, min: toDigits(found.min, 4, unit), max: toDigits(found.max, 4, unit) }));
}
