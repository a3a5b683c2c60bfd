/** The pieces that panels are made of. */
import { useState, type ReactElement, type ReactNode } from 'react';
import { CircleAlert, CircleCheck, CircleHelp, TriangleAlert } from 'lucide-react';
import { NumberField, type Change, type NumberFieldProps } from './NumberField';
import { PartMark } from './Stale';

export function Group({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <section className="group" aria-label={title}>
      <header>
        <h2>{title}</h2>
        <PartMark />
        {actions}
      </header>
      {children}
    </section>
  );
}

export function Row({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <div className="row">
      <span>{label}</span>
      {children}
    </div>
  );
}

export function NumberRow(props: NumberFieldProps): ReactElement {
  return (
    <Row label={props.label}>
      <NumberField {...props} />
    </Row>
  );
}

const Refusal = ({ text }: { text?: string | void }): ReactNode =>
  text ? (
    <p className="field-error" role="alert">
      {text}
    </p>
  ) : null;

export interface SelectProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  /** Pairs of value and caption. */
  readonly options: readonly (readonly [Value, string])[];
  readonly onChange: Change<Value>;
}

export function Select<Value extends string>({
  label,
  value,
  options,
  onChange,
}: SelectProps<Value>): ReactElement {
  const [error, setError] = useState<string | void>();
  return (
    <>
      <select
        aria-label={label}
        value={value}
        onChange={({ target }) => setError(onChange(target.value as Value))}
        onBlur={() => setError()}
      >
        {options.map(([option, caption]) => (
          <option key={option} value={option}>
            {caption}
          </option>
        ))}
      </select>
      <Refusal text={error} />
    </>
  );
}

export function SelectRow<Value extends string>(props: SelectProps<Value>): ReactElement {
  return (
    <Row label={props.label}>
      <Select {...props} />
    </Row>
  );
}

export const optionsOf = <Value extends string>(
  captions: Readonly<Record<Value, string>>,
): [Value, string][] => Object.entries(captions) as [Value, string][];

interface TextProps {
  readonly label: string;
  readonly value?: string;
  readonly placeholder?: string;
  readonly suffix?: string;
  readonly onChange: Change<string>;
}

export function TextField({ label, value = '', placeholder, suffix, onChange }: TextProps): ReactElement {
  const [draft, setDraft] = useState<{ text: string; error?: string }>();
  function commit(): void {
    const error = draft && draft.text !== value && onChange(draft.text);
    setDraft(error ? { ...draft, error } : undefined);
  }
  return (
    <>
      <span className="field">
        <input
          aria-label={label}
          aria-invalid={!!draft?.error}
          data-draft={draft && ''}
          placeholder={placeholder}
          spellCheck={false}
          value={draft?.text ?? value}
          onChange={({ target }) => setDraft({ text: target.value })}
          onBlur={commit}
          onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setDraft(undefined))}
        />
        {suffix && <span className="unit">{suffix}</span>}
      </span>
      <Refusal text={draft?.error} />
    </>
  );
}

export const TextRow = (props: TextProps): ReactElement => (
  <Row label={props.label}>
    <TextField {...props} />
  </Row>
);

interface CheckProps {
  readonly label: string;
  readonly title?: string;
  readonly checked: boolean;
  readonly onChange: Change<boolean>;
}

export function Check({ label, title, checked, onChange }: CheckProps): ReactElement {
  const [error, setError] = useState<string | void>();
  return (
    <>
      <label className="check" title={title}>
        <input
          type="checkbox"
          checked={checked}
          onChange={({ target }) => setError(onChange(target.checked))}
          onBlur={() => setError()}
        />
        {label}
      </label>
      <Refusal text={error} />
    </>
  );
}

/** Names and values. A pair with no value is left out. */
export function Facts({ facts }: { facts: readonly (readonly [string, ReactNode])[] }): ReactElement {
  return (
    <dl className="facts">
      {facts.map(
        ([name, value], i) =>
          value !== undefined && (
            <div key={i}>
              <dt>{name}</dt>
              <dd data-fact={name}>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** The first column holds names, and the others numbers. A row of one cell heads the rows below it. */
export function Table({
  label,
  head,
  rows,
}: {
  label: string;
  head: readonly string[];
  rows: readonly (readonly ReactNode[])[];
}): ReactElement {
  return (
    <table aria-label={label}>
      <thead>
        <tr>
          {head.map((title, i) => (
            <th key={i}>{title || <span className="unseen">Name</span>}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells, i) => (
          <tr key={i}>
            {cells.length === 1 && head.length > 1 ? (
              <td className="subheading" colSpan={head.length}>
                {cells[0]}
              </td>
            ) : (
              cells.map((cell, k) => <td key={k}>{cell}</td>)
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export const TONE_ICONS = {
  good: CircleCheck,
  warning: TriangleAlert,
  bad: CircleAlert,
  unknown: CircleHelp,
};

export type Tone = keyof typeof TONE_ICONS;

/** An icon goes with each colour, for those who cannot tell the colours apart. */
export function Note({ tone, children }: { tone: Tone; children: ReactNode }): ReactElement {
  const Icon = TONE_ICONS[tone];
  return (
    <p className={`note ${tone}`} role={tone === 'bad' ? 'alert' : undefined}>
      <Icon size={14} aria-hidden />
      <span>{children}</span>
    </p>
  );
}

export const Notes = ({ tone, lines }: { tone: Tone; lines: readonly string[] }): ReactNode =>
  lines.map((line, i) => (
    <Note key={i} tone={tone}>
      {line}
    </Note>
  ));

export const Hint = ({ children }: { children: ReactNode }): ReactElement => (
  <p className="hint">{children}</p>
);

export const Actions = ({ children }: { children: ReactNode }): ReactElement => (
  <div className="actions">{children}</div>
);
