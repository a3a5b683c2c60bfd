/** A design with its values astray, as a workshop would make it. */
import { getParameter, parsePath, withParameter, type Design, type Tolerance } from '@castellan/core';
import { withBias } from '../fit/bias';
import { flushKeeper } from '../goals/flush';
import { channelOf } from '../goals/tolerances';
import { COMMON_BIAS } from './plan';

/** A channel is cut once, so the sections that share its walls share its width and its position. */
function pathsMovedWith(design: Design, path: string): string[] {
  const [root, index, key] = parsePath(path) ?? [];
  if (root !== 'sections' || (key !== 'width' && key !== 'offset')) return [path];
  return channelOf(design, index as number).map((i) => `sections[${i}].${key}`);
}

/** The function that comes back moves each tolerance's parameter by the given amount. */
export function strayer(
  design: Design,
  tolerances: readonly Tolerance[],
): (deviations: readonly number[]) => Design {
  const keepFlush = flushKeeper(design);
  const common = tolerances.findIndex(({ parameter }) => parameter === COMMON_BIAS);
  const moved = new Map<string, { value: number; follows: number[] }>();
  tolerances.forEach(({ parameter }, i) => {
    for (const path of i === common ? [] : pathsMovedWith(design, parameter)) {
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
