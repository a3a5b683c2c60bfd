import {
  InputError,
  latticeIn,
  mediumOf,
  postsOf,
  withoutHomogenisedWires,
  type Design,
  type Lattice,
  type Section,
} from '@castellan/core';
import { withSectionValue } from './sectionEdits';
import { withValue } from './withValue';

/** The same wires, as many as fill the section. */
export const filling = (
  section: Section,
  { radius, spacing }: Pick<Lattice, 'radius' | 'spacing'>,
): Lattice => latticeIn(section, { radius, spacing });

/** The design with one section's homogenised wires turned into a lattice of real ones. */
export function withRealLattice(design: Design, index: number): Design {
  const { design: hosted, lattice } = withoutHomogenisedWires(design, index);
  if (!lattice) return hosted;
  if (design.sections[index].lattice)
    throw new InputError({
      place: `sections[${index}]`,
      message: 'it has a lattice already; remove that first',
    });
  return withValue(hosted, ['sections', index, 'lattice'], lattice);
}

export function withAllWiresReal(design: Design): Design {
  return design.sections.reduce(
    (next, section, i) => (mediumOf(design, section).wires ? withRealLattice(next, i) : next),
    design,
  );
}

/** Makes each wire of a lattice a post, which can be moved or removed by itself. */
export function withLatticeSplit(design: Design, index: number, linked: boolean): Design {
  const listed = withSectionValue(design, index, ['posts'], postsOf(design.sections[index]), linked);
  return withSectionValue(listed, index, ['lattice'], undefined, linked);
}
