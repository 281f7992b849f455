import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { lindley } from "./lindley.js";

export { lindley };

export default /* @__PURE__ */ definePlugin({ name, version, distributions: [lindley] });
