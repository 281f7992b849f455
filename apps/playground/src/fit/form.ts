import {
  type Covariate,
  type FitRequest,
  InputError,
  type IntervalKind,
  isInputError,
  type JsonOptions,
  type Questions,
  splitList,
} from "@hazely/core";
import { catalog } from "../catalog.js";
import type { Setup } from "./question.js";

/** Fields by name, as typed. An empty one means the default. */
export type Typed = Readonly<Record<string, string>>;

/** The choice of model, as typed. */
export interface ModelForm {
  /** Those ticked. With no `others` either, it means the usual ones. */
  readonly distributions: readonly string[];
  /** Names or expressions, with commas between them. */
  readonly others: string;
  /** A name, or `all`. */
  readonly estimator: string;
  readonly options: Typed;
  readonly defuzzifier: string;
  readonly defuzzifierOptions: Typed;
  readonly fixed: Typed;
  readonly interval: string;
  readonly bound: string;
  readonly level: string;
  readonly resamples: string;
  readonly seed: string;
}

/** How groups, causes and stresses act. The hints say which columns hold them. */
export interface StructureForm {
  readonly shared: readonly string[];
  /** These two are by column. */
  readonly laws: Typed;
  readonly use: Typed;
}

export const QUESTIONS = {
  at: "Reliability at",
  lives: "B-lives",
  forecast: "Forecast for the next",
  given: "Already lasted",
} as const;

/** What to find out, as typed. */
export type AskedForm = Readonly<Partial<Record<keyof typeof QUESTIONS, string>>>;

export const defaultSetup: Setup = {
  hints: {},
  structure: { shared: [], laws: {}, use: {} },
  model: {
    ...{ distributions: [], others: "", fixed: {} },
    ...{ estimator: "mle", options: {}, defuzzifier: "", defuzzifierOptions: {} },
    ...{ interval: "", bound: "", level: "", resamples: "", seed: "" },
  },
  asked: {},
  vagueness: undefined,
};

const NUMBER = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

export function numberOf(text: string, field: string): number {
  if (NUMBER.test(text) && Number.isFinite(Number(text))) return Number(text);
  throw new InputError(`${field}: "${text}" is not a number. Write it like 1500 or 0.95.`);
}

/** A number, a name or JSON. The plugin's own schema then judges it. */
function optionOf(text: string, field: string): unknown {
  if (NUMBER.test(text)) return Number(text);
  try {
    return JSON.parse(text);
  } catch {
    if (!/^[[{]/.test(text)) return text;
    throw new InputError(`${field}: this is not JSON. Write it like {"shape": 2}.`);
  }
}

/** The fields that are filled in, each read by `read`. */
function filled<T>(fields: Typed, read: (text: string, field: string) => T): Record<string, T> {
  const given = Object.entries(fields).filter(([, text]) => text.trim() !== "");
  return Object.fromEntries(given.map(([field, text]) => [field, read(text.trim(), field)]));
}

export function optionsOf(fields: Typed): JsonOptions {
  return filled(fields, optionOf);
}

function familiesOf({ distributions, others }: ModelForm): string[] {
  const names = [...distributions, ...(others.trim() ? splitList(others) : [])];
  return names.length > 0 ? names : ["all"];
}

/** Those of the chosen families; none while an expression is half typed. */
export function parametersOf(form: ModelForm): string[] {
  try {
    const families = familiesOf(form).flatMap((name) =>
      name === "all" || name === "every" ? catalog.families(name) : catalog.distribution(name),
    );
    return [...new Set(families.flatMap((family) => family.parameterNames))];
  } catch (error) {
    if (isInputError(error)) return [];
    throw error;
  }
}

/** The known parameters that have a field. One whose field has gone must not go on acting unseen. */
export function heldIn(form: ModelForm): Typed {
  const values = parametersOf(form).map((name) => [name, form.fixed[name] ?? ""]);
  return filled(Object.fromEntries(values), String);
}

export function isSimulated({ interval }: ModelForm): boolean {
  return interval === "bootstrap" || interval === "calibrated";
}

/** A column may be called `constructor`. */
export function fieldOf(fields: Typed, name: string): string {
  return Object.hasOwn(fields, name) ? fields[name] : "";
}

function covariatesOf({ hints, structure }: Setup): Record<string, Covariate> {
  const { covariates = [], factors = [] } = hints;
  const entries = [...covariates, ...factors].map((column) => {
    const law = factors.includes(column) ? "factor" : fieldOf(structure.laws, column);
    const use = fieldOf(structure.use, column).trim();
    return [column, { law: law || undefined, use: use || undefined }];
  });
  return Object.fromEntries(entries);
}

/** Everything but the defuzzifier, whose options a request cannot hold apart from the estimator's. */
export function requestOf(setup: Setup): FitRequest {
  const { model, hints, structure } = setup;
  const { estimator, interval, bound, level, resamples, seed } = model;
  const { by, cause } = hints;
  const shared =
    (by ?? cause)
      ? parametersOf(model).filter((name) => structure.shared.includes(name))
      : undefined;
  return {
    distributions: familiesOf(model),
    methods: estimator === "all" ? "all" : [estimator],
    options: optionsOf(model.options),
    fixed: filled(heldIn(model), numberOf),
    ...{ by, cause, shared, covariates: covariatesOf(setup) },
    interval: (interval || undefined) as IntervalKind | undefined,
    bound: (bound || undefined) as FitRequest["bound"],
    ...filled({ level, seed, ...(isSimulated(model) && { resamples }) }, numberOf),
  };
}

function numbersOf(text: string, field: string): number[] {
  // "1,500" could be one time or two.
  if (/\d,\d{3}(?![\d.])/.test(text)) {
    throw new InputError(`${field}: put a space after each comma, and none in a number.`);
  }
  return (text.match(/[^\s,;]+/g) ?? []).map((each) => numberOf(each, field));
}

export function questionsOf({ asked, vagueness }: Setup, unit: string | undefined): Questions {
  const { at = "", lives = "", forecast = "", given = "" } = asked;
  return {
    at: numbersOf(at, QUESTIONS.at),
    lives: numbersOf(lives.replace(/\bB(?=[\d.])|%/gi, ""), QUESTIONS.lives),
    forecast: numbersOf(forecast, QUESTIONS.forecast),
    given: given.trim() ? numberOf(given, QUESTIONS.given) : undefined,
    ...{ vagueness, unit },
  };
}
