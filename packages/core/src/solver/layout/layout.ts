/**
 * The structure as the solver sees it: rectangular cells, each of one medium, joined by apertures.
 * A straight structure that is its own mirror image across the width is solved on its low-x half only.
 * A cell calls its own axis z and the other x, and counts both upwards, whichever way its run heads.
 */
import type { Medium, Post } from '../../design/design';
import type { Interval } from '../../geometry/intervals';
import { otherAxis, type Axis, type End } from '../../structure/axes';
import type { Structure } from '../../structure/structure';
import type { PortMode } from '../port-modes';

/** A rounded corner of a cell: `side` 0 is the low wall, `end` 0 is the low end. */
export interface Fillet {
  readonly side: End;
  readonly end: End;
  readonly radius: number;
}

/** An opening between two cells. */
export interface Aperture {
  readonly low: number;
  readonly high: number;
  /** How far the low and the high end move along x when all metal recedes by one unit. */
  readonly shifts: readonly [number, number];
  /** Whether each end is the edge of a metal face. */
  readonly isEdge: readonly [boolean, boolean];
  /** Whether each end is a corner that another aperture ends on too, as in a T-junction. */
  readonly isShared: readonly [boolean, boolean];
  /** The field grows from an edge as distance to this power. None means no edge: the cells' own modes serve. */
  readonly edgeExponent: number | undefined;
  /** On the face of a crystal: its largest entry off the diagonal, as a share of εyy. */
  readonly lean?: number;
  /** The end, if any, that lies on a wall that runs straight through the junction, or on the plane of symmetry. */
  readonly mirror: 'none' | 'low-wall' | 'high-wall' | 'symmetry';
}

/** An end or a side of a cell. */
export interface Face {
  /** A port continues the guide for ever. Any other face is metal, but for its apertures. */
  readonly isPort: boolean;
  /** Indices into the layout's apertures. */
  readonly apertures: readonly number[];
  /** How far it moves outwards when all metal recedes by one unit. */
  readonly recession: number;
  readonly mediumChanges: boolean;
}

export interface Cell {
  /** The design's section or window that the cell starts in. */
  readonly path: string;
  /** The design's axis that it lies along. */
  readonly axis: Axis;
  readonly low: number;
  /** The whole width, even where the cell is halved. */
  readonly width: number;
  /** Whether the plane of symmetry runs down its middle, so that only odd modes exist. */
  readonly halved: boolean;
  readonly start: number;
  readonly length: number;
  /** From its floor to its ceiling. */
  readonly rise: Interval;
  /** Whether it is plain guide that a field which varies with height can reach. */
  readonly isDeep: boolean;
  readonly medium: Medium;
  readonly ends: readonly [Face, Face];
  /** The low wall and the high one. A cell with an aperture in either is a junction, which has no port. */
  readonly sides: readonly [Face, Face];
  /** With x from the low wall and z from the start. */
  readonly posts: readonly Post[];
  readonly fillets: readonly Fillet[];
}

export interface Port {
  readonly cell: number;
  readonly end: End;
  /** Whether its section's own x runs against the cell's, which turns the sign of every even mode. */
  readonly isMirrored: boolean;
}

/** Where deep cells give way to others, and modes that vary with height are cut short. */
export interface Seam {
  readonly aperture: number;
  /** The section that it lies in, and the one that starts at the step or crystal. */
  readonly path: string;
  readonly source: string;
  /** The plain guide between that and the obstacle behind the seam. */
  readonly length: number;
  /** The part of that which lies before the seam. */
  readonly reach: number;
}

/** What is known of a structure in which the field varies with height. */
export interface Depth {
  /** For each aperture, the same up its height. */
  readonly rises: readonly Aperture[];
  /** Whether the structure is its own mirror image top to bottom, and is solved below an electric wall. */
  readonly isHalved: boolean;
  /** Whether nothing varies across the width, so that a wave keeps its count of half waves. */
  readonly isOneWidth: boolean;
  readonly hasExactCrystals: boolean;
  readonly seams: readonly Seam[];
}

export interface Layout {
  /** The mode that enters at the ports. */
  readonly driven: PortMode;
  /** Whether its metal has loss. */
  readonly isLossy: boolean;
  readonly depth: Depth | undefined;
  readonly structure: Structure;
  readonly cells: readonly Cell[];
  readonly apertures: readonly Aperture[];
  readonly ports: readonly Port[];
  /** The x of the plane of symmetry, if there is one. */
  readonly symmetry: number | undefined;
  /** The first section or window at whose start lossy metal faces both ways. */
  readonly twoSided: string | undefined;
}

/** The exponent of a bridge: a bump that overlaps two apertures, and is so smooth that sums over modes soon end. */
export const BRIDGE_EXPONENT = 5;

/** The exponent of plain polynomials, for the face of a tilted crystal, where the field has no mirror image in a wall. */
export const POLYNOMIAL_EXPONENT = 1;

/** The step between mode numbers in a cell. */
export function modeStep({ halved }: { readonly halved: boolean }): number {
  return halved ? 2 : 1;
}

export const portCells = ({ cells, ports }: Layout): Cell[] => ports.map(({ cell }) => cells[cell]);

export const aperturesOf = ({ ends, sides }: Cell): number[] =>
  ends[0].apertures.concat(ends[1].apertures, sides[0].apertures, sides[1].apertures);

export const isJunction = ({ sides }: Cell): boolean =>
  sides[0].apertures.length + sides[1].apertures.length > 0;

/** The same cell with its two axes swapped, so that its sides are its ends. */
export function sideView(cell: Cell): Cell {
  return {
    ...cell,
    axis: otherAxis(cell.axis),
    low: cell.start,
    width: cell.length,
    start: cell.low,
    length: cell.width,
    ends: cell.sides,
    sides: cell.ends,
    posts: cell.posts.map(({ x, z, radius }) => ({ x: z, z: x, radius })),
    fillets: cell.fillets.map(({ side, end, radius }) => ({ side: end, end: side, radius })),
  };
}

/** The cells and the junctions' side views, by where their middles lie. Each aperture is on an end of two of them. */
export function viewsOf({ cells }: Pick<Layout, 'cells'>): Cell[] {
  return [...cells, ...cells.filter(isJunction).map(sideView)].sort(
    (a, b) => a.start + a.length / 2 - (b.start + b.length / 2),
  );
}

/** A deep cell as it is seen from the side: its height, or the solved half of it, stands for its width. */
export function elevationOf(cell: Cell, { isHalved }: Pick<Depth, 'isHalved'>): Cell {
  const [floor, ceiling] = cell.rise;
  return { ...cell, low: floor, width: (ceiling - floor) / (isHalved ? 2 : 1), halved: false };
}

/** For each aperture, the cells on its two sides. */
export function cellsBeside({ cells, apertures }: Pick<Layout, 'cells' | 'apertures'>): number[][] {
  const beside = apertures.map((): number[] => []);
  cells.forEach((cell, index) => aperturesOf(cell).forEach((i) => beside[i].push(index)));
  return beside;
}
