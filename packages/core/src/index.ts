// For those who fit data and run studies.

export { Random } from "@hazely/numerics";
export type { OverallAnswer } from "./answer/answer.js";
export type {
  AlphaCut,
  Answer,
  Findings,
  Forecast,
  LifeFindings,
  PartFindings,
  Questions,
  ReliabilityAnswer,
} from "./answer/findings.js";
export { checkQuestions, forecastOf } from "./answer/findings.js";
export { givenAge } from "./answer/outlook.js";
export {
  type ComparisonRecord,
  type FailureRecord,
  type FitRecord,
  recordFits,
} from "./answer/record.js";
export {
  Catalog,
  describeOptions,
  type JsonOptions,
  type OptionInfo,
  type Override,
} from "./catalog/catalog.js";
export { splitList } from "./catalog/expression.js";
export type { Plugin } from "./catalog/plugin.js";
export { type Comparison, compareFits, type FitRequest, type NamedFit } from "./compare/compare.js";
export { SampleBuilder } from "./data/builder.js";
export { type Observation, sample } from "./data/observation.js";
export type { Conditions, Feature, Row, Sample } from "./data/sample.js";
export type { Defuzzifier } from "./defuzzify/defuzzifier.js";
export { defuzzify } from "./defuzzify/defuzzify.js";
export type { Distribution } from "./distribution/distribution.js";
export type { Params } from "./distribution/parameter.js";
export {
  fuzzyCdf,
  fuzzyHazard,
  fuzzyReliability,
  type Vagueness,
} from "./distribution/vagueness.js";
export { InputError, isInputError, type Place } from "./errors.js";
export type { Failure, Posterior, PosteriorSummary, Reason, Warning } from "./estimate/estimate.js";
export type { Estimator } from "./estimate/estimator.js";
export type { FitProgress, ProgressOptions } from "./estimate/progress.js";
export type { Combinator } from "./family/combinator.js";
export { type Fit, type FitOptions, fit } from "./fit/fit.js";
export type { Lives } from "./fit/lives.js";
export {
  type Corners,
  extend,
  type FuzzyNumber,
  type Interval,
  type Trapezoid,
  trapezoidal,
  triangular,
} from "./fuzzy/number.js";
export {
  algebraicSum,
  complement,
  type FuzzySet,
  height,
  intersection,
  isSubset,
  union,
} from "./fuzzy/set.js";
export type { IntervalKind, IntervalOptions, IntervalSettings } from "./interval/intervals.js";
export {
  fitCauses,
  fitCovariates,
  fitGroups,
  fitJoint,
  type JointFit,
  type JointOptions,
  type PartFit,
  type PartParameter,
} from "./joint/fit.js";
export type { Structure } from "./joint/model.js";
export type { RatioTest } from "./joint/pooling.js";
export type { Covariate } from "./joint/terms.js";
export { logLikelihood } from "./likelihood/likelihood.js";
export { resolveDerived } from "./model/derived.js";
export { type Estimand, type Functional, functional, type Quantity } from "./model/quantity.js";
export * from "./moved.js";
export { calibrated } from "./resample/calibrated.js";
export { like, rowsLike } from "./resample/like.js";
export { fuzzify, partition, recall } from "./scheme/fuzzy.js";
export { firstFailureCensoring, progressive } from "./scheme/progressive.js";
export type { Scheme } from "./scheme/scheme.js";
export { hybrid, inspection, randomCensoring, typeOne, typeTwo } from "./scheme/schemes.js";
export type { CellName } from "./study/cell.js";
export { type Plan, planSpec, planStudy } from "./study/plan.js";
export type { StudyRow } from "./study/rows.js";
export type { EstimateRecord } from "./study/run.js";
export { type Replay, replay, type SimulateOptions, simulate } from "./study/simulate.js";
export { type MethodSpec, parseStudy, type StudySpec } from "./study/spec.js";
export type { JointStudy, Method, Study, StudyStructure } from "./study/study.js";
export type { Progress, StudyFailure, StudyResults } from "./study/tally.js";
export type { Target } from "./study/target.js";
export type { StudyWarning } from "./study/warnings.js";
