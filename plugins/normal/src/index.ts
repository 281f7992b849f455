import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { birnbaumSaunders } from "./birnbaum-saunders.js";
import { inverseGaussian } from "./inverse-gaussian.js";
import { normal } from "./normal.js";

export { birnbaumSaunders, inverseGaussian, normal };

export default /* @__PURE__ */ definePlugin({
  name,
  version,
  distributions: [normal, birnbaumSaunders, inverseGaussian],
});
