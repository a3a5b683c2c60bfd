/** Checks on steps in height. */
import { ENDS } from '../../structure/axes';
import { Obstacles, type ObstacleKind } from '../../structure/obstacles';
import { isHeightStep, pathOf, type Block, type Structure } from '../../structure/structure';
import type { Design } from '../design';
import { titleOf } from './plan';
import type { Report } from './report';
import { ROUNDING } from './walls';

const WORDS: Readonly<Record<ObstacleKind, string>> = {
  'side opening': 'an opening in its side',
  'second opening': 'two openings in one end',
  septum: 'a septum',
  post: 'a post',
  'rounded corner': 'a rounded corner',
  'homogenised medium': 'homogenised wires or rings',
  'tilted crystal': 'a tilted crystal that is taken by εyy alone',
};

export function checkHeights(design: Design, report: Report, structure: Structure): void {
  const { blocks, openings } = structure;
  const steps = openings.filter((opening) => isHeightStep(structure, opening));
  if (steps.length === 0) return;
  const obstacles = new Obstacles(structure);
  const spans = ({ rise }: Block): string => `y = ${report.length(rise[0])} to ${report.length(rise[1])}`;
  for (const { axis, blocks: pair, route, rise } of steps) {
    const along = route.map((index) => blocks[index]);
    const highest = along.reduce((a, b) => (b.rise[0] > a.rise[0] ? b : a));
    if (rise[1] - rise[0] <= ROUNDING * design.height) {
      const lowest = along.reduce((a, b) => (b.rise[1] < a.rise[1] ? b : a));
      const [first, last] = [lowest, highest].sort((a, b) => along.indexOf(a) - along.indexOf(b));
      report.add(
        pathOf(last),
        `it spans ${spans(last)} and does not overlap ${titleOf(design, first)}, which spans ${spans(first)}; expected heights and offsets that leave an opening`,
      );
      continue;
    }
    for (const side of ENDS) {
      const obstacle = obstacles.from(pair[side], axis, side ? 0 : 1);
      if (obstacle?.distance !== 0) continue;
      const [block, other] = [blocks[pair[side]], blocks[pair[1 - side]]];
      const isCorner = obstacle.kind === 'rounded corner';
      report.add(
        isCorner ? 'cornerRadius' : pathOf(block),
        `${titleOf(design, block)} has ${WORDS[obstacle.kind]} right where the height steps to ${titleOf(design, other)}. ` +
          'That is solved only for a field that is the same from floor to ceiling, and the step makes it vary; ' +
          `expected ${isCorner ? 'no cornerRadius, or ' : ''}a plain section of its own width and height between them`,
      );
    }
  }
}
