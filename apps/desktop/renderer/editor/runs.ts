/** A run is a line of sections. Where it starts and the port at its end belong to it, whichever sections are there. */
import { portSections, withGoalsMoved, type Design, type Section } from '@castellan/core';
import { withPorts } from './portEdits';
import { refusal } from './refusal';
import { withValue } from './withValue';

/** A place in a run: the index of a section that is kept, or a new one. */
type Slot = number | Section;

/** The indices of the run that holds a section. */
export function runAround({ sections }: Design, index: number): number[] {
  const first = sections.findLastIndex(({ from }, i) => i === 0 || (i <= index && from));
  const next = sections.findIndex(({ from }, i) => i > index && from);
  return [...sections.keys()].slice(first, next < 0 ? undefined : next);
}

function assertUnused({ sections, windows = [] }: Design, index: number): void {
  const { name } = sections[index];
  if (name === undefined) return;
  const child = sections.findIndex(({ from }) => from?.section === name);
  if (child >= 0)
    throw refusal(`sections[${index}] has the run of sections[${child}] on its wall; remove that run first`);
  const window = windows.findIndex(({ between }) => between.includes(name));
  if (window >= 0)
    throw refusal(`windows[${window}] opens into sections[${index}]; remove that window first`);
}

/** Rearranges the run that holds a section. Goals follow their sections, and a new section has no name. */
export function withRunArranged(
  design: Design,
  index: number,
  arrange: (run: readonly number[]) => readonly Slot[],
): Design {
  const run = runAround(design, index);
  const [first, slots] = [run[0], arrange(run)];
  const all = [...design.sections.keys()] as Slot[];
  const arranged = all.toSpliced(first, run.length, ...slots);
  const places = new Map(arranged.map((slot, i) => [slot, i]));
  for (const i of run) if (!places.has(i)) assertUnused(design, i);

  const sections = arranged.map((slot, i) => {
    const section = typeof slot === 'number' ? design.sections[slot] : withValue(slot, ['name'], undefined);
    if (i < first || i >= first + slots.length) return section;
    const from = i === first ? design.sections[first].from : undefined;
    return section.from === from ? section : withValue(section, ['from'], from);
  });
  const moved = withGoalsMoved(design, { ...design, sections }, (keys) => {
    if (keys[0] !== 'sections') return keys;
    if (keys[1] === first && keys[2] === 'from') return slots.length > 0 ? keys : undefined;
    const place = places.get(keys[1] as number);
    return place === undefined ? undefined : keys.with(1, place);
  });
  if (!design.ports) return moved;
  const end = slots.length > 0 ? [first + slots.length - 1] : [];
  const ports = portSections(design).flatMap((i) => (i === 0 ? 0 : run.includes(i) ? end : places.get(i)!));
  return withPorts(moved, ports);
}
