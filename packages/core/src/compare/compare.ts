import type { Catalog, JsonOptions, Override } from "../catalog/catalog.js";
import type { Sample } from "../data/sample.js";
import { defuzzify } from "../defuzzify/defuzzify.js";
import type { Distribution } from "../distribution/distribution.js";
import { checkKeys, isInputError, unknownName } from "../errors.js";
import { thrown } from "../estimate/attempt.js";
import { type Failure, failure } from "../estimate/estimate.js";
import { refusal } from "../estimate/estimator.js";
import type { ProgressOptions } from "../estimate/progress.js";
import { checkSeed, type Fit } from "../fit/fit.js";
import {
  checkIntervalOptions,
  type IntervalOptions,
  type IntervalSettings,
} from "../interval/intervals.js";
import { byParts } from "../joint/by-parts.js";
import { fitModel } from "../joint/fit.js";
import type { Model } from "../model/model.js";
import { withCalibration } from "../resample/calibrated.js";
import { candidatesOf, type FamilyRequest, only, orMistake } from "./families.js";

/** Fits to make, by name. */
export interface FitRequest
  extends FamilyRequest,
    IntervalOptions,
    Pick<IntervalSettings, "bound">,
    ProgressOptions {
  /** `all` means every estimator that suits the sample and the family. */
  readonly methods: readonly string[] | "all";
  /** Each option goes to the estimators, and the defuzzifier, that have it. */
  readonly options?: JsonOptions;
  readonly defuzzifier?: string;
  readonly seed?: number;
}

export interface NamedFit {
  readonly distribution: string;
  readonly method: string;
  readonly result: Fit | Failure;
  /** What was to be fitted, where the family made a model at all. */
  readonly model?: Model;
}

/** Several fits of one sample. */
export interface Comparison {
  /** As observed, before any defuzzifier. */
  readonly sample: Sample;
  readonly defuzzifier: string | undefined;
  /** By AIC, best first; then the failures. */
  readonly fits: readonly NamedFit[];
  readonly request?: Partial<FitRequest>;
  /** Where the names were looked up. The answer may suggest another of its families. */
  readonly catalog?: Catalog;
  /** The names that a loaded plugin has taken over, among those that were used. */
  readonly overrides?: readonly Override[];
}

const SETTINGS = ["interval", "level", "resamples", "bound", "seed", "onProgress", "signal"];

/** Makes every fit of a request. One family's failure never stops the others. */
export function compareFits(observed: Sample, catalog: Catalog, request: FitRequest): Comparison {
  const { distributions, fixed, start, by, shared, cause, covariates, ...rest } = request;
  const { methods, options = {}, defuzzifier, ...settings } = rest;
  checkKeys("option", settings, SETTINGS);
  checkIntervalOptions(settings);
  checkSeed(settings.seed ?? 1);
  const crispKeys = Object.keys(
    catalog.list("defuzzifiers").find(({ name }) => name === defuzzifier)?.schemas ?? {},
  );
  const sample = defuzzifier
    ? defuzzify(observed, catalog.defuzzifier(defuzzifier, only(options, crispKeys)))
    : observed;

  const offered = new Map(
    catalog.list("estimators").map((each) => [each.name, Object.keys(each.schemas)]),
  );
  const names = methods === "all" ? [...offered.keys()] : [...new Set(methods)];
  for (const name of names)
    if (!offered.has(name)) throw unknownName("estimator", name, [...offered.keys()]);
  checkKeys("option", options, [...names.flatMap((name) => offered.get(name) ?? []), ...crispKeys]);

  const candidates = candidatesOf(sample, catalog, {
    distributions,
    fixed,
    start,
    by,
    shared,
    cause,
    covariates,
  });
  const estimatorFor = (name: string, family: Distribution, given: JsonOptions) =>
    orMistake(() => catalog.estimator(name, only(given, offered.get(name) ?? []), family));
  const jobs = names.flatMap((method) => {
    const each = candidates.map((candidate) => ({
      ...candidate,
      method,
      estimator: estimatorFor(method, candidate.family, options),
    }));
    const optionsGiven = offered.get(method)?.some((key) => key in options);
    if (each.every((job) => isInputError(job.estimator)) && (methods !== "all" || optionsGiven)) {
      throw each[0].estimator;
    }
    return each;
  });
  const overrides = catalog.overridesUsed;

  const run = ({ family, model, estimator }: (typeof jobs)[number]): Fit | Failure => {
    if ("ok" in model) return model;
    if (isInputError(estimator)) return thrown(estimator);
    const { distribution, fixed, start } = model;
    try {
      const result = fitModel(sample, {
        ...withCalibration(settings),
        distribution,
        fixed,
        start,
        estimator,
      });
      if (result.ok || result.reason !== "unsupported" || !refusal(estimator, sample))
        return result;
      const able = [...offered.keys()].filter((name) => {
        const other = estimatorFor(name, family, {});
        return (
          !isInputError(other) &&
          !refusal(other, sample) &&
          typeof byParts(other).prepare(model) === "function"
        );
      });
      return able.length > 0
        ? failure("unsupported", `${result.message} These can: ${able.join(", ")}.`)
        : result;
    } catch (error) {
      settings.signal?.throwIfAborted();
      return thrown(error);
    }
  };

  const all = jobs.map((job) => ({
    distribution: job.family.name,
    method: job.method,
    result: run(job),
    model: "ok" in job.model ? undefined : job.model,
  }));
  const suited = all.filter(({ result }) => result.ok || result.reason !== "unsupported");
  const fits = methods === "all" && suited.length > 0 ? suited : all;
  const score = ({ result }: NamedFit): number =>
    result.ok ? (Number.isFinite(result.aic) ? result.aic : Number.MAX_VALUE) : Infinity;
  return {
    sample: observed,
    defuzzifier,
    fits: fits.sort((a, b) => score(a) - score(b) || 0),
    request,
    catalog,
    overrides,
  };
}
