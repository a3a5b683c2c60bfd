/** The view of one side of the part, looking into its ports. */
import {
  axisOf,
  extentOf,
  faceOfBounds,
  faceOfEdge,
  isChain,
  loopsOf,
  otherAxis,
  signOf,
  turned,
  type Interval,
  type PlanBounds,
  type Side,
} from '@castellan/core';
import { heightPath, heightRange } from '../part/part';
import { heightOf } from '../part/pockets';
import { cutPockets, isProfile } from '../part/split';
import { figure } from './callouts';
import { heightBeside, labelRow, lengthBelow, type Label } from './dimensions';
import { workshopSide, type DrawnPart } from './orientation';
import { BEYOND, film, MOST_BEYOND } from './section-views';
import { COPPER, DIELECTRIC, METAL, PAPER, SPLIT_LINE, THICK, View, type Point, type Sheet } from './sheet';

/** Third-angle projection puts the view from the right beside the section, so that side comes first. */
const PREFERRED: readonly Side[] = ['+z', '-z', '-x', '+x'];

export function viewedSide({ plan }: DrawnPart): Side {
  return PREFERRED.find((side) => plan.ports.some(({ facing }) => facing === side))!;
}

export function endTitle(part: DrawnPart): string {
  const side = viewedSide(part);
  const ports = part.plan.ports.flatMap(({ facing }, i) => (facing === side ? i + 1 : []));
  const named = `${ports.length > 1 ? 'PORTS' : 'PORT'} ${ports.join(', ')}`;
  return `${isChain(part.design) ? 'END' : `FROM ${workshopSide(part, side)}`}, ${named}`;
}

/** What is still open to the eye after each pocket on the way in from a port, and how far in that pocket starts. */
interface Sight {
  readonly depth: number;
  readonly span: Interval;
  readonly rise: Interval;
}

function sightsWithin(part: DrawnPart, side: Side, plane: number, mouth: Omit<Sight, 'depth'>): Sight[] {
  const common = (a: Interval, b: Interval): Interval => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
  const sights = [{ ...mouth, depth: 0 }];
  for (let at = plane; ;) {
    const last = sights.at(-1)!;
    const ahead = cutPockets(part).flatMap((pocket) => {
      const face = faceOfBounds(pocket, side);
      const [span, rise] = [common(last.span, face.span), common(last.rise, pocket.rise)];
      return face.at === at && span[1] > span[0] && rise[1] > rise[0] ? { pocket, span, rise } : [];
    });
    if (!ahead.length) return sights;
    const [{ pocket, span, rise }] = ahead;
    sights.push({ depth: signOf(side) * (plane - at), span, rise });
    at = faceOfBounds(pocket, turned(side, '-z')).at;
  }
}

/** Each place across a port at which an upright edge shows when looking into it, and how far in it is. */
function edgesWithin(
  { plan }: DrawnPart,
  side: Side,
  plane: number,
  [low, high]: Interval,
): [at: number, depth: number][] {
  const [axis, across] = [axisOf(side), otherAxis(axisOf(side))];
  const depthOf = (at: number): number => signOf(side) * (plane - at);
  const walls = loopsOf(plan.regions)
    .flat()
    .filter(({ from, to, port }) => !port && from[across] !== to[across])
    .map(({ from, to }) => ({
      depth: Math.max(depthOf(from[axis]), depthOf(to[axis])),
      span: [Math.min(from[across], to[across]), Math.max(from[across], to[across])],
    }));
  const posts = plan.posts.map((post) => ({
    depth: depthOf(post[axis]),
    span: [post[across] - post.radius, post[across] + post.radius],
  }));
  const seen = [...walls, ...posts].filter(
    ({ depth, span }) => depth >= 0 && span[1] > low && span[0] < high,
  );
  const isHidden = (at: number, depth: number): boolean =>
    seen.some((other) => other.depth < depth && other.span[0] <= at && at <= other.span[1]);
  // A fillet runs into its wall without an edge.
  const isSmooth = (at: number, depth: number): boolean =>
    seen.filter((other) => other.depth === depth && other.span.includes(at)).length > 1;
  const edges = seen.flatMap(({ depth, span }) =>
    span
      .filter((at) => at > low && at < high && !isHidden(at, depth) && !isSmooth(at, depth))
      .map((at) => [at, depth] as const),
  );
  return [...new Map(edges)].slice(0, MOST_BEYOND);
}

/** `corner` is where the view's left edge meets the level of the floor. */
export function drawEnd(sheet: Sheet, corner: Point, scale: number, part: DrawnPart): void {
  const { extent, plan, process, feeds, ruler, blank, isStepped, split } = part;
  const side = viewedSide(part);
  const across = otherAxis(axisOf(side));
  const sense = signOf(turned(side, '+x'));
  const seen = (span: Interval): Interval => (sense > 0 ? span : [-span[1], -span[0]]);
  const whole = seen(extentOf(extent, across));
  const view = new View([corner[0] - whole[0] * scale, corner[1]], scale);
  const upright = (at: number, [low, high]: Interval): Point[] => [
    view.at(sense * at, low),
    view.at(sense * at, high),
  ];
  const level = (span: Interval, height: number): Point[] => seen(span).map((at) => view.at(at, height));
  const outside = view.box(...whole, ...heightRange(part));
  // A stepped ceramic has no block round it, so each pocket shows, and the nearer hide the further.
  const isBare = isStepped && process !== 'milled';
  const nearness = (pocket: PlanBounds): number => signOf(side) * faceOfBounds(pocket, side).at;
  const bodies = cutPockets(part)
    .sort((a, b) => nearness(a) - nearness(b))
    .map((pocket) => view.box(...seen(extentOf(pocket, across)), ...pocket.rise));
  for (const body of isBare ? bodies : [outside])
    sheet.rectangle(body, { ...THICK, fill: process === 'milled' ? METAL : COPPER });
  const mouths = plan.ports.flatMap((port, i) => {
    if (port.facing !== side) return [];
    const { at, span: own } = faceOfBounds(port, side);
    // A port whose section has no length opens the whole of the section behind it.
    const behind = plan.spans.findIndex((pocket) => {
      const face = faceOfBounds(pocket, side);
      return pocket.loops.length && face.at === at && face.span[0] < own[1] && own[0] < face.span[1];
    });
    const section = behind < 0 ? port.section : behind;
    const [{ span }, { rise }] = [faceOfBounds(plan.spans[section], side), plan.spans[section]];
    const box = view.box(...seen(span), ...rise);
    sheet.rectangle(box, { ...THICK, fill: process === 'milled' ? PAPER : DIELECTRIC });
    if (process === 'milled') {
      if (!isStepped) sheet.line(level(extentOf(extent, across), plan.height), THICK);
      const sights = sightsWithin(part, side, at, { span, rise });
      for (const [edge, depth] of edgesWithin(part, side, at, span))
        sheet.line(upright(edge, sights.findLast((sight) => sight.depth <= depth)!.rise), BEYOND);
      sights.slice(1).forEach((sight, k) => {
        for (const step of sight.rise.filter((height) => !sights[k].rise.includes(height)))
          sheet.line(level(sight.span, step), BEYOND);
      });
    } else if (feeds.length) {
      const { centre, taperWidth } = feeds[i];
      sheet.line(level(span, 0), film(view, part));
      sheet.line(level([centre - taperWidth / 2, centre + taperWidth / 2], plan.height), film(view, part));
    } else sheet.rectangle(box, film(view, part));
    return [{ ...box, section }];
  });
  if (isStepped && process === 'milled' && split) {
    const ends =
      split.plane === 'E' ? upright(split.at, heightRange(part)) : level(extentOf(extent, across), split.at);
    sheet.line(ends, SPLIT_LINE);
  }
  if (isProfile(part)) {
    // There is no plan to give the width on.
    const [{ xMin, xMax }, top] = [cutPockets(part)[0], heightRange(part)[1]];
    const mark = (at: number, height: number, name = ''): Label => ({
      from: view.at(sense * at, height),
      text: `${name}Y ${ruler.text(at)}`,
    });
    const marks = [
      ...[extent.xMin, extent.xMax].map((at) => mark(at, top)),
      ...[xMin, xMax].map((at) => mark(at, plan.spans[mouths[0].section].rise[1])),
      mark(split!.at, top, 'SPLIT '),
    ];
    labelRow(sheet, marks, 'above', outside.top, [outside.left - 4, outside.right + 4]);
  }
  if (!isChain(part.design) && !isBare) {
    const faces = blank[0].boundary
      .filter(({ arc }) => !arc)
      .map(faceOfEdge)
      .filter(({ facing }) => facing === side);
    const isCovered = (at: number, plane: number): boolean =>
      faces.some(
        (other) => signOf(side) * (other.at - plane) > 0 && other.span[0] < at && at < other.span[1],
      );
    for (const { at, span } of faces)
      for (const step of span.filter((end) => !isCovered(end, at)))
        sheet.line(upright(step, heightRange(part)), THICK);
  }
  const overall = `(${ruler.text(whole[1] - whole[0])})`;
  lengthBelow(
    sheet,
    [outside.left, outside.bottom],
    [outside.right, outside.bottom],
    outside.bottom + 7,
    overall,
  );
  const port = mouths.reduce((a, b) => (b.right > a.right ? b : a));
  heightBeside(
    sheet,
    [port.right, port.top],
    [port.right, port.bottom],
    outside.right + 5,
    figure(part, heightOf(plan.spans[port.section]), heightPath(part, port.section)),
  );
}
