/** Sheets are wider than they are tall, so a plan that is long in Y is drawn with Y to the right and X down. */
import { isChain, turned, type Axis, type Loop, type PlanCircle, type Side } from '@castellan/core';
import type { Feed } from '../part/feed';
import { holesOf, type Part } from '../part/part';
import { directionOf, pocketsOf, sizeOn } from '../part/pockets';
import { mapRelief } from '../part/relief';
import { mapRegions, movedBounds, movedLoop, movedOutline, type Transform } from '../part/transform';

/** A part as it lies on the sheet, with z to the right and x up. */
export interface DrawnPart extends Part {
  readonly isTurned: boolean;
  /** In the order of their tags. */
  readonly holes: readonly PlanCircle[];
}

/** Turning is worth the reader's trouble only if the plan is this much longer in Y than in X. */
const WORTH_TURNING = 1.5;

const CLOCKWISE: Transform = {
  scale: 1,
  point: ({ z, x }) => ({ z: x, x: 0 - z }),
  side: (side) => turned(side, '-x'),
};

function turnedFeed(feed: Feed): Feed {
  const [along, across] = feed.facing.endsWith('z') ? [-1, 1] : [1, -1];
  const [port, neck, end] = feed.stations.map((at) => along * at);
  return {
    ...feed,
    facing: CLOCKWISE.side(feed.facing),
    centre: across * feed.centre,
    stations: [port, neck, end],
  };
}

export function onSheet(part: Part): DrawnPart {
  const { extent, board } = part;
  if (
    isChain(part.design) ||
    part.split?.plane === 'E' ||
    sizeOn(extent, 'x') < WORTH_TURNING * sizeOn(extent, 'z')
  )
    return { ...part, isTurned: false, holes: holesOf(part) };
  const loop = (given: Loop): Loop => movedLoop(given, CLOCKWISE);
  const plan = movedOutline(part.plan, CLOCKWISE);
  const { pockets, joints } = pocketsOf(part.design, plan);
  return {
    ...part,
    isTurned: true,
    holes: holesOf(part).map((hole) => ({ ...hole, ...CLOCKWISE.point(hole) })),
    plan,
    pockets,
    joints: joints.map((joint) => ({ ...joint, axis: joint.axis === 'z' ? 'x' : 'z' })),
    reliefs: part.reliefs.map((relief) =>
      mapRelief(relief, ({ regions, posts }) => ({
        regions: mapRegions(regions, loop),
        posts: posts.map((post) => ({ ...post, ...CLOCKWISE.point(post) })),
      })),
    ),
    blank: mapRegions(part.blank, loop),
    extent: movedBounds(extent, CLOCKWISE),
    feeds: part.feeds.map(turnedFeed),
    board: board && { ...board, top: loop(board.top), ground: loop(board.ground) },
  };
}

/** A position along one of the sheet's axes, as the figure that gives it from the datum. */
export function ordinateOf({ isTurned, ruler }: DrawnPart, axis: Axis, at: number): string {
  return ruler.text(isTurned && axis === 'x' ? -at : at);
}

/** A direction on the sheet, in workshop axes. */
export function workshopSide({ isTurned }: DrawnPart, side: Side): string {
  return directionOf(isTurned ? turned(side, '+x') : side);
}
