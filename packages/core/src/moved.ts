// Names that the main entry keeps for older programs. Never add to this list, or take from it.

export {
  /** @deprecated Import it from `@hazely/core/plugin`. */
  API_VERSION,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Capabilities,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Configurable,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Configured,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type DefuzzifierDefinition,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type DefuzzifierFactory,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Description,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type DistributionDefinition,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  defineDefuzzifier,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  defineDistribution,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  defineEstimator,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  definePlugin,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  defineScheme,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  deltaMethod,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Estimate,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type EstimatorDefinition,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type EstimatorFactory,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Fitted,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  failure,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  firstFailure,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  fromPoint,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  fromWorking,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Guide,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  guideOf,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type HazardSums,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Intervals,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  intervalsOf,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  logMultiplier,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Matrix,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Model,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Moments,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Multiplier,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  messageOf,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  modelOf,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Offered,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type OptimiseOptions,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Optimum,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type OptionSchemas,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Options,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type OptionsInput,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  optimise,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  overHazard,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Parameter,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Part,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type ProbabilityPaper,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  plugInOf,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Recorder,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type SchemeDefinition,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type SchemeFactory,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Solver,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  solveMultiplier,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  standardErrorsOf,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Times,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Traits,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  type Trapezoids,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  toPoint,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  toWorking,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  unknownName,
  /** @deprecated Import it from `@hazely/core/plugin`. */
  workingSlope,
} from "./plugin.js";
export {
  /** @deprecated Import it from `@hazely/core/runner`. */
  type Cell,
  /** @deprecated Import it from `@hazely/core/runner`. */
  type Chunk,
  /** @deprecated Import it from `@hazely/core/runner`. */
  type ChunkOptions,
  /** @deprecated Import it from `@hazely/core/runner`. */
  chunkEnd,
  /** @deprecated Import it from `@hazely/core/runner`. */
  chunksOf,
  /** @deprecated Import it from `@hazely/core/runner`. */
  type FailureCount,
  /** @deprecated Import it from `@hazely/core/runner`. */
  type PlannedMethod,
  /** @deprecated Import it from `@hazely/core/runner`. */
  runChunk,
  /** @deprecated Import it from `@hazely/core/runner`. */
  type Summary,
  /** @deprecated Import it from `@hazely/core/runner`. */
  Tally,
} from "./runner.js";
