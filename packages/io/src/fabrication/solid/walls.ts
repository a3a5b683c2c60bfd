/** Upright faces. A wall that runs on through several layers is one face. */
import {
  axisOf,
  boundsOf,
  faceOfEdge,
  loopsOf,
  mergedRegions,
  rectangleLoop,
  reversedLoop,
  signOf,
  type Edge,
  type Interval,
  type PlanFace,
  type PlanPoint,
  type Region,
} from '@castellan/core';
import { arcKey } from '../part/relief';
import { polygon, wallFace, type Face, type Vector } from './faces';

/** An edge that has the solid on its left, from one level to another. */
export interface Strip {
  readonly edge: Edge;
  readonly rise: Interval;
}

/** `region` is the face laid out flat, with its length as z and its height as x. */
export function uprightFace({ facing, at }: PlanFace, region: Region): Face {
  const isEnd = axisOf(facing) === 'z';
  const point = ({ z, x }: PlanPoint): Vector => (isEnd ? [at, z, x] : [z, at, x]);
  const isSeenFromOutside = facing === '+z' || facing === '-x';
  return {
    normal: isEnd ? [signOf(facing), 0, 0] : [0, signOf(facing), 0],
    loops: loopsOf([region]).map((loop) =>
      polygon((isSeenFromOutside ? loop : reversedLoop(loop)).map(({ from }) => point(from))),
    ),
  };
}

function surfaceOf(edge: Edge): string {
  if (edge.arc) return arcKey(edge);
  const { facing, at } = faceOfEdge(edge);
  return `${facing} ${at}`;
}

/** The strips of one fillet or post must come in rising order. */
export function wallFaces(strips: readonly Strip[]): Face[] {
  if (strips.every(({ rise }) => rise[0] === strips[0].rise[0] && rise[1] === strips[0].rise[1]))
    return strips.map(({ edge, rise }) => wallFace(edge, ...rise));
  const surfaces = new Map<string, Strip[]>();
  for (const strip of strips) {
    const key = surfaceOf(strip.edge);
    (surfaces.get(key) ?? surfaces.set(key, []).get(key)!).push(strip);
  }
  return [...surfaces.values()].flatMap((group) => {
    const [{ edge, rise }] = group;
    if (edge.arc) return wallFace(edge, rise[0], group.at(-1)!.rise[1]);
    const flat = group.flatMap((strip) =>
      rectangleLoop(boundsOf('z', faceOfEdge(strip.edge).span, strip.rise)),
    );
    return mergedRegions(flat).map((region) => uprightFace(faceOfEdge(edge), region));
  });
}
