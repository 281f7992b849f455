import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";

interface FieldProps {
  readonly label: ComponentChildren;
  readonly hint?: ComponentChildren;
  readonly value: string;
  onChange(value: string): void;
}

/** A value, and its label if that differs. */
export type Choice = readonly [value: string, label?: string];

function Field({
  label,
  hint,
  children,
}: Pick<FieldProps, "label" | "hint"> & {
  children(attributes: { id: string; "aria-describedby"?: string }): ComponentChildren;
}) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children({ id, "aria-describedby": hint ? `${id}-hint` : undefined })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function TextField({
  value,
  onChange,
  placeholder,
  suggestions,
  ...field
}: FieldProps & { placeholder?: string; suggestions?: readonly string[] }) {
  const list = useId();
  return (
    <Field {...field}>
      {(attributes) => (
        <>
          <input
            {...{ ...attributes, value, placeholder }}
            list={suggestions && list}
            autocomplete="off"
            autocapitalize="off"
            spellcheck={false}
            onInput={({ currentTarget }) => onChange(currentTarget.value)}
          />
          {suggestions && (
            <datalist id={list}>
              {suggestions.map((name) => (
                <option key={name} value={name} />
              ))}
            </datalist>
          )}
        </>
      )}
    </Field>
  );
}

export function SelectField({
  value,
  onChange,
  choices,
  children,
  ...field
}: FieldProps & { choices: readonly Choice[]; children?: ComponentChildren }) {
  return (
    <Field {...field}>
      {(attributes) => (
        <select
          {...{ ...attributes, value }}
          onChange={({ currentTarget }) => onChange(currentTarget.value)}
        >
          {choices.map(([choice, label = choice]) => (
            <option key={choice} value={choice}>
              {label}
            </option>
          ))}
          {children}
        </select>
      )}
    </Field>
  );
}
