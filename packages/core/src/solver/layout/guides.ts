/** Blocks that follow one another and differ in nothing are one stretch of guide. */
import type { Medium, Post } from '../../design/design';
import type { Interval } from '../../geometry/intervals';
import { axisOf, extentOf, otherAxis, type Axis } from '../../structure/axes';
import { COINCIDENT, hasLength, pathOf, type Opening, type Structure } from '../../structure/structure';
import type { Fillet } from './layout';

export interface Guide {
  readonly path: string;
  readonly axis: Axis;
  /** Along its axis. `length` is the sum of its blocks' own, which repeats exactly wherever they do. */
  readonly span: Interval;
  readonly length: number;
  readonly rise: Interval;
  readonly medium: Medium;
  /** The passages that septa leave. */
  readonly channels: readonly Interval[];
  /** With x across in the design's axes, and z from the guide's low end. */
  readonly posts: Post[];
  readonly fillets: Fillet[];
}

export interface Guides {
  readonly guides: readonly Guide[];
  /** For each block that has a length or is a lead, its guide's index. */
  readonly guideOf: readonly number[];
  /** Those between one guide and another. */
  readonly openings: readonly Opening[];
}

export function sameMedium(a: Medium, b: Medium): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

function sameIntervals(a: readonly Interval[], b: readonly Interval[]): boolean {
  return (
    a.length === b.length && a.every((interval, i) => interval[0] === b[i][0] && interval[1] === b[i][1])
  );
}

export function guidesOf({ blocks, openings, corners, cornerRadius }: Structure): Guides {
  const [below, above] = [new Int32Array(blocks.length).fill(-1), new Int32Array(blocks.length).fill(-1)];
  const between = openings.filter(({ axis, blocks: [low, high], open, rise }) => {
    const carriesOn = (index: number): boolean =>
      axisOf(blocks[index].heading) === axis &&
      sameIntervals(blocks[index].channels, open) &&
      sameIntervals([blocks[index].rise], [rise]);
    if (!carriesOn(low) || !carriesOn(high) || !sameMedium(blocks[low].medium, blocks[high].medium))
      return true;
    above[low] = high;
    below[high] = low;
    return false;
  });

  const guides: Guide[] = [];
  const guideOf = blocks.map(() => -1);
  blocks.forEach((block, index) => {
    if (guideOf[index] >= 0 || (block.kind !== 'lead' && !hasLength(block))) return;
    const { medium, channels, rise } = block;
    const axis = axisOf(block.heading);
    const posts: Post[] = [];
    let first = index;
    while (below[first] >= 0) first = below[first];
    const [start] = extentOf(blocks[first], axis);
    let [end, length] = [start, 0];
    for (let i = first; i >= 0; i = above[i]) {
      guideOf[i] = guides.length;
      for (const post of blocks[i].posts)
        posts.push({ x: post[otherAxis(axis)], z: post[axis] - start, radius: post.radius });
      end = extentOf(blocks[i], axis)[1];
      length += blocks[i].length;
    }
    guides.push({
      path: pathOf(block),
      axis,
      span: [start, end],
      length,
      rise,
      medium,
      channels,
      posts,
      fillets: [],
    });
  });
  for (const { block, ends } of corners) {
    const { axis, fillets } = guides[guideOf[block]];
    if (blocks[block].kind !== 'lead')
      fillets.push({ side: ends[otherAxis(axis)], end: ends[axis], radius: cornerRadius });
  }
  return { guides, guideOf, openings: between };
}

/** The x of the plane that mirrors every guide onto itself, if there is one. */
export function symmetryOf({ guides, openings }: Guides): number | undefined {
  const [low, high] = [guides[0].channels[0][0], guides[0].channels.at(-1)![1]];
  const tiny = 4 * COINCIDENT * (high - low);
  const mirrored = (a: number, b: number): boolean => Math.abs(a + b - low - high) <= tiny;
  const balanced = (intervals: readonly Interval[]): boolean =>
    intervals.every(([from], i) => mirrored(from, intervals[intervals.length - 1 - i][1]));
  const hasTwin = (post: Post, _: number, posts: readonly Post[]): boolean =>
    posts.some(
      ({ x, z, radius }) => Math.abs(z - post.z) <= tiny && radius === post.radius && mirrored(x, post.x),
    );
  const symmetric =
    openings.every(({ open }) => balanced(open)) &&
    guides.every(({ axis, channels, posts }) => axis === 'z' && balanced(channels) && posts.every(hasTwin));
  return symmetric ? (low + high) / 2 : undefined;
}
