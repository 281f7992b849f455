import { Sum } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import type { FamilyDerivatives, Jet } from "../distribution/derivatives.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Likelihood } from "../distribution/joint.js";
import { type Params, toWorking } from "../distribution/parameter.js";
import { addJet, jet } from "./jet.js";
import { GREATEST_ENTRY_HAZARD, logLikelihood } from "./likelihood.js";

/** Points x, each followed by its weight. */
type Points = number[];

function addPoints(
  points: Points,
  time: Float64Array | undefined,
  count: Float64Array,
  logTime: boolean,
): Points {
  for (let i = 0; time && i < time.length; i++) {
    if (time[i] > 0) points.push(logTime ? Math.log(time[i]) : time[i], count[i]);
  }
  return points;
}

/** Two points with the same weight, mean and variance. */
function condensed(points: Points, units: number, mean: number): Points {
  let squares = 0;
  for (let i = 0; i < points.length; i += 2) squares += points[i + 1] * (points[i] - mean) ** 2;
  const spread = Math.sqrt(squares / units);
  return [mean - spread, units / 2, mean + spread, units / 2];
}

const term = /* @__PURE__ */ jet();

/** The likelihood of a family that declares its derivatives. Where they give out, the plain one serves. */
export function preparedLikelihood(
  sample: Sample,
  distribution: Distribution,
  family: FamilyDerivatives,
): Likelihood {
  const { failures, running, vague } = sample;
  const {
    logTime,
    parameters: [first, second],
  } = family;
  const { parameters, parameterNames } = distribution;
  const survived = addPoints([], running.time, running.count, logTime);
  const entered: Points = [];
  for (const { entry, count } of [failures, running, vague])
    addPoints(entered, entry, count, logTime);
  let failed = addPoints([], failures.time, failures.count, logTime);
  let sumX = 0;
  for (let i = 0; i < failed.length; i += 2) sumX += failed[i] * failed[i + 1];
  if (family.quadratic && failed.length > 4)
    failed = condensed(failed, failures.units, sumX / failures.units);

  function evaluate(params: Params): Jet {
    const jets = family.at(
      toWorking(parameters[first], params[first]),
      second ? toWorking(parameters[second], params[second]) : 0,
    );
    const total = jet();
    const value = new Sum();
    for (let i = 0; i < failed.length; i += 2) {
      jets.logDensity(failed[i], term);
      addJet(total, failed[i + 1], term);
      value.add(failed[i + 1] * term.value);
    }
    for (let i = 0; i < survived.length; i += 2) {
      jets.cumulativeHazard(survived[i], term);
      addJet(total, -survived[i + 1], term);
      value.add(-survived[i + 1] * term.value);
    }
    for (let i = 0; i < entered.length; i += 2) {
      jets.cumulativeHazard(entered[i], term);
      addJet(total, entered[i + 1], term);
      value.add(term.value > GREATEST_ENTRY_HAZARD ? Number.NaN : entered[i + 1] * term.value);
    }
    total.value = value.value - (logTime ? sumX : 0);
    return total;
  }

  return {
    at(params) {
      const { value } = evaluate(params);
      return Number.isFinite(value) ? value : logLikelihood(sample, distribution, params);
    },
    derivatives(params) {
      const { value, u, v, uu, uv, vv } = evaluate(params);
      if (!Number.isFinite(value + u + v + uu + uv + vv)) return undefined;
      if (!second) return { value, gradient: [u], hessian: [[uu]] };
      return parameterNames[0] === first
        ? {
            value,
            gradient: [u, v],
            hessian: [
              [uu, uv],
              [uv, vv],
            ],
          }
        : {
            value,
            gradient: [v, u],
            hessian: [
              [vv, uv],
              [uv, uu],
            ],
          };
    },
  };
}

/** The likelihood of one sample, for whatever evaluates it many times. */
export function likelihoodOf(sample: Sample, distribution: Distribution): Likelihood {
  const { joint, derivatives } = distribution;
  if (joint) return joint.likelihood(sample);
  if (derivatives && sample.vague.units === 0 && !sample.has("truncated"))
    return preparedLikelihood(sample, distribution, derivatives);
  return { at: (params) => logLikelihood(sample, distribution, params) };
}
