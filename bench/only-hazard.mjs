// The exponentiated Weibull, as a plugin that gives nothing but its cumulative hazard.
import { defineDistribution, definePlugin } from "../packages/core/dist/plugin.js";

const onlyHazard = defineDistribution({
  name: "only-hazard",
  parameters: { shape: { lower: 0 }, scale: { lower: 0, unit: "time" }, power: { lower: 0 } },
  start: ({ typical, spread }) => ({ shape: 1.2 / spread, scale: typical, power: 1 }),
  cumulativeHazard: (t, { shape, scale, power }) =>
    -Math.log1p(-((-Math.expm1(-((t / scale) ** shape))) ** power)),
});

export default definePlugin({ name: "only-hazard", version: "1.0.0", distributions: [onlyHazard] });
