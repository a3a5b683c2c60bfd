import { isSwept, pointBelow, portsOf, valueAt, type Marker, type SParameter } from '@castellan/core';
import type { Bracket, Trace } from '../plot/trace';

/** The trace that a bandwidth marker reads. Its own may have gone with a port. */
export function markedParameter({ parameter }: Marker, ports: number): SParameter {
  if (parameter && Math.max(...portsOf(parameter)) <= ports) return parameter;
  return ports > 1 ? 'S21' : 'S11';
}

/**
 * The nearest places on either side of `position` at which a trace has fallen by `down` from its level there.
 * Nothing if it does not fall so far on both sides.
 */
export function markedBand(
  { x, y }: Pick<Trace, 'x' | 'y'>,
  position: number,
  down: number,
): Bracket | undefined {
  if (!isSwept(x, position)) return undefined;
  const top = valueAt(x, y, position);
  const level = top - down;
  const edge = (first: number, step: number): number | undefined => {
    let [lastX, lastY] = [position, top];
    for (let i = first; i >= 0 && i < x.length; i += step) {
      if (y[i] <= level) return lastX + ((x[i] - lastX) * (lastY - level)) / (lastY - y[i]);
      [lastX, lastY] = [x[i], y[i]];
    }
    return undefined;
  };
  const below = pointBelow(x, position);
  const [low, high] = [edge(below, -1), edge(below + 1, 1)];
  return low !== undefined && high !== undefined && high > low ? { x: [low, high], y: level } : undefined;
}
