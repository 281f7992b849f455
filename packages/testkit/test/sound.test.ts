import { defineDistribution, definePlugin } from "@hazely/core/plugin";
import { checkPlugin } from "@hazely/testkit";
import { expect, test } from "vitest";

const positive = { lower: 0 };
const time = { lower: 0, unit: "time" };

// Sound families of shapes that none of ours has, written as a newcomer would.
const FAMILIES = {
  "three-parameter-weibull": {
    parameters: { location: { unit: "time" }, shape: positive, scale: time },
    location: "location",
    cumulativeHazard: (t, { location, shape, scale }) => ((t - location) / scale) ** shape,
    start: ({ typical, earliest }) => ({ location: earliest / 2, shape: 1, scale: typical }),
  },
  "textbook-burr-x": {
    parameters: { shape: positive, scale: time },
    cumulativeHazard: (t, { shape, scale }) =>
      -Math.log(1 - (1 - Math.exp(-((t / scale) ** 2))) ** shape),
    start: ({ typical }) => ({ shape: 1, scale: typical }),
  },
  lomax: {
    parameters: { shape: positive, scale: time },
    cumulativeHazard: (t, { shape, scale }) => shape * Math.log1p(t / scale),
    start: ({ typical }) => ({ shape: 2, scale: typical }),
    tailIndex: ({ shape }) => shape,
    multiplier: { parameter: "shape", power: () => 1 },
  },
  // It has no scale, so it declares no unit.
  lindley: {
    parameters: { theta: positive },
    cumulativeHazard: (t, { theta }) => theta * t - Math.log1p((theta * t) / (1 + theta)),
    start: ({ typical }) => ({ theta: 1 / typical }),
  },
  "exponential-geometric": {
    parameters: { p: { lower: 0, upper: 1 }, rate: { lower: 0, unit: "rate" } },
    cumulativeHazard: (t, { p, rate }) =>
      rate * t + Math.log1p((-p * Math.expm1(-rate * t)) / (1 - p)),
    start: ({ typical }) => ({ p: 0.5, rate: 1 / typical }),
  },
};

test.each(Object.keys(FAMILIES))("the %s breaks no law", (name) => {
  const distributions = [defineDistribution({ name, ...FAMILIES[name] })];
  const plugin = definePlugin({ name, version: "0.0.0", distributions });
  const results = checkPlugin(plugin, { seed: Number(process.env.FC_SEED ?? 1), runs: 40 });
  expect(results.length).toBeGreaterThan(7);
  expect(results.filter(({ ok }) => !ok)).toEqual([]);
});
