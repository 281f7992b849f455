import { InputError, isInputError } from "@hazely/core";
import { type ColumnReading, type Doubt, questionOf, type Reading, readSample } from "@hazely/io";
import { readingText } from "@hazely/report";
import type { Query } from "../data/doubt.js";
import { readOptionsOf, TYPED } from "../data/hints.js";
import { forThePage } from "../data/wording.js";
import type { FitQuestion } from "../fit/question.js";
import { contentOf, problemOf } from "./problem.js";

/** What the page shows of a reading, or of a refusal. */
export interface Table {
  readonly columns: readonly ColumnReading[];
  /** How the data were read, in sentences. */
  readonly notes?: string;
  readonly doubts: readonly Query[];
  readonly refusal?: Query;
}

export async function read({ source, hints }: FitQuestion): Promise<Reading> {
  return readSample(await contentOf(source), { ...readOptionsOf(hints), file: source.file });
}

/** The problem, and whatever advice no button or field stands for. */
function wordsOf({ code, choices, problem, message }: Doubt): string {
  if (TYPED[code]) return forThePage(problem);
  if (choices.length === 0) return forThePage(message);
  const otherwise = /\. (Otherwise .*)$/.exec(message)?.[1];
  return forThePage(
    otherwise
      ? `${problem.replace(/\.$/, "")}. ${otherwise.replace("Otherwise", "If no button suits,")}`
      : problem,
  );
}

export function tableOf(
  { sample, columns, notes, warnings }: Reading,
  question: FitQuestion,
): Table {
  const defuzzifier = question.model.defuzzifier || undefined;
  return {
    columns,
    notes: forThePage(readingText({ sample, defuzzifier }, { notes })),
    doubts: warnings.map((doubt) => ({ ...doubt, message: wordsOf(doubt) })),
  };
}

export function refusedTable(error: unknown): Table {
  if (!isInputError(error)) throw error;
  const question = questionOf(error);
  const { code, choices, columns } = question;
  const { message, line } = problemOf(new InputError(wordsOf(question), error.place));
  const sentence = error.place.file ? message : message[0].toUpperCase() + message.slice(1);
  return {
    columns,
    doubts: [],
    refusal: { code, choices, line, message: sentence.replace(/\.?$/, ".") },
  };
}
