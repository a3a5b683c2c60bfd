/** The key beside the plan: the axes, the optic axis, and what the tints mean. */
import { usedMedia, workshopAxis } from '../part/notes';
import { isProfile } from '../part/split';
import type { DrawnPart } from './orientation';
import { COPPER, DIELECTRIC, METAL, THICK, THIN, type Point, type Sheet } from './sheet';

export const KEY_WIDTH = 36;
export const KEY_HEIGHT = 34;
const SIZE = 2.6;

/** On a turned plan, Y runs to the right and X down. A side profile has Z up the sheet. */
function drawAxes(sheet: Sheet, [x, bottom]: Point, part: DrawnPart): void {
  const [{ isTurned }, isSide] = [part, isProfile(part)];
  const [y, down] = isTurned ? [bottom - 8, 1] : [bottom, -1];
  sheet.line([
    [x, y + 8 * down],
    [x, y],
    [x + 8, y],
  ]);
  sheet.arrowhead([x, y + 9 * down], [0, down]);
  sheet.arrowhead([x + 9, y], [1, 0]);
  sheet.circle([x, y], 1.1, { ...THIN, fill: '#ffffff' });
  sheet.circle([x, y], 0.45, { fill: '#000000' });
  sheet.text(isSide ? 'Z' : isTurned ? 'X' : 'Y', [x + 1.5, y + 8.5 * down], SIZE);
  sheet.text(isTurned ? 'Y' : 'X', [x + 10, y], SIZE);
  sheet.text(isSide ? 'Datum' : 'Datum; Z is up', [x + 3, y + 4 * down], SIZE);
}

/** The axis as the plan sees it: a double arrow, or a dot in a ring if it points straight up. */
function drawOpticAxis(
  sheet: Sheet,
  [x, y]: Point,
  [along, across, up]: readonly number[],
  name: string,
  isTurned: boolean,
): void {
  const inPlane = Math.hypot(along, across);
  if (inPlane < 1e-9) {
    sheet.circle([x, y], 2.5, THICK);
    sheet.circle([x, y], 0.6, { fill: '#000000' });
  } else {
    const [dx, dy] = (isTurned ? [across, along] : [along, -across]).map((part) => (5 * part) / inPlane);
    sheet.line(
      [
        [x - 0.7 * dx, y - 0.7 * dy],
        [x + 0.7 * dx, y + 0.7 * dy],
      ],
      THICK,
    );
    for (const side of [-1, 1]) sheet.arrowhead([x + side * dx, y + side * dy], [side * dx, side * dy], 3);
  }
  const aligned = [along, across, up].findIndex((part) => Math.abs(part) > 1 - 1e-9);
  sheet.text(name, [x + 7, y - 1.7], SIZE);
  sheet.text(aligned < 0 ? 'oblique: see notes' : `along ${'XYZ'[aligned]}`, [x + 7, y + 1.7], SIZE);
}

export function drawKey(sheet: Sheet, [x, top]: Point, part: DrawnPart): void {
  const media = usedMedia(part.design).map(([, medium]) => medium);
  drawAxes(sheet, [x + 2, top + 10], part);
  const tints = [
    part.process === 'milled' ? [METAL, 'Metal'] : [COPPER, part.board ? 'Top copper' : 'Metallised'],
    ...(media.length ? [[DIELECTRIC, part.process === 'milled' ? 'Dielectric' : 'Bare dielectric']] : []),
  ];
  tints.forEach(([fill, name], i) => {
    const y = top + 15.5 + 4.5 * i;
    sheet.rectangle({ left: x, right: x + 5, top: y - 1.5, bottom: y + 1.5 }, { ...THIN, fill });
    sheet.text(name, [x + 6.5, y], SIZE);
  });
  // With several crystals, the notes give the axis of each. So they do where there is no plan to show it on.
  const crystals = media.filter((medium) => workshopAxis(medium));
  if (crystals.length !== 1 || isProfile(part)) return;
  const uniaxial = Object.hasOwn(crystals[0].permittivity as object, 'ordinary');
  drawOpticAxis(
    sheet,
    [x + 5, top + 29],
    workshopAxis(crystals[0])!,
    uniaxial ? 'Optic axis' : 'Third crystal axis',
    part.isTurned,
  );
}
