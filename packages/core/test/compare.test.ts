import { plugins } from "@hazely/all";
import { Catalog, compareFits, recordFits, sample, triangular } from "@hazely/core";
import { expect, test } from "vitest";
import { dataSet, expectClose } from "../../../test/support/reference.js";

const catalog = new Catalog(plugins);

test("an option reaches the defuzzifier that has it", () => {
  const request = { distributions: ["exponential"], methods: ["mle"], options: { optimism: 1 } };
  const lives = sample([triangular(1, 2, 6)]);
  const { fits } = compareFits(lives, catalog, { ...request, defuzzifier: "yager" });
  expectClose(fits[0].result.params.rate, 1 / 4, 1e-15);
  expect(() => compareFits(lives, catalog, request)).toThrow(/unknown option "optimism"/);
});

test("a reliability asked for before or near an estimated location is warned of", () => {
  const request = { distributions: ["rayleigh"], methods: ["mle"] };
  const comparison = compareFits(dataSet("bearings.csv"), catalog, request);
  const codes = (t) => recordFits(comparison, { at: [t] }).fits[0].warnings.map(({ code }) => code);
  expect([5, 11, 50].map(codes)).toEqual([["before-location"], ["near-location"], []]);
});

test("few failures are warned of", () => {
  const lives = sample([1200, { running: 2000, count: 3 }]);
  const { fits } = recordFits(
    compareFits(lives, catalog, { distributions: ["weibull"], methods: ["mle"] }),
  );
  expect(fits[0].warnings).toMatchObject([{ code: "few-failures" }]);
});
