import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { biasCorrected } from "./bias-corrected.js";

export { biasCorrected };

export default definePlugin({ name, version, estimators: [biasCorrected] });
