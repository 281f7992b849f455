import combinators from "@hazely/combinators";
import type { Plugin } from "@hazely/core";
import extremeValue from "@hazely/extreme-value";
import gengamma from "@hazely/gengamma";
import lindley from "@hazely/lindley";
import normal from "@hazely/normal";
import pareto from "@hazely/pareto";

/** The usual threshold and limited forms. */
const forms = [
  "shifted(exponential)",
  "shifted(weibull)",
  "shifted(lognormal)",
  "shifted(loglogistic)",
  "shifted(gamma)",
  "limited(exponential)",
  "limited(weibull)",
  "limited(lognormal)",
  "limited(loglogistic)",
];

/** Families that the default fit leaves out, and `every` ranks. */
export const onRequest: readonly Plugin[] = [
  ...[normal, extremeValue, pareto, lindley, gengamma].map((plugin) => ({
    ...plugin,
    onRequest: true,
  })),
  { ...combinators, forms },
];
