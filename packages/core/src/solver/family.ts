import {
  assertWellFormed,
  checkDesign,
  formatCount,
  formatQuantity,
  LIMITS,
  quantityOf,
  unitsOf,
  withParameter,
  type Design,
} from '../design';
import { InputError } from '../errors';
import { simulate } from './simulate';
import type { SimulateOptions, Simulation } from './simulation';

/** One response of a family. */
export interface FamilyMember {
  /** The parameter's value, in SI units or degrees. */
  readonly value: number;
  readonly simulation: Simulation;
}

/** The design at each value. All are checked first, so that a bad value is refused before any is solved. */
export function familyDesigns(
  design: Design,
  parameter: string | readonly string[],
  values: readonly number[],
): Design[] {
  const paths = [parameter].flat();
  const refuse = (message: string): never => {
    throw new InputError({ place: '', message });
  };
  if (!paths.length || !values.length) refuse('a family needs a parameter and at least one value');
  assertWellFormed(design);
  const { sweep } = design;
  const points = values.length * ('frequencies' in sweep ? sweep.frequencies.length : sweep.points);
  if (points > LIMITS.points)
    refuse(
      `the family has ${formatCount(points)} points in all; expected at most ${formatCount(LIMITS.points)}`,
    );
  return values.map((value) => {
    const variant = paths.reduce((changed, path) => withParameter(changed, path, value), design);
    const quantity = quantityOf(paths[0]);
    const odd = paths.find((path) => quantityOf(path) !== quantity);
    if (odd) refuse(`${paths[0]} and ${odd} are in different units, so they cannot share a value`);
    const problems = checkDesign(variant);
    if (!problems.length) return variant;
    const setting = `${paths[0]} = ${formatQuantity(value, quantity, unitsOf(design))}`;
    throw new InputError(
      problems.map(({ place, message }) => ({ place, message: `with ${setting}, ${message}` })),
    );
  });
}

/**
 * Solves a design at each value of one dimension or material value, named by its path.
 * Given several paths, such as the two end irises of a symmetric filter, it sets all of them to each value.
 */
export function simulateFamily(
  design: Design,
  parameter: string | readonly string[],
  values: readonly number[],
  options?: SimulateOptions,
): FamilyMember[] {
  return familyDesigns(design, parameter, values).map((variant, i) => ({
    value: values[i],
    simulation: simulate(variant, options),
  }));
}
