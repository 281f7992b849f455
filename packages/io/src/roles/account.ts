// Answers for every column that has no role. One that could change the answer draws a doubt,
// and a refusal where the reading is probably wrong without it.

import { InputError } from "@hazely/core";
import { choice, doubt } from "../advice.js";
import { isMissing } from "../cells/notation.js";
import { keyOf, meaningOf } from "../cells/status.js";
import { lifeUnitOf } from "../cells/units.js";
import type { Column } from "../columns/column.js";
import { misspells } from "../columns/names.js";
import type { Level } from "../columns/profile.js";
import { list, quote, the } from "../messages.js";
import type { Choice, Doubt } from "../options.js";
import { namedValues, statusChoices } from "./coding.js";
import {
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
import { entryChoice, intervalChoice, timeChoice } from "./lifetimes.js";
import type { Plan, Roles } from "./plan.js";
import { spanAmong, spanChoice } from "./spans.js";
import { layoutChoice } from "./tallies.js";

/** One thing that a column could be. */
interface Suspicion {
  readonly code: string;
  /** Completes "it may …". */
  readonly what: string;
  readonly choices: readonly Choice[];
  readonly grave?: boolean;
  /** Whether a flag has answered it. */
  readonly settled?: boolean;
}

type Suspect = (column: Column, plan: Plan) => Suspicion | undefined;

const FEW = 20;

function ignoring({ key }: Column, { options }: Roles): Choice["options"] {
  return { ignore: [...(options.ignore ?? []), key] };
}

/** The value that best shows a unit still running, if one surely does. */
function survivorIn(column: Column): Level | undefined {
  const { values } = column;
  const meanings = values.map(({ cell }) => meaningOf(cell));
  // An "OK" in every row tells no unit from another, and "none" under Notes means no note.
  const telling = !column.says("group") && values.some(({ survival }) => survival !== "all-clear");
  const opposed = meanings.includes("ended") || meanings.includes("failed");
  return values.find(({ cell, survival }) => {
    if (survival === "all-clear") return telling && !(column.says("remark") && isMissing(cell));
    if (survival === "maybe") return opposed && !column.says("group");
    return survival === "sure" || (/^[<>*]$/.test(`${cell}`) && !column.numeric);
  });
}

/** Whether its name or its values are those of a status. */
function resemblesStatus(column: Column): boolean {
  const { labels, filled, gaps } = column;
  const known = labels.filter(
    ({ cell }) =>
      /^(yes|no|failed|running)$/.test(meaningOf(cell) ?? "") &&
      !/^(active|right|event|exact|observed|s[ií]m?)$/.test(keyOf(cell)),
  );
  const kinds =
    new Set(known.map(({ cell }) => meaningOf(cell))).size + Number(column.levels.has(""));
  const coded = kinds > 1 && known.reduce((sum, { rows }) => sum + rows, 0) > 0.9 * filled;
  if (column.says("status")) {
    if (column.says("detail") || column.dated) return filled > 0 && (gaps > 0 || coded);
    return (
      filled > 0 &&
      !(column.numeric && column.says("timed", "quantity", "foreign") && gaps === 0 && !coded)
    );
  }
  if (column.says("group")) return false;
  const keys = labels.map(({ cell }) => keyOf(cell)).join();
  const saysFailed = labels.some(
    ({ cell }) => /^(fail|dead|died|broke)/.test(keyOf(cell)) && meaningOf(cell),
  );
  const verdict = labels.length > 1 && labels.length < 4 && (saysFailed || column.says("verdict"));
  return coded || verdict || keys === "f,t" || (keys === "1,2" && filled > 2);
}

const status: Suspect = (column, { roles, times, form }) => {
  // An interval, a cause and a time like 120+ each say for themselves which units failed.
  const told =
    roles.get("status") ?? roles.get("cause") ?? roles.get("survivors") ?? roles.get("failures");
  if (
    told ||
    form === "nevada" ||
    (form === "times" && times.length === 2) ||
    column.term === "id" ||
    column.serial
  )
    return undefined;
  const { values, labels, gaps, filled } = column;
  const survivor = survivorIn(column);
  const marked = times[0].bounds || (times.length === 2 && times[1].gaps > 0);
  const grave = !marked && (survivor !== undefined || resemblesStatus(column));
  const mark = labels.length === 1 && (labels[0].rows > 1 || `${labels[0].cell}`.length < 4);
  const splits = column.says("remark")
    ? gaps > 0
      ? mark
      : values.length === 2 && filled > 3
    : gaps > 0
      ? filled > 0
      : values.length === 2 && filled > 2;
  const hint =
    survivor ??
    values.find(
      ({ survival, cell }) =>
        survival && !isMissing(cell) && (`${cell}`.length > 1 || column.says("remark")),
    );
  // Two suppliers or two loads are told as labels.
  const setting = gaps === 0 && labels.length === 2 && column.says("group", "quantity", "foreign");
  const codes =
    column.whole &&
    column.numbers === filled &&
    column.min >= -1 &&
    column.max <= 2 &&
    labels.length > 2 &&
    !column.says("group", "quantity");
  if (!grave && !hint && !codes && ((marked && gaps > 0) || !splits || setting)) return undefined;

  const choices = statusChoices(column, { status: column.key });
  if (column.says("cause") && !column.numeric) choices.push(causeChoice(column));
  const where = hint ? ` (${quote(hint.cell)} on line ${hint.line})` : "";
  return {
    code: "unused-status",
    what: `show which units failed${where}, and without it ${marked ? "some survivors" : "all"} count as failures`,
    choices: [...choices, choice("it does not say which failed", { status: "none" })],
    grave,
    settled: !roles.open("status") && !column.says("group"),
  };
};

const count: Suspect = (column, { roles, form, times }) => {
  if (
    roles.get("count") ||
    roles.get("survivors") ||
    form === "nevada" ||
    !column.counting ||
    column.max < 2
  )
    return undefined;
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
          column.says("quantity", "group", "survivors") ||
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
      choice("each was watched from new", { ...own, entry: "none" }),
    ],
    grave: column.says("entry") || (earlier && (column.says("timed") || time.says("end"))),
    settled: !roles.open("entry"),
  };
};

const secondStatus: Suspect = (column, { roles }) => {
  const taken = roles.get("status");
  if (
    !taken ||
    column.labels.length !== 2 ||
    !(
      column.says("asksBefore") ||
      (column.says("asksRunning") && roles.options.status === undefined)
    )
  )
    return undefined;
  return {
    code: "unused-status",
    what: `say more of the units than ${taken.subject} does, and only one column can be the status`,
    choices: statusChoices(column, { status: column.key }),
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

function causeChoice({ subject, key }: Column): Choice {
  return choice(`${subject} gives each failure's cause`, { cause: key });
}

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

const recurrence: Suspect = (column, { roles, form }) => {
  if (
    form !== "times" ||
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
const SUSPECTS = [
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

function accountFor(column: Column, plan: Plan): void {
  const { roles } = plan;
  const all = SUSPECTS.flatMap((suspect) => suspect(column, plan) ?? []);
  const grave = all.filter((each) => each.grave && !each.settled);
  // A flag that answers what a column most seemed to be has settled the column.
  const open =
    grave.length > 0 ? grave : all[0]?.settled ? [] : all.filter(({ settled }) => !settled);
  if (open.length === 0) return;
  const what = open.map((each) => each.what).join("; or ");
  const choices = new Map(
    open.flatMap((each) => each.choices).map((each) => [JSON.stringify(each.options), each]),
  );
  const offered = [...choices.values()];
  const dismissive = ({ options }: Choice): boolean =>
    options.status === "none" || options.count === "none" || options.entry === "none";
  const ignore = choice("it does not matter", ignoring(column, roles));
  roles.raise(
    grave.length > 0,
    column,
    open[0].code,
    grave.length > 0
      ? `${column.subject} may ${what}`
      : `${column.subject} was left out, but may ${what}`,
    open.length === 1 && offered.some((each) => dismissive(each) || each.options.ignore)
      ? offered
      : [...offered.filter((each) => !dismissive(each)), ignore],
  );
}

/** Doubts beyond these, in a table of many columns, are told as one. */
const MOST_DOUBTS = 6;

/** The doubts about a plan, having refused it if one is grave. */
export function account(plan: Plan): Doubt[] {
  const { roles, form, times } = plan;
  const { options, free } = roles;
  const doubted: Column[] = [];
  const own = roles.doubts.length;
  for (const column of free) {
    accountFor(column, plan);
    if (roles.doubts.length > own + doubted.length) doubted.push(column);
  }
  const [named] = namedValues(options);
  if (named && !roles.get("status"))
    throw new InputError(`--${named.option} needs a status column. Name it with --status`);

  const ranked = doubted.map((column, i) => ({ column, doubt: roles.doubts[own + i] }));
  const urgency = ({ doubt: { code } }: (typeof ranked)[number]): number =>
    Number(code === "unused-count") + 2 * Number(code === "unused-labels");
  ranked.sort((p, q) => urgency(p) - urgency(q));
  const rest =
    ranked.length > MOST_DOUBTS + 1 ? ranked.splice(MOST_DOUBTS).map(({ column }) => column) : [];
  const doubts = [...roles.doubts.slice(0, own), ...ranked.map((each) => each.doubt)];
  if (rest.length > 0) {
    const ignore = [...(options.ignore ?? []), ...rest.slice(0, 20).map(({ key }) => key)];
    doubts.push(
      doubt(
        "unused-columns",
        `${the(
          "column",
          rest.map(({ label }) => label),
        )} may matter too`,
        [choice("they do not", { ignore })],
        "Otherwise name them with --status, --time, --count, --by, --cause or --covariate",
      ),
    );
  }
  const span =
    form === "times" && options.time === undefined && times.length === 1
      ? spanAmong(free)
      : undefined;
  if (span)
    doubts.push(
      doubt(
        "rival-time",
        `the lifetimes were read from ${times[0].subject}, but the dates give others`,
        [spanChoice(...span), timeChoice(times[0])],
      ),
    );
  const idle = (["asOf", "dates"] as const).find(
    (option) => options[option] !== undefined && !roles.get("from"),
  );
  if (idle)
    doubts.push(
      doubt(
        "idle-option",
        `${idle === "asOf" ? "--as-of" : "--dates"} changes nothing, since the lifetimes were not read from dates`,
      ),
    );
  return doubts;
}
