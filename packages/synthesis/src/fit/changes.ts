/** What a fit changed, and the same changes made to a design that has been edited since. */
import {
  findParameter,
  listParameters,
  parsePath,
  portSections,
  sectionsByName,
  withParameter,
  type Design,
  type Parameter,
  type Quantity,
} from '@castellan/core';

export interface FittedChange {
  readonly path: string;
  readonly quantity: Quantity;
  /** None for the conductivity of perfect metal. */
  readonly drawn?: number;
  readonly value: number;
}

/** The parameters of a fitted design, without the heights that follow the design's own there and in the drawn one. */
export function ownParameters(drawn: Design, built: Design): Parameter[] {
  return listParameters(built).filter(({ path, omitted }) => {
    const [, index, key] = parsePath(path)!;
    return !(omitted && key === 'height' && drawn.sections[index as number]?.height === undefined);
  });
}

export function fittedChanges(drawn: Design, built: Design): FittedChange[] {
  return ownParameters(drawn, built)
    .map(({ path, quantity, value }) => ({ path, quantity, value, drawn: findParameter(drawn, path) }))
    .filter((change) => change.value !== change.drawn);
}

/** Whether two designs have as many sections, joined alike and each with as many posts, wires and septa, so that a path fits both. */
export function haveSameParts(a: Design, b: Design): boolean {
  const parts = (design: Design): string => {
    const { sections, windows = [] } = design;
    const named = sectionsByName(design);
    return JSON.stringify([
      sections.map(({ from, posts = [], septa = [], lattice }) => [
        from && [named.get(from.section), from.side],
        posts.length,
        septa.length,
        lattice?.rows,
        lattice?.columns,
      ]),
      windows.map(({ between }) => between.map((name) => named.get(name))),
      portSections(design),
    ]);
  };
  return parts(a) === parts(b);
}

/** Widens an optimiser's bounds to hold the design's values. */
export function withinItsBounds(design: Design): Design {
  if (!design.variables) return design;
  const variables = design.variables.map((variable) => {
    const value = findParameter(design, variable.parameter)!;
    return { ...variable, min: Math.min(variable.min, value), max: Math.max(variable.max, value) };
  });
  return { ...design, variables };
}

/** The changes that `design` still lacks. A value that has been edited since the fit is the user's, and is left. */
export const openChanges = (design: Design, changes: readonly FittedChange[]): FittedChange[] =>
  changes.filter(({ path, drawn }) => findParameter(design, path) === drawn);

export const withChanges = (design: Design, changes: readonly FittedChange[]): Design =>
  withinItsBounds(changes.reduce((changed, { path, value }) => withParameter(changed, path, value), design));
