/** Checks on what a caller asks of the solver. */
import { sweepFrequencies, unitsOf, type Design } from '../design';
import { validStructure } from '../design/check';
import { Report } from '../design/checks/report';
import { checkElectricalSize } from '../design/checks/values';
import { InputError } from '../errors';
import type { Structure } from '../structure/structure';

export const DEFAULT_TOLERANCE = 1e-4;

export function checkRange(place: string, value: number, least: number, most: number, whole = false): void {
  if (value >= least && value <= most && (!whole || Number.isInteger(value))) return;
  const [from, to] = [least, most].map((bound) =>
    bound < 0.01 && bound > 0 ? bound.toExponential() : bound,
  );
  const message = `found ${value}; expected a ${whole ? 'whole ' : ''}number from ${from} to ${to}`;
  throw new InputError({ place, message });
}

export const checkTolerance = (tolerance: number): void => checkRange('tolerance', tolerance, 1e-8, 0.1);

/** Whether a valid design has few enough modes at a frequency, which may lie far above its sweep. */
export function isSolvableAt(design: Design, frequency: number): boolean {
  const report = new Report(unitsOf(design));
  checkElectricalSize({ ...design, sweep: { frequencies: [frequency] } }, report);
  return report.problems.length === 0;
}

/** The frequencies to solve at, once they, the design and the tolerance are known to be valid. */
export function checkedRequest(
  design: Design,
  tolerance: number,
  given?: ArrayLike<number>,
): { frequencies: Float64Array; structure: Structure } {
  const sweep = given ? { frequencies: Array.from(given) } : design?.sweep;
  const structure = validStructure({ ...design, sweep });
  checkTolerance(tolerance);
  return { frequencies: sweepFrequencies(sweep), structure };
}

export function checkedFrequencies(
  design: Design,
  tolerance: number,
  given?: ArrayLike<number>,
): Float64Array {
  return checkedRequest(design, tolerance, given).frequencies;
}
