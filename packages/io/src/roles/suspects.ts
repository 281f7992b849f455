import { choice } from "../advice.js";
import { lifeUnitOf } from "../cells/units.js";
import type { Column } from "../columns/column.js";
import { misspells } from "../columns/names.js";
import { list, quote } from "../messages.js";
import { entryChoice, intervalChoice, timeChoice } from "./candidates.js";
import {
  hasThousands,
  holdsDates,
  holdsYears,
  isDaytime,
  isId,
  mayHoldAges,
  namesStart,
  precedes,
  RANK,
  rankOf,
  repeats,
  resemblesSerials,
} from "./evidence.js";
import { secondStatus, status } from "./statuslike.js";
import { causeChoice, ignoring, type Suspect } from "./suspicion.js";
import { layoutChoice } from "./tallies.js";

const FEW = 20;

const count: Suspect = (column, { roles, form, times }) => {
  if (roles.get("count") || (roles.get("survivors") && form !== "sides")) return undefined;
  const grouped =
    !column.whole &&
    column.labels.some(({ value }) => Number.isInteger(value)) &&
    hasThousands(column);
  if (!grouped && (!column.counting || column.max < 2)) return undefined;
  const counted = /units|items|fail/.test(column.phrase);
  if (
    column.says("foreign") ||
    (column.says("timed") && !counted) ||
    holdsYears(column) ||
    holdsDates(column)
  )
    return undefined;
  const named = column.says("count");
  const numbering = column.says("number");
  if (
    numbering
      ? column.consecutive
      : !named &&
        (isId(column) ||
          column.serial ||
          resemblesSerials(column) ||
          column.says("quantity", "survivors") ||
          (column.says("group") && !/\bsize$/.test(column.phrase)) ||
          namesStart(column))
  )
    return undefined;
  const sure = numbering
    ? (column.phrase.startsWith("num") && column.min < 10 && !column.varied) ||
      (repeats(column) && !restarts(column))
    : (named && !column.says("perUnit") && !(column.serial && !column.phrase.includes(" "))) ||
      (column.says("failures") && times[0].serial);
  // Two such columns may be the units and the failures among them.
  const pair = roles.free.filter(
    (each) => each.counting && !isId(each) && !each.serial && rankOf(each) === RANK.unknown,
  );
  const tallied =
    form === "times" &&
    times.length === 1 &&
    !roles.get("status") &&
    pair.length === 2 &&
    pair.includes(column) &&
    pair.some((each, i) => each.shareAbove(pair[1 - i]) === 0);
  const all = column.says("failures")
    ? "failures in each row, and no unit outlived them"
    : "units in each row";
  return {
    code: "unused-count",
    what: "count the units in each row",
    choices: [
      ...(tallied ? [layoutChoice("inspected"), layoutChoice("readout")] : []),
      choice(`${column.subject} counts the ${all}`, { count: column.key }),
      choice("each row is one unit", { count: "none" }),
    ],
    grave: sure,
    settled: !roles.open("count"),
  };
};

/** Row numbers may start again with each batch, and then no number is rarer than the next. */
function restarts({ labels, min, max }: Column): boolean {
  const rows = labels.toSorted((p, q) => p.value - q.value).map((level) => level.rows);
  return (
    max - min + 1 === rows.length &&
    rows.length > 1 &&
    rows[1] > 1 &&
    rows.every((each, i) => i === 0 || each <= rows[i - 1])
  );
}

const start: Suspect = (column, { roles, times, form }) => {
  const [time] = times;
  const end = column.term === "lower" || column.term === "upper";
  if (form !== "times" || !mayHoldAges(column) || column.max <= 0 || !(end || namesStart(column)))
    return undefined;
  const single = times.length === 1;
  const flagged = roles.options.time !== undefined;
  if (end || column.says("lastSeen")) {
    if (!single || !(end || precedes(column, time))) return undefined;
    return {
      code: "unused-bound",
      what: "be the other end of an interval in which each unit failed",
      choices: [
        column.term === "upper" ? intervalChoice(time, column) : intervalChoice(column, time),
        choice("the times are exact", ignoring(column, roles)),
      ],
      grave: !flagged,
    };
  }
  if (roles.get("entry")) return undefined;
  const earlier = precedes(column, time);
  const own = single ? { time: time.key } : {};
  return {
    code: "unused-entry",
    what: "hold the age at which each unit was first seen",
    choices: [
      entryChoice(column, single ? time : undefined),
      ...(single && earlier
        ? [
            intervalChoice(column, time),
            choice(`each unit was new when a meter read ${column.subject}`, {
              from: column.key,
              to: time.key,
            }),
          ]
        : []),
      ...(earlier || roles.get("truncatedAt")
        ? []
        : [
            choice(`each unit had to fail by the age in ${column.subject} to be seen`, {
              truncatedAt: column.key,
            }),
          ]),
      choice("each was watched from new", { ...own, entry: "none" }),
    ],
    grave: column.says("entry") || (earlier && (column.says("timed") || time.says("end"))),
    settled: !roles.open("entry"),
  };
};

const survivors: Suspect = (column, { roles, times }) => {
  if (
    roles.get("status") ||
    roles.get("survivors") ||
    times.length > 1 ||
    !column.numeric ||
    column.max <= 2 ||
    !column.says("survivors")
  )
    return undefined;
  return {
    code: "unused-survivors",
    what: "hold survivors, which need rows of their own and a status",
    choices: [],
  };
};

const rival: Suspect = (column, { roles, times, form }) => {
  if (times.length === 2 && column.numeric && misspells(column.phrase, "upper"))
    return { code: "unused-bound", what: 'be a misspelt "upper"', choices: [], grave: true };
  if (
    !mayHoldAges(column) ||
    isId(column) ||
    isDaytime(column) ||
    column.min < 0 ||
    column.max <= 2 ||
    column.min === column.max ||
    namesStart(column)
  )
    return undefined;
  if (!["times", "dates", "years"].includes(form)) return undefined;
  const sure = times.length > 1 || rankOf(times[0]) >= RANK.likely;
  const named =
    sure || roles.free.some((other) => mayHoldAges(other) && rankOf(other) >= RANK.timed);
  const least = named ? RANK.timed : RANK.unknown;
  if (rankOf(column) < least || column.serial) return undefined;
  const { time, upper, to } = roles.options;
  return {
    code: "rival-time",
    what: `hold the lifetimes, rather than ${list(times.map(({ subject }) => subject))}`,
    choices: [timeChoice(column)],
    settled: (time ?? upper ?? to) !== undefined,
  };
};

const labels: Suspect = (column, { roles }) => {
  const { key, subject } = column;
  // A coating may be "none".
  const found = column.values.filter(({ kind, survival }) => kind !== "gap" || survival);
  const filled = found.reduce((sum, { rows }) => sum + rows, 0);
  const complete = filled === column.filled + column.gaps;
  if (
    column.varied ||
    column.dated ||
    column.says("remark") ||
    found.length < 2 ||
    found.length > FEW
  )
    return undefined;
  // Causes repeat little in a short file, and numbers repeat by chance.
  const few =
    found.length <=
    (column.numeric && !column.says("group", "quantity", "foreign") ? filled / 2 : filled - 1);
  const spare =
    (column.term === "status" || column.term === "censored") && roles.options.status !== undefined;
  if (
    spare ||
    !(few || (column.says("cause") && !column.numeric)) ||
    (column.term === "id" && !column.says("group"))
  )
    return undefined;
  const { covariates = [], by, cause } = roles.options;
  const choices = [
    ...(column.says("cause") && cause === undefined ? [causeChoice(column)] : []),
    ...(by === undefined && complete
      ? [choice(`${subject} names groups to compare`, { by: key })]
      : []),
    ...(complete && (column.numeric || by !== undefined)
      ? [choice(`life depends on ${subject}`, { covariates: [...covariates, key] })]
      : []),
    ...(!column.says("cause", "group") && !column.numeric && cause === undefined
      ? [causeChoice(column)]
      : []),
  ];
  const shown = list(
    found.slice(0, 4).map(({ cell }) => quote(cell)),
    found.length,
  );
  const units = column.says("unit") && found.some(({ cell }) => lifeUnitOf(cell));
  return {
    code: "unused-labels",
    what: `${units ? "give different units" : "part the units into kinds"} (${shown}), which are fitted as one`,
    choices,
  };
};

const recurrence: Suspect = (column, { roles, form, times }) => {
  const renewed = form !== "times" && !(form === "dates" && repeats(times[0]));
  if (
    renewed ||
    roles.get("entry") ||
    roles.get("count") ||
    !isId(column) ||
    column.says("group", "number")
  )
    return undefined;
  if (column.labels.length < 2 || !repeats(column)) return undefined;
  return {
    code: "repeated-id",
    what: "show that a unit has several rows, each of which was read as a life from new",
    choices: [],
  };
};

const formula: Suspect = (column) =>
  column.labels.some(({ cell }) => /^=./.test(`${cell}`)) && column.texts === column.filled
    ? {
        code: "stale-formula",
        what: "matter, and holds formulas without their results",
        choices: [],
      }
    : undefined;

/** In the order in which they are named. */
export const SUSPECTS = [
  start,
  survivors,
  status,
  secondStatus,
  rival,
  count,
  labels,
  recurrence,
  formula,
];
