import type { Distribution, Params } from "@hazely/core";
import { demand, demandClose, type Law } from "../law.js";
import { widthOf } from "../parameters.js";
import { derivative, expectation, measuredTailIndex, reaches } from "./integrals.js";
import { fewer, forAllParams, forAllTimes } from "./laws.js";
import { spanOf } from "./span.js";

/** A family that has the capability `C`. */
export type Having<C extends keyof Distribution> = Distribution & Required<Pick<Distribution, C>>;

/** A law for the families that declare a capability. */
export function lawOf<C extends keyof Distribution>(
  capability: C,
  name: string,
  check: Law<Having<C>>["check"],
): Law<Distribution> {
  return { name, applies: (family) => family[capability] !== undefined, check };
}

function demandParams(what: string, family: Distribution, actual: Params, expected: Params): void {
  for (const name of family.parameterNames) {
    const { lower, unit } = family.parameters[name];
    const floor = lower !== undefined ? 0 : unit === "time" ? widthOf(family, expected) : 1;
    const slack = 1e-4 * (Math.abs(expected[name]) + floor);
    demandClose(`the ${name} from ${what}`, actual[name], expected[name], slack);
  }
}

/** The mean, and the central moments by their order. */
function momentsOf(family: Distribution, params: Params) {
  const { anchor } = spanOf(family, params);
  const mean = anchor + expectation(family, params, (t) => t - anchor);
  const central = (order: number) => expectation(family, params, (t) => (t - mean) ** order);
  return { mean, central };
}

function checkMomentCovariance(family: Having<"momentCovariance">, params: Params): void {
  const { fromMoments, parameterNames } = family;
  demand(fromMoments !== undefined, "it describes fromMoments, which the family lacks");
  if (!reaches(family, params, 4)) return;
  const { mean, central } = momentsOf(family, params);
  const [variance, third, fourth] = [2, 3, 4].map(central);
  const slopes = parameterNames.map((name) => [
    derivative((x) => fromMoments({ mean: mean + x, variance })[name], 1e-3 * Math.sqrt(variance)),
    derivative((x) => fromMoments({ mean, variance: variance + x })[name], 1e-3 * variance),
  ]);
  const expected = (i: number, j: number): number =>
    slopes[i][0] * slopes[j][0] * variance +
    (slopes[i][0] * slopes[j][1] + slopes[i][1] * slopes[j][0]) * third +
    slopes[i][1] * slopes[j][1] * (fourth - variance * variance);
  const actual = family.momentCovariance(params);
  for (const [i, row] of parameterNames.entries()) {
    for (const [j, column] of parameterNames.entries()) {
      const slack = 1e-3 * Math.sqrt(expected(i, i) * expected(j, j));
      demandClose(`the entry for ${row} and ${column}`, actual[i][j], expected(i, j), slack);
    }
  }
}

export const capabilityLaws: readonly Law<Distribution>[] = [
  lawOf("paper", "the CDF is a straight line on its probability paper", (family, effort) =>
    forAllTimes(family, effort, (t, params, p) => {
      const { paper } = family;
      const line = paper.toLine(params);
      const x = paper.logTime ? Math.log(t) : t;
      const slack = 1e-6 * (Math.abs(x) + Math.abs(line.slope));
      demandClose("the line's x", line.intercept + line.slope * paper.y(p), x, slack);
      demandParams("fromLine", family, paper.fromLine(line), params);
    }),
  ),
  lawOf("fromMoments", "fromMoments recovers the parameters", (family, effort) =>
    forAllParams(family, fewer(effort, 4), (params) => {
      if (!reaches(family, params, 2)) return;
      const { mean, central } = momentsOf(family, params);
      demandParams(
        "fromMoments",
        family,
        family.fromMoments({ mean, variance: central(2) }),
        params,
      );
    }),
  ),
  lawOf("momentCovariance", "momentCovariance agrees with the delta method", (family, effort) =>
    forAllParams(family, fewer(effort, 8), (params) => checkMomentCovariance(family, params)),
  ),
  lawOf("fromLMoments", "fromLMoments recovers the parameters", (family, effort) =>
    forAllParams(family, fewer(effort, 4), (params) => {
      if (!reaches(family, params, 1)) return;
      const { mean } = momentsOf(family, params);
      const l2 = expectation(family, params, (t, p) => (t - mean) * (2 * p - 1));
      demandParams("fromLMoments", family, family.fromLMoments({ mean, l2 }), params);
    }),
  ),
  lawOf("tailIndex", "tailIndex is the power at which the tail falls", (family, effort) =>
    forAllParams(family, effort, (params) => {
      // Compared as reciprocals, since a light tail's index is infinite.
      const [declared, measured] = [family.tailIndex(params), measuredTailIndex(family, params)];
      const close = Math.abs(1 / declared - 1 / measured) <= 0.02 / measured;
      const light = declared === Infinity && measured > 10;
      demand(close || light, `tailIndex is ${declared}, but the tail falls as t^−${measured}`);
    }),
  ),
];
