/** Why a filter cannot be built, and what to change. */
import {
  checkDesign,
  formatLength,
  InputError,
  unitsOf,
  type Problem,
  type Specification,
} from '@castellan/core';
import { inverterOf, obstacleCount } from './circuit';
import { layOut, type Dimensions } from './layout';
import { obstacleOf } from './obstacle';
import type { ObstacleTable } from './obstacle-table';

const placeOf = (obstacle: number): string =>
  obstacle === 0 ? 'the coupling to each port' : `the coupling of cavities ${obstacle} and ${obstacle + 1}`;

const brief = (value: number): number => Number(value.toPrecision(3));

function lengthIn(specification: Specification): (metres: number) => string {
  return (metres) => formatLength(brief(metres), unitsOf(specification));
}

/** Throws if an obstacle would have to be fainter or stronger than its kind can be. */
export function assertWithinReach(
  specification: Specification,
  table: ObstacleTable,
  x: readonly number[],
): void {
  const { obstacle, range } = table;
  const inverter = (coordinate: number): number =>
    brief(inverterOf(table.at(coordinate).strength[table.middle], table.betas[table.middle]));
  x.slice(0, obstacleCount(x.length - 1)).forEach((coordinate, i) => {
    if (coordinate >= range[0] && coordinate <= range[1]) return;
    const [limit, reach, word] =
      coordinate < range[0] ? [range[0], obstacle.faintest, 'most'] : [range[1], obstacle.strongest, 'least'];
    throw new InputError({
      place: 'coupling',
      message:
        `${placeOf(i)} is out of reach. It needs an inverter of ${inverter(coordinate)}, and the ${word} that ` +
        `this obstacle gives is ${inverter(limit)}, with ${obstacle.sizeName} of ` +
        `${lengthIn(specification)(reach.size)}. ${reach.remedy}.`,
    });
  });
}

/** Throws if the cavities are too short to hold their own corners, or to exist. */
export function assertCavitiesFit(specification: Specification, dimensions: Dimensions): void {
  if (checkDesign(layOut(specification, dimensions)).length === 0) return;
  const shortest = Math.min(...dimensions.lengths);
  const length = lengthIn(specification)(shortest);
  throw new InputError(
    specification.cornerRadius && shortest > 0
      ? {
          place: 'cornerRadius',
          message: `does not fit in a cavity ${length} long. Use a smaller radius or a higher resonance.`,
        }
      : {
          place: 'coupling',
          message: 'the obstacles leave no room for a cavity. Use thinner ones or a higher resonance.',
        },
  );
}

export function noEqualRipple({ coupling }: Specification, order: number): InputError {
  return new InputError({
    place: 'passband',
    message:
      `no equal-ripple filter of order ${order} was found for so wide a band, over which the coupling changes too much. ` +
      `Narrow the passband, ask for less return loss, or ${
        coupling.kind === 'iris' ? 'use a thinner iris or a lower resonance' : 'couple with irises'
      }.`,
  });
}

/** Throws if a chosen size is under the user's minimum. */
export function assertLargeEnough(specification: Specification, { sizes }: Dimensions): void {
  const { minimumFeature = 0 } = specification;
  const length = lengthIn(specification);
  const problems = sizes.flatMap((chosen, i) =>
    obstacleOf(specification)
      .features(chosen)
      .filter(({ size }) => size < minimumFeature)
      .map(({ name, size, remedy }): Problem => ({
        place: 'minimumFeature',
        message: `${placeOf(i)} needs ${name} of ${length(size)}, under the minimum of ${length(minimumFeature)}. ${remedy}.`,
      })),
  );
  if (problems.length > 0) throw new InputError(problems);
}
