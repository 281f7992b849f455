import { useEffect, useRef } from "preact/hooks";
import { type Choice, SelectField, TextField } from "../ui/field.js";
import type { Typed } from "./form.js";

const NAMED = {
  time: "Time column",
  status: "Status column",
  count: "Count column",
  entry: "Entry column",
  failed: "Failed value",
  sheet: "Sheet",
};

const MARKS: readonly Choice[] = [
  ["", "Auto"],
  [".", "Point: 1.5"],
  [",", "Comma: 1,5"],
];

interface HintsProps {
  readonly hints: Typed;
  /** Why the data could not be read, if they could not. */
  readonly message: string | undefined;
  onChange(hints: Typed): void;
}

/** Messages name the command's flags, so each field shows its flag, and opens when it is named. */
export function Hints({ hints, message, onChange }: HintsProps) {
  const details = useRef<HTMLDetailsElement>(null);
  const named = [...Object.keys(NAMED), "decimal"].filter((flag) => message?.includes(`--${flag}`));
  const inUse = Object.values(hints).filter((hint) => hint.trim()).length;
  useEffect(() => {
    if (named.length > 0 && details.current) details.current.open = true;
  }, [message]);

  const field = (flag: string, title: string) => ({
    label: (
      <>
        {title} <code class={named.includes(flag) ? "named" : undefined}>--{flag}</code>
      </>
    ),
    value: hints[flag] ?? "",
    onChange: (value: string) => onChange({ ...hints, [flag]: value }),
  });
  return (
    <details ref={details}>
      <summary>Reading hints{inUse > 0 && `: ${inUse} in use`}</summary>
      <div class="hints">
        {Object.entries(NAMED).map(([flag, title]) => (
          <TextField key={flag} placeholder="Auto" {...field(flag, title)} />
        ))}
        <SelectField choices={MARKS} {...field("decimal", "Decimal mark")} />
      </div>
    </details>
  );
}
