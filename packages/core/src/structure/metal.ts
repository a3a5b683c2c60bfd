import { chainEdges } from '../geometry/chain';
import { subtract, type Interval } from '../geometry/intervals';
import {
  loopsOf,
  rectangleLoop,
  regionsOf,
  reversedEdge,
  type Edge,
  type PlanBounds,
  type Region,
} from '../geometry/path';
import { axisOf, extentOf, otherAxis, pointOf, signOf, type Axis } from './axes';
import type { Outline } from './outline';

/** The block that holds a plan: `wall` beyond it on each side, but flush where a port comes out. */
export function housingBounds({ bounds, ports }: Outline, wall: number): PlanBounds {
  const side = (axis: Axis, end: number): number => {
    const [at, sign] = [extentOf(bounds, axis)[end], end ? 1 : -1];
    const hasPort = ports.some(
      (port) =>
        axisOf(port.facing) === axis && signOf(port.facing) === sign && extentOf(port, axis)[end] === at,
    );
    return hasPort ? at : at + sign * wall;
  };
  return { zMin: side('z', 0), zMax: side('z', 1), xMin: side('x', 0), xMax: side('x', 1) };
}

/** The metal in plan, without posts and sheets: what the field leaves of `housingBounds`. */
export function metalRegions(plan: Outline, wall: number): Region[] {
  const block = housingBounds(plan, wall);
  if (block.zMax === block.zMin) return [];
  let inner = loopsOf(plan.regions).flat();
  const outer = rectangleLoop(block).flatMap((side) => {
    const axis = side.from.z === side.to.z ? 'z' : 'x';
    const [at, along] = [side.from[axis], otherAxis(axis)];
    const isOnSide = ({ from, to }: Edge): boolean => from[axis] === at && to[axis] === at;
    const spanOf = ({ from, to }: Edge): Interval => [
      Math.min(from[along], to[along]),
      Math.max(from[along], to[along]),
    ];
    const parts = subtract([spanOf(side)], inner.filter(isOnSide).map(spanOf));
    inner = inner.filter((edge) => !isOnSide(edge));
    const rising = parts.map(([low, high]): Edge => ({
      from: pointOf(axis, at, low),
      to: pointOf(axis, at, high),
    }));
    return side.to[along] > side.from[along] ? rising : rising.map(reversedEdge);
  });
  return regionsOf(chainEdges([...outer, ...inner.map(reversedEdge)]));
}
