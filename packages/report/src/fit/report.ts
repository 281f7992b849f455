import type { Comparison, ComparisonRecord } from "@hazely/core";
import { blocks, heading, paragraph } from "../content.js";
import { toHtml, warningsHtml } from "../formats/html.js";
import { figuresHtml, openingHtml, pageHtml } from "../page.js";
import { provenanceHtml } from "../provenance.js";
import { answerHtml, answerWarnings } from "./answer.js";
import { fitDetails } from "./details.js";
import { fitSketches } from "./figures.js";
import { goodnessHtml } from "./goodness.js";
import {
  dataSummary,
  type FitContext,
  failureBlocks,
  fitWarnings,
  profileNote,
  ranking,
} from "./summary.js";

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
  const reading = toHtml([dataSummary(comparison, { notes })]);
  const unit = record.answer?.unit;
  const above = answerWarnings(record);
  const remarks =
    toHtml(blocks(paragraph(unit && `Times are in ${unit}.`, profileNote(record, fits)))) +
    warningsHtml(fitWarnings(record).filter((warning) => !above.includes(warning)));
  const details = fits.map(
    (fit) => `<div class="tables">${toHtml(fitDetails(fit, vagueness))}</div>\n`,
  );
  return pageHtml(file ? `Lifetimes in ${file}` : "Lifetimes", [
    openingHtml(answerHtml(record, context), lead, reading),
    ...figures,
    fits.length > 1 ? toHtml([heading("The fits compared"), ...ranking(fits)]) + remarks : "",
    goodnessHtml(record),
    ...details,
    fits.length === 1 ? remarks : "",
    fits.length > 0 ? toHtml(failureBlocks(record)) : "",
    provenanceHtml(context, comparison.request?.seed ?? 1),
  ]);
}
