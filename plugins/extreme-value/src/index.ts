import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { frechet } from "./frechet.js";
import { gompertz } from "./gompertz.js";
import { sev } from "./sev.js";

export { frechet, gompertz, sev };

export default /* @__PURE__ */ definePlugin({
  name,
  version,
  distributions: [sev, frechet, gompertz],
});
