// Labelled form controls. Each is a row with its label on the left, or a compact pair when `inline`.
import { type ReactElement, type ReactNode, useId, useState } from 'react';
import { classes } from './classes.ts';
import styles from './fields.module.css';

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
  /** Shown as a tooltip. */
  hint?: string;
  inline?: boolean;
  disabled?: boolean;
}

interface RowProps extends Pick<FieldProps<unknown>, 'label' | 'hint' | 'inline'> {
  id: string;
  error?: string;
  children: ReactNode;
}

function Row({ id, label, hint, inline, error, children }: RowProps): ReactElement {
  return (
    <div className={classes(styles.field, inline && styles.inline)} title={hint}>
      <label htmlFor={id}>{label}</label>
      {children}
      {error && (
        <p id={`${id}-error`} role="alert" className={styles.error}>
          {error}
        </p>
      )}
    </div>
  );
}

interface TextFieldProps extends FieldProps<string> {
  /** Returns what is wrong with the text, if anything. Wrong text stays in the box and is not passed on. */
  check?(text: string): string | undefined;
  placeholder?: string;
  inputMode?: 'decimal' | 'numeric';
}

/** Passes the text on when the user presses Enter or leaves the box, so half-typed values never take effect. */
export function TextField({
  value,
  onChange,
  check,
  placeholder,
  inputMode,
  disabled,
  ...row
}: TextFieldProps): ReactElement {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; of: string }>();
  const text = draft?.of === value ? draft.text : value;
  const error = text === value ? undefined : check?.(text);
  const commit = (): void => {
    if (error) return;
    setDraft(undefined);
    if (text !== value) onChange(text);
  };
  return (
    <Row id={id} error={error} {...row}>
      <input
        id={id}
        className={styles.control}
        value={text}
        placeholder={placeholder}
        inputMode={inputMode}
        disabled={disabled}
        autoComplete="off"
        spellCheck={false}
        aria-invalid={error !== undefined}
        aria-describedby={error && `${id}-error`}
        onChange={(event) => setDraft({ text: event.target.value, of: value })}
        onBlur={commit}
        onKeyDown={({ key }) => {
          if (key === 'Enter') commit();
          if (key === 'Escape') setDraft(undefined);
        }}
      />
    </Row>
  );
}

interface NumberFieldProps extends FieldProps<number> {
  min?: number;
  max?: number;
  whole?: boolean;
}

export function NumberField({
  value,
  onChange,
  min = -3e38,
  max = 3e38,
  whole,
  ...rest
}: NumberFieldProps): ReactElement {
  const check = (text: string): string | undefined => {
    const number = text.trim() === '' ? Number.NaN : Number(text);
    if (!Number.isFinite(number)) return whole ? 'Enter a whole number.' : 'Enter a number, such as 0.5.';
    if (whole && !Number.isInteger(number)) return 'Enter a whole number.';
    if (number < min) return `Enter at least ${min}.`;
    return number > max ? `Enter at most ${max}.` : undefined;
  };
  const inputMode = min < 0 ? undefined : whole ? 'numeric' : 'decimal';
  return (
    <TextField
      value={String(value)}
      onChange={(text) => onChange(Number(text))}
      check={check}
      inputMode={inputMode}
      {...rest}
    />
  );
}

export interface Choice<Value extends string> {
  value: Value;
  label: string;
  /** Choices with the same group are listed under it. */
  group?: string;
  disabled?: boolean;
}

interface ChoiceFieldProps<Value extends string> extends FieldProps<Value> {
  choices: readonly (Value | Choice<Value>)[];
}

function spelledOut<Value extends string>(choices: readonly (Value | Choice<Value>)[]): Choice<Value>[] {
  return choices.map((choice) => (typeof choice === 'string' ? { value: choice, label: choice } : choice));
}

export function SelectField<Value extends string>({
  value,
  onChange,
  choices,
  disabled,
  ...row
}: ChoiceFieldProps<Value>): ReactElement {
  const id = useId();
  const all = spelledOut(choices);
  const groups = [...new Set(all.flatMap(({ group }) => group ?? []))];
  const optionsIn = (group: string | undefined): ReactElement[] =>
    all
      .filter((choice) => choice.group === group)
      .map((choice) => (
        <option key={choice.value} value={choice.value} disabled={choice.disabled}>
          {choice.label}
        </option>
      ));
  return (
    <Row id={id} {...row}>
      <select
        id={id}
        className={styles.control}
        value={value}
        disabled={disabled}
        onChange={(event) => onChange(event.target.value as Value)}
      >
        {optionsIn(undefined)}
        {groups.map((group) => (
          <optgroup key={group} label={group}>
            {optionsIn(group)}
          </optgroup>
        ))}
      </select>
    </Row>
  );
}

/** A few choices side by side. The label is for screen readers only. */
export function Segmented<Value extends string>({
  label,
  value,
  onChange,
  choices,
  hint,
  disabled,
}: ChoiceFieldProps<Value>): ReactElement {
  const name = useId();
  return (
    <div role="radiogroup" aria-label={label} title={hint} className={styles.segmented}>
      {spelledOut(choices).map((choice) => (
        <label key={choice.value}>
          <input
            type="radio"
            name={name}
            checked={choice.value === value}
            disabled={disabled || choice.disabled}
            onChange={() => onChange(choice.value)}
          />
          {choice.label}
        </label>
      ))}
    </div>
  );
}

export function CheckField({ label, value, onChange, hint, disabled }: FieldProps<boolean>): ReactElement {
  return (
    <label className={styles.check} title={hint}>
      <input type="checkbox" checked={value} disabled={disabled} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}
