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
}

export interface Sheet {
  readonly rows: readonly Row[];
  readonly hiddenRows: Lines;
}

const DAY = 86_400_000;

function shown(days: number, display: Display | undefined, epoch: number): Cell {
  if (display === "date")
    return new Date(epoch + Math.min(Math.max(days, 0), 2e6) * DAY).toISOString().slice(0, 10);
  if (display !== "clock") return days;
  const minutes = Math.round(days * 1440);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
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

export function readSheet(archive: Archive, path: string, shared: Shared): Sheet {
  const rows: Row[] = [];
  const hiddenRows = new Lines();
  let row = { line: 0, hidden: false, cells: [] as Cell[], totals: [] as number[] };
  let cell: RawCell = { column: -1, type: "n", style: 0, value: undefined, formula: undefined };
  let into: "value" | "formula" | undefined;
  let phonetic = false;
  let slots = 0;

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
      } else if (tag === "rPh") phonetic = true;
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
        slots += cell.column + 1 - row.cells.length;
        if (slots > FILE_LIMITS.cells)
          throw tooMany(
            "cells in one sheet",
            FILE_LIMITS.cells,
            "Save the columns that matter as CSV",
          );
        while (row.cells.length < cell.column) row.cells.push("");
        row.cells.push(value);
        if (sumsUp(cell)) row.totals.push(cell.column);
      } else if (tag === "row" && row.cells.length > 0) {
        const { line, cells, totals } = row;
        rows.push(totals.length > 0 ? { line, cells, totals } : { line, cells });
        if (row.hidden) hiddenRows.add(line);
      }
    },
  });
  return { rows, hiddenRows };
}
