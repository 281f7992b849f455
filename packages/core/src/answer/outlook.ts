import { normalQuantile, Random } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import type { Distribution } from "../distribution/distribution.js";
import { risksOf } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { meanRemaining } from "../family/remaining.js";
import type { Interval } from "../fuzzy/number.js";
import { logChance, totalHazard } from "../joint/cause-row.js";
import { eachRow } from "../joint/conditions.js";
import { type Functional, functional, type Quantity } from "../model/quantity.js";

/** A life or reliability of a unit that has lasted to `age`. Lives are what remains; times are still ages. */
export function givenAge(
  distribution: Distribution,
  age: number,
  quantity: Exclude<Quantity, { kind: "parameter" }>,
): Functional {
  const { cumulativeHazard, inverseCumulativeHazard } = distribution;
  if (quantity.kind === "reliability") {
    const time = Math.max(quantity.time, age);
    return {
      kind: "function",
      at: (params) => Math.log(cumulativeHazard(time, params) - cumulativeHazard(age, params)),
      back: (logHazard) => Math.exp(-Math.exp(logHazard) / quantity.k),
    };
  }
  return functional(
    (params) => {
      const hazard = (t: number): number => cumulativeHazard(t, params);
      const inverse = (h: number): number => inverseCumulativeHazard(h, params);
      if (quantity.kind === "quantile") return inverse(hazard(age) - Math.log1p(-quantity.p)) - age;
      return distribution.neverFail?.(params) ? Infinity : meanRemaining(hazard, inverse, age);
    },
    { lower: 0 },
  );
}

/** The failures to come among a sample's running units. */
export interface Fleet {
  readonly units: number;
  /** The expected share of them. */
  readonly share: Functional;
  /** The size of a binomial with the same mean and variance: less than `units` where their chances differ. */
  effectiveUnits(params: Params): number;
}

/** Failures within `horizon` from now, of one cause or of any. */
export function fleetOf(
  distribution: Distribution,
  sample: Sample,
  horizon: number,
  cause = "",
): Fleet {
  const units = sample.units - sample.failedUnits;
  const sums = (params: Params): [number, number] => {
    let [total, squares] = [0, 0];
    eachRow(sample, (position, count, age, failed) => {
      if (failed) return;
      const risks = risksOf(distribution, params, sample.conditions, position);
      const spent = totalHazard(risks, age);
      const chance = cause
        ? Math.exp(logChance(risks, cause, age, age + horizon) + spent)
        : spent < Infinity
          ? -Math.expm1(spent - totalHazard(risks, age + horizon))
          : 1;
      total += count * chance;
      squares += count * chance * chance;
    });
    return [total, squares];
  };
  return {
    units,
    // Short of 1, where the logit would be infinite and the certainty false.
    share: functional((params) => Math.min(sums(params)[0] / units, 1 - 1e-15), {
      lower: 0,
      upper: 1,
    }),
    effectiveUnits(params) {
      const [total, squares] = sums(params);
      return (total * total) / squares;
    },
  };
}

const DRAWS = 20_000;

/**
 * Where the count of failures will lie. The uncertainty of the expected share, read from its interval
 * as a normal on each side of its logit, is mixed with binomial chance.
 */
export function predictionInterval(
  fleet: Fleet,
  params: Params,
  share: number,
  ends: Interval,
  level: number,
  bound?: "lower" | "upper",
): Interval {
  const logit = (p: number): number => Math.max(-40, Math.min(40, Math.log(p / (1 - p))));
  const tail = bound ? 1 - level : (1 - level) / 2;
  const reaches = ends.map(
    (end) => Math.abs(logit(end) - logit(share)) / -normalQuantile(tail) || 0,
  );
  if (bound) reaches.fill(reaches[bound === "lower" ? 0 : 1]);
  const expected = (z: number): number =>
    fleet.units / (1 + Math.exp(-logit(share) - z * reaches[z < 0 ? 0 : 1]));
  const effective = fleet.effectiveUnits(params) || 1;
  const random = new Random("forecast");
  const counts = Float64Array.from({ length: DRAWS }, (_, i) => {
    const mean = expected(normalQuantile((i + 0.5) / DRAWS));
    const trials = Math.min(fleet.units, Math.ceil(Math.max(effective, 2 * mean)));
    return random.binomial(trials, Math.min(1, mean / trials));
  }).sort();
  return [
    bound === "upper" ? 0 : counts[Math.floor(tail * DRAWS)],
    bound === "lower" ? fleet.units : counts[Math.ceil((1 - tail) * DRAWS) - 1],
  ];
}
