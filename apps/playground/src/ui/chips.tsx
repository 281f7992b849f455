import type { ComponentChildren } from "preact";
import type { Choice } from "./field.js";

interface ChipsProps {
  readonly legend: string;
  readonly choices: readonly Choice[];
  readonly chosen: readonly string[];
  /** More chips, to go first. */
  readonly children?: ComponentChildren;
  onChange(chosen: string[]): void;
}

/** Any number of a few choices. What is chosen elsewhere stays chosen. */
export function Chips({ legend, choices, chosen, children, onChange }: ChipsProps) {
  const toggle = (value: string): void =>
    onChange(chosen.includes(value) ? chosen.filter((each) => each !== value) : [...chosen, value]);
  return (
    <fieldset class="chips">
      <legend>{legend}</legend>
      {children}
      {choices.map(([value, label = value]) => (
        <label key={value}>
          <input type="checkbox" checked={chosen.includes(value)} onChange={() => toggle(value)} />
          {label}
        </label>
      ))}
    </fieldset>
  );
}
