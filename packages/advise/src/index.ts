export { adviceOf, advise } from "./advice.js";
export { planAdvice } from "./plan.js";
export type { AdviceRequest } from "./request.js";
export type { Advice, AdvicePlan, EstimatorAdvice, IntervalAdvice, TargetAdvice } from "./types.js";
