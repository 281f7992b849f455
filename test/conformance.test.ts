import { plugins } from "@hazely/all";
import lindley from "@hazely/bayes-lindley";
import mcmc from "@hazely/bayes-mcmc";
import quadrature from "@hazely/bayes-quadrature";
import tierneyKadane from "@hazely/bayes-tierney-kadane";
import biasCorrected from "@hazely/bias-corrected";
import { Catalog } from "@hazely/core";
import distance from "@hazely/distance";
import extension from "@hazely/extension";
import fuzzyRank from "@hazely/fuzzy-rank";
import shrinkage from "@hazely/shrinkage";
import { testPlugin } from "@hazely/testkit/vitest";

const seed = Number(process.env.FC_SEED ?? 1);
const long = !!process.env.LONG;
// A catalog adds core, with its schemes, to the list.
const everything = new Catalog(plugins).plugins;
const costly = [
  distance,
  extension,
  mcmc,
  quadrature,
  lindley,
  tierneyKadane,
  fuzzyRank,
  shrinkage,
];
// Each is held to its own laws. Estimators meet them in test/built-families.test.ts.
const built = everything.filter((plugin) => plugin.onRequest || plugin.combinators);

testPlugin(built, { seed, runs: Number(process.env.FAMILY_RUNS ?? 12) });

testPlugin(
  everything.filter((plugin) => ![...costly, biasCorrected, ...built].includes(plugin)),
  {
    seed,
    runs: long ? 100 : 30,
    options: {
      "bayes-conjugate": [{}, { loss: "quadratic", jeffreys: 1 }, { loss: "mlinex", c: 2 }],
      "rank-regression": [{}, { regress: "y" }],
      yager: [{}, { optimism: 0 }, { optimism: 1 }],
      fuzzify: { left: 0.05, right: 0.07 },
      partition: { knots: [0, 60, 120, 200] },
      "type-1": { time: 100 },
      "type-2": { fraction: 0.7 },
      hybrid: ["first", "last"].map((stop) => ({ fraction: 0.7, time: 100, stop })),
      progressive: [{ removals: [2, 0, 0, 4] }, { removals: [2, 1, 1, 2], time: 30 }],
      "first-failure": [{ size: 2 }, { size: 2, removals: [1, 0, 1] }],
      recall: { left: 0.3, right: 0.5 },
      random: { distribution: "exponential", params: { rate: 0.01 } },
      like: { rows: [12, { running: 20, count: 3 }, { failed: 25, entry: 5 }, 40] },
      inspection: { times: [10, 100, 1000] },
    },
  },
);

// These run chains, several searches or other estimators for every fit, so they keep to the testkit's own families.
testPlugin(costly, {
  seed,
  runs: long ? 30 : 10,
  plugins: plugins.map((plugin) => ({ ...plugin, distributions: [] })),
  options: {
    "bayes-mcmc": { chains: 1, iterations: 300 },
    shrinkage: [{}, { base: "mle", toward: "l-moments" }, { toward: { shape: 2 } }],
  },
});

testPlugin(biasCorrected, {
  seed,
  runs: 6,
  plugins: plugins.map((plugin) => ({ ...plugin, distributions: [] })),
  options: { "bias-corrected": { resamples: 10 } },
});
