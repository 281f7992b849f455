// The one column that best stands for the time.

import type { InputError } from "@hazely/core";
import { ask, choice } from "../advice.js";
import { resemblesValue, startsWithDigit } from "../cells/notation.js";
import type { Column } from "../columns/column.js";
import { the } from "../messages.js";
import type { Choice } from "../options.js";
import { statusChoices } from "./coding.js";
import {
  isDaytime,
  isId,
  mayBeCycles,
  mayHoldAges,
  namesStart,
  RANK,
  rankOf,
  resemblesDates,
  resemblesSerials,
} from "./evidence.js";
import type { Roles } from "./plan.js";

export const labelsOf = (columns: readonly Column[]): string[] => columns.map(({ label }) => label);

export function timeChoice({ subject, key }: Column): Choice {
  return choice(`${subject} holds the lifetimes`, { time: key });
}

export function intervalChoice(lower: Column, upper: Column): Choice {
  return choice(`each unit failed between ${lower.subject} and ${upper.subject}`, {
    lower: lower.key,
    upper: upper.key,
  });
}

export function entryChoice(entry: Column, time?: Column): Choice {
  return choice(`each unit was watched from the age in ${entry.subject}`, {
    ...(time && { time: time.key }),
    entry: entry.key,
  });
}

/** The columns that could hold lifetimes, whatever their names. */
export function candidatesOf(roles: Roles): Column[] {
  const free = roles.free.filter(
    (column) =>
      !column.dated &&
      (column.term !== "count" || column.says("timed") || !column.counting || mayBeCycles(column)),
  );
  // A column of "12x" and "15x" is no less likely to be the lifetimes for being unreadable.
  const meant = (column: Column): boolean =>
    column.term !== "id" &&
    column.texts > 0 &&
    column.labels.every(({ cell }) => startsWithDigit(cell) && !/:/.test(`${cell}`));
  let found = free.filter((column) => mayHoldAges(column) || meant(column));
  const prefer = (test: (column: Column) => boolean): void => {
    if (found.some(test)) found = found.filter(test);
  };
  prefer(
    (column) =>
      !isDaytime(column) || (rankOf(column) === RANK.firm && !/\btime\b/.test(column.phrase)),
  );
  prefer(
    (column) =>
      !(
        column.headed &&
        isId(column) &&
        (column.name === "" || found.some((other) => rankOf(other) > RANK.unknown))
      ),
  );
  // Beside whole numbers, 1, 2, 3 may be the months in which so many units failed.
  if (found.every((column) => column.serial || !column.whole || !column.numeric))
    prefer((column) => !(column.serial && column.numbers > 2 && rankOf(column) < RANK.weak));
  prefer((column) => !namesStart(column));
  return found;
}

/** Refuses a table with no column that could be the lifetimes, or returns the one whose cells will show why. */
export function lastResort(roles: Roles): Column {
  const { columns, free } = roles;
  const meant = free.filter(
    (column) =>
      column.term !== "id" &&
      !column.serial &&
      column.values.some(({ cell }) => resemblesValue(cell)),
  );
  const only =
    free.find(({ term }) => term === "time") ?? (meant.length === 1 ? meant[0] : undefined);
  if (only) return only;
  if (columns.length === 1 && free.length === 1 && free[0].term !== "id") return free[0];
  throw ask(
    "no-lifetimes",
    `found no lifetimes in ${the("column", labelsOf(columns))}`,
    columns
      .filter((column) => roles.of(column) === "count" && column.phrase === "n")
      .map(timeChoice),
    'Call their column "time", or name it with --time',
  );
}

function askWhich(
  roles: Roles,
  rivals: readonly Column[],
  separator: string | undefined,
): InputError {
  let choices = rivals.slice(0, 12).map(timeChoice);
  if (rivals.length === 2 && rivals.every(({ numeric }) => numeric)) {
    const [first, second] = rivals;
    const [coded, other] = first.labels.length < second.labels.length ? rivals : [second, first];
    const ordered = [rivals, [second, first]].find(
      ([lower, upper]) => lower.shareAbove(upper) === 0,
    );
    if (roles.open("status") && coded.whole && coded.min >= -1 && coded.max <= 2) {
      choices = statusChoices(coded, { time: other.key, status: coded.key }).map(
        ({ label, options }) => ({
          label: `${timeChoice(other).label}, and u${label.slice(1)}`,
          options,
        }),
      );
      choices.push(
        choice(`${other.subject} holds the lifetimes, and all failed`, {
          time: other.key,
          status: "none",
        }),
      );
    } else if (
      ordered &&
      first.unit === second.unit &&
      !rivals.some((column) => isId(column) || column.phrase === "age")
    ) {
      const [early, late] = ordered;
      choices.push(intervalChoice(early, late));
      if (roles.open("entry")) choices.push(entryChoice(early, late));
    }
  }
  const [{ headed }] = rivals;
  if (!headed && roles.columns.length === 2 && separator === ",")
    choices.push(choice("the comma is a decimal mark", { decimal: "," }));
  const otherwise = headed
    ? undefined
    : "A plain list of lifetimes needs one on each line, or all on one";
  return ask(
    "which-time",
    `${the("column", labelsOf(rivals))} could each be the time`,
    choices,
    otherwise,
  );
}

/** Raises a doubt where the cells or the name of the best column speak against it. */
export function weigh(roles: Roles, time: Column): void {
  const rank = rankOf(time);
  const alone = roles.columns.length === 1;
  const raise = (grave: boolean, what: string): void =>
    roles.raise(
      grave,
      time,
      "doubtful-time",
      `${time.subject} ${grave ? "is the only column that could be" : "was read as"} the lifetimes, but ${what}`,
      [timeChoice(time)],
      "Otherwise add a column of durations",
    );

  const unnamed = rank <= RANK.unknown;
  if (
    unnamed &&
    (resemblesSerials(time) || (time.consecutive && time.numbers > 4)) &&
    !resemblesDates(time)
  )
    raise(
      alone ? isId(time) && time.name !== "" : isId(time) || time.min > 1e6,
      "looks like serial numbers",
    );
  else if ((unnamed || time.term === "time") && resemblesDates(time))
    raise(
      unnamed && time.says("failure", "ending", "onset") && time.max < 1.15 * time.min && !alone,
      "looks like dates held as numbers",
    );
  else if (isId(time) && time.name !== "") raise(false, "its name is that of an id");
  else if (unnamed && !alone && time.counting && time.min >= 1e5 && time.max < 2 * time.min)
    raise(false, "may be serial numbers");
  else if (rank === RANK.other)
    raise(
      time.phrase === "t" && time.says("foreign"),
      "its name says that it measures something else",
    );
  else if (
    time.phrase === "age" &&
    roles.columns.some((column) => column.says("person")) &&
    !time.says("life")
  )
    raise(false, "may be a person's age when first seen");
  else if (isDaytime(time))
    raise(false, "may be times of day, or minutes and seconds, rather than hours and minutes");
  else if (time.term === "lower" || time.term === "upper" || namesStart(time))
    raise(time.term !== undefined, "its name is that of one end of a lifetime");
}

/** The best of the candidates, by the rank of their names. */
export function bestOf(
  roles: Roles,
  candidates: readonly Column[],
  separator: string | undefined,
): Column {
  const started =
    roles.get("entry") ??
    roles.get("lower") ??
    roles.free.find((column) => column.numeric && namesStart(column));
  const people = roles.columns.some((column) => column.says("person"));
  const rank = (column: Column): number => {
    if (started && column.says("end")) return Math.max(rankOf(column), RANK.likely);
    // A person's age is seldom the life under study.
    if (people && rankOf(column) === RANK.weak && column.phrase.startsWith("age"))
      return RANK.timed;
    return column.phrase === "x" && roles.get("status")?.phrase === "c"
      ? RANK.likely
      : rankOf(column);
  };
  const top = Math.max(...candidates.map(rank));
  const best = candidates.filter((column) => rank(column) === top);
  // With no name to go by, a column that is not ruled out is not yet the lifetimes.
  const rivals =
    top > RANK.unknown
      ? best
      : candidates.filter((column) => rank(column) === top || !column.says("foreign"));
  if (rivals.length === 1) return best[0];
  const ends = rivals.filter(
    ({ term }) => term && ["lower", "upper", "low", "high"].includes(term),
  );
  if (ends.length === 0) throw askWhich(roles, rivals, separator);
  const choices =
    rivals.length === 2
      ? [intervalChoice(...(rivals.toSorted((p, q) => p.min - q.min) as [Column, Column]))]
      : [];
  throw ask(
    "which-time",
    `${the("column", labelsOf(ends))} cannot make a lifetime alone`,
    choices,
    "The layouts are time; lower, upper; low, mode, high; and a, b, c, d. Rename the columns, or choose one with --time",
  );
}
