import { abs } from '../../complex';
import { portCount, type Design } from '../../design';
import { boundsAround, structureOf } from '../../structure';
import { Ladder } from '../ladder';
import { checkedFrequencies, checkRange, DEFAULT_TOLERANCE } from '../request';
import type { FieldMap, FieldOptions } from '../simulation';
import { convergedSweep } from '../sweep';
import { convergenceWarnings, modelWarnings } from '../warnings';
import { Field } from './field';

const USUAL_POINTS = 20_000;
const MOST_POINTS_ON_A_SIDE = 4000;

type Peak = FieldMap['peak'];

function spaced(from: number, to: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
}

function sample(field: Field, z: Float64Array, x: Float64Array): { ey: Float64Array; peak: Peak } {
  const ey = new Float64Array(2 * z.length * x.length);
  let peak: Peak = { magnitude: 0, x: x[0], z: z[0] };
  field.grid(z, x).forEach((row, i) =>
    row.forEach((value, j) => {
      ey[2 * (i * x.length + j)] = value.re;
      ey[2 * (i * x.length + j) + 1] = value.im;
      if (abs(value) > peak.magnitude) peak = { magnitude: abs(value), x: x[j], z: z[i] };
    }),
  );
  return { ey, peak };
}

/** Closes in on the crest between the grid's points. */
function sharpen(field: Field, rough: Peak, zStep: number, xStep: number): Peak {
  let peak = rough;
  for (const reach of [1, 1 / 3, 1 / 9]) {
    const z = spaced(peak.z - reach * zStep, peak.z + reach * zStep, 7);
    peak = sample(field, z, spaced(peak.x - reach * xStep, peak.x + reach * xStep, 7)).peak;
  }
  return peak.magnitude > rough.magnitude ? peak : rough;
}

/** The electric field over the whole structure at one frequency in hertz, and its peak for a given input power. */
export function fieldMap(design: Design, frequency: number, options: FieldOptions = {}): FieldMap {
  const { port = 1, power = 1, tolerance = DEFAULT_TOLERANCE } = options;
  const frequencies = checkedFrequencies(design, tolerance, [frequency]);
  const { zMin, zMax, xMin, xMax } = boundsAround(structureOf(design).blocks);
  const aspect = Math.min(Math.max((zMax - zMin) / (xMax - xMin), 1 / 25), 25);
  const { pointsAlong = Math.round(Math.sqrt(USUAL_POINTS * aspect)) | 1 } = options;
  const { pointsAcross = Math.round(Math.sqrt(USUAL_POINTS / aspect)) | 1 } = options;
  checkRange('port', port, 1, portCount(design), true);
  checkRange('power', power, 0, 1e12);
  checkRange('pointsAlong', pointsAlong, 2, MOST_POINTS_ON_A_SIDE, true);
  checkRange('pointsAcross', pointsAcross, 2, MOST_POINTS_ON_A_SIDE, true);

  const ladder = new Ladder(design, frequencies, tolerance);
  const result = convergedSweep(ladder, frequencies, tolerance);
  // The field near an edge converges more slowly than S does, and the next level is already built.
  const field = new Field(ladder.model(result.model.plan.level + 1), frequency, port - 1, power);
  const [z, x] = [spaced(zMin, zMax, pointsAlong), spaced(xMin, xMax, pointsAcross)];
  const { ey, peak } = sample(field, z, x);
  return {
    frequency,
    z,
    x,
    ey,
    peak: sharpen(field, peak, z[1] - z[0], x[1] - x[0]),
    warnings: [
      ...convergenceWarnings(design, result, tolerance),
      ...modelWarnings(design, ladder.layout, frequencies),
    ],
  };
}
