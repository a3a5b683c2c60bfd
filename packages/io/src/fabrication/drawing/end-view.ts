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
  type Side,
} from '@castellan/core';
import { figure } from './callouts';
import { heightBeside, lengthBelow } from './dimensions';
import { workshopSide, type DrawnPart } from './orientation';
import { BEYOND, film, heightRange, MOST_BEYOND } from './section-views';
import { COPPER, DIELECTRIC, METAL, PAPER, THICK, View, type Point, type Sheet } from './sheet';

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

/** Each place across a port at which an edge shows when looking into it. */
function edgesWithin({ plan }: DrawnPart, side: Side, plane: number, [low, high]: Interval): number[] {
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
    span.filter((at) => at > low && at < high && !isHidden(at, depth) && !isSmooth(at, depth)),
  );
  return [...new Set(edges)].slice(0, MOST_BEYOND);
}

/** `corner` is where the view's left edge meets the level of the floor. */
export function drawEnd(sheet: Sheet, corner: Point, scale: number, part: DrawnPart): void {
  const { extent, plan, process, feeds, ruler, blank } = part;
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
  sheet.rectangle(outside, { ...THICK, fill: process === 'milled' ? METAL : COPPER });
  const mouths = plan.ports.flatMap((port, i) => {
    if (port.facing !== side) return [];
    const { at, span: own } = faceOfBounds(port, side);
    // A port whose section has no length opens the whole of the section behind it.
    const behind = plan.spans
      .filter(({ loops }) => loops.length)
      .map((span) => faceOfBounds(span, side))
      .find((face) => face.at === at && face.span[0] < own[1] && own[0] < face.span[1]);
    const span = behind?.span ?? own;
    const box = view.box(...seen(span), 0, plan.height);
    sheet.rectangle(box, { ...THICK, fill: process === 'milled' ? PAPER : DIELECTRIC });
    if (process === 'milled') {
      sheet.line(level(extentOf(extent, across), plan.height), THICK);
      for (const edge of edgesWithin(part, side, at, span))
        sheet.line(upright(edge, [0, plan.height]), BEYOND);
    } else if (feeds.length) {
      const { centre, taperWidth } = feeds[i];
      sheet.line(level(span, 0), film(view, part));
      sheet.line(level([centre - taperWidth / 2, centre + taperWidth / 2], plan.height), film(view, part));
    } else sheet.rectangle(box, film(view, part));
    return [box];
  });
  if (!isChain(part.design)) {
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
    figure(part, plan.height, 'height'),
  );
}
