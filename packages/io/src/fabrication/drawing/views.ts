/** Draws the plan, the section and the end view in their places, with their titles and the key. */
import { heightRange } from '../part/part';
import { sizeOn } from '../part/pockets';
import { sectionLevel } from '../part/side-profile';
import { endWidth, FOOT, type Arrangement } from './arrangement';
import { drawEnd, endTitle } from './end-view';
import type { Figures } from './figures';
import { drawKey, KEY_WIDTH } from './key';
import type { DrawnPart } from './orientation';
import { drawPlan } from './plan-view';
import { drawSection } from './section-views';
import { View, type Box, type Point, type Sheet } from './sheet';
import { drawSteppedSection } from './stepped-section';

const TITLE_SIZE = 3.4;

function cuttingMark(sheet: Sheet, [x, y]: Point, outward: number): void {
  sheet.line(
    [
      [x - 5 * outward, y],
      [x, y],
      [x, y - 4],
    ],
    { stroke: 0.6 },
  );
  sheet.arrowhead([x, y - 7], [0, -1], 3.5);
  sheet.text('A', [x, y - 9.5], 4, 0.5);
}

function planTitle({ process, split, rise }: DrawnPart): string {
  if (process !== 'milled') return 'PLAN';
  return split?.plane === 'H' && split.at > rise[0] ? 'PLAN, LID REMOVED' : 'PLAN, CUT THROUGH THE GUIDE';
}

/** Draws every view within `area`. */
export function drawViews(
  sheet: Sheet,
  area: Box,
  part: DrawnPart,
  figures: Figures,
  arrangement: Arrangement,
): void {
  const { extent, board, isStepped } = part;
  const {
    plan,
    section,
    end,
    margins,
    sectionMargins: [above, below],
    isStacked,
  } = arrangement;
  const paper = 1e3 * arrangement.scale;
  const [low, high] = heightRange(part);
  const length = sizeOn(extent, 'z') * paper;
  const sectionTop = section[1] - high * paper - above;
  const [left, top] = plan ?? section;
  const [right, bottom] = [left + length, top + sizeOn(extent, 'x') * paper];

  if (plan) {
    const view = new View([left - extent.zMin * paper, top + extent.xMax * paper], paper);
    drawPlan(sheet, view, part, figures, {
      left: area.left + 2,
      right: isStacked ? area.right - KEY_WIDTH - 2 : right + margins['+z'],
      top: area.top,
      bottom: isStacked ? sectionTop - 8 : area.bottom,
    });
    const cut = view.at(0, sectionLevel(part))[1];
    cuttingMark(sheet, [left - margins['-z'] + 4, cut], -1);
    cuttingMark(sheet, [right + margins['+z'], cut], 1);
  }
  drawKey(sheet, [area.right - KEY_WIDTH, area.top], part);
  const sectionView = new View([section[0] - extent.zMin * paper, section[1]], paper);
  if (isStepped) {
    const room = {
      ...area,
      left: plan && !isStacked ? right + margins['+z'] + 4 : area.left + 2,
      right: end[1] === section[1] ? end[0] - 2 : area.right,
      top: sectionTop,
    };
    drawSteppedSection(sheet, sectionView, part, room, below);
  } else drawSection(sheet, sectionView, part, { ...area, top: sectionTop - 6 });

  const title = (text: string, x: number, y: number): void => sheet.text(text, [x, y], TITLE_SIZE, 0.5);
  const under = ([, floor]: Point): number => floor - low * paper + FOOT - 2;
  if (plan) title(planTitle(part), (left + right) / 2, bottom + margins['-x'] - 6.5);
  title(plan ? 'SECTION A–A' : 'SIDE PROFILE, ON THE SPLIT', section[0] + length / 2, under(section) + below);
  if (board) return;
  drawEnd(sheet, end, paper, part);
  title(endTitle(part), end[0] + (endWidth(part) * paper) / 2, under(end));
}
