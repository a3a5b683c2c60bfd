/** The flag that chooses what the optimiser may move. */
import {
  getParameter,
  isWholeNumber,
  quantityOf,
  unitsOf,
  type Design,
  type Variable,
} from '@castellan/core';
import { countBounds, defaultVariables } from '@castellan/synthesis';
import { note, partsOf, quantityIn, UsageError } from '../shell';

type VariableFlag = (design: Design) => Variable;

/** Bounds that are left out lie this share of the value either side of it. */
const USUAL_RANGE = 0.2;

function parseVariable(text: string): VariableFlag {
  const [paths, range, ...rest] = text.split('=');
  const expected = 'PATH or PATH=MIN:MAX, such as sections[1].width,sections[9].width=10:11';
  if (rest.length > 0) throw new UsageError(`expected ${expected}`);
  const bounds = range === undefined ? undefined : partsOf(range, [2], expected);
  const [parameter, ...linked] = paths.split(',').map((path) => path.trim());
  return (design) => {
    const value = getParameter(design, parameter);
    if (!bounds && value === 0)
      throw new UsageError(`${parameter} needs bounds, as its value is 0: add =MIN:MAX`);
    const usual = isWholeNumber(parameter)
      ? countBounds(value)
      : [1 - USUAL_RANGE, 1 + USUAL_RANGE].map((share) => Number((share * value).toPrecision(12)));
    const ends = bounds
      ? bounds.map((bound) => quantityIn(bound, quantityOf(parameter), unitsOf(design)))
      : usual;
    return {
      parameter,
      ...(linked.length > 0 && { linked }),
      min: Math.min(...ends),
      max: Math.max(...ends),
    };
  };
}

export const VARY = {
  value: 'PATHS[=MIN:MAX]',
  multiple: true,
  help:
    "A variable, in place of the design's. Paths with commas between move together, and may name their section, as sections.c1.length does. " +
    `The default bounds are ±${100 * USUAL_RANGE}%. May be repeated.`,
  parse: parseVariable,
} as const;

export function withVariables(design: Design, flags: readonly VariableFlag[]): Design {
  if (flags.length > 0) return { ...design, variables: flags.map((flag) => flag(design)) };
  if (design.variables?.length) return design;
  const variables = defaultVariables(design);
  if (variables.length > 0)
    note(
      `The design has no variables, so ${variables.length} were chosen from its openings, lengths and posts.`,
    );
  return { ...design, variables };
}
