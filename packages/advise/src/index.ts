export type { Advice, AdvicePlan, EstimatorAdvice, IntervalAdvice, TargetAdvice } from "./types.js";
