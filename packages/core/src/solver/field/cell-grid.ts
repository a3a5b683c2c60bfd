/** Where a cell lies in the design, and a grid in its own frame that is fine enough to show every crest in it. */
import { abs } from '../../complex';
import { wavenumber } from '../../constants';
import type { Interval } from '../../geometry/intervals';
import { mediumConstants } from '../../media/constants';
import { rising } from '../../numeric/spacing';
import { otherAxis } from '../../structure/axes';
import { COINCIDENT } from '../../structure/structure';
import type { Cell } from '../layout/layout';
import { isFlat } from '../plan';
import { largestPermittivity, tensorAlong } from '../vector/vector-shape';
import { pointsOver, type Grid } from './crest';
import type { Field } from './field';
import { sizeOf, type Box, type Direction, type Point } from './sharp-edges';

/** Twelve points to a wavelength read a crest within 4% on each axis. */
const POINTS_PER_WAVELENGTH = 12;
const STEPS = { least: 4, most: 4000 };

/** The design's directions along a cell, across it and up it. */
export const directionsOf = ({ axis }: Cell): Direction[] => [axis, otherAxis(axis), 'y'];

export const originOf = ({ start, low, rise }: Cell): number[] => [start, low, rise[0]];

export function pointIn({ axis, start, low, rise }: Cell, along: number, across: number, up: number): Point {
  const y = rise[0] + up;
  return axis === 'z' ? { z: start + along, x: low + across, y } : { z: low + across, x: start + along, y };
}

/** The part of an interval that lies on the solved side of a mirror, or whose image does. */
function foldedAt(mirror: number | undefined, [low, high]: Interval): Interval {
  if (mirror === undefined || high <= mirror) return [low, high];
  return [Math.min(low, 2 * mirror - high), Math.min(mirror, 2 * mirror - low)];
}

function stepIn({ medium, axis }: Cell, frequency: number): number {
  const { permittivity, permeability } = mediumConstants(medium)(frequency);
  const densest = Math.max(abs(permittivity), largestPermittivity({ tensor: tensorAlong(medium, axis) }));
  const k = wavenumber(frequency) * Math.sqrt(densest * Math.max(1, abs(permeability)));
  return (2 * Math.PI) / k / POINTS_PER_WAVELENGTH;
}

/** The field may have a crest between any two rows of posts. */
function betweenPosts({ posts }: Cell, axis: 'z' | 'x'): number[] {
  const rows = rising(posts.map((post) => post[axis]));
  return rows.slice(1).map((row, i) => (row + rows[i]) / 2);
}

/**
 * Over the solved part of a cell that lies within a box, if any does. It also has each of `marks`, which are in the
 * cell's frame.
 */
export function cellGrid(
  { model, frequency }: Field,
  index: number,
  within: Partial<Box>,
  marks: Grid = [[], [], []],
): Grid | undefined {
  const { cells, symmetry, depth } = model.layout;
  const cell = cells[index];
  const height = sizeOf(cell.rise);
  const mirrors = { z: undefined, x: symmetry, y: depth?.isHalved ? cell.rise[0] + height / 2 : undefined };
  const sizes = [cell.length, cell.width / (cell.halved ? 2 : 1), height / (depth?.isHalved ? 2 : 1)];
  const [slack, origin] = [COINCIDENT * cell.width, originOf(cell)];
  const extra = [betweenPosts(cell, 'z'), betweenPosts(cell, 'x'), []];
  const grid = directionsOf(cell).map((direction, axis) => {
    const asked = foldedAt(mirrors[direction], within[direction] ?? [-Infinity, Infinity]);
    const [from, to] = asked.map((end) => end - origin[axis]);
    if (from > sizes[axis] + slack || to < -slack) return [];
    const [low, high] = [from, to].map((end) => Math.min(Math.max(end, 0), sizes[axis]));
    if (direction === 'y' && isFlat(model.plan, index)) return [Math.min(high, height / 2)];
    const step = Math.min(
      Math.max(stepIn(cell, frequency), sizes[axis] / STEPS.most),
      sizes[axis] / STEPS.least,
    );
    const inside = [...marks[axis], ...extra[axis]].filter((mark) => mark > low && mark < high);
    // Two points that differ only by rounding would bracket nothing.
    return rising([...pointsOver([low, high], step), ...inside]).filter(
      (point, i, all) => !(point - all[i - 1] < slack),
    );
  });
  return grid.every((points) => points.length > 0) ? grid : undefined;
}
