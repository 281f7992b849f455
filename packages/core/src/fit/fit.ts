import { Random } from "@hazely/numerics";
import { SampleBuilder } from "../data/builder.js";
import type { Sample } from "../data/sample.js";
import type { Defuzzifier } from "../defuzzify/defuzzifier.js";
import { defuzzify } from "../defuzzify/defuzzify.js";
import type { Distribution } from "../distribution/distribution.js";
import { outsideSupport } from "../distribution/excluded.js";
import type { Params } from "../distribution/parameter.js";
import { overVagueness, type Vagueness } from "../distribution/vagueness.js";
import { checkKeys, InputError } from "../errors.js";
import { attempt } from "../estimate/attempt.js";
import {
  estimateOf,
  type Failure,
  failure,
  type Posterior,
  standardErrorsOf,
  type Warning,
} from "../estimate/estimate.js";
import { checkEstimator, type Estimator, refusal } from "../estimate/estimator.js";
import { monitorOf, type ProgressOptions } from "../estimate/progress.js";
import type { Corners, FuzzyNumber, Interval } from "../fuzzy/number.js";
import {
  checkIntervalOptions,
  type IntervalKind,
  type IntervalSettings,
  intervalsOf,
  rangeOf,
} from "../interval/intervals.js";
import { likelihoodOf } from "../likelihood/likelihood.js";
import { type Model, modelOf } from "../model/model.js";
import { type Estimand, plugInOf } from "../model/quantity.js";
import { type Lives, livesOf } from "./lives.js";
import { fewFailureWarnings, supportWarnings } from "./warnings.js";

export interface FitOptions<K extends string = string, D extends string = string>
  extends IntervalSettings,
    ProgressOptions {
  readonly distribution: Distribution<K, D>;
  readonly estimator: Estimator;
  /** Parameters to hold. */
  readonly fixed?: Partial<Params<NoInfer<K>>>;
  /** One more place for a search to start from. */
  readonly start?: Partial<Params<NoInfer<K>>>;
  /** Makes the data crisp first. Without it, fuzzy rows enter the likelihood as they are. */
  readonly defuzzifier?: Defuzzifier;
  /** For estimators and intervals that draw random numbers. Default: 1. */
  readonly seed?: number;
}

export interface Fit<K extends string = string, D extends string = string> extends Lives {
  readonly ok: true;
  readonly distribution: Distribution<K, D>;
  readonly estimator: Estimator;
  /** The sample that was fitted: the crisp one, if there was a defuzzifier. */
  readonly sample: Sample;
  readonly fixed: Partial<Params<K>>;
  readonly params: Params<K>;
  readonly derived: Params<D>;
  /** Of the free parameters, where the estimator gives them. */
  readonly standardErrors: Partial<Params<K>>;
  /** Of the free parameters. An end that never closes lies at the edge of the parameter's range. */
  readonly intervals: Readonly<Partial<Record<K, Interval>>>;
  /** Undefined if there are no intervals. */
  readonly intervalKind: IntervalKind | undefined;
  readonly level: number;
  /** The one limit that each interval gives, if it is one-sided. */
  readonly bound?: "lower" | "upper";
  /** The design that calibrated intervals inferred, in words. */
  readonly design?: string;
  readonly logLikelihood: number;
  readonly aic: number;
  readonly aicc: number;
  readonly bic: number;
  readonly posterior: Posterior | undefined;
  /** Each free parameter's prior in words, from a Bayes estimator. */
  readonly priors?: Readonly<Record<string, string>>;
  readonly fuzzyParams: Readonly<Record<string, Corners>> | undefined;
  readonly warnings: readonly Warning[];
  fuzzyReliability(t: number, vagueness: Vagueness): FuzzyNumber;
  /** Any quantity as a fuzzy number, from an estimator that carries the data's fuzziness through. */
  fuzzy?(quantity: Estimand): FuzzyNumber | undefined;
}

const FIT_OPTIONS = [
  "distribution",
  "estimator",
  "fixed",
  "start",
  "defuzzifier",
  "seed",
  "interval",
  "level",
  "resamples",
  "bound",
  "onProgress",
  "signal",
];

export function checkSeed(seed: number): void {
  if (!Number.isSafeInteger(seed))
    throw new InputError(`the seed must be a whole number, not ${seed}`);
}

/** The sample as one population, with the rows that only their conditions set apart merged. */
function pooled(sample: Sample): Sample {
  if (!sample.conditions) return sample;
  const builder = new SampleBuilder();
  for (const row of sample.rows()) builder.addRow({ ...row, condition: 0 });
  return builder.build();
}

function informationCriteria({ free }: Model, units: number, logLikelihood: number) {
  const k = free.length;
  const aic = 2 * k - 2 * logLikelihood;
  const aicc = units > k + 1 ? aic + (2 * k * (k + 1)) / (units - k - 1) : Infinity;
  return { logLikelihood, aic, aicc, bic: k * Math.log(units) - 2 * logLikelihood };
}

export function checkFit(observed: Sample, options: FitOptions): void {
  if (!observed?.failures) throw new InputError("fit needs a sample; make one with sample([...])");
  if (!options.distribution?.parameterNames) throw new InputError("fit needs a distribution");
  checkKeys("option", options, FIT_OPTIONS);
  checkEstimator(options.estimator);
  checkIntervalOptions(options);
  checkSeed(options.seed ?? 1);
}

/** Fits one family by one estimator. A fit that fails is a value; a bad argument throws an InputError. */
export function fit<K extends string, D extends string>(
  observed: Sample,
  options: FitOptions<K, D>,
): Fit<K, D> | Failure {
  const { distribution, estimator, defuzzifier, level = 0.95, seed = 1 } = options;
  checkFit(observed, options);
  const model = modelOf(distribution, options.fixed, options.start);
  const crisp = defuzzifier ? defuzzify(observed, defuzzifier) : observed;
  const sample = distribution.joint ? crisp : pooled(crisp);

  const solve = estimator.prepare(model);
  if (typeof solve !== "function") return solve;
  const random = new Random(seed);
  const monitor = monitorOf(options, distribution.name);
  monitor(estimator.name, 0, 1);
  // An estimator that brings an older core does not know to refuse truncation.
  const estimate =
    (sample.has("truncated") && refusal(estimator, sample)) ||
    attempt(model, solve, sample, random, (share) => monitor(estimator.name, share, 1));
  monitor(estimator.name, 1, 1);
  if (!estimate.ok) {
    const outside = outsideSupport(sample, distribution, model.fixed);
    return outside ? failure("unsupported", outside) : estimate;
  }

  const fitted = { model, sample, estimator, estimate };
  const params = estimate.params as Params<K>;
  const intervals = intervalsOf(fitted, options, random, monitor);
  const warnings = [
    ...supportWarnings(fitted),
    ...(estimate.warnings?.() ?? []),
    ...fewFailureWarnings(fitted, intervals.kind),
  ];
  const ofParameters = model.free.map((name) => [name, intervals.of({ kind: "parameter", name })]);
  const lives = livesOf(
    (quantity) => estimateOf(model, estimate, quantity),
    (quantity, kind) =>
      (kind ? intervalsOf(fitted, { ...options, interval: kind }, random) : intervals).of(quantity),
  );
  return {
    ok: true,
    distribution,
    estimator,
    sample,
    fixed: model.fixed as Params<K>,
    params,
    derived: distribution.derived(params),
    standardErrors: (standardErrorsOf(model, estimate) ?? {}) as Params<K>,
    intervals: Object.fromEntries(ofParameters.filter(([, interval]) => interval)),
    intervalKind: intervals.kind,
    level,
    bound: options.bound,
    design: intervals.design,
    priors: estimate.priors?.(),
    ...informationCriteria(model, sample.units, likelihoodOf(sample, distribution).at(params)),
    posterior: estimate.posterior?.(level),
    fuzzyParams: estimate.fuzzyParams?.(),
    // An interval that is asked for later may add one.
    get warnings() {
      return [...warnings, ...intervals.warnings];
    },
    ...lives,
    fuzzyReliability: (t, vagueness) => overVagueness(vagueness, (k) => lives.reliability(t, k)),
    fuzzy:
      estimate.fuzzy &&
      ((quantity) => estimate.fuzzy?.(plugInOf(distribution, quantity), rangeOf(fitted, quantity))),
  };
}
