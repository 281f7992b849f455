import { bayesLindley } from "@hazely/bayes-lindley";
import { fit } from "@hazely/core";
import { pareto } from "@hazely/pareto";
import { exponential, weibull } from "@hazely/weibull";
import { expect, test } from "vitest";
import { codes, GAMMA } from "../../../packages/bayes/test/support.js";
import { dataSet, expectClose } from "../../../test/support/reference.js";

const expanded = (name, distribution, options) =>
  fit(dataSet(name), { distribution, estimator: bayesLindley(options) });

test("it is Lindley's formula, worked by hand for an exponential rate", () => {
  const rate = 12 / 1297;
  const variance = rate ** 2 / 12;
  const shift = variance * (1 / rate - 50) + rate / 12;
  /** E[e^(−c · rate)], as a logarithm. */
  const tilted = (c) => -c * rate + Math.log1p(-c * shift + (c * c * variance) / 2);
  const under = (loss) => expanded("aircon.csv", exponential, { ...loss, priors: GAMMA.priors });
  expectClose(under({}).params.rate, rate + shift, 1e-4);
  expectClose(under({ loss: "linex", c: 100 }).params.rate, tilted(100) / -100, 1e-4);
  expectClose(under({}).reliability(50), Math.exp(tilted(50)), 1e-4);
  const reciprocal = (1 - shift / rate + variance / rate ** 2) / rate;
  expectClose(under({ loss: "entropy" }).params.rate, 1 / reciprocal, 1e-4);
});

test("a prior that pulls far from the best fit is too much for it", () => {
  const result = expanded("bearings.csv", weibull, { priors: { shape: { normal: [1.7, 0.2] } } });
  expect(codes(result)).toContain("poor-approximation");
});

test.each([
  ["hard/one-failure.csv", weibull, {}, "out-of-range", /breaks down here: the shape/],
  ["hard/all-tied.csv", weibull, {}, "no-maximum", /give none/],
  ["bearings.csv", pareto, {}, "unsupported", /on an edge/],
  ["bearings.csv", weibull, { priors: { shape: { uniform: [3, 4] } } }, "unsupported", /rules out/],
])("it fails on %s, case %#", (name, family, options, reason, message) => {
  const expected = { ok: false, reason, message: expect.stringMatching(message) };
  expect(expanded(name, family, options)).toEqual(expected);
});
