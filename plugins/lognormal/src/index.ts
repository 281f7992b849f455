import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { lognormal } from "./lognormal.js";

export { lognormal };

export default /* @__PURE__ */ definePlugin({ name, version, distributions: [lognormal] });
