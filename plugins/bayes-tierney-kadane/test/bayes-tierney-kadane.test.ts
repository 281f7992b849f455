import { bayesTierneyKadane } from "@hazely/bayes-tierney-kadane";
import { fit, sample } from "@hazely/core";
import { lognormal } from "@hazely/lognormal";
import { exponential, weibull } from "@hazely/weibull";
import { expect, test } from "vitest";
import { EXACT, GAMMA } from "../../../packages/bayes/test/support.js";
import { dataSet, expectClose } from "../../../test/support/reference.js";

const approximated = (data, distribution, options, fixed) =>
  fit(data, { distribution, fixed, estimator: bayesTierneyKadane(options) });
const under = (loss) =>
  approximated(dataSet("aircon.csv"), exponential, { ...loss, priors: GAMMA.priors });

// Each curvature is measured up to 5e-6 from its peak, so a ratio of two is good to 1e-5.
test("on a gamma posterior, it is a ratio of Stirling's approximations", () => {
  const stirling = (m) => (m - 0.5) * Math.log(m - 1) - m;
  const { shape, rate } = GAMMA;
  expectClose(under({}).params.rate, Math.exp(stirling(shape + 1) - stirling(shape)) / rate, 1e-5);
  const entropy = Math.exp(stirling(shape) - stirling(shape - 1)) / rate;
  expectClose(under({ loss: "entropy" }).params.rate, entropy, 1e-5);
  // An exponential tilt keeps the shape, so the errors cancel.
  expectClose(under({}).reliability(50), (rate / (rate + 50)) ** shape, 1e-5);
});

test.each(EXACT.filter(([{ loss }]) => loss === "linex"))("%j is exact there", (loss, expected) => {
  expectClose(under(loss).params.rate, expected, 1e-4);
});

test("a parameter of either sign has the exact mean of a normal posterior", () => {
  const data = sample([-2, -1, 0.5].map(Math.exp));
  const priors = { meanlog: { normal: [1, 1] } };
  const result = approximated(data, lognormal, { priors }, { sdlog: 1 });
  expectClose(result.params.meanlog, -1.5 / 4, 1e-5);
  expectClose(result.standardErrors.meanlog, 0.5, 1e-5);
});

test("it fails where the peak is on the edge of a prior", () => {
  const priors = { shape: { uniform: [3, 4] } };
  const result = approximated(dataSet("bearings.csv"), weibull, { priors });
  expect(result).toMatchObject({ reason: "no-maximum", message: expect.stringMatching(/peak/) });
});
