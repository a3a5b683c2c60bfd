import { Fragment, useId, useRef, type KeyboardEvent, type ReactElement } from 'react';
import type { LucideIcon } from 'lucide-react';

export interface MenuItem {
  readonly label: string;
  readonly hint?: string;
  readonly run: () => void;
}

interface DropdownProps {
  readonly label: string;
  /** Shown in place of the label, unless `captioned`. */
  readonly icon?: LucideIcon;
  readonly captioned?: boolean;
  readonly groups: readonly (readonly MenuItem[])[];
}

/** Hangs a popover under its button, towards the middle of the window. */
export function placeBelow(button: HTMLElement, { style }: HTMLElement): void {
  const { left, right, bottom } = button.getBoundingClientRect();
  const leftward = left > innerWidth / 2;
  style.inset = leftward
    ? `${bottom + 2}px ${innerWidth - right}px auto auto`
    : `${bottom + 2}px auto auto ${left}px`;
}

/** A button that opens a menu. The browser's popover closes it on Escape or a click elsewhere. */
export function Dropdown({ label, icon: Icon, captioned = !Icon, groups }: DropdownProps): ReactElement {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const menu = useRef<HTMLDivElement>(null);

  function step(event: KeyboardEvent): void {
    const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === 'Tab') menu.current!.hidePopover();
    if (!direction) return;
    event.preventDefault();
    const items = [...menu.current!.querySelectorAll('button')];
    items.at((items.indexOf(event.target as HTMLButtonElement) + direction) % items.length)?.focus();
  }

  return (
    <>
      <button
        ref={button}
        type="button"
        className={captioned ? 'toggle' : 'icon-button'}
        popoverTarget={id}
        aria-haspopup="menu"
        aria-label={label}
        title={captioned ? undefined : label}
      >
        {Icon && <Icon size={14} aria-hidden />}
        {captioned && label}
      </button>
      <div
        ref={menu}
        id={id}
        className="menu"
        role="menu"
        popover="auto"
        onBeforeToggle={({ currentTarget }) => placeBelow(button.current!, currentTarget)}
        onToggle={({ newState }) => newState === 'open' && menu.current?.querySelector('button')?.focus()}
        onKeyDown={step}
      >
        {groups.map((items, i) => (
          <Fragment key={i}>
            {i > 0 && <hr />}
            {items.map(({ label: caption, hint, run }) => (
              <button
                key={caption}
                type="button"
                role="menuitem"
                onClick={() => {
                  menu.current!.hidePopover();
                  run();
                }}
              >
                {caption}
                {hint && <kbd>{hint}</kbd>}
              </button>
            ))}
          </Fragment>
        ))}
      </div>
    </>
  );
}
