import type { Advice } from "@hazely/advise";
import { blocks, heading, paragraph } from "../content.js";
import type { FitContext } from "../fit/summary.js";
import { toHtml } from "../formats/html.js";
import { figuresHtml, openingHtml, pageHtml } from "../page.js";
import { provenanceHtml } from "../provenance.js";
import { adviceSketches } from "./figures.js";
import { evidenceHtml, verdictHtml } from "./summary.js";

export function advicePage(advice: Advice, context: FitContext, document: Document): string {
  const { file, notes = [] } = context;
  const [lead, ...figures] = figuresHtml(adviceSketches(advice), document, { lead: true });
  // The verdicts end with the last indented line. What they rest on can follow the plot.
  const end = advice.text.findLastIndex((line) => line.startsWith(" ")) + 1;
  const verdict = verdictHtml({ ...advice, text: advice.text.slice(0, end) }, context);
  const basis = blocks(paragraph(...advice.text.slice(end)), paragraph(...notes));
  return pageHtml(`Which estimator suits ${file ?? "these data"}`, [
    openingHtml(verdict, lead, toHtml(basis)),
    ...figures,
    toHtml([heading("In numbers")]),
    `<div class="tables">${evidenceHtml(advice)}</div>\n`,
    provenanceHtml(context, advice.results.study.seed ?? 1),
  ]);
}
