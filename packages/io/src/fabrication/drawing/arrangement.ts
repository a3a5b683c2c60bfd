/**
 * Chooses the scale, and arranges the plan over the section, with the end view beside it (third-angle projection).
 * A plan that is too deep for that has both views in a column at its right. A stepped part may have all three in a row.
 */
import { axisOf, isChain, otherAxis, type Side } from '@castellan/core';
import { heightRange } from '../part/part';
import { sizeOn } from '../part/pockets';
import { isProfile } from '../part/split';
import { FIGURE_SIZE, LEADER_LENGTH } from './dimensions';
import { viewedSide } from './end-view';
import type { Figures } from './figures';
import { KEY_HEIGHT, KEY_WIDTH } from './key';
import type { DrawnPart } from './orientation';
import type { Box, Point } from './sheet';
import { sectionFigures } from './stepped-section';
import type { Typesetter } from './typesetter';

const SCALE_STEPS = [8, 6, 5, 4, 3, 2.5, 2, 1.5, 1];
const CUTTING_MARK = 12;
const TITLE_ROW = 7;
/** Under the section: its overall length and its title. */
export const FOOT = 9 + TITLE_ROW;
/** To the right of the end view: the height's dimension. */
const END_FIGURE = 12;

/** Millimetres of paper. Each view is placed by its left edge; the plan by its top, and the others by their floor. */
export interface Arrangement {
  readonly scale: number;
  /** A part that its side profile describes has none. */
  readonly plan?: Point;
  readonly section: Point;
  readonly end: Point;
  /** What the figures take on each side of the plan. */
  readonly margins: Readonly<Record<Side, number>>;
  /** What the section's own figures take above it and below it. Only a stepped part has any. */
  readonly sectionMargins: readonly [above: number, below: number];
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

export const endWidth = (part: DrawnPart): number =>
  part.board ? 0 : sizeOn(part.extent, otherAxis(axisOf(viewedSide(part))));

export function arrangeViews(type: Typesetter, area: Box, part: DrawnPart, figures: Figures): Arrangement {
  const [low, high] = heightRange(part);
  const longest = (texts: string[]): number =>
    LEADER_LENGTH + texts.reduce((most, text) => Math.max(most, type.width(text, FIGURE_SIZE)), 0);
  const textsOn = (side: Side): string[] => figures[side].map(({ text }) => text);
  const side = part.isStepped ? sectionFigures(part) : undefined;
  const [above, below] = (['+x', '-x'] as const).map((row) =>
    side ? longest(side[row].map(({ text }) => text)) : 0,
  );
  const sectionMargins = [above, below] as const;
  const levelTexts = [part.ruler.text(low), ...(side?.['-z'] ?? []).map(({ text }) => text)];
  const margins = {
    '+x': longest(textsOn('+x')),
    '-x': longest(textsOn('-x')) + TITLE_ROW + 4,
    '-z': CUTTING_MARK + longest([...levelTexts, ...textsOn('-z')]),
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
      (roomDown - FOOT - above - below) / (width + height),
    ) / 1e3,
  );
  const levels = longest(levelTexts);
  const columnDown = area.bottom - area.top - KEY_HEIGHT - 2 * (FOOT + TITLE_ROW) - above - below;
  const beside = roundScale(
    Math.min(
      (roomAcross - levels - END_FIGURE) / (length + Math.max(length, end)),
      (roomAcross - KEY_WIDTH) / length,
      roomDown / width,
      columnDown / (2 * height),
    ) / 1e3,
  );
  const isStacked = isChain(part.design) || !(beside > stacked);
  if (part.isStepped) {
    // The plan, if there is one, and then the section and the end view, level with each other under the key.
    const planLength = isProfile(part) ? 0 : length;
    const across = area.right - area.left - (planLength && margins['-z'] + gap) - levels - gap - END_FIGURE;
    const head = Math.max(above, KEY_HEIGHT);
    const down = area.bottom - area.top - head - below - FOOT;
    const inRow = roundScale(
      Math.min(
        across / (planLength + length + end),
        down / height,
        planLength ? roomDown / width : Infinity,
      ) / 1e3,
    );
    if (!planLength || inRow > (isStacked ? stacked : beside)) {
      const paper = 1e3 * inRow;
      const start = area.left + (across - (planLength + length + end) * paper) / 2;
      const left = start + (planLength && margins['-z'] + planLength * paper + gap) + levels;
      const floor = area.top + head + (down - height * paper) / 2 + high * paper;
      const top = area.top + margins['+x'] + (roomDown - width * paper) / 2;
      return {
        ...{ scale: inRow, margins, sectionMargins, isStacked: false },
        plan: planLength ? [start + margins['-z'], top] : undefined,
        section: [left, floor],
        end: [left + length * paper + gap, floor],
      };
    }
  }
  const scale = isStacked ? stacked : beside;
  const paper = 1e3 * scale;
  if (isStacked) {
    const spareAcross = roomAcross - length * paper - Math.max(KEY_WIDTH, end && end * paper + END_FIGURE);
    const spareDown = roomDown - FOOT - above - below - (width + height) * paper;
    const [left, top] = [
      area.left + margins['-z'] + spareAcross / 2,
      area.top + margins['+x'] + spareDown * 0.4,
    ];
    const floor = top + width * paper + margins['-x'] + Math.min(spareDown * 0.2, 12) + above + high * paper;
    return {
      scale,
      margins,
      sectionMargins,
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
  const floor = area.top + KEY_HEIGHT + TITLE_ROW + spareDown / 4 + above + high * paper;
  return {
    ...{ scale, margins, sectionMargins, isStacked },
    plan: [left, area.top + margins['+x'] + (roomDown - width * paper) / 2],
    section: [columnLeft, floor],
    end: [columnLeft, floor + height * paper + below + FOOT + TITLE_ROW + spareDown / 4],
  };
}
