import type { Sample } from "@hazely/core";
import type { HazardSums } from "@hazely/core/plugin";
import { carefulTotals, quickTotals, type Totals } from "./totals.js";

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
