import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { bayesLindley } from "./bayes-lindley.js";

export { bayesLindley };

export default definePlugin({ name, version, estimators: [bayesLindley] });
