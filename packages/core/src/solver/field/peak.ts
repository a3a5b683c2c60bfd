/** The largest field in a structure, read no nearer to a sharp edge than a stated distance. No map's grid affects it. */
import { pathOf, type Structure } from '../../structure/structure';
import { FIELD_STRIDE } from '../cell/cell-model';
import { cellGrid, directionsOf, originOf, pointIn } from './cell-grid';
import { highestCrest, type Grid, type Region } from './crest';
import { isInConductor, type Field } from './field';
import { distanceFrom, type Box, type Point, type SharpEdges } from './sharp-edges';

export interface FieldPeak {
  /** V/m, peak and not RMS. */
  readonly magnitude: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** Such as `sections[3]` or `windows[0]`. `ports[0]` is the guide beyond port 1, and the point is then on its plane. */
  readonly place: string;
  /** Whether it is read beside a sharp edge, so that it depends on `edgeDistance`. */
  readonly isAtEdge: boolean;
}

/** The size of the field at one point of a sample. */
export type Measure = (field: Float64Array, point: number) => number;

export interface PeakSearch {
  readonly within?: Partial<Box>;
  /** Indices into the layout's cells. The default is all of them. */
  readonly cells?: readonly number[];
  /** The default is |E|, the root of the sum of the components' squared amplitudes. */
  readonly measure?: Measure;
}

/** A grid with these offsets from an edge, on two axes, has a point every 30° round it. */
const ROUND_AN_EDGE = [-1, -Math.sqrt(3) / 2, -1 / 2, 0, 1 / 2, Math.sqrt(3) / 2, 1];
/** Shares of the distance: a point that far is clear of an edge in spite of rounding, and one that near is beside it. */
const [CLEAR, BESIDE] = [1 - 1e-6, 1.05];

export const strengthOf: Measure = (field, point) => {
  let sum = 0;
  for (let at = point * FIELD_STRIDE; at < (point + 1) * FIELD_STRIDE; at++) sum += field[at] ** 2;
  return Math.sqrt(sum);
};

function regionOf(
  field: Field,
  { lines, distance }: SharpEdges,
  index: number,
  { within = {}, measure = strengthOf }: PeakSearch,
): (Region & { readonly index: number })[] {
  const cell = field.model.layout.cells[index];
  const [directions, origin] = [directionsOf(cell), originOf(cell)];
  const far = [cell.start + cell.length, cell.low + cell.width, cell.rise[1]];
  const near = lines.filter((line) =>
    directions.every(
      (each, axis) => line[each][0] < far[axis] + distance && line[each][1] > origin[axis] - distance,
    ),
  );
  const marks = directions.map((direction, axis) =>
    near
      .map((line) => line[direction])
      .filter(([low, high]) => low === high)
      .flatMap(([at]) => ROUND_AN_EDGE.map((offset) => at + offset * distance - origin[axis])),
  );
  const valuesOn = ([zs, xs, ys]: Grid): number[] => {
    const sample = field.samplerOf(index)(zs, xs, ys);
    const values: number[] = [];
    for (const z of zs)
      for (const x of xs)
        for (const y of ys) {
          const point = pointIn(cell, z, x, y);
          const isClear = near.every((line) => distanceFrom(line, point) >= CLEAR * distance);
          values.push(isClear && !isInConductor(cell, x, z) ? measure(sample, values.length) : 0);
        }
    return values;
  };
  const grid = cellGrid(field, index, within, marks);
  return grid ? [{ index, grid, valuesOn }] : [];
}

/** A cell may span several sections. On the face between two, it is the one that the cell is part of. */
function placeOf({ blocks }: Structure, point: Point, middle: Point): string {
  const distances = blocks.map(({ kind, zMin, zMax, xMin, xMax, rise, length }) => {
    const box: Box = { z: [zMin, zMax], x: [xMin, xMax], y: rise };
    const isSolid = kind !== 'lead' && length > 0;
    return isSolid ? distanceFrom(box, point) + 1e-6 * distanceFrom(box, middle) : Infinity;
  });
  return pathOf(blocks[distances.indexOf(Math.min(...distances))]);
}

/** A peak, and the way to read the same point of another solution of the structure. */
export interface FoundPeak {
  readonly peak: FieldPeak;
  readIn(other: Field): number;
}

/** In a structure that is its own mirror image, it is the one on the low side. None if the search holds no cell. */
export function findPeak(field: Field, edges: SharpEdges, search: PeakSearch = {}): FoundPeak | undefined {
  const { cells, structure } = field.model.layout;
  const indices = search.cells ?? [...cells.keys()];
  const crest = highestCrest(indices.flatMap((index) => regionOf(field, edges, index, search)));
  if (!crest) return undefined;
  const [{ index }, [z, x, y]] = [crest.region, crest.place];
  const cell = cells[index];
  const point = pointIn(cell, z, x, y);
  return {
    peak: {
      magnitude: crest.value,
      ...point,
      place: placeOf(structure, point, pointIn(cell, cell.length / 2, cell.width / 2, y)),
      isAtEdge: edges.lines.some((line) => distanceFrom(line, point) < BESIDE * edges.distance),
    },
    readIn: (other) => (search.measure ?? strengthOf)(other.samplerOf(index)([z], [x], [y]), 0),
  };
}
