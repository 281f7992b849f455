import { plugins } from "@hazely/all";
import { Catalog, parseStudy, planSpec, simulate } from "@hazely/core";
import { meanValue, solveIncreasing } from "@hazely/numerics";
import { expect, test } from "vitest";
import { expectClose, studyFile } from "./support/reference.js";

/** The rows of a shipped study, on the exponential: its limits have formulas. */
function ratesUnder(scheme) {
  const changes = { distribution: "exponential", params: [{ rate: 1 }], targets: ["rate"] };
  const study = { ...studyFile(`${scheme}.json`), ...changes, sizes: [1000], replications: 40 };
  const [fuzzy, centroid, extension] = simulate(
    planSpec(parseStudy(study), new Catalog(plugins)),
  ).rows;
  return { fuzzy, centroid, extension };
}

const expectMean = ({ mean, mcse }, limit) => expectClose(mean, limit, 4, mcse.bias);

test("under fuzzify the peaks are right, and the fuzzy likelihood has the bias of theory", () => {
  // A triangle at t with spreads of ½ has the score (t/2) coth(rate · t/4) − t − 1/rate.
  const score = (rate, t) => t / 2 / Math.tanh((rate * t) / 4) - t - 1 / rate;
  const meanScore = (rate) => meanValue((t) => score(rate, t) * Math.exp(-t), 1e-9, 40);
  const limit = Math.exp(solveIncreasing((s) => -meanScore(Math.exp(s)), 0));
  const { fuzzy, centroid, extension } = ratesUnder("fuzzify");
  expect(limit).toBeGreaterThan(1.08);
  expectMean(fuzzy, limit);
  expect(fuzzy.coverage).toBeLessThan(0.6);
  for (const row of [centroid, extension]) expectMean(row, 1);
});

test("under recall the fuzzy likelihood is right, and the peaks have the bias of theory", () => {
  // A peak is t/u, where u has the density μ(u)/u, and the two integrals have closed forms.
  const stretch = (2 * Math.log(4 / 3)) / (3 * Math.log(1.5) - Math.LN2);
  const { fuzzy, centroid } = ratesUnder("recall");
  expectMean(fuzzy, 1);
  expectMean(centroid, 1 / stretch);
});
