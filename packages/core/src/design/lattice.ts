/** The one place where a lattice becomes posts. */
import type { Post, Section } from './design';

/** A square lattice of real wires from floor to ceiling, centred in its section. */
export interface Lattice {
  readonly radius: number;
  readonly spacing: number;
  /** Wires along the guide. */
  readonly rows: number;
  /** Wires across the guide. */
  readonly columns: number;
}

/** Without the last digits' rounding noise, which a saved file would show. */
const tidy = (value: number): number => Number(value.toPrecision(13));

/** Row by row from the start of a section of this length. */
export function wiresOf({ radius, spacing, rows, columns }: Lattice, length: number): Post[] {
  const places = (count: number, centre: number): number[] =>
    Array.from({ length: count }, (_, i) => tidy(centre + (i - (count - 1) / 2) * spacing));
  const across = places(columns, 0);
  return places(rows, length / 2).flatMap((z) => across.map((x) => ({ x, z, radius })));
}

/** Every post in a section: those that it lists, and then its lattice's wires. */
export function postsOf({ posts = [], lattice, length }: Section): readonly Post[] {
  return lattice ? [...posts, ...wiresOf(lattice, length)] : posts;
}

/** The same metal, with each wire of the lattice a post of its own. */
export function withPlainPosts(section: Section): Section {
  const { lattice, ...rest } = section;
  return lattice ? { ...rest, posts: postsOf(section) } : section;
}

/** The path of an item of `postsOf`. A lattice's wires have none of their own, and share the lattice's. */
export function postPath(sections: readonly Section[], section: number, index: number): string {
  const listed = index < (sections[section].posts?.length ?? 0);
  return `sections[${section}].${listed ? `posts[${index}]` : 'lattice'}`;
}
