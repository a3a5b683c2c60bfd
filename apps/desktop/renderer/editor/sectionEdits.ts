/** The structure editor's operations, each from one design to the next. */
import {
  axisOf,
  isChain,
  portSections,
  withGoalsMoved,
  type Design,
  type PathKey,
  type Section,
} from '@castellan/core';
import { withPorts } from './portEdits';
import { refusal } from './refusal';
import { runAround, withRunArranged } from './runs';
import { withValue } from './withValue';

/** Twelve digits, so that a value worked out here is saved as a person would type it. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

export const hasOwnHeights = ({ sections }: Design): boolean =>
  sections.some(({ height, offsetY }) => height !== undefined || offsetY !== undefined);

/** The section turned end for end. */
export function reversed(section: Section): Section {
  return withValue(
    section,
    ['posts'],
    section.posts?.map((post) => ({ ...post, z: tidy(section.length - post.z) })),
  );
}

/** What suits the place after a section: the one before it, the parent of a run that starts with an iris, or an iris. */
function modelAfter({ sections }: Design, index: number): Section {
  const section = sections[index];
  const { from, width, length } = section;
  if (index > 0 && !from) return sections[index - 1];
  const parent = from && sections.find(({ name }) => name === from.section);
  if (parent) {
    // A cavity beside its parent lies as its parent does.
    const [across, along] =
      axisOf(from.side) === 'x' ? [parent.length, parent.width] : [parent.width, parent.length];
    if (length < width && width < across) return { ...section, width: across, length: along };
  }
  return { ...section, width: tidy(width / 2), length: tidy(width / 10) };
}

/** Adds an iris after a wide section, or a cavity after an iris. */
export function withSectionAdded(design: Design, after: number): Design {
  const model = modelAfter(design, after);
  const added = (['offset', 'height', 'offsetY', 'medium'] as const).reduce<Section>(
    (section, key) => withValue(section, [key], model[key]),
    { width: model.width, length: model.length },
  );
  return withRunArranged(design, after, (run) => run.flatMap((i) => (i === after ? [i, added] : i)));
}

export function withSectionDuplicated(design: Design, index: number): Design {
  return withRunArranged(design, index, (run) =>
    run.flatMap((i) => (i === index ? [i, design.sections[i]] : i)),
  );
}

export function withoutSection(design: Design, index: number): Design {
  if (design.sections.length === 1) throw refusal('a design needs at least one section');
  return withRunArranged(design, index, (run) => run.filter((i) => i !== index));
}

export function withSectionMoved(design: Design, from: number, to: number): Design {
  if (!runAround(design, from).includes(to)) throw refusal('a section can only move within its own run');
  return withRunArranged(design, from, (run) =>
    run.filter((i) => i !== from).toSpliced(to - run[0], 0, from),
  );
}

/** Makes a run symmetric, with section `centre` in its middle: what follows it in the run is replaced. */
export function mirroredAbout(design: Design, centre: number): Design {
  return withRunArranged(design, centre, (run) => {
    const before = run.filter((i) => i < centre);
    return [...before, centre, ...before.map((i) => reversed(design.sections[i])).reverse()];
  });
}

/**
 * A straight line is turned end for end. A post's z is then measured from the other end, so goals on it no longer
 * hold. Any other plan stays where it is, and its ports are numbered the other way.
 */
export function withPortsSwapped(design: Design): Design {
  if (!isChain(design)) return withPorts(design, portSections(design).reverse());
  const turned = withRunArranged({ ...design, sections: design.sections.map(reversed) }, 0, (run) =>
    run.toReversed(),
  );
  const variables = turned.variables?.filter(({ parameter }) => !/\.posts\[\d+\]\.z$/.test(parameter));
  return withValue(turned, ['variables'], variables);
}

/** Everything that used the old name follows. No name at all will do only if nothing needs one. */
export function withSectionRenamed(design: Design, index: number, typed: string): Design {
  const [old, name] = [design.sections[index].name, typed.trim() || undefined];
  if (name === old) return design;
  const rival = design.sections.findIndex((section) => name !== undefined && section.name === name);
  if (rival >= 0) throw refusal(`sections[${rival}] has that name already`);
  const follow = (used: string): string => {
    if (used !== old) return used;
    if (name === undefined) throw refusal('it needs a name, because a run, a window or a port refers to it');
    return name;
  };
  const sections = design.sections.map((section, i) => {
    if (i === index) return withValue(section, ['name'], name);
    const { from } = section;
    return from ? { ...section, from: { ...from, section: follow(from.section) } } : section;
  });
  const windows = design.windows?.map((window) => ({ ...window, between: window.between.map(follow) }));
  const joined = withValue({ ...design, sections }, ['windows'], windows);
  return withGoalsMoved(design, withValue(joined, ['ports'], design.ports?.map(follow)), (keys) => keys);
}

/** The section that an edit is also made to while the halves are linked. Only a straight line has halves. */
const twinOf = (design: Design, index: number, linked: boolean): number =>
  linked && isChain(design) ? design.sections.length - 1 - index : index;

/** Changes one place in a section and, if `linked`, makes the same change to its mirror image. */
export function withSectionValue(
  design: Design,
  index: number,
  keys: PathKey[],
  value: unknown,
  linked: boolean,
): Design {
  const changed = withValue(design, ['sections', index, ...keys], value);
  const twin = twinOf(design, index, linked);
  if (twin === index) return changed;
  const image = reversed(changed.sections[index]);
  const copied =
    keys[0] === 'length' && image.posts ? (['length', 'posts'] as const) : [keys[0] as keyof Section];
  return copied.reduce((next, key) => withValue(next, ['sections', twin, key], image[key]), changed);
}

export function withoutItem(
  design: Design,
  section: number,
  list: 'posts' | 'septa',
  index: number,
  linked: boolean,
): Design {
  const affected = [section, twinOf(design, section, linked)];
  const without = withSectionValue(design, section, [list, index], undefined, linked);
  return withGoalsMoved(design, without, (keys) => {
    const [root, at, kind, item] = keys as [string, number, string, number];
    if (root !== 'sections' || !affected.includes(at) || kind !== list || item < index) return keys;
    return item === index ? undefined : keys.with(3, item - 1);
  });
}
