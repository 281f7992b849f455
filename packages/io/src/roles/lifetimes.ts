// Which columns hold the lifetimes.

import { InputError } from "@hazely/core";
import { ask, choice } from "../advice.js";
import { resemblesValue, startsWithDigit } from "../cells/notation.js";
import type { Column } from "../columns/column.js";
import type { Term } from "../columns/names.js";
import { list, the } from "../messages.js";
import type { Choice } from "../options.js";
import { statusChoices } from "./coding.js";
import {
  holdsYears,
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
import type { Lifetimes, Roles } from "./plan.js";
import { flaggedSpan, namedSpan, refuseDates } from "./spans.js";

/** Each shape lists its columns, and each column the terms that may name it. The longer come first. */
const SHAPES: readonly (readonly (readonly Term[])[])[] = [
  [["a"], ["b"], ["c"], ["d"]],
  [["a"], ["b"], ["c"]],
  [["low", "lower"], ["mode"], ["high", "upper"]],
  [["lower"], ["upper"]],
];

/** Names for the ends of an interval that mean so only as a pair. */
const PAIRS = ["l r", "l u", "xl xr", "lb ub", "tl tu"];

const labelsOf = (columns: readonly Column[]): string[] => columns.map(({ label }) => label);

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

function taken(roles: Roles, ...times: Column[]): Lifetimes {
  if (times.length === 2) {
    roles.give("lower", times[0]);
    roles.give("upper", times[1]);
  } else roles.give(times.length === 1 ? "time" : "corner", ...times);
  return { form: "times", times };
}

/** The columns of an interval or a fuzzy time, if they are all there. */
function shapeOf(columns: readonly Column[]): Column[] | undefined {
  // A "mode" in words is a failure mode.
  const interval = columns.some(({ term }) => term === "lower");
  const usable = columns.filter(({ term, numeric }) => term !== "mode" || numeric || !interval);
  for (const shape of SHAPES) {
    const found = shape.map((terms) => usable.filter(({ term }) => term && terms.includes(term)));
    if (found.some((each) => each.length === 0)) continue;
    const twins = found.find((each) => each.length > 1);
    if (!twins) return found.flat();
    throw ask(
      "which-time",
      `${the("column", labelsOf(twins))} could each be the same end of a lifetime`,
      twins.map(({ subject, key }) => choice(`${subject} is not`, { ignore: [key] })),
    );
  }
  return undefined;
}

function pairOf(columns: readonly Column[]): Column[] | undefined {
  return PAIRS.map((pair) =>
    pair
      .split(" ")
      .flatMap((name) => columns.filter(({ phrase, texts }) => phrase === name && texts === 0)),
  ).find((found) => found.length === 2 && found[0].phrase !== found[1].phrase);
}

/** The columns that could hold lifetimes, whatever their names. */
function candidatesOf(roles: Roles): Column[] {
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
    (column) => !isDaytime(column) || (rankOf(column) === RANK.firm && column.phrase !== "time"),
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
function lastResort(roles: Roles): Column {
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
function weigh(roles: Roles, time: Column): void {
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
    raise(isId(time) || (!alone && time.min > 1e6), "looks like serial numbers");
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
  else if (isDaytime(time))
    raise(false, "may be times of day, or minutes and seconds, rather than hours and minutes");
  else if (time.term === "lower" || time.term === "upper" || namesStart(time))
    raise(time.term !== undefined, "its name is that of one end of a lifetime");
}

/** The best of the candidates, by the rank of their names. */
function bestOf(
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

/** The column before `time` that surely makes an interval with it, as Weibull++ and Minitab write one. */
function lowerEndOf(roles: Roles, time: Column): Column | undefined {
  const starts = roles.free.filter(
    (column) => (column.numeric || column.filled === 0) && namesStart(column),
  );
  if (starts.length !== 1 || !time.says("end") || !roles.open("entry")) return undefined;
  const [start] = starts;
  if (start.says("lastSeen")) return start;
  if (roles.get("status") || !/^(t ?)?(start|begin|from)/.test(start.phrase)) return undefined;
  if (time.gaps > 0 || roles.get("failures")) return start;
  if (!roles.get("count")) return undefined;
  roles.raise(
    false,
    start,
    "doubtful-time",
    `${start.subject} and ${time.subject} were read as the ends of intervals`,
    [intervalChoice(start, time), entryChoice(start, time)],
  );
  return start;
}

function flaggedInterval(roles: Roles, separator: string | undefined): Lifetimes | undefined {
  let [lower, upper] = [roles.get("lower"), roles.get("upper")];
  if (!lower && !upper) return undefined;
  const candidates = candidatesOf(roles);
  lower ??= roles.free.find(
    (column) => column.term === "lower" || (column.numeric && namesStart(column)),
  );
  upper ??= roles.get("time") ?? roles.free.find(({ term }) => term === "upper");
  if (!upper && candidates.length > 0) upper = bestOf(roles, candidates, separator);
  if (!lower || !upper) throw new InputError("an interval needs both --lower and --upper");
  if (roles.get("time") && roles.get("time") !== upper)
    throw new InputError("give --time or --upper, not both");
  return taken(roles, lower, upper);
}

export function lifetimesOf(roles: Roles, separator: string | undefined): Lifetimes {
  const flagged = flaggedSpan(roles) ?? flaggedInterval(roles, separator);
  if (flagged) return flagged;
  const given = roles.get("time");
  if (given) return taken(roles, given);

  const candidates = candidatesOf(roles);
  const ranked = (least: number): Column[] =>
    candidates.filter((column) => rankOf(column) >= least && !isDaytime(column));
  const firm = ranked(RANK.firm);
  const shape = shapeOf(roles.free) ?? (firm.length === 0 ? pairOf(roles.free) : undefined);
  if (shape && firm.length > 0) {
    const other =
      shape.length === 2
        ? intervalChoice(shape[0], shape[1])
        : choice("the fuzzy times are the lifetimes", { ignore: firm.map(({ key }) => key) });
    throw ask(
      "which-time",
      `the lifetimes could be in ${the("column", labelsOf(firm))} or in ${list(labelsOf(shape))}`,
      [...firm.map(timeChoice), other],
    );
  }
  if (shape && !shape.some((column) => (column.dated && !column.numeric) || holdsYears(column)))
    return taken(roles, ...shape);

  if (ranked(RANK.weak).length === 0) {
    const span = namedSpan(roles);
    if (span) return span;
    if (ranked(RANK.timed).length === 0) refuseDates(roles, candidates);
  }
  if (candidates.length === 0) return taken(roles, lastResort(roles));
  // A column of the right name is meant even if its cells are faulty, and they will show how.
  const faulty = roles.free.find(
    (column) => rankOf(column) === RANK.firm && !column.numeric && !column.dated,
  );
  if (faulty && ranked(RANK.timed).length === 0) return taken(roles, faulty);

  const time = bestOf(roles, candidates, separator);
  const lower = lowerEndOf(roles, time);
  if (lower) return taken(roles, lower, time);
  weigh(roles, time);
  return taken(roles, time);
}
