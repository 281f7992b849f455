import { calibrated, fit, Random, sample, triangular } from "@hazely/core";
import { designOf, intervalsOf, jointModel, modelOf } from "@hazely/core/plugin";
import { mle } from "@hazely/mle";
import { moments } from "@hazely/moments";
import { exponential, weibull } from "@hazely/weibull";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose } from "../../../test/support/reference.js";

/** The rows of `count` samples like `data`, drawn at `params`. */
function drawn(data, params = { rate: 0.1 }, distribution = exponential, count = 300) {
  const draw = designOf(data, distribution).sampler(params);
  const random = new Random();
  return Array.from({ length: count }, () => {
    const each = draw(random);
    expect(each.units).toBe(data.units);
    const label = (row) =>
      Object.fromEntries(
        [...(each.conditions ?? [])].map(([name, values]) => [name, values[row.condition ?? 0]]),
      );
    return [...each.rows()].map((row) => ({ ...row, ...label(row) }));
  });
}

const isRunning = ({ d }) => d === Infinity;
const units = (rows) => rows.reduce((sum, { count }) => sum + count, 0);
const description = (data) => designOf(data, exponential).description;

function expectShare(samples, keep, chance) {
  const all = samples.flat();
  expectClose(
    units(all.filter(keep)) / units(all),
    chance,
    4 * Math.sqrt((chance * (1 - chance)) / units(all)),
    1,
  );
}

describe("samples like this one", () => {
  test("stop at the same number of failures", () => {
    const data = sample([1, 2, 3, { running: 3, count: 1e9 }]);
    expect(description(data)).toBe("The test stops at failure 3.");
    for (const rows of drawn(data)) {
      expect(rows.map(({ count }) => count)).toEqual([1, 1, 1, 1e9]);
      expect(rows[3].a).toBe(rows[2].a);
    }
  });

  test("stop at the same time", () => {
    const data = sample([1, 2, 3, { running: 5, count: 7 }]);
    expect(description(data)).toBe("The test stops at 5.");
    expectShare(drawn(data), ({ a, d }) => a === 5 && d === Infinity, Math.exp(-0.5));
  });

  test("keep running times, and give a failed unit a later one by the reverse Kaplan-Meier estimate", () => {
    const data = sample([{ running: 2 }, 3, { running: 4 }, { running: 8 }]);
    const samples = drawn(data, { rate: 1e-9 }, exponential, 1000);
    expectShare(samples, ({ a }) => a === 2, 1 / 4);
    expectClose(
      units(samples.flat().filter(({ a }) => a === 4)) / 1000,
      1.5,
      4 * Math.sqrt(0.25 / 1000),
      1,
    );
  });

  test("keep inspections", () => {
    const cracks = dataSet("cracks.csv");
    const samples = drawn(cracks, { rate: 1e-3 }, exponential, 50);
    const cells = new Set([...cracks.rows()].map(({ a, d }) => `${a} ${d}`));
    expect(samples.flat().every(({ a, d }) => cells.has(`${a} ${d}`))).toBe(true);
    expectShare(samples, ({ d }) => d === 606, Math.exp(-0.186) - Math.exp(-0.606));
  });

  test("keep a rounding, a detection limit, and single inspections", () => {
    const rounded = drawn(sample([3, 4, 17].map((t) => ({ between: [t - 0.5, t + 0.5] }))));
    expect(rounded.flat().every(({ a, d }) => d % 1 === 0.5 && a === Math.max(0, d - 1))).toBe(
      true,
    );
    const limited = drawn(sample([{ between: [0, 4] }, 5, 9]));
    expectShare(limited, ({ a, d }) => a === 0 && d === 4, 1 - Math.exp(-0.4));
    expectShare(limited, ({ a, d }) => a === d, Math.exp(-0.4));
    for (const rows of drawn(sample([{ between: [0, 4] }, { running: 7 }, { between: [0, 9] }]))) {
      expect(rows.map(({ a, d }) => a || d).sort()).toEqual([4, 7, 9]);
    }
  });

  test("keep entry and truncation ages", () => {
    const samples = drawn(sample([{ failed: 6, entry: 5, truncatedAt: 15, count: 5 }]));
    expect(
      samples
        .flat()
        .every(
          ({ a, entry, truncatedAt }) => entry === 5 && truncatedAt === 15 && a > 5 && a <= 15,
        ),
    ).toBe(true);
    expectShare(samples, ({ a }) => a < 10, Math.expm1(-0.5) / Math.expm1(-1));
  });

  test("keep a scale of fuzzy sets, choosing each by its membership", () => {
    const sets = [
      triangular(0, 0, 10),
      triangular(0, 10, 20),
      { a: 10, b: 20, c: Infinity, d: Infinity },
    ];
    // ∫ (1 − t/10) f over (0, 10), at rate 0.1.
    expectShare(drawn(sample(sets)), ({ d }) => d === 10, Math.exp(-1));
  });

  test("keep relative spreads, under which the fuzzy likelihood is right", () => {
    const data = sample(
      [3, 4, 5.5].map((t) => ({ failed: triangular(0.5 * t, t, 1.6 * t), count: 700 })),
    );
    const like = designOf(data, weibull).sampler({ shape: 3, scale: 10 })(new Random());
    for (const { a, b, d } of like.rows())
      expect([a / b, d / b]).toEqual([expect.closeTo(0.5), expect.closeTo(1.6)]);
    const { params, standardErrors } = fit(like, { distribution: weibull, estimator: mle() });
    expectClose(params.scale, 10, 4, standardErrors.scale);
    expectClose(params.shape, 3, 4, standardErrors.shape);
  });

  test("keep groups with their own stops, and draw causes afresh", () => {
    const rows = (site, stop) => [
      { failed: 1, conditions: { site, mode: "seal" } },
      { failed: 2, conditions: { site, mode: "wear" } },
      { running: stop, count: 2, conditions: { site } },
    ];
    const data = sample([...rows("x", 5), ...rows("y", 20)]);
    const model = jointModel(exponential, data, { by: "site", cause: "mode" });
    expect(designOf(data, model).description).toMatch(
      /^At x: The test stops at 5\. At y: The test stops at 20\./,
    );
    const samples = drawn(
      data,
      { "rate[seal][x]": 0.1, "rate[wear][x]": 0.3, "rate[seal][y]": 0.01, "rate[wear][y]": 0.01 },
      model,
    );
    const at = (name) => samples.map((each) => each.filter(({ site }) => site === name));
    expectShare(at("x"), ({ mode }) => mode === "wear", 0.75 * (1 - Math.exp(-2)));
    expectShare(
      at("y"),
      (row) => isRunning(row) && row.a === 20 && row.mode === "",
      Math.exp(-0.4),
    );
  });

  test("are not guessed where the design cannot be told", () => {
    const data = sample([{ between: [1, 5] }, { between: [2, 8] }, { between: [6, 11] }]);
    const result = fit(data, { distribution: exponential, estimator: mle(), interval: calibrated });
    expect(result.intervalKind).toBeUndefined();
    expect(result.warnings[0].message).toMatch(/cannot be told/);
  });
});

describe("calibrated intervals", () => {
  const resamples = 4000;
  /** Of a 2.5% point of a signed root, which is nearly standard normal. */
  const rootError = Math.sqrt((0.025 * 0.975) / resamples) / 0.05844;

  function expectLimits(data, distribution, quantity, limits) {
    const [model, estimator] = [modelOf(distribution), mle()];
    const estimate = estimator.prepare(model)(data, new Random());
    const ends = (options) =>
      intervalsOf({ model, sample: data, estimator, estimate }, options, new Random()).of(quantity);
    // How far each limit moves for a unit of the root: from z = 1.96 to 2.96.
    const [near, far] = [0.95, 0.99692].map((level) => ends({ interval: "profile", level }));
    ends({ interval: calibrated, resamples }).forEach((end, i) => {
      expectClose(
        Math.log(end),
        Math.log(limits[i]),
        4 * rootError * Math.abs(Math.log(far[i] / near[i])),
        1,
      );
    });
  }

  test("are the chi-squared ones for a Type-II exponential", () => {
    // 2 · total time · rate is χ² on 6 df, whose tail points are 1.237344 and 14.449375.
    const data = sample([1, 2, 4, { running: 4, count: 5 }]);
    expectLimits(data, exponential, { kind: "parameter", name: "rate" }, [
      1.237344 / 54,
      14.449375 / 54,
    ]);
  });

  test("are exact for a complete Weibull sample", () => {
    expectLimits(dataSet("hard/ten.csv"), weibull, { kind: "quantile", p: 0.1 }, [3.85, 33.9]);
  });

  test("repeat for a seed, say what they inferred, and count the samples without a fit", () => {
    const data = sample([3, 4, { running: 5, count: 20 }]);
    const [first, again, other] = [1, 1, 2].map((seed) =>
      fit(data, {
        distribution: exponential,
        estimator: mle(),
        interval: calibrated,
        resamples: 200,
        seed,
      }),
    );
    expect(again.intervals).toEqual(first.intervals);
    expect(other.intervals).not.toEqual(first.intervals);
    expect(first).toMatchObject({
      intervalKind: "calibrated",
      design: "The test stops at 5.",
      warnings: [{ code: "calibration-failures" }],
    });
  });

  test("belong to maximum likelihood, and must be imported", () => {
    const data = sample([1, 2, 5]);
    expect(
      fit(data, { distribution: weibull, estimator: moments(), interval: calibrated }).warnings[0]
        .code,
    ).toBe("no-interval");
    expect(() =>
      fit(data, { distribution: weibull, estimator: mle(), interval: "calibrated" }),
    ).toThrow(/import \{ calibrated \}/);
  });
});
