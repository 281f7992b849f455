import bayesConjugate from "@hazely/bayes-conjugate";
import bayesLindley from "@hazely/bayes-lindley";
import bayesMcmc from "@hazely/bayes-mcmc";
import bayesQuadrature from "@hazely/bayes-quadrature";
import bayesTierneyKadane from "@hazely/bayes-tierney-kadane";
import biasCorrected from "@hazely/bias-corrected";
import centroid from "@hazely/centroid";
import type { Plugin } from "@hazely/core";
import distance from "@hazely/distance";
import extension from "@hazely/extension";
import fuzzyRank from "@hazely/fuzzy-rank";
import gamma from "@hazely/gamma";
import gie from "@hazely/gie";
import leastSquares from "@hazely/least-squares";
import loglogistic from "@hazely/loglogistic";
import lognormal from "@hazely/lognormal";
import mle from "@hazely/mle";
import moments from "@hazely/moments";
import mps from "@hazely/mps";
import ranking from "@hazely/ranking";
import rayleigh from "@hazely/rayleigh";
import shrinkage from "@hazely/shrinkage";
import weibull from "@hazely/weibull";
import { onRequest } from "./on-request.js";

/** Every first-party plugin, ready for `new Catalog(plugins)`. */
export const plugins: readonly Plugin[] = [
  rayleigh,
  gie,
  weibull,
  lognormal,
  loglogistic,
  gamma,
  ...onRequest,
  mle,
  moments,
  leastSquares,
  distance,
  mps,
  shrinkage,
  biasCorrected,
  bayesConjugate,
  bayesMcmc,
  bayesQuadrature,
  bayesLindley,
  bayesTierneyKadane,
  fuzzyRank,
  extension,
  centroid,
  ranking,
];

// So that the package can be named wherever a plugin module can.
export default plugins;
