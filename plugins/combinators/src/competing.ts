import type { Combinator, Distribution, Params } from "@hazely/core";
import { type Combined, defineCombinator, type FullGuide } from "@hazely/core/plugin";
import { log1mexp, logAdd } from "@hazely/numerics";
import { between, ordered, ownStarts, spanOf } from "./pair.js";

/** Early failures from a cause with a broad law and a long life, then a narrow one that ends the rest. */
function bathtub(guide: FullGuide, share: number): [FullGuide, FullGuide] {
  const early = between(guide, 0, share);
  const spread = Math.max(early.spread, guide.spread);
  const typical = guide.quantile(share) * (Math.LN2 / -Math.log1p(-share)) ** spread;
  return [
    { ...guide, typical, spread, latest: Math.max(guide.latest, typical) },
    between(guide, share, 1),
  ];
}

function compete(first: Distribution, second: Distribution): Combined {
  const guess = (one: FullGuide, other: FullGuide): Params => ({
    ...first.start(one),
    ...second.start(other),
  });
  const start = (guide: FullGuide): Params => guess(...bathtub(guide, 0.3));
  const cumulativeHazard = (t: number, p: Params): number =>
    first.cumulativeHazard(t, p) + second.cumulativeHazard(t, p);
  const [spared, alsoSpared] = [first.neverFail, second.neverFail];
  const [tail, otherTail] = [first.tailIndex, second.tailIndex];

  return {
    support: spanOf(first, second, (one, other, p) =>
      // A cause that spares some units does not end the other.
      Math.min(
        spared?.(p) ? Math.max(one, other) : one,
        alsoSpared?.(p) ? Math.max(one, other) : other,
      ),
    ),
    closedStart: first.closedStart || second.closedStart,
    neverFail: spared && alsoSpared && ((p) => spared(p) * alsoSpared(p)),
    components: () => [{ family: first }, { family: second }],
    unbounded: true,
    start,
    starts(guide) {
      const pairs = [0.08, 0.6, 0.85].map((share) => bathtub(guide, share));
      const swapped = first.name === second.name ? [] : [bathtub(guide, 0.3), ...pairs];
      return [
        ...pairs.map(([one, other]) => guess(one, other)),
        ...swapped.map(([one, other]) => guess(other, one)),
        ...ownStarts(first, second, guide, start(guide)),
      ];
    },
    canonical: ordered(first, second),

    cumulativeHazard,
    logDensity: (t, p) =>
      logAdd(
        first.logDensity(t, p) - second.cumulativeHazard(t, p),
        second.logDensity(t, p) - first.cumulativeHazard(t, p),
      ),
    logCdf(t, p) {
      const total = cumulativeHazard(t, p);
      return total > 1e-290 ? log1mexp(total) : logAdd(first.logCdf(t, p), second.logCdf(t, p));
    },
    tailIndex: tail && otherTail && ((p) => tail(p) + otherTail(p)),
  };
}

/** H₁ + H₂: the earlier of two lives. Of two from one family, the first has the smaller median. */
export const competing: Combinator<never, 2> = /* @__PURE__ */ defineCombinator({
  name: "competing",
  description: "Two causes of failure that the data do not tell apart: H₁ + H₂",
  arity: 2,
  combine: compete,
});
