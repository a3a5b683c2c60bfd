/**
 * Lossy metal acts as perfect metal that has receded by a complex distance. A cell's set-up is smooth in every
 * dimension, so its rate of change under a real recession gives it at the complex one.
 */
import { complex } from '../../complex';
import type { Cell } from '../layout/layout';
import { CellMatrix, type Recession } from './cell-matrix';
import type { CellNumbers, CellSetUp } from './set-up';

const [ZERO, ONE] = [complex(0), complex(1)];
const STATIC = {
  bulk: ZERO,
  kappa: ZERO,
  plates: ONE,
  stretch: ONE,
  weight: ONE,
  portWeight: ONE,
  recession: ZERO,
};

/** How far each end moves with the metal while the change of medium there should stay, in units of recession. */
export function mediumShifts({ ends }: Cell): number[] {
  return ends.map(({ recession, mediumChanges }) => (mediumChanges ? recession : 0));
}

/** A step that is small beside every length in the cell. */
export function stepFor({ width, length, ends, posts }: Cell): number {
  const shortest = ends.some(({ isPort }) => isPort) ? width : length;
  return posts.reduce(
    (least, { radius }) => Math.min(least, 1e-5 * radius),
    Math.min(1e-7 * width, 1e-3 * shortest),
  );
}

/** Overwrites the numbers after a step with their rates of change. */
export function intoRates(before: Float64Array, after: Float64Array, step: number): Float64Array {
  for (let i = 0; i < after.length; i++) after[i] = (after[i] - before[i]) / step;
  return after;
}

/** `moved` is the cell's set-up after its metal has receded by `step`. It is used up. */
export function recessionOf(
  cell: Cell,
  setUp: CellSetUp,
  { numbers: moved }: CellSetUp,
  step: number,
): Recession {
  const rateOf = (key: keyof CellNumbers): Float64Array => intoRates(setUp.numbers[key], moved[key], step);
  const rates = {
    lengths: rateOf('lengths'),
    overlaps: rateOf('overlaps'),
    constant: rateOf('constant'),
    slope: rateOf('slope'),
  };
  // An imaginary recession changes the real part only at second order.
  const entries = setUp.numbers.constant.length;
  const matrix = new CellMatrix(setUp, { rates, excess: new Float64Array(entries), shifts: [0, 0] });
  const still = matrix.compute(STATIC).slice(0, 2 * entries);
  const probe = 100 * step;
  const probed = matrix.compute({ ...STATIC, recession: complex(0, probe) });
  const excess = new Float64Array(entries);
  for (let i = 0; i < entries; i++) excess[i] = (still[2 * i] - probed[2 * i]) / (probe * probe);
  return { rates, excess, shifts: mediumShifts(cell) };
}
