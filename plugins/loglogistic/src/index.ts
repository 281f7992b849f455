import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { loglogistic } from "./loglogistic.js";

export { loglogistic };

export default /* @__PURE__ */ definePlugin({ name, version, distributions: [loglogistic] });
