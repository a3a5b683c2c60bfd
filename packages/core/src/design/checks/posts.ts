import type { Design, Post } from '../design';
import { postPath, postsOf } from '../lattice';
import { checkLattices } from './lattices';
import type { Report } from './report';
import { cornersOf, openingAt, ROUNDING, type Corner } from './walls';

/** What a post runs into within its section, and what would be allowed. */
function obstacle(
  design: Design,
  index: number,
  post: Post,
  corners: Corner[],
  report: Report,
): string | undefined {
  const { sections, cornerRadius = 0 } = design;
  const { width, length, offset = 0, septa } = sections[index];
  const { x, z, radius } = post;
  const slack = ROUNDING * width;
  if (Math.abs(x) + radius >= width / 2 - slack)
    return `touches or crosses a side wall; expected |x| + radius below ${report.length(width / 2)}`;
  if (Math.min(z, length - z) < radius - slack)
    return `leaves its section; expected all of it between z = 0 and ${report.length(length)}`;
  for (const end of [-1, 1] as const) {
    if ((end < 0 ? z : length - z) > radius + slack) continue;
    const inside = ([low, high]: readonly number[]): boolean =>
      low + slack < offset + x && offset + x < high - slack;
    if (!openingAt(sections, index, end).some(inside))
      return `touches the metal face at the ${end < 0 ? 'start' : 'end'} of its section; expected a gap`;
  }
  const septum = septa?.findIndex((s) => Math.abs(s.x - x) <= radius + s.thickness / 2 + slack) ?? -1;
  if (septum >= 0) return `touches or overlaps septa[${septum}]; expected a gap between them`;
  const inFillet = ({ end, side }: Corner): boolean => {
    // From the centre of the fillet's arc towards the corner.
    const along = cornerRadius - (end < 0 ? z : length - z);
    const across = cornerRadius - (width / 2 - side * x);
    return along > 0 && across > 0 && Math.hypot(along, across) + radius >= cornerRadius - slack;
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

export function checkPosts(design: Design, report: Report): void {
  checkLattices(design, report);
  if (report.problems.length > 0) return;
  const placed: PlacedPost[] = [];
  let [start, widest] = [0, 0];
  design.sections.forEach((listed, section) => {
    const { offset = 0, length, width } = listed;
    const posts = postsOf(listed);
    const pathOf = (index: number): string => postPath(design.sections, section, index);
    const corners = posts.length && design.cornerRadius ? cornersOf(design.sections, section) : [];
    posts.forEach((post, index) => {
      const [x, z, radius] = [offset + post.x, start + post.z, post.radius];
      const fault = obstacle(design, section, post, corners, report);
      if (!fault) placed.push({ x, z, radius, section, index, from: z * SWEEP_Z + x * SWEEP_X - radius });
      // One wire speaks for its lattice.
      else if (!report.full && report.problems.at(-1)?.place !== pathOf(index))
        report.add(
          pathOf(index),
          `found radius ${report.length(radius)} at x = ${report.length(post.x)}, z = ${report.length(post.z)}, which ${fault}`,
        );
    });
    start += length;
    widest = Math.max(widest, width);
  });
  checkCollisions(design, placed, ROUNDING * widest, report);
}
