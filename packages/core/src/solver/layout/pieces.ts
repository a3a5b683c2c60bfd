/** Cells while they are being joined. */
import type { Interval } from '../../geometry/intervals';
import type { Axis, End } from '../../structure/axes';
import { COINCIDENT } from '../../structure/structure';
import { cutsOf } from './cuts';
import type { Guide } from './guides';
import type { Cell } from './layout';

export interface OpenFace {
  isPort: boolean;
  readonly apertures: number[];
  recession: number;
  mediumChanges: boolean;
}

export interface Piece extends Cell {
  readonly ends: readonly [OpenFace, OpenFace];
  readonly sides: readonly [OpenFace, OpenFace];
  /** Its exact extent across its axis and along it. */
  readonly walls: Interval;
  readonly span: Interval;
}

/** An aperture before its ends are known for what they are. It lies across `axis`, between a piece below and one above. */
export interface Join {
  readonly axis: Axis;
  readonly span: Interval;
  readonly rise: Interval;
  readonly pieces: readonly [Piece, Piece];
}

/** The low or high face of a piece across one of the design's axes. */
export const faceOf = (piece: Piece, axis: Axis, end: End): OpenFace =>
  (piece.axis === axis ? piece.ends : piece.sides)[end];

export const extentAlong = (piece: Piece, axis: Axis): Interval =>
  piece.axis === axis ? piece.span : piece.walls;

export const metalFace = (): OpenFace => ({
  isPort: false,
  apertures: [],
  recession: 1,
  mediumChanges: false,
});

/** What is joined to a guide: the openings in its low and high wall, in the design's axes, and a port at either end. */
export interface Attachments {
  readonly sideOpenings: readonly [Interval[], Interval[]];
  readonly ports: [boolean, boolean];
  /** The stretches of it that are deep, and where they end within it. */
  readonly zones: readonly Interval[];
  readonly seams: readonly number[];
}

/** One channel of a guide, as one cell or as several with cuts between them. */
export function piecesOf(
  guide: Guide,
  walls: Interval,
  attached: Attachments,
  symmetry: number | undefined,
): Piece[] {
  const { path, axis, medium, channels, span, length, rise } = guide;
  const [low, high] = walls;
  const width = high - low;
  const halved = symmetry !== undefined && high > symmetry;
  const limit = halved ? symmetry + 4 * COINCIDENT * width : high;
  const posts = guide.posts.filter(({ x }) => x > low && x < limit);
  const outer = [low === channels[0][0], !halved && high === channels[channels.length - 1][1]];
  const fillets = guide.fillets.filter(({ side }) => outer[side]);
  const along = (position: number): number => (position === span[1] ? length : position - span[0]);
  const sideOpenings = attached.sideOpenings.flatMap((openings, side) =>
    outer[side] ? openings.map(([from, to]): Interval => [along(from), along(to)]) : [],
  );
  const margin = 2 * (fillets[0]?.radius ?? 0);
  const isDeep = (z: number): boolean =>
    attached.zones.some(([from, to]) => from < span[0] + z && span[0] + z < to);
  const cuts = cutsOf({ posts, sideOpenings, margin }, halved ? width / 2 : width, length);
  const seams = attached.seams.map(along);
  const isClear = (z: number): boolean =>
    !isDeep(z) && seams.every((seam) => Math.abs(z - seam) > width / 100);
  const planes = [0, ...[...cuts.filter(isClear), ...seams].sort((a, b) => a - b), length];
  // A junction has no port, so one of no length stands beside it.
  if (attached.ports[0] && sideOpenings.some(([from]) => from < planes[1])) planes.unshift(0);
  if (attached.ports[1] && sideOpenings.some(([, to]) => to > planes.at(-2)!)) planes.push(length);
  const placed = (plane: number): number => (plane === length ? span[1] : span[0] + plane);
  return planes.slice(1).map((to, i) => ({
    path,
    axis,
    walls,
    span: [placed(planes[i]), placed(to)],
    low,
    width,
    halved,
    start: placed(planes[i]),
    length: to - planes[i],
    rise,
    isDeep: isDeep((planes[i] + to) / 2),
    medium,
    ends: [metalFace(), metalFace()],
    sides: [metalFace(), metalFace()],
    posts: posts
      .filter(({ z }) => z > planes[i] && z < to)
      .map(({ x, z, radius }) => ({ x: x - low, z: z - planes[i], radius })),
    fillets: fillets.filter(({ end }) => i === (end ? planes.length - 2 : 0)),
  }));
}
