import type { Vagueness } from "@hazely/core";
import { useId } from "preact/hooks";

const ENDS = [
  { label: "Least K", min: 0.05, max: 1 },
  { label: "Greatest K", min: 1, max: 3 },
];

interface SlidersProps {
  readonly vagueness: Vagueness;
  onChange(vagueness: Vagueness): void;
}

export function Sliders({ vagueness, onChange }: SlidersProps) {
  const id = useId();
  const [least, greatest] = vagueness;
  return (
    <fieldset class="sliders" aria-label="Vagueness">
      {ENDS.map(({ label, min, max }, end) => (
        <div key={label}>
          <label for={id + end}>{label}</label>
          <span>{vagueness[end].toFixed(2)}</span>
          <input
            {...{ min, max }}
            id={id + end}
            type="range"
            step={0.05}
            value={vagueness[end]}
            onInput={({ currentTarget: { valueAsNumber: k } }) =>
              onChange(end === 0 ? [k, greatest] : [least, k])
            }
          />
        </div>
      ))}
    </fieldset>
  );
}
