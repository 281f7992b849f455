import { InputError } from "@hazely/core";
import { isMissing, isSpreadsheetError, notationOf, unreadable } from "../cells/notation.js";
import { meaningOf, survivalOf } from "../cells/status.js";
import { measureOf } from "../cells/units.js";
import { quote } from "../messages.js";
import type { Kept } from "../roles/plan.js";
import type { Cell } from "../table.js";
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

  constructor(
    private readonly kept: readonly Kept[],
    private readonly values: Values,
  ) {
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
