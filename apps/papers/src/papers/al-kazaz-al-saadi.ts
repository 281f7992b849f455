import type { StudyResults } from "@hazely/core";
import { contest } from "../contest.js";
import { type Finding, type Paper, verdictOf } from "../paper.js";
import { geometricMean, groups, lossOf } from "../rows.js";

/** Compares the MLE's errors at the greatest rate with those at the least. */
function lossOfEfficiency({ rows }: StudyResults): Finding {
  const trends = ["shape", "rate"].map((target) => {
    const series = groups(
      rows.filter((row) => row.method === "MLE" && row.target === target),
      ({ params, n }) => [params.shape, n],
    ).map((group) => group.toSorted((a, b) => b.params.rate - a.params.rate));
    const steps = series.map((group) => {
      const [high, low] = [group[0], group[group.length - 1]];
      const error = Math.hypot(high.mcse.mse ?? Infinity, low.mcse.mse ?? Infinity);
      return { ratio: lossOf(high) / lossOf(low), rises: lossOf(high) - lossOf(low) > 2 * error };
    });
    return {
      target,
      ratio: geometricMean(steps.map(({ ratio }) => ratio)),
      rises: steps.filter(({ rises }) => rises).length,
      of: steps.length,
    };
  });
  return {
    statement: "The MLE's error grows with the true θ.",
    verdict: verdictOf(trends.map(({ rises, of }) => rises > of / 2)),
    reasons: [
      ...trends.map(
        ({ target, ratio, rises, of }) =>
          `The MSE of ${target} grows ${ratio.toFixed(2)} times, beyond Monte Carlo error in ${rises} of ${of} cases.`,
      ),
      "θ only sets the unit of time, so the MSE of θ̂ should grow as θ², and that of λ̂ not at all.",
    ],
    tables: [],
  };
}

export const alKazazAlSaadi: Paper = {
  name: "al-kazaz-al-saadi",
  citation:
    "Al-Kazaz and Al-Saadi (2017), Journal of Economics and Administrative Sciences 23(101)",
  studies: ["al-kazaz-al-saadi-gamma", "al-kazaz-al-saadi"],
  hasCurves: true,
  async examine(results, run) {
    const isTheirs = results.study.methods.some(
      (method) => typeof method !== "string" && method.options?.proposal === "gamma",
    );
    const claim = {
      statement: `The MLE beats Bayes everywhere, with ${isTheirs ? "the paper's gamma" : "an adaptive"} proposal.`,
      favourites: ["MLE"],
      rivals: ["Bayes"],
      targets: ["shape", "rate", "cdf-error"],
      by: "rate",
    };
    // Both studies draw the same samples, so the MLE's errors need one look.
    return [await contest(results, claim, run), ...(isTheirs ? [lossOfEfficiency(results)] : [])];
  },
};
