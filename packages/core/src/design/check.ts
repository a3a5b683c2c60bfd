import { InputError, type Problem } from '../errors';
import { structureOf } from '../structure/resolve';
import type { Structure } from '../structure/structure';
import { checkGoals } from './checks/goals';
import { checkHeights } from './checks/heights';
import { checkKeys } from './checks/keys';
import { checkLattices } from './checks/lattices';
import { checkMaterials } from './checks/materials';
import { checkNames } from './checks/names';
import { checkAttachments, checkJunctions, checkOverlaps, checkPorts } from './checks/plan';
import { checkPosts } from './checks/posts';
import { Report } from './checks/report';
import { checkCounts, checkElectricalSize, checkNumbers, checkSweep } from './checks/values';
import { checkCorners, checkSepta } from './checks/walls';
import type { Design } from './design';
import { unitsOf } from './units';

type Check = (design: Design, report: Report) => void;
type PlacedCheck = (design: Design, report: Report, structure: Structure) => void;

/** Each stage relies on those before it, so one mistake is not reported again through its consequences. */
const STAGES: readonly (readonly Check[])[] = [
  [checkKeys],
  [checkCounts],
  [checkNumbers, checkNames],
  [({ sweep }, report) => checkSweep(sweep, report), checkMaterials, checkSepta, checkGoals],
  [checkLattices],
];

const PLACED_STAGES: readonly (readonly PlacedCheck[])[] = [
  [checkAttachments, checkPorts],
  [checkJunctions],
  [checkOverlaps],
  [checkCorners, checkElectricalSize],
  [checkPosts, checkHeights],
];

function examine(design: Design): { problems: Problem[]; structure?: Structure } {
  const report = new Report(unitsOf(design ?? {}));
  const passes = <Step>(stages: readonly (readonly Step[])[], run: (check: Step) => void): boolean =>
    stages.every((stage) => (stage.forEach(run), report.problems.length === 0));
  if (!passes(STAGES, (check) => check(design, report))) return { problems: report.problems };
  const structure = structureOf(design);
  passes(PLACED_STAGES, (check) => check(design, report, structure));
  return { problems: report.problems, structure };
}

/** What keeps a design from being solved or built, worded in its own units. Empty for a valid design. */
export function checkDesign(design: Design): Problem[] {
  return examine(design).problems;
}

/** The structure that the checks passed, which saves resolving it again. It throws as `assertValidDesign` does. */
export function validStructure(design: Design): Structure {
  const { problems, structure } = examine(design);
  if (problems.length || !structure) throw new InputError(problems);
  return structure;
}

/** Throws an `InputError` that lists the problems, if there are any. */
export function assertValidDesign(design: Design): void {
  validStructure(design);
}

/** The same for the first stage alone: whether it is a design at all, whatever its values. */
export function assertWellFormed(design: Design): void {
  const report = new Report(unitsOf(design ?? {}));
  checkKeys(design, report);
  if (report.problems.length) throw new InputError(report.problems);
}
