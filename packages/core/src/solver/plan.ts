/** Expansion sizes. A level fixes them all from the geometry, and each level is several times as accurate as the last. */
import type { Post } from '../design/design';
import {
  countAfter,
  disturbances,
  edgeFunctions,
  modalFunctions,
  modesUpTo,
  type Scale,
} from './aperture-sizes';
import { filletNode } from './conductor/nodes';
import { flatModeCount, type Demand } from './demand';
import { fillOf, type Fill } from './fill';
import {
  isJunction,
  modeStep,
  sideView,
  viewsOf,
  type Aperture,
  type Cell,
  type Layout,
} from './layout/layout';
import { depthPlanFor, type DepthPlan } from './vector/depth-plan';

/** The sizes for a cell, or for the side view of a junction. */
export interface ViewPlan {
  /** The modes that travel somewhere in the band, and the next. */
  readonly resonantModes: number;
  /** The modes that are summed exactly at every frequency. */
  readonly lowModes: number;
  /** Those of them that are summed so round a junction's corners, where no node takes part. */
  readonly cornerModes: number;
  /** The modes that are summed once, to first order in κ, where no closed form serves. */
  readonly tailModes: number;
  /** Nodes on each post, then on each fillet. */
  readonly nodes: readonly number[];
}

export interface Plan {
  readonly level: number;
  /** The size of the terms that sums may leave out. */
  readonly accuracy: number;
  /** Functions across each aperture. They are all of its unknowns where the field does not vary with height. */
  readonly functions: readonly number[];
  readonly depth: DepthPlan | undefined;
  /** For each cell, its own sizes, and then its side view's if it is a junction. */
  readonly cells: readonly (readonly ViewPlan[])[];
}

/** Whether a cell is solved for Ey(x, z) alone. */
export const isFlat = ({ depth }: Plan, cell: number): boolean => !depth || depth.kinds[cell] === 'flat';

/** Of each aperture. */
export const unknownsOf = ({ depth, functions }: Plan): readonly number[] => depth?.unknowns ?? functions;

/** Edge functions of one parity in an ordinary aperture. The error falls as this to the power −16/3. */
const ORDERS = [2, 3, 4, 6, 8, 12, 17, 24, 34, 48];
export const FINEST_LEVEL = ORDERS.length - 1;

export function accuracyAt(level: number): number {
  return Math.max(1e-11, 1e-6 * (4 / ORDERS[level]) ** 5);
}

/** The trapezoid rule round a post gains the ratio of its radius to the nearest other source with each node. */
function postNodes(post: Post, cell: Cell, k: number, { order, digits }: Scale): number {
  const { x, z, radius } = post;
  let nearest = 2 * Math.min(x, cell.width - x) - radius;
  if (cell.halved && cell.width - 2 * x > radius) nearest = Math.min(nearest, cell.width - 2 * x - radius);
  for (const other of cell.posts) {
    if (other !== post) nearest = Math.min(nearest, Math.hypot(other.x - x, other.z - z) - other.radius);
  }
  const toEnd = Math.min(
    cell.ends[0].isPort ? Infinity : z,
    cell.ends[1].isPort ? Infinity : cell.length - z,
  );
  const resolve = (distance: number): number =>
    (0.75 * (digits - 2)) / Math.log(Math.max(distance / radius, 1.001));
  // Little field gets into a narrow gap between two metals, but an aperture may lie just as close.
  const wanted = Math.max(
    Math.min(resolve(nearest), 8 * order),
    Math.min(resolve(2 * toEnd - radius), 16 * order),
  );
  return 2 * Math.ceil(Math.min(Math.max(wanted, 3 + (0.8 * order + 4) * k * radius), 200 + 4 * order) / 2);
}

/** The wavenumber that the sum from a conductor to the apertures on its cell's faces must run to. */
function conductorReach(cell: Cell, apertures: readonly Aperture[], { order, digits }: Scale): number {
  let reach = 0;
  cell.ends.forEach((end, side) => {
    if (end.isPort) return;
    for (const { z, radius } of cell.posts) {
      reach = Math.max(
        reach,
        (1.6 * digits) / Math.max((side ? cell.length - z : z) - radius, radius / (8 * order)),
      );
    }
    for (const fillet of cell.fillets) {
      const tip = cell.low + filletNode(fillet, 1, cell.width, cell.length).x;
      for (const { low, high } of end.apertures.map((index) => apertures[index])) {
        // Where the fillet runs right up to the edge, its last node stands this far from it.
        const across = Math.max(low - tip, tip - high, (2 * fillet.radius) / (order + 2) ** 2);
        const distance = fillet.end === side ? across : Math.max(cell.length - fillet.radius, across);
        reach = Math.max(reach, (10 * order) / distance);
      }
    }
  });
  return reach;
}

/** The most modes to carry across a short cell. Between two faces that are alike, the rest are extrapolated. */
function crossingLimit({ ends, width }: Cell, apertures: readonly Aperture[], order: number): number {
  const [first, last] = ends.map((end) => end.apertures.map((index) => apertures[index]));
  const alike = (a: Aperture, b: Aperture): boolean =>
    a.low === b.low && a.high === b.high && a.edgeExponent === b.edgeExponent && a.mirror === b.mirror;
  if (first.length !== 1 || last.length !== 1 || !alike(first[0], last[0])) return 100 * order * order;
  return Math.ceil((width / (first[0].high - first[0].low)) * order * (10 + 2 * order));
}

function viewPlan(
  cell: Cell,
  fill: Fill,
  apertures: readonly Aperture[],
  portModes: number,
  scale: Scale,
): ViewPlan {
  const { order, accuracy, digits } = scale;
  const { wavenumber: k, stretch } = fill;
  const closed = !cell.ends[0].isPort && !cell.ends[1].isPort;
  const crossing = closed
    ? Math.min(modesUpTo(cell, digits / cell.length), crossingLimit(cell, apertures, order))
    : 0;
  const nodes = [
    ...cell.posts.map((post) => postNodes(post, cell, k, scale)),
    ...cell.fillets.map(({ radius }) => Math.min(order + 2 + Math.floor(2 * k * radius), 40)),
  ];
  // The first term left out is in κ². It falls as m^(−4) for nodes, and as m^(−16/3) for apertures.
  const apertureModes = modesUpTo(cell, k * (0.02 / accuracy) ** (3 / 16));
  let lowModes = apertureModes;
  if (nodes.length)
    lowModes = Math.max(modesUpTo(cell, k * (0.01 / accuracy) ** (1 / 4)), Math.min(crossing, 200 * order));
  if (stretch) {
    const finest = cell.posts.reduce(
      (least, { radius }) => Math.min(least, radius),
      cell.fillets[0]?.radius ?? Infinity,
    );
    lowModes = Math.max(
      lowModes,
      Math.min(Math.max(Math.ceil(crossing * stretch), modesUpTo(cell, (4 * order) / finest)), 200 * order),
    );
  }
  // Among rings, the sums round a junction's corners have no tail to fall back on.
  if (stretch && isJunction(cell)) lowModes = Math.max(lowModes, 12 * order);
  if (!closed) lowModes = Math.max(lowModes, portModes);

  let reach = nodes.length ? conductorReach(cell, apertures, scale) : 0;
  for (const index of [...cell.ends[0].apertures, ...cell.ends[1].apertures]) {
    const { low, high, mirror } = apertures[index];
    const halfWidth = (high - low) / (mirror === 'none' ? 2 : 1);
    // The aperture's own term in κ falls as m^(−10/3).
    reach = Math.max(reach, ((0.1 * (k * halfWidth) ** 2) / accuracy) ** 0.3 / halfWidth);
  }
  const windowed = nodes.length ? 2 * lowModes : lowModes;
  return {
    resonantModes: modesUpTo(cell, k),
    cornerModes: stretch ? lowModes : Math.min(apertureModes, lowModes),
    lowModes,
    nodes,
    tailModes: Math.max(windowed, crossing, Math.min(modesUpTo(cell, reach), 1000 * order)),
  };
}

interface Surroundings {
  readonly views: readonly Cell[];
  readonly near: ReturnType<typeof disturbances>;
}

/** They are the same at every level. */
const surroundings = new WeakMap<Layout, Surroundings>();

function surroundingsOf(layout: Layout): Surroundings {
  if (!surroundings.has(layout)) {
    const views = viewsOf(layout);
    surroundings.set(layout, { views, near: disturbances(views, layout.apertures) });
  }
  return surroundings.get(layout)!;
}

/** Given a `coarser` plan, every conductor gains nodes on it, so that comparing the two tests them all. */
export function planFor(layout: Layout, demand: Demand, level: number, coarser?: Plan): Plan {
  const accuracy = accuracyAt(level);
  const scale = { order: ORDERS[level], accuracy, digits: -Math.log(accuracy) };
  const { apertures } = layout;
  const { views, near } = surroundingsOf(layout);
  const functions = apertures.map(() => 0);
  // Cells of one medium along one axis share a fill.
  let last: { cell: Cell; fill: Fill } | undefined;
  const fillIn = (cell: Cell): Fill =>
    (last =
      last?.cell.medium === cell.medium && last.cell.axis === cell.axis
        ? last
        : { cell, fill: fillOf(cell, demand) }).fill;
  for (const cell of views) {
    const { travelling: k, stretch = 1 } = fillIn(cell);
    for (const i of [...cell.ends[0].apertures, ...cell.ends[1].apertures]) {
      const nearest = near[i].reduce((least, { distance }) => Math.min(least, distance / stretch), Infinity);
      const count =
        apertures[i].edgeExponent === undefined
          ? Math.max(
              modalFunctions(cell, nearest, k, scale),
              coarser && nearest < Infinity ? coarser.functions[i] + 1 : 0,
            )
          : Math.max(
              edgeFunctions(apertures[i], near[i], k, scale),
              countAfter(apertures[i], coarser?.functions[i]),
            );
      functions[i] = Math.max(functions[i], count);
    }
  }
  // With one width, only the driven mode's count of half waves is there.
  if (layout.depth?.isOneWidth) functions.fill(Math.max(1, Math.ceil(layout.driven.m / modeStep(views[0]))));
  const cells = layout.cells.map((whole, c) => {
    const own = isJunction(whole) ? [whole, sideView(whole)] : [whole];
    const plans = own.map((cell) =>
      viewPlan(cell, fillIn(cell), apertures, flatModeCount(demand.portModes), scale),
    );
    const nodes = plans[0].nodes.map((_, i) =>
      Math.max(...plans.map((plan) => plan.nodes[i]), (coarser?.cells[c][0].nodes[i] ?? 0) + 2),
    );
    return plans.map(({ resonantModes, cornerModes, lowModes, tailModes }, view): ViewPlan => {
      const widest = Math.max(...own[view].ends.map(({ apertures: [first] }) => functions[first] ?? 0));
      return { resonantModes, cornerModes, lowModes, tailModes: Math.max(tailModes, widest), nodes };
    });
  });
  return {
    level,
    accuracy,
    functions,
    cells,
    depth: depthPlanFor(layout, demand, scale, functions, coarser?.depth),
  };
}
