export {
  type CurvePoint,
  normalCurve,
  type Points,
  type StandardCurve,
  smallestExtremeCurve,
} from "./curves.js";
export type { Objective } from "./differences.js";
export {
  countUpTo,
  expRemainder,
  log1mexp,
  log1pexp,
  logAdd,
  logRatio,
  Sum,
  sortedQuantile,
} from "./elementary.js";
export { exp, oneMinusExp } from "./fast-math.js";
export { type Ending, supremum } from "./line-search.js";
export { along, cholesky, dot, invert, type Matrix, squareMatrix } from "./matrix.js";
export { type Maximum, maximise } from "./maximise.js";
export { type NewtonOptions, type NewtonResult, newton } from "./newton.js";
export { normalQuantile } from "./normal.js";
export { lobattoRule, meanValue } from "./quadrature.js";
export { Random, type StreamKey, streamKey } from "./random.js";
export { solveIncreasing } from "./roots.js";
