/** What each section of a plan is for, as far as its neighbours tell, and the name that suits it. */
import type { Design, Section } from '../design/design';
import { portSections } from '../design/ports';
import { axisOf, extentOf, otherAxis } from './axes';
import { structureOf } from './resolve';
import type { Structure } from './structure';

export type SectionRole = 'port' | 'iris' | 'cavity' | 'guide';

const isObstructed = ({ posts, lattice, septa }: Section): boolean =>
  Boolean(posts?.length || lattice || septa?.length);

/** An iris is smaller in cross-section than all that it joins. A cavity is closed off on every side, by irises or obstacles. */
export function sectionRoles(
  design: Design,
  { blocks, openings }: Structure = structureOf(design),
): SectionRole[] {
  const joins = blocks.map((): { wider: boolean; closes: boolean }[] => []);
  for (const { axis, route } of openings) {
    const sizes = route.map((block) =>
      [extentOf(blocks[block], otherAxis(axis)), blocks[block].rise].reduce(
        (area, [a, b]) => area * (b - a),
        1,
      ),
    );
    route.forEach((block, step) => {
      for (const other of [step - 1, step + 1].filter((at) => at in route)) {
        const section: Section | undefined = design.sections[route[other]];
        const isInLine = axisOf(blocks[route[other]].heading) === axis;
        const closes = sizes[other] < sizes[step] || (isInLine && !!section && isObstructed(section));
        joins[block].push({ wider: sizes[other] > sizes[step], closes });
      }
    });
  }
  const ports = portSections(design);
  return design.sections.map((_, i) => {
    if (ports.includes(i)) return 'port';
    if (joins[i].length > 1 && joins[i].every(({ wider }) => wider)) return 'iris';
    return joins[i].length > 0 && joins[i].every(({ closes }) => closes) ? 'cavity' : 'guide';
  });
}

/** Names those of these sections that have none: the first `in`, and the others `stem`, or else as `c2` or `s7`. */
export function withSectionsNamed(design: Design, indices: readonly number[], stem?: string): Design {
  if (indices.every((i) => design.sections[i].name !== undefined)) return design;
  const roles = sectionRoles(design);
  const taken = new Set(design.sections.map(({ name }) => name));
  const wantedFor = (i: number): string => {
    if (i === 0) return 'in';
    const cavities = roles.slice(0, i + 1).filter((role) => role === 'cavity').length;
    return stem ?? (roles[i] === 'cavity' ? `c${cavities}` : `s${i + 1}`);
  };
  const sections = design.sections.map((section, i) => {
    if (section.name !== undefined || !indices.includes(i)) return section;
    let name = wantedFor(i);
    for (let n = 2; taken.has(name); n++) name = `${wantedFor(i)}-${n}`;
    taken.add(name);
    return { name, ...section };
  });
  return { ...design, sections };
}
