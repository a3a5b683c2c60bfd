/** Chooses each cell's kind, and sets each distinct cell up once. */
import type { Design, Medium } from '../design/design';
import { NumericMemo } from '../numeric/memo';
import type { Axis } from '../structure/axes';
import { CellMatrix } from './cell/cell-matrix';
import type { CellAdmittance, CellModel } from './cell/cell-model';
import { cornerTail } from './cell/corner-tail';
import { GuideCell } from './cell/guide-cell';
import { JunctionCell, type JunctionView } from './cell/junction-cell';
import { intoRates, mediumShifts, recessionOf, stepFor } from './cell/recession';
import { setUpCell, type FaceMemo } from './cell/set-up';
import { shapeKey, shapeOf, type CellShape } from './cell/shape';
import { sideView, type Cell, type Layout } from './layout/layout';
import type { Plan } from './plan';
import { wavesIn, type WaveAt } from './wave';

/** The cells of one shape and medium, which share a matrix. */
export interface Part {
  readonly cells: number[];
  readonly model: CellModel;
  /** In its cells' own axes. */
  readonly waveAt: WaveAt;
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

function modelOf(views: readonly View[], isLossy: boolean, faces: FaceMemo): CellModel {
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

export function partsOf(design: Design, layout: Layout, plan: Plan, portModes: number): Part[] {
  const faces: FaceMemo = new NumericMemo();
  const memo = new NumericMemo<Part>();
  const expansion = {
    apertures: layout.apertures,
    functions: plan.functions,
    portModes,
    accuracy: plan.accuracy,
  };
  const isLossy = design.wallConductivity !== undefined;
  // Only rings tell one axis from the other.
  const fills: { medium: Medium; axis: Axis; waveAt: WaveAt }[] = [];
  const fillOf = ({ medium, axis }: Cell): number => {
    const known = fills.findIndex(
      (fill) => fill.medium === medium && (fill.axis === axis || !medium.splitRings),
    );
    return known >= 0 ? known : fills.push({ medium, axis, waveAt: wavesIn(design, medium, axis) }) - 1;
  };
  const parts: Part[] = [];
  layout.cells.forEach((whole, index) => {
    const key: number[] = [];
    const views = plan.cells[index].map((sizes, view): View => {
      const cell = view ? sideView(whole) : whole;
      const recededBy = (distance: number): CellShape =>
        shapeOf(cell, sizes, expansion, distance, view === 1);
      const [shape, fill] = [recededBy(0), fillOf(cell)];
      key.push(...shapeKey(shape), fill);
      if (isLossy) key.push(cell.ends[0].recession, cell.ends[1].recession, ...mediumShifts(cell));
      return { cell, shape, recededBy, waveAt: fills[fill].waveAt };
    });
    const part = memo.get(key, () => {
      const model = modelOf(views, isLossy, faces);
      return { cells: [], model, waveAt: views[0].waveAt, admittance: model };
    });
    if (part.cells.push(index) === 1) parts.push(part);
  });
  return parts;
}
