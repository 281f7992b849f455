import type { Combinator, Distribution, Params } from "@hazely/core";
import { type Combined, defineCombinator, type FullGuide } from "@hazely/core/plugin";
import { logAdd } from "@hazely/numerics";
import { between, ordered, ownStarts, spanOf } from "./pair.js";

function mix(first: Distribution, second: Distribution): Combined {
  const blend = (x: number, y: number, { weight }: Params): number => weight * x + (1 - weight) * y;
  const logBlend = (x: number, y: number, { weight }: Params): number =>
    logAdd(Math.log(weight) + x, Math.log1p(-weight) + y);
  const guess = (one: FullGuide, other: FullGuide, weight: number): Params => ({
    ...first.start(one),
    ...second.start(other),
    weight,
  });
  const start = (guide: FullGuide): Params =>
    guess(between(guide, 0, 0.5), between(guide, 0.5, 1), 0.5);
  const tails = [first, second].flatMap(({ tailIndex }) => tailIndex ?? []);
  const someLast = first.neverFail || second.neverFail;

  return {
    support: spanOf(first, second, (one, other) => Math.max(one, other)),
    closedStart: first.closedStart || second.closedStart,
    neverFail: someLast && ((p) => blend(first.neverFail?.(p) ?? 0, second.neverFail?.(p) ?? 0, p)),
    components: ({ weight }) => [
      { family: first, weight },
      { family: second, weight: 1 - weight },
    ],
    unbounded: true,
    start,
    starts(guide) {
      // Early against late failures, split at several places, and a narrow group within a broad one.
      const splits = [0.08, 0.25, 0.75, 0.92].map(
        (share) => [between(guide, 0, share), between(guide, share, 1), share] as const,
      );
      const clusters = [0.1, 0.22, 0.34, 0.46, 0.58, 0.7, 0.82].map(
        (from) => [between(guide, from, from + 0.12), guide, 0.1] as const,
      );
      const pairs = [...splits, [between(guide, 0.3, 0.7), guide, 0.4] as const, ...clusters];
      const swapped = first.name === second.name ? [] : pairs;
      return [
        ...pairs.map(([one, other, share]) => guess(one, other, share)),
        ...swapped.map(([one, other, share]) => guess(other, one, 1 - share)),
        ...ownStarts(first, second, guide, start(guide)),
      ];
    },
    canonical: ordered(first, second, ({ weight }) => ({ weight: 1 - weight })),

    cumulativeHazard(t, p) {
      const [one, other] = [first.cumulativeHazard(t, p), second.cumulativeHazard(t, p)];
      const cdf = -blend(Math.expm1(-one), Math.expm1(-other), p);
      return cdf < 0.5 ? -Math.log1p(-cdf) : -logBlend(-one, -other, p);
    },
    logDensity: (t, p) => logBlend(first.logDensity(t, p), second.logDensity(t, p), p),
    logCdf(t, p) {
      const survival = blend(first.reliability(t, p), second.reliability(t, p), p);
      if (survival < 0.5) return Math.log1p(-survival);
      return logBlend(first.logCdf(t, p), second.logCdf(t, p), p);
    },
    mean: (p) => blend(first.mean(p), second.mean(p), p),
    variance(p) {
      const within = blend(first.variance(p), second.variance(p), p);
      if (within === Infinity) return within;
      return within + p.weight * (1 - p.weight) * (first.mean(p) - second.mean(p)) ** 2;
    },
    tailIndex:
      tails.length > 0 && !someLast ? (p) => Math.min(...tails.map((tail) => tail(p))) : undefined,
  };
}

/** weight · G₁ + (1 − weight) · G₂. Of two from one family, the first has the smaller median. */
export const mixture: Combinator<"weight", 2> = /* @__PURE__ */ defineCombinator({
  name: "mixture",
  description: "Two populations, mixed: weight · G₁ + (1 − weight) · G₂",
  arity: 2,
  parameters: { weight: { lower: 0, upper: 1 } },
  combine: mix,
});
