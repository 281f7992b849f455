import { defineDistribution, definePlugin } from "@hazely/core";
import { log1mexp } from "@hazely/numerics";

/** The generalized Rayleigh: F = (1 − e^(−(t/scale)²))^shape. */
export const burrX = defineDistribution({
  name: "burr-x",
  parameters: { shape: { lower: 0 }, scale: { lower: 0, unit: "time" } },
  // log1mexp(x) is ln(1 − e^(−x)), with all its digits in both tails.
  cumulativeHazard: (t, { shape, scale }) => -log1mexp(-shape * log1mexp((t / scale) ** 2)),
  start: ({ typical }) => ({ shape: 1, scale: typical }),
});

export default definePlugin({ name: "hazely-burr-x", version: "0.1.0", distributions: [burrX] });
