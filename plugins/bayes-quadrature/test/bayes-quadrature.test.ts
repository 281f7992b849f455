import { plugins } from "@hazely/all";
import { bayesQuadrature } from "@hazely/bayes-quadrature";
import { Catalog, fit, functional, sample } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { lognormal } from "@hazely/lognormal";
import {
  gammaCumulativeHazard,
  gammaQuantile,
  logGamma,
  studentQuantile,
} from "@hazely/numerics/special";
import { exponential, weibull } from "@hazely/weibull";
import { expect, test } from "vitest";
import { codes, EXACT, GAMMA } from "../../../packages/bayes/test/support.js";
import { dataSet, expectClose, reference } from "../../../test/support/reference.js";

const catalog = new Catalog(plugins);
const integrated = (data, distribution, options = {}) =>
  fit(data, { distribution, estimator: bayesQuadrature(options) });
const aircon = dataSet("aircon.csv");

test.each([
  ...reference("fits.json").filter((row) => row.method === "bayes-mcmc"),
  ...reference("posteriors.json"),
])("the $distribution on $data has the exact moments", (row) => {
  const family = catalog.distribution(row.distribution);
  const result = integrated(dataSet(row.data), family, { priors: row.options.priors });
  const { mean, sd } = row.posterior;
  for (const name of family.parameterNames) {
    expectClose(result.params[name], mean[name], 1e-3, sd[name]);
    expectClose(result.standardErrors[name], sd[name], 1e-3);
  }
  if (row.time) expectClose(result.reliability(row.time), mean.reliability, 1e-4);
  expect(codes(result)).not.toContain("quadrature-error");
});

test.each([
  ...EXACT,
  // Its integrand peaks far beyond where the posterior itself has died away.
  [{ loss: "linex", c: -1200 }, (14 / -1200) * Math.log1p(-1200 / 1347)],
])("%j has its closed form", (options, expected) => {
  const result = integrated(aircon, exponential, { ...options, priors: GAMMA.priors });
  expectClose(result.params.rate, expected, 1e-5);
});

test("lives are posterior medians, and intervals are equal-tailed", () => {
  const result = integrated(aircon, exponential, { priors: GAMMA.priors });
  const rates = [0.975, 0.5, 0.025].map((p) => gammaQuantile(p, GAMMA.shape) / GAMMA.rate);
  const [lower, upper] = result.reliabilityInterval(100);
  expectClose(result.mean(), 1 / rates[1], 2e-4);
  expectClose(-Math.log(lower) / 100, rates[0], 2e-4);
  expectClose(-Math.log(upper) / 100, rates[2], 2e-4);
  expect([result.reliability(0), ...result.reliabilityInterval(0)]).toEqual([1, 1, 1]);

  const priors = { shape: { gamma: [2, 1] }, scale: { gamma: [1, 0.002] } };
  const few = integrated(dataSet("hard/five-of-100.csv"), weibull, { priors });
  // From reference/models.json.
  expectClose(few.quantile(0.1), 37.3076, 2e-4);
});

test("under flat priors, a normal sample has Student's and the chi-squared intervals", () => {
  const logs = [1.2, 1.9, 2.3, 2.4, 3.1, 4.4];
  const priors = { meanlog: { normal: [0, 1e6] }, sdlog: { gamma: [1e-9, 1e-9] } };
  const result = integrated(sample(logs.map(Math.exp)), lognormal, { priors });
  const mean = logs.reduce((sum, x) => sum + x) / 6;
  const squares = logs.reduce((sum, x) => sum + (x - mean) ** 2, 0);
  const half = studentQuantile(0.975, 5) * Math.sqrt(squares / 30);
  const variance = result.interval(functional(({ sdlog }) => sdlog ** 2, { lower: 0 }));
  for (const i of [0, 1]) {
    expectClose(result.intervals.meanlog[i], mean + (2 * i - 1) * half, 1e-3, half);
    expectClose(variance[i], squares / 2 / gammaQuantile(i ? 0.025 : 0.975, 2.5), 1e-3);
  }
});

test("a support that starts or ends at a parameter is integrated up to the data", () => {
  const times = [2, 3, 5, 9];
  const uniform = defineDistribution({
    name: "uniform",
    parameters: { top: { lower: 0, unit: "time" } },
    end: "top",
    start: ({ typical }) => ({ top: 3 * typical }),
    cumulativeHazard: (t, { top }) => -Math.log1p(-t / top),
    logDensity: (_, { top }) => -Math.log(top),
  });
  // The posterior is top^(−5) above 9.
  const ended = integrated(sample(times), uniform, { priors: { top: { gamma: [1e-9, 1e-12] } } });
  expectClose(ended.params.top, (9 * 4) / 3, 1e-4);

  // With the shape held at 1, it is minimum^4 below 2.
  const estimator = bayesQuadrature({ priors: { minimum: { uniform: [0, 100] } } });
  const distribution = catalog.distribution("pareto");
  const started = fit(sample(times), { distribution, estimator, fixed: { shape: 1 } });
  expectClose(started.params.minimum, (2 * 5) / 6, 1e-4);
});

test("it reads the likelihood a twentieth as often as the sampler's 20,000 steps", () => {
  let reads = 0;
  const counted = defineDistribution({
    name: "counted",
    parameters: weibull.parameters,
    start: weibull.start,
    cumulativeHazard: weibull.cumulativeHazard,
    logDensity(t, params) {
      reads += 1 / 22;
      return weibull.logDensity(t, params);
    },
  });
  expect(integrated(dataSet("bearings.csv"), counted).ok).toBe(true);
  expect(reads).toBeLessThan(1000);
});

test("it warns of a noisy likelihood, wherever its nodes fall", () => {
  const rippled = {
    ...exponential,
    derivatives: undefined,
    multiplier: undefined,
    logDensity: (t, p) => exponential.logDensity(t, p) + (Math.sin(1e9 * p.rate) > 0 ? 0.1 : 0),
  };
  for (let last = 480; last < 500; last++) {
    const result = integrated(sample([3, 18, 43, 98, 130, last]), rippled, {
      priors: GAMMA.priors,
    });
    expect(codes(result)).toContain("quadrature-error");
  }
});

test.each([1, 1.2, 1.4])(
  "it warns of a cliff at %f that no grid resolves, and says how far out it is",
  (top) => {
    const logs = [1.2, 1.9, 2.3, 2.4, 3.1, 4.4];
    const cut = {
      ...lognormal,
      derivatives: undefined,
      logDensity: (t, p) => (p.sdlog < top ? lognormal.logDensity(t, p) : -Infinity),
    };
    const priors = { meanlog: { normal: [0, 1e6] }, sdlog: { gamma: [1e-9, 1e-9] } };
    const result = integrated(sample(logs.map(Math.exp)), cut, { priors });
    // Half the sum of squares, over the variance, is gamma of shape 2.5, cut off below.
    const half = logs.reduce((sum, x) => sum + (x - 2.55) ** 2, 0) / 2;
    const tail = (shape) =>
      Math.exp(logGamma(shape) - gammaCumulativeHazard(half / top ** 2, shape));
    const miss = result.params.sdlog - (Math.sqrt(half) * tail(2)) / tail(2.5);
    const { message } = result.warnings.find(({ code }) => code === "quadrature-error");
    expect(Math.abs(miss) / result.standardErrors.sdlog).toBeLessThan(
      Number(/by ([\d.]+)/.exec(message)[1]),
    );
  },
);

test("it refuses a fourth parameter", () => {
  const result = integrated(aircon, catalog.distribution("kumaraswamy(weibull)"));
  expect(result).toMatchObject({ reason: "unsupported", message: expect.stringMatching(/4 free/) });
});
