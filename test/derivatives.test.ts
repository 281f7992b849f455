import { plugins } from "@hazely/all";
import { logLikelihood, Random, SampleBuilder } from "@hazely/core";
import { fromPoint, likelihoodOf, modelOf, toPoint } from "@hazely/core/plugin";
import { describe, test } from "vitest";
import { expectClose } from "./support/reference.js";

const RUNS = 3;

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
  late: (into, t, random) => into.failed(t, 2, t * random.uniform()),
  truncated: (into, t, random) =>
    into.failed(
      t,
      1,
      t * random.integer(2) * random.uniform(),
      random.integer(4) ? t * (1 + 3 * random.uniform()) : Infinity,
    ),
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
  "late, truncated, fuzzy": (into, t) => into.add(0.8 * t, t, t, 1.1 * t, 3, t / 2, 2 * t),
  "scale of sets": (into, t) => {
    const knot = 1.5 ** Math.round(Math.log(t) / Math.log(1.5));
    into.add(knot / 1.5, knot, knot, knot * 1.5);
  },
};

function caseOf(family, kind, rows, random) {
  const typical = Math.exp(20 * random.uniform() - 10);
  const spread = 0.05 * 30 ** random.uniform();
  const params = family.start({
    typical,
    spread,
    early: typical * Math.exp(-spread),
    earliest: typical / 2,
  });
  const into = new SampleBuilder();
  for (let i = 0; i < rows; i++) {
    const t = family.draw(random, params);
    if (t > 0) KINDS[kind](into, t, random);
  }
  return { params, data: into.build() };
}

/** Differences of the plain likelihood along `direction`, with errors of order h⁴. */
function plainDifferences(data, model, point, direction) {
  const at = (step) =>
    logLikelihood(
      data,
      model.distribution,
      fromPoint(
        model,
        point.map((x, i) => x + step * direction[i]),
      ),
    );
  const h = 0.01;
  const [a, b, c, d, e] = [-2, -1, 0, 1, 2].map((k) => at(k * h));
  return [(8 * (d - b) - (e - a)) / (12 * h), (16 * (d + b) - (e + a) - 30 * c) / (12 * h * h)];
}

function expectPlain(data, family, params) {
  const likelihood = likelihoodOf(data, family);
  const plain = logLikelihood(data, family, params);
  expectClose(likelihood.at(params), plain, 1e-9, data.units);
  const { value, gradient, hessian } = likelihood.derivatives(params);
  expectClose(value, plain, 1e-9, data.units);
  const model = modelOf(family);
  const point = toPoint(model, params);
  // In units over which the likelihood changes by about 1.
  const units = gradient.map(
    (slope, i) => 1 / Math.hypot(slope, Math.sqrt(Math.abs(hessian[i][i]))),
  );
  const size = point.length;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const direction = units.map((unit, k) => (k === i || k === j ? Math.min(unit, 1) : 0));
      const along = (vector) => vector.reduce((sum, each, k) => sum + each * direction[k], 0);
      const [slope, curvature] = plainDifferences(data, model, point, direction);
      expectClose(along(gradient), slope, 1e-5, 1);
      expectClose(along(hessian.map(along)), curvature, 1e-4, 1);
    }
  }
}

describe.each(families.map((family) => [family.name, family]))("%s", (_, family) => {
  test.each(Object.keys(KINDS))("the prepared likelihood of %s rows is the plain one", (kind) => {
    const random = new Random(1);
    for (let run = 0; run < RUNS; run++) {
      const { params, data } = caseOf(family, kind, 8, random);
      expectPlain(data, family, params);
    }
  });

  test.each(["interval", "triangle"])(
    "a large sample of %s rows is the sum of its rows",
    (kind) => {
      const { params, data } = caseOf(family, kind, 520, new Random(2));
      let sum = 0;
      for (const row of data.rows()) {
        const alone = new SampleBuilder();
        alone.addRow(row);
        sum += logLikelihood(alone.build(), family, params);
      }
      expectClose(logLikelihood(data, family, params), sum, 1e-11, data.units);
      expectPlain(data, family, params);
    },
  );
});
