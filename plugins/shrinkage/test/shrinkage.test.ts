import { fit } from "@hazely/core";
import { mle } from "@hazely/mle";
import { lMoments, moments } from "@hazely/moments";
import { shrinkage } from "@hazely/shrinkage";
import { weibull } from "@hazely/weibull";
import { expect, test } from "vitest";
import { dataSet, expectParams, reference } from "../../../test/support/reference.js";

const fans = dataSet("fans.csv");
const { params, standardErrors } = reference("fits.json").find(
  (row) => row.data === "fans.csv" && row.distribution === "weibull",
);
const shrunk = (toward, settings = {}, lives = fans) =>
  fit(lives, { distribution: weibull, estimator: shrinkage({ base: mle(), toward }), ...settings });

test("an estimate one standard error from its guess goes half way", () => {
  const toward = {
    scale: params.scale - standardErrors.scale,
    shape: params.shape + standardErrors.shape,
  };
  const halfWay = (name) => (params[name] + toward[name]) / 2;
  expectParams(shrunk(toward).params, { shape: halfWay("shape"), scale: halfWay("scale") }, 1e-4);
});

test("a parameter without a guess keeps the base's estimate", () => {
  const result = shrunk({ shape: params.shape + 3 * standardErrors.shape });
  const shape = params.shape + 0.3 * standardErrors.shape;
  expectParams(result.params, { shape, scale: params.scale }, 1e-4);
});

test("shrinking an estimator toward itself changes nothing", () => {
  expectParams(shrunk(mle()).params, params, 1e-6);
});

test("a held parameter stays where it is", () => {
  const result = shrunk(lMoments(), { fixed: { shape: 2 } }, dataSet("bearings.csv"));
  expect(result.params.shape).toBe(2);
});

test.each([
  [{ shap: 1 }, {}, 'Did you mean "shape"'],
  [{ shape: -1 }, {}, "must be a finite number above 0"],
  [{ shape: 1 }, { fixed: { shape: 2 } }, "cannot also be guessed"],
  [moments(), {}, "still running"],
])("refuses the guess in case %#", (toward, settings, message) => {
  expect(shrunk(toward, settings)).toMatchObject({
    reason: "unsupported",
    message: expect.stringContaining(message),
  });
});

test("refuses a base that does not know its error", () => {
  const estimator = shrinkage({ base: lMoments(), toward: { shape: 2 } });
  const result = fit(dataSet("bearings.csv"), { distribution: weibull, estimator });
  expect(result.message).toContain("l-moments gives none");
});

test("its options are checked when it is configured", () => {
  expect(() => shrinkage({ base: mle() })).toThrow('"toward" is required');
  expect(() => shrinkage({ base: mle(), toward: {} })).toThrow("guessed values");
  expect(() => shrinkage({ base: mle, toward: { shape: 1 } })).toThrow("must be an estimator");
});

test("guessed values tie it to one unit of time", () => {
  expect(shrinkage({ base: mle(), toward: { scale: 5 } }).unitFree).toBe(false);
  expect(shrinkage({ base: mle(), toward: moments() }).unitFree).toBe(true);
});
