/** Searches along one variable. */

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The top of a single peak between `a` and `b` by golden section, or the first point found above `enough`. */
export function findPeak(
  f: (x: number) => number,
  a: number,
  b: number,
  tolerance: number,
  enough = Infinity,
): { x: number; value: number } {
  let x = a + GOLDEN * (b - a);
  let value = f(x);
  // `x` always lies nearer to `b` than to `a`, whichever way round they are.
  while (Math.abs(b - a) > tolerance && value <= enough) {
    const trial = b - GOLDEN * (b - a);
    const there = f(trial);
    if (there > value) [b, x, value] = [x, trial, there];
    else [a, b] = [b, trial];
  }
  return { x, value };
}
