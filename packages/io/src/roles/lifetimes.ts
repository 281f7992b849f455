// Which columns hold the lifetimes.

import { InputError } from "@hazely/core";
import { ask, choice } from "../advice.js";
import type { Column } from "../columns/column.js";
import type { Term } from "../columns/names.js";
import { list, the } from "../messages.js";
import {
  bestOf,
  candidatesOf,
  entryChoice,
  intervalChoice,
  labelsOf,
  lastResort,
  timeChoice,
  weigh,
} from "./candidates.js";
import { holdsYears, isDaytime, namesStart, RANK, rankOf } from "./evidence.js";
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
const PAIRS = ["l r", "l u", "xl xr", "lb ub", "tl tu", "lo hi"];

function taken(roles: Roles, ...times: Column[]): Lifetimes {
  if (times.length === 2) {
    roles.give("lower", times[0]);
    roles.give("upper", times[1]);
    const { max, subject } = times[1];
    if (/^9{4,}$/.test(`${max}`))
      roles.raise(
        false,
        times[1],
        "doubtful-time",
        `${max} under ${subject} was read as a time, but may stand for no end`,
        [],
        "If so, leave such cells empty",
      );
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

/** The column before `time` that surely makes an interval with it, as Weibull++ and Minitab write one. */
function lowerEndOf(roles: Roles, time: Column): Column | undefined {
  const starts = roles.free.filter(
    (column) => (column.numeric || column.filled === 0) && namesStart(column),
  );
  if (starts.length !== 1 || !roles.open("entry")) return undefined;
  const [start] = starts;
  if (start.says("lastSeen")) return time.says("end") || time.gaps > 0 ? start : undefined;
  if (!time.says("end")) return undefined;
  if (roles.get("status") || !/^(t ?)?(start|begin|from)|^t(ime)? 1$/.test(start.phrase))
    return undefined;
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
