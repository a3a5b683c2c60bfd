/** The view from above, with its dimensions. */
import { axisOf, isChain, loopsOf, signOf, type Side } from '@castellan/core';
import { feedLoop } from '../part/feed';
import { fillChanges, heightChanges, type Part } from '../part/part';
import { dimensionLine, labelRow, type Label } from './dimensions';
import type { Figures } from './figures';
import type { DrawnPart } from './orientation';
import { labelPockets } from './pocket-labels';
import {
  CENTRE_LINE,
  COPPER,
  DIELECTRIC,
  HIDDEN,
  METAL,
  PAPER,
  SPLIT_LINE,
  THICK,
  THIN,
  type Box,
  type Point,
  type Sheet,
  type View,
} from './sheet';

function drawHousing(sheet: Sheet, view: View, part: Part): void {
  const { blank, plan, pockets } = part;
  const [block, cavity] = [blank, plan.regions].map((regions) => view.path(loopsOf(regions)));
  for (const { zMin, zMax, xMin, xMax, medium } of pockets)
    if (medium !== undefined) sheet.rectangle(view.box(zMin, zMax, xMin, xMax), { fill: DIELECTRIC });
  for (const { zMin, zMax, xMin, xMax } of fillChanges(part))
    sheet.line([view.at(zMin, xMin), view.at(zMax, xMax)], { stroke: 0.25 });
  sheet.path(block + cavity, { ...THICK, fill: METAL });
}

function drawDielectric(sheet: Sheet, view: View, { blank, plan, board, feeds }: Part): void {
  sheet.path(view.path(loopsOf(blank)), { fill: DIELECTRIC });
  const metal = board ? [board.top] : [...loopsOf(plan.regions), ...feeds.map(feedLoop)];
  sheet.path(view.path(metal), { stroke: 0.2, fill: COPPER });
  sheet.path(view.path(loopsOf(blank)), THICK);
}

/** A housing is seen from within, so its ceilings are the hidden steps. A ceramic is seen from above, and its floors are. */
function drawSteps(sheet: Sheet, view: View, part: Part): void {
  const [seen, hidden] = part.process === 'milled' ? ([0, 1] as const) : ([1, 0] as const);
  for (const [end, style] of [
    [hidden, HIDDEN],
    [seen, THICK],
  ] as const)
    for (const { zMin, zMax, xMin, xMax } of heightChanges(part, end))
      sheet.line([view.at(zMin, xMin), view.at(zMax, xMax)], style);
  const { split, extent, process } = part;
  if (process === 'milled' && split?.plane === 'E')
    sheet.line([view.at(extent.zMin, split.at), view.at(extent.zMax, split.at)], SPLIT_LINE);
}

function drawHoles(sheet: Sheet, view: View, { plan, process }: Part): void {
  for (const { z, x, radius } of plan.posts) {
    const [[cx, cy], size] = [view.at(z, x), radius * view.scale];
    sheet.circle([cx, cy], size, {
      stroke: size > 1.5 ? 0.4 : 0.2,
      fill: process === 'milled' ? METAL : PAPER,
    });
    if (plan.posts.length > 40) continue;
    sheet.line([
      [cx - size - 1, cy],
      [cx + size + 1, cy],
    ]);
    sheet.line([
      [cx, cy - size - 1],
      [cx, cy + size + 1],
    ]);
  }
}

const ROWS = { '+x': 'above', '-x': 'below', '-z': 'left', '+z': 'right' } as const;
/** Between a feature and the start of its ordinate's leader. */
const LEADER_GAP = 0.8;

/** Draws the figures on one side of the plan, and gives the paper that their leaders take within it. */
export function drawRow(sheet: Sheet, view: View, side: Side, figures: Figures, box: Box, room: Box): Box[] {
  const isUpright = axisOf(side) === 'x';
  const [right, down] = isUpright ? [0, -signOf(side)] : [signOf(side), 0];
  const labels = figures[side].map(({ z, x, xLow, text, isOrdinate }): Label => {
    const from = view.at(z, x);
    if (isOrdinate) return { from: [from[0] + LEADER_GAP * right, from[1] + LEADER_GAP * down], text };
    if (xLow === undefined) sheet.arrowhead(from, [-right, -down]);
    else dimensionLine(sheet, from, view.at(z, xLow));
    return { from, text };
  });
  const edge = { '+x': box.top, '-x': box.bottom, '-z': box.left, '+z': box.right }[side];
  labelRow(sheet, labels, ROWS[side], edge, isUpright ? [room.left, room.right] : [room.top, room.bottom]);
  return labels.map(({ from: [x, y] }) =>
    isUpright
      ? { left: x, right: x, top: Math.min(y, edge), bottom: Math.max(y, edge) }
      : { left: Math.min(x, edge), right: Math.max(x, edge), top: y, bottom: y },
  );
}

/** Draws the plan, with its figures kept within `room`. */
export function drawPlan(sheet: Sheet, view: View, part: DrawnPart, figures: Figures, room: Box): void {
  const { extent, design, board } = part;
  const box = view.box(extent.zMin, extent.zMax, extent.xMin, extent.xMax);
  (part.process === 'milled' ? drawHousing : drawDielectric)(sheet, view, part);
  drawSteps(sheet, view, part);
  drawHoles(sheet, view, part);
  const axis = view.at(0, 0)[1];
  if (isChain(design) && !(part.process === 'milled' && part.split?.plane === 'E' && part.split.at === 0))
    sheet.line(
      [
        [box.left - 1, axis],
        [box.right + 4, axis],
      ],
      CENTRE_LINE,
    );
  const leaders = (['+x', '-x', '-z', '+z'] as const).flatMap((side) =>
    drawRow(sheet, view, side, figures, box, room),
  );
  if (!isChain(design) && !board) labelPockets(sheet, view, part, leaders);
  drawDatum(sheet, view.at(0, 0));
}

export function drawDatum(sheet: Sheet, origin: Point): void {
  sheet.circle(origin, 1.1, { ...THIN, fill: PAPER });
  sheet.circle(origin, 0.45, { fill: '#000000' });
}
