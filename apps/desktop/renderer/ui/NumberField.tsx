import {
  createContext,
  use,
  useId,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
} from 'react';
import { fromSI, parseQuantity, toSI, unitsOf, unitSymbol, type Quantity, type Units } from '@castellan/core';

import { editableText, stepFor, stepped } from './quantity';
import { useGesture } from './useGesture';

/** Takes a value, or gives the reason why not. */
export type Change<Value> = (value: Value) => string | undefined | void;

/** The units that fields are shown in. */
export const UnitsContext = createContext<Units>(unitsOf({}));

/** Whether fields take a value at every keystroke, and not only on Enter. */
export const EagerContext = createContext(false);

interface CommonProps {
  readonly label: string;
  readonly quantity?: Quantity;
  /** The unit of a pure number, such as dB. */
  readonly suffix?: string;
  /** In a table, the heading gives the unit. */
  readonly bare?: boolean;
  readonly integer?: boolean;
  /** In the shown unit. The default suits the value's size. */
  readonly step?: number;
  /** The SI size to take steps by while the value is smaller, as for a position that passes through zero. */
  readonly typical?: number;
  /** A reason to refuse a value before `onChange` sees it. */
  readonly check?: (value: number) => string | false;
}

export type NumberFieldProps = CommonProps &
  (
    | { readonly value: number; readonly onChange: Change<number>; readonly empty?: undefined }
    /** `empty` says what leaving the field empty means, and allows it. */
    | {
        readonly value: number | undefined;
        readonly onChange: Change<number | undefined>;
        readonly empty: string;
      }
  );

export const positive = (value: number): string | false => value <= 0 && 'Type a number above 0.';
export const within =
  (least: number, most: number) =>
  (value: number): string | false =>
    (value < least || value > most) && `Type a number from ${least} to ${most}.`;

const DRAG_THRESHOLD = 4;
const speedOf = (event: KeyboardEvent | PointerEvent): number =>
  event.shiftKey ? 10 : event.altKey ? 0.1 : 1;

/**
 * A number that can be typed with a unit or as a sum, stepped with the arrow keys or dragged sideways. A refusal is shown
 * as a sibling, which the enclosing grid lays out on a line of its own.
 */
export function NumberField(props: NumberFieldProps): ReactElement {
  const { label, value, quantity = 'dimensionless', suffix, bare, integer, typical = 0, empty } = props;
  const units = use(UnitsContext);
  const eager = use(EagerContext);
  const messageId = useId();
  const gesture = useGesture();
  // A draft belongs to the value that it was typed over, so an undo clears it.
  const [entry, setEntry] = useState<{ over?: number; text?: string; error?: string }>();
  const { text, error } = entry && entry.over === value ? entry : { text: undefined, error: undefined };
  const drag = useRef<{ x: number; from: number; step: number; steps?: number }>(undefined);

  const shown = fromSI(value ?? 0, quantity, units);
  const step =
    props.step ??
    (integer
      ? 1
      : quantity === 'angle'
        ? 1
        : stepFor(Math.max(Math.abs(shown), fromSI(typical, quantity, units))));

  function offer(next: number | undefined, typed?: string): void {
    let refusal =
      next !== undefined &&
      ((integer && !Number.isInteger(next) && 'Type a whole number.') || props.check?.(next));
    refusal ||=
      next === value ? undefined : ((props.onChange as Change<number | undefined>)(next) ?? undefined);
    setEntry(refusal ? { over: value, text: typed, error: refusal } : undefined);
  }

  function commit(typed: string): void {
    if (typed.trim() === '' && empty !== undefined) return offer(undefined, typed);
    const parsed = parseQuantity(typed, quantity, units, suffix);
    if ('error' in parsed) setEntry({ over: value, text: typed, error: parsed.error });
    else offer(parsed.value, typed);
  }

  function onType(typed: string): void {
    const parsed = eager ? parseQuantity(typed, quantity, units, suffix) : undefined;
    const usable =
      parsed &&
      'value' in parsed &&
      !(integer && !Number.isInteger(parsed.value)) &&
      !props.check?.(parsed.value);
    setEntry({ over: usable && !props.onChange(parsed.value) ? parsed.value : value, text: typed });
  }

  const moveBy = (from: number, steps: number, size: number): void =>
    offer(
      toSI(integer ? Math.round(stepped(from, steps, size)) : stepped(from, steps, size), quantity, units),
    );

  function onKeyDown(event: KeyboardEvent): void {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === 'Enter' && text !== undefined) commit(text);
    if (event.key === 'Escape' && (text !== undefined || error)) {
      event.preventDefault();
      setEntry(undefined);
    }
    if (!direction || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const typed = text === undefined ? undefined : parseQuantity(text, quantity, units, suffix);
    gesture.begin();
    moveBy(
      typed && 'value' in typed ? fromSI(typed.value, quantity, units) : shown,
      direction * speedOf(event),
      step,
    );
  }

  function onPointerDown(event: PointerEvent<HTMLInputElement>): void {
    // Once the field has the caret, the mouse selects text as usual.
    if (event.button !== 0 || value === undefined || document.activeElement === event.currentTarget) return;
    event.preventDefault();
    (document.activeElement as HTMLElement | null)?.blur();
    event.currentTarget.setPointerCapture(event.pointerId);
    drag.current = { x: event.clientX, from: shown, step };
  }

  function onPointerMove(event: PointerEvent): void {
    const state = drag.current;
    if (!state) return;
    const pixels = Math.round(event.clientX - state.x);
    if (state.steps === undefined) {
      if (Math.abs(pixels) < DRAG_THRESHOLD) return;
      gesture.begin();
      state.steps = Math.sign(pixels) * speedOf(event);
    } else state.steps += pixels * speedOf(event);
    state.x += pixels;
    moveBy(state.from, integer ? Math.round(state.steps / 4) : state.steps, state.step);
  }

  function onPointerEnd({ currentTarget }: PointerEvent<HTMLInputElement>): void {
    if (drag.current && drag.current.steps === undefined) currentTarget.focus();
    else if (drag.current) setEntry(undefined);
    drag.current = undefined;
    gesture.end();
  }

  // A table's cell has room for seven characters.
  const digits = bare
    ? Math.max(6 - Number(shown < 0) + Math.min(Math.floor(Math.log10(Math.abs(shown))), 0), 3)
    : 7;
  const rounded = Number(shown.toPrecision(digits)) !== shown;
  const unit = bare ? '' : (suffix ?? unitSymbol(quantity, units));
  return (
    <>
      <span className="field">
        <input
          className="number"
          aria-label={label}
          aria-invalid={!!error}
          aria-describedby={error && messageId}
          data-draft={text === undefined ? undefined : ''}
          placeholder={empty}
          autoComplete="off"
          spellCheck={false}
          value={text ?? (value === undefined ? '' : editableText(value, quantity, units, digits))}
          title={rounded ? String(shown) : undefined}
          onChange={({ target }) => onType(target.value)}
          onFocus={({ target }) => target.select()}
          onBlur={() => {
            gesture.end();
            if (text === undefined) setEntry(undefined);
            else commit(text);
          }}
          onKeyDown={onKeyDown}
          onKeyUp={({ key }) => key.startsWith('Arrow') && gesture.end()}
          onPointerDown={onPointerDown}
          onPointerMove={onPointerMove}
          onLostPointerCapture={onPointerEnd}
        />
        {unit && <span className="unit">{unit}</span>}
      </span>
      {error && (
        <p className="field-error" id={messageId} role="alert">
          {error}
        </p>
      )}
    </>
  );
}
