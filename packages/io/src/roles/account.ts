// Answers for every column that has no role. One that could change the answer draws a doubt,
// and a refusal where the reading is probably wrong without it.

import { InputError } from "@hazely/core";
import { choice, doubt } from "../advice.js";
import type { Column } from "../columns/column.js";
import { the } from "../messages.js";
import type { Choice, Doubt } from "../options.js";
import { timeChoice } from "./candidates.js";
import { namedValues } from "./coding.js";
import type { Plan } from "./plan.js";
import { spanAmong, spanChoice } from "./spans.js";
import { SUSPECTS } from "./suspects.js";
import { ignoring } from "./suspicion.js";

function accountFor(column: Column, plan: Plan): void {
  const { roles } = plan;
  const all = SUSPECTS.flatMap((suspect) => suspect(column, plan) ?? []);
  // 1 and 40 are likelier counts than codes.
  if (column.max > 2 && all[0]?.code === "unused-status" && !all[0].grave)
    all.push(...all.splice(0, 1));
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
