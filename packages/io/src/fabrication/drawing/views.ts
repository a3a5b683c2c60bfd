/**
 * Chooses the scale, and arranges the plan over the section, with the end view beside it (third-angle projection).
 * A plan that is too deep for that has both views in a column at its right.
 */
import { axisOf, isChain, otherAxis, type Side } from '@castellan/core';
import { sizeOn } from '../part/pockets';
import { FIGURE_SIZE, LEADER_LENGTH } from './dimensions';
import { drawEnd, endTitle, viewedSide } from './end-view';
import type { Figures } from './figures';
import { drawKey, KEY_HEIGHT, KEY_WIDTH } from './key';
import type { DrawnPart } from './orientation';
import { drawPlan } from './plan-view';
import { drawSection, heightRange, sectionLevel } from './section-views';
import { View, type Box, type Point, type Sheet } from './sheet';
import type { Typesetter } from './typesetter';

const SCALE_STEPS = [8, 6, 5, 4, 3, 2.5, 2, 1.5, 1];
const TITLE_SIZE = 3.4;
const CUTTING_MARK = 12;
const TITLE_ROW = 7;
/** Under the section: its overall length and its title. */
const FOOT = 9 + TITLE_ROW;
/** To the right of the end view: the height's dimension. */
const END_FIGURE = 12;

/** Millimetres of paper. Each view is placed by its left edge; the plan by its top, and the others by their floor. */
export interface Arrangement {
  readonly scale: number;
  readonly plan: Point;
  readonly section: Point;
  readonly end: Point;
  /** What the figures take on each side of the plan. */
  readonly margins: Readonly<Record<Side, number>>;
  readonly isStacked: boolean;
}

/** The largest round scale that is not above `limit`. Reductions are round in their denominator. */
function roundScale(limit: number): number {
  const decade = 10 ** Math.floor(Math.abs(Math.log10(limit)));
  if (limit >= 1) return decade * SCALE_STEPS.find((step) => step * decade <= limit)!;
  return 1 / (decade * (SCALE_STEPS.findLast((step) => step * decade >= 1 / limit) ?? 10));
}

export function scaleText(scale: number): string {
  return scale >= 1 ? `${scale}:1` : `1:${Number((1 / scale).toPrecision(3))}`;
}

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

const endWidth = (part: DrawnPart): number =>
  part.board ? 0 : sizeOn(part.extent, otherAxis(axisOf(viewedSide(part))));

export function arrangeViews(type: Typesetter, area: Box, part: DrawnPart, figures: Figures): Arrangement {
  const [low, high] = heightRange(part);
  const longest = (texts: string[]): number =>
    LEADER_LENGTH + texts.reduce((most, text) => Math.max(most, type.width(text, FIGURE_SIZE)), 0);
  const textsOn = (side: Side): string[] => figures[side].map(({ text }) => text);
  const margins = {
    '+x': longest(textsOn('+x')),
    '-x': longest(textsOn('-x')) + TITLE_ROW + 4,
    '-z': CUTTING_MARK + longest([part.ruler.text(low), ...textsOn('-z')]),
    '+z': CUTTING_MARK + (figures['+z'].length ? longest(textsOn('+z')) : 0),
  };
  const [length, width, height] = [sizeOn(part.extent, 'z'), sizeOn(part.extent, 'x'), high - low];
  const [end, gap] = [endWidth(part), margins['+z'] + 6];
  const roomAcross = area.right - area.left - margins['-z'] - gap;
  const roomDown = area.bottom - area.top - margins['+x'] - margins['-x'];
  const stacked = roundScale(
    Math.min(
      (roomAcross - KEY_WIDTH) / length,
      end ? (roomAcross - END_FIGURE) / (length + end) : Infinity,
      (roomDown - FOOT) / (width + height),
    ) / 1e3,
  );
  const levels = longest([part.ruler.text(low)]);
  const columnDown = area.bottom - area.top - KEY_HEIGHT - 2 * (FOOT + TITLE_ROW);
  const beside = roundScale(
    Math.min(
      (roomAcross - levels - END_FIGURE) / (length + Math.max(length, end)),
      (roomAcross - KEY_WIDTH) / length,
      roomDown / width,
      columnDown / (2 * height),
    ) / 1e3,
  );
  const isStacked = isChain(part.design) || !(beside > stacked);
  const scale = isStacked ? stacked : beside;
  const paper = 1e3 * scale;
  if (isStacked) {
    const spareAcross = roomAcross - length * paper - Math.max(KEY_WIDTH, end && end * paper + END_FIGURE);
    const spareDown = roomDown - FOOT - (width + height) * paper;
    const [left, top] = [
      area.left + margins['-z'] + spareAcross / 2,
      area.top + margins['+x'] + spareDown * 0.4,
    ];
    const floor = top + width * paper + margins['-x'] + Math.min(spareDown * 0.2, 12) + high * paper;
    return {
      scale,
      margins,
      isStacked,
      plan: [left, top],
      section: [left, floor],
      end: [left + length * paper + gap, floor],
    };
  }
  const column = Math.max(KEY_WIDTH, levels + Math.max(length, end) * paper + END_FIGURE);
  const spareAcross = roomAcross - length * paper - column;
  const left = area.left + margins['-z'] + spareAcross / 3;
  const columnLeft = left + length * paper + gap + spareAcross / 3 + levels;
  const spareDown = columnDown - 2 * height * paper;
  const floor = area.top + KEY_HEIGHT + TITLE_ROW + spareDown / 4 + high * paper;
  return {
    ...{ scale, margins, isStacked },
    plan: [left, area.top + margins['+x'] + (roomDown - width * paper) / 2],
    section: [columnLeft, floor],
    end: [columnLeft, floor + height * paper + FOOT + TITLE_ROW + spareDown / 4],
  };
}

/** Draws every view within `area`. */
export function drawViews(
  sheet: Sheet,
  area: Box,
  part: DrawnPart,
  figures: Figures,
  arrangement: Arrangement,
): void {
  const { extent, board } = part;
  const {
    plan: [left, top],
    section,
    end,
    margins,
    isStacked,
  } = arrangement;
  const paper = 1e3 * arrangement.scale;
  const [low, high] = heightRange(part);
  const length = sizeOn(extent, 'z') * paper;
  const [right, bottom] = [left + length, top + sizeOn(extent, 'x') * paper];
  const sectionTop = section[1] - high * paper;

  const plan = new View([left - extent.zMin * paper, top + extent.xMax * paper], paper);
  drawPlan(sheet, plan, part, figures, {
    left: area.left + 2,
    right: isStacked ? area.right - KEY_WIDTH - 2 : right + margins['+z'],
    top: area.top,
    bottom: isStacked ? sectionTop - 8 : area.bottom,
  });
  const cut = plan.at(0, sectionLevel(part))[1];
  cuttingMark(sheet, [left - margins['-z'] + 4, cut], -1);
  cuttingMark(sheet, [right + margins['+z'], cut], 1);
  drawKey(sheet, [area.right - KEY_WIDTH, area.top], part);
  const sectionView = new View([section[0] - extent.zMin * paper, section[1]], paper);
  drawSection(sheet, sectionView, part, { ...area, top: sectionTop - 6 });

  const title = (text: string, x: number, y: number): void => sheet.text(text, [x, y], TITLE_SIZE, 0.5);
  const under = ([, floor]: Point): number => floor - low * paper + FOOT - 2;
  title(
    part.process === 'milled' ? 'PLAN, LID REMOVED' : 'PLAN',
    (left + right) / 2,
    bottom + margins['-x'] - 6.5,
  );
  title('SECTION A–A', section[0] + length / 2, under(section));
  if (board) return;
  drawEnd(sheet, end, paper, part);
  title(endTitle(part), end[0] + (endWidth(part) * paper) / 2, under(end));
}
