// Doubts and questions. Their choices are data, from which the flags in a message are written.

import { InputError, isInputError, type Place } from "@hazely/core";
import { argument, printable } from "./messages.js";
import type { Choice, Doubt, Question, ReadOptions } from "./options.js";

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `clause` completes "If …". */
export function choice(clause: string, options: Partial<ReadOptions>): Choice {
  return { label: capitalised(clause), options };
}

/** The flag of an option. */
export function flagOf(option: string): string {
  if (option === "covariates" || option === "factors") return "--covariate";
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function sentence({ label, options }: Choice): string {
  const flags = Object.entries(options).flatMap(([option, values]) =>
    [values ?? []]
      .flat()
      // The earlier covariates have flags already, which may give their laws.
      .slice(option === "covariates" ? -1 : 0)
      .map((value) => `${flagOf(option)} ${option === "decimal" ? value : argument(value)}`),
  );
  // Without the quotes, the mark would pass for punctuation.
  const typed = options.decimal ? `"${flags.join(" ")}"` : flags.join(" ");
  return `If ${label.charAt(0).toLowerCase()}${label.slice(1)}, pass ${typed}`;
}

/** `otherwise` is advice that no choice can stand for. */
export function doubt(
  code: string,
  problem: string,
  choices: readonly Choice[] = [],
  otherwise?: string,
): Doubt {
  const message = [problem, ...choices.map(sentence), otherwise].filter(Boolean).join(". ");
  return { code, problem, message, choices };
}

/** A doubt as the warning of a file that was read. */
export function asWarning({ code, message, problem, choices }: Doubt): Doubt {
  return {
    code,
    message: `${capitalised(message)}.`,
    problem: `${capitalised(problem)}.`,
    choices,
  };
}

const questions = /* @__PURE__ */ new WeakMap<InputError, Question>();

function errorOf(question: Question, place: Place): InputError {
  const error = new InputError(question.message, place);
  questions.set(error, question);
  return error;
}

/** A doubt too grave to read past. */
export function refusal(grave: Doubt, place: Place = {}): InputError {
  return errorOf({ ...grave, columns: [] }, place);
}

export function ask(...parts: Parameters<typeof doubt>): InputError {
  return refusal(doubt(...parts));
}

/** What `readSample` asked in refusing a file, with the ways to answer and the file's columns. */
export function questionOf(error: InputError): Question {
  const { problem } = error;
  return (
    questions.get(error) ?? {
      code: "unreadable",
      message: problem,
      problem,
      choices: [],
      columns: [],
    }
  );
}

/** An InputError that shows the table too. Any other error stays as it is. */
export function withColumns(error: unknown, columns: Question["columns"]): unknown {
  return isInputError(error) ? errorOf({ ...questionOf(error), columns }, error.place) : error;
}

/** An InputError with what it lacks of `place` filled in. Any other error stays as it is. */
export function placed(error: unknown, place: Place, subject?: string): unknown {
  if (!isInputError(error)) return error;
  const { file = place.file, line = place.line, column = place.column } = error.place;
  const known = Object.entries({ file: file && printable(file, 4096), line, column });
  const question = questionOf(error);
  const about = (text: string): string => (subject ? `${subject}: ${text}` : text);
  return errorOf(
    { ...question, message: about(question.message), problem: about(question.problem) },
    Object.fromEntries(known.filter(([, value]) => value !== undefined)),
  );
}
