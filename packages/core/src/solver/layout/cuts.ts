import type { Post } from '../../design/design';
import { subtract, type Interval } from '../../geometry/intervals';

/**
 * How far from a plane the field that a post scatters stays smooth. The post and its image in the plane
 * act as sources at their two foci, which lie deeper than the surface.
 */
export function focalDistance(centreDistance: number, radius: number): number {
  return Math.sqrt(Math.max(centreDistance * centreDistance - radius * radius, 1e-6 * radius * radius));
}

const FEWEST_POSTS = 3;

/**
 * Planes that part a long array of posts into short cells, so that the work grows with its length and not with its cube.
 * A cut adds about 2·width/clearance unknowns, so it is made only where the posts before it have as many.
 */
function cutsBetweenPosts(posts: readonly Post[], width: number, from: number, to: number): number[] {
  const sorted = [...posts].sort((a, b) => a.z - a.radius - (b.z - b.radius));
  const cuts: number[] = [];
  let hindmost = sorted[0];
  for (let i = 1, since = 1; i <= sorted.length - FEWEST_POSTS; i++, since++) {
    const next = sorted[i];
    const gap = next.z - next.radius - (hindmost.z + hindmost.radius);
    const z = next.z - next.radius - gap / 2;
    const radius = Math.min(next.radius, hindmost.radius);
    const roomy = gap > Math.max(next.radius, hindmost.radius) / 2 && z > from && z < to;
    if (roomy && since >= FEWEST_POSTS && since * focalDistance(radius + gap / 2, radius) > 0.25 * width) {
      cuts.push(z);
      since = 0;
    }
    if (next.z + next.radius > hindmost.z + hindmost.radius) hindmost = next;
  }
  return cuts;
}

/** In widths of the guide. This far from a side opening four modes carry its field, and at the least about ten. */
const CLEAR_OF_OPENING = { usual: 0.75, least: 0.2 };

/** Planes that keep a junction about as long as it is wide, since its modes and unknowns both grow with its length. */
function cutsRoundOpenings(openings: readonly Interval[], width: number, length: number): number[] {
  const clear = CLEAR_OF_OPENING.usual * width;
  const cuts: number[] = [];
  for (const [from, to] of subtract([[0, length]], openings)) {
    const wanted = [...(from > 0 ? [from + clear] : []), ...(to < length ? [to - clear] : [])];
    const middle = (from + to) / 2;
    if (to - from > wanted.length * clear + width) cuts.push(...wanted);
    // A cut through a narrow gap adds many unknowns, so it must part a long junction.
    else if (wanted.length === 2 && (middle - (cuts.at(-1) ?? 0)) * (to - from) > width * width)
      cuts.push(middle);
  }
  return cuts;
}

/** What lies in one channel of a guide, with z from its low end. */
export interface Contents {
  readonly posts: readonly Post[];
  readonly sideOpenings: readonly Interval[];
  /** What fillets need to themselves at each end. */
  readonly margin: number;
}

/** The planes, rising, at which a channel is cut into cells. `width` is the part that is solved. */
export function cutsOf({ posts, sideOpenings, margin }: Contents, width: number, length: number): number[] {
  const amongPosts = cutsBetweenPosts(posts, width, margin, length - margin);
  if (sideOpenings.length === 0) return amongPosts;
  const least = CLEAR_OF_OPENING.least * width;
  const kept = amongPosts.filter((z) =>
    sideOpenings.every(([from, to]) => z < from - least || z > to + least),
  );
  const isFree = (z: number): boolean =>
    z > margin &&
    z < length - margin &&
    kept.every((other) => Math.abs(z - other) > least) &&
    posts.every((post) => Math.abs(z - post.z) > 2 * post.radius);
  return [...kept, ...cutsRoundOpenings(sideOpenings, width, length).filter(isFree)].sort((a, b) => a - b);
}
