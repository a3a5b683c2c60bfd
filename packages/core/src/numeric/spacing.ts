/** Points and spans along one axis. */

export interface Span {
  readonly start: number;
  readonly stop: number;
}

/** The distinct values, in rising order. */
export function rising(values: Iterable<number>): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

/** `count` evenly spaced numbers that start and stop exactly where asked. */
export function evenlySpaced(start: number, stop: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) =>
    i === count - 1 ? stop : start + ((stop - start) * i) / (count - 1),
  );
}

/** The extremes of a Chebyshev polynomial, which crowd towards the ends as a filter's ripples do. */
export function chebyshevSpaced(start: number, stop: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) =>
    i === count - 1 ? stop : start + (stop - start) * Math.sin((Math.PI * i) / (2 * (count - 1))) ** 2,
  );
}

/** The union, in rising order. Spans that touch are joined. */
export function mergedSpans(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  for (const { start, stop } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.stop)
      merged[merged.length - 1] = { start: last.start, stop: Math.max(last.stop, stop) };
    else merged.push({ start, stop });
  }
  return merged;
}
