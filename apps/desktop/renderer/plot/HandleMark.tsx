import type { KeyboardEvent, PointerEvent, ReactElement } from 'react';
import { significant } from '../ui/format';
import { clamp, dataX, pixelX, type Frame } from './scale';
import type { Axis, Handles } from './trace';

/** An arrow key moves a handle by this share of the axis, as it does a marker. */
const KEY_STEP = 1 / 400;
const DIRECTIONS: Record<string, number | undefined> = { ArrowLeft: -1, ArrowRight: 1 };

interface HandleProps {
  readonly frame: Frame;
  readonly axis: Axis;
  readonly handles: Handles;
  readonly index: number;
}

/** A grip near the foot of the plot, on a line that can be dragged along x. */
export function HandleMark({ frame, axis, handles, index }: HandleProps): ReactElement | null {
  const position = handles.positions[index];
  if (clamp(position, frame.x) !== position) return null;
  const scale = axis.scale ?? 1;
  function grab(event: PointerEvent): void {
    event.stopPropagation();
    event.currentTarget.setPointerCapture(event.pointerId);
    handles.hold(true);
  }
  function drag({ currentTarget, pointerId, clientX }: PointerEvent): void {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left } = currentTarget.closest('svg')!.getBoundingClientRect();
    handles.move(index, clamp(dataX(frame, clientX - left), frame.x));
  }
  function step(event: KeyboardEvent): void {
    const direction = DIRECTIONS[event.key];
    if (!direction) return;
    event.stopPropagation();
    handles.move(index, position + direction * KEY_STEP * (frame.x[1] - frame.x[0]));
  }
  return (
    <g
      className="handle"
      transform={`translate(${pixelX(frame, position)} ${frame.top})`}
      role="slider"
      tabIndex={0}
      aria-label={`${handles.name} ${index + 1}`}
      aria-valuemin={frame.x[0] / scale}
      aria-valuemax={frame.x[1] / scale}
      aria-valuenow={position / scale}
      aria-valuetext={`${significant(position / scale, 6)} ${axis.unit ?? ''}`}
      onPointerDown={grab}
      onPointerMove={drag}
      onLostPointerCapture={() => handles.hold(false)}
      onKeyDown={step}
    >
      <rect x={-6} width={12} height={frame.height} fill="transparent" />
      <line y2={frame.height} />
      <circle cy={frame.height - 14} r={9} />
      <text y={frame.height - 10.5}>{index + 1}</text>
    </g>
  );
}
