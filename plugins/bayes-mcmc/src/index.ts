import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { bayesMcmc } from "./bayes-mcmc.js";

export { bayesMcmc };

export default definePlugin({ name, version, estimators: [bayesMcmc] });
