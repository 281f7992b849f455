// The one step that gives columns their roles: first by flags, then by names that the cells bear out.

import { InputError } from "@hazely/core";
import { ask, choice } from "../advice.js";
import { lifeUnitOf } from "../cells/units.js";
import type { Column } from "../columns/column.js";
import { columnsNamed, suffixOf } from "../columns/names.js";
import { printable, the } from "../messages.js";
import type { ReadOptions, Role } from "../options.js";
import { codingOf, isSurPyval, namedValues, speaksForItself, statusChoices } from "./coding.js";
import { hasThousands, holdsDates, isId, mayBeCycles, RANK, rankOf } from "./evidence.js";
import { lifetimesOf } from "./lifetimes.js";
import type { Kept, Plan, Roles } from "./plan.js";
import { talliesOf } from "./tallies.js";

type Flagged = Role & keyof ReadOptions;

const FLAGGED: readonly Flagged[] = [
  ...(["ignore", "time", "lower", "upper", "from", "to", "status", "count", "entry"] as const),
  ...(["truncatedAt", "covariates", "factors", "by", "cause"] as const),
];
const MAY_BE_NONE: readonly Role[] = ["status", "count", "entry", "truncatedAt"];
const KEPT: readonly Role[] = ["covariates", "factors", "by", "cause"];

/** Roles that one column may be given together. The later one holds. */
function agree(earlier: Role, later: Role): boolean {
  if (earlier === "time") return later === "upper" || later === "to";
  if (earlier === "status") return later === "cause";
  return earlier === later || (earlier === "covariates" && later === "factors");
}

function obeyFlags(roles: Roles): Kept[] {
  const names = roles.columns.map(({ name }) => name);
  const kept = new Map<string, Kept>();
  for (const role of FLAGGED) {
    for (const key of [roles.options[role] ?? []].flat()) {
      if (
        MAY_BE_NONE.includes(role) &&
        /^none$/i.test(key) &&
        columnsNamed(key, names).length === 0
      )
        continue;
      const column = roles.named(role, key);
      const earlier = roles.of(column);
      if (earlier && !agree(earlier, role))
        throw new InputError(`two flags name the column ${column.label}`);
      // A list of failure modes may be the status too.
      if (earlier !== "status") roles.give(role, column);
      const kind =
        role === "cause" ? role : role === "covariates" && column.numeric ? "number" : "label";
      if (KEPT.includes(role)) kept.set(key, { key, column, kind });
    }
  }
  return [...kept.values()];
}

function giveOnly(roles: Roles, role: Flagged, what: string, columns: readonly Column[]): void {
  if (!roles.open(role)) return;
  if (columns.length < 2) {
    roles.give(role, columns[0]);
    return;
  }
  const choices = columns.flatMap((column) =>
    role === "status" && !speaksForItself(column)
      ? statusChoices(column, { status: column.key })
      : choice(`${column.subject} is ${what}`, { [role]: column.key }),
  );
  throw ask(
    `which-${role}`,
    `${the(
      "column",
      columns.map(({ label }) => label),
    )} could each be ${what}`,
    choices,
  );
}

/** Whether it has whole words for failures and for survivors, which make it a status under any name. */
function spellsOut({ values }: Column): boolean {
  return (
    values.some(({ cell }) => /^fail/i.test(`${cell}`)) &&
    values.some(({ survival }) => survival === "sure")
  );
}

function assignStatus(roles: Roles): void {
  const free = roles.free.filter(
    (column) => !holdsDates(column) && !(column.unit && column.max > 2),
  );
  // With no failure yet, a column called Failed that should hold dates is empty.
  const dated = roles.columns.some((column) => column.dated);
  const named = free.filter(
    ({ term, filled }) => (term === "status" || term === "censored") && (filled > 0 || !dated),
  );
  const clear = named.filter(speaksForItself);
  if (named.length > 0) giveOnly(roles, "status", "the status", clear.length === 1 ? clear : named);
  if (!roles.open("status")) return;

  const told = namedValues(roles.options).length > 0;
  const likely = free.filter((column) =>
    isSurPyval(roles.columns)
      ? column.phrase === "c"
      : (spellsOut(column) && speaksForItself(column)) ||
        (column.says("status", "verdict", "asksFailed", "asksRunning", "asksBefore") &&
          !column.says("detail") &&
          (speaksForItself(column) || (told && column.values.length < 4))),
  );
  // Under a name such as "Active", a yes may be about something else.
  if (likely.length === 1 && !/^(is )?active$/.test(likely[0].phrase))
    roles.give("status", likely[0]);
}

/** `n` and `frequency` may also be a life, a row number or a rate. */
function isWeakCount({ phrase }: Column): boolean {
  return /^(n|freq|frequency)$/.test(phrase);
}

function assignCount(roles: Roles): void {
  const lifeless = (n: Column): boolean =>
    !roles.get("time") &&
    !roles.get("upper") &&
    roles.free.every(
      (column) =>
        column === n ||
        !(column.numeric || column.dated) ||
        isId(column) ||
        column.serial ||
        rankOf(column) === RANK.other,
    );
  const named = roles.free.filter(
    (column) =>
      column.term === "count" &&
      !column.says("foreign", "timed") &&
      !(mayBeCycles(column) && lifeless(column)) &&
      !(
        isWeakCount(column) &&
        column.filled > 0 &&
        !(column.numeric && (column.whole || column.max > 1e3 || hasThousands(column)))
      ),
  );
  const firm = named.filter((column) => !isWeakCount(column));
  giveOnly(roles, "count", "the count", firm.length === 1 ? firm : named);
}

/** A weak name is taken for the count, unless its cells or its neighbours say otherwise. */
function weighCount(roles: Roles, [time]: readonly Column[]): void {
  const count = roles.get("count");
  if (!count || roles.options.count !== undefined || !isWeakCount(count)) return;
  const { subject, key, numbers, min } = count;
  const choices = [
    choice(`${subject} counts the units in each row`, { count: key }),
    choice("each row is one unit", { count: "none" }),
  ];
  const raise = (grave: boolean, what: string): void =>
    roles.raise(
      grave,
      count,
      "doubtful-count",
      `${subject} ${grave ? "could be" : "was read as"} the number of units in each row, but ${what}`,
      choices,
    );

  if (count.phrase === "n" && count.serial && count.max > 2)
    raise(numbers > 5, "may number the rows");
  else if (mayBeCycles(count)) {
    choices.push(choice(`${subject} is the life, in cycles`, { time: key }));
    raise(
      roles.of(time) === "time" && roles.options.time === undefined && !time.says("timed"),
      "may be a number of cycles",
    );
  } else if (
    min > 1 &&
    roles.of(time) === "time" &&
    (count.labels.length < numbers || time.unit === "cycles")
  )
    raise(false, "may be a setting of the test");
}

/** The unit of the lifetimes. A column of units that differ is read row by row. */
function assignUnit(roles: Roles, times: readonly Column[]): string | undefined {
  const declared = [...times, roles.get("entry")].map((column) => column?.unit).find(Boolean);
  for (const column of roles.free.filter(
    ({ texts, filled, varied }) => texts > 0 && texts === filled && !varied,
  )) {
    const cells = column.labels.map(({ cell }) => `${cell}`);
    const units = new Set(cells.map(lifeUnitOf));
    if (units.has(undefined) || !(column.says("unit") || cells.some((cell) => cell.length > 2)))
      continue;
    if (units.size > 1) roles.give("unit", column);
    else if (!declared) return [...units][0];
  }
  const suffix = suffixOf(times[0].title);
  return (
    declared ??
    (/^[a-z ]{2,20}s$/i.test(suffix) && !/ or /.test(suffix) ? printable(suffix) : undefined)
  );
}

/** Decides what each column is for. What it leaves free, `account` answers for. */
export function assign(roles: Roles, separator: string | undefined): Plan {
  const kept = obeyFlags(roles);
  const having = (term: string, surPyval: string): Column[] =>
    roles.free.filter(
      (column) =>
        !column.dated &&
        (column.term === term || (column.phrase === surPyval && isSurPyval(roles.columns))),
    );
  giveOnly(roles, "entry", "the entry age", having("entry", "tl"));
  giveOnly(roles, "truncatedAt", "the truncation age", having("truncatedAt", "tr"));

  let lifetimes = talliesOf(roles, () => lifetimesOf(roles, separator));
  if (!lifetimes) {
    assignStatus(roles);
    assignCount(roles);
    lifetimes = lifetimesOf(roles, separator);
    weighCount(roles, lifetimes.times);
  }
  const { form, times } = lifetimes;
  const unit =
    form === "dates"
      ? "days"
      : form === "years"
        ? form
        : form === "nevada"
          ? undefined
          : assignUnit(roles, times);
  const status = roles.get("status");
  return { form, times, roles, kept, unit, coding: status && codingOf(status, roles) };
}
