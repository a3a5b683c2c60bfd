import { fieldCut, fieldMap, type Design, type FieldOptions } from '@castellan/core';
import type { SidePlane } from '../../viewer/elevation';

/** A field to draw. The picture's own axes are z to the right and x up, whichever of the design's they stand for. */
export interface FieldPicture {
  readonly frequency: number;
  readonly z: Float64Array;
  readonly x: Float64Array;
  /** As [z][x][re, im]. */
  readonly ey: Float64Array;
  /** |E| as [z][x], where Ey is not all of it. */
  readonly strength?: Float64Array;
  /** The top of the colour scale, in V/m. */
  readonly peak: { readonly magnitude: number };
  /** The height of a plan, or the plane of a side cut. */
  readonly y?: number;
  readonly side?: SidePlane;
}

/** The numbers for each point of a cut, and where Ey is among them. */
const [STRIDE, EY] = [6, 2];

export function field(
  design: Design,
  frequency: number,
  options: FieldOptions,
  side?: SidePlane,
): FieldPicture {
  if (!side) return fieldMap(design, frequency, options);
  const cut = fieldCut(design, frequency, {
    ...options,
    view: side.axis === 'z' ? 'side' : 'end',
    at: side.at,
  });
  const { e, y, peak } = cut;
  const points = e.length / STRIDE;
  return {
    frequency,
    z: cut[side.axis],
    x: y,
    ey: new Float64Array(2 * points).map((_, i) => e[(i >> 1) * STRIDE + EY + (i & 1)]),
    strength: new Float64Array(points).map((_, i) => Math.hypot(...e.subarray(i * STRIDE, (i + 1) * STRIDE))),
    peak,
    side,
  };
}
