import { readdirSync } from "node:fs";
import { join } from "node:path";
import { parseStudy, Random, recordFits, SampleBuilder, sample } from "@hazely/core";
import { fitFigures, fitReport, studyFigures, studyReport } from "@hazely/report";
import * as forBrowsers from "@hazely/report/figures";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { root } from "../../../test/support/reference.js";
import { idsOf, reader, textsOf } from "./plots.js";
import { awkward, compare, large, run, small } from "./support.js";

describe("a fit's figures", () => {
  const crisp = ["reliability", "probability", "density-hazard"];
  const rayleigh = { distributions: ["rayleigh"] };

  test.each([
    ["bearings.csv", rayleigh, [...crisp, "threshold"]],
    ["bearings-fuzzy.csv", rayleigh, [...crisp, "threshold", "observations"]],
    ["bearings.csv", { ...rayleigh, methods: ["fuzzy-rank"] }, [...crisp, "fuzzy-parameters"]],
    ["bearings.csv", { ...rayleigh, methods: ["bayes-mcmc"] }, [...crisp, "posterior"]],
    ["fans.csv", { methods: ["moments"] }, ["reliability"]],
    ["hard/no-failures.csv", {}, []],
  ])("are those that apply to %s with %j", (data, request, ids) => {
    expect(idsOf(fitFigures(compare(data, request)))).toEqual(ids);
  });

  test.each([
    ["fans.csv", undefined, ["Kaplan-Meier", "95% Wald band"]],
    ["cracks.csv", "profile", ["Turnbull", "95% profile band"]],
    ["aircon.csv", "bootstrap", ["Kaplan-Meier", "95% bootstrap band"]],
  ])("name the estimate and the band of %s", (data, interval, names) => {
    const [reliability] = fitFigures(compare(data, { distributions: ["weibull"], interval }));
    expect(textsOf(reliability)).toEqual(expect.arrayContaining(names));
  });

  // Four failures with a mean of 25: the exponential's rate is 1/25, and ln of it has an SE of ½.
  const four = compare(sample([10, 20, 30, 40]), { distributions: ["exponential"] });
  const [reliability, fuzzy, probability] = fitFigures(four, { vagueness: [0.5, 2] });
  const near = (value, ...choices) =>
    expect(Math.min(...choices.map((choice) => Math.abs(value - choice)))).toBeLessThan(0.003);

  test("draw the curve, its band and the steps where theory puts them", () => {
    const { paths } = reader(reliability);
    const [steps, curve] = paths("line");
    for (const [t, value] of curve) near(value, Math.exp(-t / 25));
    for (const [t, value] of paths("area")[0]) {
      near(value, ...[-1, 1].map((side) => Math.exp((-t / 25) * Math.exp(side * 0.98))));
    }
    [1, 2, 3, 4].forEach((i) => {
      near(steps[2 * i][0] / 40, i / 4);
      near(steps[2 * i][1], 1 - i / 4);
    });
  });

  test("keep Wald's band from plunging just past a location", () => {
    const [area] = reader(fitFigures(compare("bearings.csv", rayleigh))[0]).paths("area");
    const early = area.filter(([t]) => t < 30).map(([, value]) => value);
    expect(Math.min(...early)).toBeGreaterThan(0.5);
  });

  test("start the curve of units seen late on the fit, since they say nothing of before", () => {
    // 3 failures in 60 hours at risk.
    const late = sample([20, 30, 40].map((failed) => ({ failed, entry: 10 })));
    const [figure] = fitFigures(compare(late, { distributions: ["exponential"] }));
    near(reader(figure).paths("line")[0][0][1], Math.exp(-10 / 20));
  });

  test("draw α-cuts as powers of the reliability", () => {
    const areas = reader(fuzzy).paths("area");
    expect(areas).toHaveLength(4);
    for (const [t, value] of areas[2])
      near(value, Math.exp(-t / 25 / 0.75), Math.exp(-t / 25 / 1.5));
  });

  test("put the fit on a straight line on its own paper, and failures at (i − ½)/n", () => {
    const { paths, dots } = reader(probability, { y: (percent) => -Math.log1p(-percent / 100) });
    for (const [t, hazard] of paths("line")[0].filter(([t]) => t < 42)) near(hazard / 3, t / 75);
    expect(dots()).toHaveLength(4);
    for (const [i, [, hazard]] of dots().entries()) near(-Math.expm1(-hazard), (i + 0.5) / 4);
  });

  const hard = readdirSync(join(root, "data/hard")).filter(
    (name) => name !== "failure-at-zero.csv",
  );
  const scaled = [1e-200, 1e200].map((unit) => sample([1, 2, 3, 5].map((t) => t * unit)));
  const odd = [
    sample([7]),
    sample([{ running: 0 }]),
    sample([{ between: [0, 5] }, { running: 5 }]),
    ...scaled,
  ];
  test.each([...hard.map((name) => `hard/${name}`), "late-entry.csv", ...odd])(
    "hold only numbers, whatever the data (%#)",
    (data) => {
      const comparison = compare(data);
      const questions = { at: [0, 1e300], vagueness: [0.4, 1.3] };
      expect(fitReport(comparison, recordFits(comparison, questions), questions)).not.toMatch(
        // A failed search may say that a parameter runs to infinity.
        /NaN|undefined|(?<!runs to -?)Infinity|null|\.false/,
      );
    },
  );

  test("stay small for a million rows", () => {
    const random = new Random(1);
    const builder = new SampleBuilder();
    for (let i = 0; i < 1e6; i++) {
      const t = 100 * random.exponential();
      builder.add(t, t, t, t);
    }
    const comparison = compare(builder.build(), { distributions: ["exponential"] });
    expect(fitReport(comparison, recordFits(comparison)).length).toBeLessThan(150_000);
  });

  test("follow the true curve when many rows are rounded to a grid", () => {
    const n = 20_000;
    const inspected = Array.from({ length: n }, (_, i) => {
      const t = -100 * Math.log1p(-(i + 0.5) / n);
      return t > 300 ? { running: 300 } : { between: [0.999 * t, Math.min(1.001 * t, 300)] };
    });
    const [figure] = fitFigures(compare(sample(inspected), { methods: ["moments"] }));
    expect(figure.caption).toContain("rounded");
    const [steps] = reader(figure).paths("line");
    expect(steps.length).toBeGreaterThan(100);
    for (const [t, value] of steps) near(value, Math.exp(-t / 100));
  });

  test("need a document from the entry for browsers", () => {
    expect(() => forBrowsers.fitFigures(four)).toThrow(/need a document/);
    expect(
      idsOf(forBrowsers.fitFigures(four, { document: parseHTML("<html></html>").document })),
    ).toEqual(crisp);
  });
});

describe("a study's figures", () => {
  const results = run(small);
  const figures = studyFigures(results);

  test("are those that apply", () => {
    expect(idsOf(figures)).toEqual([
      "winners-shape",
      "relative-shape",
      "mse-shape",
      "bias-shape",
      "coverage-shape",
    ]);
    expect(textsOf(figures[2])).toContain("Cramér-Rao bound");
    expect(textsOf(figures[4])).toContain("nominal 95%");
    const alone = run({ ...small, methods: ["mle"], targets: ["cdf-error"] });
    expect(idsOf(studyFigures(alone))).toEqual(["mean-cdf-error"]);
  });

  test("draw the bound and each method's MSE", () => {
    const [bound, ...methods] = reader(figures[2], { x: Math.log, y: Math.log }).paths("line");
    // The Weibull shape's bound is 6 shape² / (π² n).
    for (const [n, value] of bound) expect(value + n).toBeCloseTo(Math.log(24 / Math.PI ** 2), 2);
    expect(methods).toHaveLength(3);
    for (const [i, { mse }] of results.rows.entries()) {
      expect(methods[i % 3][Math.floor(i / 3)][1]).toBeCloseTo(Math.log(mse), 2);
    }
  });

  test("draw each method's MSE over the least", () => {
    const methods = reader(figures[1], { x: Math.log, y: Math.log }).paths("line");
    for (const [i, { n, mse }] of results.rows.entries()) {
      const least = Math.min(...results.rows.filter((row) => row.n === n).map((row) => row.mse));
      expect(methods[i % 3][Math.floor(i / 3)][1]).toBeCloseTo(Math.log(mse / least), 2);
    }
  });

  test("go on to another figure when there are many settings", () => {
    const titles = studyFigures(run({ ...large, methods: ["moments"], targets: ["scale"] })).map(
      ({ title }) => title,
    );
    expect(titles.slice(0, 2)).toEqual([
      "MSE of scale, settings 1 to 12 of 15",
      "MSE of scale, settings 13 to 15 of 15",
    ]);
  });
});

test("a study's report holds what is needed to get the same rows again", () => {
  const results = run(awkward);
  const { document } = parseHTML(studyReport(results));
  const study = parseStudy(JSON.parse(document.querySelector("pre.study").textContent));
  expect(run(study).rows).toEqual(results.rows);
  expect(document.body.textContent).toContain(`@hazely/mle${results.versions["@hazely/mle"]}`);
});
