import { plugins } from "@hazely/all";
import { logLikelihood, Random, SampleBuilder } from "@hazely/core";
import { fromPoint, likelihoodOf, modelOf, toPoint } from "@hazely/core/plugin";
import { describe, test } from "vitest";
import { expectClose } from "./support/reference.js";

const families = plugins
  .flatMap((plugin) => plugin.distributions ?? [])
  .filter((family) => family.derivatives);

/** Ways to record a lifetime t. */
const KINDS = {
  exact: (into, t) => into.failed(t),
  running: (into, t, random) => into.running(t, 1 + random.integer(3)),
  late: (into, t, random) => into.failed(t, 2, t * random.uniform()),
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
  const h = 0.02;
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
    for (let run = 0; run < 20; run++) {
      const { params, data } = caseOf(family, kind, 12, random);
      expectPlain(data, family, params);
    }
  });
});
