// For authors of plugins: `@hazely/core/plugin`.

export type { Matrix, StandardCurve } from "@hazely/numerics";
export { listed } from "./answer/words.js";
export { API_VERSION, definePlugin, type Offered } from "./catalog/plugin.js";
export type { Moments, Times, Trapezoids } from "./data/sample.js";
export {
  type DefuzzifierDefinition,
  type DefuzzifierFactory,
  defineDefuzzifier,
} from "./defuzzify/defuzzifier.js";
export { defuzzifying } from "./defuzzify/defuzzify.js";
export {
  type Capabilities,
  type HazardSums,
  logMultiplier,
  type Multiplier,
  type ProbabilityPaper,
  solveMultiplier,
} from "./distribution/capabilities.js";
export {
  type FamilyDerivatives,
  type Jet,
  type Jets,
  standardCurve,
} from "./distribution/derivatives.js";
export {
  type DistributionDefinition,
  type ExactDefinition,
  exactDistribution,
  supportOf,
} from "./distribution/distribution.js";
export {
  type FullGuide,
  firstFailure,
  type Guide,
  guideFrom,
  guideOf,
} from "./distribution/guide.js";
export {
  ceilingsOf,
  type Derivatives,
  type Joint,
  type Likelihood,
  type ModelPart,
  startsOf,
} from "./distribution/joint.js";
export {
  fromWorking,
  inRange,
  type Parameter,
  toWorking,
  workingSlope,
} from "./distribution/parameter.js";
export { messageOf, unknownName } from "./errors.js";
export { type Estimate, failure, standardErrorsOf } from "./estimate/estimate.js";
export {
  bareEstimator,
  defineEstimator,
  type EstimatorDefinition,
  type EstimatorFactory,
  type Fitted,
  type Solver,
  type Traits,
} from "./estimate/estimator.js";
export {
  type AnyCombinator,
  type CombinatorDefinition,
  type CombinatorInfo,
  type Combined,
  defineCombinator,
} from "./family/combinator.js";
export { defineDistribution } from "./family/define.js";
export { defineGenerator, type GeneratorDefinition } from "./family/generator.js";
export { overHazard } from "./family/numerical.js";
export { isScalable, rescaled } from "./family/scale.js";
export { Share } from "./family/share.js";
export { centroidOf, fromCuts } from "./fuzzy/number.js";
// Without the main entry in view, a plugin's own declarations could not name a Plugin or a Distribution.
export type {} from "./index.js";
export { type Intervals, intervalsOf } from "./interval/intervals.js";
export { deltaMethod } from "./interval/wald.js";
export { jointModel } from "./joint/model.js";
export { likelihoodOf } from "./likelihood/likelihood.js";
export { fromPoint, type Model, modelOf, toPoint } from "./model/model.js";
export { plugInOf } from "./model/quantity.js";
export type {
  Configurable,
  Configured,
  Description,
  OptionSchemas,
  Options,
  OptionsInput,
  Part,
} from "./options/factory.js";
export { type Design, designOf } from "./resample/design.js";
export {
  defineScheme,
  type Recorder,
  type SchemeDefinition,
  type SchemeFactory,
  type WholeSamples,
} from "./scheme/scheme.js";
export { type OptimiseOptions, type Optimum, optimise } from "./search/optimise.js";
