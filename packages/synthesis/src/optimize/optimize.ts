/** Moves a design's variables to make its least margin against its mask as large as it can be. */
import {
  assertValidDesign,
  checkDesign,
  getParameter,
  InputError,
  isPassband,
  type Design,
} from '@castellan/core';
import { maskMargins, maskOf, type MaskMargins } from '../goals/margins';
import { mapProgress, runToEnd, type Steps } from '../numeric/steps';
import { descend, type Position, type Search, type Stage } from './descent';
import { gridRanges, gridSteps } from './grid';
import { Objective } from './objective';
import { otherStarts } from './restarts';
import { spaceOf } from './space';

export interface OptimizationOptions {
  /** Metres. Each length that a variable moves ends on a multiple of this. */
  readonly grid?: number;
  /**
   * Stop at this margin, in dB. The default is the most that can be had. For a mask with no stop band it is 0,
   * as more match could then always be bought by widening the filter.
   */
  readonly margin?: number;
}

export interface OptimizationProgress {
  readonly stage: string;
  readonly iteration: number;
  /** The best design so far, and its margin in dB at the frequencies sampled. */
  readonly design: Design;
  readonly margin: number;
}

export interface OptimizationResult extends MaskMargins {
  readonly design: Design;
  readonly startMargin: number;
  /** The variables that ended on a bound, which may be what holds the margin back. */
  readonly atBounds: readonly string[];
}

/** Rising powers approach the minimax solution, which would be too sharp a target to start with. */
const STAGES: readonly Stage[] = [
  { iterations: 60 },
  ...[4, 16, 64, 256, 256].map((power) => ({ power, iterations: 40 })),
];

/** dB. */
const FAR_FROM_MASK = -1;
const HEADROOMS = [0, 1, 2.5, 5];
/** An odd count of columns puts a wire on the centre line and an even one does not, so a step of one may lose where two gain. */
const COUNT_STEPS = [1, -1, 2, -2];

function searchOf(design: Design, { grid, margin }: OptimizationOptions): Search {
  assertValidDesign(design);
  if (grid !== undefined && !(grid > 0 && Number.isFinite(grid)))
    throw new InputError({ place: 'grid', message: `found ${grid}; expected a length greater than 0` });
  if (Number.isNaN(margin)) throw new InputError({ place: 'margin', message: 'found NaN; expected dB' });
  const space = spaceOf(design);
  if (grid) gridRanges(space, grid);
  const start = space.designAt(space.start);
  assertValidDesign(start);
  const objective = new Objective(start);
  const wanted = margin ?? (maskOf(design).every(isPassband) ? 0 : Infinity);
  // A margin within the solver's error might yet be judged a miss.
  return { space, objective, enough: wanted < 0 ? wanted : Math.max(wanted, objective.doubt) };
}

function measured({ space, objective }: Search, x: readonly number[]): Position {
  return { x, margin: objective.measure(space.designAt(x)) };
}

/** Yields the best position so far. The one that it returns has its true margin. */
function* climb(search: Search, from: readonly number[]): Steps<Position, Position> {
  let best = measured(search, from);
  yield best;
  let x = from;
  for (const stage of STAGES) {
    if (best.margin >= search.enough) break;
    let leader = best;
    for (const position of descend(search, x, stage)) {
      x = position.x;
      if (position.margin > leader.margin) leader = position;
      yield leader;
    }
    for (const candidate of new Set([x, leader.x])) {
      const position = measured(search, candidate);
      if (position.margin > best.margin && best.margin < search.enough) best = position;
    }
  }
  return best;
}

/** Climbs from where the design stands, and if that ends far from the mask, from the best of some other starts. */
function* explore(search: Search): Steps<Position, Position> {
  const nearest = yield* recount(search, yield* climb(search, search.space.start));
  if (nearest.margin >= Math.min(search.enough, FAR_FROM_MASK)) return nearest;
  let leader: Position = { ...nearest, margin: -Infinity };
  const better = (position: Position): Position => (position.margin > nearest.margin ? position : nearest);
  for (const start of otherStarts(search.space)) {
    const reached = yield* mapProgress(descend(search, start, { iterations: 30 }), () => better(leader));
    const position = reached.margin > leader.margin ? measured(search, reached.x) : reached;
    if (position.margin > leader.margin) leader = position;
    if (leader.margin >= FAR_FROM_MASK) break;
  }
  return better(yield* mapProgress(climb(search, leader.x), better));
}

/**
 * Changes one count at a time, retunes the other variables for it, and keeps the first change that gains. A count is
 * worth more than a start elsewhere, so it is tried before those.
 */
function* recount(search: Search, from: Position): Steps<Position, Position> {
  const { space, objective, enough } = search;
  const nameOf = (x: readonly number[]): string => space.counts.map((i) => x[i]).join();
  const tried = new Set([nameOf(from.x)]);
  const isOpen = (x: readonly number[]): boolean =>
    !tried.has(nameOf(x)) &&
    space.counts.every((i) => x[i] >= space.variables[i].min && x[i] <= space.variables[i].max) &&
    objective.sample(space.designAt(x)) !== undefined;
  let best = from;
  const better = (position: Position): Position => (position.margin > best.margin ? position : best);
  while (best.margin < enough) {
    const next = COUNT_STEPS.flatMap((step) =>
      space.counts.map((i) => best.x.with(i, best.x[i] + step)),
    ).find(isOpen);
    if (!next) break;
    tried.add(nameOf(next));
    best = better(yield* mapProgress(climb(search, next), better));
  }
  return best;
}

/** Rounding costs margin. Where the climb stopped at enough, it goes on by as much as that turns out to need. */
function* roundToGrid(search: Search, from: Position, grid: number): Steps<Position, Position> {
  let best: Position = { x: from.x, margin: -Infinity };
  let exact = from;
  for (const headroom of HEADROOMS) {
    const enough = search.enough + headroom;
    if (headroom > 0) exact = yield* mapProgress(climb({ ...search, enough }, exact.x), () => best);
    let rounded = best;
    for (rounded of gridSteps({ ...search, enough }, measured(search, exact.x).x, grid))
      yield rounded.margin > best.margin ? rounded : best;
    if (rounded.margin > -Infinity) rounded = measured(search, rounded.x);
    if (rounded.margin > best.margin) best = rounded;
    if (best.margin >= search.enough || exact.margin < enough) break;
  }
  return best;
}

/**
 * Optimises from where the design stands. It throws an InputError if the design has no variables or
 * no mask. A mask that cannot be met gives the best design, with `met` false.
 */
export function* optimizationSteps(
  design: Design,
  options: OptimizationOptions = {},
): Steps<OptimizationProgress, OptimizationResult> {
  const search = searchOf(design, options);
  const { space } = search;
  const { grid } = options;
  let iteration = 0;
  const progress =
    (stage: string, onGrid?: number) =>
    ({ x, margin }: Position): OptimizationProgress => ({
      stage,
      iteration: iteration++,
      design: space.finishedAt(x, margin > -Infinity ? onGrid : undefined),
      margin,
    });

  const startMargin = measured(search, space.start).margin;
  let best = yield* mapProgress(explore(search), progress('Optimising'));
  if (grid)
    best = yield* mapProgress(roundToGrid(search, best, grid), progress('Rounding to the grid', grid));
  const rounded = space.finishedAt(best.x, grid);
  // A design that ends up against a wall may not bear even the rounding of its last digits.
  const finished = !grid && checkDesign(rounded).length > 0 ? space.designAt(best.x) : rounded;
  const problems = checkDesign(finished);
  if (problems.length > 0)
    throw new InputError([
      { place: 'grid', message: 'is too coarse: the rounded design cannot be built' },
      ...problems,
    ]);
  const atBounds = space.variables.filter(({ parameter, min, max }) => {
    const value = getParameter(finished, parameter);
    return min < max && Math.min(value - min, max - value) < 1e-6 * (max - min);
  });
  return {
    ...maskMargins(finished),
    design: finished,
    startMargin,
    atBounds: atBounds.map(({ parameter }) => parameter),
  };
}

/** `optimizationSteps`, run to its end. */
export function optimize(design: Design, options?: OptimizationOptions): OptimizationResult {
  return runToEnd(optimizationSteps(design, options));
}
