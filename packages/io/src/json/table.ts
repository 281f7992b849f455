import { InputError } from "@hazely/core";
import { termOf } from "../columns/names.js";
import { signsOf } from "../columns/signs.js";
import { FILE_LIMITS, tooMany } from "../limits.js";
import { list, quote } from "../messages.js";
import { type Cell, cursorOver, type Row, type Table, tidy } from "../table.js";
import { isObject } from "../tree.js";
import { parseJson } from "./parse.js";

/** Each row gets a cell for every key that any row has, so this bounds the work for one row. */
const MOST_KEYS = 200;

const FORM =
  'data in JSON must be an array of numbers, of objects such as {"time": 450, "status": 1}, or an object of columns';

/** Rows, however the JSON lays them out. */
interface Items {
  /** Objects by key, arrays by position, or lone lifetimes. */
  readonly items: readonly unknown[];
  readonly names?: readonly string[];
  /** The key under which the rows' lines were recorded, or undefined for the top level. */
  readonly under?: string;
}

function cellOf(value: unknown): Cell {
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (value === null || value === undefined) return "";
  if (typeof value === "object") return Array.isArray(value) ? "[…]" : "{…}";
  return tidy(String(value));
}

function keysOf(objects: readonly Record<string, unknown>[], most: number): string[] {
  const keys = new Set<string>();
  for (const object of objects) {
    for (const key of Object.keys(object)) keys.add(key);
    if (keys.size > most) throw tooMany("different keys", most);
  }
  return [...keys];
}

function own(object: Record<string, unknown>, key: string): unknown {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

function isName(key: string): boolean {
  return (
    /^(time|status|censored|lower|upper|low|high|date)$/.test(termOf(key) ?? "") ||
    signsOf(key).has("timed")
  );
}

function fromLists(names: readonly string[], lists: readonly unknown[][]): Items {
  const length = Math.max(...lists.map((each) => each.length));
  // Only failures beside survivors may be lists of different lengths.
  const short = names.find(
    (name, i) =>
      lists[i].length < length && !signsOf(name).has("failures") && !signsOf(name).has("survivors"),
  );
  if (short)
    throw new InputError(
      `the list ${quote(short)} is shorter than another. Give each a value for every unit`,
      { line: 1 },
    );
  const under = names[lists.findIndex((each) => each.length === length)];
  return { names, under, items: Array.from({ length }, (_, i) => lists.map((each) => each[i])) };
}

/** The shapes that pandas, R and most services write. */
function itemsOf(json: unknown): Items {
  if (Array.isArray(json)) return { items: json };
  const keys = isObject(json) ? Object.keys(json) : [];
  if (!isObject(json) || keys.length === 0) throw new InputError(FORM, { line: 1 });
  if ("distribution" in json && "methods" in json)
    throw new InputError("it is a study, not data. Run it with hazely simulate");
  const { columns, data, name } = json;
  if (Array.isArray(data) && Array.isArray(columns))
    return { items: data, names: columns.map((each) => `${cellOf(each)}`), under: "data" };
  if (Array.isArray(data) && "index" in json && "name" in json)
    return { items: data, names: [`${cellOf(name)}`], under: "data" };

  const values = Object.values(json);
  const lists = keys.filter((key) => Array.isArray(json[key]));
  const tables = lists.filter((key) => isObject((json[key] as unknown[])[0]));
  if (tables.length === 1 && lists.length === 1)
    return { items: json[tables[0]] as unknown[], under: tables[0] };
  if (values.every((value) => typeof value !== "object" || value === null))
    return { items: keys.some(isName) ? [json] : values };
  if (
    values.every(isObject) &&
    !keys.slice(0, MOST_KEYS).some(isName) &&
    (/^\d+$/.test(keys[0]) || Object.keys(values[0]).slice(0, MOST_KEYS).some(isName))
  )
    return { items: values };
  if (keys.length > MOST_KEYS) throw tooMany("different keys", MOST_KEYS);
  if (lists.length === keys.length && tables.length === 0)
    return fromLists(keys, values as unknown[][]);
  if (values.every(isObject)) {
    const items = keysOf(values, FILE_LIMITS.cells / keys.length).map((label) =>
      values.map((column) => own(column, label)),
    );
    return { items, names: keys, under: keys[0] };
  }
  throw new InputError(`${FORM}, not an object with the keys ${list(keys.map(quote))}`, {
    line: 1,
  });
}

/** JSON Lines as one array, with each record still on its line. */
function joined(text: string): string {
  if (!/^\s*\{.*\}[ \t]*\n\s*\{/.test(text.slice(0, FILE_LIMITS.lineLength))) return text;
  return `[${text.replace(/\}[ \t]*$/gm, "},")}\n]`;
}

export function jsonTable(text: string): Table {
  if (text.length > FILE_LIMITS.jsonLength)
    throw tooMany("characters of JSON", FILE_LIMITS.jsonLength, "Save it as CSV");
  const top: number[] = [];
  const inner = new Map<string, number[]>();
  const json = parseJson(joined(text), (path, line) => {
    const [key] = path;
    const listed = path.length === 2 && typeof key === "string" && top.length <= MOST_KEYS;
    if (listed && !inner.has(key)) inner.set(key, []);
    const lines = path.length === 1 ? top : listed ? inner.get(key) : undefined;
    if (lines && lines.push(line) > FILE_LIMITS.lines) throw tooMany("rows", FILE_LIMITS.lines);
  });
  const { items, under, names: given } = itemsOf(json);
  const lines = (under === undefined ? top : inner.get(under)) ?? [];
  const shapeOf = (item: unknown): unknown => (Array.isArray(item) ? item.length : isObject(item));
  const odd = items.findIndex((item) => shapeOf(item) !== shapeOf(items[0]));
  if (odd >= 0)
    throw new InputError(`item ${odd + 1}: ${FORM}, all of one kind`, { line: lines[odd] });

  const [first] = items;
  const width = Array.isArray(first) ? first.length : undefined;
  if (
    width === 0 ||
    (width ?? 0) > MOST_KEYS ||
    (given && (width ?? given.length) !== given.length)
  )
    throw new InputError(FORM, { line: 1 });
  const names = isObject(first)
    ? keysOf(items as Record<string, unknown>[], MOST_KEYS)
    : (given ?? (width ? Array<string>(width).fill("") : ["time"]));
  if (names.length === 0) throw new InputError(FORM, { line: 1 });
  // JSON has no infinity, and writers put null in its place.
  const trapezoids = names.some((name) => termOf(name) === "d");
  const mayBeInfinite = names.map((name) => trapezoids && /^[cd]$/.test(termOf(name) ?? ""));
  function* rows(): Generator<Row> {
    for (const [i, item] of items.entries()) {
      const values: unknown[] = isObject(item)
        ? names.map((name) => own(item, name))
        : Array.isArray(item)
          ? item
          : [item];
      const cells = values.map((value, k) =>
        value === null && mayBeInfinite[k] ? "inf" : cellOf(value),
      );
      yield { line: lines[i] ?? 1, item: i + 1, cells };
    }
  }
  return { names, open: () => cursorOver(rows()) };
}
