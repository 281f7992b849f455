import {
  type Comparison,
  type ComparisonRecord,
  checkQuestions,
  compareFits,
  defuzzify,
  recordFits,
} from "@hazely/core";
import type { Reading } from "@hazely/io";
import { fitReport } from "@hazely/report";
import { version } from "../../../../packages/cli/package.json";
import { catalog } from "../catalog.js";
import { forThePage } from "../data/wording.js";
import { optionsOf, questionsOf, requestOf } from "../fit/form.js";
import type { FitQuestion } from "../fit/question.js";
import { json } from "../json.js";
import type { Listener } from "./progress.js";
import { read } from "./read.js";

/** The data, their fits and what was asked of them: all that `hazely fit` has before it prints. */
export interface Analysis {
  readonly reading: Reading;
  readonly comparison: Comparison;
  readonly record: ComparisonRecord;
}

export function compare(
  reading: Reading,
  question: FitQuestion,
  onProgress?: Listener,
): Comparison {
  const { sample, unit } = reading;
  const { defuzzifier, defuzzifierOptions } = question.model;
  const request = { ...requestOf(question), onProgress };
  checkQuestions(questionsOf(question, unit), sample);
  if (!defuzzifier) return compareFits(sample, catalog, request);
  const crisp = defuzzify(sample, catalog.defuzzifier(defuzzifier, optionsOf(defuzzifierOptions)));
  return { ...compareFits(crisp, catalog, request), sample, defuzzifier };
}

export async function analyse(question: FitQuestion, onProgress?: Listener): Promise<Analysis> {
  const reading = await read(question);
  const comparison = compare(reading, question, onProgress);
  const record = recordFits(comparison, questionsOf(question, reading.unit));
  return { reading, comparison, record };
}

/** What `hazely fit --json` prints. */
export function jsonOf({ reading, record }: Analysis, { source: { file } }: FitQuestion): string {
  const { notes, unit } = reading;
  const warnings = reading.warnings.map(({ code, message }) => ({ code, message }));
  const source = { file, notes, unit, warnings };
  return json({ ...record, version, source });
}

/** What a report says of the data, and of what made it. */
export function contextOf({ notes, warnings }: Reading, { source, vagueness }: FitQuestion) {
  const doubts = warnings.map(({ problem }) => forThePage(problem));
  return { file: source.file, notes: notes.map(forThePage), doubts, vagueness, version };
}

/** What `hazely fit --report` writes. */
export function reportOf({ reading, comparison, record }: Analysis, question: FitQuestion): string {
  return fitReport(comparison, record, contextOf(reading, question));
}
