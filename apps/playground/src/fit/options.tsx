import type { OptionInfo } from "@hazely/core";
import { catalog } from "../catalog.js";
import { SelectField, TextField } from "../ui/field.js";
import type { Typed } from "./form.js";

interface OptionsProps {
  /** The estimator or defuzzifier that declares them. */
  readonly owner: string;
  readonly options: readonly OptionInfo[];
  readonly values: Typed;
  onChange(values: Typed): void;
}

function shown(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** The option's default, and those that families have for it. */
function defaultsOf(owner: string, option: OptionInfo): string {
  const ofFamilies = catalog.list("distributions").flatMap(({ name, estimatorDefaults }) => {
    const value = estimatorDefaults?.[owner]?.[option.name];
    return value === undefined ? [] : [`${name}: ${shown(value)}`];
  });
  const unset = option.required ? "required" : "optional";
  const own = option.default === undefined ? unset : shown(option.default);
  return ofFamilies.length > 0 ? `${own} (${ofFamilies.join("; ")})` : own;
}

/** For an option that holds another plugin, the names that it can take. */
function partsFor(owner: string, { type }: OptionInfo): string[] | undefined {
  const kind = (["estimator", "defuzzifier", "distribution"] as const).find((one) => one === type);
  const names = kind && catalog.list(`${kind}s`).map(({ name }) => name);
  return names?.filter((name) => name !== owner);
}

/** A form for whatever options a plugin declares. */
export function Options({ owner, options, values, onChange }: OptionsProps) {
  if (options.length === 0) return null;
  return (
    <fieldset class="options" aria-label={`Options of ${owner}`}>
      {options.map((option) => {
        const { name, description, type } = option;
        const choices = type === "boolean" ? [true, false] : option.choices;
        const fallback = defaultsOf(owner, option);
        const field = {
          label: name,
          hint: description,
          value: values[name] ?? "",
          onChange: (value: string) => onChange({ ...values, [name]: value }),
        };
        return choices ? (
          <SelectField
            {...field}
            key={name}
            choices={[["", `Default: ${fallback}`], ...choices.map((one) => [shown(one)] as const)]}
          />
        ) : (
          <TextField
            {...field}
            key={name}
            placeholder={fallback}
            suggestions={partsFor(owner, option)}
          />
        );
      })}
    </fieldset>
  );
}
