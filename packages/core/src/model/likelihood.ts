import { Sum } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import type { Distribution } from "./distribution.js";
import { fuzzyEvents } from "./fuzzy-event.js";
import type { Params } from "./parameter.js";

/** H(t) − H(entry) keeps too few digits beyond this, and a search would climb the rounding error. */
const GREATEST_ENTRY_HAZARD = 1e6;

/**
 * The one likelihood. An exact time contributes its density, anything else the probability of its
 * trapezoid, and late entry divides by S(entry). NaN means that doubles cannot hold the answer.
 */
export function logLikelihood<K extends string>(
  sample: Sample,
  distribution: Distribution<K>,
  params: Params<K>,
): number {
  const { failures, running, vague } = sample;
  const total = new Sum();
  for (let i = 0; i < failures.time.length; i++) {
    total.add(failures.count[i] * distribution.logDensity(failures.time[i], params));
  }
  for (let i = 0; i < running.time.length; i++) {
    total.add(-running.count[i] * distribution.cumulativeHazard(running.time[i], params));
  }
  if (vague.units > 0) {
    const { a, b, c, d, count } = vague;
    const logProbability = fuzzyEvents(distribution, params);
    for (let i = 0; i < a.length; i++) total.add(count[i] * logProbability(a[i], b[i], c[i], d[i]));
  }
  for (const { entry, count } of [failures, running, vague]) {
    for (let i = 0; entry && i < entry.length; i++) {
      const hazard = entry[i] > 0 ? distribution.cumulativeHazard(entry[i], params) : 0;
      if (hazard > GREATEST_ENTRY_HAZARD) return Number.NaN;
      total.add(count[i] * hazard);
    }
  }
  return total.value;
}
