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
  const firstColumn = new Int32Array(inner + ports.length * portModes).fill(inner);
  for (let row = 0; row < inner; row++) firstColumn[row] = row;
  const places = cells.map(({ ends, sides }, i) => {
    // A cell of one height knows only the first of an aperture's unknowns, and of a port's modes.
    const flat = isFlat(plan, i);
    const list: number[] = [];
    let least = inner;
    const take = (first: number, count: number): void => {
      for (let j = 0; j < count; j++) list.push(first + j);
      if (count > 0 && first < least) least = first;
    };
    const takeFace = (face: (typeof ends)[number], end?: number): void => {
      if (face.isPort) {
        const port = ports.findIndex((candidate) => candidate.cell === i && candidate.end === end);
        take(inner + port * portModes, flat ? flatModeCount(modes) : portModes);
      } else face.apertures.forEach((k) => take(blocks[k].first, flat ? plan.functions[k] : blocks[k].count));
    };
    takeFace(ends[0], 0);
    take(blocks[apertures.length + i].first, nodeCounts[i]);
    takeFace(ends[1], 1);
    takeFace(sides[0]);
    takeFace(sides[1]);
    for (let j = 0; j < list.length; j++) if (least < firstColumn[list[j]]) firstColumn[list[j]] = least;
    return new Int32Array(list);
  });
  return { inner, apertures: apertures.map((_, i) => blocks[i].first), places, firstColumn };
}
