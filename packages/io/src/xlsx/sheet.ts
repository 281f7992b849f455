import { FILE_LIMITS, tooMany } from "../limits.js";
import { Lines } from "../messages.js";
import { type Cell, type Row, tidy } from "../table.js";
import { type Archive, damaged } from "./archive.js";

/** How a number is shown. A date or a clock time is a number of days, which must not pass for a lifetime. */
export type Display = "number" | "date" | "clock";

/** What all the sheets of a workbook draw on. */
export interface Shared {
  readonly strings: readonly string[];
  /** By style. */
  readonly displays: readonly Display[];
  /** The date that is numbered 0, in milliseconds. */
  readonly epoch: number;
  /** Whether the workbook says that its formulas have yet to be calculated. */
  readonly uncalculated: boolean;
}

export interface Sheet {
  readonly rows: readonly Row[];
  readonly width: number;
  readonly hiddenRows: Lines;
  /** Columns with results that the workbook does not vouch for. */
  readonly stale: ReadonlySet<number>;
}

const DAY = 86_400_000;

function shown(days: number, display: Display | undefined, epoch: number): Cell {
  if (display !== "date" && (display !== "clock" || days < 0)) return days;
  const milliseconds = Math.round(Math.min(Math.max(days, 0), 2_958_465) * DAY);
  const stamp = new Date(epoch + milliseconds).toISOString();
  if (display === "date") return stamp.slice(0, 19).replace("T00:00:00", "").replace("T", " ");
  return `${Math.floor(milliseconds / 3_600_000)}${stamp.slice(-11, -1).replace(/(:00)?\.000$/, "")}`;
}

/** The state of the cell that is open. */
interface RawCell {
  column: number;
  type: string;
  style: number;
  value: string | undefined;
  formula: string | undefined;
}

function cellOf(
  { type, style, value, formula }: RawCell,
  { strings, displays, epoch }: Shared,
): Cell {
  // A formula may give empty text, but one with no result at all was never calculated.
  if (!value) return formula === undefined || type === "str" ? "" : `=${formula}`;
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  if (type !== "s" && type !== "n") return tidy(value);
  const cell = type === "s" ? strings[Number(value)] : Number(value);
  if (cell === undefined || (typeof cell === "number" && !Number.isFinite(cell))) throw damaged();
  return typeof cell === "number" ? shown(cell, displays[style], epoch) : cell;
}

function columnOf(reference: string): number {
  const letters = /^[A-Z]*/.exec(reference)?.[0] ?? "";
  return [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}

/** Whether a formula takes in a run of cells in its own column, as SUM(B2:B71) in column B does. */
function sumsUp({ formula = "", column }: RawCell): boolean {
  const range =
    /^(?:SUM|SUBTOTAL|AVERAGE|MEDIAN|MIN|MAX|STDEV|COUNT)[.\w]*\((?:\d+,)?\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)$/.exec(
      formula,
    );
  return range ? columnOf(range[1]) === column : /^SUBTOTAL\(/.test(formula);
}

type OpenRow = Row & { readonly cells: Cell[] };

/** A formula in a workbook that has yet to be calculated. */
interface Unsure {
  readonly cells: Cell[];
  readonly column: number;
  readonly formula: string;
  readonly zero: boolean;
}

/** Gives a merged cell's value to the rows that it covers, and a number to the columns too. Text across columns is a title. */
function spread(
  range: string,
  rows: readonly OpenRow[],
  put: (cells: Cell[], column: number, value: Cell) => void,
): void {
  const [, from, top, to, bottom] = /^([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)$/.exec(range) ?? [];
  if (!from) return;
  let [first, after] = [0, rows.length];
  while (first < after) {
    const middle = (first + after) >>> 1;
    if (rows[middle].line < Number(top)) first = middle + 1;
    else after = middle;
  }
  const left = columnOf(from);
  const value = rows[first]?.line === Number(top) ? (rows[first].cells[left] ?? "") : "";
  const right = typeof value === "number" ? Math.min(columnOf(to), FILE_LIMITS.columns - 1) : left;
  for (let i = first; value !== "" && rows[i]?.line <= Number(bottom); i++)
    for (let column = left; column <= right; column++) put(rows[i].cells, column, value);
}

export function readSheet(archive: Archive, path: string, shared: Shared): Sheet {
  const rows: OpenRow[] = [];
  const hiddenRows = new Lines();
  let row = { line: 0, hidden: false, cells: [] as Cell[], totals: [] as number[] };
  let cell: RawCell = { column: -1, type: "n", style: 0, value: undefined, formula: undefined };
  let into: "value" | "formula" | undefined;
  let phonetic = false;
  let slots = 0;
  const merged: string[] = [];
  const unsure: Unsure[] = [];
  const put = (cells: Cell[], column: number, value: Cell): void => {
    slots += Math.max(column + 1 - cells.length, 1);
    if (slots > FILE_LIMITS.cells)
      throw tooMany("cells in one sheet", FILE_LIMITS.cells, "Save the columns that matter as CSV");
    while (cells.length < column) cells.push("");
    cells[column] = value;
  };

  archive.scan(path, {
    open(tag, attributes) {
      if (tag === "row") {
        const { r, hidden } = attributes();
        const line = Number(r ?? row.line + 1);
        if (!(Number.isInteger(line) && line > row.line)) throw damaged();
        row = { line, hidden: hidden === "1" || hidden === "true", cells: [], totals: [] };
        cell.column = -1;
      } else if (tag === "c") {
        const { r, t = "n", s = "0" } = attributes();
        const column = r ? columnOf(r) : cell.column + 1;
        if (column <= cell.column || column >= FILE_LIMITS.columns) throw damaged();
        cell = { column, type: t, style: Number(s), value: undefined, formula: undefined };
      } else if (tag === "mergeCell") merged.push(attributes().ref ?? "");
      else if (tag === "rPh") phonetic = true;
      else if (tag === "f" || tag === "v" || (tag === "t" && !phonetic)) {
        into = tag === "f" ? "formula" : "value";
        cell[into] ??= "";
      }
    },
    text(text) {
      if (into) cell[into] += text;
    },
    close(tag) {
      into = undefined;
      if (tag === "rPh") phonetic = false;
      else if (tag === "c") {
        const value = cellOf(cell, shared);
        if (value === "") return;
        put(row.cells, cell.column, value);
        const { column, formula } = cell;
        if (shared.uncalculated && formula !== undefined && cell.value)
          unsure.push({ cells: row.cells, column, formula, zero: cell.value === "0" });
        if (sumsUp(cell)) row.totals.push(cell.column);
      } else if (tag === "row" && row.cells.length > 0) {
        const { line, cells, totals } = row;
        rows.push(totals.length > 0 ? { line, cells, totals } : { line, cells });
        if (row.hidden) hiddenRows.add(line);
      }
    },
  });
  // A program that cannot calculate writes 0 for every result.
  if (unsure.every(({ zero }) => zero))
    for (const { cells, column, formula } of unsure) cells[column] = `=${formula || "…"}`;
  for (const range of merged) spread(range, rows, put);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return { rows, width, hiddenRows, stale: new Set(unsure.map(({ column }) => column)) };
}
