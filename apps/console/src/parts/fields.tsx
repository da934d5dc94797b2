import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';

export function Field({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    <label class="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

interface InputProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
}

interface TextFieldProps extends InputProps<string> {
  placeholder?: string;
  required?: boolean;
  /** What the text must match, and the words for that. */
  pattern?: string;
  title?: string;
  /** Makes it a field for numbers. */
  range?: { min: number; max?: number; step: number | 'any' };
}

export function TextField({ label, onChange, range, ...rest }: TextFieldProps): VNode {
  const onInput = (event: { currentTarget: HTMLInputElement }): void => onChange(event.currentTarget.value);
  return (
    <Field label={label}>
      {range ? <input type="number" {...range} {...rest} onInput={onInput} /> : <input {...rest} onInput={onInput} />}
    </Field>
  );
}

interface SelectProps<Value> extends InputProps<Value> {
  options: (readonly [value: Value, name: string])[];
  hint?: string;
}

export function Select<Value extends string>({ label, value, options, hint, onChange }: SelectProps<Value>): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        aria-describedby={hint && `${id}-hint`}
        value={value}
        onChange={(event) => onChange(event.currentTarget.value as Value)}
      >
        {options.map(([option, name]) => (
          <option key={option} value={option}>
            {name}
          </option>
        ))}
      </select>
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export interface Choice<Value> {
  value: Value;
  name: string;
  hint?: string;
  isDisabled?: boolean;
}

interface ChoicesProps<Value> extends InputProps<Value> {
  choices: Choice<Value>[];
  look: 'tiles' | 'lines' | 'pills';
}

/** Radio buttons. */
export function Choices<Value>({ label, value, choices, look, onChange }: ChoicesProps<Value>): VNode {
  const group = useId();
  return (
    <fieldset class={look}>
      <legend class={look === 'pills' ? 'unseen' : undefined}>{label}</legend>
      {choices.map((choice) => (
        <label key={String(choice.value)}>
          <input
            type="radio"
            name={group}
            checked={choice.value === value}
            disabled={choice.isDisabled}
            onChange={() => onChange(choice.value)}
          />
          <span>{choice.name}</span>
          {choice.hint && <small>{choice.hint}</small>}
        </label>
      ))}
    </fieldset>
  );
}
