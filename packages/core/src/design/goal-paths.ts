/** Variables and tolerances name their parameters by path, so they must follow when parts move or go. */
import type { Design } from './design';
import type { Variable } from './goals';
import { canonicalPath, findParameter, namedPath } from './parameters';
import { formatPath, parsePath, type PathKey } from './paths';

/** The new keys of a parameter, or nothing if it has gone. Sections are given by index. */
type Move = (keys: PathKey[]) => PathKey[] | undefined;

/** An empty list takes its key with it, so that a saved file holds no husks. */
function withList<Owner>(owner: Owner, key: keyof Owner, list: readonly unknown[] = []): Owner {
  const copy = { ...owner, [key]: list };
  if (list.length === 0) delete copy[key];
  return copy;
}

function mapPaths(design: Design, map: (path: string) => string | undefined): Design {
  const variables = design.variables?.flatMap((variable): Variable[] => {
    const parameter = map(variable.parameter);
    if (parameter === undefined) return [];
    const withLinks = (moved: Variable, key: 'linked' | 'opposed'): Variable =>
      withList(
        moved,
        key,
        variable[key]?.flatMap((path) => map(path) ?? []),
      );
    return [withLinks(withLinks({ ...variable, parameter }, 'linked'), 'opposed')];
  });
  const tolerances = design.tolerances?.flatMap((tolerance) => {
    const parameter = map(tolerance.parameter);
    return parameter === undefined ? [] : [{ ...tolerance, parameter }];
  });
  return withList(withList(design, 'variables', variables), 'tolerances', tolerances);
}

/** `after`, whose goals still name the parts of `before`, with their paths moved. One that used a name still does. */
export function withGoalsMoved(before: Design, after: Design, move: Move): Design {
  return mapPaths(after, (path) => {
    const indexed = canonicalPath(before, path);
    const keys = move(parsePath(indexed) ?? []);
    if (!keys) return undefined;
    return typeof parsePath(path)?.[1] === 'string' ? namedPath(after, formatPath(keys)) : formatPath(keys);
  });
}

/** The very same design, unless a goal names a parameter that it no longer has. */
export function withoutDanglingGoals(design: Design): Design {
  const { variables = [], tolerances = [] } = design;
  const exists = (path: string): boolean => findParameter(design, path) !== undefined;
  const sound =
    variables.every(({ parameter, linked = [], opposed = [] }) =>
      [parameter, ...linked, ...opposed].every(exists),
    ) && tolerances.every(({ parameter }) => exists(parameter));
  return sound ? design : mapPaths(design, (path) => (exists(path) ? path : undefined));
}
