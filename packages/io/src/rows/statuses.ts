import { InputError } from "@hazely/core";
import { ask, choice, doubt } from "../advice.js";
import { isMissing, isSpreadsheetError, unreadable } from "../cells/notation.js";
import { isNothing, keyOf, meaningOf, type Outcome, survivalOf } from "../cells/status.js";
import type { Column } from "../columns/column.js";
import { MOST_LEVELS } from "../columns/profile.js";
import { argument, list, quote } from "../messages.js";
import type { Doubt, ReadOptions } from "../options.js";
import { type Coding, namedValues, opposite, statusChoices } from "../roles/coding.js";
import type { Cell } from "../table.js";

const WORDS: Readonly<Record<Outcome, string>> = {
  failed: "a failure",
  running: "still running",
  before: "a failure before the time",
  between: "a failure between the times",
};

/** Reads the cells of a status column. */
export class Statuses {
  private readonly seen = new Map<Cell, Outcome>();
  private readonly named = new Map<string, Outcome>();
  private readonly told: ReadonlySet<Outcome>;

  constructor(
    private readonly column: Column,
    private readonly coding: Coding,
    private readonly options: ReadOptions,
  ) {
    for (const { option, value } of namedValues(options)) {
      if ((this.named.get(keyOf(value)) ?? option) !== option)
        throw new InputError(`two flags name the status ${quote(value)}`);
      this.named.set(keyOf(value), option);
    }
    this.told = new Set(this.named.values());
  }

  read(cell: Cell): Outcome {
    const known = this.seen.get(cell);
    if (known) return known;
    const key = keyOf(cell);
    const outcome =
      this.named.get(key) ??
      this.coding.own.find(([own]) => own === key)?.[1] ??
      this.unnamed(cell);
    if (this.seen.size <= MOST_LEVELS) this.seen.set(cell, outcome);
    else if (!this.told.has("running") && !this.named.has(""))
      throw new InputError(`it has over ${MOST_LEVELS} different values, so it is not a status`);
    return outcome;
  }

  private unnamed(cell: Cell): Outcome {
    const { told } = this;
    if (/^=./.test(`${cell}`)) throw unreadable(cell);
    if (isSpreadsheetError(cell) || (isMissing(cell) && cell !== "" && !isNothing(cell)))
      throw this.question(
        `the status is missing (${quote(cell)})`,
        "Otherwise fill it in, with the status of a survivor if the unit was working at that time",
      );
    const meaning = meaningOf(cell);
    if (told.has("failed") === told.has("running")) return this.byMeaning(cell);
    if (meaning === "before" || meaning === "between") return meaning;

    const [given, other] = told.has("failed")
      ? (["failed", "running"] as const)
      : (["running", "failed"] as const);
    const plain =
      given === "failed"
        ? /^(fail|fld|dead|died|broke)/.test(keyOf(cell)) && meaning === given
        : survivalOf(cell) === "sure";
    if (!plain) return other;
    const values = [this.options[given] ?? []].flat();
    throw ask(
      "status-values",
      `${quote(cell)} would count as ${WORDS[other]}, since no flag names it`,
      [choice(`it is ${WORDS[given]}`, { [given]: [...values, String(cell)] })],
    );
  }

  private byMeaning(cell: Cell): Outcome {
    const { told, coding, column } = this;
    const meaning = meaningOf(cell);
    if (meaning && meaning in WORDS) return meaning as Outcome;
    // With only the early failures named, one other value is the failures, but two need telling apart.
    const others = column.values.filter(
      (each) => !this.named.has(keyOf(each.cell)) && !((meaningOf(each.cell) ?? "") in WORDS),
    );
    const alone =
      others.length === 1 && !column.values.some((each) => meaningOf(each.cell) === "failed");
    if (
      told.size === 1 &&
      (alone || (!meaning && !others.some((each) => each.survival || each.kind === "number")))
    )
      return "failed";
    if (cell === "") throw this.question("the status is missing", "Otherwise fill it in");
    if (meaning !== "yes" && meaning !== "no")
      throw this.question(
        `${quote(cell)} is not a known status, such as 1, 0, F, S, failed or censored`,
      );
    if (!coding.yes || (told.has("failed") && told.has("running")))
      throw this.question(`under this name, ${quote(cell)} could mean failed or still running`);
    return meaning === "yes" ? coding.yes : opposite(coding.yes);
  }

  private question(
    problem: string,
    otherwise = "Otherwise name the values with --failed, --running or --before",
  ): InputError {
    const { column } = this;
    const tally =
      column.counting && column.max > 2 && (column.says("failures") || column.labels.length > 4);
    const choices = tally
      ? [
          choice(`${column.subject} counts the failures at each time, and no unit outlived them`, {
            count: column.key,
            status: "none",
          }),
        ]
      : statusChoices(column);
    if (!column.numeric && !column.values.some(({ cell, survival }) => survival || meaningOf(cell)))
      choices.push(choice("every unit failed", { status: "none" }));
    const survivors =
      "If some did, add a column with the units that began each interval, and pass --layout readout";
    return ask("status-values", problem, choices, tally ? survivors : otherwise);
  }

  /** What the values turned out to mean. `column` has seen every row. */
  summary(column: Column): string {
    const { values } = column;
    const keys = [...values.map(({ cell }) => cell), ...this.seen.keys()].map(keyOf);
    const spelt = values.map(({ cell, rows }) =>
      cell === "" ? `a blank (${rows} ${rows > 1 ? "rows" : "row"})` : argument(`${cell}`),
    );
    const absent = namedValues(this.options).find(({ value }) => !keys.includes(keyOf(value)));
    // A misspelt value would turn its rows into the other kind. With no such rows, no harm is done.
    const unnamed = values.some(({ cell }) => !this.named.has(keyOf(cell)));
    if (
      absent &&
      !column.varied &&
      (absent.option === "failed" ||
        (unnamed && absent.value !== "" && !/^-?\d$/.test(absent.value)))
    )
      throw new InputError(
        `no row has the status ${quote(absent.value)} that --${absent.option} names. The column holds ${list(spelt)}`,
      );
    return Object.entries(WORDS)
      .flatMap(([outcome, words]) => {
        const its = spelt.filter((_, i) => this.read(values[i].cell) === outcome);
        return its.length > 0 ? `${list(its.slice(0, 8), its.length)} for ${words}` : [];
      })
      .join(", ");
  }

  /** A code that no flag names may be a third kind, as −1 is beside 0 and 1. */
  doubts(column: Column): Doubt[] {
    const unnamed = column.values.filter(({ cell }) => !this.named.has(keyOf(cell)));
    const early = unnamed.find(
      ({ cell }) => /^(-1|l)$/.test(keyOf(cell)) && this.read(cell) !== "before",
    );
    if (!early || unnamed.length < 2) return [];
    const problem = `${quote(early.cell)} under ${column.subject} was read as ${WORDS[this.read(early.cell)]}`;
    return [
      doubt("doubtful-status", problem, [
        choice(`it is ${WORDS.before}`, { before: [String(early.cell)] }),
      ]),
    ];
  }
}
