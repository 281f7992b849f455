// Tables that have no status, since they keep failures and survivors apart or count them.

import { InputError } from "@hazely/core";
import { ask, choice } from "../advice.js";
import type { Column } from "../columns/column.js";
import type { Choice } from "../options.js";
import { isTotal } from "../rows/totals.js";
import { namedValues } from "./coding.js";
import { isId, mayHoldAges, RANK, rankOf } from "./evidence.js";
import type { Lifetimes, Roles } from "./plan.js";

const LAYOUTS = {
  inspected: "each unit was inspected once, and found failed or not",
  readout:
    "the same units were read out again and again, , and each row has the failures since the last",
  counted: "the failures came at their row's very time, and its survivors left then",
  nevada: "each row is a shipment, with a column for each later period's returns",
} as const;

export function layoutChoice(layout: keyof typeof LAYOUTS): Choice {
  return choice(LAYOUTS[layout], { layout });
}

/** Whether it holds more than a status coded 0 and 1, or 1 and 2, would. */
function exceedsCodes({ min, max }: Column): boolean {
  return max > 2 || (min === 0 && max === 2);
}

function nevadaOf(roles: Roles): Lifetimes | undefined {
  const { layout } = roles.options;
  const numbers = roles.free.filter(
    (column) =>
      (column.counting || column.filled === 0) && column.name !== "" && !isTotal(column.name),
  );
  const flagged = roles.get("count");
  const filled = numbers.filter(({ gaps }) => gaps === 0);
  const shipped =
    flagged ??
    numbers.find((column) => column.says("shipped") || column.term === "count") ??
    filled
      .toSorted((p, q) => q.sum - p.sum)
      .find((column) => !column.says("date", "timed") && !isId(column));
  const periods = numbers.filter(({ index }) => shipped && index > shipped.index);
  if (layout === "nevada") {
    if (!shipped || periods.length === 0)
      throw new InputError(
        "a Nevada chart needs a header, a column of units shipped, and then one of returns for each period",
      );
    roles.give("count", shipped);
    roles.give("returns", ...periods);
    return { form: layout, times: periods };
  }
  if (!shipped || periods.length < 2 || roles.get("time") || roles.get("upper") || roles.get("to"))
    return undefined;
  const named = roles.free.some(
    (column) =>
      column.numeric &&
      (rankOf(column) >= RANK.weak || ["upper", "high", "c"].includes(column.term ?? "")),
  );
  const staircase =
    periods.length > 2 && new Set(periods.map(({ gaps }) => gaps)).size === periods.length;
  if (named || !(shipped.says("shipped") || staircase)) return undefined;
  throw ask(
    "layout",
    "this looks like a Nevada chart of warranty returns",
    [layoutChoice("nevada")],
    "Otherwise name the lifetimes with --time",
  );
}

/** The column of all the units among which `failures` were found. */
function populationOf(roles: Roles, failures: Column): Column | undefined {
  const able = roles.columns.filter(
    (column) =>
      column !== failures &&
      (roles.of(column) ?? "count") === "count" &&
      column.counting &&
      !column.says("timed", "foreign", "survivors") &&
      !isId(column),
  );
  const named = able.filter((column) => column.says("atRisk"));
  const counts = able.filter(
    (column) =>
      column.term === "count" ||
      column.says("count") ||
      /^(total|samples|parts)$/.test(column.phrase),
  );
  return [...named, ...counts].find((column) => failures.shareAbove(column) === 0);
}

/** Finds the three columns of `--layout inspected` or `readout`: by name, and failing that by size. */
function laidOut(
  roles: Roles,
  form: "inspected" | "readout",
  lifetimes: () => Lifetimes,
): Lifetimes {
  const counts = (): Column[] =>
    roles.free.filter((column) => column.counting && !isId(column) && rankOf(column) < RANK.timed);
  const flagged = roles.get("count");
  let failures =
    roles.get("status") ??
    (flagged?.says("failures") ? flagged : counts().find((column) => column.says("failures")));
  let units = flagged === failures ? undefined : flagged;
  units ??= failures && populationOf(roles, failures);
  const survivors = units ? undefined : counts().find((column) => column.says("survivors"));
  roles.give("failures", failures);
  roles.give("count", units);
  roles.give("survivors", survivors);

  const numeric = roles.free.filter((column) => mayHoldAges(column) && !isId(column));
  const unnamed =
    ["time", "upper"].every((role) => !roles.get(role as "time")) &&
    numeric.every((column) => rankOf(column) < RANK.timed && column.term !== "upper");
  if (unnamed) roles.give("time", numeric[0]);
  const { times } = lifetimes();
  const rest = counts().sort((p, q) => q.sum - p.sum);
  if (rest.length === Number(!failures) + Number(!units && !survivors)) {
    if (!survivors) units ??= rest.shift();
    failures ??= rest.shift();
  }
  if (!failures || !(units ?? survivors) || times.length > 2 || roles.get("from")) {
    throw new InputError(
      `--layout ${form} needs a time, a number of units and a number of failures. Name their columns with --time, --count and --status`,
    );
  }
  roles.give("failures", failures);
  roles.give("count", units);
  return { form, times };
}

/** A column of times that is filled just where `failures` is not, as "Current hours" beside "Hours to failure". */
function complementOf(failures: Column, { free }: Roles): Column | undefined {
  const found = free.filter(
    (column) =>
      column !== failures &&
      column.says("timed") &&
      mayHoldAges(column) &&
      column.numbers === failures.gaps &&
      column.gaps === failures.numbers &&
      column.shareAbove(failures) + failures.shareAbove(column) === 0,
  );
  return found.length === 1 && !found[0].says("failures") ? found[0] : undefined;
}

/** Whether a column of survivors may hold those still on test, each counted again in the next row. */
export function mayStand(survivors: Column): boolean {
  return survivors.says("standing") && survivors.gaps === 0 && survivors.min > 0;
}

function sidesOf(roles: Roles, failures: Column, survivors: Column): Lifetimes {
  const both = `${failures.subject} and ${survivors.subject}`;
  const paired = failures.numbers + survivors.numbers > failures.numbers + failures.gaps;
  const named = roles.free.some((column) => column.name !== "" && isId(column) && !column.serial);
  if (paired && (named || failures.gaps + survivors.gaps === 0)) {
    roles.raise(
      named,
      survivors,
      "doubtful-sides",
      `${both} ${named ? "look like" : "were read as"} two lists, of failures and of survivors, but a row with both may be one unit`,
      named
        ? [choice("they are two lists", { ignore: roles.free.filter(isId).map(({ key }) => key) })]
        : [],
      "If each row is one unit, keep only the earlier of its two times",
    );
  }
  roles.give("failures", failures);
  roles.give("survivors", survivors);
  // Each list may have its counts beside it.
  const counts = roles.free.filter((column) => column.term === "count" && !column.says("foreign"));
  const own = [failures, survivors].map(({ index }) =>
    counts.find((column) => column.index === index + 1),
  );
  if (roles.open("count") && (own.every(Boolean) || (counts.length === 1 && !paired)))
    roles.give("count", ...(counts.length === 1 ? counts : own));
  return { form: "sides", times: [failures, survivors] };
}

/** Takes the columns of such a table, or returns undefined for any other. `lifetimes` finds the times among the rest. */
export function talliesOf(roles: Roles, lifetimes: () => Lifetimes): Lifetimes | undefined {
  const { options, columns } = roles;
  const { layout } = options;
  if (layout === "inspected" || layout === "readout") return laidOut(roles, layout, lifetimes);
  const chart = nevadaOf(roles);
  if (chart || roles.get("status") || namedValues(options).length > 0) return chart;

  const about = (sign: "failures" | "survivors"): Column[] =>
    columns.filter(
      (column) =>
        mayHoldAges(column) &&
        column.says(sign) &&
        ["time", "count", undefined].includes(roles.of(column)),
    );
  const tallies = (sign: "failures" | "survivors"): Column[] =>
    about(sign).filter(
      (
        column, // F and S may be a force and a stress, but those are not 0 or 1.
      ) =>
        column.counting && !column.says("timed") && (column.phrase.length > 1 || column.min <= 1),
    );

  const [failures] = [...tallies("failures"), ...about("failures")];
  // Of "censored" and "removed", the second may count the failures too.
  const named = about("survivors").toSorted(
    (p, q) => Number(p.says("removal")) - Number(q.says("removal")),
  );
  const survivors = named[0] ?? (failures && complementOf(failures, roles));
  const others = columns.filter((column) => column !== failures && column !== survivors);
  if (!failures || others.some(({ term }) => term === "status")) return undefined;
  const timed = others.some(
    (column) =>
      mayHoldAges(column) &&
      !isId(column) &&
      column.term !== "count" &&
      rankOf(column) > RANK.other,
  );
  const counts = timed && tallies("failures").includes(failures);

  if (survivors && counts && tallies("survivors").includes(survivors)) {
    if (layout !== "counted" && ![failures, survivors].some(exceedsCodes)) return undefined;
    roles.give("failures", failures);
    roles.give("survivors", survivors);
    const { times } = lifetimes();
    if (times.length > 2 || roles.get("from"))
      throw new InputError(
        "numbers of failures and of survivors need one time or an interval beside them",
      );
    if (layout === undefined && (times.length === 1 || mayStand(survivors))) {
      const problem = mayStand(survivors)
        ? `the units in ${survivors.subject} may be counted again in later rows`
        : `the units in ${failures.subject} were read as failing at their row's very time`;
      roles.raise(
        mayStand(survivors),
        failures,
        "layout",
        problem,
        (["counted", "readout", "inspected"] as const).map(layoutChoice),
      );
    }
    return { form: "counted", times };
  }
  const coded = (column: Column): boolean => column.whole && column.max <= 2;
  // "Remaining" may count survivors, but heads no list of their times.
  const rivalled =
    others.some((column) => column.numeric && rankOf(column) >= RANK.weak) ||
    /^(passed|ok|good|remaining|lost)\b/.test(survivors?.phrase ?? "") ||
    (survivors?.phrase === "s" && failures.phrase !== "f");
  if (
    survivors &&
    !counts &&
    !rivalled &&
    ![failures, survivors].some((column) => coded(column) || column.says("foreign"))
  )
    return sidesOf(roles, failures, survivors);

  const units = counts ? populationOf(roles, failures) : undefined;
  if (
    units &&
    (failures.max > 1 || (units.says("atRisk") && units.min > 1 && options.count === undefined))
  ) {
    throw ask(
      "layout",
      `${failures.subject} seems to count the failures among ${units.subject}, so the others are survivors`,
      [layoutChoice("inspected"), layoutChoice("readout")],
    );
  }
  return undefined;
}
