/** Ready-made tolerances, so that a yield can be run on any design as it stands. */
import { listParameters, parsePath, type Design, type Tolerance } from '@castellan/core';
import { checkedParts, windowsOf, type Part, type WindowPart } from './parts';
import { hasPosts, isStepped, isUnmarked } from './roles';
import { isFlush, isLevel, near, sharedWall, sideOf } from './walls';

export interface ToleranceOptions {
  /** Plus or minus, in metres, on every dimension that is cut. */
  readonly length?: number;
  /** Plus or minus, as a fraction of each permittivity. */
  readonly permittivity?: number;
  readonly distribution?: Tolerance['distribution'];
}

/** The sections of one run that share their side walls with this one. They are one cut, so they stray across together. */
export function channelOf({ sections }: Design, index: number): number[] {
  const carriesOn = (i: number): boolean => !sections[i].from && isFlush(sections[i - 1], sections[i]);
  let [first, last] = [index, index];
  while (first > 0 && carriesOn(first)) first--;
  while (last < sections.length - 1 && carriesOn(last + 1)) last++;
  return Array.from({ length: last - first + 1 }, (_, k) => first + k);
}

/** Whether a channel opens into a wider one with metal on both sides, so that its place is a dimension of its own. */
function isPlacedOpening(channel: readonly Part[]): boolean {
  const [{ section: own, before, cuts }, { after }] = [channel[0], channel[channel.length - 1]];
  if (!before || !after || sharedWall(before.section, own) || sharedWall(own, after.section)) return false;
  if (cuts.width.length > channel.length || channel.some(({ isJunction }) => isJunction)) return false;
  // To first order a centred opening does not feel a move, and at a step in height its mirror plane saves most of the work.
  const ends = [before, after].map(({ section }) => section);
  const isCentred = ends.every(({ offset }) => near(offset, own.offset, own.width));
  if (isCentred && ends.some((end) => !isLevel(end, own))) return false;
  return own.width < Math.max(before.section.width, after.section.width);
}

function windowDimensions({ path, flushEnd, isWholeWall }: WindowPart): string[] {
  return isWholeWall ? [] : [`${path}.width`, ...(flushEnd ? [] : [`${path}.offset`])];
}

/** Each depth is cut once. Its place is a dimension too, unless it is centred or shares a face with what it joins. */
function heightDimensions(parts: readonly Part[], i: number): string[] {
  const { section, before, after, level, isPort } = parts[i];
  const isLead = level.length === 1 && isPort && parts.length > 2;
  if (!isStepped(parts) || level[0] !== i || isLead) return [];
  const [own, last] = [sideOf(section), parts[level[level.length - 1]]];
  const beside = [before, level.length > 1 ? last.after : after].flatMap((other) =>
    other ? sideOf(other.section) : [],
  );
  const isPlaced =
    !isPort &&
    beside.every((other) => !sharedWall(own, other)) &&
    beside.some((other) => own.width <= other.width && !near(own.offset, other.offset, own.width));
  return ['height', ...(isPlaced ? ['offsetY'] : [])];
}

function cutDimensions(design: Design, parts: readonly Part[], i: number): string[] {
  const { section, before, after, isPort, isJunction, cuts } = parts[i];
  const keys: string[] = [];
  if (section.from && before && !sharedWall(before.section, section) && !isFlush(before.section, section))
    keys.push('from.offset');
  if (cuts.width[0] === `sections[${i}].width`) {
    // A lead on its own is the mating guide's, and no part of the filter, unless there is nothing else.
    const isLead = cuts.width.length === 1 && isPort && !isJunction && !hasPosts(section);
    if (!isLead || parts.length < 3) keys.push('width');
    if (isPlacedOpening(channelOf(design, i).map((k) => parts[k]))) keys.push('offset');
  }
  keys.push(...heightDimensions(parts, i));
  // A length between two planes that nothing marks is not cut; the places of the posts stand for it.
  const isMarked = !isUnmarked(parts[i]) || [before, after].some((other) => other?.part.isJunction);
  if (cuts.length.length > 1 || (!isPort && section.length > 0 && isMarked)) keys.push('length');
  // To first order, a centred post does not feel a move across the guide, except in a junction.
  section.posts?.forEach(({ x }, k) =>
    keys.push(...['radius', 'z', ...(x || isJunction ? ['x'] : [])].map((key) => `posts[${k}].${key}`)),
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

/**
 * One tolerance on each width, length, position of an opening or a run, window, post, lattice and septum that is cut, on
 * each height if the height steps, and on each permittivity that is given.
 */
export function defaultTolerances(
  design: Design,
  { length = 0, permittivity = 0, distribution }: ToleranceOptions,
): Tolerance[] {
  const parts = checkedParts(design);
  const dimensions =
    length > 0
      ? [
          ...parts.flatMap((_, i) => cutDimensions(design, parts, i)),
          ...windowsOf(design).flatMap(windowDimensions),
        ]
      : [];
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
