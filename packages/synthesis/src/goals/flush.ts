/** A wall that runs on through a junction is one face of metal, and stays so when a size changes. */
import type { Design, Section, Side } from '@castellan/core';
import { floorKeeper } from './floors';
import { partsOf, windowsOf, type Part, type Size, type WindowPart } from './parts';
import { isFlush, sharedWall } from './walls';

/** Takes a variant, and the design that it was made from if that is not the keeper's own. */
export type FlushKeeper = (variant: Design, base?: Design) => Design;

/** Whether a run's own x points along its offset or against it. */
const OFFSET_SENSE: Readonly<Record<Side, number>> = { '+x': -1, '-x': 1, '+z': 1, '-z': -1 };

function sectionKeeper(design: Design, parts: readonly Part[]): FlushKeeper {
  const { sections } = design;
  const leaders = parts.map(({ before, index }) =>
    before && before.part.index < index ? before : undefined,
  );
  const walls = leaders.map((leader, i) => (leader ? sharedWall(leader.section, sections[i]) : 0));
  if (!walls.some(Boolean)) return (variant) => variant;
  const isTied = leaders.map((leader, i) => !!walls[i] || (!!leader && isFlush(leader.section, sections[i])));
  // Sections of one run that are tied to each other by their walls. The widest of each group holds its place.
  const groups: number[][] = [];
  sections.forEach(({ from }, i) => {
    if (isTied[i] && !from) groups[groups.length - 1].push(i);
    else groups.push([i]);
  });
  return (variant, base = design) => {
    const growth = (i: number, size: Size): number => variant.sections[i][size] - base.sections[i][size];
    /** How far a section must move against the one that it follows. */
    const step = (i: number): number =>
      walls[i] && (walls[i] * (growth(leaders[i]!.part.index, leaders[i]!.across) - growth(i, 'width'))) / 2;
    const shifts = groups.flatMap((group) => {
      let shift = 0;
      const along = group.map((i, k) => (shift += k && step(i)));
      const widest = group.reduce((a, b) => (sections[b].width > sections[a].width ? b : a));
      return along.map((each) => each - along[widest - group[0]]);
    });
    const shifted = (section: Section, i: number): Section => {
      const { from, offset = 0 } = section;
      const own = shifts[i] ? { ...section, offset: offset + shifts[i] } : section;
      const slide = from && isTied[i] && OFFSET_SENSE[from.side] * (step(i) - shifts[i]);
      return slide ? { ...own, from: { ...from, offset: (from.offset ?? 0) + slide } } : own;
    };
    return { ...variant, sections: variant.sections.map(shifted) };
  };
}

function keepWindows(drawn: readonly WindowPart[], variant: Design, base: Design): Design {
  const [before, after] = [base, variant].map((design) => windowsOf(design));
  const windows = variant.windows!.map((window, i) => {
    const { width, offset = 0 } = window;
    const growth = after[i].room - before[i].room;
    if (drawn[i].isWholeWall) return { ...window, width: Math.min(width + growth, after[i].room) };
    const slide = (drawn[i].flushEnd * (growth - width + base.windows![i].width)) / 2;
    return slide ? { ...window, offset: offset + slide } : window;
  });
  return { ...variant, windows };
}

/**
 * The function that comes back takes a variant of `design`, and shifts its sections, runs and windows so that each wall
 * which was flush is flush again. So a one-sided iris opens on its free side alone. A change that was made to an offset
 * stays on top.
 */
export function wallKeeper(design: Design, parts: readonly Part[]): FlushKeeper {
  const keepSections = sectionKeeper(design, parts);
  const windows = windowsOf(design);
  if (!windows.some(({ flushEnd, isWholeWall }) => flushEnd || isWholeWall)) return keepSections;
  return (variant, base = design) => keepWindows(windows, keepSections(variant, base), base);
}

/** The same for floors and ceilings too. */
export function flushKeeper(design: Design, parts = partsOf(design)): FlushKeeper {
  const [keepWalls, keepFloors] = [wallKeeper(design, parts), floorKeeper(design, parts)];
  return (variant, base) => keepFloors(keepWalls(variant, base), base);
}
