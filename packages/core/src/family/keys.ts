// The members that a definition may have, by which a misspelt one is told. A new one must join them.

/** Of a family, besides its name, its description and the functions that it must have. */
export const KEYS = [
  "parameters",
  "derived",
  "logDensity",
  "logCdf",
  "inverseCumulativeHazard",
  "mean",
  "variance",
  "mode",
  "location",
  "end",
  "support",
  "closedStart",
  "neverFail",
  "components",
  "starts",
  "unbounded",
  "scalable",
  "maximum",
  "canonical",
  "derivatives",
  "multiplier",
  "paper",
  "inverseCumulativeHazards",
  "tailIndex",
  "fromMoments",
  "momentCovariance",
  "fromLMoments",
  "estimatorDefaults",
];

/** Of a finished family alone. */
export const FILLED_IN = [
  "parameterNames",
  "derivedNames",
  "columnSum",
  "search",
  "origin",
  "density",
  "cdf",
  "reliability",
  "hazard",
  "quantile",
  "median",
  "draw",
];

export const PARAMETER_KEYS = ["lower", "upper", "closed", "step", "unit"];
