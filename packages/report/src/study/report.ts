import type { StudyResults } from "@hazely/core";
import { heading, paragraph, table, words } from "../content.js";
import { escapeMarkup, toHtml } from "../formats/html.js";
import { BOLD_MARKS } from "../formats/markdown.js";
import { figuresHtml, pageHtml } from "../page.js";
import { targetSketches } from "./figures.js";
import { gridOf } from "./grid.js";
import { design, failureBlocks, legend, studyTitle, targetTables } from "./summary.js";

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

function rerun(results: StudyResults): string {
  const { versions, earlierVersions = [] } = results;
  const names = Object.keys(Object.assign({}, versions, ...earlierVersions));
  const column = (header: string, of: typeof versions) =>
    words(
      header,
      names.map((name) => of[name] ?? ""),
    );
  const about = toHtml([
    heading("To run it again"),
    paragraph(
      "Save this as study.json and run “hazely simulate study.json” with the versions below.",
    ),
  ]);
  const packages = table(
    undefined,
    [words("package", names)],
    [column("version", versions), ...earlierVersions.map((each) => column("earlier runs", each))],
  );
  return `${about}<pre>${studyJson(results).map(escapeMarkup).join("\n")}</pre>\n${toHtml([packages])}`;
}

export function studyPage(results: StudyResults, document: Document): string {
  const grid = gridOf(results);
  const sketches = grid.targets.map((target) => targetSketches(grid, target));
  // Drawn together, so that their ids differ.
  const figures = figuresHtml(sketches.flat(), document);
  const sections = grid.targets.flatMap((target, i) => [
    toHtml([heading(target.name)]),
    ...figures.splice(0, sketches[i].length),
    toHtml(targetTables(grid, target)),
  ]);
  return pageHtml(studyTitle(results), [
    toHtml([design(results, grid), legend(grid, BOLD_MARKS)]),
    ...sections,
    toHtml([heading("Failures"), ...failureBlocks(results, grid)]),
    rerun(results),
  ]);
}
