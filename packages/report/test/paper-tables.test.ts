import { recordFits } from "@hazely/core";
import { recordGoodnessOfFit } from "@hazely/diagnostics";
import { criteriaTable, studyFigures, studyReport, studyTable } from "@hazely/report";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { scratch } from "../../../test/support/cli.js";
import { article, hasLatex, pdflatex } from "../../../test/support/latex.js";
import { wrap } from "../src/formats/layout.js";
import { curveSketches } from "../src/study/curves.js";
import { gridOf } from "../src/study/grid.js";
import { winnerLines } from "../src/study/winners.js";
import { catalog, compare, run, small } from "./support.js";

const base = run({
  ...small,
  methods: ["mle", "l-moments", "mps"],
  targets: ["shape", "scale"],
  replications: 4,
});

/** `ranks[target][n]` holds each method's rank. A method with none has no row. */
function ranked(ranks, tied = () => false) {
  const methods = ["mle", "l-moments", "mps"];
  const rows = base.rows.flatMap((row) => {
    const rank = ranks[row.target][row.n][methods.indexOf(row.method)];
    const mcse = { ...row.mcse, bias: 0.02, mse: 0.003 };
    const tiedWithBest = rank === 1 || tied(row);
    return rank === undefined ? [] : { ...row, mean: 2.104, mse: 0.25, mcse, rank, tiedWithBest };
  });
  return { ...base, rows, warnings: [] };
}

const results = ranked(
  { shape: { 10: [3, 2, 1], 40: [1, 3, 2] }, scale: { 10: [1, 1, 3], 40: [1, null, null] } },
  ({ target, n }) => target === "shape" && n === 40,
);

describe("a study's tables", () => {
  test("set each mean estimate over its MSE", () => {
    for (const format of ["markdown", "latex"])
      expect(studyTable(results, format).match(/MSE of shape/g)).toHaveLength(1);
    expect(studyTable(results, "markdown", { show: ["means"] })).toContain(
      "| 10 | mean | 2.10(2) | 2.10(2) | 2.10(2) |\n|  | MSE | 0.250(3) | 0.250(3) | **0.250(3)** |",
    );
    expect(studyTable(results, "markdown", { show: ["means"] })).toContain(
      "Mean estimate and MSE of shape (truth 2)",
    );
    expect(studyTable(results, "csv", { show: ["means"] })).toMatch(
      /\nshape,mean,2,80,10,2.1,2.1,2.1,,\n.*\nshape,mse,2,80,10,0.25,/,
    );
  });

  test("sum the ranks, with equal and failed methods sharing their places", () => {
    expect(
      studyTable(results, "csv", { show: ["ranks"] })
        .split("\n")
        .slice(1, -1),
    ).toEqual([
      "shape,rankSum,,,,4,5,3,mps,",
      "scale,rankSum,,,,2.5,4,5.5,mle,",
      "all,rankSum,,,,6.5,9,8.5,mle,",
    ]);
    expect(studyTable(results, "markdown")).toContain(
      "| mle | 4 | **2.5** | **6.5** |\n| mps | **3** | 5.5 | 8.5 |\n| l-moments | 5 | 4 | 9 |",
    );
  });

  test("give no method a lead for skipping a target", () => {
    const skipping = ranked({
      shape: { 10: [1, 2], 40: [1, 2] },
      scale: { 10: [1, 2, 3], 40: [1, 2, 3] },
    });
    expect(studyTable(skipping, "csv", { show: ["ranks"] })).toContain("all,rankSum,,,,2,4,6,mle,");
    expect(studyTable(skipping)).toContain("“all” leaves out shape");
  });

  test("add no row to the CSV unasked, and refuse an unknown name", () => {
    const [, ...lines] = studyTable(results, "csv").trim().split("\n");
    expect(new Set(lines.map((line) => line.split(",")[1]))).toEqual(new Set(["mse", "bias"]));
    expect(() => studyTable(results, "text", { show: ["rank"] })).toThrow(/Did you mean "ranks"/);
  });
});

describe("a study's report", () => {
  test("says who wins where, and whether beyond doubt", () => {
    expect(winnerLines(gridOf(results))).toEqual([
      "Overall",
      "  mle has the least sum of ranks.",
      "MSE of shape",
      "  mps is best at n = 10 (1 of 2 cells), beyond Monte Carlo error.",
      "  mle is best at n = 40 (1 of 2 cells), but within Monte Carlo error of another.",
      "MSE of scale",
      "  mle and l-moments are equal best at n = 10 (1 of 2 cells), beyond Monte Carlo error.",
      "  mle is best at n = 40 (1 of 2 cells), beyond Monte Carlo error.",
    ]);
  });

  test("opens with that and the relative MSE, and records how it was made", () => {
    const command = ["hazely", "simulate", "a b.json", "--redis", "redis://me:secret@queue"];
    const { document } = parseHTML(studyReport(results, { version: "1.2.3", command }));
    expect(document.querySelector("h1 + .opening").textContent).toMatch(/^Overall/);
    expect(document.querySelector(".opening figure").id).toBe("overview");
    expect(document.body.textContent).toContain("Hazely 1.2.3, with seed 1.");
    expect(document.querySelector(".command").textContent).toBe(
      "hazely simulate 'a b.json' --redis 'redis://***@queue'",
    );
  });

  test("draws the true curve, and each at a method's mean estimates", () => {
    const weibull = catalog.distribution("weibull");
    const [, { panels }] = curveSketches(gridOf(base), weibull, []);
    const [shape, scale] = base.rows.filter(({ n, method }) => n === 40 && method === "mle");
    const [truth, estimated] = panels[0].marks.map(({ data }) => data.at(-1));
    expect(truth[1]).toBeCloseTo(Math.exp(-((truth[0] / 80) ** 2)), 12);
    expect(estimated[1]).toBeCloseTo(Math.exp(-((estimated[0] / scale.mean) ** shape.mean)), 12);
    const partial = { ...base, rows: base.rows.filter(({ target }) => target === "shape") };
    expect(() => curveSketches(gridOf(partial), weibull, [])).toThrow(/each parameter of weibull/);
  });
});

describe("a fit's criteria", () => {
  const tested = (data, request) => {
    const comparison = compare(data, { interval: "wald", ...request });
    return recordGoodnessOfFit(comparison, recordFits(comparison));
  };
  const record = tested("bearings.csv", { distributions: ["weibull", "exponential"] });

  test("are the exponential's by theory, with the best marked", () => {
    // The 23 lives add up to 1661.16, so ln L = −23(1 + ln(1661.16/23)), and the SE is rate/√23.
    const markdown = criteriaTable(record, "markdown");
    expect(markdown).toContain("| exponential | -121.43 | 244.87 | 245.06 | 246.01 | 0.3068 |");
    expect(markdown).toContain("| exponential | rate | 0.013846 | 0.00289 |");
    expect(markdown).toMatch(/\| weibull( \| \*\*[-\d.]+\*\*){7} \|/);
  });

  test("keep every digit in CSV", () => {
    const [header, first] = criteriaTable(record, "csv")
      .split("\n")
      .map((line) => line.split(","));
    const [{ bic, params, goodnessOfFit }] = record.fits;
    const cells = ["bic", "params.shape", "andersonDarling.statistic"].map((name) =>
      Number(first[header.indexOf(name)]),
    );
    expect(cells).toEqual([bic, params.shape, goodnessOfFit.andersonDarling.statistic]);
  });

  test.each(["text", "markdown", "latex", "csv"])("say in %s which fit failed", (format) => {
    const failure = { ok: false, distribution: "gamma", method: "mle", message: "No peak." };
    expect(criteriaTable({ ...record, fits: [...record.fits, failure] }, format)).toMatch(
      /gamma.*No peak/,
    );
  });

  test.skipIf(!hasLatex)(
    "compile, as do a study's, with names of groups and lists of sizes",
    () => {
      const groups = run({
        distribution: "exponential",
        groups: ["x", "y"],
        params: { "rate[x]": [1, 2], "rate[y]": 1 },
        sizes: [[5, 8], 10],
        methods: ["mle", { label: "mixture(weibull,gamma)", estimator: "mle" }],
        targets: ["rate[x]", "P(x>y)"],
        replications: 5,
      });
      const fits = record.fits.map((fit) => ({
        ...fit,
        distribution: "mixture(weibull,exponentiated(gamma))",
        params: { "scale[1]": 1e-9 },
      }));
      const tables = studyTable(groups, "latex") + criteriaTable({ ...record, fits }, "latex");
      expect(tables).toMatch(/MSE of P\(x\\textgreater\{\}y\).*5 \+ 8.*scale\{\[\}1\{\]\}/s);
      expect(pdflatex(scratch(), article(tables))).not.toMatch(/Overfull|Float too large/);
    },
  );
});

test("a long expression wraps between its parts", () => {
  expect(wrap("mixture(weibull,gamma)", 18)).toEqual(["mixture(weibull,", "gamma)"]);
});

test("a list of sizes is drawn apart from plain ones, in order of its mean arm", () => {
  const study = run({
    ...{ distribution: "exponential", groups: ["x", "y"], params: { rate: 1 }, replications: 3 },
    ...{ sizes: [30, [25, 15], 10], methods: ["mle"], targets: ["B10[x]"] },
  });
  const [{ svg }] = studyFigures(study);
  const ticks = /aria-label="x-axis tick label".*?<\/g>/s.exec(svg)[0];
  expect(ticks.match(/(?<=>)[^<]+/g)).toEqual(["10", "25 + 15", "30"]);
});
