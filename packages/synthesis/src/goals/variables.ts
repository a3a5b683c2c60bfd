/** Ready-made variables, so that any design can be optimised as it stands. */
import { METRES_PER, unitsOf, type Design, type Variable } from '@castellan/core';
import { checkedParts, windowsOf, type Part } from './parts';
import {
  hasOwnHeight,
  isIris,
  isNarrow,
  isRib,
  isSeat,
  isStub,
  isSymmetric,
  mirrorPosts,
  tuningSize,
} from './roles';
import { toDigits } from './rounding';
import { isFlush } from './walls';

/** With more posts than this, they are a wall or a lattice, and are not tuned one by one. */
const MOST_TUNED_POSTS = 24;
/** Shares of each value. A lattice's cutoff goes as one over its spacing, and only as the logarithm of its radius. */
const LATTICE_REACH = { radius: 0.5, spacing: 0.15 };

/** Shares of each length. A cavity stays on its resonance, and a strip's coupling changes slowly. */
const CAVITY_REACH = 0.3;
const STRIP_REACH = 0.6;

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

/** From half of an opening's width to half as much again, as far as there is room. */
function openingVariable(path: string, width: number, room: number, linked: string[] = []): Variable {
  return variable(path, 0.5 * width, Math.max(width, Math.min(1.5 * width, room)), linked);
}

const roomWithin = (wall: number, { cornerRadius = 0 }: Design): number => 0.99 * wall - 2 * cornerRadius;

function windowVariables(design: Design): Variable[] {
  return windowsOf(design).flatMap(({ path, room, flushEnd, isWholeWall }, i) => {
    const { width, offset = 0 } = design.windows![i];
    const wall = flushEnd ? room : room - 2 * Math.abs(offset);
    return isWholeWall ? [] : openingVariable(`${path}.width`, width, roomWithin(wall, design));
  });
}

/** A stub stays near its resonance, and anything lower stays under the ceilings beside it. */
function heightVariable(part: Part, linked: string[]): Variable {
  const [path, { height }] = [at(part.index, 'height'), part.section];
  const beside = [part.before, part.after].flatMap((other) => other?.section.height ?? []);
  if (!isStub(part))
    return openingVariable(
      path,
      height,
      0.99 * (isRib(part) ? Math.min(...beside) : Math.max(...beside)),
      linked,
    );
  const least = Math.max((1 - CAVITY_REACH) * height, Math.min(height, 1.01 * Math.max(...beside)));
  return variable(path, least, (1 + CAVITY_REACH) * height, linked);
}

function wallVariables(design: Design, part: Part, image: number | undefined): Variable[] {
  const { sections } = design;
  const { index: i, section, isPort } = part;
  if (isPort) return [];
  const neighbours = [part.before, part.after].flatMap((other) => other?.section ?? []);
  const widths = neighbours.map((other) => other.width);
  const { width, length } = section;
  const twin = (key: string): string[] => (image === undefined || image === i ? [] : [at(image, key)]);
  const tuning = tuningSize(part);
  if (tuning === 'width')
    return [variable(at(i, 'width'), (1 - CAVITY_REACH) * width, (1 + CAVITY_REACH) * width, [])];
  const variables: Variable[] = [];
  if (width < Math.max(...widths) && !neighbours.some((other) => isFlush(section, other))) {
    const wall = isNarrow(part) ? Math.min(...widths) : Math.max(...widths);
    variables.push(openingVariable(at(i, 'width'), width, roomWithin(wall, design), twin('width')));
  }
  if (hasOwnHeight(part)) variables.push(heightVariable(part, twin('height')));
  if (tuning && !isIris(part) && !isSeat(part)) {
    // A post is placed from its section's start, so the images beyond the middle must follow a change of length.
    const followers = (image === undefined ? [] : (sections[image].posts ?? [])).flatMap(({ z }, k) =>
      image !== i || z > 0.5001 * length ? [postAt(image!, k, 'z')] : [],
    );
    const share = section.septa?.length ? STRIP_REACH : CAVITY_REACH;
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
  part: Part,
  image: number | undefined,
  withRadius: boolean,
): Variable[] {
  const { index: i, section } = part;
  const images = image === undefined ? [] : mirrorPosts(section, design.sections[image]);
  return (section.posts ?? []).flatMap(({ x, z, radius }, k) => {
    if (image === i && images[k] < k) return [];
    const isOwnImage = image === i && images[k] === k;
    const twin = (key: string): string[] =>
      image === undefined || isOwnImage ? [] : [postAt(image, images[k], key)];
    const room = 0.99 * Math.min(z, section.length - z, section.width / 2 - Math.abs(x));
    const travel = Math.min(0.15 * section.width, z - radius, section.length - z - radius);
    const sway = Math.min(0.15 * section.width, section.width / 2 - Math.abs(x) - radius);
    const thickest = Math.max(radius, Math.min(1.5 * radius, room));
    return [
      ...(withRadius ? [variable(postAt(i, k, 'radius'), 0.5 * radius, thickest, twin('radius'))] : []),
      ...(isOwnImage || isSeat(part)
        ? []
        : [variable(postAt(i, k, 'z'), z - travel, z + travel, [], twin('z'))]),
      // In a junction a post is as much across one arm as along another.
      ...(part.isJunction ? [variable(postAt(i, k, 'x'), x - sway, x + sway, [])] : []),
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
 * The dimensions that tune a filter: openings, windows, the heights of ribs, stubs and steps, cavity and strip lengths, lattices, and the places of posts. Posts' radii
 * count only where posts do all the coupling, or match a junction. If the design is a symmetric chain, links keep it so.
 */
export function defaultVariables(design: Design): Variable[] {
  const { sections } = design;
  const parts = checkedParts(design);
  const tunesPosts = sections.reduce((sum, { posts = [] }) => sum + posts.length, 0) <= MOST_TUNED_POSTS;
  const symmetric = tunesPosts && isSymmetric(design);
  const postsCouple = !parts.some((part) => part.section.septa?.length || isIris(part));
  const unit = METRES_PER[unitsOf(design).length];
  return parts
    .flatMap((part, i) => {
      const image = symmetric ? sections.length - 1 - i : undefined;
      if (image !== undefined && image < i) return [];
      return [
        ...wallVariables(design, part, image),
        ...latticeVariables(design, i, image),
        ...(tunesPosts ? postVariables(design, part, image, postsCouple || part.isJunction) : []),
      ];
    })
    .concat(windowVariables(design))
    .map((found) => ({ ...found, min: toDigits(found.min, 4, unit), max: toDigits(found.max, 4, unit) }));
}
