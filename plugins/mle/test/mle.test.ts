import { plugins } from "@hazely/all";
import { Catalog, fit, Random, sample, trapezoidal, triangular } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { gie } from "@hazely/gie";
import { mle } from "@hazely/mle";
import { rayleigh } from "@hazely/rayleigh";
import { exponential, weibull } from "@hazely/weibull";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose, expectParams } from "../../../test/support/reference.js";

const families = new Catalog(plugins).families();
const twoParameter = families.filter((family) => family.parameterNames.length === 2);
const by = (distribution, lives, fixed) => fit(lives, { distribution, estimator: mle(), fixed });

const lifetimes = fc.tuple(fc.nat(), fc.integer({ min: 6, max: 40 })).map(([seed, n]) => {
  const random = new Random(seed);
  return Array.from({ length: n }, () => weibull.draw(random, { shape: 1.7, scale: 50 }));
});
const mixed = (times, unit = 1) =>
  sample(
    times.map((time, i) => {
      const t = time * unit;
      return [
        t,
        { failed: t, entry: t / 9 },
        t,
        { running: t },
        { between: [0.8 * t, 1.3 * t] },
        triangular(0.9 * t, t, 1.2 * t),
      ][i % 6];
    }),
  );

test("changing the unit of time changes only the unit of the answer", () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...families),
      lifetimes,
      fc.integer({ min: -9, max: 9 }),
      (family, times, e) => {
        const [plain, scaled] = [1, 10 ** e].map((unit) => by(family, mixed(times, unit)));
        for (const p of [0.5, 0.9])
          expectClose(scaled.quantile(p) / 10 ** e, plain.quantile(p), 1e-6);
        for (const side of [0, 1])
          expectClose(
            scaled.reliabilityInterval(50 * 10 ** e)[side],
            plain.reliabilityInterval(50)[side],
            1e-4,
            1,
          );
      },
    ),
  );
});

test("as triangles shrink, their fit tends to the exact one", () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...families),
      lifetimes,
      fc.integer({ min: 2, max: 13 }),
      (family, times, e) => {
        const width = 10 ** -e;
        const blurred = by(
          family,
          sample(times.map((t) => triangular(t * (1 - width), t, t * (1 + 2 * width)))),
        );
        const exact = by(family, sample(times));
        for (const p of [0.5, 0.9])
          expectClose(blurred.quantile(p), exact.quantile(p), width + 1e-6);
      },
    ),
  );
});

test("the fast path agrees with the plain search", () => {
  const cases = [
    [weibull],
    [weibull, { shape: 2 }],
    [exponential],
    [gie],
    [gie, { rate: 0.02 }],
    [rayleigh],
    [rayleigh, { location: 0 }],
  ];
  fc.assert(
    fc.property(
      fc.constantFrom(...cases),
      lifetimes,
      fc.boolean(),
      ([family, fixed], times, censored) => {
        const lives = sample(
          times.map((t, i) =>
            censored && i % 3 === 2 ? { running: t, count: i } : { failed: t, count: 1 + (i % 2) },
          ),
        );
        const [fast, plain] = [family, { ...family, multiplier: undefined }].map((each) =>
          by(each, lives, fixed),
        );
        expectParams(fast.params, plain.params, 1e-6);
        expectParams(fast.standardErrors, plain.standardErrors, 1e-4);
        for (const side of [0, 1])
          expectClose(
            fast.reliabilityInterval(50)[side],
            plain.reliabilityInterval(50)[side],
            1e-4,
            1,
          );
      },
    ),
  );
});

test("with every parameter fixed, it gives their likelihood", () => {
  expectClose(
    by(exponential, sample([1, 2]), { rate: 3 }).logLikelihood,
    2 * Math.log(3) - 9,
    1e-15,
  );
});

describe("where there is no answer, it says why", () => {
  const explains = (reason, message) => ({
    ok: false,
    reason,
    message: expect.stringMatching(message),
  });

  test.each([
    ["all tied", dataSet("hard/all-tied.csv"), /at 36/],
    ["one failure, last", dataSet("hard/last-failure-only.csv"), /at 1105/],
    ["overlapping intervals", sample([{ between: [1, 5] }, { between: [4, 9] }]), /overlap/],
    ["intervals that touch", sample([{ between: [1, 5] }, { between: [5, 9] }]), /overlap/],
    ["one triangle", sample([{ failed: triangular(1, 2, 4), count: 5 }]), /overlap/],
  ])("%s", (_, lives, message) => {
    for (const family of twoParameter)
      expect(by(family, lives), family.name).toMatchObject(explains("no-maximum", message));
  });

  test.each(families)("no failure, or none with a lower bound: $name", (family) => {
    expect(by(family, dataSet("hard/no-failures.csv"))).toMatchObject(
      explains("no-maximum", /Nothing has failed yet/),
    );
    expect(by(family, sample([trapezoidal(1, 2, Infinity, Infinity)])).reason).toBe("no-maximum");
    expect(by(family, sample([{ between: [0, 3] }, { between: [0, 8] }]))).toMatchObject(
      explains("no-maximum", /before some time/),
    );
  });

  test("a peak that is only a local one", () => {
    // The point mass at 865 has log-likelihood −4.062; the smooth peak, −4.066.
    const corners = [
      [3.111, 810.5, 1863],
      [193.7, 1880, 3014],
      [325.2, 2559, 7015],
      [542.5, 864.7, 1184],
      [697.2, 1902, 2708],
    ];
    const lives = sample(corners.map((each) => triangular(...each)));
    expect(by(rayleigh, lives)).toMatchObject(explains("no-maximum", /overlap/));
  });

  test("a failed share that falls with age", () => {
    const lives = sample([
      { between: [0, 1], count: 3 },
      { running: 1 },
      { between: [0, 2] },
      { running: 2, count: 3 },
    ]);
    for (const family of twoParameter.filter(({ location }) => !location)) {
      expect(by(family, lives), family.name).toMatchObject(explains("no-maximum", /does not rise/));
    }
  });

  test("late entry with a hazard that falls, for a family whose hazard must rise", () => {
    const lives = sample([10.1, 10.2, 10.4, 11, 30, 90].map((failed) => ({ failed, entry: 10 })));
    expect(by(rayleigh, lives)).toMatchObject(explains("no-maximum", /from age 0/));
  });

  test("a family that only tends to a better one, and whose density is numerical", () => {
    // The Lomax tends to the exponential, and has no maximum where the data are less spread than that.
    const lomax = defineDistribution({
      name: "lomax",
      parameters: { shape: { lower: 0 }, scale: { lower: 0, unit: "time" } },
      start: ({ typical }) => ({ shape: 2, scale: 2 * typical }),
      cumulativeHazard: (t, { shape, scale }) => shape * Math.log1p(t / scale),
    });
    expect(by(lomax, dataSet("bearings.csv"))).toMatchObject(explains("no-maximum", /levels off/));
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const random = new Random(seed);
        const lives = sample(
          Array.from({ length: 20 }, () => lomax.draw(random, { shape: 3, scale: 10 })),
        );
        const result = by(lomax, lives);
        if (result.ok)
          expect(result.logLikelihood).toBeGreaterThan(by(exponential, lives).logLikelihood + 1e-7);
        else expect(lives.moments.variance * (19 / 20)).toBeLessThan(lives.moments.mean ** 2);
        expect(result.reason ?? "no-maximum").toBe("no-maximum");
      }),
    );
  });

  test("a maximum that a double cannot hold", () => {
    const narrow = dataSet("hard/narrow.csv");
    expect(by(gie, narrow)).toMatchObject(explains("out-of-range", /shape near e\^2088/));
    expect(by({ ...gie, multiplier: undefined }, narrow).reason).toBe("out-of-range");
  });

  test("a location held above a failure", () => {
    expect(by(rayleigh, dataSet("bearings.csv"), { location: 20 })).toMatchObject(
      explains("unsupported", /17.88/),
    );
  });
});

test("reliability and its bounds stay in [0, 1] at every time", () => {
  for (const name of ["decades", "early-life", "heavy-ties", "narrow", "early-outlier"]) {
    for (const distribution of families) {
      for (const interval of ["wald", "profile"]) {
        const result = fit(dataSet(`hard/${name}.csv`), {
          distribution,
          estimator: mle(),
          interval,
        });
        if (name === "narrow" && distribution === gie) continue;
        for (const t of [0, 1e-300, 1, 30, 1000, 1e9, 1e300]) {
          const [lower, upper] = result.reliabilityInterval(t) ?? [];
          const ordered =
            0 <= lower &&
            lower <= result.reliability(t) &&
            result.reliability(t) <= upper &&
            upper <= 1;
          expect(
            ordered,
            `${interval} ${distribution.name} on ${name} at ${t}: ${lower}, ${upper}`,
          ).toBe(true);
        }
      }
    }
  }
});
