import type { StudyResults } from "@hazely/core";
import { type CsvValue, toCsv } from "@hazely/core/runner";
import {
  gridOf,
  type Line,
  measuresShown,
  type StudyTableName,
  sizeText,
  standing,
} from "./grid.js";
import { leastOf, rankSums } from "./ranks.js";
import { cellOf } from "./summary.js";

/** The study's tables as one sheet: methods side by side, rounded, with the winners named. */
export function studyCsv(results: StudyResults, show: readonly StudyTableName[]): string {
  const grid = gridOf(results);
  const { methods } = grid;
  const names = Object.keys(results.rows[0].params);
  const who = (line: Line, mark: string): string =>
    line.rows.flatMap((row) => (row && standing(row, line) === mark ? row.method : [])).join(" | ");

  const rows = grid.targets.flatMap((target) => {
    const rowFor = (measure: string, line: Line, values: CsvValue[], ranked?: boolean) => [
      ...[
        target.name,
        measure,
        ...names.map((name) => line.params[name]),
        line.sizes ? sizeText(line) : line.n,
        ...values,
      ],
      ...["best", "tied"].map((mark) => (ranked ? who(line, mark) : "")),
    ];
    const measured = measuresShown(target, show).flatMap((measure) =>
      target.lines.map((line) => {
        const texts = methods.map((_, m) => cellOf(line, m, measure).text.replace(/\(\d+\)/, ""));
        return rowFor(measure.key, line, texts.map(Number.parseFloat), measure.ranks);
      }),
    );
    const failed = target.lines
      .map((line) => ({ line, counts: line.rows.map((row) => row?.failures) }))
      .filter(({ counts }) => counts.some(Boolean));
    return [...measured, ...failed.map(({ line, counts }) => rowFor("failures", line, counts))];
  });
  if (show.includes("ranks")) {
    const { targets, total } = rankSums(grid);
    for (const { name, sums } of [...targets, ...(total ? [{ name: "all", sums: total }] : [])]) {
      const best = leastOf(sums).map((m) => methods[m]);
      rows.push([name, "rankSum", ...names.map(() => ""), "", ...sums, best.join(" | "), ""]);
    }
  }
  return toCsv([["target", "measure", ...names, "n", ...methods, "best", "tied"], ...rows]);
}
