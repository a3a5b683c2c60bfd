/** Ready-made tolerances, so that a yield can be run on any design as it stands. */
import { listParameters, parsePath, type Design, type Tolerance } from '@castellan/core';
import { hasPosts, isFlush, isSeamless, sharedWall } from './roles';

export interface ToleranceOptions {
  /** Plus or minus, in metres, on every dimension that is cut. */
  readonly length?: number;
  /** Plus or minus, as a fraction of each permittivity. */
  readonly permittivity?: number;
  readonly distribution?: Tolerance['distribution'];
}

/** The sections that share their side walls with this one. They are one cut, so their width strays together. */
export function channelOf({ sections }: Design, index: number): number[] {
  let [first, last] = [index, index];
  while (first > 0 && isFlush(sections[first - 1], sections[index])) first--;
  while (last < sections.length - 1 && isFlush(sections[last + 1], sections[index])) last++;
  return Array.from({ length: last - first + 1 }, (_, k) => first + k);
}

/** Whether a channel opens into a wider one with metal on both sides, so that its place is a dimension of its own. */
function isPlacedOpening({ sections }: Design, channel: readonly number[]): boolean {
  const own = sections[channel[0]];
  const [before, after] = [sections[channel[0] - 1], sections[channel[channel.length - 1] + 1]];
  if (!before || !after || sharedWall(before, own) || sharedWall(own, after)) return false;
  return own.width < Math.max(before.width, after.width);
}

function cutDimensions(design: Design, i: number): string[] {
  const { sections } = design;
  const section = sections[i];
  const keys: string[] = [];
  if (i === 0 || !isFlush(sections[i - 1], section)) {
    // A lead on its own is the mating guide's, and no part of the filter, unless there is nothing else.
    const channel = channelOf(design, i);
    const isLead = channel.length === 1 && (i === 0 || i === sections.length - 1) && !hasPosts(section);
    if (!isLead || sections.length < 3) keys.push('width');
    if (isPlacedOpening(design, channel)) keys.push('offset');
  }
  // A length between two planes that nothing marks is not cut; the places of the posts stand for it.
  const [before, after] = [sections[i - 1], sections[i + 1]];
  if (before && after && section.length > 0 && !(isSeamless(before, section) && isSeamless(section, after)))
    keys.push('length');
  // To first order, a centred post does not feel a move across the guide.
  section.posts?.forEach(({ x }, k) =>
    keys.push(...['radius', 'z', ...(x ? ['x'] : [])].map((key) => `posts[${k}].${key}`)),
  );
  const { lattice } = section;
  if (lattice)
    keys.push('lattice.radius', ...(lattice.rows * lattice.columns > 1 ? ['lattice.spacing'] : []));
  section.septa?.forEach((_, k) => keys.push(`septa[${k}].thickness`, `septa[${k}].x`));
  return keys.map((key) => `sections[${i}].${key}`);
}

/** Wires are placed from a datum, so a lattice's spacing strays only as far as moves its outermost wire by the tolerance. */
export function shareOfTolerance({ sections }: Design, path: string): number {
  const [, index, key, inner] = parsePath(path) ?? [];
  if (key !== 'lattice' || inner !== 'spacing') return 1;
  const { rows, columns } = sections[index as number].lattice!;
  return 2 / (Math.max(rows, columns) - 1);
}

/** One tolerance on each width, length, opening's position, post, lattice and septum that is cut, and on each permittivity that is given. */
export function defaultTolerances(
  design: Design,
  { length = 0, permittivity = 0, distribution }: ToleranceOptions,
): Tolerance[] {
  const dimensions = length > 0 ? design.sections.flatMap((_, i) => cutDimensions(design, i)) : [];
  const materials = listParameters({ ...design, sections: [] }).filter(
    ({ path, omitted }) => permittivity > 0 && !omitted && parsePath(path)?.[2] === 'permittivity',
  );
  return [
    ...dimensions.map((parameter) => {
      const share = shareOfTolerance(design, parameter);
      return { parameter, plusMinus: share === 1 ? length : Number((share * length).toPrecision(3)) };
    }),
    ...materials.map(({ path, value }) => ({
      parameter: path,
      plusMinus: Number((permittivity * value).toPrecision(12)),
    })),
  ].map((tolerance) => ({ ...tolerance, ...(distribution && { distribution }) }));
}
