import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { gie } from "./gie.js";

export { gie };

export default /* @__PURE__ */ definePlugin({ name, version, distributions: [gie] });
