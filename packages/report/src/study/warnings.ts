import type { StudyResults, StudyWarning } from "@hazely/core";
import { groupBy } from "../content.js";
import { counted } from "../numbers.js";

/** The sign that a table puts on a row's loss for each kind of warning, and what it means. */
const FLAGS: Readonly<Record<string, { sign: string; meaning: string }>> = {
  "failed-often": {
    sign: "!",
    meaning:
      "the method failed in 5% of the replications or more, and its measures describe the rest. Ranks compare each pair of methods on the replications that both fitted.",
  },
  "few-carry-mse": {
    sign: "?",
    meaning:
      "a few replications carry the mean squared error. Its true value may be far larger, or infinite.",
  },
};

type Place = Omit<StudyWarning, "code" | "message">;

function keyOf({ params = {}, n, sizes, method, target }: Place): string {
  return JSON.stringify([Object.values(params), sizes ?? n, method, target]);
}

/** Gives the signs of the warnings that name a row. */
export function flagsIn({ warnings = [] }: StudyResults): (row: Place) => string | undefined {
  const signs = (group: StudyWarning[]): string =>
    group.map(({ code }) => FLAGS[code]?.sign ?? "").join("");
  const byRow = new Map(groupBy(warnings, keyOf).map((group) => [keyOf(group[0]), signs(group)]));
  return (row) => byRow.get(keyOf(row));
}

/** A sentence for each kind of warning. In a table's legend, it starts with its sign. */
export function studyWarnings({ warnings = [] }: StudyResults, withSigns = false): string[] {
  return groupBy(warnings, ({ code }) => code).map((group) => {
    const [{ code, message }] = group;
    const flag = FLAGS[code];
    if (!flag) return message;
    const methods = [...new Set(group.map(({ method }) => method))].join(", ");
    const where = `${counted(group.length, "row")} of ${methods}`;
    return `${withSigns ? `${flag.sign} marks` : "In"} ${where}: ${flag.meaning}`;
  });
}
