/** Changing a width without parting walls that were cut as one. */
import type { Design, Section } from '@castellan/core';

/** +1 or −1 if two sections share only their wall on that side, and otherwise 0. */
function sharedWall(a: Section, b: Section | undefined): number {
  if (!b) return 0;
  const [shift, step] = [(a.offset ?? 0) - (b.offset ?? 0), (a.width - b.width) / 2];
  const meets = (gap: number): number => Number(Math.abs(gap) <= 1e-9 * Math.max(a.width, b.width));
  return meets(shift + step) - meets(shift - step);
}

/** Widens a run of neighbouring sections. A wall that is flush with the next section's stays so, as in a one-sided iris. */
export function widened(design: Design, run: readonly number[], by: number): Design {
  const { sections } = design;
  const [first, last] = [run[0], run.at(-1)!];
  const own = (-sharedWall(sections[first], sections[first - 1]) * by) / 2;
  const after = sharedWall(sections[last], sections[last + 1]);
  const beyond = after && own + (after * by) / 2;
  const moved = (section: Section, shift: number): Section =>
    shift ? { ...section, offset: (section.offset ?? 0) + shift } : section;
  return {
    ...design,
    sections: sections.map((section, i) => {
      if (i < first) return section;
      return i > last ? moved(section, beyond) : moved({ ...section, width: section.width + by }, own);
    }),
  };
}
