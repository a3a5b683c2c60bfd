/** A selected part's dimensions in the plan or the side view. Each has a field in the panel too, for the keyboard. */
import { use, useRef, useState, type PointerEvent, type ReactElement } from 'react';
import { axisOf, fromSI, pointFrom, toSI, type Design, type PlanPoint, type Side } from '@castellan/core';
import { withSectionValue } from '../editor/sectionEdits';
import { withValue } from '../editor/withValue';
import { edit } from '../state/editing';
import { useView, type Selection } from '../state/view';
import { UnitsContext } from '../ui/NumberField';
import { editableText, stepped } from '../ui/quantity';
import { useGesture } from '../ui/useGesture';
import type { Dimension } from './dimensions';
import type { Framing } from './PlanDrawing';

/** Pixels from a part to its dimension line, and from that to the label. */
const SET_OFF = 12;
const LABEL_GAP = 6;
/** With Alt, a handle goes this share of the pointer's way. */
const FINE = 0.1;

/** One pixel that way, on the screen. */
function onScreen(side: Side): { x: number; y: number } {
  const { z, x } = pointFrom({ z: 0, x: 0 }, side, 1, 0);
  return { x: z, y: -x };
}

function lineOf({ from, to, out, labelAt }: Dimension, scale: number): [PlanPoint, PlanPoint] {
  const moved = (point: PlanPoint): PlanPoint => pointFrom(point, out, labelAt ? 0 : SET_OFF / scale, 0);
  return [moved(from), moved(to)];
}

/** In the plan's SVG, from the design's origin. */
export function DimensionLines({
  dimensions,
  scale,
}: {
  dimensions: Dimension[];
  scale: number;
}): ReactElement {
  const lines = dimensions.map((dimension) => {
    const corners = [dimension.from, ...lineOf(dimension, scale), dimension.to];
    return `M${corners.map(({ z, x }) => `${z * scale},${-x * scale}`).join('L')}`;
  });
  return (
    <g className="dimension-lines">
      <path d={lines.join('')} />
      <path d={lines.join('')} />
    </g>
  );
}

const isOffset = (keys: Dimension['keys']): boolean => ['offset', 'offsetY'].includes(String(keys.at(-1)));

function withDimension(
  design: Design,
  { section, window }: Selection,
  { keys }: Dimension,
  value: number,
): Design {
  const saved = value === 0 && isOffset(keys) ? undefined : value;
  return section === undefined
    ? withValue(design, ['windows', window!, ...keys], saved)
    : withSectionValue(design, section, keys, saved, useView.getState().linkHalves);
}

interface DimensionHandlesProps {
  readonly dimensions: Dimension[];
  readonly selection: Selection;
  readonly framing: Framing;
  readonly onHold: (held: boolean) => void;
}

interface Drag {
  /** As they were when it began, and as they were last set. */
  readonly moved: readonly Dimension[];
  values: readonly number[];
  pointer: { x: number; y: number };
  /** Pixels so far. */
  x: number;
  y: number;
}

/** The labels and the handles, over the plan's SVG. */
export function DimensionHandles({
  dimensions,
  selection,
  framing,
  onHold,
}: DimensionHandlesProps): ReactElement {
  const units = use(UnitsContext);
  const gesture = useGesture();
  const drag = useRef<Drag>(undefined);
  const [refusal, setRefusal] = useState<string>();
  const { scale, left, top } = framing;
  const place = ({ z, x }: PlanPoint): { left: number; top: number } => ({
    left: left + z * scale,
    top: top - x * scale,
  });

  function begin(event: PointerEvent, moved: Dimension[]): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    // Typing that is not yet accepted becomes a step of its own.
    (document.activeElement as HTMLElement | null)?.blur();
    const pointer = { x: event.clientX, y: event.clientY };
    drag.current = { moved, values: moved.map(({ value }) => value), pointer, x: 0, y: 0 };
    onHold(true);
  }

  function move({ clientX, clientY, altKey }: PointerEvent): void {
    const state = drag.current;
    if (!state) return;
    state.x += (clientX - state.pointer.x) * (altKey ? FINE : 1);
    state.y += (clientY - state.pointer.y) * (altKey ? FINE : 1);
    state.pointer = { x: clientX, y: clientY };
    const shown = (metres: number): number => fromSI(metres, 'length', units);
    const step = 10 ** Math.floor(Math.log10(shown(FINE / scale)));
    const values = state.moved.map(({ value, grows, gain = 1 }) => {
      const pixels = state.x * onScreen(grows).x + state.y * onScreen(grows).y;
      const steps = Math.round(shown((gain * pixels) / scale) / step);
      return steps === 0 ? value : toSI(stepped(shown(value), steps, step), 'length', units);
    });
    if (values.every((value, i) => value === state.values[i])) return setRefusal(undefined);
    gesture.begin();
    const refused = edit((design) =>
      state.moved.reduce(
        (next, dimension, i) => withDimension(next, selection, dimension, values[i]),
        design,
      ),
    );
    if (!refused) state.values = values;
    setRefusal(refused);
  }

  function end(): void {
    drag.current = undefined;
    gesture.end();
    setRefusal(undefined);
    onHold(false);
  }

  const handleOf = ({ handle, name }: Dimension): string => handle ?? name;
  return (
    <>
      {dimensions.map((dimension) => {
        const { name, value, out, labelAt } = dimension;
        const [from, to] = lineOf(dimension, scale);
        const anchor = labelAt ?? { z: (from.z + to.z) / 2, x: (from.x + to.x) / 2 };
        const { x, y } = onScreen(out);
        const translate = `${50 * (x - 1)}% ${50 * (y - 1)}%`;
        return (
          <span
            key={name}
            className="dimension-label"
            style={{ ...place(pointFrom(anchor, out, LABEL_GAP / scale, 0)), translate }}
          >
            {name} <b>{editableText(value, 'length', units, 6)}</b>
          </span>
        );
      })}
      {[...new Set(dimensions.map(handleOf))].map((name) => {
        const moved = dimensions.filter((dimension) => handleOf(dimension) === name);
        const cursor = moved.length > 1 ? 'move' : axisOf(moved[0].grows) === 'z' ? 'ew-resize' : 'ns-resize';
        return (
          <span
            key={name}
            className="dimension-handle"
            data-handle={name}
            data-moves={moved.length > 1 || isOffset(moved[0].keys)}
            title={`Drag the ${name}. Alt is ten times as fine.`}
            style={{ ...place(lineOf(moved[0], scale)[1]), cursor }}
            onPointerDown={(event) => begin(event, moved)}
            onPointerMove={move}
            onLostPointerCapture={end}
          />
        );
      })}
      {refusal && (
        <p className="plan-bar field-error" role="alert">
          {refusal}
        </p>
      )}
    </>
  );
}
