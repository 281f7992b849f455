import { type FitRequest, InputError, type IntervalKind, type JsonOptions } from "@hazely/core";

/** Fields by name, as typed. An empty one means the default. */
export type Typed = Readonly<Record<string, string>>;

/** The choice of model, as typed. */
export interface ModelForm {
  /** None means every family. */
  readonly distributions: readonly string[];
  /** A name, or `all`. */
  readonly estimator: string;
  readonly options: Typed;
  readonly defuzzifier: string;
  readonly defuzzifierOptions: Typed;
  readonly fixed: Typed;
  readonly interval: string;
  readonly level: string;
  readonly resamples: string;
  readonly seed: string;
}

export const defaultModel: ModelForm = {
  ...{ distributions: [], estimator: "mle", options: {}, defuzzifier: "", defuzzifierOptions: {} },
  ...{ fixed: {}, interval: "", level: "", resamples: "", seed: "" },
};

const NUMBER = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

function numberOf(text: string, field: string): number {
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
export function filled<T>(
  fields: Typed,
  read: (text: string, field: string) => T,
): Record<string, T> {
  const given = Object.entries(fields).filter(([, text]) => text.trim() !== "");
  return Object.fromEntries(given.map(([field, text]) => [field, read(text.trim(), field)]));
}

export function optionsOf(fields: Typed): JsonOptions {
  return filled(fields, optionOf);
}

/** Everything but the defuzzifier, whose options a request cannot hold. */
export function requestOf(form: ModelForm): FitRequest {
  const { distributions, estimator, interval, level, resamples, seed } = form;
  return {
    distributions: distributions.length > 0 ? distributions : undefined,
    methods: estimator === "all" ? "all" : [estimator],
    options: optionsOf(form.options),
    fixed: filled(form.fixed, numberOf),
    interval: (interval || undefined) as IntervalKind | undefined,
    ...filled({ level, seed, ...(interval === "bootstrap" && { resamples }) }, numberOf),
  };
}

export function timesOf(text: string): number[] {
  // "1,500" could be one time or two.
  if (/\d,\d{3}(?![\d.])/.test(text)) {
    throw new InputError("Reliability at: put a space after each comma, and none in a number.");
  }
  return (text.match(/[^\s,;]+/g) ?? []).map((time) => numberOf(time, "Reliability at"));
}
