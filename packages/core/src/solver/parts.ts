/** Chooses each cell's kind, and sets each distinct cell up once. */
import type { Design } from '../design/design';
import { NumericMemo } from '../numeric/memo';
import { CellMatrix } from './cell/cell-matrix';
import type { CellAdmittance, CellModel } from './cell/cell-model';
import { cornerTail } from './cell/corner-tail';
import { GuideCell } from './cell/guide-cell';
import { JunctionCell, type JunctionView } from './cell/junction-cell';
import { intoRates, mediumShifts, recessionOf, stepFor } from './cell/recession';
import { setUpCell, type FaceMemo } from './cell/set-up';
import { shapeKey, shapeOf, type CellShape } from './cell/shape';
import { flatModeCount, type Demand } from './demand';
import { sideView, type Cell, type Layout } from './layout/layout';
import { isFlat, type Plan } from './plan';
import { deepModelOf, vectorShapeOf } from './vector/deep-part';
import { vectorKey } from './vector/vector-shape';
import { wavesIn, type WaveAt } from './wave';

/** The cells of one shape and medium, which share a matrix. */
export interface Part {
  readonly cells: number[];
  readonly model: CellModel;
  /** The model itself, or its stand-in within one band. */
  readonly admittance: CellAdmittance;
}

/** A cell, or the side view of a junction. */
interface View {
  readonly cell: Cell;
  readonly shape: CellShape;
  readonly recededBy: (distance: number) => CellShape;
  readonly waveAt: WaveAt;
}

function flatModelOf(views: readonly View[], isLossy: boolean, faces: FaceMemo): CellModel {
  const step = Math.min(...views.map(({ cell }) => stepFor(cell)));
  const setUps = views.map(({ shape }) => setUpCell(shape, faces));
  const moved = isLossy
    ? views.map(({ recededBy }, i) => setUpCell(recededBy(step), faces, setUps[i]))
    : undefined;
  const finish = (i: number): JunctionView => ({
    setUp: setUps[i],
    metal: moved && recessionOf(views[i].cell, setUps[i], moved[i], step),
    waveAt: views[i].waveAt,
  });
  if (views.length === 1) {
    const { setUp, metal, waveAt } = finish(0);
    return new GuideCell(new CellMatrix(setUp, metal), waveAt);
  }
  const isTapered = views[0].cell.medium.splitRings !== undefined;
  const tail = cornerTail(setUps[0], setUps[1], isTapered);
  const after = moved && cornerTail(moved[0], moved[1], isTapered);
  const rates = after && {
    constant: intoRates(tail.constant, after.constant, step),
    slope: intoRates(tail.slope, after.slope, step),
  };
  return new JunctionCell([finish(0), finish(1)], { tail, rates, isTapered });
}

export function partsOf(design: Design, layout: Layout, plan: Plan, demand: Demand): Part[] {
  const { apertures, isLossy } = layout;
  const faces: FaceMemo = new NumericMemo();
  const memo = new NumericMemo<Part>();
  const expansion = {
    apertures,
    functions: plan.functions,
    portModes: flatModeCount(demand.portModes),
    accuracy: plan.accuracy,
  };
  const fills: { cell: Cell; waveAt: WaveAt }[] = [];
  const fillOf = (cell: Cell): number => {
    const { medium, axis, rise } = cell;
    // Only rings tell one axis from the other.
    const known = fills.findIndex(
      ({ cell: other }) =>
        other.medium === medium &&
        (other.axis === axis || !medium.splitRings) &&
        other.rise[0] === rise[0] &&
        other.rise[1] === rise[1],
    );
    return known >= 0 ? known : fills.push({ cell, waveAt: wavesIn(design, cell) }) - 1;
  };
  const flat = (index: number): [key: number[], make: () => CellModel] => {
    const key: number[] = [];
    const views = plan.cells[index].map((sizes, view): View => {
      const cell = view ? sideView(layout.cells[index]) : layout.cells[index];
      const recededBy = (distance: number): CellShape =>
        shapeOf(cell, sizes, expansion, distance, view === 1);
      const [shape, fill] = [recededBy(0), fillOf(cell)];
      key.push(...shapeKey(shape), fill);
      if (isLossy) key.push(cell.ends[0].recession, cell.ends[1].recession, ...mediumShifts(cell));
      return { cell, shape, recededBy, waveAt: fills[fill].waveAt };
    });
    return [key, () => flatModelOf(views, isLossy, faces)];
  };
  const deep = (index: number): ReturnType<typeof flat> => {
    const shape = vectorShapeOf(layout, plan, demand, index);
    return [vectorKey(shape), () => deepModelOf(design, shape, plan.depth?.kinds[index] === 'crystal')];
  };
  const parts: Part[] = [];
  for (const index of layout.cells.keys()) {
    const [key, make] = (isFlat(plan, index) ? flat : deep)(index);
    const part = memo.get(key, () => {
      const model = make();
      return { cells: [], model, admittance: model };
    });
    if (part.cells.push(index) === 1) parts.push(part);
  }
  return parts;
}
