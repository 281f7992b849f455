// Paths that only many rows take, each held to the one that few rows take.
import { fit, fitJoint, logLikelihood, Random, SampleBuilder } from "@hazely/core";
import { likelihoodOf } from "@hazely/core/plugin";
import { gie } from "@hazely/gie";
import { readSample } from "@hazely/io";
import { lognormal } from "@hazely/lognormal";
import { mle } from "@hazely/mle";
import { weibull } from "@hazely/weibull";
import { expect, test } from "vitest";
import { expectClose } from "./support/reference.js";

function sampleOf(rows) {
  const into = new SampleBuilder();
  for (const row of rows) into.add(...row);
  return into.build();
}

/** Mostly narrow sets, among which are counts, open ends, starts at 0 and slivers. */
function vagueRows(length, random) {
  return Array.from({ length }, () => {
    const t = weibull.draw(random, { shape: 1.5, scale: 100 });
    const corners = [
      [0, t, t, 1.1 * t],
      [t, 1.1 * t, Infinity, Infinity],
      [t, t, t * (1 + 1e-7), t * (1 + 1e-7)],
    ][random.integer(30)] ?? [t, 1.02 * t, 1.05 * t, 1.1 * t];
    return [...corners, random.integer(4) ? 1 : 1 + random.integer(9)];
  });
}

test("rows are sorted by every corner, however many share their first", () => {
  const random = new Random(1);
  for (const length of [999, 1000, 3000]) {
    const rows = Array.from({ length }, (_, i) => {
      const a = [0, -0, 1 + 1e-9 * random.integer(50), 10 * random.uniform()][random.integer(4)];
      return [a, 10 + random.integer(3), 20, 21 + i];
    });
    const { d } = sampleOf(rows).vague;
    rows.sort((p, q) => p[0] - q[0] || p[1] - q[1] || p[3] - q[3]);
    expect([...d]).toEqual(rows.map((row) => row[3]));
  }
});

test.each([
  [weibull, { shape: 1.4, scale: 90 }],
  [lognormal, { meanlog: 4, sdlog: 0.9 }],
])("runs of mixed vague rows sum as the rows do alone (%#)", (family, params) => {
  const rows = vagueRows(3000, new Random(2));
  const termsOf = (some) => {
    const data = sampleOf(some);
    const { value, gradient, hessian } = likelihoodOf(data, family).derivatives(params);
    return [logLikelihood(data, family, params), value, ...gradient, ...hessian.flat()];
  };
  const parts = Array.from({ length: 6 }, (_, k) => termsOf(rows.slice(500 * k, 500 * (k + 1))));
  for (const [i, whole] of termsOf(rows).entries()) {
    const sum = parts.reduce((total, part) => total + part[i], 0);
    expectClose(whole, sum, i < 2 ? 1e-10 : 1e-6, rows.length);
  }
});

test("a fit that starts from a few vague rows ends at the peak of them all", () => {
  const data = sampleOf(vagueRows(21_000, new Random(3)));
  const { params, standardErrors } = fit(data, { distribution: lognormal, estimator: mle() });
  const { gradient, hessian } = likelihoodOf(data, lognormal).derivatives(params);
  for (const [i, slope] of gradient.entries()) {
    expect(Math.abs(slope / hessian[i][i])).toBeLessThan(1e-5 * standardErrors.sdlog);
  }
});

test.each([weibull, gie, lognormal].map((family) => [family.name, family]))(
  "a long censored sample is fitted at the peak of the %s, with its curvature",
  (_, family) => {
    const random = new Random(4);
    const into = new SampleBuilder();
    for (let i = 0; i < 41_000; i++) {
      const [life, limit] = [1.5, 3].map((shape) => weibull.draw(random, { shape, scale: 1e9 }));
      if (life < limit) into.failed(life);
      else into.running(limit);
    }
    const data = into.build();
    const { params, standardErrors } = fit(data, { distribution: family, estimator: mle() });
    const { gradient, hessian } = likelihoodOf(data, family).derivatives(params);
    const determinant = hessian[0][0] * hessian[1][1] - hessian[0][1] ** 2;
    for (const [i, name] of family.parameterNames.entries()) {
      const error = Math.sqrt(-hessian[1 - i][1 - i] / determinant);
      const slope = family.parameters[name].lower === 0 ? params[name] : 1;
      expect(Math.abs(gradient[i] * error)).toBeLessThan(1e-4);
      expectClose(standardErrors[name], slope * error, 1e-4);
    }
  },
);

test("a regression reports the log-likelihood that its rows give one by one", () => {
  const random = new Random(5);
  const into = new SampleBuilder();
  const volts = Float64Array.from({ length: 2000 }, () => random.uniform());
  const times = volts.map((x) => Math.exp(3 - 2 * x + random.normal() / 2));
  for (const [i, t] of times.entries()) into.failed(t, 1, 0, Infinity, i);
  const { params, logLikelihood: reported } = fitJoint(into.build(new Map([["volts", volts]])), {
    distribution: weibull,
    estimator: mle(),
    covariates: { volts: { use: 0 } },
  });
  const densityAt = (t, x) =>
    weibull.logDensity(t, { ...params, scale: params.scale * Math.exp(params.volts * x) });
  expectClose(
    reported,
    times.reduce((sum, t, i) => sum + densityAt(t, volts[i]), 0),
    1e-13,
  );
});

test("each row keeps its covariate, when there are too many values to share", async () => {
  const voltsAt = (time) => (time % 17_000) + 0.5;
  const lines = Array.from({ length: 20_000 }, (_, i) => `${i + 1},${voltsAt(i + 1)}\n`);
  const { sample } = await readSample(`time,volts\n${lines.join("")}`, { covariates: ["volts"] });
  const { time, condition } = sample.failures;
  const volts = sample.conditions.get("volts");
  expect(time).toHaveLength(20_000);
  expect(time.findIndex((t, i) => volts[condition[i]] !== voltsAt(t))).toBe(-1);
});
