import { abs } from '../../complex';
import type { Design } from '../../design';
import { FIELD_STRIDE } from '../cell/cell-model';
import type { FieldMap, FieldOptions } from '../simulation';
import { eyOf } from './field';
import { fieldOnPlane } from './plane';
import { solveField } from './solve-field';

/** Ey over the whole plan at one frequency in hertz, and its peak for a given input power. */
export function fieldMap(design: Design, frequency: number, options: FieldOptions = {}): FieldMap {
  const solved = solveField(design, frequency, options);
  const { z, x, y, e, peak } = fieldOnPlane(
    design,
    solved,
    { ...options, normal: 'y', at: options.y },
    (field, point) => abs(eyOf(field, point)),
  );
  const ey = new Float64Array(2 * z.length * x.length);
  for (let i = 0; i < ey.length; i++) ey[i] = e[(i >> 1) * FIELD_STRIDE + 2 + (i & 1)];
  return {
    frequency,
    z,
    x,
    y: y[0],
    ey,
    peak: { magnitude: peak.magnitude, x: peak.x, z: peak.z },
    warnings: solved.warnings,
  };
}
