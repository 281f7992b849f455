import type { ColumnReading } from "@hazely/io";
import { GIVEN_ROLES, type GivenRole, type Hints, ROLES, roleOf, withRole } from "./hints.js";

/** Enough to recognise the table by. */
const ROWS = 4;

interface ColumnsProps {
  readonly columns: readonly ColumnReading[];
  readonly hints: Hints;
  onChange(hints: Hints): void;
}

const nameOf = ({ name }: ColumnReading, index: number): string => name || `column ${index + 1}`;

/** The first rows of the data, under each column's role. */
export function Columns({ columns, hints, onChange }: ColumnsProps) {
  const roles = columns.map((column) => roleOf(column, hints));
  const classes = roles.map((role) => ((role ?? "ignore") === "ignore" ? "unused" : undefined));
  return (
    <div class="columns">
      <table aria-label="Columns">
        <thead>
          <tr>
            {columns.map((column, i) => (
              <th key={column.key} scope="col" class={classes[i]}>
                <select
                  aria-label={`Role of ${nameOf(column, i)}`}
                  value={roles[i] ?? ""}
                  onChange={({ currentTarget: { value } }) =>
                    onChange(withRole(hints, column, value as GivenRole))
                  }
                >
                  {!(roles[i] && roles[i] in GIVEN_ROLES) && (
                    <option value={roles[i] ?? ""}>{roles[i] ? ROLES[roles[i]] : "No role"}</option>
                  )}
                  {Object.entries(GIVEN_ROLES).map(([role, label]) => (
                    <option key={role} value={role}>
                      {label}
                    </option>
                  ))}
                </select>
                <span title={column.name}>{nameOf(column, i)}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {columns[0].cells.slice(0, ROWS).map((_, row) => (
            <tr key={row}>
              {columns.map(({ key, cells }, i) => (
                <td key={key} class={classes[i]}>
                  <span>{cells[row]}</span>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
