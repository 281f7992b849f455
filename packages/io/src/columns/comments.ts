// Which rows are data, and which are comments.

import { lifeOf } from "../cells/life.js";
import { isDate, isSpreadsheetError, resemblesValue } from "../cells/notation.js";
import type { Cell, Row } from "../table.js";
import { signsOf } from "./signs.js";

export function isDatum(cell: Cell): boolean {
  return lifeOf(cell) !== undefined || isDate(cell);
}

export function hasValue(row: Row): boolean {
  return row.cells.some(isDatum);
}

export function isMarked({ cells: [first] }: Row): boolean {
  return typeof first === "string" && /^(#|\/\/|```)/.test(first) && !isSpreadsheetError(first);
}

/** `#` starts a comment, unless the row has the table's cells, as that of "#2 feed pump" does. */
export function commentRule(
  rows: readonly Row[],
  separator: string | undefined,
): (row: Row) => boolean {
  const numbered = (row: Row): boolean => /^#\w+$/.test(String(row.cells[0]));
  const data = rows.filter(
    (row) => hasValue(row) && (!isMarked(row) || /^#\w/.test(`${row.cells[0]}`)),
  );
  const others = data.filter((row) => !isMarked(row));
  const mostly = (some: readonly Row[], i: number): boolean =>
    2 * some.filter(({ cells }) => isDatum(cells[i] ?? "")).length > some.length;
  const width = commonest(data.map(({ cells }) => cells.length));
  const valued = Array.from({ length: width }, (_, i) => i).filter((i) => i > 0 && mostly(data, i));
  const numberFirst = mostly(others, 0);
  const fits = (row: Row): boolean => {
    const { cells } = row;
    const first = String(cells[0]);
    // Where the first cells are lifetimes, "#120" is one that was struck out.
    if (!first.startsWith("#") || first.endsWith(":") || (numberFirst && !idsFirst)) return false;
    if (separator === " " && first === "#") return false;
    const cellAt = (i: number): Cell => cells[i] ?? "";
    return (
      (separator === undefined || cells.length === width || numbered(row)) &&
      valued.some((i) => isDatum(cellAt(i))) &&
      valued.every((i) => cellAt(i) === "" || isDatum(cellAt(i)) || resemblesValue(cellAt(i)))
    );
  };
  const idsFirst = rows.some(
    (row) => !hasValue(row) && row.cells.length === width && signsOf(`${row.cells[0]}`).has("id"),
  );
  return (row) => isMarked(row) && !fits(row);
}

export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, each) => (each[1] > best[1] ? each : best), [0, 0])[0];
}
