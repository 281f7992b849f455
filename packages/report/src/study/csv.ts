import type { StudyResults } from "@hazely/core";
import { type CsvValue, toCsv } from "../formats/csv.js";
import { gridOf, type Line, measuresOf, sizeText, standing } from "./grid.js";
import { cellOf } from "./summary.js";

const MEASURES = [
  "truth",
  "replications",
  "failures",
  "mean",
  "bias",
  "empiricalSe",
  "mse",
  "coverage",
  "width",
  "missingIntervals",
  "bound",
  "rank",
  "tiedWithBest",
] as const;
const ERRORS = ["bias", "empiricalSe", "mse", "coverage"] as const;

/** Every row and measure at full precision, under the names that the JSON gives them. */
export function resultsCsv({ rows }: StudyResults): string {
  const names = Object.keys(rows[0].params);
  // Last, so that the first release's columns keep their places. Its results lack these.
  const tails = (["tooHigh", "tooLow"] as const).filter((key) => key in rows[0]);
  const lists = rows.some(({ sizes }) => sizes) ? ["sizes"] : [];
  const errors = ERRORS.map((key) => `mcse.${key}`);
  const rest = ["n", "method", "target", ...MEASURES, ...errors, ...tails, ...lists];
  return toCsv([
    [...names.map((name) => (rest.includes(name) ? `params.${name}` : name)), ...rest],
    ...rows.map((row) => [
      ...names.map((name) => row.params[name]),
      ...[row.n, row.method, row.target],
      ...MEASURES.map((key) => row[key]),
      ...ERRORS.map((key) => row.mcse[key]),
      ...tails.map((key) => row[key]),
      ...lists.map(() => sizeText(row)),
    ]),
  ]);
}

/** The study's tables as one sheet: methods side by side, rounded, with the winners named. */
export function studyCsv(results: StudyResults): string {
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
    const measured = measuresOf(target).flatMap((measure) =>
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
  return toCsv([["target", "measure", ...names, "n", ...methods, "best", "tied"], ...rows]);
}
