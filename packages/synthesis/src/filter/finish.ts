/** The design as it is handed over: named, in round numbers, and with its sweep, mask and variables. */
import { METRES_PER, unitsOf, type Design, type Section, type Specification } from '@castellan/core';
import { defaultVariables } from '../goals/variables';
import { rippleFactor } from '../prototype/chebyshev';
import { maskFor, sweepFor } from '../prototype/goals';
import { roundTo } from '../goals/rounding';
import { layOut, type Dimensions } from './layout';

/** The power of ten, in the user's unit, that dimensions can be rounded to without moving the ripple. */
function harmlessStep(specification: Specification, order: number): number {
  const { guide, passband, returnLoss } = specification;
  const unit = METRES_PER[unitsOf(specification).length];
  const bandwidth = 1 - passband.start / passband.stop;
  // The band edges feel a detuning n² times over, and the inner ripples in proportion to n/ε.
  const sensitivity = Math.max(order * order, order / (3 * rippleFactor(returnLoss)));
  const harmless = (4e-4 * guide.width * bandwidth) / sensitivity;
  return unit * 10 ** Math.floor(Math.log10(harmless / unit));
}

/** `kept` are further lengths that were given and not chosen, which are not rounded. */
export function handedOver(
  specification: Specification,
  exact: Design,
  built: { readonly order: number; readonly zeros?: readonly number[] },
  kept: readonly number[] = [],
): Design {
  const { name, description, guide, coupling } = specification;
  const step = harmlessStep(specification, built.order);
  const given = [guide.width, coupling.kind === 'iris' && coupling.thickness, ...kept];
  const round = (length: number, to = step): number =>
    given.includes(length) ? length : roundTo(length, to);
  const placed = <Part extends { readonly offset?: number }>(part: Part): Part =>
    part.offset === undefined ? part : { ...part, offset: round(part.offset) };
  const rounded = ({ posts, ...section }: Section): Section => ({
    ...placed(section),
    ...(section.from && { from: placed(section.from) }),
    width: round(section.width),
    length: round(section.length, posts ? 2 * step : step),
    ...(posts && { posts: posts.map(({ x, z, radius }) => ({ x, z: round(z), radius: round(radius) })) }),
  });
  return {
    ...(name !== undefined && { name }),
    ...(description !== undefined && { description }),
    ...exact,
    sections: exact.sections.map(rounded),
    ...(exact.windows && {
      windows: exact.windows.map((each) => ({ ...placed(each), width: round(each.width) })),
    }),
    sweep: sweepFor({ ...specification, ...built }),
    mask: maskFor(specification),
  };
}

export function finishedDesign(specification: Specification, dimensions: Dimensions): Design {
  const design = handedOver(specification, layOut(specification, dimensions), { order: dimensions.order });
  return { ...design, variables: defaultVariables(design) };
}
