/** Points that follow every feature of a rational model. */
import type { Piece, RationalModel } from './rational-model';
import { rising, type Span } from './spacing';

/** A step is this share of the distance to the poles, which gives a filter about twenty points to a ripple. */
const STEP = 0.08;
/** Far from any pole, a span still gets this many steps. */
const FEWEST_STEPS = 64;
/** A pole on the axis itself is approached to this share of its abscissa, some hundreds of rounding errors. */
const CLOSEST = 1e-13;
/** A point just inside each end, at this share of the step, shows which way the curve leaves it. */
const INSET = 0.05;
/** Each parabola about squares the error of the last. */
const PARABOLAS = 4;
/** A bump under this share of its height, or a power under its square, is rounding. */
const FLAT = 1e-9;

function walk({ start, stop, poles }: Piece, longest: number, points: number[]): void {
  for (let x = start; x < stop;) {
    let nearness = 0;
    for (const { re, im } of poles) nearness += 1 / ((x - re) ** 2 + im * im);
    const step = Math.max(Math.min(STEP / Math.sqrt(nearness), longest), CLOSEST * x);
    points.push(x);
    x = x + 1.3 * step < stop ? x + step : stop;
  }
  points.push(stop);
}

/** Rising points over a span of the model, closer where poles are near. They include those of `marks` that lie in it. */
export function gradedPoints(
  model: RationalModel,
  { start, stop }: Span,
  marks: readonly number[],
): number[] {
  if (start === stop) return [start];
  const points = marks.filter((x) => x >= start && x <= stop);
  for (const piece of model.pieces) {
    if (piece.stop <= start || piece.start >= stop) continue;
    if (piece.fit) walk(piece, (stop - start) / FEWEST_STEPS, points);
    else points.push(...model.exactPoints(piece));
  }
  const graded = rising(points);
  return rising([
    ...graded,
    start + INSET * (graded[1] - start),
    stop - INSET * (stop - graded[graded.length - 2]),
  ]);
}

/** The top of a peak that three points bracket, by successive parabolas. */
function climb(f: (x: number) => number, xs: readonly number[], ys: readonly number[]): number {
  let [[a, b, c], [fa, fb, fc]] = [xs, ys];
  for (let i = 0; i < PARABOLAS; i++) {
    const [left, right] = [(b - a) * (fb - fc), (c - b) * (fb - fa)];
    const x = b + ((c - b) * right - (b - a) * left) / (2 * (left + right));
    if (!(x > a && x < c) || x === b) break;
    const fx = f(x);
    if (fx > fb) [a, fa, c, fc, b, fb] = x < b ? [a, fa, b, fb, x, fx] : [b, fb, c, fc, x, fx];
    else if (x < b) [a, fa] = [x, fx];
    else [c, fc] = [x, fx];
  }
  return b;
}

/** The points, and the top of every peak and the bottom of every dip that they show in some smooth positive curves. */
export function withExtremes(points: readonly number[], curves: (x: number) => readonly number[]): number[] {
  const values = points.map(curves);
  const extremes: number[] = [];
  for (let i = 1; i < points.length - 1; i++) {
    for (let curve = 0; curve < values[i].length; curve++) {
      const [before, here, after] = [values[i - 1][curve], values[i][curve], values[i + 1][curve]];
      const sign = here > before && here >= after ? 1 : here < before && here <= after ? -1 : 0;
      if (!sign || Math.abs(2 * here - before - after) < FLAT * (here + FLAT)) continue;
      const heights = [before, here, after].map((value) => sign * value);
      extremes.push(climb((x) => sign * curves(x)[curve], points.slice(i - 1, i + 2), heights));
    }
  }
  return rising([...points, ...extremes]);
}
