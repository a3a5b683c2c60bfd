/**
 * One machining or etching bias: every side wall, iris face, post, wire and septum lies back by the same distance.
 * So does every floor and ceiling, in a design where they step.
 */
import {
  axisOf,
  COINCIDENT,
  extentOf,
  signOf,
  structureOf,
  type Design,
  type Section,
  type Structure,
} from '@castellan/core';
import { partsOf, windowsOf, type Part } from '../goals/parts';
import { isStepped } from '../goals/roles';
import { sideOf, type SizedSection } from '../goals/walls';
import { guideWidth } from './dimensions';
import type { Unknown } from './unknown';

/** How many of the two walls of `b` stand in from those of `a`, less how many stand out. */
function wallsStandingIn(a: Section, b: Section): number {
  const shift = (b.offset ?? 0) - (a.offset ?? 0);
  const step = (a.width - b.width) / 2;
  const sign = (gap: number): number => (Math.abs(gap) < 1e-9 * a.width ? 0 : Math.sign(gap));
  return sign(step + shift) + sign(step - shift);
}

/** +1 if the junction's metal face belongs to `b`, −1 if to `a`, and 0 if to both or neither. */
function faceOwner(a: SizedSection, b: SizedSection): number {
  const walls = Math.sign(wallsStandingIn(a, b) + wallsStandingIn(sideOf(a), sideOf(b)));
  return walls || Math.sign((b.septa?.length ?? 0) - (a.septa?.length ?? 0));
}

/** For each section, whether an opening in a side wall reaches its start, and its far end. */
function flankedEnds({ blocks, openings }: Structure): [boolean, boolean][] {
  const flanked = blocks.map((): [boolean, boolean] => [false, false]);
  for (const { axis, span, blocks: pair } of openings) {
    for (const index of pair.filter((each) => axisOf(blocks[each].heading) !== axis)) {
      const { heading } = blocks[index];
      extentOf(blocks[index], axisOf(heading)).forEach((at, end) => {
        flanked[index][signOf(heading) > 0 ? end : 1 - end] ||= at === span[end];
      });
    }
  }
  return flanked;
}

/** How far each section's start and far end move along its own z, for a bias of 1. */
function endShifts(parts: readonly Part[], structure: Structure): [start: number, end: number][] {
  const { blocks, ports } = structure;
  const flanked = flankedEnds(structure);
  const hasPort = (index: number, atStart: boolean): boolean =>
    ports.some(
      (lead) => blocks[lead].index === index && (blocks[lead].heading !== blocks[index].heading) === atStart,
    );
  const joint = (a: SizedSection, b: SizedSection): number => (a.length && b.length ? faceOwner(a, b) : 0);
  const shifts: [number, number][] = [];
  const startOf = ({ index, section, before }: Part): number => {
    if (section.from && before) {
      const [start, end] = shifts[before.part.index];
      return { '+x': 1, '-x': 1, '+z': end, '-z': -start }[section.from.side];
    }
    if (index > 0) return shifts[index - 1][1];
    if (flanked[0][0]) return -1;
    return before ? joint(before.section, section) : hasPort(0, true) ? 0 : -1;
  };
  const endOf = ({ index, section, after }: Part): number => {
    // An arm's wall that runs on as the end of a junction takes that end with it.
    if (flanked[index][1]) return 1;
    if (after && flanked[after.part.index][0]) return -1;
    return after ? joint(section, after.section) : hasPort(index, false) ? 0 : 1;
  };
  for (const part of parts) {
    const start = startOf(part);
    shifts.push([start, part.section.length ? endOf(part) : start]);
  }
  return shifts;
}

/** A positive bias takes metal away. The ports stay where they are, and what has no thickness keeps none. */
export function withBias(design: Design, bias: number): Design {
  const structure = structureOf(design);
  const parts = partsOf(design, structure);
  const shifts = endShifts(parts, structure).map((ends) => ends.map((shift) => shift * bias));
  const deepening = isStepped(parts) ? 2 * bias : 0;
  const sections = design.sections.map((section, i) => {
    const { before } = parts[i];
    const { from, height, width, length, posts, lattice, septa } = section;
    const [start, end] = shifts[i];
    // A run is placed from the middle of its parent's side, which moves with the parent's ends.
    const [low, high] = before?.across === 'length' ? shifts[before.part.index] : [0, 0];
    return {
      ...section,
      ...(from && low + high !== 0 && { from: { ...from, offset: (from.offset ?? 0) - (low + high) / 2 } }),
      width: width + 2 * bias,
      ...(height !== undefined && { height: height + deepening }),
      length: length + end - start,
      ...(posts && {
        posts: posts.map((post) => ({ ...post, z: post.z - start, radius: post.radius - bias })),
      }),
      ...(lattice && { lattice: { ...lattice, radius: lattice.radius - bias } }),
      ...(septa && {
        septa: septa.map((septum) => ({
          ...septum,
          thickness: septum.thickness && septum.thickness - 2 * bias,
        })),
      }),
    };
  });
  const biased = { ...design, height: design.height + deepening, sections };
  if (!design.windows?.length) return biased;
  const [drawn, built] = [windowsOf(design, structure), windowsOf(biased)];
  const windows = design.windows.map((window, i) => {
    // The plan's origin has moved along z with the start of its first section.
    const isAlongZ = axisOf(structure.blocks[sections.length + i].heading) === 'x';
    const slide = drawn[i].middle - built[i].middle - (isAlongZ ? shifts[0][0] : 0);
    const isMoved = Math.abs(slide) > COINCIDENT * drawn[i].room;
    return {
      ...window,
      width: window.width + 2 * bias,
      ...(isMoved && { offset: (window.offset ?? 0) + slide }),
    };
  });
  return { ...biased, windows };
}

export function biasUnknowns(design: Design): Unknown[] {
  const width = guideWidth(design);
  return [
    {
      cause: 'bias',
      label: 'bias',
      quantity: 'length',
      start: 0,
      lower: -0.05 * width,
      upper: 0.05 * width,
      plausible: [-0.02 * width, 0.02 * width],
      step: 2e-7 * width,
      spread: 0.02 * width,
      resolution: () => 3e-4 * width,
      // A cavity grows by twice the bias both ways, and its openings widen too.
      shifted: (shift) => (shift * width) / 3,
      apply: withBias,
    },
  ];
}
