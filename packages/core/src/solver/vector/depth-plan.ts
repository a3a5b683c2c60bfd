/** Where the field is let vary with height at one level, and in how many functions. Each stretch gets the least that serves. */
import { wavenumber } from '../../constants';
import { isDiagonal, isTilted } from '../../media/tensor';
import { countAfter, disturbances, edgeFunctions, type Scale } from '../aperture-sizes';
import type { Demand } from '../demand';
import { sameMedium } from '../layout/guides';
import {
  aperturesOf,
  cellsBeside,
  elevationOf,
  POLYNOMIAL_EXPONENT,
  viewsOf,
  type Aperture,
  type Cell,
  type Depth,
  type Layout,
} from '../layout/layout';
import { meanCount } from './profiles';
import { largestPermittivity, tensorAlong } from './vector-shape';

export type CellKind = 'flat' | 'vector' | 'crystal';

export interface DepthPlan {
  /** Each aperture up its height, with a crystal that is too thin to matter left out. */
  readonly rises: readonly Aperture[];
  /** For each aperture: the functions f up its height, whether it has Ex, and all of its unknowns. */
  readonly functions: readonly number[];
  readonly hasEx: readonly boolean[];
  readonly unknowns: readonly number[];
  /** For each cell. */
  readonly kinds: readonly CellKind[];
  readonly cellHasEx: readonly boolean[];
  /** The seams, as the layout counts them, that some mode reaches and is cut short at. */
  readonly cutShort: readonly number[];
}

/**
 * In accuracies, which are a hundredth of the tolerance or less: the phase that εyy alone may leave out. The next level
 * allows less still, so any crystal that comes near the tolerance is solved both ways and compared.
 */
const THIN_ENOUGH = 10;

const wavenumberIn = ({ medium, axis }: Cell, { highestFrequency }: Demand): number =>
  wavenumber(highestFrequency) * Math.sqrt(largestPermittivity({ tensor: tensorAlong(medium, axis) }));

/**
 * The phase that εyy alone leaves out of a tilted cell. Between plates h apart, Ey drives the other components by
 * (k·h)²/12 of the entries off the diagonal, and by about h/L more near the ends.
 */
function tiltError(cell: Cell, demand: Demand): number {
  const [, [xy, yy, yz]] = tensorAlong(cell.medium, cell.axis);
  const [k, height] = [wavenumberIn(cell, demand), cell.rise[1] - cell.rise[0]];
  return ((xy * xy + yz * yz) / (yy * yy)) * k * (((k * height) ** 2 / 12) * cell.length + height);
}

/** The modes up the height that go to the nearest step and back, and are not yet below the accuracy. */
function reachingModes(
  cell: Cell,
  nearest: number,
  k: number,
  lowestAcross: number,
  { order, digits }: Scale,
): number {
  const highest = Math.sqrt(Math.max(0, k * k - lowestAcross ** 2 + ((digits - 2) / (2 * nearest)) ** 2));
  return Math.min(
    Math.floor((highest * cell.width) / Math.PI),
    Math.ceil((k * cell.width) / Math.PI) + 12 * order,
  );
}

/** Spreads a mark from cell to cell, across the apertures that `passes` allows. */
function flood(layout: Layout, marked: boolean[], passes: (aperture: number) => boolean): void {
  const beside = cellsBeside(layout);
  const open = new Set([...marked.keys()].filter((cell) => marked[cell]));
  for (const cell of open) {
    marked[cell] = true;
    for (const i of aperturesOf(layout.cells[cell]).filter(passes))
      beside[i].forEach((next) => layout.cells[next].isDeep && open.add(next));
  }
}

function unknownsIn(
  layout: Layout,
  across: readonly number[],
  { functions, hasEx }: Pick<DepthPlan, 'functions' | 'hasEx'>,
): number[] {
  const mean = meanCount(layout.cells[layout.ports[0].cell]);
  return functions.map((up, i) => across[i] * (up + 1) + (hasEx[i] ? (across[i] + mean) * up : 0));
}

function functionsUp(
  layout: Layout,
  depth: Depth,
  rises: readonly Aperture[],
  demand: Demand,
  scale: Scale,
): number[] {
  const views = viewsOf(layout).filter(({ isDeep }) => isDeep);
  const near = disturbances(
    views.map((cell) => elevationOf(cell, depth)),
    rises,
  );
  const k = Math.max(...views.map((cell) => wavenumberIn(cell, demand)));
  const widest = Math.max(...views.map(({ width }) => width));
  const lowestAcross = ((depth.isOneWidth ? layout.driven.m : Number(views[0].halved)) * Math.PI) / widest;
  const driven = layout.driven.n / (depth.isHalved ? 2 : 1);
  const functions = rises.map(() => 0);
  for (const cell of views) {
    for (const i of aperturesOf(cell)) {
      const nearest = Math.min(...near[i].map(({ distance }) => distance));
      const count =
        rises[i].edgeExponent === undefined
          ? Math.max(
              driven,
              nearest < Infinity
                ? reachingModes(elevationOf(cell, depth), nearest, k, lowestAcross, scale)
                : 0,
            )
          : edgeFunctions(rises[i], near[i], wavenumberIn(cell, demand), scale) - Number(depth.isHalved);
      functions[i] = Math.max(functions[i], count);
    }
  }
  return functions;
}

export function depthPlanFor(
  layout: Layout,
  demand: Demand,
  scale: Scale,
  across: readonly number[],
  coarser?: DepthPlan,
): DepthPlan | undefined {
  const { depth, cells, apertures, driven } = layout;
  if (!depth) return undefined;
  const beside = cellsBeside(layout);
  const isCrystal = cells.map((cell) => cell.isDeep && isTilted(cell.medium));
  const isThin =
    cells.reduce((sum, cell, i) => sum + (isCrystal[i] ? tiltError(cell, demand) : 0), 0) <
    THIN_ENOUGH * scale.accuracy;
  const rises = depth.rises.map((rise): Aperture =>
    isThin && rise.edgeExponent === POLYNOMIAL_EXPONENT
      ? { ...rise, edgeExponent: undefined, mirror: 'low-wall' }
      : rise,
  );
  const functions = functionsUp(layout, depth, rises, demand, scale).map((count, i) =>
    Math.max(count, countAfter(rises[i], coarser?.functions[i])),
  );
  const cutShort = [...depth.seams.keys()].filter((seam) => functions[depth.seams[seam].aperture] > 0);
  const isVector = cells.map(
    (cell) => cell.isDeep && (driven.n > 0 || aperturesOf(cell).some((i) => functions[i] > 0)),
  );
  for (const { aperture } of depth.seams) functions[aperture] = 0;
  // The two kinds of cell count the loss of a metal face in different ways, so they meet only where there is none.
  if (layout.isLossy) flood(layout, isVector, () => true);

  // A wave without Ex keeps none at a step in height. It takes some from a step in width or a change of medium.
  const makesEx = (i: number): boolean =>
    functions[i] > 0 &&
    (apertures[i].edgeExponent !== undefined ||
      !sameMedium(cells[beside[i][0]].medium, cells[beside[i][1]].medium));
  const cellHasEx = cells.map(
    (cell, c) =>
      isVector[c] &&
      (driven.n > 0 || typeof cell.medium.permittivity === 'object' || aperturesOf(cell).some(makesEx)),
  );
  flood(layout, cellHasEx, (i) => functions[i] > 0);
  const hasEx = beside.map((pair) => pair.some((cell) => cellHasEx[cell]));
  const kinds = cells.map((cell, c): CellKind =>
    !isVector[c] ? 'flat' : isDiagonal(cell.medium) ? 'vector' : 'crystal',
  );
  return {
    rises,
    functions,
    hasEx,
    unknowns: unknownsIn(layout, across, { functions, hasEx }),
    kinds,
    cellHasEx,
    cutShort,
  };
}

/**
 * The same with the lowest mode left open at each seam that cuts it short. What lies behind a seam reflects that mode
 * somewhere between a short and an open, so the two plans' results show the error.
 */
export function withOpenSeams(layout: Layout, across: readonly number[], plan: DepthPlan): DepthPlan {
  const opened = plan.cutShort.map((seam) => layout.depth!.seams[seam].aperture);
  const functions = plan.functions.map((count, i) => (opened.includes(i) ? 1 : count));
  return { ...plan, functions, unknowns: unknownsIn(layout, across, { functions, hasEx: plan.hasEx }) };
}
