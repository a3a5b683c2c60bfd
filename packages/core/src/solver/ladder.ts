import type { Structure } from '../structure/structure';
import { formatCount, type Design } from '../design';
import { InputError } from '../errors';
import { demandOf, portModesWith, type Demand } from './demand';
import { layOut } from './layout/lay-out';
import { aperturesOf, type Cell, type Layout } from './layout/layout';
import { Model } from './model';
import { accuracyAt, FINEST_LEVEL, planFor, unknownsOf, type Plan } from './plan';
import { sameMode, TE10, type PortMode } from './port-modes';
import { solutionLength } from './solution';
import { withOpenSeams } from './vector/depth-plan';

/** One cell's matrices take about 50 bytes times the square of this. */
const MOST_CELL_UNKNOWNS = 4000;
/** Complex multiplications, a few seconds' worth. A level past this is tried only if it costs little more than the first. */
const MOST_WORK = 1.5e9;
/** Multiplications for each pair of a cell's unknowns: at each frequency, and once. A crystal's are for each unknown too. */
const DEEP_WORK = { vector: { each: 15, once: 150 }, crystal: { each: 4, once: 0 } };
/** The least is enough for some fifty resonances, and the most for a thousand. */
const SURVEY_SOLVES = { least: 400, most: 6000 };

function cellUnknowns(cell: Cell, index: number, plan: Plan): number {
  const functions = aperturesOf(cell).map((i) => unknownsOf(plan)[i]);
  return [...functions, ...plan.cells[index][0].nodes].reduce((sum, count) => sum + count, 0);
}

/** The level that meets a tolerance on a typical filter. */
function levelFor(tolerance: number): number {
  let level = 0;
  while (level < FINEST_LEVEL - 2 && 40 * accuracyAt(level) > tolerance) level++;
  return level;
}

/** One design's models from a first level upwards, each built when it is first needed. */
export class Ladder {
  readonly layout: Layout;
  readonly demand: Demand;
  readonly firstLevel: number;
  /** How many of a solution's values were asked for. The rest serve only to warn of lost power. */
  readonly asked: number;
  private readonly plans: Plan[] = [];
  private readonly models: Model[] = [];

  constructor(
    readonly design: Design,
    frequencies: Float64Array,
    tolerance: number,
    others: readonly PortMode[] = [],
    driven = TE10,
    structure?: Structure,
  ) {
    this.layout = layOut(design, driven, structure);
    this.demand = demandOf(this.layout, frequencies, others);
    const wanted = portModesWith(this.layout, others);
    const last = this.demand.portModes.findLastIndex(
      (mode) => !sameMode(mode, driven) && wanted.some((other) => sameMode(mode, other)),
    );
    const drivenRow = this.demand.portModes.findIndex((mode) => sameMode(mode, driven));
    this.asked = solutionLength(
      this.layout.ports.length,
      others.length ? last + (last < drivenRow ? 2 : 1) : 1,
    );
    this.firstLevel = levelFor(tolerance);
    this.assertSolvable(this.plan(this.firstLevel + 1));
  }

  /** Whether a level exists, and would take a bearable time to set up and to solve at so many frequencies. */
  affords(level: number, solutions: number): boolean {
    if (level > FINEST_LEVEL || this.crowdedCell(this.plan(level))) return false;
    return this.work(level, solutions) < Math.max(MOST_WORK, 10 * this.work(this.firstLevel, solutions));
  }

  /** How many frequencies a survey may solve at a level before it gives up. */
  mostSolves(level: number): number {
    const each = this.work(level, 1) - this.work(level, 0);
    return Math.max(SURVEY_SOLVES.least, Math.min(SURVEY_SOLVES.most, MOST_WORK / each));
  }

  private work(level: number, solutions: number): number {
    const plan = this.plan(level);
    return this.layout.cells.reduce((sum, cell, i) => {
      const size = cellUnknowns(cell, i, plan);
      const kind = plan.depth?.kinds[i] ?? 'flat';
      if (kind !== 'flat') {
        const { each, once } = DEEP_WORK[kind];
        return sum + size * size * (solutions * (size / 6 + each * (kind === 'crystal' ? size : 1)) + once);
      }
      const modes = plan.cells[i].reduce(
        (all, { lowModes, tailModes }) => all + solutions * lowModes + tailModes / 2,
        0,
      );
      return sum + size * size * ((solutions * size) / 6 + modes);
    }, 0);
  }

  model(level: number): Model {
    return (this.models[level] ??= new Model(this.design, this.layout, this.plan(level), this.demand));
  }

  /** The same with its seams left open, if the level cuts any mode short at one. */
  openedModel(level: number): Model | undefined {
    const plan = this.plan(level);
    if (!plan.depth?.cutShort.length) return undefined;
    return new Model(
      this.design,
      this.layout,
      { ...plan, depth: withOpenSeams(this.layout, plan.functions, plan.depth) },
      this.demand,
    );
  }

  private plan(level: number): Plan {
    const coarser = level > this.firstLevel ? this.plan(level - 1) : undefined;
    return (this.plans[level] ??= planFor(this.layout, this.demand, level, coarser));
  }

  private crowdedCell(plan: Plan): Cell | undefined {
    return this.layout.cells.find((cell, i) => cellUnknowns(cell, i, plan) > MOST_CELL_UNKNOWNS);
  }

  private assertSolvable(plan: Plan): void {
    const crowded = this.crowdedCell(plan);
    if (!crowded) return;
    throw new InputError({
      place: crowded.path,
      message:
        `this part of the guide needs more than ${formatCount(MOST_CELL_UNKNOWNS)} unknowns in one piece. ` +
        (crowded.isDeep
          ? 'Leave more guide between steps in width and steps in height, lower the top of the sweep, or loosen the tolerance'
          : 'Use fewer posts and septa side by side, leave clear gaps between rows of posts, or loosen the tolerance'),
    });
  }
}
