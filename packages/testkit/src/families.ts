import type { Distribution } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { rayleigh } from "@hazely/rayleigh";
import { exponential, weibull } from "@hazely/weibull";

/** One family with a shape, one with a location, one with a single parameter, and one with no capability. */
export function standardFamilies(): Distribution[] {
  const { parameters, start, cumulativeHazard, logDensity, inverseCumulativeHazard } = weibull;
  const plain = defineDistribution({
    name: "weibull-without-capabilities",
    parameters,
    start,
    cumulativeHazard,
    logDensity,
    inverseCumulativeHazard,
  });
  return [weibull, rayleigh, exponential, plain];
}
