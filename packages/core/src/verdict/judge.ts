/** The one judge of whether a design meets its mask. It never looks at the sweep. */
import {
  assertValidDesign,
  formatFrequency,
  isReflection,
  portsOf,
  unitsOf,
  type Design,
  type MaskLimit,
} from '../design';
import { InputError } from '../errors';
import { assertUsableMask } from '../network/checks';
import {
  isPassband,
  maskPoint,
  maskPoints,
  overallCheck,
  worseOf,
  type LimitCheck,
  type MaskCheck,
  type MaskPoint,
} from '../network/mask';
import { fromDecibels } from '../network/traces';
import { rising } from '../numeric/spacing';
import type { Converged } from '../solver/converge';
import { Ladder } from '../solver/ladder';
import type { Model } from '../solver/model';
import { checkTolerance, DEFAULT_TOLERANCE, isSolvableAt } from '../solver/request';
import type { Warning } from '../solver/simulation';
import { convergedSurvey, type Survey } from '../solver/survey';
import { networkOf, otherWavesOf } from '../solver/solution';
import { sweepModel } from '../solver/sweep';
import { convergenceWarnings, higherModeWarnings, modelWarnings } from '../solver/warnings';

export interface Judgement extends MaskCheck {
  /** The response over the mask's bands, and its estimated error in complex S. None if it could not be solved. */
  readonly survey?: Survey;
  readonly errorEstimate: number;
  /** About the mask's bands. */
  readonly warnings: readonly Warning[];
}

/** A margin within the solver's error is solved again, this many times as finely, down to the finest tolerance. */
const REFINEMENT = 30;
const FINEST_TOLERANCE = 1e-6;
/** The next level is taken to leave up to half of the error, so the error is at most twice the change. */
const ERROR_PER_CHANGE = 2;
/** dB. A line's height converges as any ripple's does, though its place is not known to its own width. */
const LINE_DOUBT = 0.05;

/** A frequency in a passband at which a port that must carry its power is cut off, so that none passes whatever S is. */
function closedWithin(survey: Survey, limit: MaskLimit): number | undefined {
  // A two-port's match needs both of its ports. With more, the power may leave by another.
  const ports = survey.network.ports > 2 ? portsOf(limit.parameter) : undefined;
  return isPassband(limit) ? survey.cutOffWithin(limit, ports) : undefined;
}

/** Every point of a survey at which a limit's margin is locally least, the worst first. */
export function worstPoints(survey: Survey, limit: MaskLimit): MaskPoint[] {
  const points = maskPoints(survey.network, limit);
  const closed = closedWithin(survey, limit);
  return [
    ...(closed ? [maskPoint(limit, closed, isReflection(limit.parameter) ? 1 : 0)] : []),
    ...points.filter(({ margin }, i) => !(margin >= points[i - 1]?.margin || margin > points[i + 1]?.margin)),
  ].sort((a, b) => (worseOf(a, b) === a ? -1 : 1));
}

/** The dB by which each limit's worst point may be wrong. It is 0 where no error could turn the verdict. */
function marginErrors(
  ladder: Ladder,
  { model, result: survey, errorEstimate }: Converged<Survey>,
  mask: readonly MaskLimit[],
  worst: readonly MaskPoint[],
): number[] {
  return mask.map((limit, i) => {
    const { frequency, level, margin } = worst[i];
    if (survey.isOnLine(frequency)) return LINE_DOUBT;
    const isClear = [limit.min, limit.max].every(
      (bound) => bound === undefined || Math.abs(fromDecibels(bound) - fromDecibels(level)) > errorEstimate,
    );
    if (isClear || closedWithin(survey, limit)) return 0;
    // In a stop band the error is a share of the level, and far less than the estimate.
    const at = Float64Array.of(frequency);
    const changeWith = (other: Model): number =>
      Math.abs(
        maskPoints(networkOf(model.ports, at, sweepModel(other, at, FINEST_TOLERANCE).table), limit)[0]
          .margin - margin,
      );
    // No level lessens what a seam cuts short.
    const opened = ladder.openedModel(model.plan.level);
    return (
      ERROR_PER_CHANGE * changeWith(ladder.model(model.plan.level + 1)) + (opened ? changeWith(opened) : 0)
    );
  });
}

function warningsOf(
  ladder: Ladder,
  converged: Converged<Survey>,
  marks: readonly number[],
  tolerance: number,
): Warning[] {
  const { design, layout } = ladder;
  const { model, result: survey } = converged;
  const at = Float64Array.from(rising(marks));
  const higherModes =
    model.modes.length > 1 ? otherWavesOf(model, sweepModel(model, at, tolerance).table) : [];
  const crowded: Warning = {
    kind: 'not-converged',
    message: 'The mask holds too many resonances to follow, so a narrow one may have been missed.',
  };
  return [
    ...convergenceWarnings(design, converged, tolerance),
    ...(survey.resolved ? [] : [crowded]),
    ...modelWarnings(design, layout, survey.network.frequencies),
    ...higherModeWarnings(design, layout, at, higherModes),
  ];
}

function judgeSolvable(design: Design, mask: readonly MaskLimit[], asked: number): Judgement {
  const edges = rising(mask.flatMap(({ start, stop }) => [start, stop]));
  for (let tolerance = asked; ; tolerance = Math.max(tolerance / REFINEMENT, FINEST_TOLERANCE)) {
    const ladder = new Ladder(design, Float64Array.from(edges), tolerance);
    const converged = convergedSurvey(ladder, mask, tolerance);
    const { result: survey, errorEstimate } = converged;
    const worst = mask.map((limit) => worstPoints(survey, limit)[0]);
    const isClose = marginErrors(ladder, converged, mask, worst).map(
      (doubt, i) => !(Math.abs(worst[i].margin) >= doubt),
    );
    if (isClose.includes(true) && errorEstimate <= tolerance && tolerance > FINEST_TOLERANCE) continue;
    // At the finest tolerance a margin is known to 0.001 dB or so, and its sign is taken.
    const isSettled = errorEstimate <= Math.min(tolerance, REFINEMENT * FINEST_TOLERANCE);
    const limits = mask.map((limit, i): LimitCheck => {
      if (isClose[i] && !isSettled)
        return { limit, verdict: 'incomplete', worst: worst[i], doubt: 'not-converged' };
      if (worst[i].margin < 0) return { limit, verdict: 'fail', worst: worst[i] };
      if (!survey.resolved) return { limit, verdict: 'incomplete', worst: worst[i], doubt: 'not-solved' };
      return { limit, verdict: 'pass', worst: worst[i] };
    });
    const warnings = warningsOf(
      ladder,
      converged,
      [...edges, ...worst.map(({ frequency }) => frequency)],
      asked,
    );
    return { ...overallCheck(limits), survey, errorEstimate, warnings };
  }
}

/**
 * Solves each limit of the design's mask at its edges and its true worst point. A limit is `incomplete` only if the
 * solver cannot settle it.
 */
export function judgeDesign(design: Design, tolerance = DEFAULT_TOLERANCE): Judgement {
  const { mask = [] } = design;
  assertValidDesign(design);
  assertUsableMask(mask);
  checkTolerance(tolerance);
  // A design is valid at its sweep's frequencies, but a limit may reach far above them.
  const solvable = mask.filter(({ stop }) => isSolvableAt(design, stop));
  let judged: Judgement = { ...overallCheck([]), errorEstimate: 0, warnings: [] };
  try {
    if (solvable.length > 0) judged = judgeSolvable(design, solvable, tolerance);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const limits = mask.map(
    (limit): LimitCheck =>
      judged.limits.find((check) => check.limit === limit) ?? {
        limit,
        verdict: 'incomplete',
        doubt: 'not-solved',
      },
  );
  const unsolved = limits
    .filter(({ worst }) => !worst)
    .map(({ limit }): Warning => ({
      kind: 'not-converged',
      message: `The design is too large to solve at ${formatFrequency(limit.stop, unitsOf(design))}, so the mask's limit there was not judged.`,
    }));
  return { ...judged, ...overallCheck(limits), warnings: [...judged.warnings, ...unsolved] };
}
