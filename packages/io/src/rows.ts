import { InputError, type Sample, SampleBuilder } from "@hazely/core";
import {
  isInfinity,
  isMissing,
  type Notation,
  notationOf,
  whyUnreadable,
} from "./cells/notation.js";
import type { Numbers } from "./cells/numbers.js";
import type { Statuses } from "./cells/status.js";
import { meaningOf } from "./cells/status.js";
import { type Column, placeOf } from "./columns/column.js";
import type { Layout } from "./columns/layout.js";
import { Combinations } from "./conditions.js";
import { Lines, placed, quote } from "./messages.js";
import type { Cell, Row } from "./table.js";
import type { PlainLines } from "./text/plain.js";
import { Totals } from "./totals.js";

/** A lower end that the file leaves open. It is the entry age, since the unit was working then. */
const UNSTATED = -1;

/** Turns rows into a sample. Each is first laid out in `corners`, as a trapezoid. */
export class RowReader {
  /** Rows that stand for no units. */
  readonly zeroCounts = new Lines();
  /** The kinds of cell met in a column of times, other than plain numbers. */
  readonly notations = new Set<Notation["kind"]>();
  private readonly builder = new SampleBuilder();
  private readonly totals: Totals;
  private readonly corners = new Float64Array(4);
  /** The column that gives each corner. */
  private readonly sources: readonly number[];
  /** Columns in which every number has a plus sign, as instruments write them. */
  private readonly signed: readonly Column[];
  private readonly failedByWord: boolean[] = [];
  private line = 0;
  private truncatedAt = Infinity;
  private condition = 0;
  private readonly combinations: Combinations;
  readonly keeps: boolean;
  /** The column being read, for the place of an error. */
  private column: Column | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly numbers: Numbers,
    private readonly statuses: Statuses,
  ) {
    const { times } = layout;
    const order = [
      [0, 0, 0, 0],
      [0, 0, 1, 1],
      [0, 1, 1, 2],
      [0, 1, 2, 3],
    ][times.length - 1];
    this.sources = order.map((i) => times[i].index);
    this.signed = times.filter(({ filled }) => filled.every((cell) => `${cell}`.startsWith("+")));
    this.combinations = new Combinations(layout.kept.map(({ key }) => key));
    this.keeps = layout.kept.length > 0 || layout.truncatedAt !== undefined;
    this.totals = new Totals(layout);
  }

  /** The line that `plain` has just read. */
  addPlain(plain: PlainLines, line: number): void {
    const { status, count, entry } = this.layout;
    const { corners, sources } = this;
    const { values } = plain;
    this.line = line;
    for (let i = 0; i < 4; i++) corners[i] = values[sources[i]];
    let failed: boolean | undefined;
    if (status) {
      const word = values[status.index] | 0;
      this.failedByWord[word] ??= this.statuses.read(plain.words[status.index][word]);
      failed = this.failedByWord[word];
    }
    try {
      this.record(failed, count ? values[count.index] : 1, entry ? values[entry.index] : 0);
    } catch (error) {
      throw this.locate(error);
    }
  }

  add(row: Row): void {
    this.totals.check(row);
    this.line = row.line;
    try {
      this.read(row);
    } catch (error) {
      throw this.locate(error);
    }
  }

  finish(): Sample {
    this.totals.finish(this.line);
    const sample = this.builder.build(
      this.layout.kept.length > 0 ? this.combinations.build() : undefined,
    );
    if (sample.units === 0) throw new InputError("every count is 0, so it holds no units");
    if (!Number.isSafeInteger(sample.units)) {
      throw new InputError(
        "the counts add up to more than 2^53, which is too many to count exactly",
      );
    }
    return sample;
  }

  private read(row: Row): void {
    const { times, status, count, entry } = this.layout;
    const { corners } = this;
    if (times.length === 1) this.readTime(row);
    else if (times.length === 2) this.readInterval(row);
    else {
      const values = times.map((column, i) =>
        this.number(row, column, times.length === 4 && i > 1),
      );
      corners.set(times.length === 4 ? values : [values[0], values[1], values[1], values[2]]);
    }
    let failed = status && this.statuses.read(this.cell(row, status));
    const { kept, truncatedAt } = this.layout;
    if (truncatedAt)
      this.truncatedAt =
        this.cell(row, truncatedAt) === "" ? Infinity : this.number(row, truncatedAt, true);
    for (const [k, { column, kind }] of kept.entries()) {
      let cell = this.cell(row, column);
      if (kind === "cause") {
        const none = isMissing(cell) || (`${cell}`.length > 1 && meaningOf(cell) === "running");
        if (!status && none && corners[0] === corners[3]) failed = false;
        if (failed === false || corners[3] === Infinity) cell = "";
        else if (none) throw new InputError("this unit failed, but has no cause. Fill it in");
      } else if (cell === "") throw new InputError("the value is missing. Fill it in");
      const numeral = notationOf(cell)?.numerals[0];
      if (kind !== "number") this.combinations.row[k] = this.combinations.code(k, `${cell}`);
      else if (numeral) this.combinations.row[k] = this.numbers.valueOf(numeral, cell, true);
      else throw new InputError(`${quote(cell)} is not a number`);
    }
    if (kept.length > 0) this.condition = this.combinations.position();
    this.record(failed, count ? this.number(row, count) : 1, entry ? this.number(row, entry) : 0);
  }

  private locate(error: unknown): unknown {
    return placed(error, { line: this.line, column: this.column && placeOf(this.column) });
  }

  private cell(row: Row, column: Column): Cell {
    this.column = column;
    return row.cells[column.index] ?? "";
  }

  private values(cell: Cell, column: Column): { kind: Notation["kind"]; values: number[] } {
    if (cell === "") throw new InputError("the value is missing. Fill it in or remove the row");
    const notation = notationOf(cell);
    if (!notation) throw new InputError(`${quote(cell)} ${whyUnreadable(cell)}`);
    if (typeof cell === "string" && cell.startsWith("+") && !this.signed.includes(column)) {
      throw new InputError(
        `${quote(cell)} has a plus sign that other rows lack. Put it after the number if the unit is still running, or else remove it`,
      );
    }
    const values = notation.numerals.map((numeral) => this.numbers.valueOf(numeral, cell));
    return { kind: notation.kind, values };
  }

  private number(row: Row, column: Column, mayBeInfinite = false): number {
    const cell = this.cell(row, column);
    if (mayBeInfinite && isInfinity(cell)) return Infinity;
    const { kind, values } = this.values(cell, column);
    if (kind === "exact") return values[0];
    throw new InputError(`${quote(cell)} is a bound, and this column takes plain numbers`);
  }

  private between(lower: number, upper: number): void {
    this.corners.fill(lower, 0, 2).fill(upper, 2);
  }

  private readTime(row: Row): void {
    const [column] = this.layout.times;
    const { kind, values } = this.values(this.cell(row, column), column);
    const [time, end = time] = values;
    if (kind !== "exact") this.notations.add(kind);
    this.between(kind === "before" ? UNSTATED : time, kind === "after" ? Infinity : end);
  }

  private readInterval(row: Row): void {
    const [lower, upper] = this.layout.times.map((column, i) => {
      const cell = this.cell(row, column);
      if (cell === "") return [UNSTATED, Infinity][i];
      if (!isMissing(cell)) return this.number(row, column, i === 1);
      const meaning = ["the failure came at any time before upper", "the unit is still running"][i];
      throw new InputError(
        `${quote(cell)} marks a missing value. Leave the cell empty if ${meaning}`,
      );
    });
    if (lower === UNSTATED && upper === Infinity) {
      throw new InputError("both ends are missing. Fill one in or remove the row");
    }
    this.between(lower, upper);
  }

  /** The column at fault, should the builder refuse the row. */
  private suspect(count: number, entry: number): Column | undefined {
    const { layout } = this;
    if (!Number.isSafeInteger(count)) return layout.count;
    if (entry > this.corners[0]) return layout.entry;
    return layout.times.length === 1 ? layout.times[0] : undefined;
  }

  private record(failed: boolean | undefined, count: number, entry: number): void {
    const { corners, builder } = this;
    this.column = this.layout.status;
    if (corners[0] === UNSTATED) corners[0] = corners[1] = entry;
    const open = corners[3] === Infinity;
    const exact =
      corners[0] === corners[3] && corners[0] === corners[1] && corners[0] === corners[2];
    if (failed === true && open) {
      throw new InputError(
        "the status says that the unit failed, but its time says that it is still running",
      );
    }
    if (failed === false && !open && !exact) {
      throw new InputError(
        "the status says that the unit is still running, but its time has an upper end. Give the one time up to which it is known to have run",
      );
    }
    this.totals.add(corners[0]);
    this.column = this.suspect(count, entry);
    if (count === 0) this.zeroCounts.add(this.line);
    else {
      if (failed === false && exact) corners.fill(Infinity, 2);
      builder.add(
        corners[0],
        corners[1],
        corners[2],
        corners[3],
        count,
        entry,
        this.truncatedAt,
        this.condition,
      );
    }
  }
}
