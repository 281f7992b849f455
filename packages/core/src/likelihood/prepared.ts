import { Sum } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import type { FamilyDerivatives, Jet, Jets } from "../distribution/derivatives.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Likelihood } from "../distribution/joint.js";
import { type Params, toWorking } from "../distribution/parameter.js";
import { fuzzyEvents } from "./fuzzy-event.js";
import { fuzzyRuns } from "./fuzzy-run.js";
import { Sides } from "./fuzzy-sides.js";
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
function preparedLikelihood(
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
  for (const { entry, count, truncatedAt } of [failures, running, vague]) {
    // A truncated row is divided by the chance of its whole window, which allows for its entry.
    addPoints(
      entered,
      truncatedAt ? entry?.map((age, i) => (truncatedAt[i] < Infinity ? 0 : age)) : entry,
      count,
      logTime,
    );
  }
  let failed = addPoints([], failures.time, failures.count, logTime);
  let sumX = 0;
  for (let i = 0; i < failed.length; i += 2) sumX += failed[i] * failed[i + 1];
  if (family.quadratic && failed.length > 4)
    failed = condensed(failed, failures.units, sumX / failures.units);

  function addEvents(total: Jet, value: Sum, jets: Jets, params: Params): void {
    const { a, b, c, d, count } = vague;
    const origin = distribution.origin(params);
    const sides = new Sides(jets, logTime, origin);
    const inRun = fuzzyRuns(
      vague,
      (t, into) => jets.cumulativeHazard(logTime ? Math.log(t) : t, into),
      origin,
    );
    const event = (a: number, b: number, c: number, d: number): void => {
      if (!sides.logProbability(a, b, c, d, term))
        term.value = fuzzyEvents(distribution, params)(a, b, c, d);
    };
    for (let i = 0; i < a.length; i++) {
      if (b[i] === 0 && origin === -Infinity) event(origin, origin, c[i], d[i]);
      else if (!inRun?.(i, term)) event(a[i], b[i], c[i], d[i]);
      addJet(total, count[i], term);
      value.add(count[i] * term.value);
    }
    for (const { entry, truncatedAt, count } of [failures, vague]) {
      truncatedAt?.forEach((age, i) => {
        const from = entry?.[i] || -Infinity;
        if (age === Infinity) return;
        event(from, from, age, age);
        addJet(total, -count[i], term);
        value.add(-count[i] * term.value);
      });
    }
  }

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
    if (vague.units > 0 || failures.truncatedAt) addEvents(total, value, jets, params);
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
  if (derivatives) return preparedLikelihood(sample, distribution, derivatives);
  return { at: (params) => logLikelihood(sample, distribution, params) };
}
