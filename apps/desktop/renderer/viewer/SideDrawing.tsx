import { useId, type ReactElement, type ReactNode } from 'react';
import { cutRectangle, loopsOf, type Design, type PlanBounds } from '@castellan/core';
import type { Elevation } from './elevation';
import { fillColour } from './parts';
import { loopsPath } from './PlanDrawing';

interface SideDrawingProps {
  readonly design: Design;
  readonly elevation: Elevation;
  /** Pixels for each metre. */
  readonly scale: number;
  /** Drawn over the fill, and only where the field can be. */
  readonly children?: ReactNode;
}

/** The least width of a post, in pixels. */
const THINNEST = 1.2;

/** A cut along a run, for the side view and the gallery. */
export function SideDrawing({ design, elevation, scale, children }: SideDrawingProps): ReactElement {
  const clip = useId();
  const { parts, obstacles, bounds } = elevation;
  const box = ({ zMin, zMax, xMin, xMax }: PlanBounds, least = 0): string => {
    const width = Math.max((zMax - zMin) * scale, least);
    return `M${((zMin + zMax) * scale - width) / 2},${-xMin * scale}h${width}V${-xMax * scale}h${-width}Z`;
  };
  const leaves = parts
    .filter(({ zMin, zMax }) => (zMax - zMin) * scale < THINNEST)
    .map(({ zMin, xMin, xMax }) => {
      const [low, floor, ceiling, high] = [bounds.xMin, xMin, xMax, bounds.xMax].map((y) => -y * scale);
      return `M${zMin * scale},${low}V${floor}M${zMin * scale},${ceiling}V${high}`;
    });
  const obstaclesPath = (arePosts: boolean): string =>
    obstacles
      .filter(({ selection }) => (selection.post !== undefined) === arePosts)
      .map((obstacle) => box(obstacle, THINNEST))
      .join('');
  return (
    <>
      {Object.keys(design.media ?? {}).map((medium) => (
        <path
          key={medium}
          d={parts.map((part) => (part.medium === medium ? box(part) : '')).join('')}
          fill={fillColour(design, medium)}
          fillOpacity={0.4}
        />
      ))}
      {children && (
        <g clipPath={`url("#${clip}")`}>
          <clipPath id={clip}>
            <path d={parts.map((part) => box(part)).join('')} />
          </clipPath>
          {children}
        </g>
      )}
      <path className="plan-metal" d={loopsPath(loopsOf(cutRectangle(bounds, parts)), scale)} />
      <path className="plan-metal" d={obstaclesPath(false)} />
      <path className="plan-sheet" d={leaves.join('')} />
      <path className="plan-post" d={obstaclesPath(true)} />
    </>
  );
}
