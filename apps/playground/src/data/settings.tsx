import { type Choice, SelectField, TextField } from "../ui/field.js";
import { Fold } from "../ui/fold.js";
import { type Hints, SETTINGS, type Setting, textOf } from "./hints.js";

/** The values that a setting can take, or an example of what to type. */
const VALUES: Readonly<Record<Setting, readonly Choice[] | string>> = {
  failed: "F | worn",
  running: 'S | ""',
  before: "L",
  asOf: "2024-12-31",
  dates: [
    ["dmy", "Day first"],
    ["mdy", "Month first"],
  ],
  unit: [["hours"], ["days"], ["weeks"], ["months"], ["years"]],
  layout: [["inspected"], ["readout"], ["nevada"], ["counted"]],
  vague: "10%",
  decimal: [
    [".", "Point: 1.5"],
    [",", "Comma: 1,5"],
  ],
  sheet: "Sheet2",
};

interface SettingsProps {
  readonly hints: Hints;
  onChange(hints: Hints): void;
}

export function SettingField({ setting, hints, onChange }: SettingsProps & { setting: Setting }) {
  const values = VALUES[setting];
  const field = {
    label: SETTINGS[setting],
    value: textOf(hints[setting]),
    onChange: (value: string) => onChange({ ...hints, [setting]: value }),
  };
  return typeof values === "string" ? (
    <TextField {...field} placeholder={`like ${values}`} />
  ) : (
    <SelectField {...field} choices={[["", "Automatic"], ...values]} />
  );
}

/** What can be said of a file besides the roles of its columns. */
export function Settings(props: SettingsProps) {
  const settings = Object.keys(SETTINGS) as Setting[];
  const inUse = settings.filter((setting) => props.hints[setting]).length;
  return (
    <Fold title="Reading" state={inUse > 0 ? `${inUse} set` : "automatic"}>
      <div class="pairs">
        {settings.map((setting) => (
          <SettingField key={setting} setting={setting} {...props} />
        ))}
      </div>
    </Fold>
  );
}
