import { InputError, type Sample, SampleBuilder } from "@hazely/core";
import { placed } from "../advice.js";
import { isOpenEnd } from "../cells/notation.js";
import { Numbers } from "../cells/numbers.js";
import type { Outcome } from "../cells/status.js";
import type { Column } from "../columns/column.js";
import type { Head } from "../columns/header.js";
import { Lines } from "../messages.js";
import type { Plan } from "../roles/plan.js";
import type { Sink } from "../scan.js";
import type { Row, Table } from "../table.js";
import type { PlainLines } from "../text/plain.js";
import { widthCheck } from "../text/width.js";
import { Conditions, isNoCause } from "./conditions.js";
import { Lives, UNSTATED } from "./lives.js";
import { Shortcut } from "./shortcut.js";
import type { Spans } from "./spans.js";
import { Statuses } from "./statuses.js";
import { Tallies } from "./tallies.js";
import { Totals } from "./totals.js";
import { Values } from "./values.js";

/** Turns rows into a sample, by a plan. */
export class RowReader implements Sink {
  /** Rows that stand for no units. */
  readonly zeroCounts = new Lines();
  readonly values: Values;
  readonly lives: Lives;
  readonly statuses: Statuses | undefined;
  readonly spans: Spans | undefined;
  private readonly tallies: Tallies | undefined;
  private readonly conditions: Conditions | undefined;
  private readonly builder = new SampleBuilder();
  private readonly totals: Totals;
  private readonly checkWidth: ((row: Row) => void) | undefined;
  private readonly status: Column | undefined;
  private readonly count: Column | undefined;
  private readonly entry: Column | undefined;
  private readonly truncatedAt: Column | undefined;
  private readonly cause: Column | undefined;
  private readonly shortcut: Shortcut | undefined;
  private line = 0;

  constructor(
    private readonly plan: Plan,
    table: Table,
    head: Head,
    spans: typeof Spans | undefined,
  ) {
    const { roles, times, form, coding, kept } = plan;
    const { options } = roles;
    [this.status, this.count, this.entry, this.truncatedAt] = (
      ["status", "count", "entry", "truncatedAt"] as const
    ).map((role) => roles.get(role));
    this.cause = kept.find(({ kind }) => kind === "cause")?.column;
    const measured = [...times, this.count, this.entry, this.truncatedAt].flatMap(
      (column) => column?.index ?? [],
    );
    const marked = [
      ...measured,
      ...kept.flatMap(({ kind, column }) => (kind === "number" ? column.index : [])),
    ];
    const cells = function* () {
      for (const row of times[0].rows()) for (const index of marked) yield row.cells[index] ?? "";
    };
    this.values = new Values(plan, new Numbers(table.separator, cells, options.decimal));
    this.lives = new Lives(this.values, options.vague);
    this.statuses = this.status && coding && new Statuses(this.status, coding, options);
    this.conditions = kept.length > 0 ? new Conditions(kept, this.values) : undefined;
    this.spans = spans && new spans(plan, this.values, this.lives);
    this.tallies =
      form === "times" || form === "sides" || spans
        ? undefined
        : new Tallies(plan, this.values, this.lives, this.conditions, this.builder);
    this.totals = new Totals(times);
    this.checkWidth =
      table.separator === undefined || form === "sides" || form === "nevada"
        ? undefined
        : widthCheck(head, plan, table.separator);
    const plain = form === "times" && this.values.uniform;
    this.shortcut = plain
      ? new Shortcut(plan, this.builder, this.totals, this.conditions)
      : undefined;
  }

  addPlain(plain: PlainLines, line: number): void {
    for (let i = this.shortcut?.take(plain, 0) ?? 0; i < plain.lines; ) {
      const cells = plain.cells(i);
      this.add({ line: line + i, cells });
      const { status, statuses, shortcut } = this;
      if (status && statuses) shortcut?.learn(plain, i, statuses.read(cells[status.index]));
      i = shortcut?.take(plain, i + 1) ?? i + 1;
    }
    this.line = line + plain.lines - 1;
  }

  add(row: Row): void {
    const { values } = this;
    this.line = row.line;
    values.row = row;
    values.column = undefined;
    try {
      this.checkWidth?.(row);
      this.totals.check(row);
      this.read();
    } catch (error) {
      const column = values.column as Column | undefined;
      throw placed(
        error,
        { line: row.line, column: column?.place },
        row.item ? `item ${row.item}` : undefined,
      );
    }
    if (values.takesBare) this.shortcut?.open(values.numbers.mark);
  }

  finish(): Sample {
    this.tallies?.finish();
    this.totals.finish(this.line);
    const sample = this.builder.build(this.conditions?.combinations.build());
    if (sample.units === 0) throw new InputError("every count is 0, so it holds no units");
    if (!Number.isSafeInteger(sample.units))
      throw new InputError(
        "the counts add up to more than 2^53, which is too many to count exactly",
      );
    return sample;
  }

  private read(): void {
    const { plan, values, lives, status, cause } = this;
    if (this.tallies) this.tallies.read();
    else if (plan.form === "sides") {
      for (const [i, column] of plan.times.entries()) {
        const cell = `${values.cell(column)}`;
        if (isOpenEnd(cell) && !cell.startsWith("-1")) continue;
        lives.read([column]);
        const beside = plan.roles.columns[column.index + 1];
        this.readRest(
          i === 0 ? "failed" : "running",
          beside && plan.roles.of(beside) === "count" ? beside : this.count,
        );
      }
    } else {
      if (this.spans) this.spans.read();
      else lives.read(plan.times);
      const exact = lives.corners[0] === lives.corners[3];
      if (status) this.readRest(this.statuses?.read(values.cell(status)));
      else this.readRest(cause && exact && isNoCause(values.cell(cause)) ? "running" : undefined);
    }
  }

  private readRest(outcome: Outcome | undefined, count = this.count): void {
    const { values, entry, truncatedAt } = this;
    if (outcome !== "running") this.spans?.widen();
    const open = (column: Column): boolean => isOpenEnd(`${values.cell(column)}`);
    this.record(
      outcome,
      count ? values.count(count) : 1,
      entry && !/^-inf/i.test(`${values.cell(entry)}`) ? values.age(entry) : 0,
      truncatedAt && !open(truncatedAt) ? values.age(truncatedAt, true) : Infinity,
    );
  }

  /** Makes the corners agree with the status. */
  private apply(outcome: Outcome, entry: number): void {
    const { lives, plan } = this;
    const { corners } = lives;
    const [low, high] = [corners[0], corners[3]];
    const exact = low === high && low === corners[1] && low === corners[2];
    this.values.column = this.status;
    if (outcome === "running") {
      // Weibull++ gives a suspension its last inspection too.
      const ended = plan.times.length === 2 && (low <= 0 || plan.times[0].says("lastSeen"));
      if (high === Infinity) return;
      if (exact || (ended && low <= high)) lives.between(high, Infinity);
      else
        throw new InputError(
          "the status says that the unit is still running, but its time has an upper end. Give the one time up to which it is known to have run",
        );
    } else if (
      outcome === "before" &&
      (exact || (high === Infinity && plan.times.length === 2 && !this.spans))
    )
      lives.between(entry, low);
    else if (high === Infinity)
      throw new InputError(
        "the status says that the unit failed, but its time says that it is still running",
      );
    else if (outcome === "between" && plan.times.length === 1 && exact)
      throw new InputError(
        "the status says that the unit failed between two times, but it has one. Name both with --lower and --upper",
      );
  }

  private record(
    outcome: Outcome | undefined,
    count: number,
    entry: number,
    truncatedAt: number,
  ): void {
    const { corners } = this.lives;
    const { times } = this.plan;
    if (outcome && (outcome !== "failed" || corners[3] === Infinity)) this.apply(outcome, entry);
    if (corners[0] === UNSTATED) corners[0] = corners[1] = entry;
    this.totals.add(corners[0], corners[3] === Infinity);
    if (count === 0) {
      this.zeroCounts.add(this.line);
      return;
    }
    const condition = this.conditions ? this.conditions.read(corners[3] === Infinity) : 0;
    try {
      this.builder.add(
        corners[0],
        corners[1],
        corners[2],
        corners[3],
        count,
        entry,
        truncatedAt,
        condition,
      );
    } catch (error) {
      const time = times.length === 1 ? times[0] : undefined;
      if (!Number.isSafeInteger(count)) this.values.column = this.count;
      else
        this.values.column =
          entry > corners[0] ? this.entry : corners[3] > truncatedAt ? this.truncatedAt : time;
      throw error;
    }
  }
}
