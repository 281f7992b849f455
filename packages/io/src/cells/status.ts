import { InputError } from "@hazely/core";
import { argument, list, quote } from "../messages.js";
import type { Cell } from "../table.js";
import { isMissing, isSpreadsheetError, toAscii } from "./notation.js";

/** Yes and no answer the column's question. The other two mean the same in any column. */
export type Meaning = "yes" | "no" | "failed" | "running";

// Spreadsheets write TRUE and FALSE in the language of their menus.
const WORDS: Readonly<Record<Meaning, readonly string[]>> = {
  yes: ["1", "true", "yes", "y", "wahr", "vrai", "verdadero", "истина", "ja", "oui", "да", "نعم"],
  no: ["0", "false", "no", "n", "falsch", "faux", "falso", "ложь", "nein", "non", "нет", "لا"],
  failed: ["f", "failed", "failure", "fail", "dead", "died", "broken"],
  running: [
    ...[
      "s",
      "c",
      "+",
      "suspended",
      "suspension",
      "censored",
      "right censored",
      "runout",
      "run out",
    ],
    ...["running", "still running", "survived", "alive", "working", "not failed", "unfailed"],
  ],
};

/** One spelling for each status: 1 and 1.0 are the same, as are F and f. */
function keyOf(cell: Cell): string {
  const text = toAscii(String(cell).slice(0, 100)).toLowerCase();
  const number = Number(text.replace(/[,٫]/, "."));
  if (/^[\d.,٫e+-]+$/.test(text) && !Number.isNaN(number)) return String(number);
  return text.replace(/(?<=[a-z])\.$/, "").replace(/(?<=[a-z])[\s_-]+/g, " ");
}

export function meaningOf(cell: Cell): Meaning | undefined {
  const key = keyOf(cell);
  return (Object.keys(WORDS) as Meaning[]).find((meaning) => WORDS[meaning].includes(key));
}

/** What a yes in the column means, or undefined if its name leaves that open. */
export type Polarity = "failed" | "running" | undefined;

export function isFailure(meaning: Meaning, polarity: Polarity): boolean {
  if (meaning === "failed" || meaning === "running") return meaning === "failed";
  return (meaning === "yes") === (polarity === "failed");
}

/** A column with more values than this holds something other than a status. */
const MOST_VALUES = 100;

/** Reads the cells of a status column. */
export class Statuses {
  private readonly seen = new Map<Cell, boolean>();

  constructor(
    private readonly polarity: Polarity,
    private readonly failed: string | undefined,
  ) {}

  /** Whether the unit failed. */
  read(cell: Cell): boolean {
    const known = this.seen.get(cell);
    if (known !== undefined) return known;
    if (
      cell === "" ||
      isSpreadsheetError(cell) ||
      (isMissing(cell) && !/^none$/i.test(`${cell}`))
    ) {
      throw new InputError(
        `the status is missing${cell && ` (${quote(cell)})`}. Fill it in or remove the row`,
      );
    }
    if (this.seen.size > MOST_VALUES) {
      throw new InputError(`it has over ${MOST_VALUES} different values, so it is not a status`);
    }
    const failure =
      this.failed === undefined ? this.byMeaning(cell) : this.byHint(cell, this.failed);
    this.seen.set(cell, failure);
    return failure;
  }

  private byHint(cell: Cell, failed: string): boolean {
    if (keyOf(cell) === keyOf(failed.trim())) return true;
    if (meaningOf(cell) !== "failed" || keyOf(cell).length === 1) return false;
    throw new InputError(
      `--failed ${argument(failed)} would count ${quote(cell)} as still running. Write every failure the same way`,
    );
  }

  private byMeaning(cell: Cell): boolean {
    const meaning = meaningOf(cell);
    if (keyOf(cell) === "2") {
      throw new InputError(
        "the status is 2, and a status coded 1 and 2 can mean either. Say which is a failure with --failed 2 or --failed 1",
      );
    }
    if (!meaning) {
      throw new InputError(
        `${quote(cell)} is not a known status, such as 1, 0, F, S, failed or censored. Name the value that means a failure with --failed, or pass --status none if this column is no status`,
      );
    }
    if (!this.polarity && (meaning === "yes" || meaning === "no")) {
      throw new InputError(
        `under this name, ${quote(cell)} could mean failed or still running. Name the value that means a failure with --failed`,
      );
    }
    return isFailure(meaning, this.polarity);
  }

  private values(failure: boolean): string[] {
    const cells = [...this.seen].filter(([, each]) => each === failure).map(([cell]) => cell);
    const spellings = new Map(cells.map((cell) => [keyOf(cell), String(cell)]));
    return [...spellings.values()].map(argument).sort();
  }

  /** What the values turned out to mean, once every row is read. */
  summary(): string {
    const [failed, running] = [this.values(true), this.values(false)];
    if (this.failed !== undefined && failed.length === 0) {
      throw new InputError(
        `no row has the status ${quote(this.failed)} that --failed names. The column holds ${list(running)}`,
      );
    }
    const parts = [
      failed.length > 0 && `${list(failed)} for a failure`,
      running.length > 0 && `${list(running)} for still running`,
    ];
    return parts.filter(Boolean).join(", ");
  }
}
