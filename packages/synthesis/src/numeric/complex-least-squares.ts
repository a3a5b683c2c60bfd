/** Linear least squares in complex numbers, which ml-matrix lacks, by modified Gram–Schmidt. */
import { cx, type Complex } from '@castellan/core';
import { ZERO } from './complex-roots';
import { dot } from './least-squares';

/** Laid out as [row][re, im]. */
export type ComplexColumn = Float64Array;

/** A column with less than this share of its length outside the earlier ones adds nothing but rounding. */
const DEPENDENT = 1e-13;

/** Takes the part along a unit column out of `column`, in place, and returns its size. */
function removeAlong(unit: ComplexColumn, column: ComplexColumn): Complex {
  let [re, im] = [0, 0];
  for (let i = 0; i < unit.length; i += 2) {
    re += unit[i] * column[i] + unit[i + 1] * column[i + 1];
    im += unit[i] * column[i + 1] - unit[i + 1] * column[i];
  }
  for (let i = 0; i < unit.length; i += 2) {
    column[i] -= re * unit[i] - im * unit[i + 1];
    column[i + 1] -= re * unit[i + 1] + im * unit[i];
  }
  return { re, im };
}

/** The space that some columns span. It takes them over, and changes them. */
export class ColumnSpace {
  private readonly units: ComplexColumn[] = [];
  /** The triangular factor, column by column. */
  private readonly triangle: Complex[][] = [];

  constructor(columns: readonly ComplexColumn[]) {
    for (const column of columns) {
      const whole = Math.sqrt(dot(column, column));
      const parts = this.remove(column);
      const left = Math.sqrt(dot(column, column));
      const scale = left > DEPENDENT * whole ? 1 / left : 0;
      for (let i = 0; i < column.length; i++) column[i] *= scale;
      this.units.push(column);
      this.triangle.push([...parts, cx.complex(scale)]);
    }
  }

  /** Leaves in `column` only what the space cannot give. */
  remove(column: ComplexColumn): Complex[] {
    return this.units.map((unit) => removeAlong(unit, column));
  }

  /** The multiples of the columns that come nearest to `column`, which is left holding the residual. */
  solve(column: ComplexColumn): Complex[] {
    const parts = this.remove(column);
    const solution = parts.map(() => ZERO);
    for (let k = parts.length - 1; k >= 0; k--) {
      // The diagonal holds reciprocals, so that a dependent column gets 0.
      solution[k] = cx.mul(parts[k], this.triangle[k][k]);
      for (let i = 0; i < k; i++) parts[i] = cx.sub(parts[i], cx.mul(this.triangle[k][i], solution[k]));
    }
    return solution;
  }
}
