export type { ReliabilityCurve } from "./curve.js";
export { empiricalReliability } from "./empirical.js";
export {
  type FitTest,
  type GoodnessOfFit,
  type GoodnessOfFitOptions,
  goodnessOfFit,
} from "./goodness-of-fit.js";
export { type KaplanMeierCurve, kaplanMeier } from "./kaplan-meier.js";
export {
  recordGoodnessOfFit,
  type TestedComparisonRecord,
  type TestedFitRecord,
} from "./record.js";
export { turnbull } from "./turnbull.js";
