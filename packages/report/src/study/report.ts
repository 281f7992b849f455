import type { Distribution, StudyResults } from "@hazely/core";
import { blocks, heading, numbers, paragraph, table, words } from "../content.js";
import { linesHtml } from "../fit/answer.js";
import { escapeMarkup, toHtml, warningsHtml } from "../formats/html.js";
import { BOLD_MARKS } from "../formats/markdown.js";
import { figuresHtml, foldHtml, openingHtml, pageHtml } from "../page.js";
import { type Provenance, provenanceHtml } from "../provenance.js";
import { curveSketches } from "./curves.js";
import { failureBlocks } from "./failures.js";
import { targetSketches } from "./figures.js";
import { gridOf, isCurve, STUDY_TABLES } from "./grid.js";
import { rankBlocks } from "./ranks.js";
import { overviewSketch } from "./relative.js";
import { design, legend, meansBySetting, studyTitle, targetTables } from "./summary.js";
import { studyWarnings } from "./warnings.js";
import { winnerLines, winnersHtml } from "./winners.js";

/** What an author concludes from a study. */
export interface Conclusion {
  readonly text: string;
  /** Sentences that stand under it. */
  readonly reasons: readonly string[];
  /** Its evidence, which follows the study's own tables. The first `keys` columns name a row. */
  readonly tables: readonly {
    readonly caption?: string;
    readonly header: readonly string[];
    readonly keys: number;
    readonly rows: readonly (readonly (string | number)[])[];
  }[];
}

/** What a study's results do not know of themselves. */
export interface StudyContext extends Provenance {
  /** They open the report. */
  readonly conclusions?: readonly Conclusion[];
  /** The study's true family. It adds the true and estimated density, reliability and hazard. */
  readonly family?: Distribution;
}

const ACROSS_SETTINGS = STUDY_TABLES.filter((name) => name !== "means");

/** A table of evidence with more rows is folded. */
const LONG = 50;

function evidenceOf({ text, tables }: Conclusion): string[] {
  return tables.map(({ caption = text, header, keys, rows }) => {
    const columns = header.map((name, i) => {
      const texts = rows.map((cells) => String(cells[i]));
      return (texts.every((each) => !Number.isNaN(Number(each))) ? numbers : words)(name, texts);
    });
    const folded = rows.length > LONG;
    const html = toHtml(
      blocks(table(folded ? undefined : caption, columns.slice(0, keys), columns.slice(keys))),
    );
    return folded ? foldHtml(caption, html) : html;
  });
}

/** JSON with a line for each key and each method. */
function studyJson({ study }: StudyResults): string[] {
  const entries = Object.entries(study).filter(([, value]) => value !== undefined);
  const commas = (lines: string[]): string => lines.join(",\n");
  const methods = `[\n${commas(study.methods.map((each) => `    ${JSON.stringify(each)}`))}\n  ]`;
  const lines = entries.map(
    ([key, value]) => `  "${key}": ${key === "methods" ? methods : JSON.stringify(value)}`,
  );
  // These are allowed inside a JSON string, but would be shown as spaces.
  const json = commas(lines).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
  return `{\n${json}\n}`.split("\n");
}

function rerun(results: StudyResults, context: Provenance): string {
  const { versions, earlierVersions = [] } = results;
  const names = Object.keys(Object.assign({}, versions, ...earlierVersions));
  const column = (header: string, of: typeof versions) =>
    words(
      header,
      names.map((name) => of[name] ?? ""),
    );
  const about = toHtml([
    paragraph(
      "Save this as study.json and run “hazely simulate study.json” with the versions below.",
    ),
  ]);
  const packages = table(
    undefined,
    [words("package", names)],
    [column("version", versions), ...earlierVersions.map((each) => column("earlier runs", each))],
  );
  const made = provenanceHtml(context, results.study.seed);
  return `${made}${about}<pre class="study">${studyJson(results).map(escapeMarkup).join("\n")}</pre>\n${toHtml([packages])}`;
}

export function studyPage(
  results: StudyResults,
  context: StudyContext,
  document: Document,
): string {
  const { conclusions = [], family } = context;
  const grid = gridOf(results);
  const overview = overviewSketch(grid);
  const lead = overview.panels.length > 0;
  const curves = family ? curveSketches(grid, family, results.study.known) : [];
  const sketches = grid.targets.map((target) => targetSketches(grid, target));
  // Drawn together, so that their ids differ.
  const figures = figuresHtml([overview, ...curves, ...sketches.flat()], document, { lead });
  const next = (count: number): string => figures.splice(0, count).join("");

  const answer = (lines: readonly string[]): string =>
    `<div class="answer">${linesHtml(lines)}</div>\n`;
  const concluded = conclusions.flatMap(({ text, reasons }) => [
    text,
    ...reasons.map((reason) => `  ${reason}`),
  ]);
  const winners = winnerLines(grid);
  const isLed = concluded.length > 0;
  const opening = isLed
    ? answer(concluded) + warningsHtml(studyWarnings(results))
    : winnersHtml(results);
  const evidence = conclusions.flatMap(evidenceOf).join("");
  return pageHtml(studyTitle(results), [
    openingHtml(opening, next(Number(lead)), toHtml([design(results, grid)])),
    isLed && winners.length > 0 ? toHtml([heading("Who wins where")]) + answer(winners) : "",
    toHtml([...rankBlocks(grid), legend(grid, BOLD_MARKS)]),
    curves.length > 0 ? toHtml([heading("Curves")]) + next(curves.length) : "",
    ...grid.targets.flatMap((target, i) => [
      toHtml([heading(target.name)]),
      next(sketches[i].length),
      `<div class="tables">${toHtml(targetTables(grid, target, ACROSS_SETTINGS))}</div>\n`,
      isCurve(target.name)
        ? ""
        : foldHtml(
            `Mean estimates of ${target.name}, each with its MSE`,
            toHtml(meansBySetting(grid, target)),
          ),
    ]),
    evidence && toHtml([heading("Evidence for the conclusions")]) + evidence,
    toHtml([heading("Failures"), ...failureBlocks(results, grid)]),
    rerun(results, context),
  ]);
}
