import { recordFits } from "@hazely/core";
import { recordGoodnessOfFit } from "@hazely/diagnostics";
import type { Reading } from "@hazely/io";
import {
  answerHtml,
  type Figure,
  type FitFigureOptions,
  fitFigures,
  fitTable,
  fitWarnings,
  goodnessHtml,
} from "@hazely/report";
import { forThePage } from "../data/wording.js";
import { questionsOf } from "../fit/form.js";
import { type FitQuestion, keysOf, type Panel, type Stage } from "../fit/question.js";
import { type Analysis, analyse, compare, jsonOf, reportOf } from "./analysis.js";
import { type Problem, problemOf } from "./problem.js";
import { type Listener, throttled } from "./progress.js";
import { read, refusedTable, type Table, tableOf } from "./read.js";

/** What is shown under one tab. */
export interface PanelContent {
  readonly panel: Panel;
  readonly figures?: readonly Figure[];
  readonly html?: string;
  readonly warnings?: readonly string[];
}

export interface FitResults {
  /** The answer in words, or why there is none. */
  readonly html: string;
  readonly json: string;
  /** `unbounded` is for data with no failure, before anything has been assumed of them. */
  readonly outcome: "fitted" | "bounded" | "unbounded" | "failed";
  readonly lead: Figure | undefined;
  readonly fuzzy: Figure | undefined;
}

export interface FitAnswer {
  readonly table?: Table;
  readonly results?: FitResults;
  /** What is wrong with the model or the questions. */
  readonly problem?: Problem;
}

const FUZZY = "fuzzy-reliability";

const kept = new Map<Stage, { key: string; value: unknown }>();

/** Does a stage again only if what it depends on has changed. */
function stage<T>(name: Stage, question: FitQuestion, work: () => T): T {
  const key = keysOf(question)[name];
  if (kept.get(name)?.key !== key) kept.set(name, { key, value: work() });
  return kept.get(name)?.value as T;
}

/** Fits outlive the question that they were made for, and report to whoever asked last. */
let listener: Listener | undefined;

function outcomeOf({ reading, record: { answer, fits } }: Analysis): FitResults["outcome"] {
  if (fits.some((fit) => fit.ok)) return "fitted";
  if (answer) return "bounded";
  return reading.sample.failedUnits === 0 ? "unbounded" : "failed";
}

function draw({ comparison, record }: Analysis, options: FitFigureOptions): Figure[] {
  return fitFigures(comparison, { ...options, record });
}

function goodnessOf({ record }: Analysis): PanelContent {
  const own = fitWarnings({
    ...record,
    fits: record.fits.map((fit) => ({ ...fit, goodnessOfFit: undefined })),
  });
  const warnings = fitWarnings(record).filter((warning) => !own.includes(warning));
  return { panel: "goodness", html: goodnessHtml(record), warnings };
}

function contentOf(analysis: Analysis, { panel, widths, vagueness }: FitQuestion): PanelContent {
  const { comparison, record } = analysis;
  switch (panel) {
    case "plots":
      return { panel, figures: draw(analysis, { width: widths.whole, only: (_, lead) => !lead }) };
    case "estimates": {
      const fits = { ...record, answer: undefined };
      const options = { format: "html", details: true, reading: false, vagueness } as const;
      const html = forThePage(fitTable(comparison, fits, options));
      return { panel, html, warnings: fitWarnings(fits) };
    }
    case "goodness":
      return goodnessOf({ ...analysis, record: recordGoodnessOfFit(comparison, record) });
    case "advice":
      return { panel };
  }
}

function analysisOf(reading: Reading, question: FitQuestion): Analysis {
  const comparison = stage("fits", question, () =>
    compare(reading, question, (progress) => listener?.(progress)),
  );
  const record = stage("record", question, () =>
    recordFits(comparison, questionsOf(question, reading.unit)),
  );
  return { reading, comparison, record };
}

function resultsOf(analysis: Analysis, question: FitQuestion): FitResults {
  const { sliders, widths } = question;
  const one = (name: Stage, options: FitFigureOptions): Figure | undefined =>
    stage(name, question, () => draw(analysis, options)[0]);
  return {
    html: forThePage(answerHtml(analysis.record)),
    json: jsonOf(analysis, question),
    outcome: outcomeOf(analysis),
    lead: one("lead", { width: widths.lead, only: (_, lead) => lead }),
    fuzzy:
      sliders &&
      one("fuzzy", { width: widths.whole, vagueness: sliders, only: (name) => name === FUZZY }),
  };
}

export async function answerFit(question: FitQuestion, onProgress: Listener): Promise<FitAnswer> {
  listener = throttled(onProgress);
  let table: Table | undefined;
  try {
    const reading = await stage("reading", question, () => read(question));
    table = tableOf(reading, question);
    return { table, results: resultsOf(analysisOf(reading, question), question) };
  } catch (error) {
    return table ? { table, problem: problemOf(error) } : { table: refusedTable(error) };
  }
}

/** To follow `answerFit`, whose work it builds on. */
export async function fillPanel(question: FitQuestion): Promise<PanelContent> {
  const analysis = analysisOf(await stage("reading", question, () => read(question)), question);
  return stage("panel", question, () => contentOf(analysis, question));
}

export async function reportFit(question: FitQuestion): Promise<string> {
  return reportOf(await analyse(question), question);
}

/** Findings that took a simulation, with their own downloads. */
export interface Simulated extends PanelContent {
  readonly files: Readonly<Record<string, readonly [name: string, text: string]>>;
}

/** As `hazely fit --p-values`. */
export async function testFits(question: FitQuestion, onProgress: Listener): Promise<Simulated> {
  const fitted = await analyse(question);
  const { comparison } = fitted;
  const { resamples = 1000, seed } = comparison.request ?? {};
  const options = { resamples, seed, onProgress: throttled(onProgress) };
  const tested = { ...fitted, record: recordGoodnessOfFit(comparison, fitted.record, options) };
  return {
    ...goodnessOf(tested),
    files: {
      "JSON with p-values": ["fits.json", jsonOf(tested, question)],
      "Report with p-values": ["fits.html", reportOf(tested, question)],
    },
  };
}
