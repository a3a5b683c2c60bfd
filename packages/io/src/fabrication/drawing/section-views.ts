/** The section along the plan. */
import { flattenLoop, loopsOf } from '@castellan/core';
import { feedLoop } from '../part/feed';
import { heightRange, type Part } from '../part/part';
import { sizeOn } from '../part/pockets';
import type { Footprint } from '../part/relief';
import { inside, sectionLevel } from '../part/side-profile';
import { labelRow, lengthBelow } from './dimensions';
import { COPPER, DIELECTRIC, METAL, THICK, type Box, type Sheet, type Style, type View } from './sheet';

type Stretch = readonly [number, number];
/** More edges behind the section plane than this would only blacken it. */
export const MOST_BEYOND = 200;
export const BEYOND: Style = { stroke: 0.3 };

/** A heavy line for a metal film, but not so heavy that it hides a thin part. */
export const film = ({ scale }: View, { plan }: Part): Style => ({
  stroke: Math.min(0.9, Math.max(0.35, (plan.height * scale) / 8)),
});

function gapsBetween(stretches: readonly Stretch[], from: number, to: number): Stretch[] {
  const starts = [from, ...stretches.map(([, end]) => end)];
  return starts.map((start, i) => [start, stretches[i]?.[0] ?? to] as const).filter(([a, b]) => b > a);
}

/** Each X at which the distance to the far wall jumps, which shows as an edge behind the section plane. */
export function edgesBeyond({ plan, pockets }: Part, level: number, footprint: Footprint = plan): number[] {
  const loops = loopsOf(footprint.regions).map((loop) => flattenLoop(loop));
  if (plan.spans.length > MOST_BEYOND) return [];
  const nudge = 1e-7 * sizeOn(plan.bounds, 'z');
  const reach = (z: number): number =>
    inside(loops, footprint.posts, 'z', z).find(([low, high]) => low <= level && high > level)?.[1] ?? level;
  const faces = [...pockets, ...plan.septa].flatMap(({ zMin, zMax }) => [zMin, zMax]);
  const posts =
    plan.posts.length > MOST_BEYOND ? [] : plan.posts.flatMap(({ z, radius }) => [z - radius, z + radius]);
  const jumps = (z: number): boolean => Math.abs(reach(z + nudge) - reach(z - nudge)) > 100 * nudge;
  return [...new Set([...faces, ...posts])].filter(jumps);
}

function cutHousing(sheet: Sheet, view: View, part: Part, level: number): void {
  const { plan, floor, pockets, blank, extent } = part;
  const open = inside(loopsOf(plan.regions), plan.posts, 'x', level);
  const whole = (from: number, to: number): Box => view.box(from, to, -floor, plan.height + floor);
  const cut = inside(loopsOf(blank), [], 'x', level);
  // Where the block is cut back, what stands further out may show behind the section plane.
  const behind = loopsOf(blank)
    .flat()
    .flatMap(({ from }) => (from.x > level ? from.z : []));
  if (cut[0][0] > extent.zMin || cut[0][1] < extent.zMax) {
    sheet.rectangle(whole(Math.min(...behind), Math.max(...behind)), BEYOND);
    sheet.line(
      [Math.min(...behind), Math.max(...behind)].map((z) => view.at(z, plan.height)),
      BEYOND,
    );
  }
  for (const { zMin, zMax, xMin, xMax, medium } of pockets)
    if (medium !== undefined && xMin <= level && level < xMax)
      sheet.rectangle(view.box(zMin, zMax, 0, plan.height), { fill: DIELECTRIC });
  for (const [zMin, zMax] of cut) {
    const within = open.filter(([from, to]) => from < zMax && to > zMin);
    const standing = gapsBetween(within, zMin, zMax).map(([from, to]) => view.box(from, to, 0, plan.height));
    const [base, lid] = [
      view.box(zMin, zMax, -floor, 0),
      view.box(zMin, zMax, plan.height, plan.height + floor),
    ];
    for (const box of [base, lid, ...standing]) {
      sheet.rectangle(box, { fill: METAL });
      sheet.hatch(box, box !== lid);
    }
    sheet.rectangle(whole(zMin, zMax), THICK);
    sheet.rectangle(lid, THICK);
  }
  for (const [from, to] of open) sheet.rectangle(view.box(from, to, 0, plan.height), THICK);
  for (const z of edgesBeyond(part, level)) sheet.line([view.at(z, 0), view.at(z, plan.height)], BEYOND);
}

function cutDielectric(sheet: Sheet, view: View, part: Part, level: number): void {
  const { plan, blank, board, feeds } = part;
  const solid = inside(loopsOf(blank), plan.posts, 'x', level);
  const behind = loopsOf(blank)
    .flat()
    .flatMap(({ from }) => (from.x >= level ? from.z : []));
  for (const [from, to] of gapsBetween(solid, Math.min(...behind), Math.max(...behind))) {
    const box = view.box(from, to, 0, plan.height);
    sheet.rectangle(box, { ...BEYOND, fill: COPPER });
    for (const x of [box.left, box.right])
      sheet.line(
        [
          [x, box.top],
          [x, box.bottom],
        ],
        film(view, part),
      );
  }
  for (const [from, to] of solid) {
    const box = view.box(from, to, 0, plan.height);
    sheet.rectangle(box, { stroke: 0.25, fill: DIELECTRIC });
    sheet.hatch(box, true);
    sheet.line([view.at(from, 0), view.at(to, 0)], film(view, part));
  }
  const top = board ? [board.top] : [...loopsOf(plan.regions), ...feeds.map(feedLoop)];
  for (const [from, to] of inside(top, plan.posts, 'x', level))
    sheet.line([view.at(from, plan.height), view.at(to, plan.height)], film(view, part));
}

export function drawSection(sheet: Sheet, view: View, part: Part, room: Box): void {
  const { extent, plan, ruler } = part;
  const [bottom, top] = heightRange(part);
  const box = view.box(extent.zMin, extent.zMax, bottom, top);
  (part.process === 'milled' ? cutHousing : cutDielectric)(sheet, view, part, sectionLevel(part));
  const levels = [...new Set([bottom, 0, plan.height, top])].map((level) => ({
    from: [box.left - 0.8, view.at(0, level)[1]] as const,
    text: ruler.text(level),
  }));
  labelRow(sheet, levels, 'left', box.left, [room.top, room.bottom]);
  const overall = `(${ruler.text(extent.zMax - extent.zMin)})`;
  lengthBelow(sheet, [box.left, box.bottom], [box.right, box.bottom], box.bottom + 7, overall);
}
