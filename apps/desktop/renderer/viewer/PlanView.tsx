import {
  useImperativeHandle,
  useRef,
  useState,
  type MouseEvent,
  type PointerEvent,
  type ReactElement,
  type Ref,
} from 'react';
import { runOrigin, type Design } from '@castellan/core';
import { setView, useView, type Selection } from '../state/view';
import { useSize } from '../ui/useSize';
import { DimensionHandles, DimensionLines } from './DimensionMarks';
import { dimensionsOf } from './dimensions';
import { FieldLayer } from './FieldLayer';
import { CLICK_SLACK, frameOf, type PictureProps } from './parts';
import { pickInPlan, selectedSpan } from './picking';
import { PlanDrawing } from './PlanDrawing';
import { AxisMarks, PortMarks, SelectionMark, WallMark } from './PlanMarks';
import { ScaleBar } from './ScaleBar';
import { useFraming, ZOOM_STEP, type Zoom } from './useFraming';
import { WallActions } from './WallActions';

const PICK_PIXELS = 4;
/** One notch of a wheel, in the pixels that browsers report. */
const WHEEL_NOTCH = 120;

interface PlanViewProps extends PictureProps {
  /** The design that was drawn. With it, the view offers walls and handles to edit it by. */
  readonly edited?: Design;
  readonly ref?: Ref<Zoom | undefined>;
}

/** The view that needs no WebGL. */
export function PlanView({ drawn, field, animated, edited, ref }: PlanViewProps): ReactElement {
  const { design, plan } = drawn;
  const [box, size] = useSize<HTMLDivElement>();
  const selection = useView((view) => view.selection) ?? {};
  const [hovered, setHovered] = useState<Selection>();
  const press = useRef<{ x: number; y: number; panned?: boolean }>(undefined);
  const [framing, control] = useFraming(plan, size);
  const { scale, left, top } = framing;
  useImperativeHandle(ref, () => control);

  function pixelOf({ clientX, clientY, currentTarget }: MouseEvent): [number, number] {
    const corner = currentTarget.getBoundingClientRect();
    return [clientX - corner.left, clientY - corner.top];
  }

  function partUnder(event: MouseEvent): Selection | undefined {
    const [x, y] = pixelOf(event);
    return pickInPlan(plan, { z: (x - left) / scale, x: (top - y) / scale }, PICK_PIXELS / scale);
  }

  function onPointerMove(event: PointerEvent): void {
    if (event.buttons === 0 || !press.current) {
      const part = edited && partUnder(event);
      return setHovered(part?.wall && part);
    }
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

  const { section, wall } = selection;
  const span = selectedSpan(plan, selection);
  const dimensions = edited && !wall ? dimensionsOf(edited, plan, selection) : [];
  const wallLevel = span && wall ? top - runOrigin(frameOf(span), wall).x * scale : undefined;
  return (
    <div className="picture" ref={box}>
      <div className="plan">
        <svg
          {...size}
          role="img"
          aria-label="Plan view"
          style={{ cursor: hovered && 'pointer' }}
          onPointerDown={({ clientX, clientY }) => (press.current = { x: clientX, y: clientY })}
          onPointerMove={onPointerMove}
          onPointerLeave={() => setHovered(undefined)}
          onClick={onClick}
          onDoubleClick={control.fit}
          onWheel={(event) => control.by(ZOOM_STEP ** (-event.deltaY / WHEEL_NOTCH), ...pixelOf(event))}
        >
          {size.width > 0 && (
            <g transform={`translate(${left} ${top})`}>
              <PlanDrawing design={design} plan={plan} scale={scale}>
                {field && <FieldLayer field={field} animated={animated} scale={scale} />}
              </PlanDrawing>
              <PortMarks drawn={drawn} scale={scale} />
              {dimensions.length === 0 && <AxisMarks drawn={drawn} scale={scale} />}
              {!wall && <SelectionMark plan={plan} selection={selection} scale={scale} />}
              <WallMark plan={plan} selection={selection} scale={scale} />
              {hovered && <WallMark plan={plan} selection={hovered} scale={scale} hovered />}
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
        {edited && wall && wallLevel !== undefined && (
          // It keeps out of the wall's way.
          <div className="plan-bar" style={wallLevel < size.height / 3 ? { bottom: 0 } : { top: 0 }}>
            <WallActions index={section!} wall={wall} />
          </div>
        )}
      </div>
      {size.width > 0 && <ScaleBar metresPerPixel={1 / scale} />}
    </div>
  );
}
