import type { ComparisonRecord } from "@hazely/core";
import { escapeMarkup, toHtml, warningsHtml } from "../formats/html.js";
import { printable } from "../formats/layout.js";
import { basisOf, type FitContext, failureBlocks, warningLines } from "./summary.js";

/** An answer of more lines would push its warnings out of sight, so they go first. */
const SCREENFUL = 12;

const depthOf = (line: string): number => line.search(/[^ ]|$/);

/** The closing parenthesis is set quietly, so that the eye finds the claim. */
function sentenceHtml(line: string): string {
  const [, claim, remark] = /^(.*) (\([^()]*\)\.)$/.exec(line) ?? [];
  return remark
    ? `${escapeMarkup(claim)} <span class="quiet">${escapeMarkup(remark)}</span>`
    : escapeMarkup(line);
}

/** Lines that are indented further go in a list inside the one above. */
export function linesHtml(lines: readonly string[]): string {
  const starts = lines.flatMap((line, i) => (depthOf(line) <= depthOf(lines[0]) ? i : []));
  const items = starts.map(
    (start, i) =>
      `<li>${sentenceHtml(lines[start].trim())}${linesHtml(lines.slice(start + 1, starts[i + 1]))}</li>`,
  );
  return items.length > 0 ? `<ul>${items.join("")}</ul>` : "";
}

/** The warnings that bear on the answer: its own, and those of the fits that it draws on. */
export function answerWarnings(record: ComparisonRecord): string[] {
  const { answer, fits } = record;
  const drawnOn = fits.filter(
    ({ distribution, method }) =>
      method === answer?.method && answer.families.includes(distribution),
  );
  return warningLines(
    { ...record, fits: drawnOn },
    () => false,
    () => true,
  );
}

/**
 * The answer in words, with the doubts about the reading and the answer's warnings, as a fragment
 * of HTML. With no answer, it says why. Its classes are `answer`, `quiet` and `warnings`.
 */
export function answerHtml(
  record: ComparisonRecord,
  { doubts = [] }: Pick<FitContext, "doubts"> = {},
): string {
  const basis = basisOf(record);
  const words = record.answer
    ? linesHtml(record.answer.text) + (basis ? `<p class="quiet">${escapeMarkup(basis)}</p>` : "")
    : toHtml(failureBlocks(record));
  const parts = [
    `<div class="answer">${words}</div>\n`,
    warningsHtml([...doubts.map(printable), ...answerWarnings(record)]),
  ];
  return ((record.answer?.text.length ?? 0) > SCREENFUL ? parts.reverse() : parts).join("");
}
