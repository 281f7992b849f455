import { InputError } from "@hazely/core";
import { unknownName } from "@hazely/core/plugin";
import {
  isClockTime,
  isDate,
  notationOf,
  resemblesValue,
  startsWithDigit,
} from "../cells/notation.js";
import { list, printable, quote, the } from "../messages.js";
import type { ReadOptions } from "../options.js";
import { type Column, flagFor, label, placeOf } from "./column.js";
import { entryEvidence, holdsYears, resemblesStatus } from "./evidence.js";
import { isSerial } from "./header.js";
import { columnsNamed, type Role, wordsOf } from "./names.js";

/** What each column is for. */
export interface Layout {
  /** A time; the ends of an interval; or the corners of a triangle or a trapezoid. */
  readonly times: readonly Column[];
  readonly status?: Column;
  readonly count?: Column;
  readonly entry?: Column;
  readonly truncatedAt?: Column;
  readonly kept: readonly { key: string; column: Column; kind: "label" | "cause" | "number" }[];
  /** All of those, from left to right. */
  readonly used: readonly Column[];
  readonly ignored: readonly Column[];
}

/** Each shape lists its columns, and each column the names that it may have. The longer come first. */
const SHAPES: readonly (readonly (readonly Role[])[])[] = [
  [["a"], ["b"], ["c"], ["d"]],
  [["a"], ["b"], ["c"]],
  [["low", "lower"], ["mode"], ["high", "upper"]],
  [["lower"], ["upper"]],
];

const ENDS: readonly (Role | undefined)[] = ["lower", "upper", "low", "high"];

const KNOWN =
  "The layouts are time; lower, upper; low, mode, high; and a, b, c, d. Rename the columns, or choose one with --time";

function hinted(flag: string, hint: string, columns: readonly Column[]): Column | undefined {
  const names = columns.map((column) => column.name);
  const found = columnsNamed(hint, names);
  if (found.length === 1) return columns[found[0]];
  if (found.length > 1) {
    const positions = list(found.map((index) => String(index + 1)));
    throw new InputError(
      `columns ${positions} are all called ${quote(hint)}. Give --${flag} the position of one`,
    );
  }
  if (flag !== "time" && hint.toLowerCase() === "none") return undefined;
  if (/^[1-9]\d*$/.test(hint) && Number(hint) <= columns.length) return columns[Number(hint) - 1];
  const known = columns.slice(0, 40).map(placeOf);
  throw new InputError(`--${flag}: ${unknownName("column", printable(hint), known).problem}`);
}

function only(what: string, columns: readonly Column[], advice: string): Column | undefined {
  if (columns.length < 2) return columns[0];
  throw new InputError(`${the("column", columns.map(label))} could each be ${what}. ${advice}`);
}

function choose(flag: string, columns: readonly Column[]): string {
  const distinct = new Set(columns.map(({ name }) => name)).size === columns.length;
  return `Choose one with --${flag}${distinct ? "" : ", by its position from 1"}`;
}

/** Two columns of ages may both be needed, and then to choose one would be wrong. */
function chooseTime(columns: readonly Column[]): string {
  const choice = choose("time", columns);
  if (columns.length !== 2 || !columns.every(({ name }) => name)) return choice;
  const entry = columns.find((column, i) => entryEvidence(column, columns[1 - i]));
  const time = columns[entry === columns[0] ? 1 : 0];
  const late = entry
    ? `. If each unit was watched from the age in ${label(entry)}, pass --time ${flagFor(time)} --entry ${flagFor(entry)}; if it was new then, subtract one from the other`
    : "";
  return `${choice}${late}. If each unit failed between the two, call them lower and upper`;
}

function checkNotYears(columns: readonly Column[]): void {
  const years = columns.find(holdsYears);
  if (!years) return;
  throw new InputError(
    `${quote(years.filled[0])} and the rest look like calendar years. Give durations instead, such as the years from installation to failure, or name their column with --time`,
    { column: placeOf(years) },
  );
}

/** The columns of an interval or a fuzzy time, if they are all there. */
function shapeOf(columns: readonly Column[]): Column[] | undefined {
  // A "mode" in words is a failure mode.
  const interval = columns.some(({ role }) => role === "lower");
  const usable = columns.filter(({ role, numeric }) => role !== "mode" || numeric || !interval);
  for (const shape of SHAPES) {
    const found = shape.map((roles) => usable.filter(({ role }) => role && roles.includes(role)));
    if (found.some((each) => each.length === 0)) continue;
    for (const each of found) only("the same end of a lifetime", each, "Rename or remove one");
    return found.flat();
  }
  return undefined;
}

function hasFractions({ filled }: Column): boolean {
  return filled.some((cell) =>
    notationOf(cell)?.numerals.some((each) => each["."] % 1 > 0 || each[","] % 1 > 0),
  );
}

/** With no name to go by, the lifetimes are the only column of numbers that is not an id. */
function onlyNumeric(
  columns: readonly Column[],
  all: readonly Column[],
  separator?: string,
): Column {
  const dates = columns.find((column) => column.role === "date" || column.filled.some(isDate));
  const filled = columns.filter((column) => column.filled.length > 0);
  // A column of "12 h" and "15 h" is no less likely to be the lifetimes for being unreadable.
  const meantAsNumbers = ({ numeric, filled: cells }: Column): boolean =>
    numeric || cells.every((cell) => startsWithDigit(cell) && !isClockTime(cell));
  let numeric = filled.filter(
    (column) => meantAsNumbers(column) && column.role !== "id" && column.role !== "date",
  );
  if (dates && !(dates.numeric && numeric.length === 1 && numeric[0] === dates)) {
    throw new InputError(
      "it holds calendar dates. Give durations instead, such as the days from installation to failure, or name their column with --time",
      { column: placeOf(dates) },
    );
  }
  checkNotYears(numeric);
  // Beside whole numbers, 1, 2, 3 may be the months in which so many units failed.
  const counting = numeric.filter(({ cells }) => cells.length > 2 && isSerial(cells));
  const headed = all.some(({ name }) => name);
  const unnamed = (column: Column): boolean => headed && column.name === "";
  if (filled.length > 1) {
    const rest = numeric.filter(
      (column) => !(counting.includes(column) || (unnamed(column) && isSerial(column.cells))),
    );
    if (rest.every((column) => hasFractions(column) || !column.numeric) || counting.every(unnamed))
      numeric = rest;
  }
  if (numeric.length === 0) {
    // Reading the likeliest column gives a message that points at the cell.
    const meant = filled.filter(
      (column) =>
        column.role !== "id" && !counting.includes(column) && column.filled.some(resemblesValue),
    );
    if (meant.length === 1 || (all.length === 1 && all[0].role !== "id")) return meant[0] ?? all[0];
    throw new InputError(
      `found no lifetimes in ${the("column", all.map(label))}. Call their column "time", or name it with --time`,
    );
  }

  const ends = numeric.filter(
    ({ role, name }) => ENDS.includes(role) && !/.min$/.test(wordsOf(name).join("")),
  );
  if (ends.length > 0) {
    throw new InputError(
      `${the("column", ends.map(label))} cannot make a lifetime alone. ${KNOWN}`,
    );
  }
  const status = numeric.length === 2 ? numeric.find(resemblesStatus) : undefined;
  let advice = status
    ? `Say which is which, as in --time ${flagFor(numeric[numeric[0] === status ? 1 : 0])} --status ${flagFor(status)}`
    : chooseTime(numeric);
  if (!headed) {
    advice += ", or add a header. A plain list of lifetimes needs one on each line";
    if (all.length === 2 && separator === ",")
      advice += '; if the comma is a decimal mark, pass "--decimal ,"';
  }
  only("the time", numeric, advice);
  return numeric[0];
}

function timesOf(columns: readonly Column[], all: readonly Column[], separator?: string): Column[] {
  const named = columns.filter(({ role }) => role === "time");
  const shape = shapeOf(columns);
  // A "Time" of day beside "Hours" is no rival.
  const rivals = named.filter(({ filled }) => filled.some((cell) => notationOf(cell)));
  checkNotYears(rivals.length > 0 ? rivals : (shape ?? []));
  if (shape && rivals.length === 0) return shape;
  if (named.length === 0) return [onlyNumeric(columns, all, separator)];

  const ends = shape ?? columns.filter(({ role, numeric }) => numeric && ENDS.includes(role));
  const time = only("the time", rivals, chooseTime(rivals)) ?? named[0];
  if (ends.length > 0) {
    throw new InputError(
      `the lifetimes could be in the column ${label(time)} or in ${list(ends.map(label))}. Pass --time ${flagFor(time)} for the first, or rename it`,
    );
  }
  if (
    time.cells.length > 2 &&
    time.cells.every((cell) => /^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d$/.test(`${cell}`))
  ) {
    throw new InputError(
      `${quote(time.cells[0])} and the rest look like calendar dates. Give durations instead, or pass --time ${flagFor(time)} if they are`,
      { column: placeOf(time) },
    );
  }
  return [time];
}

export function layoutOf(all: readonly Column[], options: ReadOptions, separator?: string): Layout {
  const flags = ["time", "status", "count", "entry"] as const;
  const [time, givenStatus, givenCount, givenEntry] = flags.map((flag) => {
    const hint = options[flag];
    return hint === undefined ? undefined : hinted(flag, hint, all);
  });
  const truncatedAt =
    options.truncatedAt === undefined
      ? all.find(({ role }) => role === "truncatedAt")
      : hinted("truncated-at", options.truncatedAt, all);
  const { by, cause, covariates = [], factors = [] } = options;
  const kept = [...new Set([by ?? [], cause ?? [], covariates, factors].flat())].flatMap((key) => {
    const column = hinted(key === by ? "by" : key === cause ? "cause" : "covariate", key, all);
    if (!column) return [];
    const number = column.numeric && key !== by && !factors.includes(key);
    return { key, column, kind: key === cause ? "cause" : number ? "number" : "label" } as const;
  });
  const others = [truncatedAt, ...kept.map(({ column }) => column)];
  const given = [time, givenStatus, givenCount, givenEntry, ...others].filter(
    (column) => column !== undefined,
  );
  const twice = given.find((column, i) => given.indexOf(column) < i);
  if (twice) throw new InputError(`two flags name the column ${label(twice)}`);

  const free = all.filter((column) => !given.includes(column));
  const having = (...roles: Role[]): Column[] =>
    free.filter(({ role }) => role && roles.includes(role));
  const [statuses, counts, entries] = [
    having("status", "censored"),
    having("count"),
    having("entry"),
  ];
  const status =
    options.status === undefined
      ? only("the status", statuses, choose("status", statuses))
      : givenStatus;
  const count =
    options.count === undefined ? only("the count", counts, choose("count", counts)) : givenCount;
  const entry =
    options.entry === undefined
      ? only("the entry age", entries, choose("entry", entries))
      : givenEntry;

  const taken = new Set([...statuses, ...counts, ...entries]);
  const rest = free.filter((column) => !taken.has(column));
  const times = time ? [time] : timesOf(rest, all, separator);
  const used = all.filter((column) => [...times, status, count, entry, ...others].includes(column));
  return {
    times,
    status,
    count,
    entry,
    truncatedAt,
    kept,
    used,
    ignored: all.filter((column) => !used.includes(column)),
  };
}
