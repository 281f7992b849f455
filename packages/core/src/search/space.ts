import { type NewtonOptions, type Objective, squareMatrix } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import type { Distribution } from "../distribution/distribution.js";
import { type Guide, guideOf } from "../distribution/guide.js";
import { ceilingsOf, type Likelihood } from "../distribution/joint.js";
import type { Parameter, Params } from "../distribution/parameter.js";
import type { Model } from "../model/model.js";
import { type Axis, axisOf } from "./axis.js";

/** A function of a search's coordinates. */
export interface Surface extends Pick<NewtonOptions, "derivatives"> {
  readonly f: Objective;
}

/** Where a search moves: one axis for each free parameter. */
export interface Space {
  readonly model: Model;
  readonly sample: Sample;
  /** The distribution, or the family of a joint model's parts. */
  readonly family: Distribution;
  readonly guide: Guide;
  /** For each threshold, the failure that it must not pass. */
  readonly ceilings: Params;
  readonly axes: readonly Axis[];
  pointOf(params: Partial<Params>): number[];
  /** Undefined outside the ranges. */
  paramsAt(x: readonly number[]): Params | undefined;
  surface(objective: (params: Params) => number, derivatives: Likelihood["derivatives"]): Surface;
}

/** The part of a threshold's range below `ceiling`. */
function below(parameter: Parameter, ceiling: number, reached: boolean | undefined): Parameter {
  const low = parameter.closed && parameter.closed !== "upper" ? "lower" : undefined;
  return {
    ...parameter,
    upper: ceiling,
    closed: reached ? (low ? "both" : "upper") : low,
    unit: "time",
  };
}

/** `template` has the fixed parameters, and a guess at the others. */
export function spaceOf(
  model: Model,
  sample: Sample,
  template: Params,
  coverFailures: boolean,
): Space {
  const { distribution, free } = model;
  const family = distribution.joint?.family ?? distribution;
  const guide = guideOf(sample);
  const ceilings = coverFailures ? ceilingsOf(sample, distribution) : {};
  const axes = free.map((name) => {
    const parameter = distribution.parameters[name];
    let range = parameter;
    if (ceilings[name] < (parameter.upper ?? Infinity))
      range = below(parameter, ceilings[name], family.closedStart);
    else if (name === distribution.end && coverFailures)
      range = { ...parameter, lower: sample.longest, closed: "lower", unit: "time" };
    else if (name === distribution.location) range = { ...parameter, unit: "time" };
    return axisOf(parameter, range, guide);
  });

  function paramsAt(x: readonly number[]): Params | undefined {
    const params = { ...template };
    for (let i = 0; i < free.length; i++) {
      const value = axes[i].from(x[i]);
      if (Number.isNaN(value)) return undefined;
      params[free[i]] = value;
    }
    return params;
  }

  const surface: Space["surface"] = (objective, exact) => {
    const f: Objective = (x) => {
      const params = paramsAt(x);
      return params ? objective(params) : Number.NaN;
    };
    // At a closed end, the working value and its derivatives are infinite.
    if (!exact || axes.some(({ range }) => range.closed)) return { f };
    const places = free.map((name) => distribution.parameterNames.indexOf(name));
    const derivatives: Surface["derivatives"] = (x) => {
      const params = paramsAt(x);
      const found = params && exact(params);
      if (!found) return undefined;
      const slopes = axes.map((axis, i) => axis.slope(x[i]));
      const bend = (i: number): number =>
        (axes[i].slope(x[i] + 1e-4) - axes[i].slope(x[i] - 1e-4)) / 2e-4;
      const entry = (i: number, j: number): number =>
        found.hessian[places[i]][places[j]] * slopes[i] * slopes[j] +
        (i === j ? found.gradient[places[i]] * bend(i) : 0);
      const gradient = places.map((place, i) => found.gradient[place] * slopes[i]);
      return { value: found.value, gradient, hessian: squareMatrix(x.length, entry) };
    };
    return { f, derivatives };
  };

  const pointOf = (params: Partial<Params>): number[] =>
    free.map((name, i) => axes[i].to(params[name] ?? template[name]));
  return { model, sample, family, guide, ceilings, axes, pointOf, paramsAt, surface };
}
