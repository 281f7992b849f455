import { isValue } from "../cells/notation.js";
import { argument, printable, quote } from "../messages.js";
import type { Cell, Table } from "../table.js";
import type { Head } from "./header.js";
import { type Role, roleOf } from "./names.js";

/** A column, as the first rows show it. */
export interface Column {
  readonly index: number;
  /** Empty if it has none. */
  readonly name: string;
  readonly role: Role | undefined;
  readonly cells: readonly Cell[];
  /** Its cells that are not empty. */
  readonly filled: readonly Cell[];
  /** Whether at least half of those are numbers. */
  readonly numeric: boolean;
}

export function columnsOf({ names, body }: Head, table: Table): Column[] {
  // A worksheet may have cells to the right of its header. In text, those are a fault.
  const widths = table.separator === undefined ? body.map((row) => row.cells.length) : [];
  const width = Math.max(names.length || body[0].cells.length, ...widths);
  return Array.from({ length: width }, (_, index) => {
    const name = names[index] ?? "";
    const cells = body.map((row) => row.cells[index] ?? "");
    const filled = cells.filter((cell) => cell !== "");
    const numeric = filled.length > 0 && 2 * filled.filter(isValue).length >= filled.length;
    return { index, name, role: roleOf(name), cells, filled, numeric };
  });
}

/** A column in a sentence. */
export function label({ name, index }: Column): string {
  return name ? quote(name) : String(index + 1);
}

/** A column in the place of an error. */
export function placeOf({ name, index }: Column): string {
  return name ? printable(name) : String(index + 1);
}

/** A column after a flag. */
export function flagFor({ name, index }: Column): string {
  return name && name === printable(name) && !/["$`\\!]/.test(name)
    ? argument(name)
    : String(index + 1);
}
