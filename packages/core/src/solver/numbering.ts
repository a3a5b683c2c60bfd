import { flatModeCount } from './demand';
import { aperturesOf, cellsBeside, type Layout } from './layout/layout';
import { isFlat, unknownsOf, type Plan } from './plan';
import type { PortMode } from './port-modes';

export interface Numbering {
  /** The count of unknowns before the ports' modes, which come last. */
  readonly inner: number;
  /** Where each aperture's first function stands. */
  readonly apertures: readonly number[];
  /** For each cell, where each of its unknowns stands in the whole system. */
  readonly places: readonly Int32Array[];
  /** For each row of the system, the first column that it touches. */
  readonly firstColumn: Int32Array;
}

/** The cells in the order in which a wave from port 1 reaches them, and then any that it does not. */
function floodOrder(layout: Layout): Set<number> {
  const [{ cells, ports }, beside] = [layout, cellsBeside(layout)];
  const order = new Set([ports[0].cell]);
  for (const index of order)
    for (const i of aperturesOf(cells[index])) beside[i].forEach((next) => order.add(next));
  cells.forEach((_, index) => order.add(index));
  return order;
}

/**
 * Numbers the unknowns outwards from port 1 (Cuthill and McKee). The system's band is then as wide as the few cells
 * that lie side by side, however long a plan is. And whatever has been eliminated can radiate through that port, so
 * no closed loop or closed end leaves a pivot of 0.
 */
export function numberUnknowns(
  layout: Layout,
  plan: Plan,
  nodeCounts: readonly number[],
  modes: readonly PortMode[],
): Numbering {
  const { cells, apertures, ports } = layout;
  const portModes = modes.length;
  const blocks = [...unknownsOf(plan), ...nodeCounts].map((count) => ({ count, first: -1 }));
  let inner = 0;
  for (const index of floodOrder(layout)) {
    for (const i of [apertures.length + index, ...aperturesOf(cells[index])]) {
      if (blocks[i].first >= 0) continue;
      blocks[i].first = inner;
      inner += blocks[i].count;
    }
  }
  const firstColumn = new Int32Array(inner + ports.length * portModes).map((_, row) => Math.min(row, inner));
  const places = cells.map(({ ends, sides }, i) => {
    const [before, after, low, high] = [...ends, ...sides].map((face, end) => {
      // A cell of one height knows only the first of an aperture's unknowns, and of a port's modes.
      const flat = isFlat(plan, i);
      if (!face.isPort)
        return face.apertures.map((index) =>
          flat ? { first: blocks[index].first, count: plan.functions[index] } : blocks[index],
        );
      const port = ports.findIndex((candidate) => candidate.cell === i && candidate.end === end);
      return [{ first: inner + port * portModes, count: flat ? flatModeCount(modes) : portModes }];
    });
    const own = [...before, blocks[apertures.length + i], ...after, ...low, ...high];
    const list = new Int32Array(own.reduce((sum, { count }) => sum + count, 0));
    let [filled, least] = [0, inner];
    for (const { first, count } of own) {
      for (let j = 0; j < count; j++) list[filled++] = first + j;
      if (count > 0) least = Math.min(least, first);
    }
    for (const row of list) firstColumn[row] = Math.min(firstColumn[row], least);
    return list;
  });
  return { inner, apertures: apertures.map((_, i) => blocks[i].first), places, firstColumn };
}
