/** Seeded random plans, with and without an enclosed port. */
import fc from 'fast-check';
import { checkDesign, hasHeightSteps, structureOf, outline, portAccess } from '@castellan/core';
import { randomPlan } from '../../../core/test/solver/random-plans';

/** Every other one has milled corners, where they fit. */
export function plans(count) {
  return Array.from({ length: count }, (_, i) => {
    const sharp = randomPlan(i + 1);
    const milled = { ...sharp, cornerRadius: 0.5e-3 };
    return i % 2 && !checkDesign(milled).length ? milled : sharp;
  });
}

export function isOpen(source) {
  const plan = outline(source);
  return plan.ports.every((port) => portAccess(plan, port, 0).blockedBy === undefined);
}

export const openPlans = (count) =>
  plans(2 * count)
    .filter(isOpen)
    .slice(0, count);

const mm = (...values) => fc.constantFrom(...values.map((value) => value / 1e3));
/** From a coarse grid, so that floors and ceilings are often flush. */
const VERTICAL = { height: mm(2, 4, 4, 6, 10), offsetY: mm(0, 0, -1, 1, 2, -3) };
const isStepped = (source) => !checkDesign(source).length && hasHeightSteps(structureOf(source));

/** Chains with steps in height. Every other one has a single width. */
export function steppedChains(count, base) {
  const section = fc.record({
    ...VERTICAL,
    width: mm(8, 12, 20, 20),
    length: mm(2, 3, 7),
    offset: mm(-1, 0, 0, 2, 6),
    medium: fc.constantFrom(undefined, undefined, 'fill'),
  });
  const chains = fc
    .tuple(fc.array(section, { minLength: 2, maxLength: 7 }), fc.boolean())
    .map(([sections, isEven]) => ({
      ...base,
      media: { fill: { permittivity: 2 } },
      sections: sections.map((each) => (isEven ? { ...each, width: 20e-3, offset: 0 } : each)),
    }));
  return fc.sample(chains.filter(isStepped), { seed: 11, numRuns: count });
}

/** Plans, some with posts and milled corners, whose last arm carries on through steps in height. */
export function steppedPlans(count) {
  const tails = fc.sample(
    fc.array(fc.record({ ...VERTICAL, length: mm(1, 2) }), { minLength: 1, maxLength: 3 }),
    {
      seed: 12,
      numRuns: 4 * count,
    },
  );
  return openPlans(4 * count)
    .map((plan, i) => {
      const { name, ...arm } = plan.sections.at(-1);
      const steps = tails[i].map((step) => ({ width: arm.width, offset: arm.offset, ...step }));
      return {
        ...plan,
        sections: [...plan.sections.slice(0, -1), arm, ...steps.with(-1, { ...steps.at(-1), name })],
      };
    })
    .filter((plan) => isStepped(plan) && isOpen(plan))
    .slice(0, count);
}
