import { plugins } from "@hazely/all";
import { Catalog } from "@hazely/core";
import { testPlugin } from "@hazely/testkit/vitest";

// Wherever an option changes the formula, each formula is tried.
const options = {
  "bayes-conjugate": [{}, { loss: "quadratic", jeffreys: 1 }, { loss: "mlinex", c: 2 }],
  shrinkage: [{}, { base: "mle", toward: "l-moments" }, { toward: { shape: 2 } }],

  fuzzify: { left: 0.05, right: 0.07 },
  partition: { knots: [0, 60, 120, 200] },
  "type-1": { time: 100 },
  "type-2": { fraction: 0.7 },
  progressive: {
    removals: [
      [2, 0, 0, 4],
      [0, 9, 1],
    ],
  },
  random: { distribution: "exponential", params: { rate: 0.01 } },
  inspection: { times: [10, 100, 1000] },
};

// A catalog adds core's own schemes to the list.
testPlugin(new Catalog(plugins).plugins, { options, seed: Number(process.env.FC_SEED ?? 1) });
