import { InputError } from "@hazely/core";
import { roleOf } from "../columns/names.js";
import { FILE_LIMITS, tooMany } from "../limits.js";
import { list, quote } from "../messages.js";
import { type Cell, cursorOver, type Row, type Table, tidy } from "../table.js";
import { isObject, parseJson } from "./parse.js";

/** Each row gets a cell for every key that any row has, so this bounds the work for one row. */
const MOST_KEYS = 200;

function cellOf(value: unknown): Cell {
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (value === null || value === undefined) return "";
  if (typeof value === "object") return Array.isArray(value) ? "[…]" : "{…}";
  return tidy(String(value));
}

function namesOf(items: readonly Record<string, unknown>[]): string[] {
  const names = new Set<string>();
  for (const item of items) {
    for (const name of Object.keys(item)) names.add(name);
    if (names.size > MOST_KEYS) throw tooMany("different keys", MOST_KEYS);
  }
  return [...names];
}

/** Reads an array of numbers, or of objects whose keys are the columns. */
export function jsonTable(text: string): Table {
  if (text.length > FILE_LIMITS.jsonLength) {
    throw tooMany("characters of JSON", FILE_LIMITS.jsonLength, "Save it as CSV");
  }
  const lines: number[] = [];
  const items = parseJson(text, (path, line) => {
    if (path.length === 1 && lines.push(line) > FILE_LIMITS.lines)
      throw tooMany("rows", FILE_LIMITS.lines);
  });
  const form =
    'data in JSON must be an array of numbers, or of objects such as {"time": 450, "status": 1}';
  if (isObject(items) && "distribution" in items && "methods" in items) {
    throw new InputError("it is a study, not data. Run it with hazely simulate");
  }
  if (!Array.isArray(items)) {
    const keys = isObject(items) ? Object.keys(items).map(quote) : [];
    throw new InputError(
      keys.length > 0 ? `${form}, not an object with the keys ${list(keys)}` : form,
      { line: 1 },
    );
  }
  const objects = isObject(items[0]);
  const odd = items.findIndex((item) => Array.isArray(item) || isObject(item) !== objects);
  if (odd >= 0)
    throw new InputError(`item ${odd + 1}: ${form}, all of one kind`, { line: lines[odd] });

  const names = objects ? namesOf(items) : ["time"];
  // JSON has no infinity, and writers put null in its place.
  const mayBeInfinite = names.map(
    (name) => names.some((other) => roleOf(other) === "d") && /^[cd]$/.test(roleOf(name) ?? ""),
  );
  const cellsOf = (item: unknown): Cell[] =>
    isObject(item)
      ? names.map((name, i) =>
          item[name] === null && mayBeInfinite[i]
            ? "inf"
            : Object.hasOwn(item, name)
              ? cellOf(item[name])
              : "",
        )
      : [cellOf(item)];
  function* rows(all: readonly unknown[]): Generator<Row> {
    for (const [i, item] of all.entries())
      yield { line: lines[i], item: i + 1, cells: cellsOf(item) };
  }
  return { names, open: () => cursorOver(rows(items)) };
}
