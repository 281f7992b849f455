import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { exponential } from "./exponential.js";
import { weibull } from "./weibull.js";

export { exponential, weibull };

export default /* @__PURE__ */ definePlugin({
  name,
  version,
  distributions: [exponential, weibull],
});
