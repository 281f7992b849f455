// Whether a column with no role could say which units failed.

import { choice } from "../advice.js";
import { isMissing } from "../cells/notation.js";
import { keyOf, meaningOf } from "../cells/status.js";
import type { Column } from "../columns/column.js";
import type { Level } from "../columns/profile.js";
import { quote } from "../messages.js";
import { statusChoices } from "./coding.js";
import { isId } from "./evidence.js";
import { causeChoice, type Suspect } from "./suspicion.js";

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

export const status: Suspect = (column, { roles, times, form }) => {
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
  const setting =
    gaps === 0 &&
    labels.length === 2 &&
    (column.says("group", "quantity", "foreign") || isId(column));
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

export const secondStatus: Suspect = (column, { roles }) => {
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
