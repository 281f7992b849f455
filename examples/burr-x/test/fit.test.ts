import { bayesMcmc } from "@hazely/bayes-mcmc";
import { fit } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { mle } from "@hazely/mle";
import { mps } from "@hazely/mps";
import { expect, test } from "vitest";
import { dataSet, expectClose, expectParams } from "../../../test/support/reference.js";
import { burrX } from "../src/index.js";

const exact = defineDistribution({
  ...burrX,
  logDensity(t, { shape, scale }) {
    const square = (t / scale) ** 2;
    const rayleighCdf = -Math.expm1(-square);
    return Math.log((2 * shape * square) / t) - square + (shape - 1) * Math.log(rayleighCdf);
  },
});

test.each(["bearings.csv", "aircon.csv", "fans.csv"])(
  "on %s, mle from the cumulative hazard alone agrees with the exact density",
  (name) => {
    const [derived, expected] = [burrX, exact].map((distribution) =>
      fit(dataSet(name), { distribution, estimator: mle() }),
    );
    expectParams(derived.params, expected.params, 1e-6);
    expectParams(derived.standardErrors, expected.standardErrors, 1e-4);
    expectClose(derived.logLikelihood, expected.logLikelihood, 1e-9);
  },
);

test.each([mps(), bayesMcmc({ chains: 2, iterations: 1000 })])(
  "$name lands within a standard error of mle",
  (estimator) => {
    const data = dataSet("bearings.csv");
    const best = fit(data, { distribution: exact, estimator: mle() });
    const { params } = fit(data, { distribution: burrX, estimator });
    for (const name of burrX.parameterNames) {
      expect(Math.abs(params[name] - best.params[name])).toBeLessThan(best.standardErrors[name]);
    }
  },
);
