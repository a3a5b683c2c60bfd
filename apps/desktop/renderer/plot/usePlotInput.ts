import { useRef, useState, type HTMLAttributes, type MouseEvent } from 'react';
import { clamp, dataX, dataY, pixelX, zoomed, type Frame } from './scale';
import type { Markers, Range } from './trace';
import type { Zoom } from './useZoom';

interface Point {
  readonly x: number;
  readonly y: number;
}

type Drag =
  | { readonly kind: 'box'; readonly from: Point }
  | { readonly kind: 'pan'; readonly from: Point; readonly frame: Frame }
  | { readonly kind: 'marker'; readonly index: number };

export interface PlotInput {
  readonly handlers: HTMLAttributes<HTMLElement>;
  /** In pixels. */
  readonly cursor?: Point;
  readonly boxFrom?: Point;
}

const GRAB_PIXELS = 6;
const sorted = (a: number, b: number): Range => [Math.min(a, b), Math.max(a, b)];
const shifted = ([low, high]: Range, by: number): Range => [low + by, high + by];

/** The first click of a double click moves a marker, so the second puts it back. */
export function useDoubleClick(action: () => void, markers?: Markers): HTMLAttributes<HTMLElement> {
  const putBack = useRef<() => void>(undefined);
  return {
    onMouseDown({ detail }) {
      if (detail === 1) putBack.current = markers?.remember();
    },
    onDoubleClick() {
      putBack.current?.();
      action();
    },
  };
}

/** Mouse and keyboard on a plot: zooming, panning, markers and the cursor. */
export function usePlotInput(
  frame: Frame,
  zoom: Zoom,
  setZoom: (zoom: Zoom) => void,
  markers?: Markers,
): PlotInput {
  const [cursor, setCursor] = useState<Point>();
  const [drag, setDrag] = useState<Drag>();
  const resetHandlers = useDoubleClick(() => setZoom({}), markers);

  function pointOf({ currentTarget, clientX, clientY }: MouseEvent): Point {
    const box = currentTarget.getBoundingClientRect();
    return {
      x: clamp(clientX - box.left, [frame.left, frame.left + frame.width]),
      y: clamp(clientY - box.top, [frame.top, frame.top + frame.height]),
    };
  }

  function finishBox(from: Point, to: Point, adding: boolean): void {
    const wide = Math.abs(to.x - from.x) > GRAB_PIXELS;
    const tall = Math.abs(to.y - from.y) > 3 * GRAB_PIXELS;
    if (!wide && !tall)
      return markers?.place(adding ? markers.positions.length : markers.active, dataX(frame, to.x));
    setZoom({
      x: wide ? sorted(dataX(frame, from.x), dataX(frame, to.x)) : zoom.x,
      y: tall ? sorted(dataY(frame, from.y), dataY(frame, to.y)) : zoom.y,
    });
  }

  const handlers: HTMLAttributes<HTMLElement> = {
    onPointerDown(event) {
      if (event.button === 2) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      const from = pointOf(event);
      const index =
        markers?.positions.findIndex((x) => Math.abs(pixelX(frame, x) - from.x) < GRAB_PIXELS) ?? -1;
      if (event.button === 1 || event.altKey) setDrag({ kind: 'pan', from, frame });
      else if (markers && index >= 0) {
        markers.select?.(index);
        setDrag({ kind: 'marker', index });
      } else setDrag({ kind: 'box', from });
    },
    onPointerMove(event) {
      const point = pointOf(event);
      setCursor(point);
      if (drag?.kind === 'marker') markers?.place(drag.index, dataX(frame, point.x));
      if (drag?.kind !== 'pan') return;
      const start = drag.frame;
      setZoom({
        x: shifted(start.x, dataX(start, drag.from.x) - dataX(start, point.x)),
        y: shifted(start.y, dataY(start, drag.from.y) - dataY(start, point.y)),
      });
    },
    onPointerUp(event) {
      if (drag?.kind === 'box') finishBox(drag.from, pointOf(event), event.shiftKey);
      setDrag(undefined);
    },
    onPointerCancel: () => setDrag(undefined),
    onPointerLeave: () => setCursor(undefined),
    ...resetHandlers,
    onWheel(event) {
      const factor = Math.exp(clamp(event.deltaY || event.deltaX, [-200, 200]) / 600);
      const { x, y } = pointOf(event);
      if (event.shiftKey) setZoom({ ...zoom, y: zoomed(frame.y, dataY(frame, y), factor) });
      else setZoom({ ...zoom, x: zoomed(frame.x, dataX(frame, x), factor) });
    },
    onKeyDown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const span = frame.x[1] - frame.x[0];
      const marked = markers?.positions[markers.active];
      const pivot = clamp(marked ?? frame.x[0] + span / 2, frame.x);
      const move = (direction: number): void => {
        if (markers && !event.shiftKey)
          markers.place(markers.active, clamp(pivot + (direction * span) / 400, frame.x));
        else setZoom({ ...zoom, x: shifted(frame.x, (direction * span) / 10) });
      };
      const zoomBy = (factor: number) => (): void => setZoom({ ...zoom, x: zoomed(frame.x, pivot, factor) });
      const zoomLevelBy = (factor: number) => (): void =>
        setZoom({ ...zoom, y: zoomed(frame.y, frame.y[1], factor) });
      const actions: Record<string, (() => void) | undefined> = {
        ArrowLeft: () => move(-1),
        ArrowRight: () => move(1),
        ArrowUp: zoomLevelBy(0.5),
        ArrowDown: zoomLevelBy(2),
        '+': zoomBy(0.5),
        '=': zoomBy(0.5),
        '-': zoomBy(2),
        '0': () => setZoom({}),
      };
      if (!actions[event.key]) return;
      event.preventDefault();
      actions[event.key]?.();
    },
  };
  return { handlers, cursor, boxFrom: drag?.kind === 'box' ? drag.from : undefined };
}
