import {
  type Catalog,
  checkQuestions,
  compareFits,
  type Failure,
  type Fit,
  fitJoint,
  InputError,
  type MethodSpec,
  parseStudy,
  planSpec,
  recordFits,
  rowsLike,
  type Sample,
  type Warning,
} from "@hazely/core";
import { designOf, failure, listed } from "@hazely/core/plugin";
import { costsIn, type Trial, withinBudget } from "./effort.js";
import {
  checkTried,
  cutsIn,
  methodsOf,
  namesOf,
  optionsOf,
  type Suited,
  suitedAmong,
} from "./methods.js";
import { type AdviceRequest, checkRequest, targetsOf } from "./request.js";
import type { AdvicePlan } from "./types.js";
import { percent } from "./words.js";

/** The study holds every row, and must stay within what a study file may. */
const MOST_ROWS = 10_000;

const FEW_SAMPLES =
  "The number of samples is set for a short wait, and four times as many would halve the Monte Carlo error. Set it with --replications.";

/** The fit to draw from, by maximum likelihood if that has one, and the families that fit as well. */
function truthOf(sample: Sample, catalog: Catalog, request: AdviceRequest) {
  const { distributions, fixed, start, by, shared, cause, covariates, defuzzifier } = request;
  const { methods, level, bound, resamples, seed, onProgress, signal } = request;
  const failures: Failure[] = [];
  for (const method of new Set(["mle", ...(Array.isArray(methods) ? methods : [])])) {
    const options = {
      ...optionsOf(catalog, "estimators", method, request),
      ...optionsOf(catalog, "defuzzifiers", defuzzifier ?? "", request),
    };
    const comparison = compareFits(sample, catalog, {
      ...{ distributions, fixed, start, by, shared, cause, covariates, defuzzifier, options },
      ...{ methods: [method], level, bound, resamples, seed, onProgress, signal },
    });
    const [{ distribution: family, result: fit }, ...others] = comparison.fits;
    if (!fit.ok) failures.push(fit);
    else {
      const plausible = others.length > 0 ? recordFits(comparison).answer?.families : undefined;
      return { ok: true as const, family, fit, rivals: plausible?.slice(1) ?? [] };
    }
  }
  const [{ reason, message }] = failures;
  const why = sample.failedUnits > 0 ? message : "Nothing has failed yet.";
  return failure(reason, `There is no fitted model to draw samples from. ${why}`);
}

function warningsOf(sample: Sample, { distribution, params }: Fit, rivals: string[]): Warning[] {
  const below = distribution.cdf(0, params);
  const messages = {
    "other-families":
      rivals.length > 0 &&
      `The ${listed(rivals)} ${rivals.length > 1 ? "fit" : "fits"} these data about as well, and the advice may differ there. Name a family with --dist.`,
    "fuzzy-reading":
      sample.has("fuzzy") &&
      "The fuzzy times are drawn as the likelihood reads them, which favours it. If the peaks are the true times, defuzzifying is better, and the data cannot show which holds.",
    "negative-times":
      below > 0.001 &&
      `The fitted model puts ${percent(below)} of lives below 0. The samples leave those out, which counts against every estimator.`,
  };
  return Object.entries(messages).flatMap(([code, message]) => (message ? { code, message } : []));
}

function trialsOf(
  suited: readonly Suited[],
  request: AdviceRequest,
  costOf: (method: MethodSpec) => number,
): Trial[] {
  const { methods, interval, level = 0.95, bound } = request;
  const leader = suited.find(({ fit }) => fit.estimator.maximisesLikelihood) ?? suited[0];
  // One limit is an end of the two-sided interval that misses as often on each side.
  const twoSided = bound ? Number((2 * level - 1).toPrecision(15)) : level;
  return [leader, ...suited.filter((each) => each !== leader)].flatMap((each) => {
    const leading = each === leader;
    const wanted = leading || Array.isArray(methods);
    return methodsOf(each, leading, request, twoSided).map((method, i) => {
      const required = wanted && (i === 0 || interval !== undefined);
      return { method, cost: costOf(method), leading, required };
    });
  });
}

function forTime(trials: readonly Trial[], kept: readonly Trial[]): string[] {
  const left = trials.filter((trial) => !kept.includes(trial));
  const names = left.map(({ method: { label, estimator, interval } }) =>
    label === estimator ? estimator : `${interval} intervals of ${estimator}`,
  );
  if (names.length === 0) return [];
  return [
    `Left out to save time: ${listed(names)}. Whatever --method or --interval names is tried, however long it takes.`,
  ];
}

/** Fits the sample, and makes the study of samples like it. The same arguments always give the same study. */
export function planAdvice(
  sample: Sample,
  catalog: Catalog,
  request: AdviceRequest = {},
): AdvicePlan | Failure {
  checkRequest(request);
  checkQuestions(request, sample);
  const names = namesOf(catalog, request);
  const { by, shared, cause, covariates, level = 0.95, bound, seed, onProgress, signal } = request;
  const count = sample.failures.time.length + sample.running.time.length + sample.vague.a.length;
  if (count > MOST_ROWS) {
    const message = `Advice takes up to ${MOST_ROWS} distinct rows, and this sample has ${count}.`;
    return failure("unsupported", message);
  }
  const truth = truthOf(sample, catalog, request);
  if (!truth.ok) return truth;
  const { distribution: model, params, fixed } = truth.fit;
  const design = designOf(sample, model);
  if (!design.ok) return design;

  const family = catalog.distribution(truth.family);
  const roles = { by, cause, ...(Object.keys(covariates ?? {}).length > 0 && { covariates }) };
  const crisp = request.defuzzifier && {
    defuzzifier: request.defuzzifier,
    options: optionsOf(catalog, "defuzzifiers", request.defuzzifier, request),
  };
  const { suited, omissions } = suitedAmong(names, catalog, request, family, (estimator) =>
    fitJoint(sample, {
      ...{ ...roles, shared, distribution: family, estimator, fixed, seed, onProgress, signal },
      defuzzifier: crisp ? catalog.defuzzifier(crisp.defuzzifier, crisp.options) : undefined,
    }),
  );
  if (suited.length === 0) return failure("unsupported", omissions.join(" "));

  const groups = model.joint?.kind === "groups" ? model.joint.parts.map(({ name }) => name) : [];
  const targets = targetsOf(request, groups);
  const failing = 1 - (model.neverFail?.(params) ?? 0);
  if (targets.includes("B10") && failing <= 0.1) {
    throw new InputError(
      `only ${percent(failing)} of units ever fail in the fitted model, so it has no B10. Name another quantity with --target, such as B1 or "R(100)".`,
    );
  }
  const trials = trialsOf(suited, request, costsIn(sample, truth.fit, targets.length));
  const { kept, replications } = withinBudget(trials);
  const methods = kept.map(({ method }) => ({ ...method, ...(crisp && { defuzzifier: crisp }) }));
  checkTried(methods, request.interval);

  const json = JSON.stringify({
    title: `Samples like an observed one, from its ${truth.family} fit`,
    ...{ seed, replications: request.replications ?? replications, distribution: truth.family },
    ...{ params: [params], known: Object.keys(fixed), shared, sizes: [sample.units] },
    ...{ methods, targets, observe: { scheme: "like", ...roles, rows: rowsLike(sample, roles) } },
  });
  const study = parseStudy(JSON.parse(json));
  // A mistake, such as an unknown target, should show here and not in a runner.
  planSpec(study, catalog);
  const others = !request.interval && suited.length > 1;
  return {
    ...{ ok: true, study, family: truth.family, params, design: design.description, level, bound },
    omissions: [
      ...forTime(trials, kept),
      ...(request.replications ? [] : [FEW_SAMPLES]),
      ...cutsIn(methods, request),
      ...(others ? [`The bootstrap is considered around ${methods[0].estimator} only.`] : []),
      ...omissions,
    ],
    warnings: warningsOf(sample, truth.fit, truth.rivals),
  };
}
