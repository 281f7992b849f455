import { Sum } from "@hazely/numerics";
import type { Sample, Trapezoids } from "../data/sample.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { fuzzyEvents } from "./fuzzy-event.js";
import { fuzzyRuns } from "./fuzzy-run.js";
import { jet } from "./jet.js";

/** H(t) − H(entry) keeps too few digits beyond this, and a search would climb the rounding error. */
export const GREATEST_ENTRY_HAZARD = 1e6;

function addVague(total: Sum, vague: Trapezoids, distribution: Distribution, params: Params): void {
  const { a, b, c, d, count } = vague;
  const logProbability = fuzzyEvents(distribution, params);
  const origin = distribution.origin(params);
  const term = jet();
  const inRun = fuzzyRuns(
    vague,
    (t, into) => {
      into.value = distribution.cumulativeHazard(t, params);
    },
    origin,
  );
  for (let i = 0; i < a.length; i++) {
    // On the whole line, an interval from 0 means "at any time before".
    if (b[i] === 0 && origin === -Infinity) term.value = logProbability(origin, origin, c[i], d[i]);
    else if (!inRun?.(i, term)) term.value = logProbability(a[i], b[i], c[i], d[i]);
    total.add(count[i] * term.value);
  }
}

/**
 * The one likelihood. An exact time contributes its density, anything else the probability of its
 * trapezoid, and truncation divides by S(entry) − S(truncatedAt). NaN means that doubles cannot hold the answer.
 */
export function logLikelihood<K extends string>(
  sample: Sample,
  distribution: Distribution<K>,
  params: Params<K>,
): number {
  if (distribution.joint) return distribution.joint.likelihood(sample).at(params);
  const { failures, running, vague } = sample;
  const total = new Sum();
  for (let i = 0; i < failures.time.length; i++) {
    total.add(failures.count[i] * distribution.logDensity(failures.time[i], params));
  }
  for (let i = 0; i < running.time.length; i++) {
    if (running.time[i] === 0) continue;
    total.add(-running.count[i] * distribution.cumulativeHazard(running.time[i], params));
  }
  if (vague.units > 0) addVague(total, vague, distribution, params);
  for (const { entry, count } of [failures, running, vague]) {
    for (let i = 0; entry && i < entry.length; i++) {
      const hazard = entry[i] > 0 ? distribution.cumulativeHazard(entry[i], params) : 0;
      if (hazard > GREATEST_ENTRY_HAZARD) return Number.NaN;
      total.add(count[i] * hazard);
    }
  }
  for (const { entry, truncatedAt, count } of [failures, vague]) {
    if (!truncatedAt) continue;
    const logProbability = fuzzyEvents(distribution, params);
    truncatedAt.forEach((age, i) => {
      const from = entry?.[i] || -Infinity;
      if (age === Infinity) return;
      total.add(
        -count[i] *
          (logProbability(from, from, age, age) + distribution.cumulativeHazard(from, params)),
      );
    });
  }
  return total.value;
}
