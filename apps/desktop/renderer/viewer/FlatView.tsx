import {
  useImperativeHandle,
  useRef,
  type MouseEvent,
  type PointerEvent,
  type ReactElement,
  type ReactNode,
  type Ref,
} from 'react';
import type { PlanBounds, PlanPoint } from '@castellan/core';
import { setView, useView, type Selection } from '../state/view';
import { useSize, type Size } from '../ui/useSize';
import { DimensionHandles, DimensionLines } from './DimensionMarks';
import type { Dimension } from './dimensions';
import { CLICK_SLACK } from './parts';
import type { Framing } from './PlanDrawing';
import { ScaleBar } from './ScaleBar';
import { useFraming, ZOOM_STEP, type Zoom } from './useFraming';

const PICK_PIXELS = 4;
/** One notch of a wheel, in the pixels that browsers report. */
const WHEEL_NOTCH = 120;

interface FlatViewProps {
  readonly label: string;
  /** What must be in sight when the view is fitted. */
  readonly bounds: PlanBounds;
  readonly dimensions: Dimension[];
  readonly pick: (point: PlanPoint, slack: number) => Selection | undefined;
  readonly onHover?: (part: Selection | undefined) => void;
  readonly cursor?: string;
  /** Draws in SVG, from the design's origin, with so many pixels for each metre. */
  readonly children: (scale: number) => ReactNode;
  readonly overlay?: (framing: Framing, size: Size) => ReactNode;
  readonly ref?: Ref<Zoom | undefined>;
}

/** What the plan view and the side view share: zooming, panning, picking, and dimensions with their handles. */
export function FlatView(props: FlatViewProps): ReactElement {
  const { label, bounds, dimensions, pick, onHover, cursor, children, overlay, ref } = props;
  const [box, size] = useSize<HTMLDivElement>();
  const selection = useView((view) => view.selection) ?? {};
  const press = useRef<{ x: number; y: number; panned?: boolean }>(undefined);
  const [framing, control] = useFraming(bounds, size);
  const { scale, left, top } = framing;
  useImperativeHandle(ref, () => control);

  function pixelOf({ clientX, clientY, currentTarget }: MouseEvent): [number, number] {
    const corner = currentTarget.getBoundingClientRect();
    return [clientX - corner.left, clientY - corner.top];
  }

  function partUnder(event: MouseEvent): Selection | undefined {
    const [x, y] = pixelOf(event);
    return pick({ z: (x - left) / scale, x: (top - y) / scale }, PICK_PIXELS / scale);
  }

  function onPointerMove(event: PointerEvent): void {
    if (event.buttons === 0 || !press.current) return onHover?.(partUnder(event));
    const [x, y] = [event.clientX - press.current.x, event.clientY - press.current.y];
    if (!press.current.panned && Math.hypot(x, y) <= CLICK_SLACK) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    press.current = { x: event.clientX, y: event.clientY, panned: true };
    control.pan(x, y);
  }

  function onClick(event: MouseEvent): void {
    const picked = partUnder(event);
    if (!press.current?.panned) setView({ selection: picked, ...(picked && { workspace: 'structure' }) });
    press.current = undefined;
  }

  return (
    <div className="picture" ref={box}>
      <div className="plan">
        <svg
          {...size}
          role="img"
          aria-label={label}
          style={{ cursor }}
          onPointerDown={({ clientX, clientY }) => (press.current = { x: clientX, y: clientY })}
          onPointerMove={onPointerMove}
          onPointerLeave={() => onHover?.(undefined)}
          onClick={onClick}
          onDoubleClick={control.fit}
          onWheel={(event) => control.by(ZOOM_STEP ** (-event.deltaY / WHEEL_NOTCH), ...pixelOf(event))}
        >
          {size.width > 0 && (
            <g transform={`translate(${left} ${top})`}>
              {children(scale)}
              <DimensionLines dimensions={dimensions} scale={scale} />
            </g>
          )}
        </svg>
        {size.width > 0 && (
          <DimensionHandles
            dimensions={dimensions}
            selection={selection}
            framing={framing}
            onHold={control.hold}
          />
        )}
        {overlay?.(framing, size)}
      </div>
      {size.width > 0 && <ScaleBar metresPerPixel={1 / scale} />}
    </div>
  );
}
