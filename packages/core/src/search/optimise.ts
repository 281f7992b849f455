import { type Matrix, maximise, squareMatrix } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import { firstFailure, type Guide, guideOf } from "../distribution/guide.js";
import { fromWorking, inRange, type Params, toWorking } from "../distribution/parameter.js";
import { type Failure, failure } from "../estimate/estimate.js";
import type { Model } from "../model/model.js";

export interface OptimiseOptions {
  /** Default: the family's own guess. */
  readonly start?: Params;
  /** Keeps a free location below the first failure, as a likelihood needs. Default: true. */
  readonly coverFailures?: boolean;
}

export interface Optimum {
  readonly ok: true;
  readonly params: Params;
  readonly value: number;
  /** The inverse of minus the Hessian, on the working scale: a covariance, for a log-likelihood. */
  readonly inverseCurvature: Matrix | undefined;
}

/** How a search sees one parameter: unbounded, and moving on a scale near 1 in any unit of time. */
interface Axis {
  to(value: number): number;
  from(x: number): number;
  /** Of the working value, against x. */
  slope(x: number): number;
}

/** e^x is a normal double, with room to spare, up to here. */
const REACH = 700;

function axisOf({ distribution }: Model, name: string, guide: Guide, ceiling: number): Axis {
  const parameter = distribution.parameters[name];
  if (parameter.lower !== undefined || parameter.upper !== undefined) {
    return {
      to: (value) => toWorking(parameter, value),
      from: (x) => (Math.abs(x) < REACH ? fromWorking(parameter, x) : Number.NaN),
      slope: () => 1,
    };
  }
  if (name === distribution.location && ceiling < Infinity) {
    const gap = guide.typical * guide.spread;
    return {
      to: (value) => Math.log(value < ceiling ? ceiling - value : gap),
      from: (x) => (ceiling - Math.exp(x) < ceiling ? ceiling - Math.exp(x) : Number.NaN),
      slope: (x) => -Math.exp(x),
    };
  }
  const timed = parameter.unit === "time" || name === distribution.location;
  const unit = timed ? guide.typical * guide.spread : 1;
  return { to: (value) => value / unit, from: (x) => x * unit, slope: () => unit };
}

/**
 * Maximises any function of a model's parameters. It finds its own start, holds the fixed
 * parameters, respects bounds, and returns a failure rather than the point where a search stopped.
 */
export function optimise(
  model: Model,
  sample: Sample,
  objective: (params: Params) => number,
  { start, coverFailures = true }: OptimiseOptions = {},
): Optimum | Failure {
  const { distribution, fixed, free } = model;
  const guide = guideOf(sample);
  const ceiling = coverFailures ? firstFailure(sample) : Infinity;
  const held = fixed[distribution.location ?? ""];
  if (held >= ceiling) {
    return failure(
      "unsupported",
      `The ${distribution.location} is held at ${held}, but a unit had failed by ${ceiling}. Hold it lower.`,
    );
  }

  const axes = free.map((name) => axisOf(model, name, guide, ceiling));
  const template = { ...distribution.start(guide), ...fixed };
  const advice = "Run hazely check-plugin on it.";
  const stray = free.find((name) => template[name] === undefined);
  if (stray)
    return failure("error", `The start of ${distribution.name} gives no ${stray}. ${advice}`);
  if (Number.isNaN(distribution.cumulativeHazard(guide.typical, template))) {
    return failure(
      "error",
      `The cumulativeHazard of ${distribution.name} is NaN at its own start. ${advice}`,
    );
  }
  const paramsAt = (x: readonly number[]): Params | undefined => {
    const params = { ...template };
    for (let i = 0; i < free.length; i++) {
      const value = axes[i].from(x[i]);
      if (!inRange(distribution.parameters[free[i]], value)) return undefined;
      params[free[i]] = value;
    }
    return params;
  };
  const f = (x: readonly number[]): number => {
    const params = paramsAt(x);
    return params ? objective(params) : Number.NaN;
  };

  const first = start ?? template;
  const x0 = free.map((name, i) => axes[i].to(first[name]));
  if (free.length === 0) return { ok: true, params: fixed, value: f(x0), inverseCurvature: [] };
  const width = Math.min(1, guide.spread) / Math.sqrt(sample.units);
  const { x, value, ending, covariance } = maximise(f, x0, width);
  const params = paramsAt(x);

  if (!params || !Number.isFinite(value)) {
    return failure(
      "not-converged",
      `No ${distribution.name} could be found that fits these data at all.`,
    );
  }
  if (ending === "peak") {
    const scaled = (i: number, j: number): number =>
      (covariance as Matrix)[i][j] * axes[i].slope(x[i]) * axes[j].slope(x[j]);
    return {
      ok: true,
      params,
      value,
      inverseCurvature: covariance && squareMatrix(x.length, scaled),
    };
  }
  const moves = x.map((each, i) => Math.abs(each - x0[i]));
  const runaway = free[moves.indexOf(Math.max(...moves))];
  if (ending === "edge") {
    return failure(
      "out-of-range",
      `The best ${distribution.name} for these data has a ${runaway} beyond what a double can hold. Try another family.`,
    );
  }
  if (ending === "stalled") return failure("not-converged", "The search did not converge.");
  return failure(
    "no-maximum",
    `The fit levels off as the ${distribution.name} ${runaway} runs to its limit, so the data do not settle it. Fix a parameter or try another family.`,
  );
}
