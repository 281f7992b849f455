import { plugins } from "@hazely/all";
import { Catalog, fit } from "@hazely/core";
import { fuzzyRank } from "@hazely/fuzzy-rank";
import { mle } from "@hazely/mle";
import { lMoments } from "@hazely/moments";
import { abdullah, yager } from "@hazely/ranking";
import { rayleigh } from "@hazely/rayleigh";
import { weibull } from "@hazely/weibull";
import { expect, test } from "vitest";
import { dataSet, expectClose, reference } from "../../../test/support/reference.js";

const bearings = dataSet("bearings.csv");
const catalog = new Catalog(plugins);
const row = (data, distribution, method) =>
  reference("fits.json").find(
    (each) => each.data === data && each.distribution === distribution && each.method === method,
  );

test("on the Rayleigh it raises the moment estimate by a quarter of its 90% interval", () => {
  const estimator = catalog.estimator("fuzzy-rank", {}, rayleigh);
  const result = fit(bearings, { distribution: rayleigh, estimator });
  const { params } = row("bearings.csv", "rayleigh", "moments");
  const t22 = 1.717144;
  for (const [name, factor] of Object.entries({ location: 0.7926, scale: 0.5613 })) {
    const reach = t22 * params.scale * Math.sqrt(factor / 23);
    const { a, b, c, d } = result.fuzzyParams[name];
    [a, b, c, d, result.params[name]].forEach((value, i) => {
      expectClose(value, params[name] + [-1, 0, 0, 1, 0.5][i] * reach, 1e-4, reach);
    });
  }
});

test("elsewhere it starts from mle, and so takes running units", () => {
  const options = { level: 0.95, interval: "profile", ranking: "yager" };
  const estimator = catalog.estimator("fuzzy-rank", options, weibull);
  const result = fit(dataSet("fans.csv"), { distribution: weibull, estimator });
  for (const [name, ends] of Object.entries(row("fans.csv", "weibull", "mle").profile95)) {
    expectClose(result.params[name], (ends[0] + ends[1]) / 2, 1e-4);
  }
});

test("a held parameter stays crisp", () => {
  const estimator = catalog.estimator("fuzzy-rank", {}, rayleigh);
  const result = fit(bearings, { distribution: rayleigh, estimator, fixed: { location: 10 } });
  expect(result.params.location).toBe(10);
  expect(Object.keys(result.fuzzyParams)).toEqual(["scale"]);
});

test("a base without intervals needs the bootstrap", () => {
  const fitted = (interval) =>
    fit(bearings, {
      distribution: rayleigh,
      estimator: fuzzyRank({ base: lMoments(), ranking: yager, interval }),
    });
  expect(fitted("own").message).toContain('interval to "bootstrap"');
  const { a, d } = fitted("bootstrap").fuzzyParams.scale;
  expect(row("bearings.csv", "rayleigh", "l-moments").params.scale).toSatisfy(
    (x) => a < x && x < d,
  );
});

test("a level in per cent is refused", () => {
  expect(() => fuzzyRank({ base: mle(), ranking: abdullah, level: 90 })).toThrow("between 0 and 1");
});
