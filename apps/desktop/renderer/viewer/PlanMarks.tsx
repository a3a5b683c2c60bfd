/** What the plan view and the side view draw over the structure. Each is in pixels from the design's origin. */
import type { ReactElement } from 'react';
import {
  boundsOf,
  isHeightStep,
  pointFrom,
  runOrigin,
  structureOf,
  turned,
  type Design,
  type Outline,
  type OutlinePort,
  type PlanBounds,
} from '@castellan/core';
import { wallLength } from '../editor/walls';
import type { Selection } from '../state/view';
import { axisArrows, beyondPort, frameOf, wallOf, type Drawn } from './parts';
import { selectedPost, selectedSpan } from './picking';

const LABEL_GAP = 8;
const LABEL_ANCHORS = { '+z': 'start', '-z': 'end', '+x': 'middle', '-x': 'middle' } as const;
/** From a label's point to its baseline. */
const LABEL_DROPS = { '+z': 4, '-z': 4, '+x': 0, '-x': 8 };

const diagonal = ({ zMin, zMax, xMin, xMax }: PlanBounds, scale: number): string =>
  `M${zMin * scale},${-xMin * scale}L${zMax * scale},${-xMax * scale}`;

interface PortMarkProps {
  readonly index: number;
  readonly port: Omit<OutlinePort, 'section'>;
  readonly plane: PlanBounds;
  readonly scale: number;
}

export function PortMark({ index, port, plane, scale }: PortMarkProps): ReactElement {
  const { z, x } = beyondPort(port, LABEL_GAP / scale);
  return (
    <g>
      <path className="plan-port" d={diagonal(plane, scale)} />
      <text x={z * scale} y={LABEL_DROPS[port.facing] - x * scale} textAnchor={LABEL_ANCHORS[port.facing]}>
        Port {index + 1}
      </text>
    </g>
  );
}

export function PortMarks({ drawn, scale }: { drawn: Drawn; scale: number }): ReactElement[] {
  return drawn.plan.ports.map((port, i) => (
    <PortMark key={i} index={i} port={port} plane={drawn.planes[i]} scale={scale} />
  ));
}

/** A line across the guide wherever its floor or its ceiling steps. */
export function StepMarks({ design, scale }: { design: Design; scale: number }): ReactElement {
  const structure = structureOf(design);
  const lines = structure.openings
    .filter((opening) => isHeightStep(structure, opening))
    .map(({ axis, at, span }) => diagonal(boundsOf(axis, [at, at], span), scale));
  return <path className="plan-step" d={lines.join('')} />;
}

export function AxisMarks({ drawn: { design, plan }, scale }: { drawn: Drawn; scale: number }): ReactElement {
  return (
    <>
      {axisArrows(design).map(({ section, direction: [x, y, z] }) => (
        <g
          key={section}
          className="plan-axis"
          transform={`translate(${((plan.spans[section].zMin + plan.spans[section].zMax) / 2) * scale} ${-(plan.bounds.xMax + wallOf(plan)) * scale - 16})`}
        >
          {Math.abs(y) > 0.99 ? (
            <path d="M-6,0a6,6 0 1 0 12,0a6,6 0 1 0 -12,0M-1,0h2" />
          ) : (
            <path d="M-11,0H11m-6,-4l6,4l-6,4" transform={`rotate(${(Math.atan2(-x, z) * 180) / Math.PI})`} />
          )}
          <text x={16} y={4}>
            Optic axis
          </text>
        </g>
      ))}
    </>
  );
}

interface MarkProps {
  readonly plan: Outline;
  readonly selection: Selection;
  readonly scale: number;
}

/** A wall, and the place on it. */
export function WallMark({
  plan,
  selection,
  scale,
  hovered,
}: MarkProps & { hovered?: boolean }): ReactElement | undefined {
  const [span, { wall }] = [selectedSpan(plan, selection), selection];
  if (!span || !wall) return undefined;
  const frame = frameOf(span);
  const half = wallLength(frame, wall.side) / 2;
  const [from, to, place] = [-half, half, wall.offset].map((offset) => runOrigin(frame, { ...wall, offset }));
  const arrow = [
    [0, 5],
    [8, 0],
    [0, -5],
  ].map(([out, across]) => pointFrom(place, turned(frame.heading, wall.side), out / scale, across / scale));
  const points = (list: typeof arrow): string =>
    list.map(({ z, x }) => `${z * scale},${-x * scale}`).join(' ');
  return (
    <g className="plan-wall" data-hovered={hovered}>
      <polyline points={points([from, to])} />
      <polygon points={points(arrow)} />
    </g>
  );
}

export function SelectionMark({ plan, selection, scale }: MarkProps): ReactElement | undefined {
  const [span, post] = [selectedSpan(plan, selection), selectedPost(plan, selection)];
  if (post)
    return (
      <circle
        className="plan-selection"
        cx={post.z * scale}
        cy={-post.x * scale}
        r={post.radius * scale + 4}
      />
    );
  return span && <SelectionBox bounds={span} scale={scale} />;
}

export function SelectionBox({ bounds, scale }: { bounds: PlanBounds; scale: number }): ReactElement {
  return (
    <rect
      className="plan-selection"
      x={bounds.zMin * scale - 1}
      y={-bounds.xMax * scale - 1}
      width={(bounds.zMax - bounds.zMin) * scale + 2}
      height={(bounds.xMax - bounds.xMin) * scale + 2}
    />
  );
}
