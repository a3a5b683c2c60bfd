/** Seeded random plans, with and without an enclosed port. */
import { checkDesign, outline, portAccess } from '@castellan/core';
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
