/** A design with its values astray, as a workshop would make it. */
import {
  canonicalPath,
  getParameter,
  parsePath,
  withParameter,
  type Design,
  type Tolerance,
} from '@castellan/core';
import { withBias } from '../fit/bias';
import { flushKeeper } from '../goals/flush';
import { partsOf, type Part } from '../goals/parts';
import { channelOf } from '../goals/tolerances';
import { COMMON_BIAS } from './plan';

/** A channel is cut once, so the sections that share its walls share its width and its position. So is a depth. */
export function pathsMovedWith(design: Design, parts: readonly Part[], path: string): readonly string[] {
  const [root, index, key] = (parsePath(path) ?? []) as [string, number, string];
  if (path === 'height') {
    const levels = new Set(
      parts.flatMap(({ index: i, level }) => (design.sections[i].height === undefined ? [level] : [])),
    );
    return [path, ...[...levels].flat().map((i) => `sections[${i}].height`)];
  }
  if (root !== 'sections') return [path];
  if (key === 'height' || key === 'offsetY') return parts[index].level.map((i) => `sections[${i}].${key}`);
  if (key === 'width' || key === 'length') return parts[index].cuts[key];
  return key === 'offset' ? channelOf(design, index).map((i) => `sections[${i}].offset`) : [path];
}

/** The function that comes back moves each tolerance's parameter by the given amount. */
export function strayer(
  design: Design,
  tolerances: readonly Tolerance[],
): (deviations: readonly number[]) => Design {
  const parts = partsOf(design);
  const keepFlush = flushKeeper(design, parts);
  const common = tolerances.findIndex(({ parameter }) => parameter === COMMON_BIAS);
  const moved = new Map<string, { value: number; follows: number[] }>();
  tolerances.forEach(({ parameter }, i) => {
    for (const path of i === common ? [] : pathsMovedWith(design, parts, canonicalPath(design, parameter))) {
      if (!moved.has(path)) moved.set(path, { value: getParameter(design, path), follows: [] });
      moved.get(path)!.follows.push(i);
    }
  });
  return (deviations) => {
    let variant = design;
    for (const [path, { value, follows }] of moved) {
      const strayed = follows.reduce((sum, i) => sum + deviations[i], value);
      if (strayed !== value) variant = withParameter(variant, path, strayed);
    }
    variant = keepFlush(variant);
    return deviations[common] ? withBias(variant, deviations[common]) : variant;
  };
}
