import type { PlanCircle } from '../../geometry/path';
import { AXES, axisOf, ENDS, extentOf, otherAxis, signOf } from '../../structure/axes';
import {
  isOnFace,
  openingsByBlock,
  type Block,
  type Corner,
  type Opening,
  type Structure,
} from '../../structure/structure';
import type { Design, Post } from '../design';
import { postPath, postsOf } from '../lattice';
import type { Report } from './report';
import { ROUNDING } from './walls';

/** A section in its place, with what lies on its walls. */
interface Room {
  readonly block: Block;
  readonly openings: readonly Opening[];
  readonly corners: readonly Corner[];
  readonly cornerRadius: number;
}

/** What a post runs into within its section, and what would be allowed. */
function obstacle(
  { block, openings, corners, cornerRadius }: Room,
  post: PlanCircle,
  report: Report,
): string | undefined {
  const { radius } = post;
  const along = axisOf(block.heading);
  const across = post[otherAxis(along)];
  const slack = ROUNDING * block.width;
  const gapTo = (axis: typeof along, end: number): number =>
    (end ? 1 : -1) * (extentOf(block, axis)[end] - post[axis]) - radius;
  if (ENDS.some((end) => gapTo(otherAxis(along), end) <= slack))
    return `touches or crosses a side wall; expected |x| + radius below ${report.length(block.width / 2)}`;
  if (ENDS.some((end) => gapTo(along, end) < -slack))
    return `leaves its section; expected all of it between z = 0 and ${report.length(block.length)}`;
  for (const end of ENDS) {
    if (gapTo(along, end) > slack) continue;
    const open = openings.flatMap((opening) =>
      isOnFace(opening, block.index, along, end) ? opening.open : [],
    );
    if (!open.some(([low, high]) => low + slack < across && across < high - slack))
      return `touches the metal face at the ${(end === 1) === signOf(block.heading) > 0 ? 'end' : 'start'} of its section; expected a gap`;
  }
  const septum = block.septa.findIndex(
    ([low, high]) => Math.max(low - across, across - high) <= radius + slack,
  );
  if (septum >= 0) return `touches or overlaps septa[${septum}]; expected a gap between them`;
  const inFillet = ({ ends }: Corner): boolean => {
    // From the centre of the fillet's arc towards the corner.
    const [z, x] = AXES.map((axis) => cornerRadius - radius - gapTo(axis, ends[axis]));
    return z > 0 && x > 0 && Math.hypot(z, x) + radius >= cornerRadius - slack;
  };
  if (!corners.some(inFillet)) return undefined;
  return `touches or overlaps a corner rounded to ${report.length(cornerRadius)}; expected a gap between them`;
}

interface PlacedPost extends Post {
  readonly section: number;
  readonly index: number;
  /** Where its shadow on the sweep line starts. */
  readonly from: number;
}

/** Posts stand in rows and columns, so on an oblique line few of their shadows overlap. */
const [SWEEP_Z, SWEEP_X] = [Math.cos(0.6), Math.sin(0.6)];

function checkCollisions({ sections }: Design, posts: PlacedPost[], slack: number, report: Report): void {
  const placeOf = ({ section, index }: PlacedPost): string => postPath(sections, section, index);
  posts.sort((a, b) => a.from - b.from);
  for (let i = 0; i < posts.length; i++) {
    const a = posts[i];
    for (let j = i + 1; j < posts.length && posts[j].from <= a.from + 2 * a.radius + slack; j++) {
      const b = posts[j];
      const distance = Math.sqrt((a.x - b.x) ** 2 + (a.z - b.z) ** 2);
      if (distance > a.radius + b.radius + slack) continue;
      const [first, second] = (a.section - b.section || a.index - b.index) < 0 ? [a, b] : [b, a];
      report.add(
        placeOf(second),
        `touches or overlaps ${placeOf(first)}: their centres are ${report.length(distance)} ` +
          `apart; expected more than the sum of their radii, ${report.length(a.radius + b.radius)}`,
      );
      if (report.full) return;
    }
  }
}

export function checkPosts(design: Design, report: Report, structure: Structure): void {
  const { blocks, cornerRadius } = structure;
  if (blocks.every(({ posts }) => posts.length === 0)) return;
  const openings = openingsByBlock(structure);
  const placed: PlacedPost[] = [];
  blocks.forEach((block, section) => {
    if (block.posts.length === 0) return;
    const corners = structure.corners.filter((corner) => corner.block === section);
    const room = { block, openings: openings[section], corners, cornerRadius };
    const pathOf = (index: number): string => postPath(design.sections, section, index);
    block.posts.forEach((post, index) => {
      const { x, z, radius } = post;
      const fault = obstacle(room, post, report);
      if (!fault) placed.push({ x, z, radius, section, index, from: z * SWEEP_Z + x * SWEEP_X - radius });
      // One wire speaks for its lattice.
      else if (!report.full && report.problems.at(-1)?.place !== pathOf(index)) {
        const own = postsOf(design.sections[section])[index];
        report.add(
          pathOf(index),
          `found radius ${report.length(radius)} at x = ${report.length(own.x)}, z = ${report.length(own.z)}, which ${fault}`,
        );
      }
    });
  });
  const widest = blocks.reduce((most, { width }) => Math.max(most, width), 0);
  checkCollisions(design, placed, ROUNDING * widest, report);
}
