/**
 * Fills a long table of smooth complex functions from a few exact rows. Two barycentric rational fits share the rows:
 * each passes through every other one and is least-squares on the rest. New rows are solved where the two disagree,
 * until they agree on every row of the table. A stretch that needs too high a degree is halved.
 */
import {
  disagreement,
  evaluateRows,
  FIRST_SAMPLES,
  fitAlternate,
  MOST_SAMPLES,
  type CostlyFunctions,
  type Fit,
} from './barycentric';

export interface SweepProblem extends CostlyFunctions {
  /** Rising. */
  readonly abscissae: Float64Array;
}

/** Rows from `first` to `last`. Without a fit, each was solved exactly. */
export interface Stretch {
  readonly first: number;
  readonly last: number;
  readonly fit?: Fit;
}

export interface FilledTable {
  readonly table: Float64Array;
  readonly stretches: readonly Stretch[];
}

/** Few enough to stay in the processor's cache. */
const ROWS_AT_ONCE = 256;

export function rationalSweep(problem: SweepProblem): FilledTable {
  const sweep = new RationalSweep(problem);
  sweep.fill(0, problem.abscissae.length - 1);
  return sweep;
}

class RationalSweep {
  readonly table: Float64Array;
  readonly stretches: Stretch[] = [];
  private readonly exact: Uint8Array;
  private readonly stride: number;
  private readonly second: Float64Array;

  constructor(private readonly problem: SweepProblem) {
    this.stride = 2 * problem.width;
    this.table = new Float64Array(this.stride * problem.abscissae.length);
    this.exact = new Uint8Array(problem.abscissae.length);
    this.second = new Float64Array(this.stride * Math.min(ROWS_AT_ONCE, problem.abscissae.length));
  }

  fill(first: number, last: number): void {
    const rows = last - first + 1;
    let samples: number[] = [];
    for (let row = first; row <= last; row++) if (this.exact[row]) samples.push(row);
    let wanted = samples.length < FIRST_SAMPLES ? chebyshevRows(first, last) : [first, last];
    while (wanted.length > 0) {
      samples = [...new Set([...samples, ...wanted])].sort((a, b) => a - b);
      if (rows < 1.6 * Math.max(samples.length, FIRST_SAMPLES)) {
        for (let row = first; row <= last; row++) this.solveRow(row);
        this.stretches.push({ first, last });
        return;
      }
      for (const row of wanted) this.solveRow(row);
      if (samples.length > MOST_SAMPLES) {
        const middle = samples[samples.length >> 1];
        this.fill(first, middle);
        this.fill(middle, last);
        return;
      }
      const [even, odd] = [0, 1].map((parity) =>
        fitAlternate(this.problem, this.problem.abscissae, this.table, samples, parity),
      );
      wanted = this.disputedRows(samples, even, odd, false);
      if (wanted.length === 0) wanted = this.disputedRows(samples, even, odd, true);
      if (wanted.length === 0) this.stretches.push({ first, last, fit: even });
    }
  }

  private solveRow(row: number): void {
    if (!this.exact[row]) this.problem.solve(this.problem.abscissae[row], this.table, row * this.stride);
    this.exact[row] = 1;
  }

  /** The worst row of each gap between samples where the fits disagree, worst gaps first. A quick look tries only middles. */
  private disputedRows(samples: readonly number[], even: Fit, odd: Fit, thorough: boolean): number[] {
    const disputes: { row: number; excess: number }[] = [];
    for (let i = 1; i < samples.length; i++) {
      const [low, high] = [samples[i - 1] + 1, samples[i] - 1];
      if (low > high) continue;
      const middle = (low + high) >> 1;
      const worst = thorough ? this.worstRow(low, high, even, odd) : this.worstRow(middle, middle, even, odd);
      if (worst.row >= 0) disputes.push(worst);
    }
    disputes.sort((a, b) => b.excess - a.excess);
    return disputes.slice(0, Math.ceil(samples.length / 3)).map(({ row }) => row);
  }

  /** Writes one fit's rows into the table. It gives the one where the other is furthest off, if by more than is allowed. */
  private worstRow(low: number, high: number, even: Fit, odd: Fit): { row: number; excess: number } {
    const { table, second, stride, problem } = this;
    const worst = { row: -1, excess: 1 };
    for (let first = low; first <= high; first += ROWS_AT_ONCE) {
      const abscissae = problem.abscissae.subarray(first, Math.min(first + ROWS_AT_ONCE, high + 1));
      evaluateRows(even, abscissae, table, first * stride);
      evaluateRows(odd, abscissae, second, 0);
      for (let i = 0; i < abscissae.length; i++) {
        const excess = disagreement(problem, table, (first + i) * stride, second, problem.width, i * stride);
        if (excess <= worst.excess) continue;
        worst.excess = excess;
        worst.row = first + i;
      }
    }
    return worst;
  }
}

function chebyshevRows(first: number, last: number): number[] {
  return Array.from({ length: FIRST_SAMPLES }, (_, i) =>
    Math.round(first + (last - first) * Math.sin((Math.PI * i) / (2 * FIRST_SAMPLES - 2)) ** 2),
  );
}
