// What the values of a status column stand for.

import { choice } from "../advice.js";
import { isTick, keyOf, meaningOf, type Outcome } from "../cells/status.js";
import type { Column } from "../columns/column.js";
import { suffixOf } from "../columns/names.js";
import type { Level } from "../columns/profile.js";
import { argument, list } from "../messages.js";
import type { Choice, ReadOptions } from "../options.js";
import type { Roles } from "./plan.js";

export const NAMEABLE = ["failed", "running", "before"] as const;

type Named = Partial<Record<(typeof NAMEABLE)[number], readonly string[]>>;

export interface Coding {
  /** What a yes means, or undefined if the column's name leaves that open. */
  readonly yes: Outcome | undefined;
  /** Values that the column itself explains, by key. */
  readonly own: readonly (readonly [string, Outcome])[];
}

export function namedValues(
  options: ReadOptions,
): { option: (typeof NAMEABLE)[number]; value: string }[] {
  return NAMEABLE.flatMap((option) =>
    [options[option] ?? []].flat().map((value) => ({ option, value: value.trim() })),
  );
}

/** The opposite answer to the same question. */
export function opposite(yes: Outcome): Outcome {
  return yes === "failed" ? "running" : "failed";
}

/** SurPyval's x, c, n, where c is 0 for a failure, 1 for a survivor, −1 for before and 2 for between. */
export function isSurPyval(columns: readonly Column[]): boolean {
  const has = (phrase: string): Column | undefined =>
    columns.find((column) => column.phrase === phrase);
  const c = has("c");
  return (
    (!!has("x") || (!!has("xl") && !!has("xr"))) &&
    !!c &&
    c.numeric &&
    c.whole &&
    c.min >= -1 &&
    c.max <= 2
  );
}

/**
 * Under `cens`, 1 is a failure in some books and a survivor in others, and a key such as
 * `Status (1 = censored)` overrules the custom, so both are left open.
 */
function yesOf(column: Column): Outcome | undefined {
  if (column.says("asksBefore")) return "before";
  const running = column.term === "censored" || column.says("asksRunning");
  if (!running && column.says("unclear")) return undefined;
  const yes = running ? "running" : "failed";
  const pairs = suffixOf(column.name).matchAll(
    /\b([01])\s*(?:[=:-]|if|for)?\s*([^ -@]+)|([^ -@]+)\s*[=:]\s*([01])\b/g,
  );
  for (const pair of pairs) {
    const [code, word] = [pair[1] ?? pair[4], meaningOf(pair[2] ?? pair[3])];
    if (word !== (code === "1" ? "yes" : "no") && word !== (code === "1" ? yes : opposite(yes)))
      return undefined;
  }
  return yes;
}

function ownOf(column: Column, yes: Outcome | undefined): Coding["own"] {
  const keys = column.values.map(({ cell }) => keyOf(cell));
  // Beside T, F is false and no failure.
  if (yes && keys.includes("t") && keys.every((key) => key === "t" || key === "f"))
    return [
      ["t", yes],
      ["f", opposite(yes)],
    ];
  // Under a question, the rows that are not ticked say no.
  const [first, tick] = keys;
  const asks = column.says("asksFailed", "asksRunning", "asksBefore");
  if (yes && asks && keys.length === 2 && first === "" && (isTick(tick) || meaningOf(tick) === yes))
    return [
      [tick, yes],
      ["", opposite(yes)],
    ];
  return [];
}

export function codingOf(column: Column, roles: Roles): Coding {
  const told = namedValues(roles.options).some(({ option }) => option !== "before");
  const warn = (problem: string): void =>
    roles.raise(
      false,
      column,
      "doubtful-status",
      problem,
      statusChoices(column, { status: column.key }),
    );
  if (column.phrase === "c" && !told) {
    if (isSurPyval(roles.columns)) {
      if (column.min >= 0 && column.max < 2)
        warn('"c" was read as SurPyval codes it, with 0 for a failure');
      return {
        yes: "running",
        own: [
          ["-1", "before"],
          ["2", "between"],
        ],
      };
    }
    if (column.numeric)
      warn('"c" was read with 1 for a failure, but some programs write 1 for censored');
  }
  const yes = yesOf(column);
  return { yes, own: told ? [] : ownOf(column, yes) };
}

/** Whether every value has a meaning with no flag to give it. */
export function speaksForItself(column: Column): boolean {
  if (column.varied || column.filled === 0) return false;
  const yes = yesOf(column);
  const asks =
    column.term === "status" ||
    column.term === "censored" ||
    column.says("asksFailed", "asksRunning", "asksBefore");
  if (asks && ownOf(column, yes).length > 0) return true;
  return column.values.every(({ cell }) => {
    const meaning = meaningOf(cell);
    return meaning === "yes" || meaning === "no"
      ? asks && yes !== undefined
      : meaning !== undefined && meaning !== "ended";
  });
}

const MOST_NAMED = 8;

function isEarly({ cell }: Level): boolean {
  return meaningOf(cell) === "before" || /^(-1|l|<)$/.test(keyOf(cell));
}

/** The ways to part a column's values into failures and survivors, the likeliest first. */
function partings(column: Column, values: readonly Level[]): Named[] {
  const texts = (some: readonly Level[]): string[] => some.map(({ cell }) => String(cell));
  const gaps = values.filter(
    ({ kind, survival, cell }) => kind === "gap" && !survival && !isTick(cell),
  );
  const survivors = values.filter(({ survival }) => survival);
  const failures = values.filter(({ cell }) => meaningOf(cell) === "failed");
  const others = values.filter(
    (each) => ![gaps, survivors, failures].some((some) => some.includes(each)),
  );
  const [running, failed] = [
    (...some: Level[][]) => ({ running: texts(some.flat()) }),
    (...some: Level[][]) => ({ failed: texts(some.flat()) }),
  ];
  const keys = texts(values).map(keyOf).join();

  if (keys === "f,t") return [{ failed: ["T"] }, { failed: ["F"] }];
  // A column of nothing but 0 most likely says that nothing has failed.
  if (values.length === 1 && meaningOf(values[0].cell) === "no")
    return [running([...values]), failed([...values])];
  if (survivors.length > 0) {
    const rest = failures.length + others.length;
    return [
      ...(gaps.length > 0 && rest > 0 ? [running(survivors, gaps)] : []),
      gaps.some(({ cell }) => cell !== "") ? failed(failures, others, gaps) : running(survivors),
      ...(failures.length > 0 && others.length > 0 ? [failed(failures)] : []),
    ];
  }
  if (failures.length > 0) {
    const some =
      others.length + gaps.length > 1
        ? others.slice(0, 4).map((each) => running([each], gaps))
        : [];
    return [gaps.length > 0 ? running(gaps, others) : failed(failures), ...some];
  }
  if (gaps.length > 0) {
    const codes = others.length === 2 && others.every(({ cell }) => meaningOf(cell));
    const failing = others.filter(
      ({ cell }) => (meaningOf(cell) === "yes") === (yesOf(column) === "failed"),
    );
    if (codes)
      return (yesOf(column) ? failing : others).flatMap((each) => [
        failed([each]),
        failed([each], gaps),
      ]);
    const marks = others.length <= 2 && !column.varied && !column.dated;
    const [ifRunning, ifFailed] = [running(gaps), failed(gaps)];
    return marks
      ? yesOf(column) === "running"
        ? [ifFailed, ifRunning]
        : [ifRunning, ifFailed]
      : [ifRunning];
  }
  if (others.length <= 2) {
    const likely = yesOf(column) === "running" ? "no" : "yes";
    const odds = ({ cell }: Level): number =>
      Number(meaningOf(cell) === likely && others.every((each) => meaningOf(each.cell)));
    return others
      .toReversed()
      .sort((p, q) => odds(q) - odds(p))
      .map((each) => failed([each]));
  }
  if (others.length > MOST_NAMED) return [];
  return [
    ...others.map((each) => running([each])),
    ...(others.length === 3 ? others.map((each) => failed([each])) : []),
  ];
}

function clauseOf(column: Column, named: Named): string {
  const words = {
    failed: "a failure",
    running: "still running",
    before: "a failure before the time",
  };
  const parts = NAMEABLE.flatMap((option) => {
    const values = named[option]?.map((value) => (value === "" ? "a blank" : argument(value)));
    return values ? `${list(values)} ${values.length > 1 ? "mean" : "means"} ${words[option]}` : [];
  });
  return `under ${column.subject} ${list(parts)}`;
}

/** Every likely reading of a column as a status. Each names its values, so that none is left to a custom. */
export function statusChoices(column: Column, common: Partial<ReadOptions> = {}): Choice[] {
  const { values } = column;
  const early = values.filter(isEarly);
  const before = early.map(({ cell }) => String(cell));
  const rest = values.filter((each) => !early.includes(each));
  let readings = partings(column, values);
  if (column.says("asksBefore")) {
    const ticks = values.filter(({ cell }) => isTick(cell));
    if (ticks.length > 0) readings = [{ before: ticks.map(({ cell }) => String(cell)) }];
  } else if (early.length > 0) {
    const parted = partings(column, rest).map((named) => ({ ...named, before }));
    readings = rest.length > 1 ? parted : [{ before }, ...readings];
  }
  return readings
    .filter((named) =>
      Object.values(named).every(({ length }) => length > 0 && length <= 3 * MOST_NAMED),
    )
    .map((named) => choice(clauseOf(column, named), { ...common, ...named }));
}
