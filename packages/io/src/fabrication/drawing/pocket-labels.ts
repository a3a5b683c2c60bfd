/** Tags, names and sizes written inside a plan, each where it covers no wall, post or other label. */
import { axisOf, extentOf, loopsOf, otherAxis, pointOf, type PlanBounds } from '@castellan/core';
import { centreOf, heightOf, isOpening, sizeOn, widthOf } from '../part/pockets';
import { figure, MOST_COLUMNS } from './callouts';
import { dimensionLine } from './dimensions';
import type { DrawnPart } from './orientation';
import type { Box, Point, Sheet, View } from './sheet';
import { shortName } from './tables';

export const LABELS_NOTE =
  'A pocket shows its size across the sheet × up it. An iris or window shows its opening, and is placed by its centre line.';

const SIZE = 2.6;
const LINE = 3.4;
/** Millimetres of paper round a label, and between the places that it tries. */
const CLEARANCE = 0.4;
const STEP = 1;
const FURTHEST = 14;

interface Place {
  readonly at: Point;
  readonly lines: readonly string[];
  readonly upright: boolean;
}

const meet = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const holds = (a: Box, b: Box): boolean =>
  a.left <= b.left && a.right >= b.right && a.top <= b.top && a.bottom >= b.bottom;
const around = ([x, y]: Point, across: number, down: number): Box => ({
  left: x - across,
  right: x + across,
  top: y - down,
  bottom: y + down,
});

/** 0, then each step either way. */
const outwards = (reach: number): number[] =>
  Array.from(
    { length: 2 * Math.floor(reach / STEP) + 1 },
    (_, i) => Math.ceil(i / 2) * (i % 2 ? STEP : -STEP),
  );

class Labeller {
  constructor(
    private readonly sheet: Sheet,
    private readonly taken: Box[],
  ) {}

  reserve(box: Box): void {
    this.taken.push(box);
  }

  /** Writes in the first free place. The tables still locate a feature that has none. */
  write(places: readonly Place[], within: Box): void {
    const near = this.taken.filter((box) => meet(box, within));
    for (const { at, lines, upright } of places) {
      const long = Math.max(...lines.map((line) => this.sheet.type.width(line, SIZE))) / 2 + CLEARANCE;
      const tall = (LINE * (lines.length - 1) + 0.8 * SIZE) / 2 + CLEARANCE;
      const box = upright ? around(at, tall, long) : around(at, long, tall);
      if (!holds(within, box) || near.some((other) => meet(box, other))) continue;
      lines.forEach((line, i) => {
        const shift = LINE * (i - (lines.length - 1) / 2);
        this.sheet.text(line, upright ? [at[0] + shift, at[1]] : [at[0], at[1] + shift], SIZE, 0.5, upright);
      });
      return this.reserve(box);
    }
  }
}

/** `leaders` are the paper that the figures' lines already take. */
export function labelPockets(sheet: Sheet, view: View, part: DrawnPart, leaders: readonly Box[]): void {
  const { plan, pockets, ruler, extent, holes } = part;
  const paper = ({ zMin, zMax, xMin, xMax }: PlanBounds): Box => view.box(zMin, zMax, xMin, xMax);
  const middle = (box: PlanBounds): Point => view.at(centreOf(box).z, centreOf(box).x);
  const walls = loopsOf(plan.regions).flatMap((loop) =>
    loop.map(({ from, to }) =>
      view.box(
        Math.min(from.z, to.z),
        Math.max(from.z, to.z),
        Math.min(from.x, to.x),
        Math.max(from.x, to.x),
      ),
    ),
  );
  const reach = (radius: number): number => radius * view.scale + 1;
  const posts = plan.posts.map(({ z, x, radius }) => around(view.at(z, x), reach(radius), reach(radius)));
  const labeller = new Labeller(sheet, [...walls, ...posts, ...leaders]);
  const beside = ([x, y]: Point, lines: readonly string[], upright: boolean): Place[] =>
    outwards(FURTHEST / 2).map((shift) => ({
      lines,
      upright,
      at: upright ? [x + shift, y] : [x, y + shift],
    }));

  const openings = pockets.filter(isOpening);
  for (const pocket of openings) {
    const axis = axisOf(pocket.heading);
    const [a, b] = extentOf(pocket, otherAxis(axis))
      .map((at) => pointOf(axis, centreOf(pocket)[axis], at))
      .map(({ z, x }) => view.at(z, x));
    dimensionLine(sheet, a, b);
    labeller.reserve(
      around(middle(pocket), Math.abs(b[0] - a[0]) / 2 + 0.4, Math.abs(b[1] - a[1]) / 2 + 0.4),
    );
  }
  for (const pocket of openings) {
    const width = figure(part, widthOf(pocket), `${pocket.path}.width`);
    const whole = part.isStepped ? [`${pocket.tag}  ${width} × ${ruler.text(heightOf(pocket))} high`] : [];
    const texts = [...whole, `${pocket.tag}  ${width}`, pocket.tag];
    const [[x, y], upright] = [middle(pocket), axisOf(pocket.heading) === 'z'];
    // A leader may end on its centre line, and then the label stands to one side of that.
    const places = texts.flatMap((text) => {
      const half = sheet.type.width(text, SIZE) / 2 + STEP;
      return [0, -half, half].flatMap((aside) =>
        beside(upright ? [x, y + aside] : [x + aside, y], [text], upright),
      );
    });
    labeller.write(places, paper(extent));
  }
  plan.septa.forEach((septum, i) => {
    const upright = axisOf(plan.spans[septum.section].heading) === 'x';
    labeller.reserve(paper(septum));
    labeller.write(beside(middle(septum), [`T${i + 1}`], upright), paper(extent));
  });
  (holes.length > MOST_COLUMNS ? [] : holes).forEach(({ z, x, radius }, i) => {
    const [cx, cy] = view.at(z, x);
    const places = [`H${i + 1}  Ø${ruler.text(2 * radius)}`, `H${i + 1}`].flatMap((text) => {
      const [across, down] = [reach(radius) + 1 + sheet.type.width(text, SIZE) / 2, reach(radius) + LINE / 2];
      const spots: Point[] = [
        [cx + across, cy],
        [cx - across, cy],
        [cx, cy - down],
        [cx, cy + down],
      ];
      return spots.map((at): Place => ({ at, lines: [text], upright: false }));
    });
    labeller.write(places, paper(extent));
  });
  for (const pocket of pockets.filter((each) => !isOpening(each))) {
    const [room, [x, y]] = [paper(pocket), middle(pocket)];
    const title = pocket.name ? `${pocket.tag}  ${shortName(pocket.name)}` : pocket.tag;
    const size = `${ruler.text(sizeOn(pocket, 'z'))} × ${ruler.text(sizeOn(pocket, 'x'))}`;
    const shifts = outwards(Math.min(FURTHEST, (room.right - room.left) / 2))
      .flatMap((across) =>
        outwards(Math.min(FURTHEST, (room.bottom - room.top) / 2)).map((down) => [across, down]),
      )
      .sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
    const height = part.isStepped ? [[title, size, `${ruler.text(heightOf(pocket))} high`]] : [];
    const places = [...height, [title, size], [title], [pocket.tag]].flatMap((lines) =>
      [false, true].flatMap((upright) =>
        shifts.map(([across, down]): Place => ({ lines, upright, at: [x + across, y + down] })),
      ),
    );
    labeller.write(places, room);
  }
}
