import type { Params, Sample } from "@hazely/core";
import { guideOf, logMultiplier, type Model, type Multiplier } from "@hazely/core/plugin";
import { solveIncreasing } from "@hazely/numerics";

/** Parameters at which the longest-lived unit has a cumulative hazard that a double holds easily. */
function moderate({ distribution, fixed }: Model, multiplier: Multiplier, sample: Sample): Params {
  const start = { ...distribution.start(guideOf(sample)), ...fixed } as Params;
  const longest = Math.max(sample.failures.time.at(-1) ?? 0, sample.running.time.at(-1) ?? 0);
  const logHazard = (params: Params) => Math.log(distribution.cumulativeHazard(longest, params));
  if (longest <= distribution.origin(start) || Math.abs(logHazard(start)) < 200) return start;
  const direction = Math.sign(multiplier.power(start));
  const at = (x: number): Params => ({
    ...start,
    [multiplier.parameter]: start[multiplier.parameter] * Math.exp(direction * x),
  });
  return at(solveIncreasing((x) => logHazard(at(x)), 0));
}

/** ln T, where T sums H₀(t) − H₀(entry) over failed and running units. T itself can overflow. */
export function logExposure(model: Model, multiplier: Multiplier, sample: Sample): number {
  const { distribution, fixed } = model;
  if (multiplier.sums && sample.failures.units > 0 && !sample.has("late-entry")) {
    const quick = multiplier.sums(sample, Object.values(fixed)[0]).logExposure;
    if (Number.isFinite(quick)) return quick;
  }
  const params = moderate(model, multiplier, sample);
  let total = 0;
  for (const { time, count, entry } of [sample.failures, sample.running]) {
    for (let i = 0; i < time.length; i++) {
      const unseen = entry?.[i] ? distribution.cumulativeHazard(entry[i], params) : 0;
      total += count[i] * (distribution.cumulativeHazard(time[i], params) - unseen);
    }
  }
  return Math.log(total) - logMultiplier(multiplier, params);
}
