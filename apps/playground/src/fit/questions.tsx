import type { Vagueness } from "@hazely/core";
import { useId } from "preact/hooks";
import { TextField } from "../ui/field.js";
import { Fold } from "../ui/fold.js";
import { type AskedForm, QUESTIONS } from "./form.js";
import type { Setup } from "./question.js";

/** Where the sliders start. */
export const SOME_VAGUENESS: Vagueness = [0.7, 1.3];

const MEANING =
  "Vagueness divides the failure rate by a factor K, to show what follows if service is harsher (K below 1) or milder than in these data.";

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
    <fieldset class="sliders" aria-label="Range of K">
      <p>{MEANING}</p>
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

const MORE = [
  {
    key: "lives",
    placeholder: "such as 1, 5",
    hint: "The ages by which these percentages fail. B10 is always given.",
  },
  {
    key: "forecast",
    placeholder: "such as 2000",
    hint: "How many of the running units will fail within so much longer.",
  },
  { key: "given", placeholder: "such as 8000", hint: "The life left to a unit of this age." },
] as const;

interface QuestionsProps extends Pick<Setup, "asked" | "vagueness"> {
  onChange(change: Partial<Setup>): void;
}

export function Questions({ asked, vagueness, onChange }: QuestionsProps) {
  const id = useId();
  const field = (key: keyof AskedForm) => ({
    label: QUESTIONS[key],
    value: asked[key] ?? "",
    onChange: (value: string) => onChange({ asked: { ...asked, [key]: value } }),
  });
  const inUse = [
    asked.lives?.trim() && "B-lives",
    asked.forecast?.trim() && "forecast",
    asked.given?.trim() && "life left",
    vagueness && "vagueness",
  ].filter(Boolean);
  return (
    <>
      <div class="inline">
        <TextField placeholder="such as 50, 100" {...field("at")} />
      </div>
      <Fold title="More to ask" state={inUse.join(", ") || "B-lives, forecasts and more"}>
        {MORE.map(({ key, ...words }) => (
          <TextField key={key} {...words} {...field(key)} />
        ))}
        <div class="field">
          <label class="tick">
            <input
              type="checkbox"
              aria-describedby={id}
              checked={vagueness !== undefined}
              onChange={() => onChange({ vagueness: vagueness ? undefined : SOME_VAGUENESS })}
            />
            Vagueness
          </label>
          <small id={id}>{MEANING}</small>
        </div>
      </Fold>
    </>
  );
}
