import type { Comparison } from "../compare/compare.js";
import type { Joint } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import type { Warning } from "../estimate/estimate.js";
import { monitorOf } from "../estimate/progress.js";
import type { Fit } from "../fit/fit.js";
import { fewestFailures } from "../fit/warnings.js";
import type { IntervalKind } from "../interval/intervals.js";
import type { RatioTest } from "../joint/pooling.js";
import { modelOf } from "../model/model.js";
import { combined } from "./combine.js";
import {
  extrapolationWarnings,
  fuzzyWarnings,
  openWarnings,
  plateauWarnings,
  tieWarnings,
} from "./doubts.js";
import { type Findings, findingsOf, lifeFindings, type Questions } from "./findings.js";
import { type Makeup, makeupOf } from "./makeup.js";
import { boundedBy, hasOnlyScale, leastReliable } from "./no-failures.js";
import type { FailureRecord, FitRecord } from "./record.js";
import { inWords, listed } from "./words.js";

/**
 * What the data say, over all the families that fit them about equally well. Where nothing has
 * failed, every `value` is NaN, and the intervals hold the bounds.
 */
export interface OverallAnswer extends Findings, Makeup {
  /** The plausible families, best first. */
  readonly families: readonly string[];
  /** Their Akaike weights. */
  readonly weights: readonly number[];
  readonly method: string;
  readonly intervalKind: IntervalKind | null;
  readonly level: number;
  readonly bound?: "lower" | "upper";
  readonly unit?: string;
  readonly model?: Pick<Joint, "kind" | "columns" | "use">;
  /** Of the best family. */
  readonly pooling?: RatioTest;
  /** Where nothing has failed: the parameters of the best family at the bound. */
  readonly boundingParams?: Params;
  /** In plain words, a line each. Lines that begin with spaces belong to the one above. */
  readonly text: readonly string[];
  readonly warnings: readonly Warning[];
}

/** Families this near to the lowest AIC cannot be told from the best. */
const PLAUSIBLE = 2;
/** From this many failures on, Wald intervals are as good as profile ones. */
const MANY_FAILURES = 200;
/** A profile's cost grows as the square of the parameters. */
const MOST_PROFILED = 12;

function finished(answer: Omit<OverallAnswer, "text">): OverallAnswer {
  return { ...answer, text: inWords(answer) };
}

function withoutFailures(
  { sample, fits, request = {} }: Comparison,
  questions: Questions,
): OverallAnswer | undefined {
  const { level = 0.95, bound } = request;
  const scaled = fits.flatMap(({ model }) => (model && hasOnlyScale(model) ? [model] : []));
  // A held shape means another thing in each family, so those that it leaves a multiplier of H come first.
  const exact = scaled.filter(
    ({ distribution, free }) => distribution.multiplier?.parameter === free[0],
  );
  const models = new Map(
    (exact.length > 0 ? exact : scaled).map((model) => [model.distribution.name, model]),
  );
  const subjects = [...models.values()].flatMap((model) => {
    const params = leastReliable(model, sample, level);
    return params ? boundedBy(model, sample, params) : [];
  });
  if (bound !== "lower" || subjects.length === 0) return undefined;
  const families = subjects.map(({ distribution }) => distribution.name);
  const asked = { ...questions, forecast: [] };
  const findings = combined(
    subjects.map((subject) => ({
      item: lifeFindings(subject, asked, { level, bound }),
      weight: 1,
    })),
    () => {},
  );
  const held = Object.entries([...models.values()][0].fixed).map(
    ([name, value]) => `${name} ${value}`,
  );
  const assumed = `the ${listed(families)}${held.length > 0 ? ` with ${listed(held)}` : ""}`;
  const noForecast = questions.forecast?.length ? " There can be no forecast." : "";
  const message = `Nothing has failed, so these are only bounds. They assume ${assumed}, which the data cannot check.${noForecast}`;
  return finished({
    ...{ families, weights: families.map(() => 1 / families.length), method: fits[0].method },
    ...{
      intervalKind: "own",
      level,
      bound,
      unit: questions.unit,
      boundingParams: subjects[0].params,
    },
    ...findings,
    warnings: [{ code: "no-failures", message }],
  });
}

/** The answer from the maximum-likelihood fits, or else from the method that fits best. */
export function answerOf(
  comparison: Comparison,
  records: readonly (FitRecord | FailureRecord)[],
  questions: Questions,
): OverallAnswer | undefined {
  const { sample, request = {} } = comparison;
  const done = records.flatMap((record, i) =>
    record.ok ? { record, fit: comparison.fits[i].result as Fit } : [],
  );
  if (done.length === 0)
    return sample.failedUnits === 0 ? withoutFailures(comparison, questions) : undefined;
  const best = done.find(({ fit }) => fit.estimator.maximisesLikelihood) ?? done[0];
  const { method, level, bound, model, pooling } = best.record;
  const plausible = done.filter(
    (each) =>
      each === best ||
      (each.record.method === method && each.record.aic - best.record.aic <= PLAUSIBLE),
  );
  const odds = plausible.map(({ record }) => Math.exp((best.record.aic - record.aic) / 2) || 1);
  const weights = odds.map((each) => each / odds.reduce((sum, other) => sum + other));

  const { distribution, fixed, estimator } = best.fit;
  const fitted = { model: modelOf(distribution, fixed), sample: best.fit.sample };
  const profiled =
    request.interval === undefined &&
    estimator.maximisesLikelihood &&
    fewestFailures(fitted) < MANY_FAILURES &&
    fitted.model.free.length <= MOST_PROFILED;
  const monitor = monitorOf(request, "the answer");
  const rivals = plausible.map(({ fit }) => fit);
  const all = plausible.map(({ fit, record }, i) => {
    monitor("profile intervals", i, plausible.length);
    const { lives, reliability, everFail, forecast, outlasts } = record;
    const given = model?.kind === "groups" ? undefined : record.given;
    const parts = model?.kind === "covariates" ? undefined : record.parts;
    const item: Findings = profiled
      ? findingsOf(fit, questions, "profile", true)
      : { lives, reliability, everFail, given, forecast, parts, outlasts };
    const makeup = makeupOf(fit, rivals, profiled ? "profile" : undefined);
    return { item: { ...item, ...makeup }, weight: weights[i] };
  });
  const spreads: [path: readonly string[], values: number[]][] = [];
  const findings = combined(all, (path, values) => spreads.push([path, values]));

  const families = plausible.map(({ record }) => record.distribution);
  const intervalKind = profiled ? "profile" : best.record.intervalKind;
  const inherited = [
    ...(distribution.joint?.warnings.map(({ code }) => code) ?? []),
    "no-interval",
    ...(profiled ? [] : ["few-failures"]),
  ];
  const warnings = [
    ...tieWarnings(findings, spreads, families, questions),
    ...plateauWarnings(findings, best.fit, comparison),
    ...extrapolationWarnings(findings, sample, questions, model?.kind === "groups"),
    ...(comparison.defuzzifier ? [] : fuzzyWarnings(best.fit)),
    ...openWarnings(findings, bound),
    ...plausible.flatMap(({ record }) =>
      record.warnings.filter(({ code }) => code === "past-support"),
    ),
    ...best.record.warnings.filter(({ code }) => inherited.includes(code)),
  ];
  return finished({
    families,
    weights,
    method,
    intervalKind,
    level,
    bound,
    unit: questions.unit,
    model,
    ...findings,
    pooling,
    warnings,
  });
}
