export type Kind = "estimator" | "distribution" | "defuzzifier" | "combinator" | "scheme";

export interface Names {
  /** Of the npm package. */
  readonly packageName: string;
  /** As typed on the command line. */
  readonly name: string;
  /** As imported. */
  readonly identifier: string;
}

const distribution = ({ name, identifier }: Names): string => `\
import { defineDistribution, definePlugin } from "@hazely/core/plugin";

export const ${identifier} = defineDistribution({
  name: "${name}",
  description: "Exponential power: a hazard that may fall at first, and then grows quickly",
  parameters: { shape: { lower: 0 }, scale: { lower: 0, unit: "time" } },
  // H = −ln S. The density, quantiles, moments and random draws all follow from it.
  cumulativeHazard: (t, { shape, scale }) => Math.expm1((t / scale) ** shape),
  // A rough guess, for a search to start from.
  start: ({ typical, spread }) => ({ shape: 1 / spread, scale: typical * Math.exp(spread / 2) }),
});
`;

const combinator = ({ name, identifier }: Names): string => `\
import { defineGenerator, definePlugin, Share } from "@hazely/core/plugin";

// A generator makes a CDF from another, G. For anything else, use defineCombinator.
export const ${identifier} = defineGenerator({
  name: "${name}",
  description: "The odds of failure, raised to a power",
  parameters: { exponent: { lower: 0 } },
  start: () => ({ exponent: 1 }),
  // A Share holds ln G and ln(1 − G), so both tails keep their digits.
  cdf: (g, { exponent }) => Share.ofLogOdds(exponent * g.logOdds),
  // The density and the quantiles follow from it. To speed them up, add logSlope and invert.
});
`;

const estimator = ({ name, identifier }: Names): string => `\
import type { Params } from "@hazely/core";
import { defineEstimator, definePlugin, failure, optimise } from "@hazely/core/plugin";
import * as v from "valibot";

export const ${identifier} = defineEstimator({
  name: "${name}",
  description: "Matches the sample's quantiles by least squares",
  options: {
    points: v.pipe(
      v.optional(v.pipe(v.number(), v.integer(), v.minValue(2), v.maxValue(999)), 9),
      v.description("How many quantiles to match"),
    ),
  },
  // Exact times only. The others are "running", "interval", "fuzzy", "late-entry" and "truncated".
  accepts: [],
  prepare(model, { points }) {
    const shares = Array.from({ length: points }, (_, i) => (i + 1) / (points + 1));
    return (sample) => {
      const targets = shares.map((p) => sample.quantile(p));
      const range = targets[points - 1] - targets[0];
      if (range === 0) return failure("no-maximum", "The quantiles to be matched are all equal.");
      // Divided by the range, the gaps are the same in any unit of time.
      const closeness = (params: Params): number =>
        -shares.reduce((sum, p, i) => {
          const gap = (model.distribution.quantile(p, params) - targets[i]) / range;
          return sum + sample.units * gap * gap;
        }, 0);
      const best = optimise(model, sample, closeness, { coverFailures: false });
      return best.ok ? { ok: true, params: best.params } : best;
    };
  },
});
`;

const defuzzifier = ({ name, identifier }: Names): string => `\
import { defineDefuzzifier, definePlugin } from "@hazely/core/plugin";
import * as v from "valibot";

export const ${identifier} = defineDefuzzifier({
  name: "${name}",
  description: "The middle of an α-cut",
  options: {
    alpha: v.pipe(
      v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(1)), 1),
      v.description("The level of the cut"),
    ),
  },
  staysInSupport: true,
  // Membership rises from a to b, is 1 until c, and falls to 0 at d.
  value: ({ a, b, c, d }, { alpha }) => (a + alpha * (b - a) + (d - alpha * (d - c))) / 2,
});
`;

const scheme = ({ name, identifier }: Names): string => `\
import { definePlugin, defineScheme } from "@hazely/core/plugin";
import * as v from "valibot";

export const ${identifier} = defineScheme({
  name: "${name}",
  description: "Units go into service evenly over a period, and are all reviewed at its end",
  options: {
    period: v.pipe(
      v.optional(v.pipe(v.number(), v.finite(), v.gtValue(0)), 100),
      v.description("The age of the oldest unit at the review"),
    ),
  },
  // Called once for each sample size. What it returns gets the lifetimes in ascending order.
  prepare: (_n, { period }) => (lifetimes, into, random) => {
    for (const t of lifetimes) {
      const age = period * random.uniform();
      if (t <= age) into.failed(t);
      else into.running(age);
    }
  },
});
`;

/** A small plugin that works as it stands, for its author to change. */
export function sourceOf(kind: Kind, names: Names): string {
  return `${{ distribution, estimator, defuzzifier, combinator, scheme }[kind](names)}
export default definePlugin({
  name: "${names.packageName}",
  // Stored with results and checkpoints. Raise it whenever the plugin's numbers change.
  version: "0.1.0",
  ${kind}s: [${names.identifier}],
});
`;
}
