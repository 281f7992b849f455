import type { StudyResults } from "@hazely/core";
import { unknownName } from "@hazely/core/plugin";
import { toHtml } from "../formats/html.js";
import { toLatex } from "../formats/latex.js";
import { BOLD_MARKS, toMarkdown } from "../formats/markdown.js";
import { TEXT_MARKS, toText } from "../formats/text.js";
import { studyCsv } from "./csv.js";
import { studySummary } from "./summary.js";

export type TableFormat = "text" | "markdown" | "latex" | "csv" | "html";

/** A study's tables, with the methods side by side. It ends with a newline. */
export function studyTable(results: StudyResults, format: TableFormat = "text"): string {
  switch (format) {
    case "text":
      return toText(studySummary(results, TEXT_MARKS));
    case "markdown":
      return toMarkdown(studySummary(results, BOLD_MARKS));
    case "latex":
      return toLatex(studySummary(results, BOLD_MARKS));
    case "html":
      return toHtml(studySummary(results, BOLD_MARKS));
    case "csv":
      return studyCsv(results);
    default:
      throw unknownName("table format", String(format), [
        "text",
        "markdown",
        "latex",
        "csv",
        "html",
      ]);
  }
}
