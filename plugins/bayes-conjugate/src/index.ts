import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { bayesConjugate } from "./bayes-conjugate.js";

export { bayesConjugate };

export default definePlugin({ name, version, estimators: [bayesConjugate] });
