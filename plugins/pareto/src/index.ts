import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { burr12 } from "./burr12.js";
import { lomax } from "./lomax.js";
import { pareto } from "./pareto.js";

export { burr12, lomax, pareto };

export default /* @__PURE__ */ definePlugin({
  name,
  version,
  distributions: [pareto, lomax, burr12],
});
