import { formatChoices, quoteValue, type Design } from '../../design';
import { InputError } from '../../errors';
import type { DriveOptions, Warning } from '../simulation';
import type { FieldPeak } from './peak';
import { fieldOnPlane } from './plane';
import { solveField } from './solve-field';

const NORMALS = { side: 'x', plan: 'y', end: 'z' } as const;

export type CutView = keyof typeof NORMALS;

export interface CutOptions extends DriveOptions {
  /** `side`, the default, is a plane of one x. `plan` has one y, and `end` has one z. */
  readonly view?: CutView;
  /** That x, y or z, in metres. The default is through the middle of the lowest opening. */
  readonly at?: number;
  /** Grid points on the cut's two axes, in the order z, x, y. The defaults give about 20,000 in all. */
  readonly pointsAlong?: number;
  readonly pointsAcross?: number;
}

/** Complex E in V/m (peak, not RMS) on a regular grid over one plane. */
export interface FieldCut {
  readonly frequency: number;
  readonly view: CutView;
  /** Metres, in the design's axes. The one that the cut lies across has a single value. */
  readonly z: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Laid out as [z][x][y][Ex, Ey, Ez][re, im], and 0 inside metal. Points on a sharp edge are smoothed over. */
  readonly e: Float64Array;
  /** The largest |E| on the cut, no nearer to a sharp edge than `edgeDistance`. */
  readonly peak: FieldPeak;
  readonly warnings: readonly Warning[];
}

/** All three components of the electric field on a plane through the structure, at one frequency in hertz. */
export function fieldCut(design: Design, frequency: number, options: CutOptions = {}): FieldCut {
  const { view = 'side' } = options;
  if (!Object.hasOwn(NORMALS, view)) {
    const message = `found ${quoteValue(view)}; expected ${formatChoices(Object.keys(NORMALS))}`;
    throw new InputError({ place: 'view', message });
  }
  const solved = solveField(design, frequency, options);
  const cut = fieldOnPlane(design, solved, { ...options, normal: NORMALS[view] });
  return { frequency, view, ...cut, warnings: solved.warnings };
}
