/** A trace's values, from whichever of its parts a table gives. */
import type { Problem } from '@castellan/core';
import { errorAt, warn } from '../lines';
import type { Trace } from '../traces';
import type { Part } from './headings';

export type Parts = Partial<Record<Part, Float64Array>>;

/** A passive network's decibels rise no higher than this through a solver's or a calibration's error. */
const HIGHEST_DECIBELS = 0.1;

function degreesOf({ degrees, radians, angle }: Parts, name: string, line: number): Float64Array | undefined {
  if (degrees || radians) return degrees ?? radians!.map((value) => (value * 180) / Math.PI);
  if (angle?.some((value) => value !== 0) && angle.every((value) => Math.abs(value) <= 2 * Math.PI))
    throw errorAt(
      line,
      `the phase of ${name} could be in degrees or radians. Name its unit, as in "${name}(deg)".`,
      'columns',
    );
  return angle;
}

/** CST heads decibels with [Magnitude] too. No magnitude is negative. */
function areDecibels(values: Float64Array): boolean {
  return (
    values.every((value) => value <= HIGHEST_DECIBELS) &&
    2 * values.filter((value) => value < 0).length > values.length
  );
}

export const isPhaseAlone = (parts: Parts): boolean =>
  Object.keys(parts).every((part) => ['degrees', 'radians', 'angle'].includes(part));

export function traceValues(
  parts: Parts,
  name: string,
  line: number,
  warnings: Problem[],
): Pick<Trace, 'format' | 'first' | 'second'> {
  const { re, im, dB, loss, magnitude, vswr } = parts;
  if (re && im) return { format: 'RI', first: re, second: im };
  const second = degreesOf(parts, name, line);
  if (dB) return { format: 'DB', first: dB, second };
  if (magnitude && areDecibels(magnitude)) {
    warn(warnings, line, `the magnitude of ${name} is negative, and is taken as dB.`);
    return { format: 'DB', first: magnitude, second };
  }
  if (magnitude) return { format: 'MA', first: magnitude, second };
  if (vswr) return { format: 'MA', first: vswr.map((ratio) => (ratio - 1) / (ratio + 1)), second };
  if (loss) {
    // People write a loss with either sign, and a filter has no gain.
    const sign = loss.reduce((sum, value) => sum + value) > 0 ? -1 : 1;
    return { format: 'DB', first: loss.map((value) => sign * value), second };
  }
  const cause = parts.unstated
    ? `the heading of ${name} does not say what it holds. Add (dB), (mag), (deg), (re) or (im).`
    : `${name} needs a magnitude, or both a real and an imaginary part.`;
  throw errorAt(line, cause, 'columns');
}
