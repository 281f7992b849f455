import { csvCell, resultsCsv, studyTable } from "@hazely/report/tables";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { scratch } from "../../../test/support/cli.js";
import { article, hasLatex, pdflatex } from "../../../test/support/latex.js";
import { latexText } from "../src/formats/latex-text.js";
import { widthOf } from "../src/formats/layout.js";
import { AWKWARD, awkward, large, run, small } from "./support.js";

/** A study whose measures are set here, so that each cell's text is known. */
function byHand() {
  const results = run({ ...small, sizes: [10] });
  const measures = [
    { mse: 0.52341, bias: 0.3049, rank: 3, tiedWithBest: false, coverage: 0.9312, width: 2.345 },
    { mse: 0.31572, bias: -0.0951, rank: 2, tiedWithBest: true },
    { mse: 0.30111, bias: 0.0012, rank: 1, tiedWithBest: true },
  ];
  const mcse = { bias: 0.021, mse: 0.0042, coverage: 0.008, empiricalSe: 0.01 };
  return { ...results, rows: results.rows.map((row, m) => ({ ...row, ...measures[m], mcse })) };
}

const cellsOf = (line) => line.match(/"(?:[^"]|"")*"|[^,]+|(?<=,|^)(?=,|$)/g);

describe("methods stand side by side, with the best and its ties marked", () => {
  const results = byHand();

  test.each([
    ["text", /10 +[\d.]+ +0\.523\(4\) +0\.316\(4\) = +0\.301\(4\) \*\n/],
    ["markdown", "| 0.523(4) | 0.316(4) † | **0.301(4)** |"],
    ["latex", String.raw`$0.523(4)$ & $0.316(4)$\rlap{$^\dagger$} & $\mathbf{0.301(4)}$ \\`],
    ["html", '<td class="number best"><strong>0.301(4)</strong></td>'],
    ["csv", "shape,mse,2,80,10,0.523,0.316,0.301,mps,l-moments\n"],
  ])("in %s", (format, expected) => expect(studyTable(results, format)).toMatch(expected));

  test("bias comes with the truth, and coverage only where it was measured", () => {
    const text = studyTable(results, "markdown");
    expect(text).toContain("| 10 | 2 | 0.30(2) | -0.10(2) | 0.00(2) |");
    expect(text).toContain(
      "Coverage of shape (nominal 95%)\n\n| n | mle |\n| ---: | ---: |\n| 10 | 0.931(8) |",
    );
    expect(studyTable(run({ ...small, methods: ["mle"] }))).not.toMatch(/Coverage|\*/);
  });

  test("a curve's error is judged by its mean", () => {
    const curve = run({ ...small, targets: ["cdf-error"] });
    const [, ...lines] = studyTable(curve, "csv").trim().split("\n");
    expect(lines.map((line) => cellsOf(line)[1])).toEqual(["mean", "mean"]);
    expect(Math.abs(cellsOf(lines[0])[5] - curve.rows[0].mean)).toBeLessThan(
      curve.rows[0].mcse.bias,
    );
  });
});

test("failures are counted by reason, with one to replay", () => {
  const results = run({
    ...small,
    observe: { scheme: "type-1", time: 30 },
    sizes: [5, 200],
    methods: ["mle", "moments"],
  });
  const text = studyTable(results);
  const { count, first } = results.failures[0];
  expect(text).toMatch(new RegExp(`mle +no-maximum +${count} +${first[0]}\n`));
  expect(text).toMatch(/moments +unsupported +200 +1:1\n/);
  expect(text).toContain("Nothing has failed yet");
  expect(text).not.toMatch(/NaN|null|undefined/);
  expect(studyTable(results, "csv")).toContain(`shape,failures,2,80,5,${count},100,,\n`);
});

test("a single replication has no error to show", () => {
  expect(studyTable(run({ ...small, replications: 1 }))).not.toMatch(/NaN|null|undefined/);
});

test.each([
  ["wide", large],
  ["awkward", awkward],
])("a %s study fits 100 columns", (_, study) => {
  const lines = studyTable(run(study)).split("\n");
  expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(100);
});

test("splitting a wide table loses no cell", () => {
  const results = run(large);
  expect(studyTable(results).match(/\(\d+\)e-/g).length).toBeGreaterThanOrEqual(
    results.rows.length,
  );
  const measures = (format) =>
    studyTable(results, format, { show: ["mse", "bias"] }).match(/\d\(\d+\)/g).length;
  // Two measures of each row, and the example in the legend.
  for (const format of ["text", "markdown", "latex", "html"])
    expect(measures(format)).toBe(2 * results.rows.length + 1);
});

test("results.csv keeps every bit", () => {
  const results = run(small);
  const [header, ...lines] = resultsCsv(results).trim().split("\n").map(cellsOf);
  expect(lines).toHaveLength(results.rows.length);
  results.rows.forEach(({ params, mcse, ...row }, i) => {
    const errors = Object.entries(mcse).map(([key, value]) => [`mcse.${key}`, value]);
    for (const [key, value] of [...Object.entries({ ...params, ...row }), ...errors]) {
      expect(lines[i][header.indexOf(key)], key).toBe(String(value ?? ""));
    }
  });
});

test("an unknown format is refused", () => {
  expect(() => studyTable(run(small), "tex")).toThrow(/unknown table format "tex"/);
});

describe("text stays text", () => {
  const results = run(awkward);

  test("in a terminal", () => {
    expect(studyTable(results).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cs}\u202e]/u);
    expect(widthOf("寿命 e\u0301")).toBe(6);
  });

  test("in CSV", () => {
    expect(["=1+1", " @a", "-b", '"a",b', -1.5, null, Infinity].map(csvCell)).toEqual([
      "'=1+1",
      "' @a",
      "'-b",
      '"""a"",b"',
      "-1.5",
      "",
      "",
    ]);
    for (const csv of [studyTable(results, "csv"), resultsCsv(results)]) {
      const rows = csv.trim().split("\n").map(cellsOf);
      expect(new Set(rows.map((cells) => cells.length)).size).toBe(1);
      for (const cell of rows.flat())
        if (Number.isNaN(Number(cell))) expect(cell).not.toMatch(/^"?\s*[=+\-@]/);
    }
  });

  test("in Markdown", () => {
    const markdown = studyTable(results, "markdown");
    const live = markdown.replace(/\\./g, "").replace(/\*\*[^*]+\*\*|^#+ /gm, "");
    expect(live).not.toMatch(/[<>[\]*`$#~]|:\/\/|^[-+=]/m);
    const [header, rule] = live.split("\n").filter((line) => line.startsWith("|"));
    expect(header.split("|")).toHaveLength(rule.split("|").length);
  });

  test("in HTML", () => {
    const { document } = parseHTML(`<html><body>${studyTable(results, "html")}</body></html>`);
    expect(document.querySelector("script, img, svg, a")).toBeNull();
    const headers = [...document.querySelectorAll("th")].map((cell) => cell.textContent);
    expect(headers).toEqual(expect.arrayContaining(AWKWARD.slice(0, 3)));
  });

  test("in LaTeX", () => {
    expect(latexText("5% of $x_1 & \\a{b} -- [c]")).toBe(
      String.raw`5\% of \$x\_1 \& \textbackslash{}a\{b\} -{}- {[}c{]}`,
    );
    expect(latexText("θ̂ é 寿")).toBe(String.raw`$\hat{\theta}$ \'{e} {[}U+5BFF{]}`);
    expect(studyTable(results, "latex")).toMatch(/^[ -~\n]+$/);
  });
});

test.skipIf(!hasLatex).each([
  ["a small study", small],
  ["awkward labels", awkward],
  ["long and wide tables", large],
])("pdflatex sets %s within the page", (_, study) => {
  const log = pdflatex(scratch(), article(studyTable(run(study), "latex")));
  if (study !== awkward) expect(log).not.toMatch(/Overfull|Float too large/);
});
