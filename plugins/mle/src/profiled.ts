import type { Failure, Params, Sample } from "@hazely/core";
import {
  type Estimate,
  failure,
  guideOf,
  type HazardSums,
  type Matrix,
  type Model,
  solveMultiplier,
} from "@hazely/core/plugin";
import { pointMassOf } from "./point-mass.js";

/** Returns undefined for a sample that it cannot serve or settle. */
export type FastPath = (sample: Sample, start?: Params) => Estimate | Failure | undefined;

/** The last step is taken unchecked once its error is surely below this. */
const TOLERANCE = 5e-8;

/**
 * Maximum likelihood for a family that declares a multiplier of H and its sums. The multiplier has a
 * closed form, so Newton-Raphson runs in one dimension, on exact derivatives.
 */
export function profiled({ distribution, fixed, free }: Model): FastPath | undefined {
  const { multiplier, parameterNames, parameters, location } = distribution;
  const sumsAt = multiplier?.sums;
  if (!multiplier || !sumsAt || !free.includes(multiplier.parameter) || parameterNames.length > 2) {
    return undefined;
  }
  const other = parameterNames.find((name) => name !== multiplier.parameter) ?? "";
  const searched = free.includes(other);
  const isLocation = other === location;
  const { lower, upper } = parameters[other] ?? {};
  if (searched && !(upper === undefined && lower === (isLocation ? undefined : 0)))
    return undefined;
  const template = Object.fromEntries(
    parameterNames.map((name) => [name, fixed[name] ?? Number.NaN]),
  );

  /** The inverse of the observed information, from the variance of the other parameter. */
  function covarianceOf(params: Params, r: number, sums: HazardSums): Matrix | undefined {
    const { parameter, power: powerAt } = multiplier as NonNullable<typeof multiplier>;
    const power = powerAt(params);
    const given = 1 / (r * power * power);
    if (!searched) return [[given]];
    const variance = 1 / (r * sums.logExposureCurvature - sums.logHazardCurvature);
    const h = isLocation ? 1e-5 * Math.sqrt(variance) : 1e-5;
    const moved = (by: number): number =>
      powerAt({
        ...params,
        [other]: isLocation ? params[other] + by : params[other] * Math.exp(by),
      });
    // How the best ln(parameter) follows the other one.
    const follows =
      -(sums.logExposureSlope + (Math.log(params[parameter]) * (moved(h) - moved(-h))) / (2 * h)) /
      power;
    const own = given + follows * follows * variance;
    const between = follows * variance;
    const [first, second] = free[0] === other ? [variance, own] : [own, variance];
    return variance > 0
      ? [
          [first, between],
          [between, second],
        ]
      : undefined;
  }

  const finish = (
    sample: Sample,
    value: number,
    logExposure: number,
    sums?: HazardSums,
  ): Estimate | Failure => {
    const r = sample.failures.units;
    const params = { ...template };
    if (searched) params[other] = value;
    const logM = Math.log(r) - logExposure;
    const solved = solveMultiplier(multiplier, params, logM);
    if (solved === 0 || solved === Infinity) {
      const exponent = (logM - Math.log(multiplier.coefficient ?? 1)) / multiplier.power(params);
      return failure(
        "out-of-range",
        `The likelihood peaks at a ${multiplier.parameter} near e^${exponent.toPrecision(4)}, beyond what a double can hold. Try another family.`,
      );
    }
    params[multiplier.parameter] = solved;
    let known: Matrix | undefined;
    const covariance = (): Matrix | undefined => {
      known ??= covarianceOf(params, r, sums ?? sumsAt(sample, value));
      return known;
    };
    return { ok: true, params, covariance };
  };

  return (sample, near) => {
    const r = sample.failures.units;
    if (r === 0 || sample.vague.units > 0 || sample.has("late-entry") || sample.has("truncated"))
      return undefined;
    const earliest = sample.failures.time[0];
    if (!searched) {
      if (isLocation && fixed[other] >= earliest) return undefined;
      const { logExposure } = sumsAt(sample, fixed[other]);
      return Number.isFinite(logExposure) ? finish(sample, fixed[other], logExposure) : undefined;
    }
    if (pointMassOf(sample)) return undefined;

    // The search is in the logarithm of the parameter, or of a location's distance below the first failure.
    const start = (near ?? distribution.start(guideOf(sample)))[other];
    let x = Math.log(isLocation ? earliest - start : start);
    let below = -Infinity;
    let above = Infinity;
    let lastX = Number.NaN;
    let lastSlope = Number.NaN;
    let lastCurvature = Number.NaN;
    for (let iteration = 0; iteration < 60; iteration++) {
      const size = Math.exp(x);
      const sums = sumsAt(sample, isLocation ? earliest - size : size);
      const stretch = isLocation ? -size : 1;
      const slope = (sums.logHazardSlope - r * sums.logExposureSlope) * stretch;
      const bend = (sums.logHazardCurvature - r * sums.logExposureCurvature) * stretch * stretch;
      const curvature = isLocation ? bend + slope : bend;
      if (!Number.isFinite(slope + curvature)) return undefined;
      let step = curvature < 0 ? -slope / curvature : Math.sign(slope);
      let error = 10 * step * step;

      // The last two slopes and curvatures fix a cubic, whose root is much nearer than Newton's.
      const gap = lastX - x;
      if (Math.abs(step) < 0.3 * Math.abs(gap) && Math.abs(gap) < 1) {
        const excess = (lastSlope - slope) / gap - curvature;
        const cubic = (lastCurvature - curvature - 2 * excess) / (gap * gap * curvature);
        const quadratic = excess / (gap * curvature) - cubic * gap;
        step -= step * step * (quadratic + step * (cubic - 2 * quadratic * quadratic));
        error = step * step * (gap * gap + 10 * step * step);
      }
      // The multiplier follows by a Taylor series, and magnifies any error here.
      const follows = Math.abs(sums.logExposureSlope * stretch);
      const bends = Math.abs(sums.logExposureCurvature * stretch * stretch);
      error =
        error * Math.max(1, follows) + (Math.abs(step * step * step) * Math.max(1, bends)) / 6;
      lastX = x;
      lastSlope = slope;
      lastCurvature = curvature;

      if (error < TOLERANCE && curvature < 0) {
        const move = isLocation ? stretch * Math.expm1(step) : step;
        const logExposure =
          sums.logExposure +
          move * (sums.logExposureSlope + (move * sums.logExposureCurvature) / 2);
        const value = Math.exp(x + step);
        // So short a step leaves five digits of the curvatures, which spares a long sample a pass.
        const logExposureSlope = sums.logExposureSlope + move * sums.logExposureCurvature;
        const there = near && Math.abs(step) < 1e-5 ? { ...sums, logExposureSlope } : undefined;
        return finish(sample, isLocation ? earliest - value : value, logExposure, there);
      }
      if (slope > 0) below = x;
      else above = x;
      const next = x + Math.max(-2, Math.min(2, step));
      x = next > below && next < above ? next : (below + above) / 2;
    }
    return undefined;
  };
}
