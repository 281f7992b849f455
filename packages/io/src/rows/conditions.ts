import { InputError } from "@hazely/core";
import { isMissing, isSpreadsheetError, notationOf, unreadable } from "../cells/notation.js";
import { meaningOf, survivalOf } from "../cells/status.js";
import { measureOf } from "../cells/units.js";
import { quote } from "../messages.js";
import type { Kept } from "../roles/plan.js";
import type { Cell } from "../table.js";
import { type PlainLines, WHOLE, WORD } from "../text/plain.js";
import { Combinations } from "./combinations.js";
import type { Values } from "./values.js";

/** Whether a cell of causes says that there is none. "Unknown" is a cause, and so is a letter. */
export function isNoCause(cell: Cell): boolean {
  const text = `${cell}`;
  if (text === "0" || (isMissing(text) && !/^(unknown|missing|\?+)$/i.test(text))) return true;
  return (
    text.length > 1 &&
    ((meaningOf(text) === "running" && !/^(right|rc)$/i.test(text)) || survivalOf(text) === "sure")
  );
}

/** Reads a row's group, cause and covariates. */
export class Conditions {
  readonly combinations: Combinations;
  /** Of each covariate, as its cells give it. */
  private readonly units: (string | undefined)[] = [];
  private readonly causeIndex: number;
  /** For each of the fast path's words in that column. */
  private readonly noCause: boolean[] = [];

  constructor(
    private readonly kept: readonly Kept[],
    private readonly values: Values,
  ) {
    this.causeIndex = kept.find(({ kind }) => kind === "cause")?.column.index ?? -1;
    this.combinations = new Combinations(kept.map(({ key }) => key));
  }

  /** The row's position among the conditions. */
  read(running: boolean): number {
    const { combinations, kept } = this;
    for (let k = 0; k < kept.length; k++) {
      const { column, kind } = kept[k];
      const cell = kind === "cause" && running ? "" : this.values.cell(column);
      if (kind === "cause" && !running && cell !== 0 && cell !== "0" && isNoCause(cell))
        throw new InputError(
          'this unit failed, but has no cause. Fill it in, with "unknown" if need be',
        );
      if (kind !== "cause" && cell === "") throw new InputError("the value is missing. Fill it in");
      if (
        typeof cell === "string" &&
        /^[#=]./.test(cell) &&
        (cell[0] === "=" || isSpreadsheetError(cell))
      )
        throw unreadable(cell);
      combinations.row[k] =
        kind === "number" ? this.number(cell, k) : combinations.code(k, `${cell}`);
    }
    return combinations.position();
  }

  /** Whether the plain line whose cells start at `at` has a word for no cause. */
  lacksCause(plain: PlainLines, at: number): boolean {
    const index = this.causeIndex;
    if (index < 0) return false;
    const value = plain.values[at + index];
    if (plain.kinds[at + index] !== WORD) return plain.kinds[at + index] === WHOLE && value === 0;
    this.noCause[value | 0] ??= isNoCause(plain.words[index][value | 0]);
    return this.noCause[value | 0];
  }

  /** As `read`, for a plain line whose covariates are numbers. It is −1 if the line must be read as text. */
  readPlain(plain: PlainLines, at: number, running: boolean): number {
    const { combinations, kept } = this;
    for (let k = 0; k < kept.length; k++) {
      const { column, kind } = kept[k];
      const value = plain.values[at + column.index];
      const form = plain.kinds[at + column.index];
      if (kind === "number") combinations.row[k] = value;
      else if (kind === "cause" && running) combinations.row[k] = combinations.code(k, "");
      else {
        const text =
          form === WORD
            ? plain.words[column.index][value | 0]
            : form === WHOLE && value < 1e15
              ? `${value}`
              : "";
        if (text === "" || (kind === "cause" && this.lacksCause(plain, at))) return -1;
        combinations.row[k] = combinations.code(k, text);
      }
    }
    return combinations.position();
  }

  private number(cell: Cell, k: number): number {
    const { number, unit } = notationOf(cell) ? { number: cell, unit: "" } : measureOf(cell);
    const notation = notationOf(number);
    if (notation?.kind !== "exact")
      throw new InputError(`${quote(cell)} is not a number, as the others in this column are`);
    if (unit) this.units[k] ??= unit;
    if (unit && unit !== this.units[k])
      throw new InputError(
        `${quote(cell)} is not in ${quote(this.units[k] ?? "")}, as others in this column are. Convert them to one unit`,
      );
    return this.values.numbers.valueOf(notation.numerals[0], number, true);
  }
}
