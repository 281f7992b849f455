// Lives that run from one date, year or meter reading to another.

import { InputError } from "@hazely/core";
import { choice } from "../advice.js";
import type { Column } from "../columns/column.js";
import { columnsNamed } from "../columns/names.js";
import type { Choice } from "../options.js";
import { holdsDates, holdsYears, isId, resemblesDates } from "./evidence.js";
import type { Lifetimes, Roles } from "./plan.js";

function isCalendar(column: Column): boolean {
  return holdsDates(column) || holdsYears(column);
}

export function spanChoice(from: Column, to: Column): Choice {
  return choice(`each life runs from ${from.subject} to ${to.subject}`, {
    from: from.key,
    to: to.key,
  });
}

/** The columns that pass the first test that any passes. */
function firstOf(columns: readonly Column[], ...tests: ((column: Column) => boolean)[]): Column[] {
  return tests.map((test) => columns.filter(test)).find((found) => found.length > 0) ?? [];
}

function startsAmong(columns: readonly Column[]): Column[] {
  const dates = columns.filter(
    (column) =>
      isCalendar(column) && !column.says("failure") && !/\b(end|out)\b/.test(column.phrase),
  );
  return firstOf(
    dates,
    (column) => column.says("onset"),
    (column) => column.says("making"),
  );
}

function endsAmong(columns: readonly Column[]): Column[] {
  // With no failure yet, the column of failure dates is empty.
  const dates = columns.filter(
    (column) =>
      (isCalendar(column) && !column.says("aside")) ||
      (column.filled === 0 && (column.says("date") || column.term === "status")),
  );
  return firstOf(
    dates,
    (column) => column.says("failure"),
    (column) => column.says("ending"),
    (column) => column.says("lastSeen"),
  );
}

/** The start and the end of each life, if the names leave no doubt. */
export function spanAmong(columns: readonly Column[]): [Column, Column] | undefined {
  const starts = startsAmong(columns);
  const ends = endsAmong(columns.filter((column) => !starts.includes(column)));
  return starts.length === 1 && ends.length === 1 ? [starts[0], ends[0]] : undefined;
}

function taken(roles: Roles, from: Column, to: Column): Lifetimes {
  roles.give("from", from);
  roles.give("to", to);
  const { asOf } = roles.options;
  const names = roles.columns.map(({ name }) => name);
  // A unit that was taken out unfailed stopped ageing then, whatever the date of the records.
  const cutOffs = roles.free.filter(
    (column) =>
      isCalendar(column) &&
      (column.says("removal") || (asOf === undefined && column.says("cutOff", "lastSeen"))),
  );
  if (asOf !== undefined && columnsNamed(asOf, names).length > 0)
    roles.give("asOf", roles.named("asOf", asOf));
  else if (cutOffs.length === 1 && to.gaps > 0) roles.give("asOf", cutOffs[0]);

  const dated = [from, to].some(holdsDates) || (resemblesDates(from) && !from.says("timed"));
  const years = holdsYears(from) || holdsYears(to);
  if (dated && years)
    throw new InputError(
      `of ${from.subject} and ${to.subject}, one holds dates and the other only years. Write both as dates`,
    );
  return { form: dated ? "dates" : years ? "years" : "meter", times: [from, to] };
}

export function flaggedSpan(roles: Roles): Lifetimes | undefined {
  let [from, to] = [roles.get("from"), roles.get("to")];
  if (!from && !to) return undefined;
  const dates = roles.free.filter(isCalendar);
  const only = (found: readonly Column[]): Column | undefined =>
    [found, dates].find(({ length }) => length === 1)?.[0];
  from ??= only(startsAmong(dates));
  to ??= roles.get("time") ?? only(endsAmong(roles.free));
  if (!from || !to) throw new InputError("a life between two dates needs both --from and --to");
  if (roles.get("lower") || roles.get("upper") || (roles.get("time") ?? to) !== to)
    throw new InputError("--from and --to cannot go with --time, --lower or --upper");
  return taken(roles, from, to);
}

export function namedSpan(roles: Roles): Lifetimes | undefined {
  const span = spanAmong(roles.free);
  return span && taken(roles, ...span);
}

/** Refuses a table of dates whose names do not say which are the starts and the ends. */
export function refuseDates(roles: Roles, candidates: readonly Column[]): void {
  const dates = roles.free.filter(
    (column) => isCalendar(column) || (column.term === "date" && column.numeric),
  );
  // Beside a number of unknown meaning, a year is only a year.
  if (dates.length === 0 || (candidates.length > 0 && dates.every(holdsYears) && dates.length < 2))
    return;
  const named = startsAmong(dates);
  const pairs = (named.length > 0 ? named : dates).flatMap((from) =>
    dates.filter((to) => to !== from && !named.includes(to)).map((to) => spanChoice(from, to)),
  );
  const numbers = [
    ...candidates.filter((column) => !isId(column)),
    ...dates.filter(({ numeric }) => numeric),
  ];
  const own = numbers.map(({ subject, key }) =>
    choice(`${subject} holds durations`, { time: key }),
  );
  const [{ subject }] = dates;
  roles.raise(
    true,
    dates[0],
    "dates",
    `${subject} holds calendar ${dates.every(holdsYears) ? "years" : "dates"}, and a life needs a start and an end`,
    [...pairs.slice(0, 12), ...own.slice(0, 6)],
    pairs.length > 0
      ? undefined
      : "Give durations instead, or add the date on which each unit entered service",
  );
}
