import { type Distribution, logLikelihood, type Params, type Sample, sample } from "@hazely/core";
import {
  fromWorking,
  type HazardSums,
  logMultiplier,
  type Multiplier,
  toWorking,
} from "@hazely/core/plugin";
import fc from "fast-check";
import { observationsOf, parametersOf } from "../arbitraries.js";
import { demand, demandClose, forAll, type Law } from "../law.js";
import { lawOf } from "./capabilities.js";
import { derivative } from "./integrals.js";
import { forAllTimes } from "./laws.js";

/** The fast path on one sample, as the other parameter moves by `x` on its working scale. */
interface Path {
  readonly family: Distribution;
  readonly multiplier: Multiplier;
  readonly data: Sample;
  /** A small move. It is 0 if there is no other parameter. */
  readonly step: number;
  paramsAt(x: number): Params;
  sumsAt(x: number): HazardSums;
}

function pathOf(family: Distribution, params: Params, data: Sample): Path {
  const multiplier = family.multiplier as Required<Multiplier>;
  const others = family.parameterNames.filter((name) => name !== multiplier.parameter);
  demand(others.length < 2, "sums is for a family with at most two parameters");
  const [other] = others;
  const paramsAt = (x: number): Params => {
    if (other === undefined) return params;
    const parameter = family.parameters[other];
    return { ...params, [other]: fromWorking(parameter, toWorking(parameter, params[other]) + x) };
  };
  let step = other === undefined ? 0 : 1e-3;
  if (other !== undefined && other === family.location) {
    const earliest = Math.min(data.failures.time[0], data.running.time[0] ?? Infinity);
    const moved = params[other] + 1e-3 * (earliest - params[other]);
    const parameter = family.parameters[other];
    step = toWorking(parameter, moved) - toWorking(parameter, params[other]);
  }
  const sumsAt = (x: number) => multiplier.sums(data, paramsAt(x)[other]);
  return { family, multiplier, data, step, paramsAt, sumsAt };
}

function sumsLaw(name: string, check: (path: Path) => void): Law<Distribution> {
  return {
    name,
    applies: (family) => family.multiplier?.sums !== undefined,
    check(family, effort) {
      const cases = parametersOf(family).chain((params) =>
        fc.record({
          params: fc.constant(params),
          rows: observationsOf(family, params, ["running"]),
        }),
      );
      forAll(cases, effort, ({ params, rows }) => {
        const data = sample(rows);
        // Rounding the times for display can put one on the origin.
        if (data.failures.time[0] > family.origin(params)) check(pathOf(family, params, data));
      });
    },
  };
}

function checkLikelihood({ family, multiplier, data, step, paramsAt, sumsAt }: Path): void {
  // What is left of the plain log-likelihood may depend on the sample, and on nothing else.
  const [here, there] = [0, -100 * step].map((x) => {
    const params = paramsAt(x);
    const { logHazard, logExposure } = sumsAt(x);
    const logM = logMultiplier(multiplier, params);
    let total = 0;
    for (const { a, count } of data.rows()) total += count * family.cumulativeHazard(a, params);
    demandClose("logExposure", logExposure, Math.log(total) - logM, 1e-7 * (1 + Math.abs(logM)));
    const plain = logLikelihood(data, family, params) + total - data.failures.units * logM;
    return { logHazard, plain };
  });
  const slack = 1e-6 * (data.units + Math.abs(here.plain));
  const change = there.logHazard - here.logHazard;
  demandClose("a change in logHazard", change, there.plain - here.plain, slack);
}

function checkDerivatives({ step, sumsAt }: Path): void {
  if (step === 0) return;
  const sums = sumsAt(0);
  for (const [of, by] of [
    ["logHazard", "logHazardSlope"],
    ["logHazardSlope", "logHazardCurvature"],
    ["logExposure", "logExposureSlope"],
    ["logExposureSlope", "logExposureCurvature"],
  ] as const) {
    const expected = derivative((x) => sumsAt(x)[of], step);
    const rounding = (1e-10 * (1 + Math.abs(sums[of]))) / step;
    demandClose(by, sums[by], expected, 1e-5 * Math.abs(expected) + rounding);
  }
}

export const multiplierLaws: readonly Law<Distribution>[] = [
  lawOf("multiplier", "the multiplier multiplies the cumulative hazard", (family, effort) =>
    forAllTimes(family, effort, (t, params) => {
      const { multiplier } = family;
      const { parameter } = multiplier;
      const moved = { ...params, [parameter]: 0.9 * params[parameter] };
      const factor = Math.exp(logMultiplier(multiplier, moved) - logMultiplier(multiplier, params));
      const expected = factor * family.cumulativeHazard(t, params);
      const actual = family.cumulativeHazard(t, moved);
      demandClose(`H(${t}) at 0.9 times the ${parameter}`, actual, expected, 1e-7 * expected);
    }),
  ),
  sumsLaw("the multiplier's sums give the plain likelihood", checkLikelihood),
  sumsLaw("the derivatives of the multiplier's sums agree with numerical ones", checkDerivatives),
];
