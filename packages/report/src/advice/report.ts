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
  return pageHtml(`Which estimator suits ${file ?? "these data"}`, [
    openingHtml(verdictHtml(advice, context), lead),
    `<div class="quiet">${toHtml(blocks(paragraph(...notes)))}</div>`,
    ...figures,
    toHtml([heading("In numbers")]),
    evidenceHtml(advice),
    provenanceHtml(context, advice.results.study.seed ?? 1),
  ]);
}
