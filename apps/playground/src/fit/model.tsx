import { describeOptions } from "@hazely/core";
import { catalog } from "../catalog.js";
import { type Choice, SelectField, TextField } from "../ui/field.js";
import type { ModelForm, Typed } from "./form.js";
import { Options } from "./options.js";

interface ModelProps {
  readonly form: ModelForm;
  onChange(change: Partial<ModelForm>): void;
}

const INTERVALS: readonly Choice[] = [
  ["", "Default"],
  ["wald", "Wald"],
  ["profile", "Profile"],
  ["bootstrap", "Bootstrap"],
];

function parametersOf(distributions: readonly string[]): string[] {
  const families =
    distributions.length === 0
      ? catalog.families()
      : catalog.list("distributions").filter(({ name }) => distributions.includes(name));
  return [...new Set(families.flatMap((family) => family.parameterNames))];
}

function Distributions({ form, onChange }: ModelProps) {
  const families = catalog.list("distributions");
  const choose = (distributions: string[]): void => {
    // A value whose field has gone must not go on holding a parameter unseen.
    const kept = parametersOf(distributions).map((name) => [name, form.fixed[name] ?? ""]);
    onChange({ distributions, fixed: Object.fromEntries(kept) });
  };
  const toggle = (toggled: string): void => {
    const names = families.map(({ name }) => name);
    choose(names.filter((name) => form.distributions.includes(name) !== (name === toggled)));
  };
  return (
    <fieldset class="chips">
      <legend>Distributions</legend>
      <label>
        <input
          type="checkbox"
          checked={form.distributions.length === 0}
          onChange={() => choose([])}
        />
        All
      </label>
      {families.map(({ name, description }) => (
        <label key={name} title={description}>
          <input
            type="checkbox"
            checked={form.distributions.includes(name)}
            onChange={() => toggle(name)}
          />
          {name}
        </label>
      ))}
    </fieldset>
  );
}

interface PickerProps {
  readonly label: string;
  readonly list: "estimators" | "defuzzifiers";
  /** The one choice that is no plugin. */
  readonly besides: Choice;
  readonly name: string;
  readonly options: Typed;
  onChange(name: string, options: Typed): void;
}

/** One of the plugins' offerings, and its options. */
function Picker({ label, list, besides, name, options, onChange }: PickerProps) {
  const offered = catalog.list(list);
  const chosen = offered.find((each) => each.name === name);
  return (
    <>
      <SelectField
        label={label}
        value={name}
        hint={chosen?.description}
        choices={[besides, ...offered.map((each): Choice => [each.name])]}
        onChange={(other) => onChange(other, {})}
      />
      <Options
        owner={name}
        options={chosen ? describeOptions(chosen) : []}
        values={options}
        onChange={(values) => onChange(name, values)}
      />
    </>
  );
}

export function Model(props: ModelProps) {
  const { form, onChange } = props;
  const parameters = parametersOf(form.distributions);
  const held = parameters.filter((name) => form.fixed[name]?.trim());
  const bound = (key: "interval" | "level" | "resamples" | "seed") => ({
    value: form[key],
    onChange: (value: string) => onChange({ [key]: value }),
  });
  return (
    <>
      <Distributions {...props} />
      <Picker
        label="Estimator"
        list="estimators"
        besides={["all", "All that suit the data"]}
        name={form.estimator}
        options={form.options}
        onChange={(estimator, options) => onChange({ estimator, options })}
      />
      <Picker
        label="Defuzzifier"
        list="defuzzifiers"
        besides={["", "None: keep times as given"]}
        name={form.defuzzifier}
        options={form.defuzzifierOptions}
        onChange={(defuzzifier, defuzzifierOptions) =>
          onChange({ defuzzifier, defuzzifierOptions })
        }
      />
      <details>
        <summary>Intervals and seed</summary>
        <div class="pairs">
          <SelectField label="Interval" choices={INTERVALS} {...bound("interval")} />
          <TextField label="Level" placeholder="0.95" {...bound("level")} />
          {form.interval === "bootstrap" && (
            <TextField label="Resamples" placeholder="1000" {...bound("resamples")} />
          )}
          <TextField label="Seed" placeholder="1" {...bound("seed")} />
        </div>
      </details>
      <details>
        <summary>Known parameters{held.length > 0 && `: ${held.join(", ")}`}</summary>
        <div class="pairs">
          {parameters.map((name) => (
            <TextField
              key={name}
              label={name}
              placeholder="estimate it"
              value={form.fixed[name] ?? ""}
              onChange={(value) => onChange({ fixed: { ...form.fixed, [name]: value } })}
            />
          ))}
        </div>
      </details>
    </>
  );
}
