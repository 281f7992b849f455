import { lifeOf } from "../cells/life.js";
import { resemblesValue } from "../cells/notation.js";
import type { ReadOptions } from "../options.js";
import { cursorOver, type Table } from "../table.js";

/** A lone line of three or more lifetimes, perhaps under a name, as one column. A flag that names a column says that it is a row instead. */
export function listIn(table: Table, options: ReadOptions): Table | undefined {
  const cursor = table.open();
  const [first, second] = [cursor.next(), cursor.next()];
  const name =
    second && first?.cells.length === 1 && !resemblesValue(first.cells[0])
      ? String(first.cells[0])
      : undefined;
  const row = name === undefined ? first : second;
  if (
    !row ||
    (name === undefined ? second : cursor.next()) ||
    (options.time ?? options.upper ?? options.to) !== undefined
  )
    return undefined;
  const cells = row.cells.at(-1) === "" ? row.cells.slice(0, -1) : row.cells;
  if (cells.length < 3 || !cells.every((cell) => lifeOf(cell))) return undefined;
  const rows = cells.map((cell, i) => ({ line: row.line, item: i + 1, cells: [cell] }));
  return { names: [name ?? ""], open: () => cursorOver(rows) };
}
