import type { Distribution, Params, Sample } from "@hazely/core";
import { overHazard } from "@hazely/core/plugin";
import type { MomentKind } from "./match.js";

/** Integrals over the tail stop at this cumulative hazard. */
const FAR = 200;

/** E[Z^order] for the standardised lifetime Z, or NaN where the tail is too heavy to tell. */
export function standardMoment(distribution: Distribution, params: Params, order: number): number {
  const mean = distribution.mean(params);
  const deviation = Math.sqrt(distribution.variance(params));
  const weighted = (h: number): number => {
    const z = (distribution.inverseCumulativeHazard(h, params) - mean) / deviation;
    return (z * Math.exp(-h / order)) ** order;
  };
  return deviation < Infinity && weighted(FAR) < 1e-9 ? overHazard(weighted, FAR) : Number.NaN;
}

/** From the unbiased third moment, to go with the unbiased variance. */
function skewness({ failures, moments }: Sample): number {
  const { time, count, units: n } = failures;
  const deviation = Math.sqrt(moments.variance);
  let total = 0;
  for (let i = 0; i < time.length; i++) {
    total += count[i] * ((time[i] - moments.mean) / deviation) ** 3;
  }
  return (total * n) / ((n - 1) * (n - 2));
}

/** The mean, the standard deviation and the skewness. */
export const ordinary: MomentKind = {
  estimator: "moments",
  names: ["mean", "variance", "skewness"],
  ofSample(sample, count) {
    const figures = [sample.moments.mean];
    if (count > 1) figures.push(Math.sqrt(sample.moments.variance));
    if (count > 2) figures.push(skewness(sample));
    return figures;
  },
  ofModel(distribution, params, count) {
    const figures = [distribution.mean(params)];
    if (count > 1) figures.push(Math.sqrt(distribution.variance(params)));
    if (count > 2) figures.push(standardMoment(distribution, params, 3));
    return figures;
  },
};
