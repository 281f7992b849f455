import type { StudyResults } from "@hazely/core";
import { listed } from "@hazely/core/plugin";
import { groupBy } from "../content.js";
import { linesHtml } from "../fit/answer.js";
import { warningsHtml } from "../formats/html.js";
import { counted } from "../numbers.js";
import { type Grid, gridOf, type Line, lossName, sizeText, standing, type Target } from "./grid.js";
import { leastOf, rankSums } from "./ranks.js";
import { studyWarnings } from "./warnings.js";

/** Of each target, so many winners are named. */
const NAMED = 3;

/** More than one if they give the same estimates. */
function bestOf(line: Line): string[] {
  return line.rows.flatMap((row) => (row && standing(row, line) === "best" ? row.method : []));
}

function isClear(line: Line): boolean {
  return line.rows.every((row) => !row || standing(row, line) !== "tied");
}

/** Names the size or the parameter that sets these cells apart from the others, if one does. */
function whereOf(grid: Grid, won: readonly Line[], all: readonly Line[]): string {
  if (won.length === all.length)
    return ["", " in both cells"][all.length - 1] ?? ` in all ${all.length} cells`;
  const share = `${won.length} of ${counted(all.length, "cell")}`;
  const ways: [string, (line: Line) => string][] = [["n", sizeText]];
  for (const name of grid.varying) ways.push([name, ({ params }) => grid.show(name, params[name])]);
  for (const [name, textOf] of ways) {
    const values = new Set(won.map(textOf));
    const isExact = all.filter((line) => values.has(textOf(line))).length === won.length;
    if (isExact && values.size <= 4) return ` at ${name} = ${listed([...values])} (${share})`;
  }
  return ` in ${share}`;
}

function sentenceOf(grid: Grid, won: readonly Line[], all: readonly Line[]): string {
  const best = bestOf(won[0]);
  const clear = won.filter(isClear).length;
  const lead =
    clear === won.length
      ? "beyond Monte Carlo error"
      : clear === 0
        ? "but within Monte Carlo error of another"
        : `${clear} of them beyond Monte Carlo error`;
  return `${listed(best)} ${best.length > 1 ? "are equal" : "is"} best${whereOf(grid, won, all)}, ${lead}.`;
}

function targetLines(grid: Grid, { name, lines }: Target): string[] {
  const decided = lines.filter((line) => bestOf(line).length > 0);
  if (decided.length === 0) return [];
  const wins = groupBy(decided, (line) => JSON.stringify(bestOf(line))).sort(
    (one, other) => other.length - one.length,
  );
  const rest = wins.slice(NAMED).flat().length;
  const sentences = wins.slice(0, NAMED).map((won) => sentenceOf(grid, won, lines));
  if (rest > 0) sentences.push(`Others are best in ${counted(rest, "cell")}.`);
  return [lossName(name), ...sentences.map((sentence) => `  ${sentence}`)];
}

/** Who wins where, as lines that are indented under their headings. Empty if there is no contest. */
export function winnerLines(grid: Grid): string[] {
  const ofTargets = grid.targets.flatMap((target) => targetLines(grid, target));
  const { total, targets } = rankSums(grid);
  if (!total || ofTargets.length === 0 || targets.length * grid.targets[0].lines.length < 2) {
    return ofTargets;
  }
  const least = leastOf(total).map((m) => grid.methods[m]);
  const overall = `  ${listed(least)} ${least.length > 1 ? "share" : "has"} the least sum of ranks.`;
  return ["Overall", overall, ...ofTargets];
}

/** Who wins where, and the study's warnings, as a fragment of HTML with `answerHtml`'s classes. */
export function winnersHtml(results: StudyResults): string {
  const lines = linesHtml(winnerLines(gridOf(results)));
  return `${lines && `<div class="answer">${lines}</div>\n`}${warningsHtml(studyWarnings(results))}`;
}
