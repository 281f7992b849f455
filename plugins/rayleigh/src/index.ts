import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { medianMin, minMl, quartile, quartileMedian } from "./order-statistics.js";
import { rayleigh } from "./rayleigh.js";

export { medianMin, minMl, quartile, quartileMedian, rayleigh };

export default /* @__PURE__ */ definePlugin({
  name,
  version,
  distributions: [rayleigh],
  estimators: [minMl, medianMin, quartile, quartileMedian],
});
