import type { Choice } from "@hazely/io";
import { useState } from "preact/hooks";
import type { Problem } from "../worker/problem.js";
import { type Hints, type Setting, TYPED } from "./hints.js";
import { SettingField } from "./settings.js";

/** What the reader asks of the user: with a refusal, or as a warning beside the answer. */
export interface Query extends Problem {
  readonly code: string;
  readonly choices: readonly Choice[];
}

interface DoubtProps {
  readonly query: Query;
  readonly hints: Hints;
  onChange(hints: Hints): void;
}

/** It is sent whole, since each letter of it would be refused. */
function TypedAnswer({
  setting,
  hints,
  onChange,
}: Omit<DoubtProps, "query"> & { setting: Setting }) {
  const [draft, setDraft] = useState<Hints>({});
  return (
    <form
      class="reply"
      onSubmit={(event) => {
        event.preventDefault();
        onChange({ ...hints, ...draft });
      }}
    >
      <SettingField setting={setting} hints={draft} onChange={setDraft} />
      <button type="submit">Use this</button>
    </form>
  );
}

export function Doubt({ query: { code, message, choices }, hints, onChange }: DoubtProps) {
  const setting = TYPED[code];
  return (
    <>
      <p>{message}</p>
      {choices.length > 0 && (
        <div class="actions">
          {choices.map(({ label, options }) => (
            <button key={label} type="button" onClick={() => onChange({ ...hints, ...options })}>
              {label}
            </button>
          ))}
        </div>
      )}
      {setting && <TypedAnswer {...{ setting, hints, onChange }} />}
    </>
  );
}
