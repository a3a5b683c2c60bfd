/** A floor or a ceiling that runs on through a step is one face of metal, and stays so when a height changes. */
import type { Design } from '@castellan/core';
import type { Part } from './parts';
import { sharedWall, sideOf } from './walls';

/** Two sections at a step, which share their floor (−1) or their ceiling (1). */
interface Tie {
  readonly from: Part;
  readonly to: Part;
  readonly face: number;
}

/** Each tie starts from a level that an earlier one has placed, unless it is the first of its group. */
function orderedTies(parts: readonly Part[]): Tie[] {
  const left = parts.flatMap((to): Tie[] => {
    const from = to.before && to.before.part.index < to.index ? to.before.part : undefined;
    const face = from ? sharedWall(sideOf(from.section), sideOf(to.section)) : 0;
    return from && face ? [{ from, to, face }] : [];
  });
  const [ordered, placed] = [[] as Tie[], new Set<number>()];
  const isPlaced = ({ level }: Part): boolean => placed.has(level[0]);
  while (left.length) {
    const next = left.findIndex(({ from, to }) => isPlaced(from) || isPlaced(to));
    const [{ from, to, face }] = left.splice(Math.max(next, 0), 1);
    if (isPlaced(from) && isPlaced(to)) continue;
    ordered.push(isPlaced(to) ? { from: to, to: from, face } : { from, to, face });
    placed.add(from.level[0]).add(to.level[0]);
  }
  return ordered;
}

/**
 * The function that comes back takes a variant, and moves its sections up or down so that each floor or ceiling which was
 * flush is flush again. So a stub grows at its free end alone. A change that was made to an `offsetY` stays on top.
 */
export function floorKeeper(
  design: Design,
  parts: readonly Part[],
): (variant: Design, base?: Design) => Design {
  const ties = orderedTies(parts);
  if (!ties.length) return (variant) => variant;
  return (variant, base = design) => {
    const heightIn = ({ sections, height }: Design, { index }: Part): number =>
      sections[index].height ?? height;
    const halfGrowth = (part: Part): number => (heightIn(variant, part) - heightIn(base, part)) / 2;
    const shifts = new Map<number, number>();
    for (const { from, to, face } of ties) {
      // The first face of each group holds its place.
      const start = shifts.get(from.level[0]) ?? -face * halfGrowth(from);
      shifts.set(from.level[0], start).set(to.level[0], start + face * (halfGrowth(from) - halfGrowth(to)));
    }
    const sections = variant.sections.map((section, i) => {
      const shift = shifts.get(parts[i].level[0]);
      return shift ? { ...section, offsetY: (section.offsetY ?? 0) + shift } : section;
    });
    return { ...variant, sections };
  };
}
