/** Recognises via walls among a design's posts, and turns them back into solid ones. */
import type { Design, Post, Section } from '../design/design';
import { withPlainPosts } from '../design/lattice';
import { InputError } from '../errors';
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

/** The design with each pair of straight via walls replaced by solid ones at the equivalent width. Other posts stay. */
export function withSolidWalls(design: Design): Design {
  if (!design.sections.some(hasViaWalls))
    throw new InputError({ place: 'sections', message: 'no section has a row of vias along each side' });
  const sections = design.sections.map((section, i): Section => {
    if (!hasViaWalls(section)) return section;
    const [low, high] = [-1, 1].map((side) => solidWall(section, side, `sections[${i}].posts`));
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
  });
  // Variables and tolerances name posts by their place in the list, which has changed.
  return { ...design, sections, variables: undefined, tolerances: undefined };
}
