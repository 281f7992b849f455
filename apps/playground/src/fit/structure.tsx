import { Chips } from "../ui/chips.js";
import { type Choice, SelectField, TextField } from "../ui/field.js";
import { fieldOf, parametersOf, type StructureForm } from "./form.js";
import type { Setup } from "./question.js";

const LAWS: readonly Choice[] = [
  ["", "Log-linear"],
  ["log", "Power"],
  ["arrhenius", "Arrhenius (°C)"],
];

interface StructureProps {
  readonly setup: Setup;
  onChange(structure: StructureForm): void;
}

/** The fields that a group, a cause or a stress brings with it. */
export function Structure({ setup: { hints, model, structure }, onChange }: StructureProps) {
  const { by, cause, covariates = [], factors = [] } = hints;
  const field = (key: "laws" | "use", column: string) => ({
    value: fieldOf(structure[key], column),
    onChange: (value: string) =>
      onChange({ ...structure, [key]: { ...structure[key], [column]: value } }),
  });
  return (
    <>
      {(by ?? cause) && (
        <Chips
          legend={`The same for all ${by ? "groups" : "causes"}`}
          choices={parametersOf(model).map((name) => [name])}
          chosen={structure.shared}
          onChange={(shared) => onChange({ ...structure, shared })}
        />
      )}
      {[...new Set([...covariates, ...factors])].map((column) => (
        <div class="pairs" key={column}>
          {!factors.includes(column) && (
            <SelectField label={`Law of ${column}`} choices={LAWS} {...field("laws", column)} />
          )}
          <TextField
            label={`${column} in use`}
            placeholder={factors.includes(column) ? "the first level" : "the mean"}
            {...field("use", column)}
          />
        </div>
      ))}
    </>
  );
}
