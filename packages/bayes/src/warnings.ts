import type { Warning } from "@hazely/core";
import { firstFailure, toWorking } from "@hazely/core/plugin";
import type { Cloud } from "./cloud.js";
import type { Problem } from "./problem.js";
import type { Unknown } from "./unknown.js";

/** Each tail that a 95% interval leaves out. */
const TAIL = 0.025;
const MOST_DRAWS = 4000;

/**
 * Whether a default prior shapes the posterior of its parameter. It is centred on the best fit, so
 * it hardly moves the peak; it shows in the width, or where the posterior is skewed, in one tail.
 */
function leansOnDefault({ prior }: Unknown, values: Float64Array, weights?: Float64Array): boolean {
  const [centre, sd] = prior.normal ?? [];
  // Of many draws, evenly spaced ones tell enough.
  const every = weights ? 1 : Math.ceil(values.length / MOST_DRAWS);
  const length = Math.floor(values.length / every);
  const points = Array.from({ length }, (_, i) => ({
    z: (toWorking(prior, values[i * every]) - centre) / sd,
    weight: weights?.[i] ?? 1 / length,
  })).sort((first, second) => first.z - second.z);
  const moment = (order: 1 | 2, from: typeof points, share = 1): number => {
    let left = share;
    let total = 0;
    for (const { z, weight } of from) {
      const taken = Math.min(weight, left);
      total += taken * (order === 1 ? z : z * z);
      left -= taken;
    }
    return total / share;
  };
  const squares = moment(2, points);
  const suppliesAQuarter = squares - moment(1, points) ** 2 > 1 / 4;
  // Without the prior's factor e^(−z²/2), a tail would gain at least this much on the whole.
  const gains = [points, points.toReversed()].map((from) => (moment(2, from, TAIL) - squares) / 2);
  return suppliesAQuarter || Math.max(...gains) > Math.LN2;
}

/** What a user should know about the priors. Only the cloud's marginals are read. */
export function priorWarnings(problem: Problem, { columns, weights }: Cloud): Warning[] {
  const { model, sample, unknowns, unused } = problem;
  const warnings: Warning[] = [];
  // A best fit to so few failures is no centre to trust, however narrow its peak.
  const baseless = (): boolean => sample.failedUnits <= unknowns.length || !problem.bestFit().ok;
  const leaning = unknowns.filter(
    (each, i) => each.prior.isDefault && (baseless() || leansOnDefault(each, columns[i], weights)),
  );
  if (leaning.length > 0) {
    const names = leaning.map(({ name }) => name).join(" and ");
    const message = `The data do not settle the ${names}, so the answer depends on the default prior. Give a prior of your own, or fix a parameter.`;
    warnings.push({ code: "prior-dominates", message });
  }
  if (firstFailure(sample) === Infinity) {
    const message = "Nothing has failed yet, so only the priors bound the life from above.";
    warnings.push({ code: "no-failures", message });
  }
  for (const name of unused) {
    const message = Object.hasOwn(model.fixed, name)
      ? `The ${model.distribution.name} ${name} is fixed, so its prior was not used.`
      : `Every ${name} is fixed or has a prior of its own, so the shared one was not used.`;
    warnings.push({ code: "unused-prior", message });
  }
  return warnings;
}
