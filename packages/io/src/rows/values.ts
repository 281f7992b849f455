import { InputError } from "@hazely/core";
import { ask, choice } from "../advice.js";
import { type Life, lifeOf } from "../cells/life.js";
import { isInfinity, notationOf, unreadable } from "../cells/notation.js";
import type { Numbers } from "../cells/numbers.js";
import { converted, isUnitOfTime, lifeUnitOf } from "../cells/units.js";
import type { Column } from "../columns/column.js";
import { quote } from "../messages.js";
import type { ReadOptions } from "../options.js";
import type { Plan } from "../roles/plan.js";
import type { Cell, Row } from "../table.js";

export const UNITS = ["hours", "days", "weeks", "months", "years"] as const;

/** Reads the cells of a row as numbers and as ages, with every age in one unit. */
export class Values {
  row: Row = { line: 0, cells: [] };
  /** The column being read, for the place of an error. */
  column: Column | undefined;
  /** That of the ages, once the file or an option has given one. */
  unit: string | undefined;
  /** The units that were converted to it. */
  readonly others = new Set<string>();
  /** Whether a plain number needs no converting, whatever its row. */
  readonly uniform: boolean;
  private bare = false;
  private suffixed = false;
  private readonly wanted: ReadOptions["unit"];
  private readonly units: Column | undefined;
  private readonly declared: readonly (string | undefined)[];
  private readonly signed = new Map<Column, boolean>();

  constructor(
    { roles, unit }: Plan,
    readonly numbers: Numbers,
  ) {
    this.wanted = roles.options.unit;
    this.units = roles.get("unit");
    this.unit = this.wanted ?? unit;
    this.declared = roles.columns.map((column) => (roles.of(column) && column.unit) ?? unit);
    const ages = roles.columns.filter((column) =>
      /^(time|lower|upper|corner|entry|truncatedAt)$/.test(roles.of(column) ?? ""),
    );
    this.uniform =
      !this.units && ages.every(({ index }) => (this.declared[index] ?? this.unit) === this.unit);
  }

  cell(column: Column): Cell {
    this.column = column;
    return this.row.cells[column.index] ?? "";
  }

  /** Whether the rows so far have shown that a number needs no unit of its own. */
  get takesBare(): boolean {
    return this.bare;
  }

  count(column: Column, blank?: number): number {
    const cell = this.cell(column);
    if (cell === "" && blank === undefined)
      throw new InputError("the count is missing. Fill it in");
    if (blank !== undefined && /^(|-|na|nan|\*)$/i.test(`${cell}`)) return blank;
    const notation = notationOf(cell);
    if (notation?.kind !== "exact") throw unreadable(cell);
    // A count of 1,200 is no 1.2, whatever the other numbers leave open.
    const [numeral] = notation.numerals;
    const readings = [numeral["."], numeral[","]].filter((each) => each > 0);
    const whole = readings.filter(Number.isInteger);
    const grouped = readings.length === 2 && whole.length === 1 && !this.numbers.mark;
    const count = grouped ? whole[0] : this.numbers.valueOf(numeral, cell);
    if (!Number.isSafeInteger(count))
      throw new InputError(`the count ${count} is not a whole number of at least 1`);
    return count;
  }

  /** The numbers of a lifetime. A share is left as a percentage. */
  life(column: Column): { kind: Life["kind"]; values: number[]; clock?: boolean } {
    const cell = this.cell(column);
    const life = lifeOf(cell);
    if (!life) throw unreadable(cell);
    if (typeof cell === "string" && cell.startsWith("+") && !this.isSigned(column)) {
      throw new InputError(
        `${quote(cell)} has a plus sign that other rows lack. Put it after the number if the unit is still running, or else take it off`,
      );
    }
    const values = life.numerals.map((numeral) => this.numbers.valueOf(numeral, cell));
    const unit = values.some((value) => value > 0) ? this.unitOf(life, column, cell) : undefined;
    const { kind, clock } = life;
    return {
      kind,
      clock,
      values: values.map((value, i) =>
        kind === "share" && i > 0 ? value : this.inUnit(value, unit),
      ),
    };
  }

  /** A plain age. */
  age(column: Column, mayBeInfinite = false): number {
    const cell = this.cell(column);
    if (mayBeInfinite && isInfinity(cell)) return Infinity;
    const { kind, values } = this.life(column);
    if (kind === "exact") return values[0];
    throw new InputError(
      `${quote(cell)} is a bound or a vague time, and this column takes plain numbers`,
    );
  }

  inUnit(amount: number, unit: string | undefined): number {
    if (unit === undefined) return amount;
    this.unit ??= unit;
    if (unit === this.unit) return amount;
    const convertible = isUnitOfTime(unit) && isUnitOfTime(this.unit);
    if (convertible && this.wanted) {
      this.others.add(unit);
      return converted(amount, unit, this.wanted);
    }
    if (this.wanted) throw new InputError(`${unit} cannot be converted to ${this.wanted}`);
    const both = [this.unit, unit];
    const target = UNITS.find((each) => both.includes(each)) ?? "hours";
    const source = this.units ? `, as ${this.units.subject} shows` : "";
    throw ask(
      "mixed-units",
      `the times are in different units (${both.sort().join(" and ")})${source}`,
      convertible
        ? [choice("both are on one clock, with 24 hours to a day", { unit: target })]
        : [],
      `${convertible ? "Otherwise convert" : "Convert"} them to one`,
    );
  }

  private unitOf({ unit, clock }: Life, column: Column, cell: Cell): string | undefined {
    const declared = this.declared[column.index];
    if (clock && (declared === "minutes" || declared === "seconds"))
      throw new InputError(
        `${quote(cell)} would be hours and minutes, but the header says ${declared}. Write it like 0:12:30`,
      );
    const beside = this.units && lifeUnitOf(this.row.cells[this.units.index] ?? "");
    if (this.units && !beside && !unit)
      throw new InputError(`its unit under ${this.units.subject} is missing. Fill it in`);
    this.bare ||= unit === undefined;
    if (declared === undefined && !beside) {
      this.suffixed ||= unit !== undefined;
      if (this.bare && this.suffixed)
        throw new InputError(
          `some times have a unit and some have none, as ${quote(cell)} shows. Give each its unit, or put one in the header`,
        );
    }
    return unit ?? beside ?? declared;
  }

  /** Instruments write a plus sign before every number. */
  private isSigned(column: Column): boolean {
    if (!this.signed.has(column)) {
      let signed = true;
      for (const cell of column.cells()) signed &&= cell === "" || `${cell}`.startsWith("+");
      this.signed.set(column, signed);
    }
    return this.signed.get(column) as boolean;
  }
}
