import type { ReactElement, ReactNode } from 'react';
import { loopPoints, loopsOf, metalRegions, type Design, type Loop, type Outline } from '@castellan/core';
import { fillColour, wallOf } from './parts';

interface PlanDrawingProps {
  readonly design: Design;
  readonly plan: Outline;
  /** Pixels for each metre. The origin is at port 1 on the axis, with z to the right and x up. */
  readonly scale: number;
  /** Drawn over the fill and under the metal. */
  readonly children?: ReactNode;
}

/** The structure from above, for the plan view and the gallery. */
export function PlanDrawing({ design, plan, scale, children }: PlanDrawingProps): ReactElement {
  const at = (z: number, x: number): string => `${(z * scale).toFixed(2)},${(-x * scale).toFixed(2)}`;
  const path = (loops: readonly Loop[]): string =>
    loops
      .map(
        (loop) =>
          `M${loopPoints(loop)
            .map(({ z, x }) => at(z, x))
            .join('L')}Z`,
      )
      .join('');
  const posts = plan.posts.map(({ z, x, radius }) => {
    const r = Math.max(radius * scale, 0.6);
    return `M${at(z, x)}m${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
  });
  return (
    <>
      {Object.keys(design.media ?? {}).map((medium) => (
        <path
          key={medium}
          d={path(plan.spans.flatMap(({ loops }, i) => (design.sections[i].medium === medium ? loops : [])))}
          fill={fillColour(design, medium)}
          fillOpacity={0.4}
        />
      ))}
      {children}
      <path className="plan-metal" d={path(loopsOf(metalRegions(plan, wallOf(plan))))} />
      <path
        className="plan-sheet"
        d={plan.sheets.map(({ zMin, zMax, xMin, xMax }) => `M${at(zMin, xMin)}L${at(zMax, xMax)}`).join('')}
      />
      <path className="plan-post" d={posts.join('')} />
    </>
  );
}

/** The scale and the transform that centre a plan within a box, leaving `margin` pixels clear. */
export function fitPlan(
  plan: Outline,
  width: number,
  height: number,
  margin: readonly [number, number],
): { scale: number; left: number; top: number } {
  const { zMax, xMin, xMax } = plan.bounds;
  const scale = Math.max(
    Math.min((width - 2 * margin[0]) / zMax, (height - 2 * margin[1]) / (xMax - xMin + 2 * wallOf(plan))),
    1e-9,
  );
  return { scale, left: (width - zMax * scale) / 2, top: (height + (xMin + xMax) * scale) / 2 };
}
