import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { bayesTierneyKadane } from "./bayes-tierney-kadane.js";

export { bayesTierneyKadane };

export default definePlugin({ name, version, estimators: [bayesTierneyKadane] });
