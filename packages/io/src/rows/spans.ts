import { InputError } from "@hazely/core";
import { ask, choice, doubt, placed } from "../advice.js";
import { Calendar } from "../cells/dates.js";
import { isMissing, isOpenEnd, isSpreadsheetError, unreadable } from "../cells/notation.js";
import { survivalOf } from "../cells/status.js";
import type { Column } from "../columns/column.js";
import { columnsNamed } from "../columns/names.js";
import { Lines, quote } from "../messages.js";
import type { Doubt } from "../options.js";
import { holdsDates } from "../roles/evidence.js";
import type { Plan } from "../roles/plan.js";
import type { Cell } from "../table.js";
import { type Lives, UNSTATED } from "./lives.js";
import type { Values } from "./values.js";

/** What databases hold where there is no date yet. */
const NO_DATE =
  /^(0|0000-00-00.*|00[./]00[./]0000|1899-12-3[01].*|1900-01-0[01].*|0?1[./]0?1[./]1900.*)$|\b(9999|2999|2099)\b[-/.]|[-/.](9999|2999|2099)\b|^99991231$/;

/** Reads a life from its start and its end. */
export class Spans {
  private readonly calendar: Calendar;
  private readonly cutOff: Column | undefined;
  private asOf: number | undefined;
  private readonly brief = new Lines();
  private readonly late = new Lines();
  private open = 0;

  constructor(
    private readonly plan: Plan,
    private readonly values: Values,
    private readonly lives: Lives,
  ) {
    const { roles, times } = plan;
    this.cutOff = roles.get("asOf");
    const columns = [...times, ...(this.cutOff ? [this.cutOff] : [])];
    this.calendar = new Calendar(roles.options.dates, function* () {
      for (const { cells } of times[0].rows())
        yield* columns.map(({ index }) => cells[index] ?? "");
    });
    const { asOf } = roles.options;
    if (asOf === undefined || columnsNamed(asOf, [this.cutOff?.name ?? ""]).length > 0) return;
    try {
      const number = /^\d+(\.\d+)?$/.test(asOf);
      if (plan.form === "meter" && !number)
        throw new InputError(`${quote(asOf)} is no reading of a meter`);
      if (plan.form === "dates" && number && asOf.length < 5)
        throw new InputError(`${quote(asOf)} is not a date. Write it like 2021-04-05`);
      if (plan.form === "dates") this.asOf = this.calendar.dayOf(asOf);
      else this.asOf = number ? Number(asOf) : 1970 + this.calendar.dayOf(asOf) / 365.25;
    } catch (error) {
      throw placed(error, {}, "--as-of");
    }
  }

  read(): void {
    const { plan, values } = this;
    const [from, to] = plan.times;
    const start = this.pointIn(from);
    const open = this.isOpen(values.cell(to));
    const end = open ? this.lastSeen() : this.pointIn(to);
    if (end < start) {
      const what = open
        ? "the date up to which it is known to have run"
        : `its end, ${quote(values.cell(to))}`;
      throw new InputError(`the start, ${quote(values.cell(from))}, comes after ${what}`);
    }
    if (!open && end > (this.asOf ?? Infinity)) this.late.add(values.row.line);
    const life = this.inUnit(end - start);
    this.lives.between(life, open ? Infinity : life);
  }

  /** A failure on the first day came within one day. Call it once the row is known to be a failure. */
  widen(): void {
    if (this.lives.corners[3] > 0 || this.plan.form === "meter") return;
    this.lives.between(UNSTATED, this.inUnit(1));
    this.brief.add(this.values.row.line);
  }

  notes(): string[] {
    const { order } = this.calendar;
    const step = this.plan.form === "years" ? "year" : "day";
    const until = [
      this.cutOff && `the date in ${this.cutOff.subject}`,
      this.asOf !== undefined && this.plan.roles.options.asOf,
    ]
      .filter(Boolean)
      .join(", or else at ");
    return [
      ...(order ? [`Dates have the ${order === "dmy" ? "day" : "month"} first.`] : []),
      ...(this.open > 0 ? [`Rows with no end (${this.open}) are still running at ${until}.`] : []),
      ...this.brief.note(
        (lines) => `Read ${lines}, where the start is the end, as a failure within one ${step}.`,
      ),
    ];
  }

  doubts(): Doubt[] {
    return this.late
      .note(
        (lines) =>
          `the end on ${lines} comes after the date at which the survivors were counted, so their ages may be too low`,
      )
      .map((problem) => doubt("late-end", problem));
  }

  private inUnit(amount: number): number {
    return this.plan.form === "meter" ? amount : this.values.inUnit(amount, this.plan.unit);
  }

  private isOpen(cell: Cell): boolean {
    const text = `${cell}`;
    if (isOpenEnd(text) || (text.length > 1 && survivalOf(text) !== undefined)) return true;
    return this.plan.form !== "meter" && (NO_DATE.test(text) || text === "9999");
  }

  private pointIn(column: Column): number {
    const cell = this.values.cell(column);
    if (this.plan.form === "meter") return this.values.age(column);
    if (isSpreadsheetError(cell) || /^=./.test(`${cell}`)) throw unreadable(cell);
    if (isMissing(cell) || this.isOpen(cell))
      throw new InputError("the date is missing. Fill it in");
    if (this.plan.form === "dates") return this.calendar.dayOf(cell);
    if (/^\d{4}([.,]\d+)?$/.test(`${cell}`)) return Number(`${cell}`.replace(",", "."));
    throw new InputError(`${quote(cell)} is not a year`);
  }

  private lastSeen(): number {
    const { roles, form } = this.plan;
    this.open++;
    if (this.cutOff && !this.isOpen(this.values.cell(this.cutOff)))
      return this.pointIn(this.cutOff);
    if (this.asOf !== undefined) return this.asOf;
    const columns = roles.free.filter(
      (column) => holdsDates(column) && column.says("lastSeen", "cutOff", "ending"),
    );
    const example = { dates: "YYYY-MM-DD", years: "YEAR" }[form as string] ?? "READING";
    throw ask(
      "as-of",
      "this unit has no end, so it is still running, and its age depends on when the records stop",
      columns.map(({ subject, key }) => choice(`such units ran until ${subject}`, { asOf: key })),
      `${columns.length > 0 ? "Otherwise say" : "Say"} when with --as-of ${example}`,
    );
  }
}
