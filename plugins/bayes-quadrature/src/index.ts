import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { bayesQuadrature } from "./bayes-quadrature.js";

export { bayesQuadrature };

export default definePlugin({ name, version, estimators: [bayesQuadrature] });
