/** A run seen from the side. It is drawn as a plan is, with the run's axis for z and the height for x. */
import {
  axisOf,
  boundsAround,
  boundsOf,
  extentOf,
  isChain,
  otherAxis,
  type Axis,
  type Interval,
  type Outline,
  type PlanBounds,
  type PlanPoint,
  type SectionSpan,
} from '@castellan/core';
import { runAround } from '../editor/runs';
import type { Selection } from '../state/view';
import { hasHeights, riseOf, wallOf, type Drawn } from './parts';

/** The plane that lies along an axis, so far across it. */
export interface SidePlane {
  readonly axis: Axis;
  readonly at: number;
}

export interface SidePart extends PlanBounds {
  readonly selection: Selection;
  readonly medium?: string;
}

export interface Elevation extends SidePlane {
  /** The run's sections, and whatever else the plane goes through. */
  readonly parts: readonly SidePart[];
  /** The posts and septa that it goes through. */
  readonly obstacles: readonly SidePart[];
  /** With the housing, which is flush where a port opens. */
  readonly bounds: PlanBounds;
  readonly ports: readonly {
    readonly index: number;
    readonly end: 0 | 1;
    readonly mouth: PlanBounds;
    readonly plane: number;
  }[];
}

const lengthOf = ([low, high]: Interval): number => high - low;

/** What all of a run's sections have in common across it. */
function sharedWidth(run: readonly SectionSpan[]): Interval | undefined {
  const widths = run.map((span) => extentOf(span, otherAxis(axisOf(span.heading))));
  const shared = widths.reduce((a, b) => [Math.max(a[0], b[0]), Math.min(a[1], b[1])]);
  return lengthOf(shared) > 0 ? shared : undefined;
}

/** Through all of the run that holds a section if a plane can be, or else through its narrowest section. */
export function sidePlaneOf({ design, plan }: Drawn, section = 0): SidePlane {
  const run = runAround(design, Math.min(section, plan.spans.length - 1)).map((i) => plan.spans[i]);
  const axis = axisOf(run[0].heading);
  const widths = run.map((span) => extentOf(span, otherAxis(axis)));
  const [low, high] = sharedWidth(run) ?? widths.reduce((a, b) => (lengthOf(b) < lengthOf(a) ? b : a));
  return { axis, at: (low + high) / 2 };
}

/** A lid would hide steps in height, so a straight line that has them is shown sawn along this x, if one plane meets them all. */
export function sawCutOf(drawn: Drawn): number | undefined {
  const { design, plan } = drawn;
  return hasHeights(plan) && isChain(design) && sharedWidth(plan.spans) ? sidePlaneOf(drawn).at : undefined;
}

function obstaclesOn({ spans, posts, septa }: Outline, { axis, at }: SidePlane): SidePart[] {
  const across = otherAxis(axis);
  const cutPosts = posts.flatMap((post): SidePart[] => {
    const { section, index, radius } = post;
    const half = Math.sqrt(radius ** 2 - (post[across] - at) ** 2);
    const bounds = boundsOf('z', [post[axis] - half, post[axis] + half], spans[section].rise);
    return half > 0 ? [{ ...bounds, selection: { section, post: index } }] : [];
  });
  const cutSepta = septa
    .filter((septum) => extentOf(septum, across)[0] <= at && at <= extentOf(septum, across)[1])
    .map(({ section, ...septum }) => ({
      ...boundsOf('z', extentOf(septum, axis), spans[section].rise),
      selection: { section },
    }));
  return [...cutPosts, ...cutSepta];
}

export function elevationOf(drawn: Drawn, section = 0): Elevation {
  const { design, plan, planes } = drawn;
  const plane = sidePlaneOf(drawn, section);
  const { axis, at } = plane;
  const run = runAround(design, Math.min(section, plan.spans.length - 1));
  const isCut = (bounds: PlanBounds): boolean =>
    extentOf(bounds, otherAxis(axis))[0] < at && at < extentOf(bounds, otherAxis(axis))[1];
  const partOf = (span: SectionSpan, selection: Selection, medium?: string): SidePart[] =>
    isCut(span) || run.includes(selection.section ?? -1)
      ? [{ ...boundsOf('z', extentOf(span, axis), span.rise), selection, medium }]
      : [];
  const parts = [
    ...plan.spans.flatMap((span, i) => partOf(span, { section: i }, design.sections[i].medium)),
    ...plan.windows.flatMap((span, i) => partOf(span, { window: i }, design.windows![i].medium)),
  ];
  const ports = plan.ports.flatMap((port, index): Elevation['ports'] =>
    axisOf(port.facing) === axis && parts.some(({ selection }) => selection.section === port.section)
      ? [
          {
            index,
            end: port.facing[0] === '+' ? 1 : 0,
            mouth: boundsOf('z', extentOf(port, axis), plan.spans[port.section].rise),
            plane: extentOf(planes[index], axis)[0],
          },
        ]
      : [],
  );
  const [{ zMin, zMax }, [floor, ceiling], wall] = [boundsAround(parts), riseOf(plan), wallOf(plan)];
  const wallAt = (end: number): number => (ports.some(({ mouth }) => mouth.zMin === end) ? 0 : wall);
  const bounds = boundsOf('z', [zMin - wallAt(zMin), zMax + wallAt(zMax)], [floor - wall, ceiling + wall]);
  return { ...plane, parts, obstacles: obstaclesOn(plan, plane), bounds, ports };
}

/** The metal above and below a section is that section. Thin things are hit from `slack` away. */
export function pickInSide(
  { parts, obstacles, bounds }: Elevation,
  { z, x }: PlanPoint,
  slack: number,
): Selection | undefined {
  if (x < bounds.xMin - slack || x > bounds.xMax + slack) return undefined;
  const isWithin = ({ zMin, zMax }: PlanBounds, reach: number): boolean =>
    z >= zMin - reach && z <= zMax + reach;
  const thin = [...obstacles, ...parts.filter(({ zMin, zMax }) => zMax - zMin < slack)];
  return (thin.find((part) => isWithin(part, slack)) ?? parts.find((part) => isWithin(part, 0)))?.selection;
}
