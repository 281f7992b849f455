import { plugins } from "@hazely/all";
import {
  Catalog,
  fit,
  fitJoint,
  logLikelihood,
  parseStudy,
  planSpec,
  Random,
  replay,
  SampleBuilder,
  sample,
} from "@hazely/core";
import {
  defineDistribution,
  definePlugin,
  fromPoint,
  jointModel,
  likelihoodOf,
  modelOf,
  toPoint,
} from "@hazely/core/plugin";
import { sev } from "@hazely/extreme-value";
import { lognormal } from "@hazely/lognormal";
import { mle } from "@hazely/mle";
import { mps } from "@hazely/mps";
import { rayleigh } from "@hazely/rayleigh";
import { weibull } from "@hazely/weibull";
import { describe, expect, test } from "vitest";
import { inverterOf } from "../packages/core/src/study/inverter.js";
import { expectClose } from "./support/reference.js";

const RUNS = 4;

const families = plugins
  .flatMap((plugin) => plugin.distributions ?? [])
  .filter((family) => family.derivatives);

/** The trapezoid from `a` whose corners lie apart by these shares of `a`. */
function trapezoid(into, a, [rise, top, fall]) {
  into.add(a, a * (1 + rise), a * (1 + rise + top), a * (1 + rise + top + fall));
}

/** Ways to record a lifetime t. */
const KINDS = {
  exact: (into, t) => into.failed(t),
  running: (into, t, random) => into.running(t, 1 + random.integer(3)),
  tied: (into, t) => into.failed(t, 2),
  late: (into, t, _, entry) => into.failed(t, 2, entry()),
  truncated(into, t, random, entry) {
    const until = random.integer(4) ? t * (1 + 3 * random.uniform()) : Infinity;
    into.failed(t, 1, entry() * random.integer(2), until);
  },
  interval: (into, t, random) => trapezoid(into, t, [0, 10 ** (-8 * random.uniform()), 0]),
  triangle: (into, t) => trapezoid(into, t, [0.1, 0, 0.15]),
  wide: (into, t, random) =>
    trapezoid(
      into,
      t,
      [1, 1, 1].map(() => 2 * random.uniform()),
    ),
  "from zero": (into, t, random) => into.add(0, t * random.integer(2), t, 1.5 * t),
  open: (into, t) => into.add(0.6 * t, t, Infinity, Infinity),
  "late, truncated, fuzzy": (into, t, _, entry) =>
    into.add((entry() + t) / 2, t, t, 1.1 * t, 3, entry(), 2 * t),
  "scale of sets": (into, t) => {
    const knot = 1.5 ** Math.round(Math.log(t) / Math.log(1.5));
    into.add(knot / 1.5, knot, knot, knot * 1.5);
  },
};

function rowsOf(family, params, kinds, count, random) {
  const into = new SampleBuilder();
  for (let i = 0; i < count; i++) {
    const t = family.draw(random, params);
    // Well inside the support: at its start the likelihood has a kink, which differences would feel.
    const entry = () => Math.max(0, family.quantile(family.cdf(t, params) / 2, params));
    if (t > 0) KINDS[kinds[i % kinds.length]](into, t, random, entry);
  }
  return [...into.build().rows()];
}

function sampleOf(rows, conditions) {
  const into = new SampleBuilder();
  for (const row of rows) into.addRow(row);
  return into.build(conditions);
}

/** Any unit of time, and lives from tightly bunched to widely spread. */
function someParams(family, random) {
  const typical = Math.exp(20 * random.uniform() - 10);
  const spread = 0.05 * 30 ** random.uniform();
  const early = typical * Math.exp(-spread);
  return family.start({ typical, spread, early, earliest: typical / 2 });
}

/** Holds a likelihood to the function `plain`, and its derivatives to differences of that. */
function expectPlain(data, distribution, params, plain, random) {
  const likelihood = likelihoodOf(data, distribution);
  const middle = plain(params);
  const { value, gradient, hessian } = likelihood.derivatives(params);
  expectClose(likelihood.at(params), middle, 1e-9, data.units);
  expectClose(value, middle, 1e-9, data.units);

  // A random direction shows an error in any entry. Along it, the likelihood changes by about 1.
  const direction = gradient.map((slope, i) => {
    const unit = Math.min(1 / Math.hypot(slope, Math.sqrt(Math.abs(hessian[i][i]))), 1e3);
    const bounded = distribution.parameters[distribution.parameterNames[i]].lower === 0;
    return (
      (bounded ? Math.min(unit, 1) : unit) *
      (random.uniform() < 0.5 ? -1 : 1) *
      (1 - random.uniform() / 2)
    );
  });
  const along = (vector) => vector.reduce((sum, each, i) => sum + each * direction[i], 0);
  const model = modelOf(distribution);
  const point = toPoint(model, params);
  const h = 0.01;
  const [a, b, c, d] = [-2, -1, 1, 2].map((k) =>
    plain(
      fromPoint(
        model,
        point.map((x, i) => x + k * h * direction[i]),
      ),
    ),
  );
  expectClose(along(gradient), (8 * (c - b) - (d - a)) / (12 * h), 1e-5, 1);
  expectClose(
    along(hessian.map(along)),
    (16 * (c + b) - (d + a) - 30 * middle) / (12 * h * h),
    1e-4,
    1,
  );
}

const STRUCTURES = {
  "groups that share a parameter": (family) => ({ by: "lot", shared: [family.parameterNames[0]] }),
  "covariates with few levels": () => ({ covariates: { lot: {}, level: {} } }),
  "covariates of each row's own": () => ({ covariates: { lot: {}, volts: { law: "log" } } }),
  "groups and covariates": () => ({ by: "lot", shared: ["volts"], covariates: { volts: {} } }),
};

describe.each(families.map((family) => [family.name, family]))("%s", (_, family) => {
  test.each(Object.keys(KINDS))("the prepared likelihood of %s rows is the plain one", (kind) => {
    const random = new Random(1);
    for (let run = 0; run < RUNS; run++) {
      const params = someParams(family, random);
      const data = sampleOf(rowsOf(family, params, [kind], 8, random));
      expectPlain(data, family, params, (at) => logLikelihood(data, family, at), random);
    }
  });

  test.each(["interval", "triangle"])(
    "a large sample of %s rows is the sum of its halves",
    (kind) => {
      const random = new Random(2);
      const params = someParams(family, random);
      // Each half is too small for its rows to share polynomials.
      const rows = rowsOf(family, params, [kind], 560, random);
      const [whole, first, second] = [rows, rows.slice(0, 280), rows.slice(280)].map((some) => {
        const { value, gradient, hessian } = likelihoodOf(sampleOf(some), family).derivatives(
          params,
        );
        return [value, ...gradient, ...hessian.flat()];
      });
      expectClose(logLikelihood(sampleOf(rows), family, params), first[0] + second[0], 1e-10, 560);
      for (const [i, each] of whole.entries()) {
        expectClose(
          each,
          first[i] + second[i],
          i === 0 ? 1e-10 : 1e-6,
          Math.abs(first[i]) + Math.abs(second[i]),
        );
      }
    },
  );

  test("rough jets of narrow trapezoids are near the exact ones", () => {
    const random = new Random(11);
    const params = family.start({ typical: 50, spread: 0.5, early: 30, earliest: 20 });
    const { jet } = likelihoodOf(sampleOf(rowsOf(family, params, ["triangle"], 8, random)), family);
    const [u, v = u] = toPoint(modelOf(family), params);
    const [rough, exact] = [true, false].map((how) => ({ ...jet(u, v, how) }));
    // They differ in the third moment, by less than the cube of a side's width in each row.
    expectClose(rough.u, exact.u, 8 * 0.15 ** 3, Math.sqrt(Math.abs(exact.uu)));
  });

  test.each(Object.keys(STRUCTURES))("derivatives pass through %s", (name) => {
    const random = new Random(3);
    const own = someParams(family, random);
    const rows = rowsOf(family, own, Object.keys(KINDS), 22, random).map((row, i) => ({
      ...row,
      condition: i,
    }));
    const conditions = new Map([
      ["lot", rows.map((_, i) => "AB"[i % 2])],
      ["level", rows.map((_, i) => i % 3)],
      ["volts", rows.map(() => 1 + random.uniform())],
    ]);
    const data = sampleOf(rows, conditions);
    const model = jointModel(family, data, STRUCTURES[name](family));
    const params = Object.fromEntries(
      model.parameterNames.map((key) => [key, own[key.split("[")[0]] ?? -0.02]),
    );
    const plain = (at) =>
      rows.reduce((sum, row) => {
        const [risk] = model.joint.risks(at, conditions, row.condition);
        return sum + logLikelihood(sampleOf([row]), family, risk.params);
      }, 0);
    expectPlain(data, model, params, plain, random);
  });
});

test.each([
  ...plugins.flatMap((plugin) => plugin.distributions ?? []).map(({ name }) => name),
  "mixture(weibull,lognormal)",
  "limited(weibull)",
])("a study's %s lifetimes are the quantiles of the hazards drawn", (name) => {
  const family = new Catalog(plugins).distribution(name);
  const params = someParams(family, new Random(4));
  const hazards = new Float64Array(500);
  new Random(5).sortedExponentials(hazards);
  const column = Float64Array.of(0, 1e-300, 2 ** -14, ...hazards, 16 - 1e-14, 16, 700);
  const expected = column.map((h) => family.inverseCumulativeHazard(h, params));
  inverterOf({ distribution: family, params })(column);
  expected.forEach((t, i) => {
    if (t === 0 || !Number.isFinite(t)) expect(column[i]).toBe(t);
    else expectClose(column[i], t, 1e-13);
  });
});

test("a kink in the true law is not smoothed over in a study's draws", () => {
  const inverseCumulativeHazard = (h) => h + 1e-6 * Math.max(0, h - 1.01);
  const column = Float64Array.from({ length: 100 }, (_, i) => 1 + i / 1600);
  const expected = column.map(inverseCumulativeHazard);
  inverterOf({ distribution: { inverseCumulativeHazard }, params: {} })(column);
  expect(column).toEqual(expected);
});

test.each(["burr12", "gompertz", "pareto", "shifted(weibull)", "exponentiated(weibull)"])(
  "long columns of a %s, which has no derivatives, add up as their rows do",
  (name) => {
    const family = new Catalog(plugins).distribution(name);
    const random = new Random(6);
    for (const count of [150, 3200]) {
      const params = someParams(family, random);
      const data = sampleOf(rowsOf(family, params, ["exact", "exact", "running"], count, random));
      const likelihood = likelihoodOf(data, family);
      // Other parameters fit badly, and may leave rows outside the support.
      for (const at of [params, someParams(family, random)]) {
        const plain = logLikelihood(data, family, at);
        if (Number.isFinite(plain)) expectClose(likelihood.at(at), plain, 1e-10, data.units);
        else expect(likelihood.at(at)).toBe(plain);
      }
    }
  },
);

test("a kink in the hazard is not smoothed over", () => {
  const kinked = defineDistribution({
    name: "kinked",
    parameters: { knee: { lower: 0 } },
    start: () => ({ knee: 1 }),
    cumulativeHazard: (t, { knee }) => t + Math.max(0, t - knee) / 1000,
    logDensity: (t, { knee }) => (t > knee ? Math.log(1.001) - (t - knee) / 1000 : 0) - t,
  });
  const data = sampleOf(rowsOf(kinked, { knee: 1 }, ["exact", "running"], 600, new Random(7)));
  const likelihood = likelihoodOf(data, kinked);
  for (const knee of [0.05, 0.4, 1, 3]) {
    expectClose(likelihood.at({ knee }), logLikelihood(data, kinked, { knee }), 1e-11);
  }
});

test.each(families.map((family) => [family.name, family]))(
  "mle and mps find the same %s with derivatives as without",
  (_, family) => {
    const random = new Random(8);
    const plain = { ...family, derivatives: undefined, multiplier: undefined };
    for (const [estimator, ...kinds] of [
      [mle(), "exact", "running"],
      [mle(), "triangle", "exact"],
      [mle(), "scale of sets"],
      [mps(), "exact", "tied", "running"],
    ]) {
      const params = family.start({ typical: 50, spread: 0.5, early: 30, earliest: 20 });
      const data = sampleOf(rowsOf(family, params, kinds, 24, random));
      const [quick, slow] = [family, plain].map((distribution) =>
        fit(data, { distribution, estimator }),
      );
      expect([quick.ok, slow.ok]).toEqual([true, true]);
      for (const name of family.parameterNames) {
        expectClose(quick.params[name], slow.params[name], 1e-6, slow.standardErrors[name]);
        expectClose(quick.standardErrors[name], slow.standardErrors[name], 1e-4);
      }
    }
  },
);

test.each([weibull, lognormal, rayleigh].map((family) => [family.name, family]))(
  "the search for one peak gives a %s the verdict of the search among several",
  (_, family) => {
    const random = new Random(10);
    const lean = { ...family, derivatives: undefined, multiplier: undefined };
    const params = family.start({ typical: 50, spread: 0.5, early: 30, earliest: 20 });
    for (const kind of ["exact", "late", "truncated", "wide", "open"]) {
      const data = sampleOf(rowsOf(family, params, [kind, "exact"], 2 + random.integer(8), random));
      const [one, several] = [lean, defineDistribution(lean)].map((distribution) =>
        fit(data, { distribution, estimator: mle() }),
      );
      expect(one.reason).toBe(several.reason);
      if (one.ok) expectClose(one.logLikelihood, several.logLikelihood, 1e-8, 1);
    }
  },
);

test("a catalog lends the search among several peaks to a family from an earlier core", () => {
  const { search, ...older } = { ...new Catalog(plugins).distribution("burr12"), name: "older" };
  const catalog = new Catalog([
    definePlugin({ name: "old", version: "1", distributions: [older] }),
  ]);
  expect(search).toBeTypeOf("function");
  expect(catalog.distribution("older").search).toBe(search);
  expect(catalog.families()[0]).toBe(catalog.distribution("older"));
});

test("a regression that starts from a few of its rows ends at the peak of them all", () => {
  const random = new Random(9);
  const into = new SampleBuilder();
  const volts = Float64Array.from({ length: 41_000 }, () => random.uniform());
  volts.forEach((x, i) => {
    into.failed(Math.exp(3 - 2 * x + random.normal() / 2), 1, 0, Infinity, i);
  });
  const data = into.build(new Map([["volts", volts]]));
  const { params } = fitJoint(data, {
    distribution: lognormal,
    estimator: mle(),
    covariates: { volts: { use: 0 } },
  });
  // Without censoring, the fit is the least squares of ln t.
  const { time, condition } = data.failures;
  const mean = (f) =>
    time.reduce((sum, t, i) => sum + f(volts[condition[i]], Math.log(t)), 0) / time.length;
  const [meanX, meanY] = [mean((x) => x), mean((_, y) => y)];
  const slope = mean((x, y) => (x - meanX) * y) / mean((x) => (x - meanX) ** 2);
  expectClose(params.volts, slope, 1e-8);
  expectClose(params.meanlog, meanY - slope * meanX, 1e-8);
});

test("a Type-II study replays the lifetimes that it did not need", () => {
  const design = {
    distribution: "lognormal",
    params: [{ meanlog: 4, sdlog: 0.6 }],
    sizes: [20],
    methods: ["mle"],
    replications: 2,
    seed: 1,
  };
  const [whole, stopped] = [
    design,
    { ...design, observe: { scheme: "type-2", fraction: 0.5 } },
  ].map((spec) => replay(planSpec(parseStudy(spec), new Catalog(plugins)), 1, 2).lifetimes);
  expect(stopped).toEqual(whole);
});

test("exact derivatives make no peak of a plateau", () => {
  // Failures crowd against the age that truncates them, so only the lower tail of the sev is seen.
  const data = sample([6, 8.5, 9.2, 9.6, 9.8, 9.9].map((failed) => ({ failed, truncatedAt: 10 })));
  expect(fit(data, { distribution: sev, estimator: mle() }).reason).toBe("no-maximum");
});
