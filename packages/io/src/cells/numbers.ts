import { InputError } from "@hazely/core";
import { ask, choice } from "../advice.js";
import { quote } from "../messages.js";
import type { Cell } from "../table.js";
import { lifeOf } from "./life.js";
import { type Numeral, toAscii } from "./notation.js";

type Mark = "." | ",";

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

  /** `cells` gives those of every column that is read as numbers. */
  constructor(
    private readonly separator: string | undefined,
    private readonly cells: () => Iterable<Cell>,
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
    if (Math.abs(value) === Infinity) throw new InputError(`${quote(cell)} is too large a number`);
    if (value < 0 && !signed) throw new InputError(`${quote(cell)} is negative`);
    // The sum turns −0 into 0.
    return value + 0;
  }

  private settle(numeral: Numeral, cell: Cell): Mark {
    this.reason = `as in ${quote(cell)}`;
    const own = markShownBy(numeral);
    if (own) return own;

    let hundreds = false;
    for (const other of this.cells()) {
      for (const each of lifeOf(other)?.numerals ?? []) {
        const shown = markShownBy(each);
        if (shown) {
          this.reason = `as in ${quote(other)}`;
          return shown;
        }
        hundreds ||= each["."] === each[","] && each["."] >= 100 && each["."] < 1000;
      }
    }
    // 1.234 is a fraction, unless semicolons or a neighbour such as 950 suggest thousands.
    const { separator } = this;
    const fraction = numeral["."] < numeral[","];
    this.assumed = separator !== ",";
    if (fraction && (separator === "," || !(separator === ";" || hundreds))) return ".";
    throw ask(
      "decimal-mark",
      `${quote(cell)} could be ${numeral["."]} or ${numeral[","]}, and no other number shows which`,
      [
        choice(`it is ${numeral["."]}`, { decimal: "." }),
        choice(`it is ${numeral[","]}`, { decimal: "," }),
      ],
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
