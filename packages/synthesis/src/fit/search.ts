/** The search for the best fit: from the design, then from ever farther away, until only noise is left. */
import {
  filterFigures,
  fixedSolver,
  selectPorts,
  simulate,
  type Design,
  type PartialNetwork,
} from '@castellan/core';
import { mapProgress, type Steps } from '../numeric/steps';
import { uniform } from '../numeric/random';
import { attempt, fitAdapters, keyPoints } from './attempt';
import { qualityOf, type Candidate } from './candidate';
import { hasLattice } from './dimensions';
import { hasTwins, Objective, variantAt, type Task } from './objective';
import { measuredPaths } from './overlap';

/** Each ring of the search reaches this factor in frequency. The last is a factor of 12 in permittivity. */
const RINGS = [1.15, 1.6, 3.5];
const STARTS_PER_RING = 3;
const MOST_RESTARTS = 24;
/** Misfits within this fraction of each other count as equal. */
const TIE = 0.015;
/** One poor fit displaces another only if it is this much better: a slight gain says nothing about the part. */
const POOR_TIE = 0.3;
/** A fit this close in both reflection and transmission has found the right resonances, so farther rings are not tried. */
const CLOSE = 0.02;
/** A fit this far off probably lacks a cause, so restarts give up sooner. */
const HOPELESS = 0.25;
/** The cost of solving rounded corners or walls of vias, as a multiple of a plain iris filter's. */
const DEAR = 8;
/** The solver's tolerance where only the passband's place matters. */
const ROUGH = 0.02;

/** A way to move the whole response in frequency: the unknowns' values at a shift, or undefined past their bounds. */
type Direction = (shift: number) => number[] | undefined;

function directionsOf({ unknowns }: Task): Direction[] {
  const movers = [...unknowns.keys()].filter((i) => unknowns[i].shifted);
  const [media, bias, lengths] = ['permittivity', 'bias', 'dimensions'].map((cause) =>
    movers.filter((i) => unknowns[i].cause === cause),
  );
  const groups = [media, ...(media.length > 1 ? media.map((i) => [i]) : []), bias, lengths];
  return groups
    .filter((group) => group.length)
    .map((group) => (shift) => {
      const values = unknowns.map(({ start, shifted }, i) => (group.includes(i) ? shifted!(shift) : start));
      return values.every((value, i) => value >= unknowns[i].lower && value <= unknowns[i].upper)
        ? values
        : undefined;
    });
}

/** Roughly how much dearer than a plain iris filter the design is to solve. */
function solveCost(design: Design): number {
  if (design.cornerRadius || hasLattice(design)) return DEAR;
  return design.sections.some(({ posts, septa }) => posts?.length || septa?.length) ? 2 : 1;
}

/** Fewer for a design that is dear to solve. A count, unlike a time limit, gives the same result on every machine. */
function restartsFor({ design, unknowns }: Task): number {
  return Math.max(2, MOST_RESTARTS / (solveCost(design) * Math.max(unknowns.length / 12, 1) ** 2));
}

function withinPlausible(task: Task): Task {
  const unknowns = task.unknowns.map((unknown) => ({
    ...unknown,
    lower: Math.max(unknown.lower, unknown.plausible[0]),
    upper: Math.min(unknown.upper, unknown.plausible[1]),
  }));
  return { ...task, unknowns };
}

/** A network between the ports of the first path that was measured, where its passband is looked for. */
function firstChannel(network: PartialNetwork, { traces }: Task): PartialNetwork {
  if (network.ports <= 2) return network;
  const { row, column } = measuredPaths(traces)[0] ?? traces[0];
  return selectPorts(network, row === column ? [row] : [column, row]);
}

class Search {
  /** With the adapters' mismatch, where that helps. */
  best?: Candidate;
  /** The best with plausible values. */
  plausible?: Candidate;
  /** The best without adapters, by which starts are compared. */
  private bare?: Candidate;
  private task: Task;
  private readonly hasDimensions: boolean;
  private readonly centre?: number;
  private readonly bandwidth: number;
  private drawnCentre?: number;

  constructor(private readonly whole: Task) {
    this.task = withinPlausible(whole);
    this.hasDimensions = whole.unknowns.some(({ cause }) => cause === 'dimensions');
    const { centre, bandwidth } = filterFigures(firstChannel(whole.data, whole));
    this.centre = centre;
    this.bandwidth = centre && bandwidth ? bandwidth / centre : 0.02;
  }

  *run(from: readonly number[], farToo: boolean): Steps<undefined, void> {
    yield* this.tryFrom(from);
    yield* this.tryRing(0);
    if (this.hasDimensions) yield* this.restart();
    this.plausible = this.best;
    const reached = this.bare?.point.values ?? [];
    const isHeld = this.task.unknowns.some(({ lower, upper }, i) => {
      const wider = this.whole.unknowns[i];
      return (reached[i] <= lower && lower > wider.lower) || (reached[i] >= upper && upper < wider.upper);
    });
    this.task = this.whole;
    if (isHeld) yield* this.tryFrom(reached, [true]);
    for (let ring = 1; farToo && ring < RINGS.length; ring++) yield* this.tryRing(ring);
  }

  private *tryRing(ring: number): Steps<undefined, void> {
    if (this.best?.settled || this.isClose()) return;
    const [near, far] = [RINGS[ring - 1] ?? 1, RINGS[ring]];
    const starts = solveCost(this.task.design) < DEAR ? yield* this.scan(near, far) : this.aligned(near, far);
    for (const values of starts) yield* this.tryFrom(values);
  }

  private isClose(): boolean {
    const kinds = new Set(this.task.traces.map(({ row, column }) => row === column));
    return kinds.size === 2 && this.best !== undefined && this.best.misfit < CLOSE;
  }

  /** Of two fits that are about as good, the one nearer the design is the likelier. */
  private isBetter(found: Candidate): boolean {
    if (!this.bare) return true;
    const { unknowns, tolerance } = this.task;
    const [mine, theirs] = [found, this.bare].map(({ misfit }) => Math.hypot(misfit, tolerance / 10));
    const tie = Math.min(mine, theirs) > HOPELESS && !this.hasDimensions ? POOR_TIE : TIE;
    if (Math.abs(mine / theirs - 1) > tie) return mine < theirs;
    const departure = ({ point }: Candidate): number =>
      unknowns.reduce((sum, { start, spread }, i) => sum + Math.abs(point.values[i] - start) / spread, 0);
    return departure(found) < 0.95 * departure(this.bare);
  }

  private isDone(): boolean {
    return this.best !== undefined && this.best.settled && !hasTwins(this.task);
  }

  /** Gives the least misfit that it reached. */
  private *tryFrom(values: readonly number[], routes = [false, true]): Steps<undefined, number> {
    let reached = Infinity;
    for (const outlineFirst of this.hasDimensions ? routes : [true]) {
      if (this.isDone()) break;
      const found = yield* attempt(this.task, values, outlineFirst);
      if (!found) continue;
      reached = Math.min(reached, found.misfit);
      if (!this.isBetter(found)) continue;
      this.bare = found;
      this.best = yield* fitAdapters(found);
    }
    return reached;
  }

  /** In place of a scan, which would take minutes: the start that puts the design's passband on the measured one. */
  private aligned(near: number, far: number): number[][] {
    const { design } = this.task;
    this.drawnCentre ??=
      filterFigures(firstChannel(simulate(design, { tolerance: ROUGH }), this.task), { near: this.centre })
        .centre ?? NaN;
    const factor = this.drawnCentre / (this.centre ?? NaN);
    const distance = Math.max(factor, 1 / factor);
    if (!(distance > Math.max(near, 1 + this.bandwidth / 2) && distance <= far)) return [];
    return directionsOf(this.task).flatMap((direction) => {
      const values = direction(factor - 1);
      return values ? [values] : [];
    });
  }

  /** The most promising starts whose shift in frequency is a factor from `near` to `far`, up or down. */
  private *scan(near: number, far: number): Steps<undefined, number[][]> {
    const { task } = this;
    const few = keyPoints(task.data, 32);
    const step = Math.min(Math.max(this.bandwidth / 2, 0.002), 0.01);
    const dips: { values: number[]; distance: number }[] = [];
    for (const direction of directionsOf(task)) {
      for (const sign of [1, -1]) {
        let outline: Objective | undefined;
        let [before, last] = [Infinity, { values: [] as number[], distance: Infinity }];
        for (let shift = Math.log(near) + step / 2; shift < Math.log(far) + step; shift += step) {
          const values = direction(Math.expm1(sign * shift));
          const variant = values && variantAt(task, values);
          if (!variant) break;
          outline ??= new Objective(task, few, 'outline', fixedSolver(variant, few.frequencies, ROUGH));
          const distance = outline.distance({ values, feeds: [], echoes: [] });
          if (last.distance < Math.min(before, distance)) dips.push(last);
          [before, last] = [last.distance, { values, distance }];
          yield;
        }
        if (last.distance < before) dips.push(last);
      }
    }
    return dips
      .sort((a, b) => a.distance - b.distance)
      .slice(0, STARTS_PER_RING)
      .map(({ values }) => values);
  }

  /** Detuned cavities can be fitted in the wrong order. Shake the dimensions until the same best fit keeps coming back. */
  private *restart(): Steps<undefined, void> {
    const { unknowns } = this.task;
    const enough = hasTwins(this.task) ? 6 : 3;
    for (
      let trial = 0, repeats = 0;
      trial < restartsFor(this.task) && repeats < enough && this.bare && !this.isDone();
      trial++
    ) {
      const { misfit, point } = this.bare;
      const sizes = [...unknowns.keys()].filter((i) => unknowns[i].cause === 'dimensions');
      // The mirror image first, then random moves of up to a bandwidth, from the best fit and from the design by turns.
      const values = unknowns.map(({ start, lower, upper }, i) => {
        const k = sizes.indexOf(i);
        if (k < 0) return point.values[i];
        const twin = sizes[sizes.length - 1 - k];
        const mirrored = start * (point.values[twin] / unknowns[twin].start);
        const shake = Math.min(this.bandwidth, 0.03) * (2 * uniform(1, trial, i) - 1) * uniform(2, trial, 0);
        const value = trial === 0 ? mirrored : (trial % 2 ? start : point.values[i]) * (1 + shake);
        return Math.min(Math.max(value, lower), upper);
      });
      const reached = yield* this.tryFrom(values, [trial % 4 > 1]);
      if (this.bare.misfit < (1 - TIE) * misfit) repeats = 0;
      else if (reached < (1 + TIE) * misfit) repeats++;
      else if (misfit > HOPELESS) repeats += 0.5;
    }
  }
}

export interface Found {
  readonly best?: Candidate;
  /** The best with plausible values, which is the one to show if `best` does not explain the data either. */
  readonly plausible?: Candidate;
}

export const chosenOf = ({ best, plausible }: Found): Candidate | undefined =>
  best && qualityOf(best) !== 'poor' ? best : (plausible ?? best);

/** Yields the best fit so far, once there is one. Given values to start `from`, it stays near them. */
export function* searchSteps(task: Task, from?: readonly number[]): Steps<Candidate | undefined, Found> {
  const search = new Search(task);
  const run = search.run(from ?? task.unknowns.map(({ start }) => start), !from);
  yield* mapProgress(run, () => chosenOf(search));
  return search;
}
