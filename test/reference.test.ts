import { plugins } from "@hazely/all";
import { Catalog, fit } from "@hazely/core";
import { mle } from "@hazely/mle";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose, expectParams, reference } from "./support/reference.js";

const catalog = new Catalog(plugins);

describe("distributions", () => {
  test.each(reference("distributions.json"))("$distribution $params at p = $p", (row) => {
    const family = catalog.distribution(row.distribution);
    const { params, quantile: t } = row;
    expectClose(family.quantile(row.p, params), t, 1e-10);
    expectClose(family.logDensity(t, params), row.logPdf, 1e-10);
    expectClose(family.logCdf(t, params), row.logCdf, 1e-10);
    expectClose(-family.cumulativeHazard(t, params), row.logSurvival, 1e-10);
  });
});

describe("maximum likelihood", () => {
  const hard = reference("hard.json").map((row) => ({ ...row, data: `hard/${row.data}` }));
  const rows = [...reference("fits.json"), ...hard].filter((row) => row.method === "mle");

  describe.each([
    ["as declared", (family) => family],
    ["without its fast path", (family) => ({ ...family, multiplier: undefined })],
  ])("%s", (_, variant) => {
    test.each(rows)("$distribution $fixed on $data", (row) => {
      const result = fit(dataSet(row.data), {
        distribution: variant(catalog.distribution(row.distribution)),
        estimator: mle(),
        fixed: row.fixed,
        interval: row.profile95 ? "profile" : "wald",
      });
      expect(result).toMatchObject({ ok: true });
      expectParams(result.params, row.params, 1e-6);
      expectClose(result.logLikelihood, row.logLikelihood, 1e-6);
      for (const [name, error] of Object.entries(row.standardErrors)) {
        expectClose(result.standardErrors[name], error, 1e-4);
      }
      for (const [name, ends] of Object.entries(row.profile95 ?? {})) {
        for (const side of [0, 1]) expectClose(result.intervals[name][side], ends[side], 1e-4);
      }
    });
  });
});
