import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { gamma } from "./gamma.js";

export { gamma };

export default /* @__PURE__ */ definePlugin({ name, version, distributions: [gamma] });
