/** A regular grid on a plane through a structure, and the field on it. */
import { formatLength, unitsOf, type Design } from '../../design';
import { InputError } from '../../errors';
import type { Interval } from '../../geometry/intervals';
import { boundsAround } from '../../structure/axes';
import { COINCIDENT, type Structure } from '../../structure/structure';
import { checkRange } from '../request';
import { findPeak, type FieldPeak, type Measure } from './peak';
import { DIRECTIONS, sizeOf, type Box, type Direction } from './sharp-edges';
import type { SolvedField } from './solve-field';

const USUAL_POINTS = 20_000;
const MOST_POINTS_ON_A_SIDE = 4000;
/** A longer grid is given oblong cells, so that it keeps some points across. */
const MOST_ASPECT = 25;

export interface Plane {
  /** It lies across this direction, at this position. The default is the middle of the lowest opening. */
  readonly normal: Direction;
  readonly at?: number;
  /** On the first and the second of its own directions, in the order z, x, y. */
  readonly pointsAlong?: number;
  readonly pointsAcross?: number;
}

function boxAround({ blocks }: Structure): Box {
  const { zMin, zMax, xMin, xMax } = boundsAround(blocks);
  const [floors, ceilings] = [0, 1].map((end) => blocks.map(({ rise }) => rise[end]));
  return { z: [zMin, zMax], x: [xMin, xMax], y: [Math.min(...floors), Math.max(...ceilings)] };
}

/** The field is likely to be strongest there. */
function usualPlace({ openings }: Structure, normal: Direction): number {
  const { axis, at, open, rise } = openings.reduce((a, b) => (sizeOf(b.rise) < sizeOf(a.rise) ? b : a));
  const [low, high]: Interval = normal === 'y' ? rise : normal === axis ? [at, at] : open[0];
  return (low + high) / 2;
}

function spaced([from, to]: Interval, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
}

export function fieldOnPlane(
  design: Design,
  { field, edges }: SolvedField,
  plane: Plane,
  measure?: Measure,
): Record<Direction | 'e', Float64Array> & { peak: FieldPeak } {
  const { structure } = field.model.layout;
  const { normal, at = usualPlace(structure, normal) } = plane;
  const box = boxAround(structure);
  const [along, across] = DIRECTIONS.filter((direction) => direction !== normal);
  const aspect = Math.min(Math.max(sizeOf(box[along]) / sizeOf(box[across]), 1 / MOST_ASPECT), MOST_ASPECT);
  const { pointsAlong = Math.round(Math.sqrt(USUAL_POINTS * aspect)) | 1 } = plane;
  const { pointsAcross = Math.round(Math.sqrt(USUAL_POINTS / aspect)) | 1 } = plane;
  checkRange('pointsAlong', pointsAlong, 2, MOST_POINTS_ON_A_SIDE, true);
  checkRange('pointsAcross', pointsAcross, 2, MOST_POINTS_ON_A_SIDE, true);
  const slack = COINCIDENT * sizeOf(box[normal]);
  const isInside = at >= box[normal][0] - slack && at <= box[normal][1] + slack;
  const found = isInside && findPeak(field, edges, { within: { [normal]: [at, at] }, measure });
  if (!found) {
    const [given, low, high] = [at, ...box[normal]].map((metres) => formatLength(metres, unitsOf(design)));
    const message = `found ${given}; expected a plane through the guide, which lies from ${normal} = ${low} to ${high}`;
    throw new InputError({ place: normal, message });
  }
  const [z, x, y] = DIRECTIONS.map((direction) =>
    direction === normal
      ? Float64Array.of(at)
      : spaced(box[direction], direction === along ? pointsAlong : pointsAcross),
  );
  return { z, x, y, e: field.sample(z, x, y), peak: { ...found.peak, [normal]: at } };
}
