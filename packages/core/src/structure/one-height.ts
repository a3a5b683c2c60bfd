/** For what is flat by nature, such as a circuit board. */
import { InputError } from '../errors';
import type { Design } from '../design/design';
import { parsePath } from '../design/paths';
import { structureOf } from './resolve';
import { isHeightStep, pathOf } from './structure';

const isVertical = (path: string): boolean => {
  const [root, , key] = parsePath(path) ?? [];
  return root === 'sections' && (key === 'height' || key === 'offsetY');
};

/**
 * The same guide with its height given once, as the design's. A tolerance on a section's height goes to that.
 * A design with a step in height is given back as it is.
 */
export function withOneHeight(design: Design): Design {
  const { sections, variables, tolerances } = design;
  if (sections.every(({ height, offsetY }) => height === undefined && offsetY === undefined)) return design;
  const structure = structureOf(design);
  if (structure.openings.some((opening) => isHeightStep(structure, opening))) return design;
  const { height = design.height } = sections[structure.blocks[structure.ports[0]].index];
  const [tightest] = (tolerances ?? [])
    .filter(({ parameter }) => parameter === 'height' || parsePath(parameter)?.[2] === 'height')
    .sort((a, b) => a.plusMinus - b.plusMinus);
  return {
    ...design,
    height,
    sections: sections.map(({ height: _height, offsetY: _offsetY, ...section }) => section),
    ...(variables && {
      variables: variables.filter(
        ({ parameter, linked = [], opposed = [] }) =>
          ![parameter, ...linked, ...opposed].some((path) => path === 'height' || isVertical(path)),
      ),
    }),
    ...(tolerances && {
      tolerances: [
        ...tolerances.filter(({ parameter }) => parameter !== 'height' && !isVertical(parameter)),
        ...(tightest ? [{ ...tightest, parameter: 'height' }] : []),
      ],
    }),
  };
}

/** Names the first step in height. `reason` says what cannot have one, and the way forward. */
export function assertOneHeight(design: Design, reason: string): void {
  const structure = structureOf(design);
  const step = structure.openings.find((opening) => isHeightStep(structure, opening));
  if (!step) return;
  const [first, ...rest] = step.route.map((index) => structure.blocks[index]);
  const other = rest.find(({ rise }) => rise[0] !== first.rise[0] || rise[1] !== first.rise[1])!;
  throw new InputError({
    place: pathOf(other),
    message: `its floor or ceiling steps from that of ${pathOf(first)}, but ${reason}`,
  });
}
