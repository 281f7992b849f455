import { plugins } from "@hazely/all";
import { Catalog, fit } from "@hazely/core";
import { overHazard } from "@hazely/core/plugin";
import { mle } from "@hazely/mle";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose, expectParams, reference } from "./support/reference.js";

const catalog = new Catalog(plugins);
const rows = reference("families.json");
const testIf = (applies, name, body) => applies && test(name, body);

describe.each(rows)("$distribution $params", (row) => {
  const family = catalog.distribution(row.distribution);
  const { params } = row;

  test("has mpmath's mean, variance and mode", () => {
    for (const name of ["mean", "variance"]) {
      if (row[name] === null) expect(family[name](params)).toBe(Infinity);
      else expectClose(family[name](params), row[name], 1e-10);
    }
    // A mode that is searched for is only as sharp as the peak.
    expectClose(family.mode(params), row.mode, row.distribution === "gie" ? 1e-7 : 1e-10);
  });

  test("has mpmath's hazard", () => {
    for (const [t, hazard] of row.hazards) expectClose(family.hazard(t, params), hazard, 1e-8);
  });

  testIf(family.paper, "is a straight line on its paper", () => {
    const { logTime, y, toLine, fromLine } = family.paper;
    const { intercept, slope } = toLine(params);
    for (const p of [1e-6, 0.3, 0.99]) {
      const x = intercept + slope * y(p);
      expectClose(logTime ? Math.exp(x) : x, family.quantile(p, params), 1e-12);
    }
    expectParams(fromLine({ intercept, slope }), params, 1e-12);
  });

  const expectRecovered = (found) => {
    for (const [name, value] of Object.entries(params)) {
      expectClose(found[name], value, 1e-8, Math.abs(value) || 1);
    }
  };

  testIf(family.fromMoments, "is recovered from its moments", () => {
    expectRecovered(family.fromMoments(row));
  });

  testIf(family.fromLMoments && row.mean, "is recovered from its L-moments", () => {
    // l₂ = E[T (2F − 1)] = E[(T − mean)(1 − 2S)].
    const l2 = overHazard((h) => {
      const time = family.inverseCumulativeHazard(h, params);
      return (time - row.mean) * (1 - 2 * Math.exp(-h)) * Math.exp(-h);
    }, 400);
    expectRecovered(family.fromLMoments({ mean: row.mean, l2 }));
  });
});

test.each([
  ["gamma", { shape: 2.5, rate: 0.3 }],
  ["lognormal", { meanlog: 1, sdlog: 0.6 }],
])("the %s's moment covariance is that of the delta method", (name, params) => {
  const family = catalog.distribution(name);
  const [mean, variance] = [family.mean(params), family.variance(params)];
  // Each estimate's influence function: its change when a little weight moves to t.
  const influence = (t, key) => {
    const at = (weight) =>
      family.fromMoments({
        mean: mean + weight * (t - mean),
        variance: variance + weight * ((t - mean) ** 2 - variance),
      })[key];
    const weight = (1e-5 * variance) / (variance + (t - mean) ** 2);
    return (at(weight) - at(-weight)) / (2 * weight);
  };
  family.parameterNames.forEach((first, i) => {
    family.parameterNames.forEach((second, j) => {
      const expected = overHazard((h) => {
        const t = family.inverseCumulativeHazard(h, params);
        return influence(t, first) * influence(t, second) * Math.exp(-h);
      });
      expectClose(family.momentCovariance(params)[i][j], expected, 1e-7);
    });
  });
});

const powerOfTen = (reach) =>
  fc.integer({ min: -1000 * reach, max: 1000 * reach }).map((n) => 10 ** (n / 1000));
const anySize = fc.oneof(powerOfTen(300), powerOfTen(9), powerOfTen(2));

describe.each([...new Set(rows.map((row) => row.distribution))])("%s at extremes", (name) => {
  const family = catalog.distribution(name);
  const anyValue = ({ lower, unit }) => {
    if (unit === "log-time") return anySize.map(Math.log);
    return lower === 0 ? anySize : fc.constant(0);
  };
  const anyParams = fc.record(
    Object.fromEntries(Object.entries(family.parameters).map(([key, p]) => [key, anyValue(p)])),
  );

  test("gives no NaN, and a cumulative hazard that never falls", () => {
    const sound = fc.property(anyParams, anySize, anySize, (params, t, h) => {
      const values = {
        logDensity: family.logDensity(t, params),
        logCdf: family.logCdf(t, params),
        hazard: family.hazard(t, params),
        inverse: family.inverseCumulativeHazard(h, params),
      };
      expect(Object.keys(values).filter((key) => Number.isNaN(values[key]))).toEqual([]);
      expect(values.logDensity).toBeLessThan(Infinity);
      expect(values.logCdf).toBeLessThanOrEqual(0);
      const total = family.cumulativeHazard(t, params);
      expect(total).toBeGreaterThanOrEqual(0);
      expect(family.cumulativeHazard(1.01 * t, params)).toBeGreaterThanOrEqual(total);
    });
    fc.assert(sound, { numRuns: 3000 });
  });

  test("has moments and a mode that are never NaN or negative", () => {
    const sound = fc.property(anyParams, (params) => {
      for (const what of ["mean", "variance", "mode"]) {
        expect(family[what](params), what).toBeGreaterThanOrEqual(0);
      }
    });
    fc.assert(sound, { numRuns: 300 });
  });
});

test("a gamma keeps the weight that lies where rate · t underflows", () => {
  const gamma = catalog.distribution("gamma");
  const params = { shape: 1e-3, rate: 1e-200 };
  // Γ(1.001), from mpmath.
  const cdf = 10 ** -0.5 / 0.9994237724845956;
  expectClose(gamma.cdf(1e-300, params), cdf, 1e-13);
  expectClose(gamma.quantile(cdf, params), 1e-300, 1e-11);
  expectClose(gamma.density(1e-300, params), (cdf * 1e-3) / 1e-300, 1e-12);
});

test("a gamma with a shape in the millions solves its likelihood equation", () => {
  const data = dataSet("hard/narrow.csv");
  const { mean } = data.moments;
  const gap = -data.failures.time.reduce((sum, t) => sum + Math.log1p((t - mean) / mean), 0) / 6;
  // ln a − ψ(a) = 1/2a + 1/12a² + O(a⁻⁴) equals the gap between ln(mean) and the mean of ln t.
  const shape = (1 + Math.sqrt(1 + (4 * gap) / 3)) / (4 * gap);
  const result = fit(data, { distribution: catalog.distribution("gamma"), estimator: mle() });
  expectParams(result.params, { shape, rate: shape / mean }, 1e-6);
  expectClose(result.standardErrors.shape, shape * Math.sqrt(2 / 6), 1e-4);
});
