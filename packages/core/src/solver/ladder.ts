import { formatCount, LIMITS, type Design } from '../design';
import { InputError } from '../errors';
import { layOut } from './layout/lay-out';
import { aperturesOf, modeStep, portCells, type Cell, type Layout } from './layout/layout';
import { Model } from './model';
import { accuracyAt, fillOf, FINEST_LEVEL, planFor, type Demand, type Plan } from './plan';
import { solutionLength } from './solution';

/** One cell's matrices take about 50 bytes times the square of this. */
const MOST_CELL_UNKNOWNS = 4000;
/** Complex multiplications, a few seconds' worth. A level past this is tried only if it costs little more than the first. */
const MOST_WORK = 1.5e9;
/** The least is enough for some fifty resonances, and the most for a thousand. */
const SURVEY_SOLVES = { least: 400, most: 6000 };

function cellUnknowns(cell: Cell, index: number, plan: Plan): number {
  const functions = aperturesOf(cell).map((i) => plan.functions[i]);
  return [...functions, ...plan.cells[index][0].nodes].reduce((sum, count) => sum + count, 0);
}

/** Every port mode that propagates in the band is reported, so that lost power is noticed. */
function demandOf(layout: Layout, frequencies: Float64Array, highestPortMode: number): Demand {
  const band = { lowestFrequency: frequencies[0], highestFrequency: frequencies[frequencies.length - 1] };
  const propagating = portCells(layout).map((cell) =>
    Math.min(Math.floor((fillOf(cell, band).travelling * cell.width) / Math.PI), LIMITS.propagatingModes),
  );
  return { ...band, highestPortMode: Math.max(highestPortMode, ...propagating) };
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
    highestPortMode = 1,
  ) {
    this.layout = layOut(design);
    this.demand = demandOf(this.layout, frequencies, highestPortMode);
    this.asked = solutionLength(
      this.layout.ports.length,
      Math.ceil(highestPortMode / modeStep(portCells(this.layout)[0])),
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
      const modes = plan.cells[i].reduce(
        (all, { lowModes, tailModes }) => all + solutions * lowModes + tailModes / 2,
        0,
      );
      return sum + size * size * ((solutions * size) / 6 + modes);
    }, 0);
  }

  model(level: number): Model {
    return (this.models[level] ??= new Model(
      this.design,
      this.layout,
      this.plan(level),
      this.demand.highestPortMode,
    ));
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
        'Use fewer posts and septa side by side, leave clear gaps between rows of posts, or loosen the tolerance',
    });
  }
}
