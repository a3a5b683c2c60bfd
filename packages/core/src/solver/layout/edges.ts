/** What the field does at each end of an aperture, from the angle that the metal leaves open there. */
import { permittivityTensor } from '../../media/tensor';
import { ENDS, otherAxis, type End } from '../../structure/axes';
import { POLYNOMIAL_EXPONENT, type Aperture } from './layout';
import { extentAlong, faceOf, metalFace, type Join, type Piece } from './pieces';

/** An iris thinner than this share of its opening is met sooner by a knife edge's functions than by a corner's. */
const KNIFE_THICKNESS = 2e-6;
/** An edge round the corner, nearer than this share of the aperture, is met sooner by a corner's functions than by a wall's. */
const NEAR_CORNER = 0.1;

/** The power of distance that the field starts with: π over the open angle. */
const EXPONENTS = { wall: 1, corner: 2 / 3, knife: 1 / 2 };

/** How far along its wall, from one end of a join, a piece has its next aperture. */
function wallAhead(join: Join, side: End, end: End, joins: readonly Join[]): number {
  const piece = join.pieces[side];
  const plane = extentAlong(piece, join.axis)[1 - side];
  let nearest = Infinity;
  for (const index of faceOf(piece, otherAxis(join.axis), end).apertures)
    nearest = Math.min(nearest, Math.abs(joins[index].span[1 - side] - plane));
  return nearest;
}

interface ApertureEnd {
  readonly exponent: number;
  readonly isEdge: boolean;
  readonly isShared: boolean;
}

function endOf(join: Join, end: End, joins: readonly Join[]): ApertureEnd {
  const { axis, span, pieces } = join;
  const width = span[1] - span[0];
  // On each side, the wall that leaves this end at right angles. There is none where the piece or an aperture goes on.
  const reaches = ENDS.map((side) => extentAlong(pieces[side], otherAxis(axis))[end] === span[end]);
  const walls = ENDS.map((side) => (reaches[side] ? wallAhead(join, side, end, joins) : 0));
  const isShared = ENDS.some((side) => reaches[side] && walls[side] === 0);
  if (walls[0] > 0 && walls[1] > 0) {
    const isNear = Math.min(walls[0], walls[1]) < NEAR_CORNER * width;
    return { exponent: isNear ? EXPONENTS.corner : EXPONENTS.wall, isEdge: false, isShared };
  }
  const walled = pieces.find((_, side) => walls[side] > 0);
  const isKnife =
    !walled ||
    (walled.axis === axis &&
      walled.length < KNIFE_THICKNESS * width &&
      !walled.ends.some(({ isPort }) => isPort));
  return { exponent: isKnife ? EXPONENTS.knife : EXPONENTS.corner, isEdge: true, isShared };
}

export function apertureOf(join: Join, joins: readonly Join[], symmetry: number | undefined): Aperture {
  const [low, high] = [endOf(join, 0, joins), endOf(join, 1, joins)];
  const centred = symmetry !== undefined && join.span[1] > symmetry;
  const exponent = Math.min(low.exponent, high.exponent);
  return {
    low: join.span[0],
    high: centred ? symmetry : join.span[1],
    shifts: [-1, centred ? 0 : 1],
    isEdge: [low.isEdge, high.isEdge && !centred],
    isShared: [low.isShared, high.isShared],
    edgeExponent: exponent < 1 ? exponent : undefined,
    mirror: centred
      ? 'symmetry'
      : low.exponent === 1
        ? 'low-wall'
        : high.exponent === 1
          ? 'high-wall'
          : 'none',
  };
}

/** The same up the height of a join. The middle of a halved structure is an electric wall. */
export function riseOf(join: Join, isHalved: boolean): Aperture {
  const { axis, rise, pieces } = join;
  const upright = (piece: Piece): Piece => ({
    ...piece,
    axis,
    walls: piece.rise,
    sides: [metalFace(), metalFace()],
  });
  const seen: Join = { ...join, span: rise, pieces: [upright(pieces[0]), upright(pieces[1])] };
  const aperture = apertureOf(seen, [], isHalved ? (rise[0] + rise[1]) / 2 : undefined);
  return isHalved ? { ...aperture, mirror: 'high-wall' } : aperture;
}

/** On the face of a crystal whose axis leans on a wall, the field is no mirror image of itself there. */
export function withoutMirrors(aperture: Aperture, { pieces }: Join): Aperture {
  const leans = pieces.map(({ medium }) => {
    const [[, xy, xz], [, yy, yz]] = permittivityTensor(medium);
    return Math.max(Math.abs(xy), Math.abs(xz), Math.abs(yz)) / yy;
  });
  return {
    ...aperture,
    lean: Math.max(...leans),
    edgeExponent: aperture.edgeExponent ?? POLYNOMIAL_EXPONENT,
    mirror: 'none',
  };
}
