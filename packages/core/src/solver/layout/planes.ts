/**
 * How the planes between cells move as lossy metal recedes. A plane whose metal faces one way moves with it, which is
 * exact. With metal facing both ways, as on a knife edge or a partial overlap, each side moves back on its own: fully
 * if it is well closed, and less as its face vanishes.
 */
import { ENDS, otherAxis, type Axis, type End } from '../../structure/axes';
import { COINCIDENT } from '../../structure/structure';
import { sameMedium } from './guides';
import type { Aperture } from './layout';
import { extentAlong, faceOf, type Join, type OpenFace, type Piece } from './pieces';

/** The pieces that end on one plane from below and from above, and that the apertures in it link. */
export interface Plane {
  readonly axis: Axis;
  readonly pieces: readonly [Piece[], Piece[]];
  /** The section or window that starts on it. */
  readonly path: string;
}

/** A face with this share of metal, or more, recedes in full. */
const WELL_CLOSED = 1 / 4;

/** Several openings in one face move together. */
function linked(planes: readonly Plane[]): Set<Plane> {
  const planeOf = new Map<OpenFace, Plane>();
  const facesOf = ({ axis, pieces }: Plane): OpenFace[] =>
    ENDS.flatMap((side) => pieces[side].map((piece) => faceOf(piece, axis, side ? 0 : 1)));
  for (const plane of planes) {
    const group = [...new Set(facesOf(plane).flatMap((face) => planeOf.get(face) ?? [])), plane];
    const [below, above] = ENDS.map((side) => [...new Set(group.flatMap(({ pieces }) => pieces[side]))]);
    const whole: Plane = { ...plane, pieces: [below, above] };
    for (const face of facesOf(whole)) planeOf.set(face, whole);
  }
  return new Set(planeOf.values());
}

/** Sets the recession of every face in the planes. It gives the first plane whose metal faces both ways. */
export function setRecessions(
  planes: readonly Plane[],
  joins: readonly Join[],
  apertures: readonly Aperture[],
): Plane | undefined {
  /** The share of a face that is metal, by a weight whose integral up to each fraction of the face is `upTo`. */
  const metalOn = (piece: Piece, axis: Axis, end: End, upTo: (fraction: number) => number): number => {
    const [low, high] = extentAlong(piece, otherAxis(axis));
    const at = (x: number): number => upTo((x - low) / (high - low));
    const open = faceOf(piece, axis, end).apertures.reduce(
      (sum, i) =>
        sum + (at(apertures[i].high) - at(apertures[i].low)) * (joins[i].rise[1] - joins[i].rise[0]),
      0,
    );
    return 1 - ((piece.halved ? 2 : 1) * open) / (piece.rise[1] - piece.rise[0]);
  };
  /** An aperture round the corner ends on a wall in this plane, and needs the room that the wall gives up. */
  const isPinned = (piece: Piece, axis: Axis, end: End): boolean =>
    ENDS.some((side) =>
      faceOf(piece, otherAxis(axis), side).apertures.some(
        (i) => joins[i].span[end] === extentAlong(piece, axis)[end],
      ),
    );
  const byLength = (fraction: number): number => fraction;
  /** By the current that a TE10 wave would drive on the face. */
  const byCurrent = (fraction: number): number => fraction - Math.sin(2 * Math.PI * fraction) / (2 * Math.PI);

  let twoSided: Plane | undefined;
  for (const plane of linked(planes)) {
    const { axis, pieces } = plane;
    const sides = ENDS.map((side) => {
      const [own, end] = [pieces[side], side ? 0 : 1] as const;
      const pinned = own.some((piece) => isPinned(piece, axis, end));
      const share = own.reduce((sum, piece) => sum + metalOn(piece, axis, end, byCurrent), 0) / own.length;
      return {
        faces: own.map((piece) => faceOf(piece, axis, end)),
        hasMetal: Number(
          pinned || own.some((piece) => metalOn(piece, axis, end, byLength) > 10 * COINCIDENT),
        ),
        alone: pinned ? 1 : Math.min(1, share / WELL_CLOSED),
      };
    });
    const isTwoSided = sides[0].hasMetal && sides[1].hasMetal;
    if (isTwoSided) twoSided ??= plane;
    const mediumChanges = pieces.flat().some(({ medium }) => !sameMedium(medium, pieces[0][0].medium));
    sides.forEach(({ faces, hasMetal, alone }, side) => {
      const recession = isTwoSided ? alone : hasMetal - sides[1 - side].hasMetal;
      for (const face of faces) Object.assign(face, { recession, mediumChanges });
    });
  }
  return twoSided;
}
