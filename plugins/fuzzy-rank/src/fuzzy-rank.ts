import type { Corners, Defuzzifier, Estimator } from "@hazely/core";
import { defineEstimator, type EstimatorFactory, failure, intervalsOf } from "@hazely/core/plugin";
import * as v from "valibot";

const options = {
  base: v.pipe(
    v.custom<Estimator>(
      (value) => typeof (value as Estimator | undefined)?.prepare === "function",
      "must be an estimator",
    ),
    v.description("The estimator whose intervals become triangles"),
  ),
  ranking: v.pipe(
    v.custom<Defuzzifier>(
      (value) => typeof (value as Defuzzifier | undefined)?.value === "function",
      "must be a defuzzifier",
    ),
    v.description("What turns each triangle into an estimate"),
  ),
  level: v.optional(
    v.pipe(
      v.number(),
      v.check((level) => level > 0 && level < 1, "must lie between 0 and 1"),
      v.description("The level of the intervals"),
    ),
    0.9,
  ),
  interval: v.optional(
    v.pipe(
      v.picklist(["own", "wald", "profile", "bootstrap"]),
      v.description("The kind of interval; the bootstrap serves any base"),
    ),
    "own",
  ),
};

/** Makes a triangle of each parameter's interval, and ranks it. The fit reports the triangles. */
export const fuzzyRank: EstimatorFactory<typeof options> = /* @__PURE__ */ defineEstimator({
  name: "fuzzy-rank",
  description: "Ranks the triangular fuzzy number that spans another estimator's interval",
  options,
  parts: {
    base: { kind: "estimator", default: "mle" },
    ranking: { kind: "defuzzifier", default: "abdullah" },
  },
  traits: ({ base: { accepts, consistent, unitFree, needsFailure } }) => ({
    accepts,
    consistent,
    unitFree,
    needsFailure,
  }),
  prepare(model, { base, ranking, level, interval }) {
    const solve = base.prepare(model);
    if (typeof solve !== "function") return solve;
    return (sample, random) => {
      const estimate = solve(sample, random);
      if (!estimate.ok) return estimate;
      const fitted = { model, sample, estimator: base, estimate };
      const intervals = intervalsOf(fitted, { interval, level }, random);
      const params = { ...estimate.params };
      const triangles: Record<string, Corners> = {};
      for (const name of model.free) {
        const quantity = { kind: "parameter", name } as const;
        // The published method takes the base's interval whole, even past the first failure.
        const own = interval === "own" ? estimate.interval?.(quantity, level) : undefined;
        const ends = own ?? intervals.of(quantity);
        if (!ends) {
          const advice = interval === "bootstrap" ? "" : ' Set its option interval to "bootstrap".';
          return failure(
            "unsupported",
            `fuzzy-rank needs an interval for the ${name}, and ${base.name} gives none here.${advice}`,
          );
        }
        const [a, d] = ends;
        if (!Number.isFinite(d - a)) {
          return failure(
            "out-of-range",
            `The interval of the ${name} never closes, so it makes no triangle. Lower the level.`,
          );
        }
        const middle = a + (d - a) / 2;
        triangles[name] = { a, b: middle, c: middle, d };
        params[name] = ranking.value(triangles[name]);
      }
      return {
        ok: true,
        params,
        fuzzyParams: () => triangles,
        warnings: () => [...(estimate.warnings?.() ?? []), ...intervals.warnings],
      };
    };
  },
});
