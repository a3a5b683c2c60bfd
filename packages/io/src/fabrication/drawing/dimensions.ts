/** Dimensions whose figures stand in a row outside the part, spread so that none touches the next. */
import { THIN, type Point, type Sheet } from './sheet';

export const FIGURE_SIZE = 3;
/** The least distance between the middles of two figures in a row. */
export const FIGURE_PITCH = 3.9;
/** From the edge of the part to the figures: a straight stretch, a jog, and another. */
export const LEADER_LENGTH = 10;
const ARROW_ROOM = 5.5;

export interface Label {
  /** Where its leader starts. */
  readonly from: Point;
  readonly text: string;
}

/**
 * The positions nearest to the wanted ones, which must be rising, that keep `pitch` apart and within the limits.
 * Neighbours that crowd each other are pooled and centred on their mean.
 */
export function spread(wanted: readonly number[], pitch: number, low: number, high: number): number[] {
  const pools: { sum: number; count: number }[] = [];
  wanted.forEach((position, i) => {
    const pool = { sum: position - i * pitch, count: 1 };
    while (pools.length && pools.at(-1)!.sum / pools.at(-1)!.count > pool.sum / pool.count) {
      const { sum, count } = pools.pop()!;
      pool.sum += sum;
      pool.count += count;
    }
    pools.push(pool);
  });
  const last = high - (wanted.length - 1) * pitch;
  return pools
    .flatMap(({ sum, count }) => new Array<number>(count).fill(Math.max(low, Math.min(last, sum / count))))
    .map((start, i) => start + i * pitch);
}

/** Runs each label's leader out past the part's `edge` on one side, and writes its figure at the end. */
export function labelRow(
  sheet: Sheet,
  labels: readonly Label[],
  side: 'above' | 'below' | 'left' | 'right',
  edge: number,
  limits: readonly [number, number],
): void {
  const axis = side === 'left' || side === 'right' ? 1 : 0;
  const outward = side === 'below' || side === 'right' ? 1 : -1;
  const point = (along: number, out: number): Point =>
    axis ? [edge + outward * out, along] : [along, edge + outward * out];
  const sorted = labels.toSorted((a, b) => a.from[axis] - b.from[axis]);
  const places = spread(
    sorted.map(({ from }) => from[axis]),
    FIGURE_PITCH,
    ...limits,
  );
  sorted.forEach(({ from, text }, i) => {
    sheet.line([
      from,
      point(from[axis], 2.5),
      point(places[i], LEADER_LENGTH - 2.5),
      point(places[i], LEADER_LENGTH - 0.8),
    ]);
    sheet.text(
      text,
      point(places[i], LEADER_LENGTH),
      FIGURE_SIZE,
      side === 'above' || side === 'right' ? 0 : 1,
      !axis,
    );
  });
}

/** A dimension line between two points. Its arrows go outside where there is no room between them. */
export function dimensionLine(sheet: Sheet, a: Point, b: Point): void {
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
  const [ux, uy] = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
  const [sense, tail] = length < ARROW_ROOM ? [-1, 3.5] : [1, 0];
  sheet.line(
    [
      [a[0] - tail * ux, a[1] - tail * uy],
      [b[0] + tail * ux, b[1] + tail * uy],
    ],
    THIN,
  );
  sheet.arrowhead(a, [-sense * ux, -sense * uy]);
  sheet.arrowhead(b, [sense * ux, sense * uy]);
}

/** The distance between two points that are level, dimensioned at `y` below them. */
export function lengthBelow(sheet: Sheet, a: Point, b: Point, y: number, text: string): void {
  for (const [x, from] of [a, b])
    sheet.line([
      [x, from + 1],
      [x, y + 1.2],
    ]);
  dimensionLine(sheet, [a[0], y], [b[0], y]);
  const fits = sheet.type.width(text, FIGURE_SIZE) + 2 < b[0] - a[0];
  sheet.text(text, [(a[0] + b[0]) / 2, y + (fits ? -2 : 3.2)], FIGURE_SIZE, 0.5);
}

/** The same for two points one above the other, dimensioned at `x` to their right. */
export function heightBeside(sheet: Sheet, top: Point, bottom: Point, x: number, text: string): void {
  for (const [from, y] of [top, bottom])
    sheet.line([
      [from + 1, y],
      [x + 1.2, y],
    ]);
  dimensionLine(sheet, [x, top[1]], [x, bottom[1]]);
  sheet.text(text, [x + 3.2, (top[1] + bottom[1]) / 2], FIGURE_SIZE, 0.5, true);
}
