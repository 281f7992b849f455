import type { Comparison, ComparisonRecord } from "@hazely/core";
import { heading } from "../content.js";
import { escapeMarkup, toHtml } from "../formats/html.js";
import { FIGURE_WIDTH, figureHtml, pageHtml } from "../page.js";
import { fitDetails } from "./details.js";
import { fitFigures } from "./figures.js";
import { goodnessBlocks } from "./goodness.js";
import { dataSummary, type FitContext, failureBlocks, fitWarnings, ranking } from "./summary.js";

export function fitPage(
  comparison: Comparison,
  record: ComparisonRecord,
  context: FitContext,
  document: Document,
): string {
  const { file, vagueness } = context;
  const fits = record.fits.filter((fit) => fit.ok);
  const warnings = fitWarnings(record).map((warning) => `<li>${escapeMarkup(warning)}</li>`);
  const figures = fitFigures(comparison, { vagueness, width: FIGURE_WIDTH, document });
  const details = fits.map((fit) => toHtml(fitDetails(fit, vagueness)));
  return pageHtml(file ? `Lifetimes in ${file}` : "Lifetimes", [
    toHtml([dataSummary(comparison, { notes: context.notes }), ...ranking(fits)]),
    warnings.length > 0
      ? `<ul class="warnings" aria-label="Warnings">${warnings.join("")}</ul>\n`
      : "",
    toHtml([...goodnessBlocks(fits), ...failureBlocks(record)]),
    ...details.slice(0, 1),
    figures.length > 0 ? toHtml([heading("Figures")]) : "",
    ...figures.map(figureHtml),
    ...details.slice(1),
  ]);
}
