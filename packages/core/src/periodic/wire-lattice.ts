/** Square lattices of real wires, as posts. */
import {
  assertValidDesign,
  formatCount,
  LIMITS,
  mediumOf,
  type Design,
  type Lattice,
  type Post,
  type Section,
} from '../design';
import { wiresOf } from '../design/lattice';
import { InputError } from '../errors';

export interface WireLattice {
  readonly radius: number;
  readonly spacing: number;
  /** Wires across the guide. The default fills the width, leaving about half a spacing at each wall. */
  readonly columns?: number;
  /** Wires along the guide. The default fills the section's length in the same way. */
  readonly rows?: number;
}

/** How many wires stand for a homogenised medium over a span. */
export function wiresIn(span: number, spacing: number): number {
  return Math.max(1, Math.round(span / spacing));
}

/** The lattice with the counts that it leaves out chosen to fill a section. */
export function latticeIn(
  { width, length }: Pick<Section, 'width' | 'length'>,
  lattice: WireLattice,
): Lattice {
  const { radius, spacing, columns = wiresIn(width, spacing), rows = wiresIn(length, spacing) } = lattice;
  return { radius, spacing, rows, columns };
}

/** The posts of a lattice that is centred in a section. */
export function wireLattice(section: Pick<Section, 'width' | 'length'>, lattice: WireLattice): Post[] {
  const { radius, spacing, rows, columns } = latticeIn(section, lattice);
  if (!(radius > 0 && spacing > 2 * radius && spacing < Infinity)) {
    throw new InputError({
      place: 'spacing',
      message: "expected a positive radius, and a spacing of more than the wires' diameter",
    });
  }
  if (
    ![rows, columns].every((count) => Number.isInteger(count) && count > 0) ||
    rows * columns > LIMITS.posts
  ) {
    const message = `found ${rows} rows of ${columns} wires; expected whole numbers, and from 1 to ${formatCount(LIMITS.posts)} wires in all`;
    throw new InputError({ place: 'rows', message });
  }
  return wiresOf({ radius, spacing, rows, columns }, section.length);
}

function sectionAt(design: Design, index: number): Section {
  const section = design.sections[index] as Section | undefined;
  if (section) return section;
  const message = `there is no such section; expected 0 to ${design.sections.length - 1}`;
  throw new InputError({ place: `sections[${index}]`, message });
}

/** The design with a lattice added to one section's posts. */
export function withWireLattice(design: Design, index: number, lattice: WireLattice): Design {
  const section = sectionAt(design, index);
  const posts = [...(section.posts ?? []), ...wireLattice(section, lattice)];
  const wired = { ...design, sections: design.sections.with(index, { ...section, posts }) };
  assertValidDesign(wired);
  return wired;
}

/** The design with one section's homogenised wires taken out of its medium, and the lattice that they stood for. */
export function withoutHomogenisedWires(
  design: Design,
  index: number,
): { design: Design; lattice?: Lattice } {
  const section = sectionAt(design, index);
  const { wires, ...host } = mediumOf(design, section);
  if (!wires)
    throw new InputError({
      place: `sections[${index}].medium`,
      message: 'expected a medium with homogenised wires',
    });
  const isFree = (name: string): boolean =>
    JSON.stringify(design.media?.[name] ?? host) === JSON.stringify(host);
  let medium = `${section.medium}-host`;
  for (let n = 2; !isFree(medium); n++) medium = `${section.medium}-host-${n}`;
  const sections = design.sections.with(index, { ...section, medium });
  const hosted = { ...design, media: { ...design.media, [medium]: host }, sections };
  const { radius, spacing } = wires;
  // A section shorter than half the spacing falls between the rows.
  const lattice = section.length >= spacing / 2 ? latticeIn(section, { radius, spacing }) : undefined;
  return { design: hosted, lattice };
}

/**
 * The design with one section's homogenised wires turned into real ones, in a medium that is their host alone.
 * A section shorter than half the spacing falls between the rows, and gets none.
 */
export function withRealWires(design: Design, index: number): Design {
  const { design: hosted, lattice } = withoutHomogenisedWires(design, index);
  return lattice ? withWireLattice(hosted, index, lattice) : hosted;
}
