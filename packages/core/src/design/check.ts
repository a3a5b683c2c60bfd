import { InputError, type Problem } from '../errors';
import { checkGoals } from './checks/goals';
import { checkKeys } from './checks/keys';
import { checkMaterials } from './checks/materials';
import { checkPosts } from './checks/posts';
import { Report } from './checks/report';
import { checkCounts, checkElectricalSize, checkNumbers, checkSweep } from './checks/values';
import { checkCorners, checkJunctions, checkSepta } from './checks/walls';
import type { Design } from './design';
import { unitsOf } from './units';

type Check = (design: Design, report: Report) => void;

/** Each stage relies on those before it, so one mistake is not reported again through its consequences. */
const STAGES: readonly (readonly Check[])[] = [
  [checkKeys],
  [checkCounts],
  [checkNumbers],
  [({ sweep }, report) => checkSweep(sweep, report), checkMaterials, checkSepta, checkJunctions, checkGoals],
  [checkCorners, checkElectricalSize],
  [checkPosts],
];

/** What keeps a design from being solved or built, worded in its own units. Empty for a valid design. */
export function checkDesign(design: Design): Problem[] {
  const report = new Report(unitsOf(design ?? {}));
  for (const stage of STAGES) {
    for (const check of stage) check(design, report);
    if (report.problems.length) break;
  }
  return report.problems;
}

/** Throws an `InputError` that lists the problems, if there are any. */
export function assertValidDesign(design: Design): void {
  const problems = checkDesign(design);
  if (problems.length) throw new InputError(problems);
}

/** The same for the first stage alone: whether it is a design at all, whatever its values. */
export function assertWellFormed(design: Design): void {
  const report = new Report(unitsOf(design ?? {}));
  checkKeys(design, report);
  if (report.problems.length) throw new InputError(report.problems);
}
