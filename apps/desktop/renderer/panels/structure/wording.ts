import { SIDES, turned, type Design, type Side } from '@castellan/core';

/** A section's number as the window counts, with its name if it has one. */
export function sectionTitle({ sections }: Design, index: number): string {
  const { name } = sections[index];
  return `section ${index + 1}${name === undefined ? '' : ` (${name})`}`;
}

const IN_PLAN: Readonly<Record<Side, string>> = { '+x': 'up', '-x': 'down', '+z': 'right', '-z': 'left' };

/** The sides of a section with this heading: each in its own axes, and as the plan view shows it. */
export const sideOptions = (heading: Side): (readonly [Side, string])[] =>
  SIDES.map((side) => [side, `${side.replace('-', '−')}, ${IN_PLAN[turned(heading, side)]}`]);
