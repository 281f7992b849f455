import type { HazardSums, Sample, Times } from "@hazely/core";
import { log1mexp, oneMinusExp } from "@hazely/numerics";

// With x = 1/(rate · t): H₀ = −ln(1 − e^(−x)), and its slope in ln(rate) is w = x/(e^x − 1).

interface Totals {
  x: number;
  hazard: number;
  slope: number;
  curvature: number;
}

/**
 * Multiplies the factors 1 − e^(−x) and takes one logarithm, which halves the cost. Its error in
 * ΣH₀ is absolute, so it will not do when that sum is tiny.
 */
function quickTotals({ time, count }: Times, scale: number): Totals {
  let sumX = 0;
  let hazard = 0;
  let slope = 0;
  let curvature = 0;
  let product = 1;
  for (let i = 0; i < time.length; i++) {
    const x = scale / time[i];
    const units = count[i];
    const p = oneMinusExp(x);
    const w = (x * (1 - p)) / p;
    sumX += units * x;
    slope += units * w;
    curvature += units * w * (x + w - 1);
    if (units === 1 && product * p > 1e-290) product *= p;
    else hazard -= units * Math.log(p);
  }
  return { x: sumX, hazard: hazard - Math.log(product), slope, curvature };
}

/** Every total but `x` is multiplied by e^shift, so that it survives where e^(−x) underflows. */
function carefulTotals({ time, count }: Times, scale: number, shift: number): Totals {
  const totals = { x: 0, hazard: 0, slope: 0, curvature: 0 };
  for (let i = 0; i < time.length; i++) {
    if (time[i] === 0) continue;
    const x = scale / time[i];
    const lifted = Math.exp(shift - x);
    const w = (x * lifted) / -Math.expm1(-x);
    totals.x += count[i] * x;
    totals.hazard += count[i] * (x > 40 ? lifted : -log1mexp(x) * Math.exp(shift));
    totals.slope += count[i] * w;
    totals.curvature += count[i] * w * (x + w * Math.exp(-shift) - 1);
  }
  return totals;
}

const NONE: Totals = { x: 0, hazard: 0, slope: 0, curvature: 0 };

function combine(
  failures: number,
  rate: number,
  failed: Totals,
  running: Totals,
  shift: number,
): HazardSums {
  const lowered = shift === 0 ? 1 : Math.exp(-shift);
  const exposure = failed.hazard + running.hazard;
  const logExposureSlope = (failed.slope + running.slope) / exposure;
  return {
    logHazard: -failures * Math.log(rate) - failed.x + failed.hazard * lowered,
    logHazardSlope: -failures + failed.x + failed.slope * lowered,
    logHazardCurvature: -failed.x + failed.curvature * lowered,
    logExposure: Math.log(exposure) - shift,
    logExposureSlope,
    logExposureCurvature: (failed.curvature + running.curvature) / exposure - logExposureSlope ** 2,
  };
}

export function sums({ failures, running, units }: Sample, rate: number): HazardSums {
  const scale = 1 / rate;
  const failed = quickTotals(failures, scale);
  const survived = running.units > 0 ? quickTotals(running, scale) : NONE;
  if (failed.hazard + survived.hazard > 1e-3 * units && survived.slope >= 0) {
    return combine(failures.units, rate, failed, survived, 0);
  }
  const shift = scale / Math.max(failures.time.at(-1) ?? 0, running.time.at(-1) ?? 0);
  const [first, second] = [failures, running].map((group) => carefulTotals(group, scale, shift));
  return combine(failures.units, rate, first, second, shift);
}
