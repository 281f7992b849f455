export type { Matrix } from "@hazely/numerics";
export { Random } from "@hazely/numerics";
export { SampleBuilder } from "./data/builder.js";
export { type Observation, sample } from "./data/observation.js";
export type { Feature, Moments, Row, Sample, Times, Trapezoids } from "./data/sample.js";
export { InputError, isInputError, messageOf, type Place, unknownName } from "./errors.js";
export { type Comparison, compareFits, type FitRequest, type NamedFit } from "./fit/compare.js";
export {
  type Estimate,
  type Failure,
  failure,
  type Posterior,
  type PosteriorSummary,
  type Reason,
  standardErrorsOf,
  type Warning,
} from "./fit/estimate.js";
export {
  defineEstimator,
  type Estimator,
  type EstimatorDefinition,
  type EstimatorFactory,
  type Solver,
  type Traits,
} from "./fit/estimator.js";
export { type Fit, type FitOptions, fit } from "./fit/fit.js";
export {
  type Fitted,
  type IntervalKind,
  type IntervalOptions,
  type Intervals,
  intervalsOf,
} from "./fit/intervals.js";
export { type OptimiseOptions, type Optimum, optimise } from "./fit/optimise.js";
export { plugInOf, type Quantity } from "./fit/quantity.js";
export {
  type Answer,
  type ComparisonRecord,
  type FailureRecord,
  type FitRecord,
  type Questions,
  type ReliabilityAnswer,
  recordFits,
} from "./fit/record.js";
export { deltaMethod } from "./fit/wald.js";
export {
  type Defuzzifier,
  type DefuzzifierDefinition,
  type DefuzzifierFactory,
  defineDefuzzifier,
} from "./fuzzy/defuzzifier.js";
export { defuzzify } from "./fuzzy/defuzzify.js";
export {
  type Corners,
  extend,
  type FuzzyNumber,
  type Interval,
  type Trapezoid,
  trapezoidal,
  triangular,
} from "./fuzzy/number.js";
export { fuzzyCdf, fuzzyHazard, fuzzyReliability, type Vagueness } from "./fuzzy/reliability.js";
export {
  algebraicSum,
  complement,
  type FuzzySet,
  height,
  intersection,
  isSubset,
  union,
} from "./fuzzy/set.js";
export {
  type Capabilities,
  type HazardSums,
  logMultiplier,
  type Multiplier,
  type ProbabilityPaper,
  solveMultiplier,
} from "./model/capabilities.js";
export {
  type Distribution,
  type DistributionDefinition,
  defineDistribution,
} from "./model/distribution.js";
export { firstFailure, type Guide, guideOf } from "./model/guide.js";
export { logLikelihood } from "./model/likelihood.js";
export { fromPoint, type Model, modelOf, toPoint } from "./model/model.js";
export { overHazard } from "./model/numerical.js";
export {
  fromWorking,
  type Parameter,
  type Params,
  toWorking,
  workingSlope,
} from "./model/parameter.js";
export { Catalog, describeOptions, type JsonOptions, type OptionInfo } from "./plugin/catalog.js";
export type {
  Configurable,
  Configured,
  Description,
  OptionSchemas,
  Options,
  OptionsInput,
  Part,
} from "./plugin/factory.js";
export { API_VERSION, definePlugin, type Offered, type Plugin } from "./plugin/plugin.js";
export { type Chunk, chunkEnd, chunksOf } from "./study/chunk.js";
export { type Cell, type Plan, type PlannedMethod, planSpec, planStudy } from "./study/plan.js";
export type { StudyRow } from "./study/rows.js";
export { type ChunkOptions, type EstimateRecord, runChunk } from "./study/run.js";
export {
  defineScheme,
  type Recorder,
  type Scheme,
  type SchemeDefinition,
  type SchemeFactory,
} from "./study/scheme.js";
export {
  fuzzify,
  inspection,
  partition,
  progressive,
  randomCensoring,
  typeOne,
  typeTwo,
} from "./study/schemes.js";
export { type Replay, replay, type SimulateOptions, simulate } from "./study/simulate.js";
export { type MethodSpec, parseStudy, type StudySpec } from "./study/spec.js";
export type { Method, Study } from "./study/study.js";
export type { FailureCount, Summary } from "./study/summary.js";
export { type Progress, type StudyFailure, type StudyResults, Tally } from "./study/tally.js";
export type { Target } from "./study/target.js";
