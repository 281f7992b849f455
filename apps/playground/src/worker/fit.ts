import {
  type Comparison,
  type ComparisonRecord,
  compareFits,
  defuzzify,
  recordFits,
  type Sample,
} from "@hazely/core";
import { type Reading, readSample } from "@hazely/io";
import { type Figure, fitFigures, fitReport, fitTable, fitWarnings } from "@hazely/report";
import { catalog } from "../catalog.js";
import { filled, type ModelForm, optionsOf, requestOf, timesOf } from "../fit/form.js";
import { type FitQuestion, keysOf, type Stage } from "../fit/question.js";
import { contentOf, type Problem, problemOf } from "./problem.js";

export interface FitTables {
  readonly html: string;
  readonly warnings: readonly string[];
  /** As `hazely fit --json` prints it. */
  readonly json: string;
}

export interface FitResults {
  readonly tables: FitTables | { readonly problem: Problem };
  readonly reliability: Figure | undefined;
  readonly fuzzy: Figure | undefined;
  readonly others: readonly Figure[];
}

export type FitAnswer = FitResults | { readonly problem: Problem; readonly inData?: boolean };

const kept = new Map<Stage, { key: string; value: unknown }>();

/** Does a stage again only if what it depends on has changed. */
function stage<T>(name: Stage, question: FitQuestion, work: () => T): T {
  const key = keysOf(question)[name];
  if (kept.get(name)?.key !== key) kept.set(name, { key, value: work() });
  return kept.get(name)?.value as T;
}

async function read({ source, hints }: FitQuestion): Promise<Reading> {
  const given = filled(hints, String);
  const failed = given.failed?.split("|").map((value) => value.trim().replace(/^""$/, ""));
  return readSample(await contentOf(source), { ...given, failed, file: source.file });
}

function compare(sample: Sample, model: ModelForm): Comparison {
  const { defuzzifier, defuzzifierOptions } = model;
  if (!defuzzifier) return compareFits(sample, catalog, requestOf(model));
  const crisp = defuzzify(sample, catalog.defuzzifier(defuzzifier, optionsOf(defuzzifierOptions)));
  return { ...compareFits(crisp, catalog, requestOf(model)), sample, defuzzifier };
}

function record(comparison: Comparison, { at, settled }: FitQuestion): ComparisonRecord {
  return recordFits(comparison, { at: timesOf(at), vagueness: settled });
}

function tabulate(comparison: Comparison, reading: Reading, question: FitQuestion) {
  const { file } = question.source;
  const { notes, unit } = reading;
  const warnings = reading.warnings.map(({ code, message }) => ({ code, message }));
  try {
    const fits = record(comparison, question);
    const vagueness = question.settled;
    return {
      html: fitTable(comparison, fits, { format: "html", file, notes, vagueness }),
      warnings: [...warnings.map(({ message }) => message), ...fitWarnings(fits)],
      json: `${JSON.stringify({ ...fits, source: { file, notes, unit, warnings } }, null, 2)}\n`,
    };
  } catch (error) {
    return { problem: problemOf(error) };
  }
}

function resultsOf(reading: Reading, question: FitQuestion): FitResults {
  const { model, vagueness, widths } = question;
  const comparison = stage("fits", question, () => compare(reading.sample, model));
  const half = (id: string): Figure | undefined =>
    fitFigures(comparison, { only: (each) => each === id, width: widths.half, vagueness })[0];
  return {
    tables: stage("tables", question, () => tabulate(comparison, reading, question)),
    fuzzy: stage("fuzzy", question, () => half("fuzzy-reliability")),
    ...stage("figures", question, () => ({
      reliability: half("reliability"),
      others: fitFigures(comparison, { only: (id) => id !== "reliability", width: widths.whole }),
    })),
  };
}

export async function answerFit(question: FitQuestion): Promise<FitAnswer> {
  let reading: Reading | undefined;
  try {
    reading = await stage("reading", question, () => read(question));
    return resultsOf(reading, question);
  } catch (error) {
    return { problem: problemOf(error), inData: reading === undefined };
  }
}

/** What `hazely fit --report` writes. */
export async function reportFit(question: FitQuestion): Promise<string> {
  const { sample, notes } = await read(question);
  const comparison = compare(sample, question.model);
  const context = { file: question.source.file, notes, vagueness: question.settled };
  return fitReport(comparison, record(comparison, question), context);
}
