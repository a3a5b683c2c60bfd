import { useEffect, useRef, type MouseEvent, type ReactElement } from 'react';
import type { FieldMap } from '@castellan/core';
import { setView, useView } from '../state/view';
import { useSize } from '../ui/useSize';
import { playField } from './fieldImage';
import { axisArrows, sectionAt, wallOf, type PictureProps } from './parts';
import { fitPlan, PlanDrawing } from './PlanDrawing';
import { ScaleBar } from './ScaleBar';

const PICK_PIXELS = 4;

function FieldLayer({
  field,
  animated,
  scale,
}: {
  field: FieldMap;
  animated: boolean;
  scale: number;
}): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(
    () => playField(field, animated, (image) => canvas.current!.getContext('2d')!.putImageData(image, 0, 0)),
    [field, animated],
  );
  const { z, x } = field;
  return (
    <foreignObject
      x={z[0] * scale}
      y={-x.at(-1)! * scale}
      width={(z.at(-1)! - z[0]) * scale}
      height={(x.at(-1)! - x[0]) * scale}
    >
      <canvas ref={canvas} className="plan-field" width={z.length} height={x.length} />
    </foreignObject>
  );
}

/** The view that needs no WebGL. */
export function PlanView({ drawn: { design, plan, leads }, field, animated }: PictureProps): ReactElement {
  const [box, size] = useSize<HTMLDivElement>();
  const selection = useView((view) => view.selection);
  const { scale, left, top } = fitPlan(plan, size.width, size.height, [56, 34]);
  const { bounds } = plan;
  const [upper, lower] = [-(bounds.xMax + wallOf(plan)) * scale, -(bounds.xMin - wallOf(plan)) * scale];

  function pick({ clientX, clientY, currentTarget }: MouseEvent): void {
    const corner = currentTarget.getBoundingClientRect();
    const [across, down] = [clientX - corner.left - left, clientY - corner.top - top];
    const [z, x, slack] = [across / scale, -down / scale, PICK_PIXELS / scale];
    if (z < -slack || z > bounds.zMax + slack || down < upper || down > lower)
      return setView({ selection: undefined });
    const post = plan.posts.find((circle) => Math.hypot(circle.z - z, circle.x - x) < circle.radius + slack);
    const sheet = plan.sheets.find((leaf) => Math.abs(leaf.zMin - z) < slack);
    const section = (post ?? sheet)?.section ?? sectionAt(plan, z);
    setView({ selection: { section, post: post?.index }, workspace: 'structure' });
  }

  const span = selection && plan.spans[selection.section];
  const post = plan.posts.find(
    ({ section, index }) => section === selection?.section && index === selection.post,
  );
  return (
    <div className="picture" ref={box}>
      <svg {...size} role="img" aria-label="Plan view" onClick={pick}>
        {size.width > 0 && (
          <g transform={`translate(${left} ${top})`}>
            <PlanDrawing design={design} plan={plan} scale={scale}>
              {field && <FieldLayer field={field} animated={animated} scale={scale} />}
            </PlanDrawing>
            {span && !post && (
              <rect
                className="plan-selection"
                x={span.zMin * scale - 1}
                width={(span.zMax - span.zMin) * scale + 2}
                y={upper}
                height={lower - upper}
              />
            )}
            {post && (
              <circle
                className="plan-selection"
                cx={post.z * scale}
                cy={-post.x * scale}
                r={post.radius * scale + 4}
              />
            )}
            {[leads[0], bounds.zMax - leads[1]].map((z, i) => (
              <line key={i} className="plan-port" x1={z * scale} x2={z * scale} y1={upper} y2={lower} />
            ))}
            <text x={-8} y={(upper + lower) / 2 + 4} textAnchor="end">
              Port 1
            </text>
            <text x={bounds.zMax * scale + 8} y={(upper + lower) / 2 + 4}>
              Port 2
            </text>
            {axisArrows(design).map(({ section, direction: [x, y, z] }) => (
              <g
                key={section}
                className="plan-axis"
                transform={`translate(${((plan.spans[section].zMin + plan.spans[section].zMax) / 2) * scale} ${upper - 16})`}
              >
                {Math.abs(y) > 0.99 ? (
                  <path d="M-6,0a6,6 0 1 0 12,0a6,6 0 1 0 -12,0M-1,0h2" />
                ) : (
                  <path
                    d="M-11,0H11m-6,-4l6,4l-6,4"
                    transform={`rotate(${(Math.atan2(-x, z) * 180) / Math.PI})`}
                  />
                )}
                <text x={16} y={4}>
                  Optic axis
                </text>
              </g>
            ))}
          </g>
        )}
      </svg>
      {size.width > 0 && <ScaleBar metresPerPixel={1 / scale} />}
    </div>
  );
}
