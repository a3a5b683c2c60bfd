import { mediumOf, type Design, type Medium, type Post } from '../../design/design';
import { postsOf } from '../../design/lattice';
import { intersect, snapper, subtract, type Interval } from '../../geometry/intervals';
import { COINCIDENT, type Fillet } from './layout';

/** A stretch of uniform guide: one section, or several that differ in nothing. */
export interface Run {
  readonly section: number;
  readonly start: number;
  length: number;
  readonly medium: Medium;
  /** The passages that septa leave. */
  readonly channels: readonly Interval[];
  /** What infinitely thin irises leave open on the way in. */
  readonly entrance: readonly Interval[];
  /** With x on the design's axis and z from the run's start. */
  readonly posts: Post[];
  readonly fillets: Fillet[];
}

const EVERYWHERE: readonly Interval[] = [[-Infinity, Infinity]];

export function sameMedium(a: Medium, b: Medium): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

function sameIntervals(a: readonly Interval[], b: readonly Interval[]): boolean {
  return (
    a.length === b.length && a.every((interval, i) => interval[0] === b[i][0] && interval[1] === b[i][1])
  );
}

function filletsOf(walls: readonly Interval[], index: number, radius: number): Fillet[] {
  const fillets: Fillet[] = [];
  for (const end of [0, 1] as const) {
    const neighbour = walls[index - 1 + 2 * end];
    if (neighbour && neighbour[0] > walls[index][0]) fillets.push({ side: 0, end, radius });
    if (neighbour && neighbour[1] < walls[index][1]) fillets.push({ side: 1, end, radius });
  }
  return fillets;
}

/** The design's runs in order. The first and last are the plain port guides, with no length if need be. */
export function runsOf(design: Design): Run[] {
  const { sections, cornerRadius = 0 } = design;
  const tiny = COINCIDENT * sections.reduce((most, { width }) => Math.max(most, width), 0);
  const snap = snapper(tiny);
  const across = (centre: number, width: number): Interval => [
    snap(centre - width / 2),
    snap(centre + width / 2),
  ];
  const walls = sections.map(({ offset = 0, width }) => across(offset, width));
  const runs: Run[] = [];
  let z = 0;
  let entrance = EVERYWHERE;

  const enter = (section: number, channels: readonly Interval[]): Run => {
    const medium = mediumOf(design, sections[section]);
    const last = runs.at(-1);
    const continues =
      last !== undefined &&
      sameIntervals(last.channels, channels) &&
      sameMedium(last.medium, medium) &&
      (entrance === EVERYWHERE || sameIntervals(intersect(channels, entrance), channels));
    if (!continues)
      runs.push({ section, start: z, length: 0, medium, channels, entrance, posts: [], fillets: [] });
    entrance = EVERYWHERE;
    return runs[runs.length - 1];
  };

  enter(0, [walls[0]]);
  sections.forEach(({ length, offset = 0, septa = [] }, index) => {
    const channels = subtract(
      [walls[index]],
      septa.map(({ x, thickness }) => across(offset + x, thickness)),
    );
    if (length <= tiny) {
      entrance = intersect(entrance, channels);
      return;
    }
    const run = enter(index, channels);
    for (const post of postsOf(sections[index]))
      run.posts.push({ x: offset + post.x, z: run.length + post.z, radius: post.radius });
    if (cornerRadius > tiny) run.fillets.push(...filletsOf(walls, index, cornerRadius));
    run.length += length;
    z += length;
  });
  enter(sections.length - 1, [walls[sections.length - 1]]);
  return runs;
}

/** The x of the plane that mirrors every run onto itself, if there is one. */
export function symmetryOf(runs: readonly Run[]): number | undefined {
  const [low, high] = runs[0].channels[0];
  const tiny = 4 * COINCIDENT * (high - low);
  const mirrored = (a: number, b: number): boolean => Math.abs(a + b - low - high) <= tiny;
  const balanced = (intervals: readonly Interval[]): boolean =>
    intervals === EVERYWHERE ||
    intervals.every(([from], i) => mirrored(from, intervals[intervals.length - 1 - i][1]));
  const hasTwin = (post: Post, _: number, posts: readonly Post[]): boolean =>
    posts.some(
      ({ x, z, radius }) => Math.abs(z - post.z) <= tiny && radius === post.radius && mirrored(x, post.x),
    );
  const symmetric = runs.every(
    (run) => balanced(run.channels) && balanced(run.entrance) && run.posts.every(hasTwin),
  );
  return symmetric ? (low + high) / 2 : undefined;
}
