import { InputError } from "@hazely/core";
import type { Column } from "../columns/column.js";
import { termOf } from "../columns/names.js";
import { quote } from "../messages.js";
import type { Cell, Row } from "../table.js";

const TOTAL =
  /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|totale|totaal|итого|المجموع|合计|合計|σ)(?: (\D+?))? ?:?$/i;
/** These are also grades and settings, so they count only in the last rows. */
const STATISTIC =
  /^(mean|average|avg|median|mtbf|mttf|min|max|minimum|maximum|count|sd|st(andar)?d?\.? ?dev(iation)?)\.? ?:?$/i;

export function isTotal(cell: Cell): boolean {
  const match = typeof cell === "string" && cell.length < 40 && TOTAL.exec(cell);
  // "Total hours" is a total, and "total loss" a remark.
  return !!match && (match[1] === undefined || termOf(match[1]) !== undefined);
}

function refuse(what: string, line: number, otherwise = ""): never {
  throw new InputError(`${what}, not a unit. Remove the row${otherwise}`, { line });
}

/** Watches for rows that sum up the others, which would pass for very long lives. */
export class Totals {
  private rows = 0;
  private sum = 0;
  private last = 0;
  private largest = 0;
  private running = false;
  private readonly labelled = new Map<string, { line: number; row: number }>();

  constructor(private readonly times: readonly Column[]) {}

  /** Before a row is read. */
  check({ cells, line, totals }: Row): void {
    const { times } = this;
    if (totals && times.some(({ index }) => totals.includes(index))) {
      refuse("this row is a formula over the rows above it", line);
    }
    for (const cell of cells) {
      if (isTotal(cell)) refuse(`this row is a total (${quote(cell)})`, line);
      if (typeof cell === "string" && STATISTIC.test(cell) && !this.labelled.has(cell)) {
        this.labelled.set(cell, { line, row: this.rows });
      }
    }
  }

  /** The first time in each row. One that says it is still running is no sum. */
  add(time: number, running: boolean): void {
    this.running = running;
    this.rows++;
    this.sum += this.last;
    if (this.last > this.largest) this.largest = this.last;
    this.last = time;
  }

  /** After the last row, which is on `line`. */
  finish(line: number): void {
    const otherwise = ", or move it up among the others if it is one";
    let footer: [string, { line: number }] | undefined;
    const latestFirst = [...this.labelled].reverse();
    for (const [i, each] of latestFirst.entries()) {
      if (each[1].row === this.rows - 1 - i && each[1].row > 1) footer = each;
    }
    if (footer)
      refuse(`this row looks like a summary (${quote(footer[0])})`, footer[1].line, otherwise);

    // Among a few small whole numbers, one is often the sum of the rest by chance.
    const { rows, sum, last, largest } = this;
    if (
      !this.running &&
      rows > 4 &&
      sum > 50 &&
      sum > 1.01 * largest &&
      Math.abs(last - sum) <= 1e-9 * sum
    ) {
      refuse(
        `${last} is the sum of the times above it, so this row looks like a total`,
        line,
        otherwise,
      );
    }
  }
}
