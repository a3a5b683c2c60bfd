/** The outside of the part in plan, and the copper on a board. */
import {
  AXES,
  axisOf,
  boundsAround,
  boundsOf,
  loopsOf,
  faceOfBounds,
  housingOf,
  InputError,
  pointOf,
  polygonLoop,
  rectangleLoop,
  sharedExtent,
  signOf,
  type Edge,
  type Loop,
  type Outline,
  type PlanBounds,
  type PlanPoint,
  type Region,
  type Side,
} from '@castellan/core';
import { feedEdge, feedTab, type Feed } from './feed';
import type { Allowances, Board } from './part';
import { sizeOn, titleOf, type Pocket } from './pockets';
import { roundLength, type Ruler } from './ruler';
import { mapRegions } from './transform';

export interface Blank {
  readonly blank: readonly Region[];
  readonly extent: PlanBounds;
}

export function housingBlank(plan: Outline, wall: number): Blank {
  const { boundary, bounds } = housingOf(plan, wall);
  return { blank: [{ boundary, islands: [] }], extent: bounds };
}

/** A tab may meet its own port's section, end on, and nothing else. */
function assertRoomForTabs(pockets: readonly Pocket[], feeds: readonly Feed[]): void {
  for (const feed of feeds) {
    const [tab, axis] = [feedTab(feed), axisOf(feed.facing)];
    const others = [
      ...pockets.map((pocket) => ({ box: pocket, title: titleOf(pocket) })),
      ...feeds
        .filter((other) => other !== feed)
        .map((other) => ({ box: feedTab(other), title: `the feed of port ${other.port}` })),
    ];
    const clash = others.find(({ box }) => {
      const meets = AXES.map((each) => sharedExtent(tab, box, each)).every(([low, high]) => low <= high);
      return meets && sharedExtent(tab, box, axis).some((at) => at !== feed.stations[0]);
    });
    if (clash)
      throw new InputError({
        place: 'feed',
        message: `the feed of port ${feed.port} would run into ${clash.title}; lengthen that port's section, shorten the line, or set the feed to none`,
      });
  }
}

/** The dielectric carries on past each port as the substrate of that port's feed. */
export function ceramicBlank(plan: Outline, pockets: readonly Pocket[], feeds: readonly Feed[]): Blank {
  assertRoomForTabs(pockets, feeds);
  const withTab = (edge: Edge): Loop => {
    const feed = feeds.find(({ port }) => port === edge.port);
    if (!feed) return [edge];
    const atEnd = (point: PlanPoint): PlanPoint => ({ ...point, [axisOf(feed.facing)]: feed.stations[2] });
    return polygonLoop([edge.from, atEnd(edge.from), atEnd(edge.to), edge.to]).slice(0, 3);
  };
  const blank = mapRegions(plan.regions, (loop) => loop.flatMap(withTab));
  const corners = loopsOf(blank).flatMap((loop) =>
    loop.map(({ from: { z, x } }) => boundsOf('z', [z, z], [x, x])),
  );
  return { blank, extent: boundsAround([plan.bounds, ...corners]) };
}

/** The sides of a rectangle in the order of an anticlockwise walk from its top left corner. */
const ANTICLOCKWISE: readonly Side[] = ['-z', '-x', '+z', '+x'];

function boundsFrom(at: (side: Side) => number): PlanBounds {
  return { zMin: at('-z'), zMax: at('+z'), xMin: at('-x'), xMax: at('+x') };
}

/** Copper covers every hole and stops short of the routed sides. It runs out to each side that has a connector. */
export function boardBlank(
  plan: Outline,
  feeds: readonly Feed[],
  { etch, planScale }: Allowances,
  ruler: Ruler,
): Blank & Pick<Board, 'top' | 'ground'> {
  const margin = sizeOn(plan.bounds, 'x') / planScale / 20;
  const grid = roundLength(margin / 2, ruler);
  const edgeAt = (side: Side): number => faceOfBounds(plan.bounds, side).at;
  const outward = (side: Side, more: number): number =>
    signOf(side) *
    (Math.ceil((signOf(side) * edgeAt(side)) / planScale / grid - 1e-9) * grid + more) *
    planScale;
  const hasPort = (side: Side): boolean => plan.ports.some(({ facing }) => facing === side);
  const feedsOn = (side: Side): Feed[] => feeds.filter(({ facing }) => facing === side);
  const withFeeds = boundsAround([plan.bounds, ...feeds.map(feedTab)]);
  const routed = roundLength(Math.max(margin, 3 * etch), ruler);
  const extent = boundsFrom((side) =>
    hasPort(side) ? faceOfBounds(withFeeds, side).at : outward(side, routed),
  );
  const ground = boundsFrom((side) => (hasPort(side) ? faceOfBounds(extent, side).at : outward(side, etch)));
  const bias = feeds.length ? etch * planScale : 0;
  const plane = boundsFrom((side) =>
    hasPort(side) ? edgeAt(side) + signOf(side) * bias : outward(side, etch),
  );
  const top = ANTICLOCKWISE.flatMap((side) => {
    const [{ at, span }, rises] = [faceOfBounds(plane, side), side === '-x' || side === '+z'];
    const strips = feedsOn(side)
      .sort((a, b) => (rises ? a.centre - b.centre : b.centre - a.centre))
      .flatMap((feed) => feedEdge({ ...feed, stations: [at, feed.stations[1], feed.stations[2]] }));
    return [pointOf(axisOf(side), at, span[rises ? 0 : 1]), ...strips];
  });
  return {
    extent,
    blank: [{ boundary: rectangleLoop(extent), islands: [] }],
    top: polygonLoop(top),
    ground: rectangleLoop(ground),
  };
}
