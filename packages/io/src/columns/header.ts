import { InputError } from "@hazely/core";
import { hasDigit, isDate, isValue, resemblesValue, startsWithDigit } from "../cells/notation.js";
import { meaningOf } from "../cells/status.js";
import { unitOf } from "../cells/units.js";
import type { ReadOptions } from "../options.js";
import { type Cell, type Row, type Table, widthOf } from "../table.js";
import { commentRule, commonest, hasValue, isDatum, isMarked } from "./comments.js";
import { columnsNamed, type Term, termOf } from "./names.js";
import { signsOf } from "./signs.js";

/** Where a table's data start, and what stands above them. */
export interface Head {
  readonly header?: Row;
  /** One for each column, if there is a header. */
  readonly names: readonly string[];
  /** The row of units under the names, if there is one. */
  readonly units?: readonly Cell[];
  /** How many kinds of column the header names, which tells it from a title. */
  readonly score: number;
  /** Rows before the data, the header among them. */
  readonly above: readonly Row[];
  /** The first rows of data. */
  readonly body: readonly Row[];
  /** Whether those are all the rows. */
  readonly whole: boolean;
  readonly isComment: (row: Row) => boolean;
}

/** Added to the score of a row that holds the name given to --time, which outweighs any others. */
export const HINTED = 100;

const MOST_ROWS = 2000;
const MOST_CELLS = 200_000;
const TITLE_ROWS = 20;
const LIFETIMES: readonly (Term | undefined)[] = ["time", "lower", "upper", "low", "high"];

/** Rows from the top, until `wanted` of them hold digits. */
function leadOf(table: Table, wanted: number): { rows: Row[]; whole: boolean } {
  const cursor = table.open();
  const rows: Row[] = [];
  let [found, width] = [0, 0];
  while (found < wanted && rows.length < MOST_ROWS && rows.length * width < MOST_CELLS) {
    const row = cursor.next();
    if (!row) return { rows, whole: true };
    rows.push(row);
    width = Math.max(width, row.cells.length);
    if (!isMarked(row) && row.cells.some(hasDigit)) found++;
  }
  return { rows, whole: !cursor.next() };
}

/** Whether a column counts the rows, from 0 or from 1. */
function isSerial(cells: readonly Cell[]): boolean {
  const first = String(cells[0]) === "0" ? 0 : 1;
  return cells.every((cell, i) => String(cell) === String(first + i));
}

/** The names over a Nevada chart's returns are dates or numbers. */
function headsChart(cells: readonly Cell[], { layout }: ReadOptions): boolean {
  const at = cells.slice(0, 5).findIndex(isDatum);
  if (at < 1 || !isDatum(cells[at + 1] ?? "")) return false;
  const names = cells.slice(0, at).map(String);
  const counted = names.some((name) => termOf(name) === "count" || signsOf(name).has("count"));
  return (
    names.some((name) => signsOf(name).has("shipped")) ||
    (at > 1 && (layout === "nevada" || (counted && isDate(cells[at]))))
  );
}

function scoreOf(cells: readonly Cell[], options: ReadOptions): number {
  const time = options.time ?? options.upper ?? options.to;
  if (headsChart(cells, options)) return 2;
  if (2 * cells.filter(isValue).length >= widthOf(cells)) return 0;
  const values = cells.filter(startsWithDigit).length;
  const terms = new Set(cells.filter((cell) => !startsWithDigit(cell)).map(termOf));
  terms.delete(undefined);
  if (time !== undefined && !isValue(time) && columnsNamed(time, cells).length > 0) {
    return HINTED + terms.size;
  }
  const fuzzy = values === 0 && terms.has("a") && terms.has("b") && terms.has("c");
  return (fuzzy || LIFETIMES.some((term) => terms.has(term))) && terms.size > values
    ? terms.size
    : 0;
}

/** A row of units under the names, or the rule under the header of a Markdown table. */
function isSubheading({ cells }: Row): boolean {
  const isUnit = (cell: Cell): boolean =>
    unitOf(cell) !== undefined || /^[([]\D*[)\]]$/.test(`${cell}`);
  const isRule = (cell: Cell): boolean => /^(:?[-=]{3,}:?|:-+:?|-+:)?$/.test(`${cell}`);
  return (
    (widthOf(cells) > 0 && cells.every(isRule)) ||
    (cells.length > 1 && /^-+$/.test(cells.join(""))) ||
    (!cells.some(isValue) &&
      cells.some(isUnit) &&
      cells.every((cell) => /^\D*$|^[([]/.test(`${cell}`) && !meaningOf(cell)))
  );
}

/** NumPy writes its header as a comment. */
function uncommented({ cells }: Row, width: number): readonly Cell[] {
  if (cells[0] === "#") return cells.length > width ? cells.slice(1) : cells;
  return [String(cells[0]).replace(/^(#|\/\/)\s*/, ""), ...cells.slice(1)];
}

class Search {
  readonly isComment: Head["isComment"];
  private readonly data: readonly Row[];
  private readonly width: number;

  constructor(
    private readonly rows: readonly Row[],
    private readonly table: Table,
  ) {
    this.isComment = commentRule(rows, table.separator);
    this.data = rows.filter((row) => !this.isComment(row) && hasValue(row));
    // In a tie the later rows win, since the first may be titles.
    this.width = commonest(this.data.map((row) => widthOf(row.cells)).reverse());
  }

  cellsOf(row: Row): readonly Cell[] {
    return this.isComment(row) ? uncommented(row, this.width) : row.cells;
  }

  /** A comment is a header only if it fits the data right under it, and a lone word over a wider row is a title. */
  private mayHead(row: Row, next: Row | undefined): boolean {
    const cells = this.cellsOf(row);
    if (cells[0] === "#") return true;
    if (this.isComment(row)) return next === this.data[0] && cells.length === next?.cells.length;
    return widthOf(cells) > 1 || this.width <= 1 || !next || hasValue(next) || isSubheading(next);
  }

  /** The row with the most known names. Of equals, the last before the data. */
  byNames(options: ReadOptions): { index: number; score: number } {
    let best = { index: -1, score: 0 };
    let dataSince = false;
    for (const [index, row] of this.rows.entries()) {
      const cells = this.cellsOf(row);

      // Below a header, a row with numbers is data, whatever words its remarks hold.
      const isData = best.score > 0 && cells.some(startsWithDigit);
      const score =
        this.mayHead(row, this.rows[index + 1]) && !isData ? scoreOf(cells, options) : 0;
      const isUnits = index === best.index + 1 && best.score > 0 && isSubheading(row);
      if (!isUnits && (score > best.score || (score > 0 && score === best.score && !dataSince))) {
        best = { index, score };
        dataSince = false;
      } else dataSince ||= !this.isComment(row) && hasValue(row);
    }
    return best;
  }

  /** With no known name to go by: the first row of data, and the header if one stands above it. */
  byShape(): { index: number; start: number } {
    const { rows, width } = this;
    const main = commonest(
      this.data.flatMap(({ cells }) => cells.flatMap((cell, i) => (isDatum(cell) ? [i] : []))),
    );
    const isData = (row: Row): boolean => {
      const { cells } = row;
      if (this.isComment(row) || isSubheading(row) || String(cells[0]).endsWith(":")) return false;
      if (widthOf(cells) === 0 || resemblesValue(cells[main] ?? "")) return true;
      return isValue(cells[0]) || (widthOf(cells) === width && hasValue(row));
    };
    // A title may hold a number. Then a gap, or a name such as "id", shows where the table starts.
    const opensTable = ({ cells, line }: Row, i: number): boolean =>
      width > 1 &&
      widthOf(cells) === width &&
      !cells.some(resemblesValue) &&
      !this.isComment(rows[i]) &&
      (i === 0 ||
        line > rows[i - 1].line + 1 ||
        cells.some((cell) => signsOf(`${cell}`).has("id") || signsOf(`${cell}`).has("date")));
    const top = rows.findIndex(
      (row, i) => i < TITLE_ROWS && i + 1 < rows.length && opensTable(row, i),
    );
    const start = Math.max(
      rows.findIndex((row, i) => i > top && isData(row)),
      0,
    );
    const above = rows.slice(0, start).filter((row) => !this.isComment(row));
    // Units may stand under the names, or be the only names there are.
    const names = above.findLast((row) => !isSubheading(row) && widthOf(row.cells) >= width - 1);
    const header = names ?? above.at(-1);
    const index = header ? rows.indexOf(header) : -1;
    if (index < 0) return { index, start };
    const { cells } = rows[index];
    const fits = this.table.separator !== " " || cells.length <= width;
    const named =
      rows[start].cells.some((cell, i) => resemblesValue(cell) && (cells[i] ?? "") !== "") ||
      this.hasRowNames(cells, rows.slice(start));
    return { index: fits && named && !hasValue(rows[index]) ? index : -1, start };
  }

  /** R's write.table gives the column of row names no place in the header. */
  hasRowNames(header: readonly Cell[], rows: readonly Row[]): boolean {
    const body = rows.filter((row) => !this.isComment(row));
    if (this.table.separator === undefined || body.length === 0) return false;
    if (!body.every(({ cells }) => cells.length === header.length + 1)) return false;
    if (body.every(({ cells }) => cells.at(-1) === "")) return false;
    const first = body.map(({ cells }) => cells[0]);
    if (!first.some(resemblesValue)) return new Set(first).size === first.length;
    // Between commas, bare 1, 2, 3 may be the thousands of 1,150, 2,300 and 3,450.
    if (this.table.separator !== "," && isSerial(first)) return true;
    return body.every(({ cells, startsQuoted }) => startsQuoted && /^\d+$/.test(`${cells[0]}`));
  }
}

/** Finds the header among the first rows, looking until `wanted` of them hold digits. */
export function findHead(table: Table, options: ReadOptions, wanted: number): Head {
  const { rows, whole } = leadOf(table, wanted);
  if (table.names) {
    return { names: table.names, score: 0, above: [], body: rows, whole, isComment: () => false };
  }
  const search = new Search(rows, table);
  const { isComment } = search;
  let { index, score } = search.byNames(options);
  let start = index + 1;
  if (score === 0) ({ index, start } = search.byShape());
  else while (start < Math.min(index + 3, rows.length) && isSubheading(rows[start])) start++;

  const header = index < 0 ? undefined : rows[index];
  const body = rows.slice(start).filter((row) => !isComment(row));
  const names = header ? search.cellsOf(header).map(String) : [];
  if (header && search.hasRowNames(names, body)) names.unshift("");
  const units = header && rows.slice(index + 1, start).find(isSubheading)?.cells;
  return { header, names, units, score, above: rows.slice(0, start), body, whole, isComment };
}

/** Refuses a head that would lose data, or that has none under it. */
export function checkHead({ header, above, body, isComment }: Head): void {
  if (body.length === 0) {
    const problem = header
      ? "there are no rows of data under the header"
      : "it holds no rows of data";
    throw new InputError(problem, { line: header?.line });
  }
  const lost = above.find(
    (row) =>
      header &&
      row.line < header.line &&
      !isComment(row) &&
      isValue(row.cells.find((cell) => cell !== "") ?? ""),
  );
  if (lost) {
    throw new InputError(
      `this looks like data, but stands above the header on line ${header?.line}. Keep one table in the file, or start the line with # if it is a remark`,
      { line: lost.line },
    );
  }
}
