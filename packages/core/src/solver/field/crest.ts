/** The greatest value of a quantity over some regions: the crests of a coarse grid in each, climbed. */
import { evenlySpaced } from '../../numeric/spacing';

/** Rising points on each of three axes. An axis may have only one. */
export type Grid = readonly (readonly number[])[];

export interface Region {
  readonly grid: Grid;
  /** On any grid within the region, with the last axis running fastest. It is 0 where it is not to be read. */
  valuesOn(grid: Grid): ArrayLike<number>;
}

export interface Crest<Within extends Region> {
  readonly region: Within;
  readonly value: number;
  readonly place: readonly number[];
}

/** A crest's place is within `bracket` on each axis. */
type Candidate<Within extends Region> = Crest<Within> & { readonly bracket: Grid };

/** A coarse grid may read a crest this much too low. Each round halves the step, and so quarters that. */
const FIRST_SHORTFALL = 0.2;
const ROUNDS = 6;
/** Any more are the like crests of a long standing wave. */
const MOST_CANDIDATES = 16;

function crestsOn<Within extends Region>(region: Within, grid: Grid): Candidate<Within>[] {
  const values = region.valuesOn(grid);
  const strides = [grid[1].length * grid[2].length, grid[2].length, 1];
  const crests: Candidate<Within>[] = [];
  for (let point = 0; point < values.length; point++) {
    const value = values[point];
    const indexOn = (axis: number): number => Math.floor(point / strides[axis]) % grid[axis].length;
    const isTop = (stride: number, axis: number): boolean =>
      !(indexOn(axis) > 0 && values[point - stride] >= value) &&
      !(indexOn(axis) < grid[axis].length - 1 && values[point + stride] > value);
    if (!strides.every(isTop)) continue;
    const place = grid.map((points, axis) => points[indexOn(axis)]);
    const bracket = grid.map((points, axis) =>
      [-1, 1].map((step) => points[indexOn(axis) + step] ?? place[axis]),
    );
    crests.push({ region, value, place, bracket });
  }
  return crests;
}

const highestFirst = (a: { value: number }, b: { value: number }): number => b.value - a.value;

function climbed<Within extends Region>({ region, place, bracket }: Candidate<Within>): Candidate<Within> {
  const grid = bracket.map(([low, high], axis) => [
    ...new Set([low, (low + place[axis]) / 2, place[axis], (place[axis] + high) / 2, high]),
  ]);
  return crestsOn(region, grid).sort(highestFirst)[0];
}

/** None if there is no region. */
export function highestCrest<Within extends Region>(regions: readonly Within[]): Crest<Within> | undefined {
  let crests = regions.flatMap((region) => crestsOn(region, region.grid)).sort(highestFirst);
  for (let round = 0; round < ROUNDS && crests.length > 0; round++) {
    const least = crests[0].value * (1 - FIRST_SHORTFALL / 4 ** round);
    crests = crests
      .slice(0, MOST_CANDIDATES >> Math.min(round, 3))
      .filter(({ value }) => value >= least)
      .map(climbed)
      .sort(highestFirst);
  }
  return crests[0];
}

/** Points from one end of an interval to the other, at most `step` apart. */
export function pointsOver([low, high]: readonly number[], step: number): number[] {
  return high > low ? evenlySpaced(low, high, Math.ceil((high - low) / step) + 1) : [low];
}
