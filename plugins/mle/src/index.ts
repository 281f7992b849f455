import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { mle } from "./mle.js";

export { mle };

export default /* @__PURE__ */ definePlugin({ name, version, estimators: [mle] });
