import { Columns } from "../data/columns.js";
import { Settings } from "../data/settings.js";
import type { Table } from "../worker/read.js";
import type { Setup } from "./question.js";
import { Structure } from "./structure.js";

interface TableProps {
  readonly table: Table | undefined;
  /** Whether the table is that of other data. */
  readonly outdated: boolean;
  readonly setup: Setup;
  onChange(change: Partial<Setup>): void;
}

/** How the data are read, and the means to have them read otherwise. */
export function TableCard({ table, outdated, setup, onChange }: TableProps) {
  const { hints } = setup;
  const reading = { hints, onChange: (next: Setup["hints"]) => onChange({ hints: next }) };
  return (
    <section class="card" aria-label="Table">
      <div class="actions">
        <h2>Columns</h2>
        {Object.values(hints).some((hint) => hint?.length) && (
          <button type="button" class="small" onClick={() => onChange({ hints: {} })}>
            Reset
          </button>
        )}
      </div>
      {table && table.columns.length > 0 && (
        <div inert={outdated}>
          <Columns columns={table.columns} {...reading} />
        </div>
      )}
      {table?.notes && <small inert={outdated}>{table.notes}</small>}
      <Structure setup={setup} onChange={(structure) => onChange({ structure })} />
      <Settings {...reading} />
    </section>
  );
}
