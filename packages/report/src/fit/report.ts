import type { Comparison, ComparisonRecord } from "@hazely/core";
import { blocks, heading } from "../content.js";
import { toHtml, warningsHtml } from "../formats/html.js";
import { figuresHtml, openingHtml, pageHtml } from "../page.js";
import { provenanceHtml } from "../provenance.js";
import { answerHtml, answerWarnings } from "./answer.js";
import { fitDetails } from "./details.js";
import { fitSketches } from "./figures.js";
import { goodnessHtml } from "./goodness.js";
import { dataSummary, type FitContext, failureBlocks, fitWarnings, ranking } from "./summary.js";

export function fitPage(
  comparison: Comparison,
  record: ComparisonRecord,
  context: FitContext,
  document: Document,
): string {
  const { file, notes, vagueness } = context;
  const fits = record.fits.filter((fit) => fit.ok);
  const sketches = fitSketches(comparison, { record, vagueness });
  const [lead, ...figures] = figuresHtml(sketches, document, { lead: true });
  const reading = `<div class="quiet">${toHtml([dataSummary(comparison, { notes })])}</div>`;
  const above = answerWarnings(record);
  return pageHtml(file ? `Lifetimes in ${file}` : "Lifetimes", [
    openingHtml(answerHtml(record, context), lead),
    reading,
    ...figures,
    toHtml(blocks(fits.length > 1 && heading("The fits compared"), ...ranking(fits))),
    warningsHtml(fitWarnings(record).filter((warning) => !above.includes(warning))),
    goodnessHtml(record),
    ...fits.map((fit) => toHtml(fitDetails(fit, vagueness))),
    fits.length > 0 ? toHtml(failureBlocks(record)) : "",
    provenanceHtml(context, comparison.request?.seed ?? 1),
  ]);
}
