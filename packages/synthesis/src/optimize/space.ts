/** A design's variables as a point that can be moved. */
import {
  canonicalPath,
  getParameter,
  InputError,
  isWholeNumber,
  METRES_PER,
  quantityOf,
  unitsOf,
  withParameter,
  type Design,
  type Variable,
} from '@castellan/core';
import { floorKeeper } from '../goals/floors';
import { wallKeeper } from '../goals/flush';
import { partsOf } from '../goals/parts';
import { roundTo, toDigits } from '../goals/rounding';

export interface Space {
  readonly variables: readonly Variable[];
  /** Which of them are counts. These have no slope, and move only by whole steps. */
  readonly counts: readonly number[];
  /** The design's own values, brought within their bounds. */
  readonly start: readonly number[];
  readonly designAt: (x: readonly number[]) => Design;
  /** The same in round numbers: lengths on the grid if there is one, and otherwise to eight digits. */
  readonly finishedAt: (x: readonly number[], grid?: number) => Design;
}

export function spaceOf(design: Design): Space {
  const { variables = [] } = design;
  if (variables.length === 0)
    throw new InputError({
      place: 'variables',
      message: 'missing; the design needs dimensions that may be moved',
    });
  const own = variables.map(({ parameter }) => getParameter(design, parameter));
  // A parameter may follow several variables, as a post's place follows its section's length.
  const moved = new Map<string, { value: number; follows: [index: number, sign: number][] }>();
  variables.forEach(({ parameter, linked = [], opposed = [] }, i) => {
    for (const spelt of [parameter, ...linked, ...opposed]) {
      const path = canonicalPath(design, spelt);
      if (!moved.has(path)) moved.set(path, { value: getParameter(design, path), follows: [] });
      moved.get(path)!.follows.push([i, opposed.includes(spelt) ? -1 : 1]);
    }
  });
  // A user who moves sections' offsets as well has taken the walls, or the floors, in hand.
  const parts = partsOf(design);
  const keepers = Object.entries({ offset: wallKeeper, offsetY: floorKeeper })
    .filter(([key]) => !parts.some(({ index }) => moved.has(`sections[${index}].${key}`)))
    .map(([, keeper]) => keeper(design, parts));
  const keepFlush = (variant: Design): Design => keepers.reduce((kept, keep) => keep(kept), variant);
  const build = (x: readonly number[], round: (value: number, path: string) => number): Design =>
    keepFlush(
      [...moved].reduce((variant, [path, { value, follows }]) => {
        const next = follows.reduce((sum, [i, sign]) => sum + sign * (x[i] - own[i]), value);
        return withParameter(variant, path, round(next, path));
      }, design),
    );
  const unit = METRES_PER[unitsOf(design).length];
  return {
    variables,
    counts: [...variables.keys()].filter((i) => isWholeNumber(variables[i].parameter)),
    start: variables.map(({ min, max }, i) => Math.max(min, Math.min(max, own[i]))),
    designAt: (x) => build(x, (value) => value),
    finishedAt: (x, grid) =>
      build(x, (value, path) => {
        if (quantityOf(path) !== 'length') return toDigits(value, 8);
        return grid ? roundTo(value, grid) : toDigits(value, 8, unit);
      }),
  };
}
