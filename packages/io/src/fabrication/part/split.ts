/** The plane on which a housing parts. A cutter that comes square to it must reach every face, so it crosses every pocket. */
import { axisOf, ENDS, extentOf, otherAxis, type End, type Interval, type Problem } from '@castellan/core';
import type { Part } from './part';
import { titleOf, type Pocket } from './pockets';

/** The E-plane stands upright along the guide, at this Y. The H-plane lies level, at this Z. */
export interface Split {
  readonly plane: 'E' | 'H';
  readonly at: number;
}

type Layout = Pick<Part, 'plan' | 'pockets'>;

/** The pockets that are cut: all but those of no length. */
export const cutPockets = ({ pockets }: Pick<Part, 'pockets'>): Pocket[] =>
  pockets.filter(({ loops }) => loops.length);

const riseOf = ({ rise }: Pocket): Interval => rise;
const wallsOf = (pocket: Pocket): Interval => extentOf(pocket, 'x');

/** The pocket whose low end is highest, and the one whose high end is lowest. */
function tightest(layout: Layout, extent: (pocket: Pocket) => Interval): [Pocket, Pocket] {
  const pockets = cutPockets(layout);
  return [
    pockets.reduce((a, b) => (extent(b)[0] > extent(a)[0] ? b : a)),
    pockets.reduce((a, b) => (extent(b)[1] < extent(a)[1] ? b : a)),
  ];
}

/** What all pockets share. It runs backwards if they share nothing. */
function shared(layout: Layout, extent: (pocket: Pocket) => Interval): Interval {
  const [low, high] = tightest(layout, extent);
  return [extent(low)[0], extent(high)[1]];
}

const isFlush = (layout: Layout, extent: (pocket: Pocket) => Interval, end: End): boolean =>
  new Set(cutPockets(layout).map((pocket) => extent(pocket)[end])).size === 1;

const hasOneWidth = (layout: Layout): boolean => ENDS.every((end) => isFlush(layout, wallsOf, end));

/** Whether a housing is two mirrored halves, which one side profile and one depth describe. */
export const isProfile = (part: Part): boolean =>
  part.process === 'milled' && part.split?.plane === 'E' && hasOneWidth(part);

/** What keeps a cutter that lies across the guide from some face, if anything does. */
function ePlaneObstacle(layout: Layout): string | undefined {
  const { plan, pockets } = layout;
  const turned = cutPockets(layout).find(({ heading }) => axisOf(heading) !== 'z');
  if (turned) return `${titleOf(turned)} runs across it`;
  if (plan.posts.length) return `a post in ${titleOf(pockets[plan.posts[0].section])} is in the way`;
  if (plan.septa.length) return `a septum in ${titleOf(pockets[plan.septa[0].section])} is in the way`;
  const rounded = pockets.find(({ loops }) => loops.flat().some(({ arc }) => arc));
  if (rounded) return `the corners of ${titleOf(rounded)} are rounded for an upright cutter`;
  const [[low, high], [a, b]] = [shared(layout, wallsOf), tightest(layout, wallsOf)];
  return low < high ? undefined : `${titleOf(a)} lies wholly to one side of ${titleOf(b)}`;
}

/** A flat lid, or a flat base, saves milling and aligning two pieces. */
function hPlane(layout: Layout): Split | undefined {
  const [low, high] = shared(layout, riseOf);
  if (low > high) return undefined;
  const flush = ([1, 0] as const).find((end) => isFlush(layout, riseOf, end));
  return { plane: 'H', at: flush === undefined ? (low + high) / 2 : [low, high][flush] };
}

/** No current crosses the middle of the broad wall, so a stepped guide of one width is best parted there. */
export function splitOf(layout: Layout, isStepped: boolean): Split | undefined {
  if (!isStepped || ePlaneObstacle(layout)) return hPlane(layout);
  const [low, high] = shared(layout, wallsOf);
  const ePlane: Split = { plane: 'E', at: (low + high) / 2 };
  return hasOneWidth(layout) ? ePlane : (hPlane(layout) ?? ePlane);
}

/** Why a part has no split. */
export function unreachable(part: Part): Problem {
  const [upper, lower] = tightest(part, riseOf);
  const [floor, ceiling] = [upper.rise[0], lower.rise[1]].map(part.ruler.withUnit);
  return {
    place: upper.path,
    message:
      `no split of the housing lets a cutter reach every face. The floor of ${titleOf(upper)}, at Z ${floor}, is above the ceiling of ${titleOf(lower)}, at Z ${ceiling}, so no H-plane crosses both; ` +
      `and an E-plane will not do, because ${ePlaneObstacle(part)}. Change offsetY so that one level runs through every section, or print the body, or electroform on the cavity`,
  };
}

/** How deep a pocket is cut in the base and in the lid. In the E-plane, the base is the half at lower Y. */
export function depthsOf({ plane, at }: Split, pocket: Pocket): [base: number, lid: number] {
  const [low, high] = (plane === 'E' ? wallsOf : riseOf)(pocket);
  return [at - low, high - at];
}

/** The pockets that end in a wall at a step in height. The solver takes the corners of that wall as sharp. */
export function cornersAtSteps({ pockets, joints }: Part): Pocket[] {
  const isWithin = (a: Interval, b: Interval): boolean => a[0] >= b[0] && a[1] <= b[1];
  const walled = joints.flatMap(({ from, to, axis }) => {
    const pair = [pockets[from], pockets[to]];
    const [a, b] = pair.map(riseOf);
    if ((a[0] === b[0] && a[1] === b[1]) || pair.some(({ loops }) => !loops.length)) return [];
    const sides = pair.map((pocket) => extentOf(pocket, otherAxis(axis)));
    return pair.filter(
      ({ rise }, i) => !isWithin(rise, pair[1 - i].rise) || !isWithin(sides[i], sides[1 - i]),
    );
  });
  return pockets.filter((pocket) => walled.includes(pocket));
}
