import { centroid } from "@hazely/centroid";
import {
  fit,
  fitCauses,
  fitCovariates,
  fitGroups,
  fitJoint,
  Random,
  sample,
  triangular,
} from "@hazely/core";
import { defineDistribution, jointModel, likelihoodOf } from "@hazely/core/plugin";
import { gamma } from "@hazely/gamma";
import { lindley } from "@hazely/lindley";
import { lognormal } from "@hazely/lognormal";
import { mle } from "@hazely/mle";
import { moments } from "@hazely/moments";
import { exponential, weibull } from "@hazely/weibull";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectClose } from "../../../test/support/reference.js";

const estimator = mle();

/** A third party's family, which gives nothing but H. */
const bare = defineDistribution({
  name: "bare",
  parameters: { shape: { lower: 0 }, scale: { lower: 0, unit: "time" } },
  start: ({ typical }) => ({ shape: 1, scale: typical }),
  cumulativeHazard: (t, { shape, scale }) => Math.log1p((t / scale) ** shape),
});

/** Every kind of row in turn. */
function rowsOf(random, n, scale, conditions) {
  return Array.from({ length: n }, (_, i) => {
    const t = weibull.draw(random, { shape: 2, scale });
    const kinds = [
      { failed: t },
      { running: t },
      { between: [0.7 * t, 1.2 * t] },
      { failed: triangular(0.8 * t, t, 1.3 * t) },
      { failed: t, entry: 0.3 * t },
      { failed: t, truncatedAt: 4 * scale },
    ];
    return { ...kinds[i % kinds.length], conditions };
  });
}

const forAll = (check) =>
  fc.assert(
    fc.property(
      fc.nat(),
      fc.constantFrom(weibull, lognormal, gamma, bare),
      (seed, distribution) => {
        const random = new Random(seed);
        const north = rowsOf(random, 14, 100, { site: "north", volts: 10 });
        const south = rowsOf(random, 13, 40, { site: "south", volts: 20 });
        check({ distribution, estimator }, north, south, random);
      },
    ),
    { numRuns: 6 },
  );

describe("one mechanism", () => {
  test("one part is the plain fit", () =>
    forAll((options, north) => {
      const rows = north.map((row) => ({
        ...row,
        conditions: { cause: "running" in row ? "" : "wear" },
      }));
      const one = fitCauses(sample(rows), { ...options, cause: "cause" });
      const plain = fit(sample(rows), options);
      expectClose(one.logLikelihood, plain.logLikelihood, 1e-7);
      expectClose(one.quantile(0.1), plain.quantile(0.1), 1e-5);
      expectClose(one.quantileInterval(0.1)[0], plain.quantileInterval(0.1)[0], 1e-3);
    }));

  test("groups that share nothing are separate fits", () =>
    forAll((options, north, south) => {
      const both = fitGroups(sample([...north, ...south]), { ...options, by: "site" });
      const apart = [north, south].map((rows) => fit(sample(rows), options));
      expectClose(both.logLikelihood, apart[0].logLikelihood + apart[1].logLikelihood, 1e-9);
      both.parts.forEach((part, i) => {
        expectClose(part.quantile(0.1), apart[i].quantile(0.1), 1e-6);
        const life = { kind: "quantile", p: 0.1 };
        expectClose(part.interval(life, "profile")[0], apart[i].interval(life, "profile")[0], 1e-5);
      });
    }));

  test("a factor is groups with a shared shape", () =>
    forAll((options, north, south) => {
      const data = sample([...north, ...south]);
      const { parameterNames, parameters } = options.distribution;
      const shared = parameterNames.filter((name) => !parameters[name].unit);
      const groups = fitGroups(data, { ...options, by: "site", shared });
      const factor = fitCovariates(data, { ...options, covariates: { site: {} } });
      expectClose(factor.logLikelihood, groups.logLikelihood, 1e-9);
      expectClose(factor.part("south").mean(), groups.part("south").mean(), 1e-5);
      const ratio = groups.part("south").quantile(0.5) / groups.part("north").quantile(0.5);
      expectClose(Math.exp(factor.params["site[south]"]), ratio, 1e-5);
      expectClose(factor.estimate(factor.part("south").acceleration), 1 / ratio, 1e-5);
    }));

  test("the use conditions change no coefficient or log-likelihood", () =>
    forAll((options, north, south) => {
      const data = sample([...north, ...south]);
      const [near, far] = [undefined, 0.01].map((use) =>
        fitCovariates(data, { ...options, covariates: { volts: { law: "log", use } } }),
      );
      expectClose(far.logLikelihood, near.logLikelihood, 1e-9);
      expectClose(far.params.volts, near.params.volts, 1e-5);
      expectClose(far.standardErrors.volts, near.standardErrors.volts, 1e-3);
      expect(far.warnings.map(({ code }) => code)).toContain("outside-tested-range");
      expect(near.warnings.map(({ code }) => code)).not.toContain("outside-tested-range");
    }));

  test("rows with covariates of their own have the likelihood of levels", () =>
    forAll(({ distribution }, north, south, random) => {
      const rows = [...north, ...south];
      const jittered = rows.map((row) => ({
        ...row,
        conditions: { volts: row.conditions.volts + 1e-10 * random.uniform() },
      }));
      const params = {
        ...distribution.start({ typical: 60, early: 30, spread: 0.6, earliest: 5 }),
        volts: -0.05,
      };
      const [levels, own] = [rows, jittered].map((each) => {
        const model = jointModel(distribution, sample(each), {
          covariates: { volts: { use: 12 } },
        });
        return [model.joint.parts.length, likelihoodOf(sample(each), model).at(params)];
      });
      expect([levels[0], own[0]]).toEqual([2, 0]);
      expectClose(own[1], levels[1], 1e-8);
    }));
});

describe("theory", () => {
  const of = (key, groups) =>
    sample(
      Object.entries(groups).flatMap(([name, times]) =>
        times.map((failed) => ({ failed, conditions: { [key]: name } })),
      ),
    );
  const two = { a: [1, 2, 6], b: [0.5, 1.5] };

  test("one exponential outlasts another with chance rate₂/(rate₁ + rate₂)", () => {
    const result = fitGroups(of("g", two), { distribution: exponential, estimator, by: "g" });
    expectClose(result.estimate(result.outlasts("a", "b")), 1 / (1 + 1 / 3), 1e-9);
    // Its logit is the difference of two log rates, with variance 1/3 + 1/2.
    const [lower] = result.interval(result.outlasts("a", "b"));
    expectClose(Math.log(lower / (1 - lower)), Math.log(3) - 1.959964 * Math.sqrt(5 / 6), 1e-5);
    expectClose(result.pooling().statistic, 2 * (3 * Math.log(1 / 3) - 5 * Math.log(5 / 11)), 1e-9);
  });

  test.each([
    [
      "a law",
      (data, options) => fitCovariates(data, { ...options, covariates: { x: { law: "linear" } } }),
    ],
    ["groups", (data, options) => fitGroups(data, { ...options, by: "x" })],
    [
      "a shared spread",
      (data, options) => fitGroups(data, { ...options, by: "x", shared: ["sdlog"] }),
    ],
  ])(
    "with Bartlett's correction, the test of %s keeps its level on four units a level",
    (_, fitOf) => {
      const [random, samples] = [new Random(1), 600];
      let rejected = 0;
      for (let i = 0; i < samples; i++) {
        const rows = Array.from({ length: 16 }, (_, unit) => ({
          failed: Math.exp(random.normal()),
          conditions: { x: unit % 4 },
        }));
        const { correctedPValue } = fitOf(sample(rows), {
          distribution: lognormal,
          estimator,
        }).pooling();
        if (correctedPValue < 0.05) rejected++;
      }
      expect(Math.abs(rejected / samples - 0.05)).toBeLessThan(
        4 * Math.sqrt((0.05 * 0.95) / samples),
      );
    },
  );

  test("exponential causes within inspection intervals split the total rate by their counts", () => {
    const rows = [
      { between: [0, 10], count: 6, conditions: { cause: "seal" } },
      { between: [0, 10], count: 2, conditions: { cause: "bearing" } },
      { running: 10, count: 12 },
    ];
    const result = fitCauses(sample(rows), {
      distribution: exponential,
      estimator,
      cause: "cause",
    });
    const total = -Math.log(12 / 20) / 10;
    expectClose(result.params["rate[seal]"], 0.75 * total, 1e-6);
    expectClose(result.params["rate[bearing]"], 0.25 * total, 1e-6);
    expectClose(result.mean(), 1 / total, 1e-6);
  });

  test("a known activation energy needs only one temperature", () => {
    const data = sample([10, 20, 60].map((failed) => ({ failed, conditions: { celsius: 120 } })));
    const covariates = { celsius: { law: "arrhenius", use: 40 } };
    const result = fitCovariates(data, {
      distribution: exponential,
      estimator,
      covariates,
      fixed: { celsius: 0.7 },
    });
    expectClose(result.mean(), 30 * Math.exp(0.7 * 11604.518 * (1 / 313.15 - 1 / 393.15)), 1e-6);
  });

  test("an estimator that cannot share fits groups one at a time, and says when it cannot", () => {
    const options = { distribution: gamma, estimator: moments(), by: "g" };
    const result = fitGroups(of("g", two), options);
    expect(result.part("a").params).toEqual(
      fit(sample(two.a), { distribution: gamma, estimator: moments() }).params,
    );
    expect(fitGroups(of("g", two), { ...options, shared: ["shape"] })).toMatchObject({
      reason: "unsupported",
      message: expect.stringMatching(/one population at a time/),
    });
  });

  test("a plain name holds a parameter in every part, and a defuzzifier keeps the groups", () => {
    const data = sample([
      ...rowsOf(new Random(), 8, 10, { g: "x" }),
      ...rowsOf(new Random(2), 8, 30, { g: "y" }),
    ]);
    const result = fitGroups(data, {
      distribution: weibull,
      estimator,
      by: "g",
      fixed: { shape: 2, "shape[y]": 3 },
      defuzzifier: centroid,
    });
    expect(result.fixed).toEqual({ "shape[x]": 2, "shape[y]": 3 });
    expect(result.parts.map((part) => [part.sample.units, part.sample.vague.units])).toEqual([
      [8, 0],
      [8, 0],
    ]);
  });

  test("a temperature is on the scale that its name states, and doubts are raised", () => {
    const fitted = (name, convert, use) => {
      const rows = [100, 100, 150, 150].map((celsius, i) => ({
        failed: 40 - 9 * i,
        conditions: { [name]: convert(celsius) },
      }));
      const covariates = { [name]: { law: "arrhenius", use: use && convert(use) } };
      const { params, warnings } = fitCovariates(sample(rows), {
        distribution: exponential,
        estimator,
        covariates,
      });
      return { energy: params[name], codes: warnings.map(({ code }) => code) };
    };
    const energy = Math.log(35.5 / 17.5) / (11604.518 * (1 / 373.15 - 1 / 423.15));
    expectClose(fitted("Temp (K)", (c) => c + 273.15, 50).energy, energy, 1e-6);
    expectClose(fitted("temp_F", (c) => 1.8 * c + 32, 50).energy, energy, 1e-6);
    expect(fitted("temp", (c) => c + 273.15).codes).toEqual([
      "average-use",
      "maybe-kelvin",
      "few-failures",
    ]);
    const slipped = fitGroups(of("g", { acme: [1, 2], Acme: [3, 4] }), {
      distribution: exponential,
      estimator,
      by: "g",
    });
    expect(slipped.warnings[0].code).toBe("similar-labels");
  });

  test("causes and covariates combine", () => {
    const random = new Random();
    const rows = [10, 20].flatMap((volts) =>
      Array.from({ length: 30 }, () => {
        const [seal, wear] = [1 / volts, 0.07].map((scale) =>
          weibull.draw(random, { shape: 2, scale }),
        );
        return {
          failed: Math.min(seal, wear),
          conditions: { volts, cause: seal < wear ? "seal" : "wear" },
        };
      }),
    );
    const options = {
      distribution: weibull,
      estimator,
      covariates: { volts: { law: "log", use: 5 } },
    };
    const both = fitJoint(sample(rows), { ...options, cause: "cause" });
    const seals = rows.map(({ failed, conditions }) => ({
      [conditions.cause === "seal" ? "failed" : "running"]: failed,
      conditions,
    }));
    expectClose(
      both.params["volts[seal]"],
      fitCovariates(sample(seals), options).params.volts,
      1e-6,
    );
  });
});

describe("bad input names the column and the cause", () => {
  const rows = (conditionsOf, n = 8) =>
    sample(
      Array.from({ length: n }, (_, i) => ({ failed: 1 + i * i, conditions: conditionsOf(i) })),
    );
  test.each([
    [(i) => ({ id: i }), { by: "id" }, /column id: every unit has a value of its own/],
    [() => ({ g: "x" }), { by: "g" }, /column g: every unit has the value "x"/],
    [(i) => ({ g: i % 2 }), { by: "gg" }, /unknown condition "gg". Did you mean "g"/],
    [(i) => ({ g: i % 2 }), { by: "g", shared: ["shap"] }, /Did you mean "shape"/],
    [(i) => ({ g: i % 2 }), { shared: ["shape"] }, /need groups or causes/],
    [() => ({ x: 0.1 }), { covariates: { x: {} } }, /column x: it has one value/],
    [
      (i) => ({ x: i, z: i % 3, y: 3 - 2 * i }),
      { covariates: { x: {}, z: {}, y: {} } },
      /column y: it is collinear with x:/,
    ],
    [(i) => (i ? { x: i } : {}), { covariates: { x: {} } }, /column x: it is blank/],
    [
      (i) => ({ x: i }),
      { covariates: { x: { law: "log" } } },
      /column x: the log law needs numbers above 0, and a value is 0/,
    ],
    [(i) => ({ x: i + 1 }), { covariates: { x: { law: "log", use: 0 } } }, /the value in use is 0/],
    [
      (i) => ({ x: "ab"[i % 2] }),
      { covariates: { x: { use: "c" } } },
      /column x: unknown level "c"/,
    ],
    [(i) => ({ x: i }), { covariates: { x: { law: "arhenius" } } }, /Did you mean "arrhenius"/],
    [(i) => ({ scale: i }), { covariates: { scale: {} } }, /column scale: .* same name/],
  ])("%#", (conditionsOf, structure, message) => {
    expect(() =>
      fitJoint(rows(conditionsOf), { distribution: weibull, estimator, ...structure }),
    ).toThrow(message);
  });

  test("past the limit on parts", () => {
    expect(() =>
      fitGroups(
        rows((i) => ({ g: i % 21 }), 63),
        { distribution: weibull, estimator, by: "g" },
      ),
    ).toThrow(/column g: it has more than 20/);
  });

  test("a family without a scale takes no covariates", () => {
    expect(
      fitCovariates(
        rows((x) => ({ x })),
        { distribution: lindley, estimator, covariates: { x: {} } },
      ).reason,
    ).toBe("unsupported");
  });

  test("a level with no failures is an error only where the others do not settle the fit", () => {
    const failures = (x) => [1, 2, 4].map((t) => ({ failed: t / x, conditions: { x } }));
    const idle = { running: 3, count: 4, conditions: { x: 1 } };
    const options = { distribution: weibull, estimator };
    const failure = {
      ok: false,
      message: expect.stringMatching(/Nothing has failed where x is "1"/),
    };
    const data = sample([idle, ...failures(5), ...failures(9)]);
    expect(fitGroups(data, { ...options, by: "x" })).toMatchObject(failure);
    expect(fitGroups(data, { ...options, by: "x", shared: ["shape"] })).toMatchObject(failure);
    expect(fitCovariates(data, { ...options, covariates: { x: { law: "factor" } } })).toMatchObject(
      failure,
    );
    expect(
      fitCovariates(sample([idle, ...failures(5)]), { ...options, covariates: { x: {} } }),
    ).toMatchObject(failure);
    expect(fitCovariates(data, { ...options, covariates: { x: {} } }).ok).toBe(true);
  });

  test("a cause of which nothing has failed", () => {
    const data = sample([
      { failed: 1, conditions: { cause: "seal" } },
      { running: 2, conditions: { cause: "rust" } },
    ]);
    expect(() => fitCauses(data, { distribution: weibull, estimator, cause: "cause" })).toThrow(
      /column cause: no unit has failed of the cause "rust"/,
    );
  });
});
