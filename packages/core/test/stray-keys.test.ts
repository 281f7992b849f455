import {
  defineCombinator,
  defineDefuzzifier,
  defineDistribution,
  defineEstimator,
  defineGenerator,
  definePlugin,
  defineScheme,
} from "@hazely/core/plugin";
import { afterEach, expect, test, vi } from "vitest";

const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
afterEach(() => warn.mockClear());

const f = () => 1;
const family = {
  name: "mine",
  parameters: { rate: { lower: 0 } },
  cumulativeHazard: (t, { rate }) => rate * t,
  start: () => ({ rate: 1 }),
};

test.each([
  ["logdensity", "logDensity", defineDistribution, family],
  ["logcdf", "logCdf", defineDistribution, defineDistribution(family)],
  ["accept", "accepts", defineEstimator, { prepare: f }],
  ["option", "options", defineScheme, { prepare: f }],
  ["staysinsupport", "staysInSupport", defineDefuzzifier, { value: f }],
  ["parameter", "parameters", defineCombinator, { combine: f }],
  ["logslope", "logSlope", defineGenerator, { cdf: f, start: f }],
  ["estimator", "estimators", definePlugin, { version: "1" }],
])("the key %s gives a warning that names %s, and no error", (key, meant, define, sound) => {
  define({ ...sound, name: "mine" });
  expect(warn).not.toHaveBeenCalled();
  expect(define({ ...sound, name: "mine", [key]: f }).name).toBe("mine");
  const message = `mine: unknown key "${key}". Did you mean "${meant}"?`;
  expect(warn.mock.calls).toEqual([[expect.stringContaining(message)]]);
});

test("so does a function that a family cannot supply, and a parameter's key", () => {
  const mine = defineDistribution({ ...family, parameters: { rate: { lowr: 0 } }, cdf: f });
  definePlugin({ name: "plugin", version: "1", distributions: [mine] });
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringContaining('mine: unknown key "cdf"'),
    expect.stringContaining('mine rate: unknown key "lowr". Did you mean "lower"?'),
  ]);
});

test("no first-party plugin has one", async () => {
  const { plugins } = await import("@hazely/all");
  const { Catalog } = await import("@hazely/core");
  expect(new Catalog(plugins).families("every").length).toBeGreaterThan(7);
  expect(warn).not.toHaveBeenCalled();
});
