import { plugins } from "@hazely/all";
import { Catalog, parseStudy, planSpec, simulate } from "@hazely/core";
import { describe, expect, test } from "vitest";
import { contest, verdictOfContest } from "../src/contest.js";
import { rerankTable3 } from "../src/papers/abdullah.js";
import { MEASURES, rereadTables } from "../src/papers/mezaal-tables.js";
import { lossOf } from "../src/rows.js";

const catalog = new Catalog(plugins);
const run = async (study) => simulate(planSpec(study, catalog));

test("all 180 rows of Mezaal's tables are reproduced within Monte Carlo error", async () => {
  const entries = await rereadTables(run);
  expect(entries).toHaveLength(2 * 180);
  for (const measure of MEASURES) {
    const gaps = entries.map((entry) => entry[measure].gap);
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(4);
    // Standard errors that were too large would pass anything. A row's two halves share samples.
    const meanSquare = gaps.reduce((sum, gap) => sum + gap * gap, 0) / gaps.length;
    expect(Math.abs(meanSquare - 1)).toBeLessThan(4 * Math.sqrt(2 / 180));
  }
});

test("Abdullah's Table 3 is reproduced, but for the two misprints at n = 50", () => {
  const rows = rerankTable3();
  const sound = rows.filter(({ n }) => n !== 50);
  expect(sound).toHaveLength(8);
  for (const { ours, printed } of sound) expect(ours / printed).toBeCloseTo(1, 5);
  expect(rows.filter(({ agrees }) => agrees)).toEqual(sound);
});

test("a curve's error is judged by its mean, with or without vagueness", () => {
  const losses = ["cdf-error", "cdf-error(K=0.4)", "R(q0.5; K=0.4)"].map((target) =>
    lossOf({ target, mean: 1, mse: 2 }),
  );
  expect(losses).toEqual([1, 1, 2]);
});

describe("a claim", () => {
  // At n = 5, T/(n + 1), T/n and T/(n − 1) have MSEs of θ²/6, θ²/5 and 3θ²/8.
  const bayes = (label, loss) => ({ label, estimator: "bayes-conjugate", options: { loss } });
  const study = parseStudy({
    distribution: "rayleigh",
    params: { location: [0], scale: [1, 2] },
    known: ["location"],
    sizes: [5],
    methods: [
      bayes("best", "quadratic"),
      "mle",
      bayes("worst", "squared"),
      bayes("twin", "squared"),
    ],
    targets: ["theta"],
    replications: 4000,
  });

  test.each([
    [["best"], ["mle", "worst", "twin"], "holds"],
    [["mle"], ["worst"], "holds"],
    [["mle", "worst"], ["best"], "does not hold"],
    [["worst"], ["twin"], "undecided"],
  ])("that %j beats %j is judged among those alone: %s", async (favourites, rivals, verdict) => {
    const claim = { statement: "", favourites, rivals, targets: ["theta"] };
    expect(await contest(await run(study), claim, run)).toMatchObject({ verdict });
  });

  test.each([
    [30, 9, 1, "holds"],
    [30, 0, 10, "holds in part"],
    [10, 30, 0, "holds in part"],
    [1, 38, 1, "undecided"],
    [8, 2, 30, "does not hold"],
    [1, 9, 30, "does not hold"],
  ])("won %i times, tied %i and lost %i: %s", (won, tied, lost, verdict) => {
    expect(verdictOfContest(won, tied, lost)).toBe(verdict);
  });
});
