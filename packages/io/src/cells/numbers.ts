import { InputError } from "@hazely/core";
import { quote } from "../messages.js";
import type { Cell, Table } from "../table.js";
import { type Numeral, notationOf, toAscii } from "./notation.js";

type Mark = "." | ",";

/** Rows to search for a number that shows the decimal mark. */
const LOOK_AHEAD = 10_000;

function markShownBy(numeral: Numeral): Mark | undefined {
  if (Number.isNaN(numeral[","])) return ".";
  return Number.isNaN(numeral["."]) ? "," : undefined;
}

/** Gives numbers their value. A file has one decimal mark, which the first number to need it settles. */
export class Numbers {
  mark: Mark | undefined;
  private reason = "--decimal says so";
  private assumed = false;
  private grouped = false;
  private spaced = false;

  constructor(
    private readonly table: Table,
    private readonly columns: readonly number[],
    private readonly rowsAbove: number,
    mark: Mark | undefined,
  ) {
    this.mark = mark;
  }

  valueOf(numeral: Numeral, cell: Cell, signed = false): number {
    let value = numeral["."];
    if (value !== numeral[","]) {
      this.mark ??= this.settle(numeral, cell);
      value = numeral[this.mark];
      if (Number.isNaN(value)) {
        const mark = this.mark === "." ? "point" : "comma";
        throw new InputError(
          `${quote(cell)} is not a number with a decimal ${mark}, which this file has (${this.reason}). Write every number the same way, or give the mark with --decimal`,
        );
      }
      this.grouped ||= String(cell).includes(this.mark === "." ? "," : ".");
    }
    if (typeof cell === "string" && /\d \d/.test(toAscii(cell))) this.spaced = true;
    if (value === Infinity) throw new InputError(`${quote(cell)} is too large a number`);
    if (value < 0 && !signed) throw new InputError(`${quote(cell)} is negative`);
    // The sum turns −0 into 0.
    return value + 0;
  }

  private *cells(): Generator<Cell> {
    const cursor = this.table.open();
    for (let i = 0; i < this.rowsAbove + LOOK_AHEAD; i++) {
      const row = cursor.next();
      if (!row) return;
      if (i >= this.rowsAbove) yield* this.columns.map((column) => row.cells[column] ?? "");
    }
  }

  private settle(numeral: Numeral, cell: Cell): Mark {
    this.reason = `as in ${quote(cell)}`;
    const own = markShownBy(numeral);
    if (own) return own;

    let hundreds = false;
    for (const other of this.cells()) {
      for (const each of notationOf(other)?.numerals ?? []) {
        const shown = markShownBy(each);
        if (shown) {
          this.reason = `as in ${quote(other)}`;
          return shown;
        }
        hundreds ||= each["."] === each[","] && each["."] >= 100 && each["."] < 1000;
      }
    }
    // 1.234 is a fraction, unless semicolons or a neighbour such as 950 suggest thousands.
    const { separator } = this.table;
    const fraction = numeral["."] < numeral[","];
    this.assumed = separator !== ",";
    if (fraction && (separator === "," || !(separator === ";" || hundreds))) return ".";
    throw new InputError(
      `${quote(cell)} could be ${numeral["."]} or ${numeral[","]}, and no other number shows which. Pass "--decimal ." for the first or "--decimal ," for the second`,
    );
  }

  notes(): string[] {
    return [...this.markNote(), ...(this.spaced ? ["Spaces separate thousands."] : [])];
  }

  private markNote(): string[] {
    const [decimal, thousands] = this.mark === "," ? ["comma", "Points"] : ["point", "Commas"];
    if (this.assumed) {
      return [
        `Took the point for a decimal mark, ${this.reason}. If it separates thousands, pass "--decimal ,".`,
      ];
    }
    if (this.grouped)
      return [`${thousands} separate thousands, and the decimal mark is a ${decimal}.`];
    return this.mark === "," ? ["The decimal mark is a comma."] : [];
  }
}
