/** A wall that runs on through a junction is one face of metal, and stays so when a width changes. */
import type { Design } from '@castellan/core';
import { isFlush, sharedWall } from './roles';

/**
 * The function that comes back takes a variant of `design`, and shifts its sections so that each wall which was flush
 * is flush again. So a one-sided iris opens on its free side alone. A change that was made to an offset stays on top.
 */
export function flushKeeper(design: Design): (variant: Design) => Design {
  const { sections } = design;
  const walls = sections.map((section, i) => (i > 0 ? sharedWall(sections[i - 1], section) : 0));
  if (!walls.some(Boolean)) return (variant) => variant;
  // Sections that are tied to each other by their walls. The widest of each group holds its place.
  const groups: number[][] = [];
  sections.forEach((section, i) => {
    if (walls[i] || (i > 0 && isFlush(sections[i - 1], section))) groups[groups.length - 1].push(i);
    else groups.push([i]);
  });
  return (variant) => {
    const growth = (i: number): number => variant.sections[i].width - sections[i].width;
    const shifts = groups.flatMap((group) => {
      let shift = 0;
      const along = group.map((i) => (shift += walls[i] && (walls[i] * (growth(i - 1) - growth(i))) / 2));
      const widest = group.reduce((a, b) => (sections[b].width > sections[a].width ? b : a));
      return along.map((each) => each - along[widest - group[0]]);
    });
    return {
      ...variant,
      sections: variant.sections.map((section, i) =>
        shifts[i] ? { ...section, offset: (section.offset ?? 0) + shifts[i] } : section,
      ),
    };
  };
}
