import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { shrinkage } from "./shrinkage.js";

export { shrinkage };

export default definePlugin({ name, version, estimators: [shrinkage] });
