export { approximation, type Formula } from "./approximation.js";
export { type Chart, chartOf, type Laplace, laplace } from "./chart.js";
export {
  type Cloud,
  meanOf,
  quantilesOf,
  standardDeviation,
  summarise,
  valuesOf,
} from "./cloud.js";
export type { Density } from "./density.js";
export { type BayesDefinition, defineBayesEstimator } from "./estimator.js";
export { Frame } from "./expansion.js";
export { type Approximator, type Curves, Interpolant } from "./interpolant.js";
export { type Expectations, type Loss, lossOf } from "./loss.js";
export { type BayesSchemas, lossSchemas } from "./options.js";
export { type Prior, type PriorOption, priorOf } from "./prior.js";
export { byUnknown, type Problem } from "./problem.js";
export { Squeeze } from "./squeeze.js";
export { type Sums, sumsOf } from "./sums.js";
export type { Unknown } from "./unknown.js";
