/** Recognises via walls among a design's posts, and turns them back into solid ones. */
import { isChain, type Design, type Post, type Section } from '../design/design';
import { withPlainPosts } from '../design/lattice';
import { quoteValue } from '../design/wording';
import { InputError } from '../errors';
import { faceOfBounds, axisOf, outline, pointOf } from '../structure';
import { viaWallOffset } from './siw-width';

/** Posts further apart than this many diameters are obstacles, not a wall. */
const WIDEST_PITCH = 4;
const FEWEST_VIAS = 3;

function fences(posts: readonly Post[], length: number, fewest = FEWEST_VIAS): boolean {
  const row = posts.toSorted((a, b) => a.z - b.z);
  const near = ({ z, radius }: Post, other: number): boolean =>
    Math.abs(z - other) <= 2 * WIDEST_PITCH * radius;
  return (
    row.length >= fewest && near(row[0], 0) && row.every((post, i) => near(post, row[i + 1]?.z ?? length))
  );
}

const onSide = ({ posts = [] }: Section, side: number): Post[] =>
  posts.filter(({ x, radius }) => x * side > radius);

/** Whether close-set posts run the whole length of the section on both sides. */
export function hasViaWalls(section: Section): boolean {
  return [-1, 1].every((side) => fences(onSide(section, side), section.length));
}

/** Whether each section has via walls. A short one needs only to carry on the rows of a neighbour. */
export function viaWalledSections({ sections }: Design): boolean[] {
  const own = sections.map(hasViaWalls);
  const carriesOn = (section: Section): boolean =>
    [-1, 1].every((side) => fences(onSide(section, side), section.length, 1));
  return sections.map((section, i) => own[i] || (Boolean(own[i - 1] || own[i + 1]) && carriesOn(section)));
}

/** Whether a design needs no more vias. A plan is then one section of substrate, with a via at each side of each port. */
export function isViaLayout(design: Design): boolean {
  if (isChain(design)) {
    const walled = viaWalledSections(design);
    return walled.includes(true) && design.sections.every(({ length }, i) => length === 0 || walled[i]);
  }
  if (design.sections.filter(({ length }) => length > 0).length !== 1) return false;
  const { ports, posts } = outline(design);
  return ports.every((port) => {
    const { at, span } = faceOfBounds(port, port.facing);
    return span
      .map((side) => pointOf(axisOf(port.facing), at, side))
      .every(({ z, x }) =>
        posts.some((post) => Math.hypot(post.z - z, post.x - x) <= WIDEST_PITCH * post.radius),
      );
  });
}

function solidWall(section: Section, side: number, place: string): { x: number; row: Post[] } {
  const posts = onSide(section, side);
  const outermost = posts.reduce((a, b) => (b.x * side > a.x * side ? b : a));
  const row = posts.filter(({ x }) => Math.abs(x - outermost.x) < outermost.radius);
  if (!fences(row, section.length))
    throw new InputError({ place, message: 'a via row is not straight; start a new section where it steps' });
  const along = row.map(({ z }) => z).sort((a, b) => a - b);
  const pitch = (along.at(-1)! - along[0]) / (row.length - 1);
  const centre = row.reduce((sum, { x }) => sum + x, 0) / row.length;
  return { row, x: centre - side * viaWallOffset({ diameter: 2 * outermost.radius, pitch }) };
}

/** `sections[index]`, which has via walls, with solid ones at the equivalent width. Other posts stay. */
export function solidSection(section: Section, index: number): Section {
  const [low, high] = [-1, 1].map((side) => solidWall(section, side, `sections[${index}].posts`));
  const [centre, walls] = [(low.x + high.x) / 2, new Set([...low.row, ...high.row])];
  const moved = <T extends { x: number }>(item: T): T => ({ ...item, x: item.x - centre });
  // A lattice is centred, so it stays one only if the centre stays.
  const kept = Math.abs(centre) < 1e-9 * section.width ? section : withPlainPosts(section);
  return {
    ...kept,
    width: high.x - low.x,
    offset: (section.offset ?? 0) + centre,
    posts: kept.posts?.filter((post) => !walls.has(post)).map(moved),
    ...(section.septa && { septa: section.septa.map(moved) }),
  };
}

/** Runs and windows are placed by their sections' walls, so they would move with them. */
function assertNothingJoined({ sections, windows = [] }: Design): void {
  const joined = new Set([
    ...sections.flatMap(({ from }) => from?.section ?? []),
    ...windows.flatMap(({ between }) => between),
  ]);
  const index = sections.findIndex((section) => joined.has(section.name!) && hasViaWalls(section));
  if (index >= 0)
    throw new InputError({
      place: `sections[${index}]`,
      message: `a run or a window is joined to ${quoteValue(sections[index].name)}, so its vias are not two straight walls; keep the vias, or go back to the solid-wall design`,
    });
}

/** The design with each pair of straight via walls replaced by solid ones at the equivalent width. Other posts stay. */
export function withSolidWalls(design: Design): Design {
  if (!design.sections.some(hasViaWalls))
    throw new InputError({ place: 'sections', message: 'no section has a row of vias along each side' });
  assertNothingJoined(design);
  const sections = design.sections.map((section, i) =>
    hasViaWalls(section) ? solidSection(section, i) : section,
  );
  // Variables and tolerances name posts by their place in the list, which has changed.
  return { ...design, sections, variables: undefined, tolerances: undefined };
}
