import type { Failure, Params, Warning } from "@hazely/core";
import { type Estimate, failure, plugInOf } from "@hazely/core/plugin";
import { normalQuantile } from "@hazely/numerics";
import { isInside } from "./axis.js";
import { chartOf } from "./chart.js";
import { expectationsOf, standardDeviation } from "./cloud.js";
import { refusalOfTail } from "./existence.js";
import { type Marginal, marginalsOf } from "./expansion.js";
import type { Expectations } from "./loss.js";
import { byUnknown, type Problem, priorsInWords } from "./problem.js";
import { priorWarnings } from "./warnings.js";

/** A large-sample formula for posterior expectations. Each gives NaN where it breaks down. */
export interface Formula {
  /** In a sentence, such as "Lindley's approximation". */
  readonly title: string;
  /** Of the unknown in position `i`. */
  expectations(i: number): Expectations;
  /** The posterior mean of a positive function. */
  mean(f: (params: Params) => number): number;
}

/** In posterior standard deviations. */
const GREATEST_GAP = 0.1;
const GREATEST_SKEWNESS = 0.6;
const FEW_FAILURES = 20;
const ADVICE = "Use bayes-quadrature or bayes-mcmc.";

/** A second opinion, by an expansion on other scales about another point, as a cloud of marginals. */
function secondOpinion(problem: Problem) {
  const chart = chartOf(problem);
  if ("ok" in chart || !chart.smooth) return undefined;
  const marginalOf = marginalsOf(chart);
  const marginals = problem.unknowns.map(({ name }) => marginalOf((params) => params[name]));
  const deviates = Float64Array.from({ length: 41 }, (_, i) => (i - 20) / 4);
  const heights = deviates.map((w) => Math.exp((-w * w) / 2));
  const total = heights.reduce((sum, height) => sum + height);
  const weights = heights.map((height) => height / total);
  const columns = marginals.map(({ at }) => deviates.map(at));
  const sound = columns.every((column) => column.every(Number.isFinite));
  return sound ? { marginalOf, marginals, weights, columns } : undefined;
}

type Opinion = NonNullable<ReturnType<typeof secondOpinion>>;

/** NaN where the function turns back on the way out from its median, as on a curved ridge it may. */
function quantileOf({ at }: Marginal, p: number): number {
  const w = normalQuantile(p);
  if (w === 0) return at(0);
  const path = [0, 0.25, 0.5, 0.75, 1].map((share) => at(share * w));
  const steady = path.every(
    (value, i) => i === 0 || (w > 0 ? value >= path[i - 1] : value <= path[i - 1]),
  );
  return steady ? path[path.length - 1] : Number.NaN;
}

function doubtsOf(problem: Problem, title: string, params: Params, opinion?: Opinion): Warning[] {
  const names = problem.model.free.filter((name, i) => {
    if (!opinion) return true;
    const { columns, weights, marginals } = opinion;
    const other = problem.loss.estimate(expectationsOf(columns[i], weights));
    const gap = Math.abs(params[name] - other) / standardDeviation(columns[i], weights);
    return !(gap < GREATEST_GAP && Math.abs(marginals[i].skewness) < GREATEST_SKEWNESS);
  });
  if (names.length === 0) {
    const message = `With under ${FEW_FAILURES} failures, this approximation's intervals and standard errors are somewhat too narrow. ${ADVICE}`;
    return problem.sample.failedUnits < FEW_FAILURES ? [{ code: "few-failures", message }] : [];
  }
  const message = `${title} is not to be trusted for the ${names.join(" and ")}: the posterior is too far from the normal curve that it assumes. ${ADVICE}`;
  return [{ code: "poor-approximation", message }];
}

/**
 * The estimate that a large-sample formula gives, with lives and intervals from an expansion of the
 * same order. It fails or warns where the formula breaks down.
 */
export function approximation(problem: Problem, formula: Formula): Estimate | Failure {
  const { model, unknowns, anchor, loss } = problem;
  const found = byUnknown(problem, (i) => loss.estimate(formula.expectations(i)));
  const params = { ...anchor, ...found };
  const broken = unknowns.find(({ name, support }) => !isInside(support, params[name]));
  const refusal = refusalOfTail(problem, broken ? anchor : params);
  if (refusal) return refusal;
  if (broken) {
    const value = Number(params[broken.name].toPrecision(3));
    const outcome = Number.isNaN(value)
      ? "has no value"
      : `comes out as ${value}, which is ruled out`;
    const message = `${formula.title} breaks down here: the ${broken.name} ${outcome}. ${ADVICE}`;
    return failure("out-of-range", message);
  }

  let cache: [Opinion | undefined] | undefined;
  const opinion = (): Opinion | undefined => {
    cache ??= [secondOpinion(problem)];
    return cache[0];
  };
  const posteriorQuantiles = (f: (params: Params) => number, ps: readonly number[]): number[] => {
    const marginal = opinion()?.marginalOf(f);
    // Without a second opinion there is a warning, no interval, and only the plug-in for a life.
    return ps.map((p) => (marginal ? quantileOf(marginal, p) : p === 0.5 ? f(params) : Number.NaN));
  };
  return {
    ok: true,
    params,
    posteriorQuantiles,
    standardErrors() {
      const cloud = opinion();
      return cloud && byUnknown(problem, (i) => standardDeviation(cloud.columns[i], cloud.weights));
    },
    reliability(time, k) {
      const f = plugInOf(model.distribution, { kind: "reliability", time, k });
      const mean = formula.mean(f);
      // Far into either tail, a formula can leave the range of a probability.
      return mean > 0 && mean < 1 ? mean : posteriorQuantiles(f, [0.5])[0];
    },
    priors: () => priorsInWords(problem),
    warnings() {
      const cloud = opinion();
      const point = { columns: unknowns.map(({ name }) => Float64Array.of(params[name])) };
      return [
        ...doubtsOf(problem, formula.title, params, cloud),
        ...priorWarnings(problem, cloud ?? point),
      ];
    },
  };
}
