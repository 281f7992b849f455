import { sample } from "@hazely/core";
import { adviceFigures, adviceTable, answerHtml, fitFigures, fitReport } from "@hazely/report";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { idsOf, reader, textsOf } from "./plots.js";
import { AWKWARD, advice, answered, batch } from "./support.js";

const exponential = { distributions: ["exponential"] };
const weibull = { distributions: ["weibull"] };

function figure(id, data, request, questions) {
  const { comparison, record } = answered(data, request, questions);
  return fitFigures(comparison, { record, only: (name) => name === id })[0];
}

/** Every point lies on `f`, to within what a tenth of a pixel allows. */
function follows(points, f, tolerance = 0.003) {
  expect(points.length).toBeGreaterThan(1);
  for (const [x, y] of points) expect(Math.abs(y - f(x))).toBeLessThan(tolerance);
}

describe("a report", () => {
  const { comparison, record } = answered("fans.csv", { seed: 5 }, { at: [20000], unit: "hours" });
  const command = ["hazely", "fit", "my fans.csv", "--plugin", "https://me:p@ss1@host/p.js"];
  const secrets = ["--options", '{"apiKey": "pa\\"ss2"}', "--password", "pass3", "--token=pass4"];
  const context = { doubts: ["A doubt."], version: "9.8.7", command: [...command, ...secrets] };
  const { document } = parseHTML(fitReport(comparison, record, context));
  const textOf = (selector) =>
    [...document.querySelectorAll(selector)].map((each) => each.textContent);

  test("opens with the answer, the doubts and the answer's warnings, and no other family's", () => {
    expect(textOf(".opening .answer li")).toEqual(record.answer.text);
    const own = record.answer.warnings.map(({ message }) => message);
    expect(textOf(".opening .warnings li")).toEqual(["A doubt.", ...own]);
    expect(document.querySelector(".opening figure").id).toBe("reliability");
  });

  test("records the version, the seed and the command, without its secrets", () => {
    expect(textOf("p")).toContain("Made by Hazely 9.8.7, with seed 5.");
    expect(textOf("pre")).toEqual([
      `hazely fit 'my fans.csv' --plugin 'https://***@host/p.js' --options '{"apiKey": "***"}' --password '***' '--token=***'`,
    ]);
  });

  test("shows the Weibull though it ranks sixth, and a band on each paper", () => {
    expect(record.fits[5].distribution).toBe("weibull");
    const [reliability, probability] = fitFigures(comparison, { record });
    expect(textsOf(reliability)).toEqual(
      expect.arrayContaining(["weibull", "time (hours)", "still running", "B10", "20000"]),
    );
    expect(textsOf(probability)).toContain("weibull paper");
    expect(reader(probability).paths("area")).toHaveLength(4);
  });

  test("keeps the names of groups and of the unit as text", () => {
    const [unit, lot] = AWKWARD;
    const data = sample([...batch(1, { [lot]: unit }), ...batch(2, { [lot]: lot })]);
    const groups = answered(data, { ...exponential, by: lot, interval: "wald" }, { unit });
    const page = parseHTML(fitReport(groups.comparison, groups.record)).document;
    expect(page.querySelectorAll("script, img")).toHaveLength(1);
    expect(page.querySelector(".answer").textContent).toContain(unit);
  });

  test("nests a group's lines under its name, and says why if there is no answer", () => {
    const lines = answerHtml({ fits: [], answer: { text: ["a:", "  b", "c"], warnings: [] } });
    expect(lines).toContain("<ul><li>a:<ul><li>b</li></ul></li><li>c</li></ul>");
    expect(answerHtml(answered("hard/no-failures.csv").record)).toContain("Nothing has failed");
  });
});

// An exponential's estimated mean is the time on test over the failures: 25 for `batch(10)`.
describe("the plots", () => {
  test("mark B10 and an asked time, and shade from the last unit on", () => {
    const plot = reader(figure("reliability", sample(batch(10)), exponential, { at: [100] }));
    const [life, time] = plot.diamonds();
    expect(life[0]).toBeCloseTo(-25 * Math.log(0.9), 1);
    expect(time[0]).toBeCloseTo(100, 1);
    follows([life, time], (t) => Math.exp(-t / 25));
    expect(plot.shaded()[0][0]).toBeCloseTo(40, 1);
  });

  test("draw a calibrated fit's band by profile, and say so", () => {
    const request = { ...exponential, interval: "calibrated", resamples: 100 };
    const plot = figure("reliability", sample(batch(10)), request);
    expect(textsOf(plot)).toContain("95% profile band");
    // With x the rate over its estimate, the deviance of 4 failures is 8 (x − 1 − ln x).
    const edge = reader(plot)
      .paths("area")[0]
      .filter(([t]) => t > 15 && t < 25);
    const deviances = edge
      .map(([t, r]) => (-25 * Math.log(r)) / t)
      .map((x) => [x, 8 * (x - 1 - Math.log(x))]);
    follows(deviances, () => 3.8415, 0.1);
  });

  test("draw the bound where nothing has failed", () => {
    const data = sample([{ running: 100, count: 30 }]);
    const plot = figure("reliability", data, { ...exponential, bound: "lower" });
    expect(textsOf(plot)).toContain("95% lower bound, exponential");
    follows(reader(plot).paths("line")[1], (t) => 0.05 ** (t / 3000));
  });

  test("allow for truncation in the data's own curve", () => {
    // Exponential quantiles, each seen only if it is below its limit.
    const rows = [50, 100, 200].flatMap((truncatedAt) =>
      Array.from({ length: 400 }, (_, i) => -100 * Math.log1p(-(i + 0.5) / 400))
        .filter((t) => t < truncatedAt)
        .map((failed) => ({ failed, truncatedAt })),
    );
    const plot = figure("reliability", sample(rows), { ...exponential, interval: "wald" });
    follows(reader(plot).paths("line")[0], (t) => Math.exp(-t / 100), 0.01);
  });

  test("give each group its own line", () => {
    const data = sample([...batch(10, { lot: "a" }), ...batch(20, { lot: "b" })]);
    const [, , b, a] = reader(figure("reliability", data, { ...exponential, by: "lot" })).paths(
      "line",
    );
    follows(a, (t) => Math.exp(-t / 25));
    follows(b, (t) => Math.exp(-t / 50));
  });

  test("put each cause beside the system", () => {
    const data = sample([...batch(10, { mode: "a" }), { failed: 100, conditions: { mode: "b" } }]);
    const lines = reader(figure("reliability", data, { ...exponential, cause: "mode" })).paths(
      "line",
    );
    // 200 hours on test; one failure of b, four of a, five in all.
    [1, 4, 5].forEach((failures, i) => {
      follows(lines[3 + i], (t) => Math.exp((-failures * t) / 200));
    });
  });

  test("lead with life against stress, out to the use conditions", () => {
    const data = sample([...batch(40, { volts: 10 }), ...batch(10, { volts: 20 })]);
    const request = { ...exponential, covariates: { volts: { law: "log", use: 5 } } };
    const { comparison, record } = answered(data, request);
    const leads = fitFigures(comparison, { record, only: (_, lead) => lead });
    expect(idsOf(leads)).toEqual(["life-stress"]);
    const plot = reader(leads[0], { x: Math.log, y: Math.log });
    // The mean is 10,000 / volts².
    const life = (p) => (logVolts) => Math.log(-1e4 * Math.log1p(-p)) - 2 * logVolts;
    [0.1, 0.5, 0.9].forEach((p, i) => {
      follows(plot.paths("line")[i], life(p), 0.01);
    });
    expect(plot.diamonds()[0][0]).toBeCloseTo(Math.log(5), 2);
    expect(plot.shaded()[0][1]).toBeCloseTo(Math.log(10), 2);
  });

  test("show a mixture's parts, which add up to the whole", () => {
    const request = { distributions: ["mixture(weibull,weibull)"], interval: "wald" };
    const [, whole, first, second] = reader(
      figure("components", "two-populations.csv", request),
    ).paths("line");
    follows(
      whole.map(([, y], i) => [i, y]),
      (i) => first[i][1] + second[i][1],
      0.2,
    );
  });

  test("profile a threshold", () => {
    const plot = figure("threshold", sample(batch(10)), {
      distributions: ["shifted(exponential)"],
    });
    // With the rate profiled out, the log-likelihood is −n ln(mean − threshold).
    follows(reader(plot).paths("line")[0], (x) => -4 * Math.log((25 - x) / 15), 0.02);
  });

  test("count the failures to come", () => {
    const data = sample([...batch(10), { running: 5, count: 20 }]);
    const plot = reader(figure("forecast", data, exponential, { forecast: [40] }));
    const nodes = plot.paths("line")[0].filter((_, i) => i % 3 === 0);
    follows([...nodes, ...plot.diamonds()], (t) => -20 * Math.expm1(-t / 50), 0.03);
  });

  test.each([
    [
      "weak-minority.csv",
      { distributions: ["limited(exponential)"], interval: "wald" },
      "95% Wald band",
    ],
    ["aircon.csv", { distributions: ["normal"], bound: "lower" }, "95% profile lower bound"],
    ["bearings.csv", { ...weibull, methods: ["bayes-quadrature"] }, "95% credible band"],
    [
      sample([10, 20, 30].map((t) => ({ between: [t, t + 2] }))),
      { ...exponential, methods: ["extension"] },
      "range that the data allow (α = 0)",
    ],
  ])("name the band of other families and estimators (%#)", (data, request, label) => {
    const plot = figure("probability", data, request);
    expect(textsOf(plot)).toContain(label);
    expect(plot.svg).not.toMatch(/NaN|Infinity/);
  });
});

test("advice is tabled and drawn against the best estimator", () => {
  expect(adviceTable(advice)).toMatch(/mle, Wald +8\.0% +0\.4% +0\.5% +900 +no/);
  const figures = adviceFigures(advice);
  expect(idsOf(figures)).toEqual(["advice-b10", "advice-r-8000"]);
  const [best, tied] = reader(figures[0]).diamonds();
  expect([best[0], tied[0]]).toEqual([expect.closeTo(1, 2), expect.closeTo(1.05, 2)]);
});
