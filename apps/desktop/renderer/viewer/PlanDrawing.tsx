import { useId, type ReactElement, type ReactNode } from 'react';
import {
  loopPoints,
  loopsOf,
  metalRegions,
  type Design,
  type Loop,
  type Outline,
  type PlanBounds,
} from '@castellan/core';
import { fillColour, loopsFilledBy, middleOf, wallOf } from './parts';

interface PlanDrawingProps {
  readonly design: Design;
  readonly plan: Outline;
  /** Pixels for each metre. The origin is the design's, with z to the right and x up. */
  readonly scale: number;
  /** Drawn over the fill, and only where the field can be. */
  readonly children?: ReactNode;
}

const pixelText = (z: number, x: number, scale: number): string =>
  `${(z * scale).toFixed(2)},${(-x * scale).toFixed(2)}`;

export const loopsPath = (loops: readonly Loop[], scale: number): string =>
  loops
    .map(
      (loop) =>
        `M${loopPoints(loop)
          .map(({ z, x }) => pixelText(z, x, scale))
          .join('L')}Z`,
    )
    .join('');

/** The structure from above, for the plan view and the gallery. */
export function PlanDrawing({ design, plan, scale, children }: PlanDrawingProps): ReactElement {
  const clip = useId();
  const at = (z: number, x: number): string => pixelText(z, x, scale);
  const path = (loops: readonly Loop[]): string => loopsPath(loops, scale);
  const posts = plan.posts.map(({ z, x, radius }) => {
    const r = Math.max(radius * scale, 0.6);
    return `M${at(z, x)}m${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
  });
  return (
    <>
      {Object.keys(design.media ?? {}).map((medium) => (
        <path
          key={medium}
          d={path(loopsFilledBy(design, plan, medium))}
          fill={fillColour(design, medium)}
          fillOpacity={0.4}
        />
      ))}
      {children && (
        <g clipPath={`url("#${clip}")`}>
          <clipPath id={clip}>
            <path d={path(loopsOf(plan.regions))} />
          </clipPath>
          {children}
        </g>
      )}
      <path className="plan-metal" d={path(loopsOf(metalRegions(plan, wallOf(plan))))} />
      <path
        className="plan-sheet"
        d={plan.sheets.map(({ zMin, zMax, xMin, xMax }) => `M${at(zMin, xMin)}L${at(zMax, xMax)}`).join('')}
      />
      <path className="plan-post" d={posts.join('')} />
    </>
  );
}

/** Pixels for each metre, and the pixel that the design's origin is at. */
export interface Framing {
  readonly scale: number;
  readonly left: number;
  readonly top: number;
}

/** Centres a housing within a box, leaving `margin` pixels clear. */
export function fitHousing(
  housing: PlanBounds,
  width: number,
  height: number,
  margin: readonly [number, number],
): Framing {
  const [{ zMin, zMax, xMin, xMax }, { z, x }] = [housing, middleOf(housing)];
  const scale = Math.max(
    Math.min((width - 2 * margin[0]) / (zMax - zMin), (height - 2 * margin[1]) / (xMax - xMin)),
    1e-9,
  );
  return { scale, left: width / 2 - z * scale, top: height / 2 + x * scale };
}
