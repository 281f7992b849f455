export {
  observationsOf,
  parametersOf,
  probabilities,
  trapezoids,
  unitFactors,
} from "./arbitraries.js";
export { type CheckOptions, checkPlugin, type LawResult } from "./check.js";
