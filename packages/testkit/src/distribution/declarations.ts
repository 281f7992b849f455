import {
  type Distribution,
  type Feature,
  logLikelihood,
  type Observation,
  type Params,
  sample,
} from "@hazely/core";
import { supportOf } from "@hazely/core/plugin";
import fc from "fast-check";
import { observationsOf, parametersOf } from "../arbitraries.js";
import { demand, demandClose, forAll, type Law } from "../law.js";
import { strayParameter } from "../parameters.js";
import { type Having, lawOf } from "./capabilities.js";
import { fewer, forAllParams, forAllTimes } from "./laws.js";
import { spanOf } from "./span.js";

/** Core sets F at the ends, so a wrong end shows as a jump there, or as a stretch with no failures. */
function checkEnds(family: Distribution, params: Params): void {
  const { failing, quantile } = spanOf(family, params);
  const middle = quantile(0.5);
  const beyond = [
    (t: number) => family.cdf(t, params),
    (t: number) => failing - family.cdf(t, params),
  ];
  supportOf(family, params).forEach((end, i) => {
    if (!Number.isFinite(end) || Math.abs(middle - end) < 1e-5 * Math.abs(end)) return;
    const [near, far] = [1e-10, 1e-2].map((share) => beyond[i](end + share * (middle - end)));
    const message = `the CDF jumps by ${near} at ${end}, where the support ${i ? "ends" : "starts"}`;
    demand(near <= 0.9 * far + 1e-12, message);
  });
}

function checkMaximum(family: Having<"maximum">, rows: Observation[], fixed: Params): void {
  const data = sample(rows);
  const best = family.maximum(data, fixed);
  if (!best) return;
  const stray = strayParameter(family, best);
  demand(stray === undefined, `maximum gives ${stray} = ${best[stray ?? ""]}`);
  const top = logLikelihood(data, family, best);
  demand(Number.isFinite(top), `the log-likelihood at the maximum is ${top}`);
  for (const name of family.parameterNames) {
    if (name in fixed) demandClose(`the ${name}, which is held,`, best[name], fixed[name], 0);
    for (const factor of name in fixed ? [] : [0.999, 1.001]) {
      const moved = { ...best, [name]: factor * best[name] };
      const gain = strayParameter(family, moved) ? 0 : logLikelihood(data, family, moved) - top;
      demand(!(gain > 1e-9), `the log-likelihood is ${gain} higher at ${factor} times the ${name}`);
    }
  }
}

export const declarationLaws: readonly Law<Distribution>[] = [
  {
    name: "the CDF meets the ends of the support without a jump",
    applies: ({ support, end }) => Boolean(support || end),
    check: (family, effort) => forAllParams(family, effort, (params) => checkEnds(family, params)),
  },
  {
    name: "the density at a closed start is its limit there",
    applies: ({ closedStart }) => closedStart === true,
    check: (family, effort) =>
      forAllParams(family, effort, (params) => {
        const { start, quantile } = spanOf(family, params);
        const limit = family.logDensity(quantile(1e-9), params);
        demandClose(`logDensity(${start})`, family.logDensity(start, params), limit, 1e-3);
      }),
  },
  lawOf("neverFail", "neverFail is the share that outlasts every time", (family, effort) =>
    forAllParams(family, effort, (params) => {
      // Core itself uses neverFail beyond an end, so the share is read just short of it.
      const [start, end] = supportOf(family, params);
      const last = end < Infinity ? end - 1e-15 * (Math.abs(end) + Math.abs(start)) : 1e250;
      const slack = end < Infinity ? 1e-2 : 1e-6;
      demandClose("neverFail", family.neverFail(params), family.reliability(last, params), slack);
    }),
  ),
  lawOf(
    "canonical",
    "canonical keeps the law, and changes nothing the second time",
    (family, effort) =>
      forAllTimes(family, effort, (t, params) => {
        const once = family.canonical(params);
        const twice = family.canonical(once);
        demandClose(`F(${t}) after canonical`, family.cdf(t, once), family.cdf(t, params), 1e-9);
        for (const name of family.parameterNames) {
          demandClose(
            `the ${name} the second time`,
            twice[name],
            once[name],
            1e-12 * Math.abs(once[name]),
          );
        }
      }),
  ),
  lawOf("maximum", "maximum is a maximum of the likelihood, or declines", (family, effort) => {
    const cases = parametersOf(family).chain((params) =>
      fc.record({
        rows: fc
          .subarray<Feature>(["running", "late-entry", "interval"])
          .chain((features) => observationsOf(family, params, features)),
        fixed: fc
          .subarray([...family.parameterNames], { maxLength: family.parameterNames.length - 1 })
          .map((names) => Object.fromEntries(names.map((name) => [name, params[name]]))),
      }),
    );
    forAll(cases, fewer(effort, 2), ({ rows, fixed }) => checkMaximum(family, rows, fixed));
  }),
];
