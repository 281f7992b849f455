import { describeOptions } from "@hazely/core";
import { catalog } from "../catalog.js";
import { Chips } from "../ui/chips.js";
import { type Choice, SelectField, TextField } from "../ui/field.js";
import { Fold } from "../ui/fold.js";
import { heldIn, isSimulated, type ModelForm, parametersOf, type Typed } from "./form.js";
import { Options } from "./options.js";

interface ModelProps {
  readonly form: ModelForm;
  onChange(change: Partial<ModelForm>): void;
}

const INTERVALS: readonly Choice[] = [
  ["", "Default"],
  ["wald", "Wald"],
  ["profile", "Profile"],
  ["calibrated", "Calibrated"],
  ["bootstrap", "Bootstrap"],
];

const BOUNDS: readonly Choice[] = [
  ["", "Both sides"],
  ["lower", "Lower only"],
  ["upper", "Upper only"],
];

const BUILT: readonly Choice[] = [
  ["shifted(weibull)", "with a threshold"],
  ["mixture(weibull,weibull)", "mixture of two"],
  ["limited(weibull)", "only some can fail"],
];

function Distributions({ form, onChange }: ModelProps) {
  const usual = catalog.families().map(({ name }) => name);
  const more = catalog.families("every").flatMap(({ name }) => (usual.includes(name) ? [] : name));
  const named = [...form.distributions, form.others.trim()].filter(Boolean).join(", ");
  const ticks = {
    chosen: form.distributions,
    onChange: (distributions: string[]) => onChange({ distributions }),
  };
  return (
    <Fold title="Distributions" state={named || `the usual ${usual.length}`}>
      <Chips legend="Families" choices={usual.map((name) => [name])} {...ticks}>
        <label>
          <input
            type="checkbox"
            checked={named === ""}
            onChange={() => onChange({ distributions: [], others: "" })}
          />
          All of these
        </label>
      </Chips>
      <Chips legend="Weibull, extended" choices={BUILT} {...ticks} />
      <TextField
        label="Other families"
        placeholder="such as shifted(gamma), normal"
        suggestions={more}
        value={form.others}
        onChange={(others) => onChange({ others })}
      />
    </Fold>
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

function Intervals({ form, onChange }: ModelProps) {
  const { interval, bound, level } = form;
  const field = (key: "interval" | "bound" | "level" | "resamples" | "seed") => ({
    value: form[key],
    onChange: (value: string) => onChange({ [key]: value }),
  });
  const state = [level.trim() || "0.95", interval, bound ? `${bound} bound` : "two-sided"];
  return (
    <Fold title="Intervals" state={state.filter(Boolean).join(", ")}>
      <div class="pairs">
        <SelectField label="Interval" choices={INTERVALS} {...field("interval")} />
        <SelectField label="Limits" choices={BOUNDS} {...field("bound")} />
        <TextField label="Level" placeholder="0.95" {...field("level")} />
        <TextField label="Seed" placeholder="1" {...field("seed")} />
        {isSimulated(form) && (
          <TextField
            label="Resamples"
            placeholder={interval === "calibrated" ? "2000" : "1000"}
            {...field("resamples")}
          />
        )}
      </div>
      <small>
        With few failures, calibrated intervals hold their level best. They take longer.
      </small>
    </Fold>
  );
}

function Known({ form, onChange }: ModelProps) {
  const held = Object.entries(heldIn(form)).map(([name, value]) => `${name} ${value}`);
  return (
    <Fold title="Known parameters" state={held.join(", ") || "none"}>
      <div class="pairs">
        {parametersOf(form).map((name) => (
          <TextField
            key={name}
            label={name}
            placeholder="estimate it"
            value={form.fixed[name] ?? ""}
            onChange={(value) => onChange({ fixed: { ...form.fixed, [name]: value } })}
          />
        ))}
      </div>
    </Fold>
  );
}

export function Model(props: ModelProps) {
  const { form, onChange } = props;
  return (
    <div>
      <Distributions {...props} />
      <Fold
        title="Estimator"
        state={[form.estimator, form.defuzzifier].filter(Boolean).join(", after ")}
      >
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
      </Fold>
      <Intervals {...props} />
      <Known {...props} />
    </div>
  );
}
