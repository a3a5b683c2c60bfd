/** The rows of figures round the plan. */
import {
  AXES,
  axisOf,
  extentOf,
  faceOfEdge,
  isChain,
  loopsOf,
  otherAxis,
  pointAlong,
  pointOf,
  signOf,
  type Axis,
  type Interval,
  type PlanPoint,
  type Side,
} from '@castellan/core';
import { fillChanges, fillets, heightChanges } from '../part/part';
import { centreOf, isOpening, sizeOn } from '../part/pockets';
import { annotationsOf, diameters, figure, groupBy, MOST_COLUMNS, type Callout } from './callouts';
import { ordinateOf, type DrawnPart } from './orientation';

/** An ordinate gives its point's position from the datum. Anything else points at its feature, or spans it. */
export interface Figure extends Callout {
  readonly isOrdinate?: boolean;
}

/** By the side of the plan that they stand on. */
export type Figures = Readonly<Record<Side, readonly Figure[]>>;

function ordinate(part: DrawnPart, axis: Axis, { z, x }: PlanPoint): Figure {
  return { z, x, text: ordinateOf(part, axis, { z, x }[axis]), isOrdinate: true };
}

/** A chain has its widths above it, and its positions below it and to its left. */
function chainFigures(part: DrawnPart): Figures {
  const { callouts, stations, levels } = annotationsOf(part);
  return {
    '+x': callouts,
    '-x': stations.map((point) => ordinate(part, 'z', point)),
    '-z': levels.map((point) => ordinate(part, 'x', point)),
    '+z': [],
  };
}

const isWithin = (at: number, [low, high]: Interval): boolean => low <= at && at <= high;

/** The points whose position along an axis a maker needs. Holes are left to their table. */
function featuresOn(part: DrawnPart, axis: Axis): PlanPoint[] {
  const { plan, blank, board, feeds, pockets } = part;
  const across = otherAxis(axis);
  const edges = [...loopsOf(blank), ...(board ? [board.ground] : loopsOf(plan.regions))].flat();
  const openings = board
    ? []
    : pockets.filter((pocket) => isOpening(pocket) && axisOf(pocket.heading) === across);
  const isTip = (point: PlanPoint): boolean =>
    openings.some((pocket) => AXES.every((each) => isWithin(point[each], extentOf(pocket, each))));
  const walls = edges.flatMap((edge) => {
    const { from, to, arc } = edge;
    // A wall may be all fillet, and then only the fillet's end shows where it is.
    if (arc)
      return Math.abs(from[across] - arc.centre[across]) < Math.abs(to[across] - arc.centre[across])
        ? from
        : to;
    return axisOf(faceOfEdge(edge).facing) === axis && !(isTip(from) && isTip(to)) ? [from, to] : [];
  });
  const fills = [...fillChanges(part), ...heightChanges(part, 0), ...heightChanges(part, 1)].filter(
    (joint) => !board && sizeOn(joint, axis) === 0,
  );
  const strips = feeds.flatMap(({ facing, stations, centre }) =>
    axisOf(facing) === axis
      ? stations.map((at) => pointOf(axis, at, centre))
      : pointOf(axis, centre, stations[2]),
  );
  return [...walls, ...[...openings, ...fills].map(centreOf), ...strips];
}

/** How far a point is from one side of the part. */
function depthFrom({ extent }: DrawnPart, side: Side, point: PlanPoint): number {
  const axis = axisOf(side);
  return Math.abs(extentOf(extent, axis)[signOf(side) > 0 ? 1 : 0] - point[axis]);
}

/** A position is given on a side if one of its features is nearer to that side, so that no leader crosses the plan. */
function ordinatesOf(part: DrawnPart, axis: Axis): [Side, Figure][] {
  const [low, high] = [`-${otherAxis(axis)}`, `+${otherAxis(axis)}`] as const;
  // Features this near to both sides, as a share of the part's size, are given once.
  const slack = 0.2 * sizeOn(part.extent, otherAxis(axis));
  return groupBy(featuresOn(part, axis), (point) => part.ruler.text(point[axis])).map((points) => {
    const [below, above] = [low, high].map((side) =>
      points.reduce((a, b) => (depthFrom(part, side, b) < depthFrom(part, side, a) ? b : a)),
    );
    const isAbove = depthFrom(part, high, above) + slack < depthFrom(part, low, below);
    return isAbove ? [high, ordinate(part, axis, above)] : [low, ordinate(part, axis, below)];
  });
}

function notesOf(part: DrawnPart): [Side, Figure][] {
  const { plan, feeds, ruler } = part;
  const highest = <T extends PlanPoint>(points: readonly T[]): T =>
    points.reduce((a, b) => (b.x > a.x ? b : a));
  const ports = plan.ports.map((port, i): [Side, Figure] => {
    const [axis, centre] = [axisOf(port.facing), centreOf(port)];
    // Off the centre line, which may have an ordinate of its own.
    const aside = centre[otherAxis(axis)] + (feeds[i]?.lineWidth ?? sizeOn(port, otherAxis(axis))) / 4;
    return [
      port.facing,
      { ...pointOf(axis, feeds[i]?.stations[2] ?? centre[axis], aside), text: `PORT ${i + 1}` },
    ];
  });
  const { radius, count } = fillets(part);
  const arcs = loopsOf(plan.regions).flatMap((loop) => loop.filter(({ arc }) => arc));
  const corners = count
    ? [
        {
          ...highest(arcs.map((arc) => pointAlong(arc, 0.5))),
          text: `${count}× R${figure(part, radius, 'cornerRadius')}`,
        },
      ]
    : [];
  // A few holes have their own labels.
  const unlabelled = part.board || plan.posts.length > MOST_COLUMNS ? plan.posts : [];
  const holes = groupBy(unlabelled, (post) => ruler.text(2 * post.radius)).map((group): Figure => {
    const { z, x, radius: size } = highest(group);
    return { z, x: x + size, text: diameters(part, group) + (part.process === 'milled' ? '' : ' plated') };
  });
  return [
    ...ports,
    ...[...corners, ...holes.slice(0, MOST_COLUMNS)].map((note): [Side, Figure] => ['+x', note]),
  ];
}

/** Any other plan has every wall given from the datum, and its sizes written in its pockets. */
function planFigures(part: DrawnPart): Figures {
  const all = [...AXES.flatMap((axis) => ordinatesOf(part, axis)), ...notesOf(part)];
  const on = (wanted: Side): Figure[] => all.flatMap(([side, item]) => (side === wanted ? item : []));
  return { '+x': on('+x'), '-x': on('-x'), '+z': on('+z'), '-z': on('-z') };
}

/** Names an E-plane split in its ordinate. */
function withSplit(part: DrawnPart, figures: Figures): Figures {
  const { split, process, extent } = part;
  if (process !== 'milled' || split?.plane !== 'E') return figures;
  const mark = ordinate(part, 'x', { z: extent.zMin, x: split.at });
  const others = figures['-z'].filter(({ text }) => text !== mark.text);
  return { ...figures, '-z': [...others, { ...mark, text: `SPLIT ${mark.text}` }] };
}

export function figuresOf(part: DrawnPart): Figures {
  return withSplit(part, isChain(part.design) ? chainFigures(part) : planFigures(part));
}
