import * as v from "valibot";
import { LOSSES } from "./loss.js";

const finite = v.pipe(v.number(), v.finite("must be finite"));
const positive = v.pipe(finite, v.gtValue(0, "must be above 0"));

const pair = (names: string, first: v.GenericSchema<number>, second: v.GenericSchema<number>) =>
  v.optional(
    v.pipe(
      v.array(v.number()),
      v.length(2, `must hold 2 numbers (${names})`),
      v.transform(([x, y]): [number, number] => [x, y]),
      v.tuple([first, second]),
    ),
  );

const prior = v.strictObject({
  gamma: pair("shape and rate", positive, positive),
  normal: pair("mean and sd", finite, positive),
  lognormal: pair("meanlog and sdlog", finite, positive),
  uniform: pair("lower and upper", finite, finite),
});

/** The options `loss` and `c`, which `lossOf` reads. */
export const lossSchemas = {
  loss: v.pipe(v.optional(v.picklist(LOSSES), "squared"), v.description("The loss function")),
  c: v.pipe(
    v.optional(
      v.pipe(
        v.number(),
        v.check((c) => c !== 0 && Number.isFinite(c), "must be a finite number other than 0"),
      ),
    ),
    v.description(
      "The constant of linex, mlinex or general-entropy; above 0, an overestimate costs more",
    ),
  ),
};

export const bayesSchemas = {
  priors: v.pipe(
    v.optional(v.record(v.string(), prior)),
    v.description(
      'A gamma, normal, lognormal or uniform prior for each parameter, as in {"shape": {"gamma": [2, 1]}}',
    ),
  ),
  ...lossSchemas,
};

/** The options `priors`, `loss` and `c`, which every estimator from `defineBayesEstimator` has. */
export type BayesSchemas = typeof bayesSchemas;
