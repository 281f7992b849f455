import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { gengamma } from "./gengamma.js";

export { gengamma };

export default /* @__PURE__ */ definePlugin({ name, version, distributions: [gengamma] });
