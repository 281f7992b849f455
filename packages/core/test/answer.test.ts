import { plugins } from "@hazely/all";
import { Catalog, compareFits, fit, Random, recordFits, sample, triangular } from "@hazely/core";
import { defineDistribution, definePlugin } from "@hazely/core/plugin";
import { loglogistic } from "@hazely/loglogistic";
import { mle } from "@hazely/mle";
import { lomax } from "@hazely/pareto";
import { rayleigh } from "@hazely/rayleigh";
import { exponential, weibull } from "@hazely/weibull";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose } from "../../../test/support/reference.js";

const catalog = new Catalog(plugins);
const [fans, bearings] = ["fans.csv", "bearings.csv"].map(dataSet);
const record = (data, request = {}, questions = {}) =>
  recordFits(compareFits(data, catalog, { methods: ["mle"], ...request }), questions);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe("the answer", () => {
  const { answer, fits } = record(fans, {}, { at: [8000], unit: "hours" });
  const plausible = fits.filter(({ aic }) => aic <= fits[0].aic + 2);

  test("is the weighted median of the plausible families, inside the span of their profile intervals", () => {
    expect(answer.families).toEqual(plausible.map((each) => each.distribution));
    const { value, interval } = answer.lives.B10;
    const weight = (keep) =>
      plausible.filter(keep).reduce((sum, { aic }) => sum + Math.exp(-aic / 2), 0);
    for (const side of [-1, 1]) {
      expect(weight(({ lives }) => side * (lives.B10.value - value) > 0)).toBeLessThanOrEqual(
        weight(() => true) / 2,
      );
    }
    const profiles = record(fans, { distributions: answer.families, interval: "profile" }).fits;
    const ends = profiles.flatMap(({ lives }) => lives.B10.interval);
    expect(interval).toEqual([Math.min(...ends), Math.max(...ends)]);
    expect(fits[0].intervalKind).toBe("wald");
  });

  test("keeps lives and reliability consistent", () => {
    const [atB10] = record(fans, { interval: "wald" }, { at: [answer.lives.B10.value] }).answer
      .reliability;
    expectClose(atB10.value, 0.9, 1e-12);
  });

  test("is in words, three digits and the data's unit", () => {
    // The exponential's B10: 344,440 hours over 12 failures, times −ln 0.9.
    expect(answer.text[0]).toMatch(
      /^10% fail by 3,020 hours \(B10; 95% interval \d,\d\d0 to \d,\d\d0\)\.$/,
    );
    expect(answer.text[3]).toMatch(/^7\d\.\d% last to 8,000 hours/);
  });

  test("warns when families tie and differ, and when it extrapolates", () => {
    const tied = record(dataSet("hard/five-of-100.csv")).answer;
    expect(tied.families).toHaveLength(7);
    expect(codes(tied)).toEqual(["families-tied", "extrapolation"]);
    expect(tied.lives.median.value).toBeLessThan(120);
    expect(codes(record(bearings).answer)).toEqual([]);
    expect(codes(record(bearings, { distributions: ["weibull"] }, { at: [200] }).answer)).toEqual([
      "extrapolation",
    ]);
  });

  test("warns when the reading of fuzzy times matters", () => {
    const random = new Random();
    const times = Array.from({ length: 150 }, () => weibull.draw(random, { shape: 3, scale: 100 }));
    const blurred = (spread) =>
      sample(times.map((t) => triangular((1 - spread) * t, t, (1 + spread) * t)));
    const request = { distributions: ["weibull"], interval: "wald" };
    expect(codes(record(blurred(0.5), request).answer)).toEqual(["fuzzy-sensitive"]);
    expect(codes(record(blurred(0.02), request).answer)).toEqual([]);
  });

  test("states a threshold, with the profile interval of the location", () => {
    const data = dataSet("threshold.csv");
    const { answer } = record(data, { distributions: ["shifted(weibull)"] });
    const [fit] = record(data, { distributions: ["shifted(weibull)"], interval: "profile" }).fits;
    expect(answer.threshold).toEqual({
      value: fit.params.location,
      interval: fit.intervals.location,
    });
    expect(answer.text[0]).toMatch(/^None fail before 335 \(threshold; 95% interval/);
    // The Rayleigh fits the bearings best, but families with no threshold are as plausible.
    expect(record(bearings, { interval: "wald" }).answer.threshold).toBeUndefined();
  });

  test("states a mixture's shares and medians", () => {
    const request = { distributions: ["mixture(weibull,weibull)"], interval: "wald" };
    const { answer, fits } = record(dataSet("two-populations.csv"), request);
    const [{ params, intervals }] = fits;
    const [weak, sound] = answer.populations;
    expect([weak.share.value, sound.share.value]).toEqual([params.weight, 1 - params.weight]);
    for (const end of [0, 1]) expectClose(weak.share.interval[end], intervals.weight[end], 1e-5);
    expectClose(weak.median.value, params["scale[1]"] * Math.LN2 ** (1 / params["shape[1]"]), 1e-9);
    expect(answer.text[0]).toMatch(/^A population with a median life of 77.1 makes up 26.7% \(95%/);
  });

  test("suggests a family in which some never fail, where failures die out", () => {
    const levelsOff = (data, request) =>
      record(data, { interval: "wald", ...request }).answer.warnings.find(
        ({ code }) => code === "levels-off",
      );
    const weak = dataSet("weak-minority.csv");
    expect(levelsOff(weak, {}).message).toContain("such as limited(lognormal)");
    expect(levelsOff(weak, { distributions: ["exponential"] }).message).toContain(
      "limited(exponential)",
    );
    expect(levelsOff(weak, { distributions: ["limited(weibull)"] })).toBeUndefined();
    expect(levelsOff(fans, {})).toBeUndefined();
  });

  test.each([
    ["months", "next 1 month ("],
    ["ms", "next 1 ms ("],
    [undefined, "next 1 time unit ("],
  ])("words a forecast in %s", (unit, words) => {
    const { answer } = record(fans, { distributions: ["exponential"] }, { forecast: [1], unit });
    expect(answer.text.at(-1)).toContain(words);
  });

  test("bounds a reliability past the last failures as it does the share that ever fails", () => {
    const request = { distributions: ["limited(weibull)"] };
    const { answer } = record(dataSet("weak-minority.csv"), request, { at: [1000, 1500] });
    for (const { interval } of answer.reliability)
      expectClose(interval[0], 1 - answer.everFail.interval[1], 1e-4);
  });

  test("closes a limit that lies where every unit can fail", () => {
    const failed = [
      56.824, 69.887, 80.152, 84.809, 98.936, 109.84, 127.75, 129.92, 130.84, 135.5, 154.48, 192.35,
      219.96, 268.11, 268.35, 285.66,
    ];
    const data = sample([...failed, { running: 300, count: 44 }]);
    const request = { distributions: ["limited(weibull)"] };
    const { answer } = record(data, request, { at: [400, 800], given: 100 });
    // The least values on a NumPy grid of the three parameters, within χ²/2 of the maximum.
    expectClose(answer.reliability[1].interval[0], 0.133, 1e-3, 1);
    expectClose(answer.given.reliability[0].interval[0], 0.565, 1e-3, 1);
  });

  test("has closed limits between two populations", () => {
    const spaced = (n, params) =>
      Array.from({ length: n }, (_, i) => weibull.quantile((i + 0.5) / n, params));
    const [early, late] = [
      spaced(14, { shape: 3, scale: 20 }),
      spaced(26, { shape: 6, scale: 300 }),
    ];
    const distribution = catalog.distribution("mixture(weibull,weibull)");
    const result = fit(sample([...early, ...late]), {
      distribution,
      estimator: mle(),
      interval: "profile",
    });
    // Hardly any unit fails near 70, so the likelihood there is the binomial's.
    const binomial = (p) => 26 * Math.log(p) + 14 * Math.log1p(-p);
    for (const end of result.reliabilityInterval(70))
      expectClose(2 * (binomial(0.65) - binomial(end)), 3.841459, 0.01);
    // The early share may be under 30%, or over it, so B30 may lie in either population.
    const [lower, upper] = result.quantileInterval(0.3);
    expect(lower > early[0] && lower < early.at(-1)).toBe(true);
    expect(upper > 70 && upper < late[13]).toBe(true);
  });

  test("does not doubt a law on the χ² approximation alone, where levels are small", () => {
    // Every level has the same centre, and spreads that differ as those of three units often do.
    const rows = [0.3, 0.4, 0.5, 1, 1.5, 2].flatMap((spread, x) =>
      [-1, 0, 1].map((z) => ({ failed: Math.exp(z * spread ** 1.25), conditions: { x } })),
    );
    const request = {
      distributions: ["lognormal"],
      covariates: { x: { law: "linear" } },
      interval: "wald",
    };
    const { pooling, text } = record(sample(rows), request).answer;
    expect([pooling.pValue < 0.05, pooling.correctedPValue > 0.05]).toEqual([true, true]);
    expect(text.at(-1)).toMatch(/^Separate fits .* no better .*allowing for so few units/);
  });

  test("says what share ever fails, where only some do", () => {
    const { answer, fits } = record(dataSet("weak-minority.csv"), {
      distributions: ["limited(weibull)"],
    });
    expectClose(answer.everFail.value, fits[0].params.fraction, 1e-12);
    expect(answer.text.slice(0, 2)).toEqual([
      expect.stringMatching(/^Only \d\.\d\d% ever fail \(95% interval/),
      "There is no B10 in the fitted model, where fewer than 10% ever fail.",
    ]);
  });

  test("comes from mle among several methods, and else from the one asked for", () => {
    const request = { distributions: ["gamma"] };
    expect(record(bearings, { ...request, methods: ["moments", "mle"] }).answer).toMatchObject({
      method: "mle",
      intervalKind: "profile",
    });
    expect(record(bearings, { ...request, methods: ["moments"] }).answer.method).toBe("moments");
  });

  test("takes Wald's intervals from 200 failures on", () => {
    const kinds = [99, 100].map(
      (count) =>
        record(sample([1, 2].map((failed) => ({ failed, count }))), { distributions: ["weibull"] })
          .answer.intervalKind,
    );
    expect(kinds).toEqual(["profile", "wald"]);
  });
});

describe("bounds", () => {
  test.each(["wald", "profile"])(
    "a one-sided %s limit at 95% is a two-sided one at 90%",
    (interval) => {
      const options = { distribution: weibull, estimator: mle(), interval };
      const [two, lower, upper] = [{ level: 0.9 }, { bound: "lower" }, { bound: "upper" }].map(
        (each) => fit(fans, { ...options, ...each }),
      );
      expectClose(lower.quantileInterval(0.1)[0], two.quantileInterval(0.1)[0], 1e-9);
      expectClose(upper.reliabilityInterval(8000)[1], two.reliabilityInterval(8000)[1], 1e-9);
      expect([
        lower.quantileInterval(0.1)[1],
        lower.reliabilityInterval(8000)[1],
        upper.intervals.shape[0],
      ]).toEqual([Infinity, 1, 0]);
    },
  );

  const none = sample([
    { running: 100, count: 5 },
    { running: 300, entry: 50 },
  ]);
  const scale = Math.sqrt((5 * 100 ** 2 + 300 ** 2 - 50 ** 2) / -Math.log(0.1));

  test("with no failures, Σ H = −ln(1 − C)", () => {
    const { answer } = record(
      none,
      { fixed: { shape: 2 }, bound: "lower", level: 0.9 },
      { at: [50] },
    );
    expect(answer).toMatchObject({ families: ["weibull"], lives: { B10: { value: Number.NaN } } });
    expectClose(answer.boundingParams.scale, scale, 1e-9);
    expectClose(answer.lives.B10.interval[0], scale * Math.sqrt(-Math.log(0.9)), 1e-9);
    expectClose(answer.reliability[0].interval[0], Math.exp(-((50 / scale) ** 2)), 1e-9);
    expect(answer.reliability[0].interval[1]).toBe(1);
  });

  test("with no failures and no bound, the message names the flags", () => {
    const { answer, fits } = record(none);
    expect(answer).toBeUndefined();
    expect(fits[0].message).toMatch(/--bound lower.*--fix/);
  });
});

describe("near the end of a support", () => {
  const options = { distribution: rayleigh, estimator: mle() };

  test.each(["wald", "bootstrap", "profile"])(
    "a location's %s interval stops at the first failure",
    (interval) => {
      expect(fit(bearings, { ...options, interval }).intervals.location[1]).toBeLessThanOrEqual(
        17.88,
      );
    },
  );

  test("the reliability before the fitted location has the profile's lower limit", () => {
    const [lower, upper] = fit(bearings, { ...options, interval: "profile" }).reliabilityInterval(
      8.41,
    );
    expectClose(lower, 0.9468, 5e-5, 1);
    expect(upper).toBe(1);
  });

  test("a reliability that rounds to 0 still has an upper limit", () => {
    const result = fit(sample([90, 100, 110]), { distribution: weibull, estimator: mle() });
    expect(result.reliability(170)).toBe(0);
    expect(result.reliabilityInterval(170)[1]).toBeGreaterThan(0);
  });

  test("a threshold's unbounded likelihood does not open the intervals of lives", () => {
    const data = sample([
      644, 847, 988, 790, 1339, 822, 710, 791, 578, 796, 714, 1093, 1033, 832, 572, 717, 711, 693,
      705, 1071, 656, 592, 1149, 865, 1364, 787, 1108, 912, 1000, 967,
    ]);
    const { B10, median } = record(data, { distributions: ["shifted(weibull)"] }).answer.lives;
    // Any law has its median above its B10, so the limits are in that order too.
    expect(B10.interval[0]).toBeGreaterThan(0);
    expect(median.interval[0]).toBeGreaterThan(B10.interval[0]);
  });

  test("the mean has no upper limit where a plausible law has no mean", () => {
    const result = fit(fans, { distribution: loglogistic, estimator: mle(), interval: "profile" });
    expect([result.params.shape > 1, result.intervals.shape[0] < 1]).toEqual([true, true]);
    expect(result.interval({ kind: "mean" })[1]).toBe(Infinity);
  });

  test("a profile that runs along a ridge is open", () => {
    const random = new Random(5);
    const data = sample(
      Array.from({ length: 80 }, () => lomax.draw(random, { shape: 3, scale: 100 })),
    );
    // The Lomax tends to the exponential, which these data do not reject.
    const result = fit(data, { distribution: lomax, estimator: mle(), interval: "profile" });
    expect(
      result.logLikelihood -
        fit(data, { distribution: exponential, estimator: mle() }).logLikelihood,
    ).toBeLessThan(1.92);
    expect(result.intervals.shape[1]).toBe(Infinity);
  });
});

describe("the outlook", () => {
  test("an exponential has no memory", () => {
    const { answer } = record(
      fans,
      { distributions: ["exponential"] },
      { given: 5000, at: [3000, 8000] },
    );
    for (const [key, { value, interval }] of Object.entries(answer.given.remaining)) {
      expectClose(value, answer.lives[key].value, 1e-9);
      expectClose(interval[0], answer.lives[key].interval[0], 1e-5);
    }
    expect(answer.given.reliability[0]).toMatchObject({ value: 1, interval: [1, 1] });
    expectClose(answer.given.reliability[1].value, answer.reliability[0].value, 1e-12);
  });

  test("a Lomax's mean remaining life is (scale + age)/(shape − 1), however heavy its tail", () => {
    const remaining = (shape) =>
      record(fans, { distributions: ["lomax"], fixed: { shape, scale: 100 } }, { given: 50 }).answer
        .given.remaining.mean.value;
    expectClose(remaining(1.1), 1500, 1e-8);
    expect(remaining(0.9)).toBe(Infinity);
  });

  test("with known parameters, a forecast is binomial", () => {
    const data = sample([1, { running: 5, count: 100 }]);
    const [forecast] = record(
      data,
      { distributions: ["exponential"], fixed: { rate: Math.LN2 }, level: 0.9 },
      { forecast: [1] },
    ).answer.forecast;
    // P(K ≤ 41) = 0.044 and P(K ≤ 42) = 0.067 for a binomial(100, ½).
    expect(forecast).toEqual({
      horizon: 1,
      units: 100,
      expected: expect.closeTo(50, 9),
      interval: [42, 58],
    });
  });

  test("the causes' forecasts add up to the system's", () => {
    const rows = [3, 5, 9, 4, 20, 11].map((failed, i) => ({
      failed,
      conditions: { mode: "ab"[i % 2] },
    }));
    const [{ forecast, parts }] = record(
      sample([...rows, { running: 10, count: 9 }]),
      { distributions: ["weibull"], cause: "mode", interval: "wald" },
      { forecast: [6] },
    ).fits;
    expectClose(
      parts[0].forecast[0].expected + parts[1].forecast[0].expected,
      forecast[0].expected,
      1e-9,
    );
  });

  test("an age past the support, and a forecast with nothing running, get messages", () => {
    const uniform = defineDistribution({
      name: "uniform",
      parameters: { most: { lower: 0, unit: "time" } },
      end: "most",
      start: ({ typical }) => ({ most: 10 * typical }),
      cumulativeHazard: (t, { most }) => -Math.log1p(-t / most),
    });
    const own = new Catalog([
      ...plugins,
      definePlugin({ name: "own", version: "1", distributions: [uniform] }),
    ]);
    const comparison = compareFits(bearings, own, { distributions: ["uniform"], methods: ["mle"] });
    const { answer } = recordFits(comparison, { given: 500 });
    expect([answer.given, codes(answer)]).toEqual([
      undefined,
      expect.arrayContaining(["past-support"]),
    ]);
    expect(() => recordFits(comparison, { forecast: [10] })).toThrow(
      /every unit in these data has failed/,
    );
  });
});

test("a derived parameter can be held", () => {
  const [{ params }] = record(bearings, { fixed: { location: 0, theta: 200 } }).fits;
  expect(params).toEqual({ location: 0, scale: 10 });
});

test("a long fit reports progress, and can be stopped", () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = (progress) => seen.push(progress) > 5 && controller.abort(new Error("enough"));
  expect(() =>
    record(fans, { interval: "bootstrap", onProgress, signal: controller.signal }),
  ).toThrow("enough");
  expect(seen.at(-1)).toEqual({ task: "rayleigh: bootstrap", done: 4, total: 1000 });
});
