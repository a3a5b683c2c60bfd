import { useId, type ButtonHTMLAttributes, type ReactElement } from 'react';
import type { LucideIcon } from 'lucide-react';

interface CommonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  /** Disables the button, and says why in a sentence. */
  readonly whyDisabled?: string | false;
}

interface ButtonProps extends CommonProps {
  readonly icon?: LucideIcon;
  readonly primary?: boolean;
}

export function Button({ icon: Icon, primary, whyDisabled, children, ...rest }: ButtonProps): ReactElement {
  const reason = useId();
  return (
    <>
      <button
        type="button"
        className={primary ? 'button primary' : 'button'}
        {...rest}
        {...(whyDisabled && { disabled: true, 'aria-describedby': reason })}
      >
        {Icon && <Icon size={14} aria-hidden />}
        {children}
      </button>
      {whyDisabled && (
        <span id={reason} className="reason">
          {whyDisabled}
        </span>
      )}
    </>
  );
}

interface IconButtonProps extends CommonProps {
  readonly icon: LucideIcon;
  readonly label: string;
}

/** A row of icons has no room for sentences, so the reason is in the tooltip. */
export function IconButton({ icon: Icon, label, whyDisabled, ...rest }: IconButtonProps): ReactElement {
  return (
    <button
      type="button"
      className="icon-button"
      aria-label={label}
      title={label}
      {...rest}
      {...(whyDisabled && {
        disabled: true,
        title: `${label}. ${whyDisabled}`,
        'aria-description': whyDisabled,
      })}
    >
      <Icon size={14} aria-hidden />
    </button>
  );
}

interface ToggleProps extends Omit<ButtonProps, 'onChange'> {
  readonly on: boolean;
  readonly onChange: (on: boolean) => void;
}

export function Toggle({ on, onChange, ...rest }: ToggleProps): ReactElement {
  return <Button className="toggle" aria-pressed={on} onClick={() => onChange(!on)} {...rest} />;
}

interface SegmentsProps<Value extends string> {
  readonly label: string;
  /** Each value's caption. */
  readonly options: Readonly<Record<Value, string>>;
  /** None if another group, which shares the choice, has it. */
  readonly value: Value | undefined;
  readonly onChange: (value: Value) => void;
}

/** One choice of a few, all in sight. */
export function Segments<Value extends string>({
  label,
  options,
  value,
  onChange,
}: SegmentsProps<Value>): ReactElement {
  return (
    <div className="segments" role="group" aria-label={label}>
      {(Object.keys(options) as Value[]).map((option) => (
        <Toggle key={option} on={option === value} onChange={() => onChange(option)}>
          {options[option]}
        </Toggle>
      ))}
    </div>
  );
}
