import type { Catalog, JsonOptions } from "../catalog/catalog.js";
import type { Sample } from "../data/sample.js";
import { defuzzify } from "../defuzzify/defuzzify.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { checkKeys, type InputError, isInputError, unknownName } from "../errors.js";
import { thrown } from "../estimate/attempt.js";
import { type Failure, failure } from "../estimate/estimate.js";
import { type Estimator, refusal } from "../estimate/estimator.js";
import { checkSeed, type Fit, fit } from "../fit/fit.js";
import { checkIntervalOptions, type IntervalOptions } from "../interval/intervals.js";
import { modelOf } from "../model/model.js";

/** Fits to make, by name. */
export interface FitRequest extends IntervalOptions {
  /** Default: every family that has the fixed parameters. */
  readonly distributions?: readonly string[];
  /** `all` means every estimator that suits the sample and the family. */
  readonly methods: readonly string[] | "all";
  /** Each option goes to the estimators, and the defuzzifier, that have it. */
  readonly options?: JsonOptions;
  /** Each is held in the families that have it. */
  readonly fixed?: Params;
  readonly defuzzifier?: string;
  readonly seed?: number;
}

export interface NamedFit {
  readonly distribution: string;
  readonly method: string;
  readonly result: Fit | Failure;
}

/** Several fits of one sample. */
export interface Comparison {
  /** As observed, before any defuzzifier. */
  readonly sample: Sample;
  readonly defuzzifier: string | undefined;
  /** By AIC, best first; then the failures. */
  readonly fits: readonly NamedFit[];
}

function only<T>(values: Readonly<Record<string, T>>, keys: readonly string[]): Record<string, T> {
  return Object.fromEntries(Object.entries(values).filter(([key]) => keys.includes(key)));
}

function familiesOf(catalog: Catalog, { distributions, fixed = {} }: FitRequest): Distribution[] {
  const asked = distributions
    ? [...new Set(distributions)].map((name) => catalog.distribution(name))
    : catalog.families();
  checkKeys(
    "parameter",
    fixed,
    asked.flatMap((family) => family.parameterNames),
  );
  const hasAll = (family: Distribution): boolean =>
    Object.keys(fixed).every((name) => family.parameterNames.includes(name));
  return distributions || !asked.some(hasAll) ? asked : asked.filter(hasAll);
}

/** The estimator, or the reason why these options make none for this family. */
function configured(build: () => Estimator): Estimator | InputError {
  try {
    return build();
  } catch (error) {
    if (isInputError(error)) return error;
    throw error;
  }
}

/** Makes every fit of a request. One family's failure never stops the others. */
export function compareFits(observed: Sample, catalog: Catalog, request: FitRequest): Comparison {
  const { distributions: _, methods, options = {}, fixed = {}, defuzzifier, ...settings } = request;
  checkKeys("option", settings, ["interval", "level", "resamples", "seed"]);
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

  const models = familiesOf(catalog, request).map((family) =>
    modelOf(family, only(fixed, family.parameterNames)),
  );
  const estimatorFor = (name: string, family: Distribution, given: JsonOptions) =>
    configured(() => catalog.estimator(name, only(given, offered.get(name) ?? []), family));
  const jobs = names.flatMap((method) => {
    const each = models.map((model) => ({
      method,
      model,
      estimator: estimatorFor(method, model.distribution, options),
    }));
    const optionsGiven = offered.get(method)?.some((key) => key in options);
    if (each.every((job) => isInputError(job.estimator)) && (methods !== "all" || optionsGiven)) {
      throw each[0].estimator;
    }
    return each;
  });

  const run = ({ model, estimator }: (typeof jobs)[number]): Fit | Failure => {
    if (isInputError(estimator)) return thrown(estimator);
    const { distribution, fixed } = model;
    try {
      const result = fit(sample, { ...settings, distribution, fixed, estimator });
      if (result.ok || result.reason !== "unsupported" || !refusal(estimator, sample))
        return result;
      const able = [...offered.keys()].filter((name) => {
        const other = estimatorFor(name, distribution, {});
        return (
          !isInputError(other) &&
          !refusal(other, sample) &&
          typeof other.prepare(model) === "function"
        );
      });
      return able.length > 0
        ? failure("unsupported", `${result.message} These can: ${able.join(", ")}.`)
        : result;
    } catch (error) {
      return thrown(error);
    }
  };

  const all = jobs.map((job) => ({
    distribution: job.model.distribution.name,
    method: job.method,
    result: run(job),
  }));
  const suited = all.filter(({ result }) => result.ok || result.reason !== "unsupported");
  const fits = methods === "all" && suited.length > 0 ? suited : all;
  const score = ({ result }: NamedFit): number =>
    result.ok ? (Number.isFinite(result.aic) ? result.aic : Number.MAX_VALUE) : Infinity;
  return { sample: observed, defuzzifier, fits: fits.sort((a, b) => score(a) - score(b) || 0) };
}
