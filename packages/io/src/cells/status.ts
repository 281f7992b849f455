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
  failed: ["f", "failed", "failure", "fail", "fails", "fld", "dead", "died", "broken", "broke"],
  running: [
    ...["s", "sus", "susp", "suspend", "suspended", "suspension"],
    ...["c", "+", "cens", "censor", "censored", "right censored", "runout", "run out"],
    ...["running", "working", "operating", "in service", "ok"],
    ...["still running", "still working", "still operating", "still in service"],
    ...["surv", "survived", "survivor", "alive", "not failed", "no failure", "unfailed"],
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

/** Each status once, as it would be typed. */
function spellings(cells: readonly Cell[]): string[] {
  const distinct = new Map(cells.map((cell) => [keyOf(cell), String(cell)]));
  return [...distinct.values()].map(argument).sort();
}

function flags(failures: readonly Cell[]): string {
  const all = spellings(failures).map((each) => `--failed ${each}`);
  return all.length > 0 && all.length <= 8 ? all.join(" ") : "--failed for each kind of failure";
}

/** What a list of failure modes holds for a unit that has not failed. */
function isNothing(cell: Cell): boolean {
  return /^(none|nil|[-–—]+)$/i.test(`${cell}`);
}

/** Reads the cells of a status column. */
export class Statuses {
  private readonly seen = new Map<Cell, boolean>();
  private blanks = 0;

  /** `failed` holds the values given to --failed, and `first` the first cells, to base advice on. */
  constructor(
    private readonly polarity: Polarity,
    private readonly failed: readonly string[],
    private readonly first: readonly Cell[],
  ) {}

  /** Whether the unit failed. */
  read(cell: Cell): boolean {
    if (cell === "") this.blanks++;
    const known = this.seen.get(cell);
    if (known !== undefined) return known;
    const named = this.failed.some((each) => keyOf(each.trim()) === keyOf(cell));
    const lost = isSpreadsheetError(cell) || (isMissing(cell) && cell !== "" && !isNothing(cell));
    if (lost && !named) {
      throw new InputError(
        `the status is missing (${quote(cell)}). Fill it in, with the status of a survivor if the unit was working at that time`,
      );
    }
    if (this.seen.size > MOST_VALUES) {
      throw new InputError(`it has over ${MOST_VALUES} different values, so it is not a status`);
    }
    const failure = named || (this.failed.length > 0 ? this.unnamed(cell) : this.byMeaning(cell));
    this.seen.set(cell, failure);
    return failure;
  }

  private unnamed(cell: Cell): false {
    if (meaningOf(cell) !== "failed" || keyOf(cell).length === 1) return false;
    throw new InputError(
      `${flags(this.failed)} would count ${quote(cell)} as still running. Add ${flags([cell])}`,
    );
  }

  /** The flags for either meaning of a blank. */
  private blankAdvice(): string {
    const { polarity } = this;
    const values = [...this.first, ...this.seen.keys()].filter((cell) => !isMissing(cell));
    const failures = values.filter((cell) => {
      const meaning = meaningOf(cell);
      return meaning && isFailure(meaning, polarity);
    });
    const unknown = values.filter((cell) => !meaningOf(cell));
    // Where only failures or only survivors are marked, the blanks are the others.
    const both = failures.length > 0 && failures.length < values.length;
    const survivors = values.length > 0 && failures.length + unknown.length === 0;
    const ifFailed = `If a blank is a failure, pass ${flags([...failures, ""])}`;
    const ifRunning = `If a blank is a unit still running, pass ${flags([...failures, ...unknown])}`;
    if (survivors) return ifFailed;
    if (failures.length > 0 && !both) return ifRunning;
    return polarity === "running" ? `${ifFailed}. ${ifRunning}` : `${ifRunning}. ${ifFailed}`;
  }

  private byMeaning(cell: Cell): boolean {
    const meaning = meaningOf(cell);
    if (cell === "") {
      throw new InputError(`the status is missing. ${this.blankAdvice()}. Otherwise fill it in`);
    }
    const counts = this.first.some((each) => Number(each) > 2)
      ? ". If these are numbers of failures, name the column with --count"
      : "";
    if (keyOf(cell) === "2") {
      throw new InputError(
        `the status is 2, and a status coded 1 and 2 can mean either. Say which is a failure with --failed 2 or --failed 1${counts}`,
      );
    }
    if (!meaning) {
      const advice = this.first.includes("")
        ? this.blankAdvice()
        : "Name each value that means a failure with a --failed of its own";
      throw new InputError(
        `${quote(cell)} is not a known status, such as 1, 0, F, S, failed or censored. ${advice}. Pass --status none if this column is no status${counts}`,
      );
    }
    if (!this.polarity && (meaning === "yes" || meaning === "no")) {
      throw new InputError(
        `under this name, ${quote(cell)} could mean failed or still running. Name the value that means a failure with --failed${this.first.includes("") ? ', which takes "" for a blank' : ""}`,
      );
    }
    return isFailure(meaning, this.polarity);
  }

  private values(failure: boolean): string[] {
    const cells = [...this.seen.keys()].filter((cell) => this.seen.get(cell) === failure);
    const blank = `a blank (${this.blanks} ${this.blanks > 1 ? "rows" : "row"})`;
    const filled = spellings(cells.filter((cell) => cell !== ""));
    return cells.includes("") ? [blank, ...filled] : filled;
  }

  /** What the values turned out to mean, once every row is read. */
  summary(): string {
    const [failed, running] = [this.values(true), this.values(false)];
    const keys = [...this.seen.keys()].map(keyOf);
    const absent = this.failed.find((each) => !keys.includes(keyOf(each.trim())));
    if (absent !== undefined) {
      throw new InputError(
        `no row has the status ${quote(absent)} that --failed names. The column holds ${list([...failed, ...running])}`,
      );
    }
    const parts = [
      failed.length > 0 && `${list(failed)} for a failure`,
      running.length > 0 && `${list(running)} for still running`,
    ];
    return parts.filter(Boolean).join(", ");
  }
}
