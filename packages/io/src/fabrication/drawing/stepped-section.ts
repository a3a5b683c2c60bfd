/** The section along a part that is stepped in height, dimensioned as the plan of a chain is. */
import { boundsOf, loopsOf, rectangleLoop, subtractIntervals, type PlanPoint } from '@castellan/core';
import { heightPath, heightRange } from '../part/part';
import { centreOf, heightOf } from '../part/pockets';
import { allOf } from '../part/relief';
import { inside, isCutAt, sectionLevel, sideProfile } from '../part/side-profile';
import { cutPockets, isProfile } from '../part/split';
import { clearOf, figure, groupBy } from './callouts';
import { lengthBelow } from './dimensions';
import type { Figure, Figures } from './figures';
import type { DrawnPart } from './orientation';
import { drawDatum, drawRow } from './plan-view';
import { BEYOND, edgesBeyond } from './section-views';
import {
  COPPER,
  DIELECTRIC,
  METAL,
  PAPER,
  SPLIT_LINE,
  THICK,
  type Box,
  type Sheet,
  type View,
} from './sheet';

/** More levels than this cannot stand beside a section, and are left to the table. */
const MOST_LEVELS = 15;
/** More heights or steps than this are left to the table too. */
const MOST_STEPS = 80;

const atMost = (most: number, figures: Figure[]): Figure[] => (figures.length > most ? [] : figures);

function heightCallouts(part: DrawnPart): Figure[] {
  const { pockets, plan } = part;
  const level = sectionLevel(part);
  return pockets.flatMap((pocket, i) => {
    const { zMin, zMax, rise, tag } = pocket;
    const carriesOn = pockets.some(
      (other) => isCutAt(other, level) && other.zMax === zMin && other.rise.join() === rise.join(),
    );
    if (!isCutAt(pocket, level) || carriesOn) return [];
    const text = `${tag}  ${figure(part, heightOf(pocket), heightPath(part, i))}`;
    const posts = plan.posts.filter(({ section }) => section === i);
    return {
      z: posts.length ? clearOf(posts, zMin, zMax) : centreOf(pocket).z,
      x: rise[1],
      xLow: rise[0],
      text,
    };
  });
}

/** With no plan on the sheet, the ports are named here. */
function portNames(part: DrawnPart): Figure[] {
  return part.plan.ports.map(({ zMin }, i) => ({ z: zMin, x: heightRange(part)[1], text: `PORT ${i + 1}` }));
}

/** Heights stand above the section, positions along it below, and levels at its left. Their x is the part's Z. */
export function sectionFigures(part: DrawnPart): Figures {
  const { ruler, extent, split, process } = part;
  const corners = loopsOf(sideProfile(part)).flatMap((loop) => loop.map(({ from }) => from));
  const ordinates = (points: readonly PlanPoint[], key: 'z' | 'x', nearest: 'x' | 'z'): Figure[] =>
    groupBy(points, (point) => ruler.text(point[key]))
      .map((group) => group.reduce((a, b) => (b[nearest] < a[nearest] ? b : a)))
      .map((point) => ({ ...point, text: ruler.text(point[key]), isOrdinate: true }));
  const joint = process === 'milled' && split?.plane === 'H' ? [split.at] : [];
  const outside = [...(process === 'milled' ? heightRange(part) : []), ...joint].map((x) => ({
    z: extent.zMin,
    x,
  }));
  // A ceiling follows from its floor and its height.
  const level = sectionLevel(part);
  const floors = part.pockets.flatMap((pocket) =>
    isCutAt(pocket, level) ? { z: pocket.zMin, x: pocket.rise[0] } : [],
  );
  const levels = ordinates([...outside, ...floors], 'x', 'z');
  const named = (
    levels.length > MOST_LEVELS ? ordinates([...outside, { z: extent.zMin, x: 0 }], 'x', 'z') : levels
  ).map((mark) =>
    joint.map(ruler.text).includes(mark.text) ? { ...mark, text: `SPLIT ${mark.text}` } : mark,
  );
  const steps = corners.filter(
    ({ z }) => !part.plan.posts.some((post) => Math.abs(post.z - z) <= post.radius * 1.001),
  );
  return {
    '+x': [...atMost(MOST_STEPS, heightCallouts(part)), ...(isProfile(part) ? portNames(part) : [])],
    '-x': atMost(MOST_STEPS, ordinates(steps, 'z', 'x')),
    '-z': named,
    '+z': [],
  };
}

function cutHousing(sheet: Sheet, view: View, part: DrawnPart, level: number): void {
  const { split, blank, extent, pockets } = part;
  const [bottom, top] = heightRange(part);
  const profile = view.path(loopsOf(sideProfile(part)));
  const cut = inside(loopsOf(blank), [], 'x', level);
  const joint = split?.plane === 'H' ? split.at : top;
  if (cut[0][0] > extent.zMin || cut[0][1] < extent.zMax) {
    const behind = loopsOf(blank).flatMap((loop) =>
      loop.flatMap(({ from }) => (from.x > level ? from.z : [])),
    );
    sheet.rectangle(view.box(Math.min(...behind), Math.max(...behind), bottom, top), BEYOND);
  }
  for (const [from, to] of cut) {
    sheet.rectangle(view.box(from, to, bottom, top), { fill: METAL });
    // The face of an E-plane split is a real one, and is not hatched.
    if (split?.plane === 'E') continue;
    sheet.hatch(view.box(from, to, bottom, joint), true);
    sheet.hatch(view.box(from, to, joint, top), false);
  }
  sheet.path(profile, { fill: PAPER });
  const open = inside(loopsOf(part.plan.regions), part.plan.posts, 'x', level);
  const metal = subtractIntervals([[extent.zMin, extent.zMax]], open);
  for (const pocket of pockets.filter((each) => each.medium !== undefined && isCutAt(each, level)))
    for (const stretch of subtractIntervals([[pocket.zMin, pocket.zMax]], metal))
      sheet.rectangle(view.box(...stretch, ...pocket.rise), { fill: DIELECTRIC });
  for (const layer of allOf(part.reliefs).layers)
    for (const z of edgesBeyond(part, level, layer))
      sheet.line(
        layer.rise.map((at) => view.at(z, at)),
        BEYOND,
      );
  const outlines = cut.map((stretch) => rectangleLoop(boundsOf('z', stretch, [bottom, top])));
  sheet.path(profile + view.path(outlines), THICK);
  if (split?.plane === 'H')
    sheet.line([view.at(extent.zMin, joint), view.at(extent.zMax, joint)], SPLIT_LINE);
}

function cutDielectric(sheet: Sheet, view: View, part: DrawnPart, level: number): void {
  const behind = cutPockets(part).filter(({ xMax }) => xMax > level);
  for (const { zMin, zMax, rise } of behind.sort((a, b) => b.xMin - a.xMin))
    sheet.rectangle(view.box(zMin, zMax, ...rise), { ...BEYOND, fill: COPPER });
  const profile = view.path(loopsOf(sideProfile(part)));
  sheet.path(profile, { fill: DIELECTRIC });
  for (const { regions, posts, rise } of allOf(part.reliefs).layers)
    for (const stretch of inside(loopsOf(regions), posts, 'x', level))
      sheet.hatch(view.box(...stretch, ...rise), true);
  sheet.path(profile, THICK);
}

/** Its figures are kept within `room`. `below` is the paper that those under it take. */
export function drawSteppedSection(
  sheet: Sheet,
  view: View,
  part: DrawnPart,
  room: Box,
  below: number,
): void {
  const { extent, ruler } = part;
  const box = view.box(extent.zMin, extent.zMax, ...heightRange(part));
  (part.process === 'milled' ? cutHousing : cutDielectric)(sheet, view, part, sectionLevel(part));
  const figures = sectionFigures(part);
  for (const side of ['+x', '-x', '-z'] as const) drawRow(sheet, view, side, figures, box, room);
  if (isProfile(part)) drawDatum(sheet, view.at(0, 0));
  const [overall, foot] = [`(${ruler.text(extent.zMax - extent.zMin)})`, box.bottom + below];
  lengthBelow(sheet, [box.left, foot], [box.right, foot], foot + 7, overall);
}
