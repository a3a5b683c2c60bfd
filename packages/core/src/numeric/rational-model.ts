/**
 * Costly functions over whole intervals, as rational pieces with known poles. Where a sweep fills given points, this
 * leaves nothing between them. Samples are added until two fits agree, a piece that needs too high a degree is halved,
 * and a pole too near the axis for its piece gets a small piece of its own.
 */
import type { Complex } from '../complex';
import {
  disagreement,
  evaluate,
  FIRST_SAMPLES,
  fitAlternate,
  MOST_SAMPLES,
  polesOf,
  type CostlyFunctions,
  type Fit,
} from './barycentric';
import { chebyshevSpaced, evenlySpaced, mergedSpans, rising, type Span } from './spacing';

export interface Piece {
  readonly start: number;
  readonly stop: number;
  /** None where the functions are solved exactly. */
  readonly fit?: Fit;
  readonly poles: readonly Complex[];
  /** How many times the scale was magnified to reach this piece. */
  readonly depth: number;
}

/** A pole nearer to the axis than this share of its piece is not placed well enough to draw its peak. */
const NARROW = 1e-4;
/** The piece round such a pole reaches this share of its parent each way. */
const MAGNIFIED = 1e-3;
/** A magnified piece holds a pole or two on a nearly straight background. */
const FIRST_MAGNIFIED_SAMPLES = 8;
/** No piece is cut or magnified once it is this share of its abscissa: rounding is all that is left to find. */
const FINEST_PIECE = 1e-8;
/** A peak 1/n of its abscissa wide loses n rounding errors, and a piece holds peaks as fine as NARROW. */
const ROUNDING = 1e-15 / NARROW;
/** Samples nearer than this share of their piece say nothing new. */
const NEAREST_SAMPLES = 1e-7;
/** Points that stand for a piece with no fit. */
const EXACT_POINTS = 9;

export class RationalModel {
  /** Rising, and not overlapping. */
  readonly pieces: Piece[] = [];
  /** False if some piece was given up, so that a peak may hide between its points. */
  resolved = true;
  /** The samples of the unmagnified pieces. They are a good start for similar functions. */
  readonly samples: number[] = [];
  private readonly rows = new Map<number, Float64Array>();

  constructor(
    private readonly functions: CostlyFunctions,
    private readonly mostSolves: number,
  ) {}

  /** Adds an interval, above all earlier ones, on which the functions are smooth but for poles. */
  addSmooth({ start, stop }: Span, seeds: readonly number[] = []): void {
    if (stop - start < FINEST_PIECE * stop) this.addExact({ start, stop });
    else
      this.cover(
        { start, stop },
        seeds.filter((x) => x > start && x < stop),
        0,
      );
  }

  /** Adds a short interval that no rational function fits, such as one round a branch point. */
  addExact({ start, stop }: Span, depth = 0): void {
    this.pieces.push({ start, stop, poles: [], depth });
  }

  /** The points that stand for a piece with no fit: a few even ones, and whatever was solved in it. */
  exactPoints({ start, stop }: Span): number[] {
    const solved = [...this.rows.keys()].filter((x) => x > start && x < stop);
    return rising(
      solved.length < EXACT_POINTS ? evenlySpaced(start, stop, EXACT_POINTS) : [start, ...solved, stop],
    );
  }

  /** Writes the first `count` functions at `x`, which need not lie in any piece. */
  evaluate(x: number, out: Float64Array, offset: number, count: number): void {
    const fit = this.rows.has(x) ? undefined : this.pieceAt(x)?.fit;
    if (fit) evaluate(fit, x, out, offset, count);
    else out.set(this.exact(x).subarray(0, 2 * count), offset);
  }

  pieceAt(x: number): Piece | undefined {
    let [low, high] = [0, this.pieces.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.pieces[middle].stop < x) low = middle + 1;
      else high = middle;
    }
    const piece = this.pieces.at(low);
    return piece && piece.start <= x && x <= piece.stop ? piece : undefined;
  }

  private exact(x: number): Float64Array {
    let row = this.rows.get(x);
    if (!row) {
      this.rows.set(x, (row = new Float64Array(2 * this.functions.width)));
      this.functions.solve(x, row, 0);
    }
    return row;
  }

  private cover(interval: Span, known: readonly number[], depth: number): void {
    const { start, stop } = interval;
    const width = stop - start;
    const first = depth ? FIRST_MAGNIFIED_SAMPLES : FIRST_SAMPLES;
    let samples = rising([start, ...known, stop]);
    if (samples.length < first) samples = withNew(samples, chebyshevSpaced(start, stop, first), width);
    const rounding = (ROUNDING * stop) / width;
    const functions: Omit<CostlyFunctions, 'solve'> = {
      width: this.functions.width,
      allowedError: (column, magnitude) =>
        this.functions.allowedError(column, magnitude) + rounding * magnitude,
    };

    while (samples.length <= MOST_SAMPLES && this.rows.size < this.mostSolves) {
      const fits = this.fitsThrough(samples, functions);
      const inGaps = (share: number): number[] =>
        samples.slice(1).map((x, i) => x - share * (x - samples[i]));
      let disputed = disputedPoints(functions, fits, inGaps(0.5));
      if (disputed.length === 0) {
        const poles = polesOf(fits[0]);
        const windows = windowsRound(poles, interval);
        const peaks = poles.flatMap(({ re, im }) => [re - im, re, re + im]);
        const checks = [
          ...inGaps(0.2),
          ...inGaps(0.8),
          ...peaks,
          ...windows.flatMap((w) => [w.start, w.stop]),
        ];
        const isOpen = (x: number): boolean =>
          x > start && x < stop && !windows.some((window) => x > window.start && x < window.stop);
        disputed = disputedPoints(
          functions,
          fits,
          checks.filter(isOpen).filter((x) => isNew(samples, x, width)),
        );
        if (disputed.length === 0) {
          if (depth === 0) this.samples.push(...samples);
          return this.accept(
            { ...interval, fit: fits[0], poles, depth },
            width > FINEST_PIECE * stop ? windows : [],
          );
        }
      }
      const more = withNew(samples, disputed, width, Math.ceil(samples.length / 3));
      if (more.length === samples.length) break;
      samples = more;
    }

    if (this.rows.size >= this.mostSolves || width < FINEST_PIECE * stop) {
      this.resolved = false;
      return this.addExact(interval, depth);
    }
    const middle = samples.length >> 1;
    this.cover({ start, stop: samples[middle] }, samples.slice(0, middle), depth);
    this.cover({ start: samples[middle], stop }, samples.slice(middle), depth);
  }

  private fitsThrough(samples: readonly number[], functions: Omit<CostlyFunctions, 'solve'>): Fit[] {
    const stride = 2 * functions.width;
    const table = new Float64Array(stride * samples.length);
    samples.forEach((x, i) => table.set(this.exact(x), stride * i));
    const [abscissae, rows] = [Float64Array.from(samples), samples.map((_, i) => i)];
    return [0, 1].map((parity) => fitAlternate(functions, abscissae, table, rows, parity));
  }

  /** Keeps a fit for all of its piece but the windows, which are covered afresh. */
  private accept(piece: Piece, windows: readonly Span[]): void {
    let from = piece.start;
    for (const window of windows) {
      if (window.start > from) this.pieces.push({ ...piece, start: from, stop: window.start });
      this.cover(window, [], piece.depth + 1);
      from = window.stop;
    }
    if (from < piece.stop) this.pieces.push({ ...piece, start: from });
  }
}

const isNew = (samples: readonly number[], x: number, width: number): boolean =>
  samples.every((sample) => Math.abs(sample - x) > NEAREST_SAMPLES * width);

/** The samples and up to `most` of the candidates, taken in order. One to a gap is enough, once a fit is made. */
function withNew(
  samples: readonly number[],
  candidates: readonly number[],
  width: number,
  most?: number,
): number[] {
  const added = new Map<number, number>();
  for (const x of candidates) {
    const key = most === undefined ? x : samples.findIndex((sample) => sample > x);
    if (added.size < (most ?? Infinity) && !added.has(key) && isNew(samples, x, width)) added.set(key, x);
  }
  return rising([...samples, ...added.values()]);
}

/** The points at which two fits disagree, the worst first. */
function disputedPoints(
  functions: Omit<CostlyFunctions, 'solve'>,
  [even, odd]: readonly Fit[],
  points: readonly number[],
): number[] {
  const { width } = functions;
  const [first, second] = [new Float64Array(2 * width), new Float64Array(2 * width)];
  return points
    .map((x) => {
      evaluate(even, x, first, 0, width);
      evaluate(odd, x, second, 0, width);
      return { x, excess: Math.min(disagreement(functions, first, 0, second, width), Number.MAX_VALUE) };
    })
    .filter(({ excess }) => excess > 1)
    .sort((a, b) => b.excess - a.excess)
    .map(({ x }) => x);
}

function windowsRound(poles: readonly Complex[], { start, stop }: Span): Span[] {
  const [narrow, reach] = [NARROW * (stop - start), MAGNIFIED * (stop - start)];
  return mergedSpans(
    poles
      .filter(({ re, im }) => Math.abs(im) < narrow && re > start - narrow && re < stop + narrow)
      // A little off centre, so that no sample and no middle of a gap falls on the pole itself.
      .map(({ re }) => ({ start: Math.max(start, re - reach), stop: Math.min(stop, re + 1.1 * reach) })),
  );
}
