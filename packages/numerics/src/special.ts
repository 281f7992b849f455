export {
  normalInverseCumulativeHazard,
  normalLogCdf,
  normalLogDensity,
  scaledTail as normalScaledTail,
} from "./normal.js";
export { digammaGap, trigammaGap } from "./special/digamma.js";
export { gammaInverseCumulativeHazard, gammaQuantile } from "./special/gamma-quantile.js";
export { gammaCumulativeHazard, gammaLogCdf, gammaLogKernel } from "./special/incomplete-gamma.js";
export { logFactorial, logGamma } from "./special/log-gamma.js";
export { studentQuantile } from "./special/student.js";
